package newton

import (
	"math"

	"github.com/gospiro/gospiro/spiro/internal/kernel"
)

// libspiro does not solve a cyclic system. It lays three copies of the run end
// to end and keeps the middle, which steers it on wild contours, so we do too.
// A knot's influence falls by 0.43 a segment, so a long run needs only the near
// parts of the outer copies.
const (
	// tameOverlap leaves 2e-4 of a step's error to the next step.
	tameOverlap = 10
	// wildOverlap leaves 2e-9, far less than libspiro's differences do.
	wildOverlap = 24
)

// findStepInCopies takes libspiro's step on a cyclic run.
func (s *System) findStepInCopies(r *Run) {
	var c carry
	gains := s.gains[r.from:r.to]
	overlap := min(r.Len(), wildOverlap)
	if overlap > tameOverlap && !s.fresh && s.tame(r) {
		overlap = tameOverlap
	}
	outer := s.gains[s.Len():][:overlap]
	cut := r.to - overlap
	if s.joints[cut] == [2]Joint{G4, Forward} && overlap > 1 {
		cut++ // after such a cut nothing would fix this segment's k0, so hold it still
	}
	s.cutBefore(&c, cut, r)
	s.eliminate(&c, cut, outer[:r.to-cut])
	s.eliminate(&c, r.from, gains)
	s.eliminate(&c, r.from, outer)
	next := r.from + overlap%r.Len()
	start, i := &s.linearised(next/kernel.Width).Start, next%kernel.Width
	y := c.finish(s.joints[next][0], pair{start.Direction[i], start.Curvature[i]})
	for j := overlap - 1; j >= 0; j-- {
		y = outer[j].start(y).plus(outer[j].gap)
	}
	s.substitute(y, r.from, gains)
}

// cutBefore starts a sweep inside a cyclic run, with the segment before the
// lane held still. The knot's equations of highest order stay on this side of
// the cut, and [carry.finish] takes the others.
func (s *System) cutBefore(c *carry, lane int, r *Run) {
	before := lane - 1
	if lane == r.from {
		before = r.to - 1
	}
	end, i := &s.linearised(before/kernel.Width).End, before%kernel.Width
	c.at = pair{end.Direction[i], end.Curvature[i]}
	switch s.joints[lane][0] {
	case G4:
		c.value0, c.value1 = end.Rows[0][4][i], end.Rows[1][4][i]
	case G2:
		c.row0.curvature = 1
	case Forward:
		c.row0.direction, c.row1.curvature = 1, 1
	}
}

// kinked reports whether the last step left the first knot's tangents more than
// an angle apart.
// The outer copies can go on absorbing that while the middle one stands still.
func (s *System) kinked(r *Run, angle float64) bool {
	first, last := r.from, r.to-1
	leave, arrive := s.blocks[first/kernel.Width].Change[0][first%kernel.Width], s.blocks[last/kernel.Width].Change[2][last%kernel.Width]
	return math.Abs(leave+s.gains[first].gap.direction-arrive) > angle
}

// findCyclicStep takes the true Newton step on a cyclic run. It pins both ends
// to one change u at the first knot. What is then left of that knot's equations
// is linear in u, so three trials give the u that meets them.
func (s *System) findCyclicStep(r *Run) {
	at := s.pinned(r, pair{})
	byDirection, byCurvature := s.pinned(r, pair{1, 0}), s.pinned(r, pair{0, 1})
	seam := carry{
		row0: pair{byDirection[0] - at[0], byCurvature[0] - at[0]}, value0: at[0],
		row1: pair{byDirection[1] - at[1], byCurvature[1] - at[1]}, value1: at[1],
	}
	s.pinned(r, seam.finish(Free, pair{}))
}

// pinned finds the step of a cyclic run whose first knot changes by u, and
// returns what is left of that knot's equations.
func (s *System) pinned(r *Run, u pair) (left [2]float64) {
	const stiff = 1e100 // swamps the first segment's own part of the equations
	first, i := r.from/kernel.Width, r.from%kernel.Width
	start := &s.linearised(first).Start
	at := pair{start.Direction[i], start.Curvature[i]}
	c := carry{pair{stiff, 0}, pair{0, stiff}, -stiff * u.direction, -stiff * u.curvature, at}
	gains := s.gains[r.from:r.to]
	s.eliminate(&c, r.from, gains)
	y := c.at.gapTo(at).plus(u)
	s.substitute(y, r.from, gains)

	left = [2]float64{c.value0 + c.row0.dot(y), c.value1 + c.row1.dot(y)}
	rows := &s.linearised(first).Start.Rows
	for n := range left {
		left[n] += rows[n][4][i]
		for j := range s.blocks[first].Change {
			left[n] += rows[n][j][i] * s.blocks[first].Change[j][i]
		}
	}
	return left
}
