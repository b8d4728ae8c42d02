package spiro

import (
	"cmp"
	"math"
	"math/bits"
	"slices"

	"github.com/gospiro/gospiro/spiro/internal/newton"
	"github.com/gospiro/gospiro/spiro/internal/spiral"
)

// repair solves a troubled run of ch, and appends the knots that it relaxed.
func (r *repairer) repair(ch *chain, run span, previous []spiral.Shape, relaxed []Relaxation) []Relaxation {
	if run.cyclic {
		run.first = ch.hardestKnot(0, run.length) // wherever the contour starts
	}
	r.copyRun(ch, run, previous)
	whole := span{0, run.length, run.cyclic}
	r.effort = r.allowance * run.length
	if !r.search(whole) {
		r.effort += relaxEffort * run.length * (1 + bits.Len(uint(run.length/longRun))/2)
		if !r.relaxAsBefore(ch, run) {
			r.relax(whole)
		}
	}
	for j := range run.length {
		ch.segments[ch.wrapped(run.first+j)].K = r.segments[j].K
	}
	for j, k := range r.knots {
		if k != r.asked[j] {
			relaxed = append(relaxed, Relaxation{ch.indexOf(run.first + j), k.continuity(), ErrNoConvergence})
		}
	}
	return relaxed
}

// copyRun makes the repairer's chain of one run. The knots at its ends take
// over the directions of the lines beyond.
func (r *repairer) copyRun(ch *chain, run span, previous []spiral.Shape) {
	r.segments, r.closed, r.random = appendWrapped(r.segments[:0], ch.segments, run), run.cyclic, 0
	r.knots = appendWrapped(r.knots[:0], ch.knots[:len(ch.segments)], run)
	r.knots = append(r.knots, ch.knots[ch.wrapped(run.first+run.length-1)+1])
	if first, last := &r.knots[0], &r.knots[run.length]; !run.cyclic {
		first.direction, last.direction = ch.directions(run)
		first.splits, last.splits = true, true
	}
	r.asked = append(r.asked[:0], r.knots...)
	if r.previous = r.previous[:0]; len(previous) > 0 {
		r.previous = appendWrapped(r.previous, previous, run)
	}
	r.headings, r.lengths = r.headings[:0], r.lengths[:0]
	for i := range r.segments {
		s := &r.segments[i]
		r.headings, r.lengths = append(r.headings, s.heading()), append(r.lengths, math.Hypot(s.chord())/r.bounds.size())
	}
}

// continuity returns what a relaxed knot still keeps.
func (k knot) continuity() Continuity {
	switch {
	case k == cornerKnot:
		return KeepsPosition
	case k.splits:
		return KeepsTangent
	}
	return KeepsCurvature
}

// tangentKnot is a G1 knot: each side is an Euler spiral or an arc there.
func tangentKnot(direction float64) knot { return knot{newton.G2, newton.G2, true, direction} }

// hardestKnot returns the knot with most strain, from first up to end. A tie
// goes by position, which does not depend on where the contour starts.
func (ch *chain) hardestKnot(first, end int) int {
	hardest, most := first, -1.0
	for i := first; i < end; i++ {
		s, p, q := strain(ch.before(i), &ch.segments[i]), ch.segments[i].From, ch.segments[hardest].From
		if cmp.Or(cmp.Compare(s, most), cmp.Compare(p.X, q.X), cmp.Compare(p.Y, q.Y)) > 0 {
			hardest, most = i, s
		}
	}
	return hardest
}

// A run longer than this is cut near its middle, so that time stays n·log n.
const longRun = 40

// relax solves a run that has no exact solution. It cuts it at its hardest
// knots until the parts solve, then joins them again from their solutions. The
// knots that will not join stay relaxed.
func (r *repairer) relax(whole span) {
	if whole.cyclic {
		r.loosen(0)
		r.solveOrCut(span{0, whole.length, false})
		r.tighten(0, 0)
	} else {
		r.cut(whole)
	}
	// What failed between fixed tangents may succeed now that those are free.
	for retries := range 4 {
		r.tightenAll(retries)
	}
}

// relaxAsBefore relaxes the knots that the previous solution did, and reports
// whether the run then follows it. Choosing afresh would make a dragged curve
// flicker between one set of knots and another.
func (r *repairer) relaxAsBefore(ch *chain, run span) bool {
	for j, asked := range r.asked {
		at, was := slices.BinarySearchFunc(r.wasRelaxed, ch.indexOf(run.first+j), func(k Relaxation, index int) int { return k.Index - index })
		if !was || asked == cornerKnot {
			continue
		}
		switch to := r.wasRelaxed[at].To; {
		case to == KeepsPosition:
			r.setKnot(j, cornerKnot)
		case to == KeepsTangent && asked.splits:
			r.setKnot(j, tangentKnot(asked.direction))
		case to == KeepsTangent:
			r.setKnot(j, tangentKnot(r.naturalDirection(j)))
		case asked.leave == newton.G4:
			r.setKnot(j, *knotTypes[G2])
		}
	}
	if slices.Equal(r.knots, r.asked) {
		return false
	}
	for i := range r.segments {
		r.segments[i].K = [4]float64{}
	}
	for part := range r.runs {
		r.cost, r.guess = math.Inf(1), appendWrapped(r.guess[:0], r.previous, part)
		if !r.try(part, warmPlan(r.guess)) {
			copy(r.knots, r.asked)
			return false
		}
	}
	r.tightenAll(0)
	return true
}

