package spiro

import (
	"math"
	"math/cmplx"

	"github.com/gospiro/gospiro/spiro/internal/newton"
	"github.com/gospiro/gospiro/spiro/internal/spiral"
)

// A repairer solves one troubled run, on a copy of its own. Its effort is
// counted in steps, not time, so that the same contour gives the same result.
type repairer struct {
	chain
	system   *newton.System
	bounds   box
	previous []spiral.Shape // by segment, or empty
	asked    []knot         // the knots before any was relaxed
	// wasRelaxed holds the previous solution's relaxed knots, of every run.
	wasRelaxed []Relaxation
	// headings and lengths are those of the chords.
	headings, lengths []float64

	guess, trial []spiral.Shape
	// cost is that of the best solution of the current search, which is in the
	// chain's segments.
	cost      float64
	effort    int // what is left to spend
	allowance int // the search's effort for each segment
	random    uint64
}

const (
	// The effort for each segment of a run, to find an exact solution and then
	// to keep relaxed knots few. A unit is about 20 ns, so that 30 points take
	// about half of the 2 ms that they are allowed.
	searchEffort, relaxEffort = 800, 600
	// Luck finds no exact solution of a run longer than this.
	luckyRun = 14
	// A cyclic run longer than this hardly feels where libspiro cuts it.
	shortCycle = 10
	// libspiro takes no more steps than this when it heads straight for a solution.
	directSteps = 12
)

// share divides the effort for 30 segments among a contour's troubled
// ones. If there are more, each gets a thirtieth.
func (r *repairer) share(troubled []span) {
	segments := 0
	for _, run := range troubled {
		segments += run.length
	}
	r.allowance = (searchEffort+relaxEffort)*30/min(segments, 30) - relaxEffort
}

// search looks for sensible solutions of a run in one way after another, and
// keeps the fairest.
func (r *repairer) search(run span) bool {
	r.cost = math.Inf(1)
	if run.cyclic && run.length <= shortCycle {
		// What libspiro would draw from another start is to come out from this one.
		for first := range run.length {
			r.tryAsLibspiro(span{first, run.length, true})
		}
		if r.found() {
			return true
		}
	}
	r.tryFromTwoParameters(run)
	if r.effort > 0 {
		r.try(run, cappedPlan(nil, 4))
	}
	if r.effort > 0 {
		r.tryContinuation(run)
	}
	for r.effort > 0 && run.length <= luckyRun && !r.foundPlain(run) {
		r.try(run, cappedPlan(r.guessAtRandom(run), 16))
	}
	return r.found()
}

func (r *repairer) found() bool { return !math.IsInf(r.cost, 1) }

// foundPlain reports whether the best solution has no loop, which leaves little
// hope of a fairer one.
func (r *repairer) foundPlain(run span) bool {
	for j := 0; j < run.length && r.found(); j++ {
		if turning(r.segments[r.wrapped(run.first+j)].K) > 1.25*math.Pi {
			return false
		}
	}
	return r.found()
}

func cappedPlan(guess []spiral.Shape, limit float64) *newton.Plan {
	return &newton.Plan{Guess: guess, Steps: 20, Cap: limit, GiveUp: hopelessBend, Exact: true}
}

// try solves a run, and reports whether the result is now the best.
func (r *repairer) try(run span, plan *newton.Plan) bool {
	r.addRun(r.system, run)
	return r.iterate(plan) && r.consider(run)
}

// iterate solves the one run in the system, into r.trial.
func (r *repairer) iterate(plan *newton.Plan) (converged bool) {
	r.system.Solve(plan, func(run *newton.Run, result newton.Result) {
		r.effort -= (result.Steps + 1) * stepEffort(run)
		converged, r.trial = result.Converged, r.trial[:0]
		for j := 0; j < run.Len() && converged; j++ {
			r.trial = append(r.trial, spiral.Shape{})
			r.system.Shape(run, j, &r.trial[j])
		}
	})
	return converged
}

