package robust

import (
	"math"

	"github.com/gospiro/gospiro/spiro/internal/kernel"
	"github.com/gospiro/gospiro/spiro/internal/newton"
)

// A place is where the base's tangent lies at a knot, and where it may lie.
type place struct {
	// lean is that of the segment that leaves, and lean + turn that of the one
	// that arrives. The turn is the knot's, less any corner; at an end it is zero.
	lean, turn float64
	low, high  float64 // the bounds on lean
	kinked     bool    // the knot has a corner
	// held says that a bound keeps the curvature from being continuous.
	held bool
	// arriving and leaving are the curvatures.
	arriving, leaving float64
	// stiffness is about the change in their difference for a radian of lean.
	stiffness float64
}

// excess returns about the angle by which the tangent would move, if it were
// free to make the curvature continuous.
func (p *place) excess() float64 { return math.Abs(p.arriving-p.leaving) / p.stiffness }

// A curve that rests on its bounds is a row of bulges. So the harder a knot
// presses on its bound, the further the bound draws back. These angles are
// empirical: with smaller ones the curve snaps back, and with larger ones it
// stays bulged.
const (
	// fullExcess is the excess at which the bound has drawn back to restingLean,
	// or to restingShare of the turn if that is more.
	fullExcess   = 0.5
	restingLean  = 60 * degree
	restingShare = 0.55
)

// solveBase solves the base within the limit, and again within bounds that
// have drawn back from the knots that were held.
func (s *fader) solveBase() {
	for i := range s.places {
		before, after := s.chordsAt(i)
		p := &s.places[i]
		*p = place{stiffness: 2/before + 2/after}
		if !s.isEnd(i) {
			// The first guess lies between the chords, nearer the shorter.
			p.lean = -s.Knots[i].Turn * (1 + after/(before+after)) / 3
			s.bound(i, 0)
		}
	}
	s.boundEnds()
	for block := range s.moving {
		s.moving[block] = true
	}
	s.settleBase(true)

	for i := range s.places {
		if p := &s.places[i]; p.held && !s.isEnd(i) {
			s.bound(i, p.excess())
			s.moving[i/kernel.Width] = true
		}
	}
	s.settleBase(false)
}

// bound sets an inner knot's corner and bounds, and moves its tangent inside them.
func (s *fader) bound(i int, excess float64) {
	p, turn := &s.places[i], s.Knots[i].Turn
	corner := s.innerCorner(i, excess)
	p.turn, p.kinked = turn*(1-corner), corner > 0
	resting := max(restingLean, restingShare*math.Abs(p.turn))
	limit := s.Limits.lean + fade(excess, 0, fullExcess)*(resting-s.Limits.lean)
	p.low, p.high = max(-limit, -limit-p.turn), min(limit, limit-p.turn)
	p.lean = min(max(p.lean*(1-corner), p.low), p.high)
}

// boundEnds starts each end as that of a circular arc, and fixes those that are
// given a direction.
func (s *fader) boundEnds() {
	if s.Cyclic {
		return
	}
	last := len(s.places) - 1
	arcs := [2]float64{-s.places[1].lean - s.places[1].turn, -s.places[last-1].lean}
	for end, i := range [2]int{0, last} {
		p, given := &s.places[i], s.Knots[i].Turn
		p.lean, p.low, p.high = arcs[end], -s.Limits.lean, s.Limits.lean
		if s.Knots[i].Joint != newton.Free {
			corner := s.endCorner(i)
			p.lean, p.kinked = given+corner*(p.lean-given), corner > 0
			p.low, p.high = p.lean, p.lean
		}
	}
}
