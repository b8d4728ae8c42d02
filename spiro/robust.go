package spiro

import (
	"cmp"
	"slices"

	"github.com/gospiro/gospiro/spiro/internal/newton"
	"github.com/gospiro/gospiro/spiro/internal/spiral"
)

// Robust mode first does what libspiro does, and keeps each run that comes out
// sensible (sensible.go). Repeated points are merged (repeats.go). For any other
// run it searches for an exact solution (search.go), and only then relaxes
// knots (relax.go).

// robustSpace is the part of a workspace that only robust mode uses.
type robustSpace struct {
	// The runs that have failed, that are sensibleButLarge, and that are still to be judged.
	troubled, large, doubtful []span
	bounds                    box
	bounded                   bool
	shapes                    []spiral.Shape
	merged                    chain
	repairer                  repairer
}

// solveRobustly solves w.chain, and appends the knots that it relaxed.
func (w *workspace) solveRobustly(relaxed []Relaxation) []Relaxation {
	ch := &w.chain
	if len(w.guess) != len(ch.segments) {
		w.guess, w.wasRelaxed = w.guess[:0], w.wasRelaxed[:0]
	}
	if w.solvePlainly(ch) && len(relaxed) == 0 && len(w.wasRelaxed) == 0 && !ch.nearlyRepeats() {
		return relaxed
	}
	if w.merged.mergeRepeats(ch, &relaxed, &w.guess) {
		if ch = &w.merged; ch.solveAsCircle(false) {
			w.troubled, w.large = w.troubled[:0], w.large[:0]
		} else {
			w.solvePlainly(ch)
		}
	}
	// This is no curve of libspiro's, so all of it must keep within bounds.
	if w.troubled = append(w.troubled, w.large...); len(w.troubled) > 0 {
		r := &w.repairer
		r.system, r.bounds, r.wasRelaxed = &w.system, *w.boundsOf(ch), w.wasRelaxed
		r.share(w.troubled)
		for _, run := range w.troubled {
			relaxed = r.repair(ch, run, w.guess, relaxed)
		}
	}
	if ch == &w.merged {
		w.chain.takeMerged(ch)
	}
	return w.chain.settle(relaxed)
}

// solvePlainly tries the previous solution, then libspiro's steps. It lists the
// runs that are left, and reports whether none is.
func (w *workspace) solvePlainly(ch *chain) bool {
	w.troubled, w.large, w.doubtful, w.bounded = w.troubled[:0], w.large[:0], w.doubtful[:0], false
	sort := func(run span, result newton.Result) {
		if !result.Converged || result.Kinked {
			w.troubled = append(w.troubled, run)
		} else if !result.Tame || run.cyclic && result.Steps > directSteps {
			w.doubtful = append(w.doubtful, run)
		}
	}
	if len(w.guess) == 0 {
		ch.solve(&w.system, sort)
	} else {
		for run := range ch.runs {
			if w.follow(ch, run, appendWrapped(w.shapes[:0], w.guess, run)) != sensible {
				ch.addRun(&w.system, run)
				ch.flush(&w.system, &newton.Libspiro, sort)
			}
		}
	}
	for _, run := range w.doubtful {
		v := ch.judge(run, w.boundsOf(ch))
		if v != runaway && run.cyclic && run.length <= shortCycle && !w.sameFromEveryStart(ch) {
			v = runaway
		}
		if v != runaway && ch.rough(run) && w.follow(ch, run, ch.appendShapes(w.shapes[:0], run)) != sensible {
			v = runaway
		}
		switch v {
		case runaway:
			w.troubled = append(w.troubled, run)
		case sensibleButLarge:
			w.large = append(w.large, run)
		}
	}
	return len(w.troubled) == 0
}

// sameFromEveryStart reports whether libspiro's steps find the solution that a
// cyclic chain holds wherever they cut it. If not, it is no curve to keep to.
func (w *workspace) sameFromEveryStart(ch *chain) bool {
	n, same := len(ch.segments), true
	for first := 1; first < n && same; first++ {
		ch.addRun(&w.system, span{first, n, true})
		w.system.Solve(&newton.Libspiro, func(run *newton.Run, result newton.Result) {
			var k spiral.Shape
			for j := range n {
				w.system.Shape(run, j, &k)
				same = same && result.Converged && distance(k, ch.segments[ch.wrapped(first+j)].K) < 1e-6
			}
		})
	}
	return same
}

// follow solves a run exactly, from shapes that are near a solution.
func (w *workspace) follow(ch *chain, run span, near []spiral.Shape) verdict {
	w.shapes = near
	v := runaway
	ch.addRun(&w.system, run)
	ch.flush(&w.system, warmPlan(near), func(_ span, result newton.Result) {
		if result.Tame {
			v = sensible
		} else if result.Converged {
			v = ch.judge(run, w.boundsOf(ch))
		}
	})
	return v
}

// boundsOf measures the chain only when asked, as a tame contour never does.
func (w *workspace) boundsOf(ch *chain) *box {
	if !w.bounded {
		w.bounds, w.bounded = boundsOf(ch.segments), true
	}
	return &w.bounds
}

func (ch *chain) appendShapes(dst []spiral.Shape, run span) []spiral.Shape {
	for j := range run.length {
		dst = append(dst, ch.segments[ch.wrapped(run.first+j)].K)
	}
	return dst
}

// warmPlan takes short steps, so as to stay on the branch of its guess.
func warmPlan(guess []spiral.Shape) *newton.Plan {
	return &newton.Plan{Guess: guess, Steps: 24, Cap: 4, GiveUp: hopelessBend, Exact: true}
}

func appendWrapped[T any](dst, all []T, run span) []T {
	end := run.first + run.length
	return append(append(dst, all[run.first:min(end, len(all))]...), all[:max(0, end-len(all))]...)
}

// settle sorts the relaxations, keeps the deepest at each point, and marks the
// corners among them in the segments.
func (ch *chain) settle(relaxed []Relaxation) []Relaxation {
	slices.SortFunc(relaxed, func(a, b Relaxation) int { return cmp.Or(a.Index-b.Index, int(a.To)-int(b.To)) })
	relaxed = slices.CompactFunc(relaxed, func(a, b Relaxation) bool { return a.Index == b.Index })
	for _, r := range relaxed {
		if i, found := ch.segmentAt(r.Index); found && r.To == KeepsPosition {
			ch.segments[i].Smooth = false
		}
	}
	return relaxed
}

// segmentAt finds the segment that starts at a point of the contour.
func (ch *chain) segmentAt(index int) (int, bool) {
	return slices.BinarySearchFunc(ch.segments, index, func(s Segment, index int) int { return s.Index - index })
}
