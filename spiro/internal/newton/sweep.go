package newton

import "github.com/gospiro/gospiro/spiro/internal/kernel"

// This file drives the sweeps of package kernel over a run.

type (
	pair  = kernel.Pair
	carry = kernel.Carry
)

// findStep sets the Change of each segment of a run.
func (s *System) findStep(r *Run) {
	switch {
	case s.Kind == kernel.Euler:
		s.findEulerStep(r)
	case !r.Cyclic:
		s.findOpenStep(r)
	case s.exact || r.finishing:
		s.findCyclicStep(r)
	case s.fresh:
		s.findStepInCopies(r, firstOverlap)
		if r.Len() > firstOverlap && !s.smallStep(r) {
			s.findStepInCopies(r, wildOverlap)
		}
	case s.tame(r):
		s.findStepInCopies(r, tameOverlap)
	default:
		s.findStepInCopies(r, wildOverlap)
	}
}

func (s *System) findOpenStep(r *Run) {
	c := carry{At: pair{Direction: r.Before}}
	switch s.joints[r.from][0] {
	case Forward:
		c.Row0.Direction, c.Row1.Curvature = 1, 1
	case G2:
		c.Row0.Direction = 1
	}
	s.eliminate(&c, r.from, r.to, s.gainsFrom(r.from))
	last := s.joints[r.to-1][1]
	if last == G4 {
		last = Free
	}
	s.substitute(finish(&c, last, pair{Direction: r.After}), r.from, r.to, s.gainsFrom(r.from))
}

// gainsFrom returns the gains of the block that holds a lane, and of those after it.
func (s *System) gainsFrom(lane int) []kernel.Gains { return s.gains[uint(lane)/kernel.Width:] }

// eliminate sweeps forward over some lanes. The gains begin with the first one's block.
func (s *System) eliminate(c *carry, from, to int, gains []kernel.Gains) {
	for n := 0; from < to; n++ {
		first := from & (kernel.Width - 1)
		count := min(kernel.Width-first, to-from)
		kernel.Eliminate(c, s.linearised(int(uint(from)/kernel.Width)), &gains[n], first, count)
		from += count
	}
}

// substitute sweeps backward over some lanes, from the change y at the last one's
// end, and returns the change at the end before the first. The gains are as for eliminate.
func (s *System) substitute(y pair, from, to int, gains []kernel.Gains) pair {
	for from < to {
		block, first := uint(to-1)/kernel.Width, (to-1)&(kernel.Width-1)
		count := min(first+1, to-from)
		kernel.Substitute(&y, &gains[block-uint(from)/kernel.Width], &s.blocks[block].Change, first, count)
		to -= count
	}
	return y
}

// finish returns the change at the end of a sweep, where the last segment meets
// something that holds still.
func finish(c *carry, joint Joint, still pair) pair {
	switch joint {
	case G4, Backward:
		return c.At.GapTo(still)
	case G2:
		turn := c.At.GapTo(still).Direction
		return pair{Direction: turn, Curvature: -(c.Value0 + c.Row0.Direction*turn) / c.Row0.Curvature}
	}
	scale := 1 / (c.Row0.Curvature*c.Row1.Direction - c.Row0.Direction*c.Row1.Curvature)
	return pair{
		Direction: (c.Row1.Curvature*c.Value0 - c.Row0.Curvature*c.Value1) * scale,
		Curvature: (c.Row0.Direction*c.Value1 - c.Row1.Direction*c.Value0) * scale,
	}
}