func (r *repairer) tightenAll(retries int) {
	for i := 0; i < len(r.segments) && r.effort > 0; i++ {
		if r.knots[i] != r.asked[i] {
			r.tighten(i, retries)
		}
	}
}

func (r *repairer) setKnot(i int, k knot) {
	r.knots[i] = k
	if n := len(r.segments); r.closed && i%n == 0 {
		r.knots[0], r.knots[n] = k, k
	}
}

// A one-way knot marks where a line meets a curve. If one fails at a turn this
// sharp, a corner was meant, and a tangent would make the line bulge.
const cornerTurn = math.Pi / 3

func (k knot) oneWay() bool { return k.arrive == k.leave && k.leave > newton.G2 }

// loosen makes a knot split its run.
func (r *repairer) loosen(i int) {
	turn := wrap(r.headings[i] - r.headings[r.wrapped(i+len(r.segments)-1)])
	if r.knots[i].oneWay() && math.Abs(turn) > cornerTurn {
		r.setKnot(i, cornerKnot)
	} else {
		r.setKnot(i, tangentKnot(r.naturalDirection(i)))
	}
}

func (r *repairer) solveOrCut(run span) {
	// A new corner may have made a line of the segment at either end.
	if r.straight(run.first) {
		r.segments[run.first].K = [4]float64{}
		run.first, run.length = run.first+1, run.length-1
	}
	if last := run.first + run.length - 1; run.length > 0 && r.straight(last) {
		r.segments[last].K = [4]float64{}
		run.length--
	}
	if run.length > 0 && !r.solveOnce(run) {
		r.cut(run)
	}
}

// solveOnce makes one attempt at a run, and one more after an edit.
func (r *repairer) solveOnce(run span) bool {
	r.cost = math.Inf(1)
	if len(r.previous) > 0 && r.try(run, warmPlan(r.previous[run.first:][:run.length])) {
		return true
	}
	return r.try(run, &newton.Plan{Steps: 12, Cap: 8, GiveUp: hopelessBend, Exact: true})
}

func (r *repairer) cut(run span) {
	if run.length == 1 {
		r.relaxEnds(run.first)
		return
	}
	margin := 1
	if run.length > longRun || r.effort < 0 {
		margin = (run.length + 2) / 3
	}
	end := run.first + run.length
	i := r.hardestKnot(run.first+margin, end-margin+1)
	r.loosen(i)
	r.solveOrCut(span{run.first, i - run.first, false})
	r.solveOrCut(span{i, end - i, false})
	r.tighten(i, 0)
}

// relaxEnds solves a lone segment that has failed. Between natural tangents none
// does, so a line or an anchor asks too much of it, and has to give way.
func (r *repairer) relaxEnds(i int) {
	run := span{i, 1, false}
	type end struct {
		knot      int
		direction float64
		given     bool
	}
	before, after := r.directions(run)
	ends := [2]end{{i, before, r.knots[i].leave == newton.Forward}, {i + 1, after, r.knots[i+1].arrive == newton.Backward}}
	stray := func(e end) float64 { return math.Abs(wrap(e.direction - r.headings[i])) }
	if stray(ends[1]) > stray(ends[0]) {
		ends[0], ends[1] = ends[1], ends[0]
	}
	for _, toCorner := range [...]bool{false, true} {
		for _, e := range ends {
			if !e.given || r.knots[e.knot] == cornerKnot {
				continue
			}
			if toCorner || r.knots[e.knot].oneWay() && stray(e) > cornerTurn {
				r.setKnot(e.knot, cornerKnot)
			} else {
				r.setKnot(e.knot, tangentKnot(e.direction))
			}
			if !r.straight(i) && r.solveOnce(run) {
				return
			}
		}
	}
	r.segments[i].K = [4]float64{}
	if !r.straight(i) {
		r.setKnot(i, cornerKnot)
		r.setKnot(i+1, cornerKnot)
	}
}

// tighten tries to give a relaxed knot back its type, or else G2, and reports
// whether it gained.
func (r *repairer) tighten(i, retries int) bool {
	if !r.closed && i == 0 {
		return false
	}
	return r.tryKnot(i, r.asked[i], retries) ||
		r.knots[i].splits && r.asked[i].leave == newton.G4 && r.tryKnot(i, *knotTypes[G2], retries)
}

// tryKnot changes a knot if the run through it then solves.
func (r *repairer) tryKnot(i int, k knot, retries int) bool {
	old := r.knots[i]
	r.setKnot(i, k)
	run, curved := r.runThrough(i)
	r.cost = math.Inf(1)
	for attempt := 0; attempt <= retries && curved && r.effort > 0; attempt++ {
		r.guess = r.appendShapes(r.guess[:0], run)
		if attempt > 0 {
			r.shake(run, i)
		}
		if r.try(run, &newton.Plan{Guess: r.guess, Steps: 12, Cap: 12, GiveUp: hopelessBend, Exact: true}) {
			return true
		}
	}
	r.setKnot(i, old)
	return false
}

// runThrough returns the run round a knot that does not split, and whether both
// its segments are curved.
func (r *repairer) runThrough(i int) (run span, curved bool) {
	n := len(r.segments)
	joins := func(knot int) bool {
		return !r.knots[knot].splits && !r.straight(r.wrapped(knot)) && !r.straight(r.wrapped(knot+n-1)%n)
	}
	for run.first = i; joins(run.first); run.length++ {
		if run.length == n {
			return span{0, n, true}, true
		}
		run.first = r.wrapped(run.first + n - 1)
	}
	for j := i; joins(j); j = r.wrapped(j) + 1 {
		run.length++
	}
	return run, run.length > 0
}
