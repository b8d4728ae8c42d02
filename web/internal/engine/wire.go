package engine

import (
	"github.com/gospiro/gospiro/spiro"
	"github.com/gospiro/gospiro/spiro/arc"
	"github.com/gospiro/gospiro/spiro/bezier"
	"github.com/gospiro/gospiro/spiro/plane"
)

// The values of requests and replies, where a list is a count and its items:
//
//	text      a list of code points
//	contour   closed, and a list of (x, y, type)
//	path      closed, start, and a list of (degree, smooth, c1, c2, end)
//	spline    closed, start, a list of (from, to, k, index, smooth, anchor),
//	          and a list of (index, continuity, fault)
//	fault     its code and message as texts, and the index of its point or -1
//	sample    point, angle, curvature
//	arc       k, from, to; and in a reply the velocities at 1/2, 0 and 1, the
//	          length, the bend, and whether it is straight

// A reader takes values from a request. Only the package's own JavaScript writes
// those, so their layout is not checked.
type reader struct {
	rest   []float64
	points []spiro.Point // the memory of the last contour
}

func (r *reader) number() float64 {
	v := r.rest[0]
	r.rest = r.rest[1:]
	return v
}

func (r *reader) int() int           { return int(r.number()) }
func (r *reader) bool() bool         { return r.number() != 0 }
func (r *reader) point() plane.Point { return plane.Point{X: r.number(), Y: r.number()} }
func (r *reader) shape() [4]float64 {
	return [4]float64{r.number(), r.number(), r.number(), r.number()}
}

func (r *reader) text() string {
	runes := make([]rune, r.int())
	for i := range runes {
		runes[i] = rune(r.int())
	}
	return string(runes)
}

func (r *reader) contour() spiro.Contour {
	closed := r.bool()
	r.points = r.points[:0]
	for range r.int() {
		r.points = append(r.points, spiro.Point{X: r.number(), Y: r.number(), Type: spiro.Type(r.int())})
	}
	return spiro.Contour{Points: r.points, Closed: closed}
}

func (r *reader) path() bezier.Path {
	path := bezier.Path{Closed: r.bool(), Start: r.point(), Segments: make([]bezier.Segment, r.int())}
	for i := range path.Segments {
		path.Segments[i] = bezier.Segment{Kind: bezier.Kind(r.int()), Smooth: r.bool(), C1: r.point(), C2: r.point(), End: r.point()}
	}
	return path
}

func (r *reader) spline() *spiro.Spline {
	closed, start, segments := r.bool(), r.point(), make([]spiro.Segment, r.int())
	for i := range segments {
		segments[i] = spiro.Segment{From: r.point(), To: r.point(), K: r.shape(), Index: r.int(), Smooth: r.bool(), Anchor: r.bool()}
	}
	relaxed := make([]spiro.Relaxation, r.int())
	for i := range relaxed {
		relaxed[i] = spiro.Relaxation{Index: r.int(), To: spiro.Continuity(r.int()), Cause: r.cause()}
	}
	return spiro.NewSpline(start, segments, closed, relaxed...)
}

func (r *reader) arc() arc.Arc {
	a := arc.Arc{K: r.shape(), From: r.point(), To: r.point()}
	a.Place()
	return a
}

// A writer is a reply so far.
type writer []float64

func (w *writer) numbers(values ...float64) { *w = append(*w, values...) }

func (w *writer) points(points ...plane.Point) {
	for _, p := range points {
		*w = append(*w, p.X, p.Y)
	}
}

func flag(b bool) float64 {
	if b {
		return 1
	}
	return 0
}

func (w *writer) text(s string) {
	runes := []rune(s)
	w.numbers(float64(len(runes)))
	for _, r := range runes {
		w.numbers(float64(r))
	}
}

func (w *writer) contour(c spiro.Contour) {
	w.numbers(flag(c.Closed), float64(len(c.Points)))
	for _, p := range c.Points {
		w.numbers(p.X, p.Y, float64(p.Type))
	}
}

func (w *writer) path(p bezier.Path) {
	w.numbers(flag(p.Closed), p.Start.X, p.Start.Y, float64(len(p.Segments)))
	for i := range p.Segments {
		s := &p.Segments[i]
		*w = append(*w, float64(s.Kind), flag(s.Smooth), s.C1.X, s.C1.Y, s.C2.X, s.C2.Y, s.End.X, s.End.Y)
	}
}

func (w *writer) spline(spline *spiro.Spline) {
	segments := spline.Segments()
	w.numbers(flag(spline.Closed()), spline.Start().X, spline.Start().Y, float64(len(segments)))
	for i := range segments {
		s := &segments[i]
		*w = append(*w, s.From.X, s.From.Y, s.To.X, s.To.Y, s.K[0], s.K[1], s.K[2], s.K[3],
			float64(s.Index), flag(s.Smooth), flag(s.Anchor))
	}
	w.numbers(float64(len(spline.Relaxed())))
	for _, knot := range spline.Relaxed() {
		w.numbers(float64(knot.Index), float64(knot.To))
		w.fault(&spiro.PointError{Index: knot.Index, Err: knot.Cause})
	}
}

func (w *writer) sample(s plane.Sample) { w.numbers(s.Point.X, s.Point.Y, s.Angle, s.Curvature) }

func (w *writer) arc(a *arc.Arc) {
	leave, arrive, bend := a.Velocity(0), a.Velocity(1), a.Bend()
	*w = append(*w, a.K[0], a.K[1], a.K[2], a.K[3], a.From.X, a.From.Y, a.To.X, a.To.Y,
		a.Middle.X, a.Middle.Y, leave.X, leave.Y, arrive.X, arrive.Y, a.Length(), bend, flag(bend <= straightBend))
}
