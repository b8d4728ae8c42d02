package newton

import (
	"slices"

	"github.com/gospiro/gospiro/spiro/internal/kernel"
	"github.com/gospiro/gospiro/spiro/internal/spiral"
)

// A Plan says how to iterate.
type Plan struct {
	// Steps is the number of steps after which a run has failed.
	Steps int
	// Guess, if not nil, is the shape that each segment of the system starts
	// from. Otherwise they start straight.
	Guess []spiral.Shape
	// Cap, if not zero, shortens a step until no segment's bend changes by more.
	Cap float64
	// GiveUp, if not zero, is the bend past which a run has failed.
	GiveUp float64
	// Exact leaves out libspiro's errors in the integral and the cyclic solve.
	Exact bool
}

// Libspiro is libspiro's plan.
var Libspiro = Plan{Steps: 60}

// A Result says how a run ended.
type Result struct {
	Converged bool
	// Kinked says that a cyclic run came to rest with a kink at its first knot.
	Kinked bool
	// Gentle says that no segment's bend reaches kernel.GentleBend.
	Gentle bool
}

// Solve iterates, and calls done for each run as it ends. The run's shapes can
// be read only during that call. The system is empty afterwards.
func (s *System) Solve(plan *Plan, done func(*Run, Result)) {
	s.exact = plan.Exact
	s.prepare(plan.Guess)
	for step, runs := 1, s.runs; len(runs) > 0; step++ {
		for i := range s.holder {
			s.holder[i] = -1
		}
		// All at once, so that no sweep waits for the kernel's last result.
		for block := range min(len(s.blocks), linearSlots) {
			if s.states[block].active != 0 {
				s.linearised(block)
			}
		}
		for i := range runs {
			s.findStep(&runs[i])
			if plan.Cap != 0 {
				s.capStep(&runs[i], plan.Cap)
			}
		}
		s.fresh = false
		for block := range s.blocks {
			if state := &s.states[block]; state.active != 0 {
				s.Kind.Advance(&s.blocks[block], state.active, &state.Progress)
			}
		}
		for i := len(runs) - 1; i >= 0; i-- {
			r := &runs[i]
			converged, finite := s.standing(r)
			if converged || !finite || step >= plan.Steps || plan.GiveUp != 0 && s.bendsPast(r, plan.GiveUp) {
				done(r, s.result(r, converged && finite, step))
				for block, last := r.span(); block <= last; block++ {
					s.states[block].active &^= r.lanesOf(block)
				}
				*r, runs = runs[len(runs)-1], runs[:len(runs)-1]
			}
		}
	}
	s.Reset()
}

func (s *System) prepare(guess []spiral.Shape) {
	if s.linear == nil {
		s.linear = new([linearSlots]kernel.Linear)
	}
	if s.Kind == kernel.Euler {
		n := s.Len() + wildOverlap
		s.eulerGains = slices.Grow(s.eulerGains[:0], n)[:n]
	} else {
		n := len(s.blocks) + wildOverlap/kernel.Width + 1
		s.gains = slices.Grow(s.gains[:0], n)[:n]
	}
	s.states = slices.Grow(s.states[:0], len(s.blocks))[:len(s.blocks)]
	all := Run{to: s.Len()}
	for block := range s.states {
		s.states[block] = blockState{active: all.lanesOf(block)}
	}
	s.fresh = guess == nil
	if s.fresh {
		return
	}
	for block := range s.blocks {
		kernel.General.Start(&s.blocks[block], &s.linear[0], s.states[block].active)
	}
	for lane, k := range guess {
		s.blocks[lane/kernel.Width].SetShape(lane, k[0], k[1], k[2], k[3])
		if k.Bend() < kernel.ModerateBend {
			s.states[lane/kernel.Width].Moderate |= 1 << (lane % kernel.Width)
		}
	}
}

// standing judges a run after a step.
func (s *System) standing(r *Run) (converged, finite bool) {
	var unsettled, far, broken kernel.Mask
	for block, last := r.span(); block <= last; block++ {
		lanes, p := r.lanesOf(block), &s.states[block].Progress
		unsettled |= lanes &^ p.Settled
		far |= lanes &^ (p.Near & p.Moderate)
		broken |= lanes &^ p.Finite
	}
	if r.Cyclic && !s.exact && s.Kind == kernel.General && !r.finishing && r.Len() < tameOverlap {
		r.finishing = far == 0 && r.Len() > 2 && !s.kinked(r, kernel.NearStep)
		return unsettled == 0 && !r.finishing, broken == 0
	}
	return unsettled == 0 || far == 0, broken == 0
}

// A segment this many times as long as its chord is closing into an endless
// circle. Exact derivatives converge on that, where libspiro's do not.
const endlessArc = 1e6

// Past roughBend, libspiro's integral is so far off that a solution by it has kinks.
// One that the steps reach directly is libspiro's too. After wanderingSteps it is an
// accident of rounding, and is refused.
const roughBend, wanderingSteps = 50, 20

func (s *System) result(r *Run, converged bool, steps int) Result {
	if steps > wanderingSteps && s.bendsPast(r, roughBend) {
		converged = false
	}
	tame := converged && s.tame(r)
	for lane := r.from; converged && !tame && lane < r.to; lane++ {
		converged = s.blocks[lane/kernel.Width].ArcPerChord(lane) < endlessArc
	}
	var bent kernel.Mask
	for block, last := r.span(); block <= last; block++ {
		bent |= r.lanesOf(block) &^ s.states[block].Gentle
	}
	return Result{converged, r.Cyclic && s.kinked(r, 1e-6), bent == 0}
}

// bendsPast reports whether a segment of the run bends more than a limit, which
// is above kernel.ModerateBend.
func (s *System) bendsPast(r *Run, limit float64) bool {
	if s.tame(r) {
		return false
	}
	for lane := r.from; lane < r.to; lane++ {
		if spiral.Bend(s.blocks[lane/kernel.Width].Shape(lane)) > limit {
			return true
		}
	}
	return false
}

// tame reports whether each segment bends by about a turn at most, and is at most
// four times as long as its chord.
func (s *System) tame(r *Run) bool {
	for block, last := r.span(); block <= last; block++ {
		if r.lanesOf(block)&^s.states[block].Moderate != 0 {
			return false
		}
	}
	return true
}

func (s *System) capStep(r *Run, limit float64) {
	largest := limit
	for lane := r.from; lane < r.to; lane++ {
		largest = max(largest, spiral.Bend(s.blocks[lane/kernel.Width].Step(lane)))
	}
	for lane, factor := r.from, limit/largest; lane < r.to && factor < 1; lane++ {
		change := &s.blocks[lane/kernel.Width].Change
		for j := range change {
			change[j][lane%kernel.Width] *= factor
		}
	}
}
