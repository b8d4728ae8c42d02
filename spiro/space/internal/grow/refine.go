package grow

import (
	"context"
	"math"
	"slices"

	"github.com/gospiro/gospiro/spiro/space/internal/geom"
)

// A refiner moves a window's spirals until they pass through its targets, by
// Gauss–Newton steps within a trust region. It holds the buffers for that.
type refiner struct {
	ctx     context.Context
	planar  bool
	finest  float64  // the least radius of a target
	courses []course // at each point
	// The curve must stay within stray of the edges, unless that is 0.
	stray float64
	edges *geom.Polyline
	// patient keeps a slow descent going, when the alternative is a corner.
	patient bool
	// thorough keeps any descent going, and has it look at every target.
	thorough bool

	system     system
	now, trial *state
	chosen     []int // the targets that the steps look at
}

// A state is a curve, and how it meets the chosen targets.
type state struct {
	layout
	targets     []target
	projections []projection
	cost        float64
	worst       float64 // the greatest miss, in radii
}

const (
	// A miss of u radii costs u², and steepness·(u − barrierStart)² more beyond
	// that. So the fit is least squares until a target is nearly missed. The three
	// values are empirical: a steeper barrier is nearer a hard limit, but slower.
	barrierStart     = 0.8
	usualSteepness   = 100
	patientSteepness = 1000
	// hitLimit is the greatest miss that counts as a hit, whatever the error of
	// the projection.
	hitLimit = 1 - 10*projectionAccuracy
	// nearMiss is halfway up the barrier. A target beyond it is likely to be missed
	// after the next step, so the steps must look at it.
	nearMiss = (1 + barrierStart) / 2
	// targetsPerSegment is about how many targets the steps look at on each
	// segment: a few for each of its three unknowns.
	targetsPerSegment = 10
)

// When a descent stops. Most of the time goes into attempts that fail, so these
// empirical limits give up early.
const (
	maxDescents = 8  // for one window, each with the targets that the last missed
	maxSteps    = 40 // in one descent
	maxRetries  = 6  // of one step, each a third as long

	// Each of these is a part of the cost.
	leastPromise = 0.003 // a step that promises less is not tried
	slowFall     = 0.03  // two steps in a row that gain less end the descent
	settledFall  = 0.1   // one that gains less ends it, if all the targets are hit

	// A step also counts as slow if the worst miss is above hopelessMiss, and
	// hopelessSteps more like it would not bring the cost down to 1 a target.
	hopelessMiss  = 1.2
	hopelessSteps = 8
)

// The trust region, after Nocedal and Wright, "Numerical Optimization".
// A step's gain is its fall in cost over what it promised.
const (
	firstRadius  = 1.0 // radians: about as far as a linear model of a turn holds
	widestRadius = 2.0
	goodGain     = 0.6 // the region doubles above this
	poorGain     = 0.2 // and shrinks to a third below this
)

func (r *refiner) steepness() float64 {
	if r.patient {
		return patientSteepness
	}
	return usualSteepness
}

// refine says whether it has made w pass all its targets. If not, w is spoilt.
func (r *refiner) refine(w *window) bool {
	if !r.now.lay(w.segments, turnLimit(len(w.targets))) {
		return false
	}
	r.choose(w)
	for range maxDescents {
		if !r.descend(w) {
			return false
		}
		if r.passes(w) {
			return r.fair(w)
		}
	}
	return false
}

// fair says whether the curve in r.now behaves between the targets of w.
func (r *refiner) fair(w *window) bool {
	if len(w.targets) > 0 && !(r.now.orderly(w.targets) && r.now.onCourse(w.targets, r.courses)) {
		return false
	}
	return !slices.ContainsFunc(r.now.segments, func(l segment) bool { return !r.nearPolyline(&l.Spiral) })
}

// nearPolyline says whether a spiral strays no further than it may.
func (r *refiner) nearPolyline(s *geom.Spiral) bool {
	limit := r.stray * (1 - 2*geom.StrayAccuracy)
	return r.stray == 0 || r.edges.Stray(s, limit) <= limit
}

// polish fits w to all its targets and not only to some, if it then still passes them.
func (r *refiner) polish(w *window) *window {
	if !r.now.lay(w.segments, geom.MaxTurn) {
		return w
	}
	r.chosen = r.chosen[:0]
	for i := range w.targets {
		r.chosen = append(r.chosen, i)
	}
	if better := w.clone(); r.descend(better) && r.passes(better) && r.fair(better) {
		return better
	}
	return w
}

// turnLimit is more than a curve through so many targets has reason to turn:
// half a turn from each to the next, and three turns to spare.
func turnLimit(targets int) float64 { return min(20+3*float64(targets), geom.MaxTurn) }

// choose thins the targets to about targetsPerSegment on each segment of r.now.
func (r *refiner) choose(w *window) {
	r.chosen = r.chosen[:0]
	run, next := 0, 0.0
	for i, m := range w.targets {
		if m.run > run {
			run, next = m.run, 0
		}
		if r.thorough || m.at >= next || m.missed || m.nearCorner || m.hold != sliding {
			r.chosen = append(r.chosen, i)
		}
		if m.at >= next {
			k := r.now.runs[run].first
			for k < r.now.runs[run].last && m.at > r.now.starts[k+1] {
				k++
			}
			next = m.at + w.segments[k].Length/(targetsPerSegment+w.segments[k].Turn())
		}
	}
}

