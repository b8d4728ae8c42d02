package trace

import (
	"slices"

	"github.com/gospiro/gospiro/spiro"
	"github.com/gospiro/gospiro/spiro/plane"
)

// A run is a chain of curved pieces, and the knots that it has so far.
type run struct {
	*guide
	pieces []piece // with the stretch of each line that its ends may slide along
	ends   [2]end
	knots  []knot
	// kinds are the types that an inner knot may have.
	kinds []spiro.Type
	// fewest is the least number of knots, ends included.
	fewest int
	// target is the distance that the stations are held to, in units.
	target float64
	// leniency multiplies what the residuals of style allow.
	leniency float64
	density  int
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
}

// linePlay is the share of a line that a curve at either end may take over. A
// spiral has to ease into a bend that a Bézier starts at once.
var linePlay = 0.25

// newRun makes a run of some curves. The lines that it joins smoothly may be nil.
func newRun(curves []piece, lineBefore, lineAfter *piece, loop bool, kinds []spiro.Type) *run {
	r := &run{kinds: kinds, fewest: 2, target: firstTarget, leniency: 1, density: 1}
	start, stop := curves[0].cubic[0], curves[len(curves)-1].cubic[3]
	r.ends[0].node.point, r.ends[1].node.point = start, stop
	if lineBefore != nil {
		r.ends[0].line, r.ends[0].play = lineBefore.chord().Unit(), linePlay*lineBefore.length()
		r.pieces = append(r.pieces, piece{cubic: lineCubic(start.AddScaled(-linePlay, lineBefore.chord()), start)})
	}
	r.pieces = append(r.pieces, curves...)
	if lineAfter != nil {
		r.ends[1].line, r.ends[1].play = lineAfter.chord().Unit(), linePlay*lineAfter.length()
		r.pieces = append(r.pieces, piece{cubic: lineCubic(stop, stop.AddScaled(linePlay, lineAfter.chord()))})
	}
	if loop {
		// Three points can make a ring, but a designer gives it its four extrema.
		r.fewest = min(max(len(curves), 3), 4)
	}
	r.tabulate(loop)
	return r
}

func (r *run) tabulate(loop bool) {
	r.guide = newGuide(r.pieces, loop, r.density)
	r.ends[0].node.at, r.ends[1].node.at = r.ends[0].play, r.length-r.ends[1].play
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

func (r *run) segments(knots []knot) int {
	if r.loop {
		return len(knots)
	}
	return len(knots) - 1
}

// knot returns the i-th knot, counting on for one lap round a loop either way.
func (r *run) knot(knots []knot, i int) knot {
	laps := 0
	if i < 0 {
		laps = -1
	} else if i >= len(knots) {
		laps = 1
	}
	k := knots[i-laps*len(knots)]
	k.at += float64(laps) * r.length
	return k
}

// gap returns the arc length from the i-th knot to the next.
func (r *run) gap(knots []knot, i int) float64 { return r.knot(knots, i+1).at - r.knot(knots, i).at }

// A span is the indices from first up to, but not including, end.
type span struct{ first, end int }

func (s span) holds(i int) bool { return s.first <= i && i < s.end }

// A window is the part of a run that a change concerns.
type window struct {
	solved, free span // knots
	measured     span // segments
}

// How many knots on each side of a change are moved, measured and solved. A
// knot's influence falls to under a half at each knot that it passes.
var freeReach, measuredReach, solvedReach = 3, 7, 18

func (r *run) whole(knots []knot) window {
	return window{span{0, len(knots)}, span{0, len(knots)}, span{0, r.segments(knots)}}
}

// around returns a copy of the knots, and the window round the i-th. A loop's
// knots are turned to bring that one to the middle, so its new index is returned.
func (r *run) around(knots []knot, i int) ([]knot, int) {
	if !r.loop {
		return slices.Clone(knots), i
	}
	turned, middle := make([]knot, len(knots)), len(knots)/2
	laps, _ := r.lap(knots[i].at)
	for j := range turned {
		turned[j] = r.knot(knots, i-middle+j)
		turned[j].at -= laps * r.length
	}
	return turned, middle
}

func (r *run) window(knots []knot, i int) window {
	near := func(reach, count int) span { return span{max(i-reach, 0), min(i+reach+1, count)} }
	return window{near(solvedReach, len(knots)), near(freeReach, len(knots)), near(measuredReach, r.segments(knots))}
}

// appendPoints appends some knots as a contour of their own. An end that joins
// a line gets a stub of that line, and an end that the span cuts is a corner.
// It also returns the index of the first knot's point.
func (r *run) appendPoints(points []spiro.Point, knots []knot, s span) (_ []spiro.Point, first int) {
	add := func(p plane.Point, kind spiro.Type) {
		points = append(points, spiro.Point{X: p.X, Y: p.Y, Type: kind})
	}
	if k := knots[s.first]; k.kind == spiro.LineToCurve {
		add(k.point.AddScaled(-r.length, r.ends[0].line), spiro.Corner)
	}
	first = len(points)
	for i := s.first; i < s.end; i++ {
		kind := knots[i].kind
		if cut := i == s.first || i == s.end-1; cut && knots[i].inner() && !r.closes(knots, s) {
			kind = spiro.Corner
		}
		add(knots[i].point, kind)
	}
	if k := knots[s.end-1]; k.kind == spiro.CurveToLine {
		add(k.point.AddScaled(r.length, r.ends[1].line), spiro.Corner)
	}
	return points, first
}

// closes reports whether a span of knots is the whole of a loop.
func (r *run) closes(knots []knot, s span) bool { return r.loop && s.end-s.first == len(knots) }
