package trace

import (
	"math"
	"slices"

	"github.com/gospiro/gospiro/spiro"
	"github.com/gospiro/gospiro/spiro/plane"
)

// A span is the indices from first up to, but not including, end.
type span struct{ first, end int }

// A window is a copy of the knots that a change concerns. Working in windows
// keeps the time for a run in proportion to its length.
type window struct {
	run   *run
	knots []knot
	// closed says that the knots are the whole of a loop.
	closed bool
	// focus is the index of the knot that the change is about.
	focus int
	// replaces is where the knots came from in the run.
	replaces span
	// free is the knots that may move, and measured the segments that count.
	free, measured span
}

// How many knots on each side of a change are free, measured and solved. A
// knot's influence falls to under a half at each knot that it passes.
const freeReach, measuredReach, solvedReach = 2, 4, 8

// whole returns a window on all of a run, which shares the run's knots.
func (r *run) whole() *window {
	w := &window{run: r, knots: r.knots, closed: r.loop}
	w.measured.end = w.segments()
	return w
}

// around returns the window round a knot. If that would cross the start of a
// loop, the loop is first made to start opposite, which renumbers its knots.
func (r *run) around(i int) *window {
	if count := len(r.knots); r.loop && (i < solvedReach || i+solvedReach >= count) {
		all, turned := r.whole(), make([]knot, count)
		laps, _ := r.lap(r.knots[i].at)
		for j := range turned {
			turned[j] = all.knot(i - count/2 + j)
			turned[j].at -= laps * r.length
		}
		r.knots, i = turned, count/2
	}
	part := near(i, solvedReach, len(r.knots))
	w := &window{run: r, knots: slices.Clone(r.knots[part.first:part.end]), replaces: part}
	w.closed = r.loop && len(w.knots) == len(r.knots)
	w.centre(i - part.first)
	return w
}

func near(i, reach, count int) span { return span{max(i-reach, 0), min(i+reach+1, count)} }

// centre makes the i-th knot the focus.
func (w *window) centre(i int) {
	w.focus, w.free, w.measured = i, near(i, freeReach, len(w.knots)), near(i, measuredReach, w.segments())
}

// narrowed returns a window on the same knots that measures a segment less on
// each side. That is enough for the norm of squares, which only has to come near.
func (w *window) narrowed() *window {
	n := *w
	n.measured = near(w.focus, measuredReach-1, w.segments())
	return &n
}

func (w *window) clone() *window {
	c := *w
	c.knots = slices.Clone(w.knots)
	return &c
}

// commit puts the window's knots in the run.
func (w *window) commit() {
	w.run.knots = slices.Replace(w.run.knots, w.replaces.first, w.replaces.end, w.knots...)
}

func (w *window) segments() int {
	if w.closed {
		return len(w.knots)
	}
	return len(w.knots) - 1
}

// knot returns the i-th knot. In a closed window i may go one lap further either way.
func (w *window) knot(i int) knot {
	laps := 0
	if i < 0 {
		laps = -1
	} else if i >= len(w.knots) {
		laps = 1
	}
	k := w.knots[i-laps*len(w.knots)]
	k.at += float64(laps) * w.run.length
	return k
}

// gap returns the arc length from the i-th knot to the next. It is infinite
// beyond the ends.
func (w *window) gap(i int) float64 {
	if !w.closed && (i < 0 || i >= w.segments()) {
		return math.Inf(1)
	}
	return w.knot(i+1).at - w.knot(i).at
}

// middle returns a new knot in the middle of the i-th segment.
func (w *window) middle(i int) knot {
	return w.run.place(spiro.G2, w.run.divide(w.knot(i).at, w.knot(i+1).at, 0.5), 0)
}

// appendPoints appends the knots as a contour of their own, and also returns how
// many points come before the first knot's. An end that joins a line gets a
// piece of that line, and an end that the window cuts becomes a corner.
func (w *window) appendPoints(points []spiro.Point) (_ []spiro.Point, lead int) {
	add := func(p plane.Point, kind spiro.Type) {
		points = append(points, spiro.Point{X: p.X, Y: p.Y, Type: kind})
	}
	r, last := w.run, len(w.knots)-1
	if k := &w.knots[0]; k.kind == spiro.LineToCurve {
		add(k.point.AddScaled(-w.gap(0), r.ends[0].line), spiro.Corner)
		lead = 1
	}
	for i := range w.knots {
		if k := &w.knots[i]; !w.closed && (i == 0 || i == last) && k.inner() {
			add(k.point, spiro.Corner)
		} else {
			add(k.point, k.kind)
		}
	}
	if k := &w.knots[last]; k.kind == spiro.CurveToLine {
		add(k.point.AddScaled(w.gap(last-1), r.ends[1].line), spiro.Corner)
	}
	return points, lead
}
