package robust

import (
	"math"

	"github.com/gospiro/gospiro/spiro/internal/kernel"
)

// The base is found by Newton's method with an active set: a tangent that presses
// on its bound stays there for the step. Since the bounds make a solution
// exist, the steps can be damped until they always head for it.
//
// A few knots of a long run take many more steps than the rest. So a block of
// segments sleeps while neither it nor a block beside it moves.

// A baseRow is one knot's equation, that the jump in its curvature is zero.
type baseRow struct {
	// These are the derivatives of the jump by the lean before the knot, by its own
	// lean through the segment on each side, and by the lean after it.
	below, byArriving, byLeaving, above float64
	// After elimination, the step is offset − gain times the next one.
	gain, offset, step float64
}

const (
	// Most bases settle in under ten steps. One with a lean near the limit is
	// nearly singular, and takes more.
	baseSteps = 40
	// maxBaseStep keeps a tangent from leaping to another solution.
	maxBaseStep = 0.4
	// Past a lean of about 100° an Euler spiral's end curvature falls again. A pivot
	// of at least this share of the stiffness keeps the step's sign right there.
	leastPivot = 0.03
	// A cyclic run is swept from this many knots before its start to as many after
	// its end. A knot's influence falls by 0.27 a segment.
	baseOverlap = 8
)

// settleBase iterates on the blocks that are moving, until none is. If straight
// is set it starts from lines, and otherwise from the spirals in the blocks.
func (s *fader) settleBase(straight bool) {
	for step := 0; step < baseSteps && s.wake(); step++ {
		s.lineariseBase(straight && step == 0)
		if step == 0 {
			// The spirals have yet to come to their tangents.
			s.advanceBase()
			for _, block := range s.awake {
				s.moving[block] = true
			}
			continue
		}
		s.findBaseStep()
		s.advanceBase()
	}
}

// wake lists the blocks that are awake and their knots, and reports whether there are any.
func (s *fader) wake() bool {
	s.awake, s.swept = s.awake[:0], s.swept[:0]
	last := len(s.blocks) - 1
	for block := range s.blocks {
		before, after := block-1, block+1
		if block == 0 {
			before = last
		}
		if block == last {
			after = 0
		}
		s.asleep[block] = !s.moving[before] && !s.moving[block] && !s.moving[after]
		if s.asleep[block] {
			continue
		}
		s.awake = append(s.awake, block)
		first, count, _ := s.lanes(block)
		if block == last && !s.Cyclic {
			count++
		}
		for i := range count {
			s.swept = append(s.swept, first+i)
		}
	}
	return len(s.awake) > 0
}

// frozen reports whether the segment that arrives at a knot is asleep.
func (s *fader) frozen(knot int) bool {
	if knot == 0 {
		return s.Cyclic && s.asleep[len(s.blocks)-1]
	}
	return s.asleep[uint(knot-1)/kernel.Width]
}

// lineariseBase sets the rows, and each segment's change to its ends' tangents.
func (s *fader) lineariseBase(straight bool) {
	start, end := &s.linear.Start, &s.linear.End
	for _, block := range s.awake {
		b := &s.blocks[block]
		first, count, mask := s.lanes(block)
		if straight {
			kernel.Euler.Start(b, &s.linear, mask)
		} else {
			kernel.Euler.Linearise(b, &s.linear, mask, &s.progress[block], true)
		}
		for i := range count {
			j, next := first+i, s.next(first+i)
			from, to := &s.places[j], &s.places[next]
			leave, arrive := from.lean-start.Direction[i], to.lean+to.turn-end.Direction[i]
			b.Change[0][i], b.Change[2][i] = leave, arrive

			byLeave, byArrive := start.CurvatureBy(i)
			from.leaving = start.Curvature[i] + byLeave*leave + byArrive*arrive
			s.rows[j].byLeaving, s.rows[j].above, s.rows[j].step = -byLeave, -byArrive, 0

			byLeave, byArrive = end.CurvatureBy(i)
			to.arriving = end.Curvature[i] + byLeave*leave + byArrive*arrive
			s.rows[next].below, s.rows[next].byArriving, s.rows[next].step = byLeave, byArrive, 0
		}
	}
}

// findBaseStep solves the rows by the Thomas algorithm, within the bounds.
func (s *fader) findBaseStep() {
	overlap := 0
	if s.Cyclic {
		overlap = min(baseOverlap, len(s.swept))
	}
	s.eliminateBase(s.swept, s.eliminateBase(s.swept[len(s.swept)-overlap:], &baseRow{}))
	s.substituteBase(s.swept, s.substituteBase(s.swept[:overlap], 0))
}

// eliminateBase sweeps forward over some knots, and returns the last one's row.
func (s *fader) eliminateBase(knots []int, previous *baseRow) *baseRow {
	for _, i := range knots {
		p, r := &s.places[i], &s.rows[i]
		diagonal, residual := r.byArriving+r.byLeaving, p.arriving-p.leaving
		if s.isEnd(i) {
			diagonal, residual = s.setEndRow(i)
		}
		p.held = p.lean <= p.low && residual >= 0 || p.lean >= p.high && residual <= 0
		scale := 0.0
		if !p.held && !s.frozen(i) {
			// Adding the residual shortens the step while the solution is far away.
			pivot := clamp(diagonal-r.below*previous.gain, leastPivot*p.stiffness, math.MaxFloat64)
			scale = 1 / (pivot + math.Abs(residual))
		}
		r.gain, r.offset = r.above*scale, (-residual-r.below*previous.offset)*scale
		previous = r
	}
	return previous
}

// setEndRow asks that an end be that of a circular arc, whose two leans are opposite.
func (s *fader) setEndRow(i int) (diagonal, residual float64) {
	p, r := &s.places[i], &s.rows[i]
	if i == 0 {
		r.below, r.above = 0, p.stiffness
		return p.stiffness, p.stiffness * (p.lean + s.places[1].lean + s.places[1].turn)
	}
	r.below, r.above = p.stiffness, 0
	return p.stiffness, p.stiffness * (p.lean + s.places[i-1].lean)
}

// substituteBase sweeps backward from the step after some knots, and returns the first one's.
func (s *fader) substituteBase(knots []int, step float64) float64 {
	for n := len(knots) - 1; n >= 0; n-- {
		p, r := &s.places[knots[n]], &s.rows[knots[n]]
		step = clamp(clamp(r.offset-r.gain*step, -maxBaseStep, maxBaseStep), p.low-p.lean, p.high-p.lean)
		r.step = step
	}
	return step
}

// clamp is min(max(x, low), high), without their costly care for NaN and −0.
func clamp(x, low, high float64) float64 {
	if x < low {
		return low
	}
	if x > high {
		return high
	}
	return x
}

// advanceBase takes the step, and notes which blocks it moved.
func (s *fader) advanceBase() {
	for _, i := range s.swept {
		// A step to a bound must land on it whatever the rounding, so it overshoots.
		p := &s.places[i]
		p.lean = clamp(p.lean+s.rows[i].step*(1+1e-12), p.low, p.high)
	}
	for _, block := range s.awake {
		b := &s.blocks[block]
		first, count, mask := s.lanes(block)
		for i := range count {
			b.Change[0][i] += s.rows[first+i].step
			b.Change[2][i] += s.rows[s.next(first+i)].step
		}
		kernel.Euler.Advance(b, mask, &s.progress[block])
		s.moving[block] = mask&^s.progress[block].Near != 0
	}
}
