package space

import (
	"context"
	"math"
	"slices"
)

// A refiner moves a window's spirals until they pass through its marks, by
// Gauss–Newton steps within a trust region. It holds the buffers for that.
type refiner struct {
	ctx    context.Context
	planar bool
	finest float64 // the least radius of a mark
	// patient keeps a slow descent going, when the alternative is a corner.
	patient bool

	system     system
	now, trial *state
	chosen     []int // the marks that the steps look at
}

// A state is a curve, and how it meets the chosen marks.
type state struct {
	track
	marks []mark
	feet  []foot
	cost  float64
	worst float64 // the greatest miss, in radii
}

const (
	// A miss of u radii costs u², and steepness·(u − brink)² more beyond the
	// brink. So the fit is least squares until a mark is nearly missed.
	brink = 0.8
	// inside is the greatest miss that counts as a hit, for all a foot's error.
	inside = 1 - 10*footAccuracy
	// marksPerLink is about how many marks the steps look at on each link.
	marksPerLink = 10
)

// steepness is greater for a patient refiner: nearer a hard limit, but slower to solve.
func (r *refiner) steepness() float64 {
	if r.patient {
		return 1000
	}
	return 100
}

// refine says whether it has made w pass all its marks. If not, w is spoilt.
func (r *refiner) refine(w *window) bool {
	if !r.now.lay(w.links, turnLimit(len(w.marks))) {
		return false
	}
	r.choose(w)
	for range 8 {
		if !r.descend(w) {
			return false
		}
		if r.passes(w) {
			return r.now.orderly(w.marks)
		}
	}
	return false
}

// polish fits w to all its marks and not only to some, if it then still passes them.
func (r *refiner) polish(w *window) *window {
	if !r.now.lay(w.links, maxTurn) {
		return w
	}
	r.chosen = r.chosen[:0]
	for i := range w.marks {
		r.chosen = append(r.chosen, i)
	}
	if better := w.clone(); r.descend(better) && r.passes(better) && r.now.orderly(better.marks) {
		return better
	}
	return w
}

// turnLimit is more than a curve through so many marks has reason to turn.
func turnLimit(marks int) float64 { return min(20+3*float64(marks), maxTurn) }

// choose thins the marks to about marksPerLink on each link of r.now.
func (r *refiner) choose(w *window) {
	r.chosen = r.chosen[:0]
	run, next := 0, 0.0
	for i, m := range w.marks {
		if m.run > run {
			run, next = m.run, 0
		}
		if m.at >= next || m.hard || m.either || m.pin != unpinned {
			r.chosen = append(r.chosen, i)
		}
		if m.at >= next {
			k := r.now.runs[run].first
			for k < r.now.runs[run].last && m.at > r.now.starts[k+1] {
				k++
			}
			next = m.at + w.links[k].Length/(marksPerLink+w.links[k].turn())
		}
	}
}

// passes finds the feet of all the marks after a descent, and says whether each
// is hit. The worst of each group that is missed joins the chosen.
func (r *refiner) passes(w *window) bool {
	var missed []int
	next, shift, worst := 0, 0.0, 0.0
	all := true
	for i := range w.marks {
		m := &w.marks[i]
		if next < len(r.chosen) && r.chosen[next] == i {
			moved := r.now.marks[next]
			if shift = moved.at - m.at; moved.run != m.run || moved.pin != unpinned {
				shift = 0
			}
			*m, worst = moved, 0
			next++
			continue
		}
		m.at = max(m.at+shift, 0)
		var f foot
		r.now.drop(&f, m)
		miss := f.miss.norm()
		if all = all && miss <= inside; miss > max(worst, (1+brink)/2) {
			if worst > 0 {
				missed = missed[:len(missed)-1]
			}
			missed, worst = append(missed, i), miss
		}
	}
	for _, i := range missed {
		w.marks[i].hard = true
	}
	r.chosen = append(r.chosen, missed...)
	slices.Sort(r.chosen)
	return all
}

// descend lowers the cost over the chosen marks, and says whether it hits them.
// The curve must be laid in r.now. It ends up there and in w, and the feet in
// r.now alone.
func (r *refiner) descend(w *window) bool {
	r.now.marks = r.now.marks[:0]
	for _, i := range r.chosen {
		r.now.marks = append(r.now.marks, w.marks[i])
	}
	sys := &r.system
	sys.arrange(w, r.planar)
	r.assess(r.now, w)

	radius := 1.0
	for slow, steps := 0, 0; steps < 40 && slow < 2 && r.ctx.Err() == nil; steps++ {
		sys.linearise(r.now, w.goal, r.steepness())
		before := r.now.cost
		if !r.step(w, &radius) {
			break
		}
		fall := before - r.now.cost
		if w.goal == nil && r.now.worst <= inside && fall < 0.1*before {
			break
		}
		// Most of the time goes into attempts that fail, so give up on those that
		// would not get there in several more steps like this one.
		hopeless := !r.patient && w.goal == nil && r.now.worst > 1.2 && 8*fall < r.now.cost-float64(len(r.chosen))
		if slow++; fall > 0.03*before && !hopeless {
			slow = 0
		}
	}
	// The steps only sketched the curve, and its links must join exactly.
	hit := r.now.worst <= inside && r.now.lay(r.now.links, maxTurn)
	copy(w.links, r.now.links)
	return hit
}

// trialAccuracy keeps the error of a trial curve below that of its feet. An
// error in the frame swings all that follows. A goal must be met to rounding.
func (r *refiner) trialAccuracy(w *window) float64 {
	if w.goal != nil {
		return exact
	}
	length := 0.0
	for _, run := range r.now.runs {
		length += run.length
	}
	return min(max(footAccuracy*r.finest/(length*(1+r.now.turn)), exact), 1e-6)
}

// step takes one step that lowers the cost, if there is one worth taking.
func (r *refiner) step(w *window, radius *float64) bool {
	sys, accuracy := &r.system, r.trialAccuracy(w)
	for range 6 {
		length, promise := sys.solve(*radius)
		if !(promise > 0.003*r.now.cost) {
			return false
		}
		gain := math.Inf(-1)
		if r.trial.sketch(sys.apply(r.now.links), max(turnLimit(len(w.marks)), r.now.turn+1), accuracy) {
			r.trial.marks = append(r.trial.marks[:0], r.now.marks...)
			r.assess(r.trial, w)
			gain = (r.now.cost - r.trial.cost) / promise
		}
		if gain > 0.6 {
			*radius = min(max(*radius, 2*length), 2)
		} else if !(gain > 0.2) {
			*radius = length / 3
		}
		if gain > 0 {
			r.now, r.trial = r.trial, r.now
			return true
		}
	}
	return false
}

// assess finds the feet of a state's marks, and its cost.
func (r *refiner) assess(s *state, w *window) {
	s.feet, s.cost, s.worst = slices.Grow(s.feet[:0], len(s.marks))[:len(s.marks)], 0, 0
	for i := range s.links {
		s.cost += r.system.slots[i].roughness.of(&s.links[i])
	}
	for i := range s.marks {
		s.drop(&s.feet[i], &s.marks[i])
		u := s.feet[i].miss.norm()
		beyond := max(u-brink, 0)
		s.cost, s.worst = s.cost+u*u+r.steepness()*beyond*beyond, max(s.worst, u)
	}
	if w.goal != nil {
		s.cost += w.goal.cost(&s.track)
	}
}
