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
	// firstOverlap leaves 2% of the first step's error at the seam, which is less
	// than the step leaves anyway. It serves only if that step is small.
	firstOverlap = 5
	// tameOverlap leaves 2e-4 of a step's error to the next step.
	tameOverlap = 10
	// wildOverlap leaves 2e-9, far less than libspiro's differences do.
	wildOverlap = 24
)

// smallStep reports whether a run's first step turns no tangent by over a radian.
// Such a run heads straight for its one calm solution, whatever the seam does.
func (s *System) smallStep(r *Run) bool {
	for lane := uint(r.from); lane < uint(r.to); lane++ {
		change, i := &s.blocks[lane/kernel.Width].Change, lane%kernel.Width
		if !(math.Abs(change[0][i]) < 1 && math.Abs(change[2][i]) < 1) {
			return false
		}
	}
	return true
}

// previous returns the lane before another in a cyclic run.
func (r *Run) previous(lane int) int {
	if lane == r.from {
		return r.to - 1
	}
	return lane - 1
}

// findStepInCopies takes libspiro's step on a cyclic run, with at most overlap
// segments of each outer copy.
func (s *System) findStepInCopies(r *Run, overlap int) {
	var c carry
	gains, outer := s.gainsFrom(r.from), s.gains[len(s.blocks):]
	overlap = min(r.Len(), overlap)
	cut := r.to - overlap
	if s.joints[cut] == [2]Joint{G4, Forward} && overlap > 1 {
		cut++ // after such a cut nothing would fix this segment's k0, so hold it still
	}
	s.cutBefore(&c, cut, r)
	s.eliminate(&c, cut, r.to, outer)
	s.eliminate(&c, r.from, r.to, gains)
	s.eliminate(&c, r.from, r.from+overlap, outer)
	next := r.from + overlap%r.Len()
	start, i := &s.linearised(next/kernel.Width).Start, next%kernel.Width
	y := finish(&c, s.joints[next][0], pair{Direction: start.Direction[i], Curvature: start.Curvature[i]})
	// The middle copy's changes then replace those of the last.
	s.substitute(s.substitute(y, r.from, r.from+overlap, outer), r.from, r.to, gains)
}

// cutBefore starts a sweep inside a cyclic run, with the segment before the
// lane held still. The knot's equations of highest order stay on this side of
// the cut, and [finish] takes the others.
func (s *System) cutBefore(c *carry, lane int, r *Run) {
	before := r.previous(lane)
	end, i := &s.linearised(before/kernel.Width).End, before%kernel.Width
	c.At = pair{Direction: end.Direction[i], Curvature: end.Curvature[i]}
	switch s.joints[lane][0] {
	case G4:
		c.Value0, c.Value1 = end.Rows[0][4][i], end.Rows[1][4][i]
	case G2:
		c.Row0.Curvature = 1
	case Forward:
		c.Row0.Direction, c.Row1.Curvature = 1, 1
	}
}

// kinked reports whether the last step left the first knot's tangents more than
// an angle apart. The copies do not join the middle one's end to its start, so it
// can come to rest with such a kink.
func (s *System) kinked(r *Run, angle float64) bool {
	first, last := r.from, r.to-1
	leave, arrive := s.blocks[first/kernel.Width].Change[0][first%kernel.Width], s.blocks[last/kernel.Width].Change[2][last%kernel.Width]
	return math.Abs(leave+s.seamGap(r)-arrive) > angle
}

// seamGap returns the turn at a cyclic run's first knot, before the last step.
func (s *System) seamGap(r *Run) float64 {
	if s.Kind == kernel.Euler {
		return s.eulerGains[r.from].gap
	}
	return s.gainsFrom(r.from)[0].Gap.Direction[r.from%kernel.Width]
}

// findCyclicStep takes the true Newton step on a cyclic run. It pins both ends
// to one change u at the first knot. What is then left of that knot's equations
// is linear in u, so three trials give the u that meets them.
func (s *System) findCyclicStep(r *Run) {
	at := s.pinned(r, pair{})
	byDirection, byCurvature := s.pinned(r, pair{Direction: 1}), s.pinned(r, pair{Curvature: 1})
	seam := carry{
		Row0: pair{Direction: byDirection[0] - at[0], Curvature: byCurvature[0] - at[0]}, Value0: at[0],
		Row1: pair{Direction: byDirection[1] - at[1], Curvature: byCurvature[1] - at[1]}, Value1: at[1],
	}
	s.pinned(r, finish(&seam, Free, pair{}))
}

// pinned finds the step of a cyclic run whose first knot changes by u, and
// returns what is left of that knot's equations.
func (s *System) pinned(r *Run, u pair) (left [2]float64) {
	// The sweep starts from the equations stiff·(change − u) = 0. Beside them the first
	// segment's own part is lost in rounding, so it is added to what is left below.
	const stiff = 1e100
	first, i := r.from/kernel.Width, r.from%kernel.Width
	start := &s.linearised(first).Start
	at := pair{Direction: start.Direction[i], Curvature: start.Curvature[i]}
	c := carry{Row0: pair{Direction: stiff}, Row1: pair{Curvature: stiff}, Value0: -stiff * u.Direction, Value1: -stiff * u.Curvature, At: at}
	gains := s.gainsFrom(r.from)
	s.eliminate(&c, r.from, r.to, gains)
	gap := c.At.GapTo(at)
	y := gap.Plus(u)
	s.substitute(y, r.from, r.to, gains)
	gains[0].Gap.Direction[i] = gap.Direction // for seamGap

	left = [2]float64{c.Value0 + c.Row0.Dot(y), c.Value1 + c.Row1.Dot(y)}
	rows := &s.linearised(first).Start.Rows
	for n := range left {
		left[n] += rows[n][4][i]
		for j := range s.blocks[first].Change {
			left[n] += rows[n][j][i] * s.blocks[first].Change[j][i]
		}
	}
	return left
}
