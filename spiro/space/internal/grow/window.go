package grow

import (
	"math"
	"slices"

	"github.com/gospiro/gospiro/spiro/space/internal/geom"
)

// A window is the end of a growing curve: the few spirals that may still
// change, and the targets that they must pass. Each spiral is built from the end
// of the one before, so no change can break the curve's continuity.
type window struct {
	segments []segment
	targets  []target
	// loose says that nothing comes before the window, so its start may move.
	loose bool
	// finestCoil is the size of the smallest coil that the targets could show.
	finestCoil float64
	goal       *goal // where it must end, when a curve is being closed
}

type segment struct {
	geom.Spiral
	// corner says that the segment takes only its start from what comes before.
	// It begins a new run.
	corner bool
}

// A target is a ball that the curve must pass through.
type target struct {
	point  geom.Vec
	radius float64
	// The projection is the place on the curve that answers for the target: a run of the
	// window, and an arc length in it.
	run  int
	at   float64
	hold hold
	// missed says that the target was once missed, so thinning must keep it.
	missed bool
	// nearCorner says that the target is so near a corner that its projection may be on
	// either side.
	nearCorner bool
}

// A hold keeps a target's projection at one end of its run.
type hold uint8

const (
	sliding hold = iota
	atRunStart
	atRunEnd
)

func (w *window) clone() *window {
	c := *w
	c.segments, c.targets = slices.Clone(w.segments), slices.Clone(w.targets)
	return &c
}

func (w *window) tip() *segment { return &w.segments[len(w.segments)-1] }

// position returns the run of segment i, and the arc length in it where the segment starts.
func (w *window) position(i int) (run int, at float64) {
	for k := 1; k <= i; k++ {
		at += w.segments[k-1].Length
		if w.segments[k].corner {
			run, at = run+1, 0
		}
	}
	return run, at
}

// knotEffect returns roughly how far the knot after segment i moves the curve.
func (w *window) knotEffect(i int) float64 {
	a, b := &w.segments[i], &w.segments[i+1]
	if b.corner {
		return math.Inf(1)
	}
	length := a.Length + b.Length
	u := a.Length / length
	curvature := a.Curvature[1] - (1-u)*a.Curvature[0] - u*b.Curvature[1]
	torsion := a.Torsion[1] - (1-u)*a.Torsion[0] - u*b.Torsion[1]
	// Torsion moves a curve only as far as it bends.
	return math.Hypot(curvature, torsion*min(max(a.MaxCurvature(), b.MaxCurvature())*length/4, 1)) * length * length
}

// split cuts segment i in two at a part of its length. The curve stays as it is.
func (w *window) split(i int, part float64) {
	head := &w.segments[i]
	tail := segment{Spiral: head.Spiral}
	head.Resize(part * head.Length)
	tail.Length -= head.Length
	tail.Curvature[0], tail.Torsion[0] = head.Curvature[1], head.Torsion[1]
	w.segments = slices.Insert(w.segments, i+1, tail)
}

// merge replaces segment i and the next by one that turns about as much.
func (w *window) merge(i int) {
	a, b := &w.segments[i], &w.segments[i+1]
	a.Length += b.Length
	a.Curvature[1], a.Torsion[1] = b.Curvature[1], b.Torsion[1]
	w.segments = slices.Delete(w.segments, i+1, i+2)
}

// shed takes the first segment out of the window, with its targets.
func (w *window) shed() segment {
	first := w.segments[0]
	run, at := w.position(1)
	w.targets = slices.DeleteFunc(w.targets, func(m target) bool { return m.run == 0 && (run > 0 || m.at < at) })
	for i := range w.targets {
		if m := &w.targets[i]; m.run == 0 {
			m.at -= at
		} else {
			m.run -= run
		}
	}
	w.segments, w.loose = w.segments[1:], false
	return first
}
