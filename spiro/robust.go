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
	troubled, large []span
	merged          chain
	repairer        repairer
}

// solveRobustly solves w.chain, and appends the knots that it relaxed.
func (w *workspace) solveRobustly(relaxed []Relaxation) []Relaxation {
	ch := &w.chain
	if len(w.guess) != len(ch.segments) {
		w.guess = w.guess[:0]
	}
	if w.solvePlainly(ch) {
		return relaxed
	}
	if w.merged.mergeRepeats(ch, &relaxed, &w.guess) {
		ch = &w.merged
		w.solvePlainly(ch)
	}
	if len(w.troubled) > 0 {
		// This is no curve of libspiro's, so all of it must keep within bounds.
		bounds := boundsOf(ch.segments)
		for _, run := range append(w.troubled, w.large...) {
			relaxed = w.repairer.repair(&w.system, ch, run, bounds, w.guess, relaxed)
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
	w.troubled, w.large = w.troubled[:0], w.large[:0]
	var bounds *box
	judge := func(run *newton.Run, result newton.Result) verdict {
		if !result.Converged {
			return runaway
		}
		if ch.take(&w.system, run); result.Tame {
			return sensible
		}
		if bounds == nil {
			w.repairer.bounds = boundsOf(ch.segments)
			bounds = &w.repairer.bounds
		}
		return ch.judge(spanOf(run), bounds)
	}
	sort := func(run *newton.Run, result newton.Result) {
		switch judge(run, result) {
		case runaway:
			w.troubled = append(w.troubled, spanOf(run))
		case sensibleButLarge:
			w.large = append(w.large, spanOf(run))
		}
	}
	if len(w.guess) == 0 {
		ch.solve(&w.system, sort)
		return len(w.troubled) == 0
	}
	for run := range ch.runs {
		followed := false
		ch.addRun(&w.system, run)
		w.repairer.guess = appendWrapped(w.repairer.guess[:0], w.guess, run)
		w.system.Solve(warmPlan(w.repairer.guess), func(run *newton.Run, result newton.Result) {
			followed = judge(run, result) == sensible
		})
		if !followed {
			ch.addRun(&w.system, run)
			w.system.Solve(&newton.Libspiro, sort)
		}
	}
	return len(w.troubled) == 0
}

// warmPlan takes short steps, so as to stay on the branch of its guess.
func warmPlan(guess []spiral.Shape) *newton.Plan {
	return &newton.Plan{Guess: guess, Steps: 24, Cap: 4, GiveUp: hopelessBend}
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