// stepEffort is what a step costs: the kernel by blocks, the sweeps by segments.
func stepEffort(run *newton.Run) int {
	effort := 4 + 10*((run.Len()+7)/8) + run.Len()
	if run.Cyclic {
		effort += 2 * run.Len()
	}
	return effort
}

// consider keeps r.trial if it is sensible and costs less than the best so far.
// The cost is bending energy times length, which neither size nor a needless
// detour lowers. After an edit it is the distance from the previous solution.
func (r *repairer) consider(run span) bool {
	r.effort -= 10 * run.length
	var energy, length, moved float64
	for j, k := range r.trial {
		i := r.wrapped(run.first + j)
		if k.Bend() > hopelessBend {
			return false
		}
		arc := r.lengths[i] / cmplx.Abs(k.ChordInParts(3))
		energy, length = energy+bendingEnergy(k)/arc, length+arc
		if len(r.previous) > 0 {
			moved += distance(k, r.previous[i])
		}
	}
	cost := energy * length
	if len(r.previous) > 0 {
		cost = moved
	}
	if !(cost < r.cost*(1-1e-6)) { // so that rounding does not choose between mirror images
		return false
	}
	for j, k := range r.trial {
		if r.effort -= 10; judgeShape(&r.segments[r.wrapped(run.first+j)], k, &r.bounds) != sensible {
			return false
		}
	}
	for j, k := range r.trial {
		r.segments[r.wrapped(run.first+j)].K = k
	}
	r.cost = cost
	return true
}

// tryAsLibspiro takes libspiro's steps, short of its long wanderings, and then
// rids the result of its errors.
func (r *repairer) tryAsLibspiro(run span) {
	r.addRun(r.system, run)
	if r.iterate(&newton.Plan{Steps: 30, GiveUp: 2 * hopelessBend}) {
		r.tryFromTrial(run)
	}
}

func (r *repairer) tryFromTrial(run span) {
	r.guess = append(r.guess[:0], r.trial...)
	r.try(run, cappedPlan(r.guess, 8))
}

// tryFromTwoParameters starts from the spline in which every G4 knot is G2.
func (r *repairer) tryFromTwoParameters(run span) {
	lower := func(j newton.Joint) newton.Joint {
		if j == newton.G4 {
			return newton.G2
		}
		return j
	}
	for j := range run.length {
		i := r.wrapped(run.first + j)
		dx, dy := r.segments[i].chord()
		size := r.bounds.size()
		r.system.Add(dx/size, dy/size, lower(r.knots[i].leave), lower(r.knots[i+1].arrive))
	}
	before, after := r.directions(run)
	r.system.Close(newton.Run{Cyclic: run.cyclic, Before: before, After: after})
	if r.iterate(cappedPlan(nil, 4)) {
		r.tryFromTrial(run)
	}
}

// tryContinuation unbends the chords into a line or an even ring, where the
// solution is plain, and follows it as they bend back.
func (r *repairer) tryContinuation(run span) {
	heading := func(j int) float64 { return r.headings[r.wrapped(run.first+j%run.length)] }
	evenTurn := 0.0
	for j := 0; j < run.length && run.cyclic; j++ {
		evenTurn += wrap(heading(j+1)-heading(j)) / float64(run.length)
	}
	before, after := r.directions(run)
	var guess []spiral.Shape
	for _, t := range [...]float64{0.5, 0.7, 0.85, 1} {
		angle := 0.0
		for j := range run.length {
			i := r.wrapped(run.first + j)
			if j > 0 {
				angle += t*wrap(heading(j)-heading(j-1)) + (1-t)*evenTurn
			}
			sin, cos := math.Sincos(angle)
			r.system.Add(r.lengths[i]*cos, r.lengths[i]*sin, r.knots[i].leave, r.knots[i+1].arrive)
		}
		r.system.Close(newton.Run{
			Cyclic: run.cyclic, Before: t * wrap(before-heading(0)), After: angle + t*wrap(after-heading(run.length-1)),
		})
		if !r.iterate(cappedPlan(guess, 8)) {
			return
		}
		r.guess = append(r.guess[:0], r.trial...)
		guess = r.guess
	}
	r.consider(run)
}
