package space

import (
	"math"
	"slices"
)

// A window is the end of a growing curve: the few spirals that may still
// change, and the marks that they must pass. Each spiral is built from the end
// of the one before, so no change can break the curve's continuity.
type window struct {
	links []link
	marks []mark
	// loose says that nothing comes before the window, so its start may move.
	loose bool
	// grain is the size of the smallest coil that the marks could show.
	grain float64
	goal  *goal // where it must end, when a curve is being closed
}

type link struct {
	Spiral
	// corner says that the link takes only its start from what comes before.
	// It begins a new run.
	corner bool
}

// A mark is a ball that the curve must pass through.
type mark struct {
	point  Vec
	radius float64
	// The foot is the place on the curve that answers for the mark: a run of the
	// window, and an arc length in it.
	run int
	at  float64
	pin pin
	// hard says that the mark was once missed, so thinning must keep it.
	hard bool
	// either says that the mark is so near a corner that its foot may be on
	// either side.
	either bool
}

// A pin holds a mark's foot at one end of its run.
type pin uint8

const (
	unpinned pin = iota
	atStart
	atEnd
)

func (w *window) clone() *window {
	c := *w
	c.links, c.marks = slices.Clone(w.links), slices.Clone(w.marks)
	return &c
}

func (w *window) tip() *link { return &w.links[len(w.links)-1] }

// position returns the run of link i, and the arc length in it where the link starts.
func (w *window) position(i int) (run int, at float64) {
	for k := 1; k <= i; k++ {
		if at += w.links[k-1].Length; w.links[k].corner {
			run, at = run+1, 0
		}
	}
	return run, at
}

// kink returns roughly how far the knot after link i moves the curve.
func (w *window) kink(i int) float64 {
	a, b := &w.links[i], &w.links[i+1]
	if b.corner {
		return math.Inf(1)
	}
	length := a.Length + b.Length
	u := a.Length / length
	curvature := a.Curvature[1] - (1-u)*a.Curvature[0] - u*b.Curvature[1]
	torsion := a.Torsion[1] - (1-u)*a.Torsion[0] - u*b.Torsion[1]
	// Torsion moves a curve only as far as it bends.
	return math.Hypot(curvature, torsion*min(max(a.bend(), b.bend())*length/4, 1)) * length * length
}

// split cuts link i in two at a part of its length. The curve stays as it is.
func (w *window) split(i int, part float64) {
	head := &w.links[i]
	tail := link{Spiral: head.Spiral}
	head.resize(part * head.Length)
	tail.Length -= head.Length
	tail.Curvature[0], tail.Torsion[0] = head.Curvature[1], head.Torsion[1]
	w.links = slices.Insert(w.links, i+1, tail)
}

// merge replaces link i and the next by one that turns about as much.
func (w *window) merge(i int) {
	a, b := &w.links[i], &w.links[i+1]
	a.Length += b.Length
	a.Curvature[1], a.Torsion[1] = b.Curvature[1], b.Torsion[1]
	w.links = slices.Delete(w.links, i+1, i+2)
}

// shed takes the first link out of the window, with its marks.
func (w *window) shed() link {
	first := w.links[0]
	run, at := w.position(1)
	w.marks = slices.DeleteFunc(w.marks, func(m mark) bool { return m.run == 0 && (run > 0 || m.at < at) })
	for i := range w.marks {
		if m := &w.marks[i]; m.run == 0 {
			m.at -= at
		} else {
			m.run -= run
		}
	}
	w.links, w.loose = w.links[1:], false
	return first
}
