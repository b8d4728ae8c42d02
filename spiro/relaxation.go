package spiro

import (
	"cmp"
	"slices"
)

// A Continuity is what stays equal across a knot.
type Continuity uint8

// The continuities that a knot can be relaxed to.
const (
	KeepsPosition  Continuity = iota // G0, a corner
	KeepsTangent                     // G1
	KeepsCurvature                   // G2
)

func (c Continuity) String() string {
	switch c {
	case KeepsTangent:
		return "G1"
	case KeepsCurvature:
		return "G2"
	}
	return "corner"
}

// A Relaxation is a knot that gave way, because no calm curve was found
// otherwise. It is less smooth than its type asks for, or if it is a [CurveToLine]
// or [LineToCurve] that keeps its curvature, it bends what it should leave alone.
type Relaxation struct {
	Index int // into the contour's Points
	To    Continuity
	Cause error // one of this package's Err values
}

// settle sorts the relaxations, keeps the deepest at each point, and marks the
// corners among them in the segments.
func (ch *chain) settle(relaxed []Relaxation) []Relaxation {
	slices.SortFunc(relaxed, func(a, b Relaxation) int { return cmp.Or(a.Index-b.Index, int(a.To)-int(b.To)) })
	relaxed = slices.CompactFunc(relaxed, func(a, b Relaxation) bool { return a.Index == b.Index })
	for _, r := range relaxed {
		if i, found := ch.segmentAt(r.Index); found && r.To == KeepsPosition {
			ch.segments[i].Smooth = false
		}
	}
	return relaxed
}

// segmentAt finds the segment that starts at a point of the contour.
func (ch *chain) segmentAt(index int) (int, bool) {
	return slices.BinarySearchFunc(ch.segments, index, func(s Segment, index int) int { return s.Index - index })
}