// passes finds the projections of all the targets after a descent, and says whether each
// is hit. The worst of each group that is missed joins the chosen.
func (r *refiner) passes(w *window) bool {
	var missed []int
	next, shift, worst := 0, 0.0, 0.0
	all := true
	for i := range w.targets {
		m := &w.targets[i]
		if next < len(r.chosen) && r.chosen[next] == i {
			moved := r.now.targets[next]
			shift = moved.at - m.at
			if moved.run != m.run || moved.hold != sliding {
				shift = 0
			}
			*m, worst = moved, 0
			next++
			continue
		}
		m.at = max(m.at+shift, 0)
		var f projection
		r.now.project(&f, m)
		miss := f.miss.Norm()
		all = all && miss <= hitLimit
		if miss > max(worst, nearMiss) {
			if worst > 0 {
				missed = missed[:len(missed)-1]
			}
			missed, worst = append(missed, i), miss
		}
	}
	for _, i := range missed {
		w.targets[i].missed = true
	}
	r.chosen = append(r.chosen, missed...)
	slices.Sort(r.chosen)
	return all
}

// descend lowers the cost over the chosen targets, and says whether it hits them.
// The curve must be laid in r.now. It ends up there and in w, and the projections in
// r.now alone.
func (r *refiner) descend(w *window) bool {
	r.now.targets = r.now.targets[:0]
	for _, i := range r.chosen {
		r.now.targets = append(r.now.targets, w.targets[i])
	}
	sys := &r.system
	sys.arrange(w, r.planar)
	r.assess(r.now, w)

	radius := firstRadius
	for slow, steps := 0, 0; steps < maxSteps && slow < 2 && r.ctx.Err() == nil; steps++ {
		sys.linearise(r.now, w.goal, r.steepness())
		before := r.now.cost
		if !r.step(w, &radius) {
			break
		}
		fall := before - r.now.cost
		if !r.thorough && w.goal == nil && r.now.worst <= hitLimit && fall < settledFall*before {
			break
		}
		hopeless := !r.patient && w.goal == nil && r.now.worst > hopelessMiss && hopelessSteps*fall < r.now.cost-float64(len(r.chosen))
		slow++
		if r.thorough || fall > slowFall*before && !hopeless {
			slow = 0
		}
	}
	// The steps laid the curve roughly, and its segments must join exactly.
	hit := r.now.worst <= hitLimit && r.now.lay(r.now.segments, geom.MaxTurn)
	copy(w.segments, r.now.segments)
	return hit
}

// trialAccuracy keeps the error of a trial curve below that of its projections. An
// error in the frame swings all that follows. A goal must be met to rounding.
func (r *refiner) trialAccuracy(w *window) float64 {
	if w.goal != nil {
		return geom.Exact
	}
	length := 0.0
	for _, run := range r.now.runs {
		length += run.length
	}
	const coarsest = 1e-6 // beyond this a step's gain would be mostly error
	return min(max(projectionAccuracy*r.finest/(length*(1+r.now.turn)), geom.Exact), coarsest)
}

// step takes one step that lowers the cost, if there is one worth taking.
func (r *refiner) step(w *window, radius *float64) bool {
	sys, accuracy := &r.system, r.trialAccuracy(w)
	for range maxRetries {
		length, promise := sys.solve(*radius)
		if !(promise > leastPromise*r.now.cost) {
			return false
		}
		gain := math.Inf(-1)
		if r.trial.sketch(sys.apply(r.now.segments), max(turnLimit(len(w.targets)), r.now.turn+1), accuracy) {
			r.trial.targets = append(r.trial.targets[:0], r.now.targets...)
			r.assess(r.trial, w)
			gain = (r.now.cost - r.trial.cost) / promise
		}
		if gain > goodGain {
			*radius = min(max(*radius, 2*length), widestRadius)
		} else if !(gain > poorGain) {
			*radius = length / 3
		}
		if gain > 0 {
			r.now, r.trial = r.trial, r.now
			return true
		}
	}
	return false
}

// assess finds the projections of a state's targets, and its cost.
func (r *refiner) assess(s *state, w *window) {
	s.projections, s.cost, s.worst = slices.Grow(s.projections[:0], len(s.targets))[:len(s.targets)], 0, 0
	for i := range s.segments {
		s.cost += r.system.slots[i].roughness.of(&s.segments[i])
	}
	for i := range s.targets {
		s.project(&s.projections[i], &s.targets[i])
		u := s.projections[i].miss.Norm()
		beyond := max(u-barrierStart, 0)
		s.cost, s.worst = s.cost+u*u+r.steepness()*beyond*beyond, max(s.worst, u)
	}
	if w.goal != nil {
		s.cost += w.goal.cost(&s.layout)
	}
}
