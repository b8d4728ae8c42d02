package spiro

import (
	"cmp"
	"math"
	"math/bits"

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
		r.relax(whole)
	}
	for j := range run.length {
		ch.segments[ch.wrapped(run.first+j)].K = r.segments[j].K
	}
	for j, k := range r.knots {
		if k != r.asked[j] {
			relaxed = append(relaxed, Relaxation{ch.segments[ch.wrapped(run.first+j)].Index, k.continuity(), ErrNoConvergence})
		}
	}
	return relaxed
}

// copyRun makes the repairer's chain of one run, with nothing beyond its ends.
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
		r.setKnot(0, tangentKnot(r.naturalDirection(0)))
		r.solveOrCut(span{0, whole.length, false})
		r.tighten(0, 0)
	} else {
		r.cut(whole)
	}
	// What failed between fixed tangents may succeed now that those are free.
	for retries := range 4 {
		for i := 0; i < whole.length && r.effort > 0; i++ {
			if r.knots[i] != r.asked[i] {
				r.tighten(i, retries)
			}
		}
	}
}

func (r *repairer) setKnot(i int, k knot) {
	r.knots[i] = k
	if n := len(r.segments); r.closed && i%n == 0 {
		r.knots[0], r.knots[n] = k, k
	}
}

func (r *repairer) solveOrCut(run span) {
	if !r.solveOnce(run) {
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
	r.knots[i] = tangentKnot(r.naturalDirection(i))
	r.solveOrCut(span{run.first, i - run.first, false})
	r.solveOrCut(span{i, end - i, false})
	r.tighten(i, 0)
}

// relaxEnds solves one segment that fails even between tangents. Only a line or
// an anchor at an end of the run can ask so much, so only those give way.
func (r *repairer) relaxEnds(i int) {
	run := span{i, 1, false}
	given := func(at int) bool {
		joint := r.asked[at].arrive
		if at == i {
			joint = r.asked[at].leave
		}
		return !r.closed && (at == 0 && joint == newton.Forward || at == len(r.segments) && joint == newton.Backward)
	}
	strays := func(at int) float64 { return math.Abs(wrap(r.knots[at].direction - r.headings[i])) }
	ends := [2]int{i, i + 1}
	if strays(i+1) > strays(i) {
		ends = [2]int{i + 1, i}
	}
	for _, corner := range [...]bool{false, true} {
		for _, at := range ends {
			if !given(at) {
				continue
			}
			if r.knots[at] = tangentKnot(r.knots[at].direction); corner {
				r.knots[at] = cornerKnot
			}
			if !r.straight(i) && r.solveOnce(run) {
				return
			}
		}
	}
	// Nothing is left but a line.
	r.segments[i].K = [4]float64{}
	for _, at := range ends {
		if r.closed || r.asked[at].leave != newton.Free {
			r.setKnot(at, cornerKnot)
		}
	}
}

// tighten tries to give a relaxed knot back its type, or else G2, and reports
// whether it gained.
func (r *repairer) tighten(i, retries int) bool {
	if r.knots[i] == cornerKnot || !r.closed && i == 0 {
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

// shake gives the guess new tangents at knot i and its neighbours.
func (r *repairer) shake(run span, i int) {
	leave, middle, arrive := r.strayDirection(r.wrapped(i+len(r.segments)-1)), r.strayDirection(i), r.strayDirection(i+1)
	at := r.wrapped(i + len(r.segments) - run.first)
	r.guess[(at+run.length-1)%run.length] = r.roughEuler(r.wrapped(i+len(r.segments)-1), leave, middle)
	r.guess[at] = r.roughEuler(i, middle, arrive)
}

// runThrough returns the run round a knot that does not split, and whether it
// is free of lines.
func (r *repairer) runThrough(i int) (run span, curved bool) {
	n := len(r.segments)
	run = span{first: i}
	for !r.knots[run.first].splits && run.length < n {
		run.first, run.length = r.wrapped(run.first+n-1), run.length+1
	}
	if !r.knots[run.first].splits {
		return span{0, n, true}, true
	}
	for j := i; !r.knots[j].splits; j = r.wrapped(j) + 1 {
		run.length++
	}
	for j := range run.length {
		if r.straight(r.wrapped(run.first + j)) {
			return run, false
		}
	}
	return run, true
}
