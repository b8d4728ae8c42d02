package trace

import (
	"math"
	"slices"

	"github.com/gospiro/gospiro/spiro"
	"github.com/gospiro/gospiro/spiro/internal/root"
)

// How a run gets its first knots. The values are empirical.
const (
	// seedTurn is the most that a run turns between two of its first knots.
	seedTurn = 100 * degree
	// From a misfit of roughMisfit down, sliding is worth more than halving.
	roughMisfit = 12.0
	// Halving ends after maxHalvings rounds, and growing after maxRounds.
	maxHalvings, maxRounds = 60, 14
	// From round firstEased on, style gives way by easeFactor wherever it is tight.
	firstEased, easeFactor, tightStyle = 3, 1.5, 0.8
	// The halves of a segment with more crowding than roomy would be crowded.
	roomy = 0.3
)

// fit gives a run its knots. If none fit, it leaves the last that it tried.
func (t *tracer) fit(r *run) {
	r.seed()
	t.halve(r, roughMisfit)
	if !t.grow(r) && !t.fitPlainly(r) {
		return
	}
	fitting := slices.Clone(r.knots)
	t.prune(r)
	t.pin(r)
	// A change can spoil the fit a little beyond its window.
	if !t.grow(r) && (!t.halve(r, 1) || len(r.knots) > len(fitting)) {
		r.knots = fitting
	}
}

// fitPlainly fits a run by halving alone, which is wasteful but cannot go
// astray. The limits of style become whatever that needs.
func (t *tracer) fitPlainly(r *run) bool {
	r.seed()
	if !t.halve(r, 1) {
		return false
	}
	for i, s := range t.now.segments {
		from, to := r.knots[i].at, r.whole().knot(i+1).at
		r.ease(from, to, max(s.style()/tightStyle, 1))
	}
	return true
}

// seed spreads over a run the fewest knots that can be calm.
func (r *run) seed() {
	from, to := r.ends[0].node.at, r.ends[1].node.at
	segments := int(math.Ceil(r.turning(from, to).total() / seedTurn))
	if r.loop {
		segments = max(segments, r.fewest)
		if len(r.extrema) > 0 {
			from, to = from+r.extrema[0].at, to+r.extrema[0].at
		}
		r.knots = []knot{r.place(spiro.G2, from, 0)}
	} else {
		segments = max(segments, r.fewest-1)
		r.knots = []knot{r.endKnot(0)}
	}
	for i := 1; i < segments; i++ {
		r.knots = append(r.knots, r.place(spiro.G2, r.divide(from, to, float64(i)/float64(segments)), 0))
	}
	if !r.loop {
		r.knots = append(r.knots, r.endKnot(1))
	}
}

// divide returns the arc length at a share of the way between two others. The
// way is measured by turning, and by length with half that weight.
func (g *guide) divide(from, to, share float64) float64 {
	const leastTurn = 0.1 // so that length decides on a flat stretch
	total := g.turning(from, to).total()
	perLength := (total/2 + leastTurn) / (to - from)
	goal := share * (total + perLength*(to-from))
	at, found := root.Bisect(func(at float64) float64 { return g.turning(from, at).total() + perLength*(at-from) - goal }, from, to)
	if !found {
		return from // the two are as good as equal
	}
	return at
}

// peaks returns the segments whose fault is over a limit, and is the largest of
// those that sliding would reach from there.
func (a *assessment) peaks(limit float64, fault func(*assessedSegment) float64) (found []int) {
	for i := range a.segments {
		own, others := fault(&a.segments[i]), near(i, freeReach, len(a.segments))
		peak := !(own <= limit)
		for j := others.first; peak && j < others.end; j++ {
			peak = !(own < fault(&a.segments[j]))
		}
		if peak {
			found = append(found, i)
		}
	}
	return found
}

// halve splits the worst segments until no misfit is over a limit, and reports
// whether it got there. It leaves the assessment in t.now.
func (t *tracer) halve(r *run, limit float64) bool {
	for round := 0; round < maxHalvings && len(r.knots) <= 2*len(r.cells)+r.fewest; round++ {
		all := r.whole()
		t.assess(t.now, all, eighths)
		worst := t.now.peaks(limit, func(s *assessedSegment) float64 { return s.misfit })
		if len(worst) == 0 {
			return !math.IsInf(t.now.worst, 1)
		}
		r.knots = make([]knot, 0, len(all.knots)+len(worst))
		for i, k := range all.knots {
			r.knots = append(r.knots, k)
			if len(worst) > 0 && worst[0] == i {
				r.knots, worst = append(r.knots, all.middle(i)), worst[1:]
			}
		}
	}
	return false
}

// grow mends a run's worst places, round by round, and reports whether it then fits.
func (t *tracer) grow(r *run) bool {
	for round := 0; ; round++ {
		all := r.whole()
		t.assess(t.now, all, eighths)
		if t.now.worst <= 1 || round == maxRounds {
			return t.now.worst <= 1
		}
		// Mending renumbers the knots, so the places are kept as arc lengths.
		var places []float64
		for _, i := range t.now.peaks(1, (*assessedSegment).fault) {
			places = append(places, all.knots[i].at+all.gap(i)/2)
		}
		for _, at := range places {
			i, _ := r.nearest(at)
			t.mend(r.around(i), round)
		}
	}
}

// mend works on the worst segment beside a window's free knots. The first round
// only slides them. Later ones add a knot, and then ease the style too.
func (t *tracer) mend(w *window, round int) {
	t.assess(t.now, w, eighths)
	worst, s := -1, assessedSegment{misfit: 1}
	for i := w.free.first; i < min(w.free.end, w.measured.end); i++ {
		w.knots[i].pinned = false
		if other := t.now.segments[i-w.measured.first]; other.fault() > s.fault() {
			worst, s = i, other
		}
	}
	if worst < 0 {
		return
	}
	if round >= firstEased && s.style() > tightStyle {
		w.run.ease(w.knots[worst].at, w.knot(worst+1).at, easeFactor)
	}
	if round > 0 && s.crowding < roomy || round > firstEased && s.misfit > 1 {
		w.knots = slices.Insert(w.knots, worst+1, w.middle(worst))
		w.centre(worst + 1)
	}
	t.settle(w)
	w.commit()
}
