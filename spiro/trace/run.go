package trace

import (
	"sort"

	"github.com/gospiro/gospiro/spiro"
	"github.com/gospiro/gospiro/spiro/plane"
)

// A run is a chain of curved pieces, and the knots that it has so far.
type run struct {
	// The guide includes the stretch of each line that an end may slide along.
	*guide
	ends  [2]end
	knots []knot
	// onlyG2 keeps inner knots from becoming G4.
	onlyG2 bool
	// fewest is the least number of knots, ends included.
	fewest int
	// target is the distance that the stations are held to, in units.
	target float64
	// snap is snapShare of the contour's size.
	snap float64
}

// An end is where a run that is no loop starts or stops.
type end struct {
	node station
	// line is the direction of the line that the end joins smoothly, and play is
	// how far it may slide along that. Both are zero at a corner.
	line plane.Point
	play float64
}

type knot struct {
	at, offset float64
	point      plane.Point
	kind       spiro.Type
	// pinned keeps the knot on an extremum.
	pinned bool
	// needed says that the run did not fit without the knot.
	needed bool
}

// linePlay is the share of a line that a curve at either end may take over. A
// spiral has to ease into a bend that a Bézier starts at once.
const linePlay = 0.25

// firstTarget leaves a little of the tolerance for peaks between stations.
const firstTarget = 0.975

// newRun makes a run of some curves. The lines that it joins smoothly may be nil.
func newRun(curves []piece, lineBefore, lineAfter *piece, loop, onlyG2 bool) *run {
	r := &run{onlyG2: onlyG2, fewest: 2, target: firstTarget}
	var pieces []piece
	start, stop := curves[0].cubic[0], curves[len(curves)-1].cubic[3]
	r.ends[0].node.point, r.ends[1].node.point = start, stop
	if lineBefore != nil {
		r.ends[0].line, r.ends[0].play = lineBefore.chord().Unit(), linePlay*lineBefore.length()
		pieces = append(pieces, piece{cubic: lineCubic(start.AddScaled(-linePlay, lineBefore.chord()), start)})
	}
	pieces = append(pieces, curves...)
	if lineAfter != nil {
		r.ends[1].line, r.ends[1].play = lineAfter.chord().Unit(), linePlay*lineAfter.length()
		pieces = append(pieces, piece{cubic: lineCubic(stop, stop.AddScaled(linePlay, lineAfter.chord()))})
	}
	if loop {
		// Three points can make a ring, but a designer gives it its four extrema.
		r.fewest = min(max(len(curves), 3), 4)
	}
	r.guide = newGuide(pieces, loop)
	r.ends[0].node.at, r.ends[1].node.at = r.ends[0].play, r.length-r.ends[1].play
	return r
}

// endOf returns the end that a knot of a type slides along, or nil.
func (r *run) endOf(kind spiro.Type) *end {
	switch kind {
	case spiro.LineToCurve:
		return &r.ends[0]
	case spiro.CurveToLine:
		return &r.ends[1]
	}
	return nil
}

// endKnot returns the knot on the node of the start (0) or of the end (1).
func (r *run) endKnot(side int) knot {
	e := r.ends[side]
	k := knot{at: e.node.at, point: e.node.point, kind: spiro.Corner}
	if e.play > 0 {
		k.kind = [2]spiro.Type{spiro.LineToCurve, spiro.CurveToLine}[side]
	}
	return k
}

// place returns a knot at an arc length and an offset to the left. A line's end
// stays on its line.
func (r *run) place(kind spiro.Type, at, offset float64) knot {
	if e := r.endOf(kind); e != nil {
		return knot{at: at, point: e.node.point.AddScaled(at-e.node.at, e.line), kind: kind}
	}
	point, tangent := r.pose(at)
	return knot{at: at, offset: offset, point: point.AddScaled(offset, left(tangent)), kind: kind}
}

func (k knot) inner() bool { return k.kind == spiro.G2 || k.kind == spiro.G4 }

// nearest returns the index of the knot that is nearest to an arc length, and
// that arc length on the knot's lap.
func (r *run) nearest(at float64) (int, float64) {
	_, past := r.lap(at - r.knots[0].at)
	at = r.knots[0].at + past
	i := sort.Search(len(r.knots), func(i int) bool { return r.knots[i].at > at })
	switch all := r.whole(); {
	case i == 0:
		return 0, at
	case i > all.segments() || at-r.knots[i-1].at <= all.knot(i).at-at:
		return i - 1, at
	case i == len(r.knots):
		return 0, at - r.length
	}
	return i, at
}
