package grow

import (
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
	goal       *goal // where it must end, if the curve goes on after it
}

type segment struct {
	geom.Spiral
	// corner says that the segment takes only its start from what comes before.
	// It begins a new run.
	corner bool
	kind   kind
	// rough says that the segment took the place of a corner, in haste.
	rough bool
	// revised says that [grower.revise] has been here in its present pass.
	revised bool
}

func (w *window) clone() *window {
	c := *w
	c.segments, c.targets = slices.Clone(w.segments), slices.Clone(w.targets)
	return &c
}

func (w *window) tip() *segment { return &w.segments[len(w.segments)-1] }

// after returns the segment that goes on smoothly from segment i, or nil.
func (w *window) after(i int) *segment {
	if i+1 == len(w.segments) || w.segments[i+1].corner {
		return nil
	}
	return &w.segments[i+1]
}

// goesOn says whether the curve goes on smoothly from segment i, within the
// window or beyond it.
func (w *window) goesOn(i int) bool {
	return w.after(i) != nil || i == len(w.segments)-1 && w.goal != nil && w.goal.smooth
}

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

// split cuts segment i in two at a part of its length. The curve stays as it is.
func (w *window) split(i int, part float64) {
	head := &w.segments[i]
	tail := segment{Spiral: head.Spiral}
	head.Resize(part * head.Length)
	tail.Length -= head.Length
	tail.Curvature[0], tail.Torsion[0] = head.Curvature[1], head.Torsion[1]
	w.segments = slices.Insert(w.segments, i+1, tail)
}
