package spiro

import (
	"slices"

	"github.com/gospiro/gospiro/spiro/internal/newton"
	"github.com/gospiro/gospiro/spiro/internal/robust"
	"github.com/gospiro/gospiro/spiro/internal/spiral"
	"github.com/gospiro/gospiro/spiro/plane"
)

// Robust mode merges repeated points (repeats.go), takes libspiro's steps, and
// keeps each run that comes out calm (calm.go). Package robust draws the others.

// robustSpace is the part of a workspace that only robust mode uses.
type robustSpace struct {
	// previous holds the shapes of the solution to start from, if there is one.
	previous []spiral.Shape
	merged   chain
	// The runs that need a closer look, and those that are not calm.
	doubtful, troubled []span
	guess              []spiral.Shape
	knots              []robust.Knot
	fader              robust.Solver
}

// directPlan takes libspiro's steps for as long as they can be heading straight
// for a calm solution. What they find after wandering changes from one position
// of a dragged point to the next.
var directPlan = newton.Plan{Steps: 9, GiveUp: 100}

// startFrom remembers the shapes of an earlier solution. One that gave way is no
// guide to an exact one.
func (w *robustSpace) startFrom(p *Spline, closed bool) {
	w.previous = w.previous[:0]
	gaveWay := func(r Relaxation) bool { return r.Cause == ErrNoConvergence }
	if p == nil || p.closed != closed || slices.ContainsFunc(p.relaxed, gaveWay) {
		return
	}
	for i := range p.segments {
		w.previous = append(w.previous, p.segments[i].K)
	}
}

// solveRobustly solves w.chain, and appends the knots that it relaxed.
func (w *workspace) solveRobustly(relaxed []Relaxation) []Relaxation {
	ch := &w.chain
	if len(w.previous) != len(ch.segments) {
		w.previous = w.previous[:0]
	}
	if ch.mayRepeat() {
		w.merged.mergeRepeats(ch, &relaxed, &w.previous)
		ch = &w.merged
	}
	if len(ch.segments) > 0 && !ch.solveAsCircle(false) {
		relaxed = w.solveRuns(ch, relaxed)
	}
	if ch == &w.merged {
		w.chain.takeMerged(ch)
	}
	if len(relaxed) == 0 {
		return relaxed
	}
	return w.chain.settle(relaxed)
}

func (w *workspace) solveRuns(ch *chain, relaxed []Relaxation) []Relaxation {
	w.doubtful, w.troubled = w.doubtful[:0], w.troubled[:0]
	sort := func(run span, result newton.Result) {
		if !result.Converged || result.Kinked {
			w.troubled = append(w.troubled, run)
		} else if !result.Gentle && ch.doubtful(run) {
			w.doubtful = append(w.doubtful, run)
		}
	}
	if len(w.previous) == 0 {
		ch.solve(&w.system, &directPlan, sort)
	} else {
		size := ch.size()
		for run := range ch.runs {
			w.guess = appendWrapped(w.guess[:0], w.previous, run)
			if !w.follow(ch, run) || ch.firstWild(run, size) >= 0 {
				ch.addRun(&w.system, run)
				ch.flush(&w.system, &directPlan, sort)
			}
		}
	}
	if len(w.doubtful)+len(w.troubled) == 0 {
		return relaxed
	}
	size := ch.size()
	for _, run := range w.doubtful {
		if ch.firstWild(run, size) >= 0 || !w.polish(ch, run) {
			w.troubled = append(w.troubled, run)
		}
	}
	for _, run := range w.troubled {
		relaxed = w.fade(ch, run, size, relaxed)
	}
	return relaxed
}

// polish rids a solved run of the error of libspiro's integral, where that is
// enough to leave kinks. It reports whether the run is solved.
func (w *workspace) polish(ch *chain, run span) bool {
	w.guess = w.guess[:0]
	for j := range run.length {
		w.guess = append(w.guess, ch.segments[ch.wrapped(run.first+j)].K)
	}
	rough := func(k spiral.Shape) bool { return k.Bend() >= exactBend }
	return !slices.ContainsFunc(w.guess, rough) || w.follow(ch, run)
}

// follow solves a run exactly from w.guess, and reports whether it converged.
// Its steps are short, so that it stays with the solution nearest the guess.
func (w *workspace) follow(ch *chain, run span) (converged bool) {
	ch.addRun(&w.system, run)
	plan := newton.Plan{Guess: w.guess, Steps: 16, Cap: 4, GiveUp: directPlan.GiveUp, Exact: true}
	ch.flush(&w.system, &plan, func(_ span, result newton.Result) { converged = result.Converged })
	return converged
}

// fade solves a run that is not calm, and appends the knots that gave way.
func (w *workspace) fade(ch *chain, run span, size float64, relaxed []Relaxation) []Relaxation {
	w.knots = ch.describe(w.knots[:0], run, size)
	w.fader.Solve(robust.Run{Knots: w.knots, Cyclic: run.cyclic, Limits: ch.limits(run)})
	for j := range run.length {
		ch.segments[ch.wrapped(run.first+j)].K = w.fader.Shapes[j]
	}
	continuities := [...]Continuity{robust.Position: KeepsPosition, robust.Tangent: KeepsTangent, robust.Curvature: KeepsCurvature}
	for j, kept := range w.fader.Kept {
		if kept != robust.Everything {
			relaxed = append(relaxed, Relaxation{ch.indexOf(run.first + j), continuities[kept], ErrNoConvergence})
		}
	}
	return relaxed
}

// describe fills an empty slice with a run's knots, as package robust takes them.
func (ch *chain) describe(knots []robust.Knot, run span, size float64) []robust.Knot {
	last := ch.wrapped(run.first + run.length - 1)
	heading := ch.segments[last].heading()
	for j := range run.length {
		i := ch.wrapped(run.first + j)
		s, before := &ch.segments[i], heading
		heading = s.heading()
		knots = append(knots, robust.Knot{Joint: ch.knots[i].leave, Turn: plane.Wrap(heading - before), Chord: s.chordLength() / size})
	}
	if run.cyclic {
		return knots
	}
	before, after := ch.directions(run)
	start, end := robust.Knot{Joint: newton.Free, Chord: knots[0].Chord}, robust.Knot{Joint: newton.Free}
	if ch.knots[run.first].leave == newton.Forward {
		start.Joint, start.Anchor = newton.Forward, ch.knots[run.first].splits
		start.Turn = plane.Wrap(before - ch.segments[run.first].heading())
	}
	if ch.knots[last+1].arrive == newton.Backward {
		end.Joint, end.Anchor = newton.Backward, ch.knots[last+1].splits
		end.Turn = plane.Wrap(after - heading)
	}
	knots[0] = start
	return append(knots, end)
}

func appendWrapped[T any](dst, all []T, run span) []T {
	end := run.first + run.length
	return append(append(dst, all[run.first:min(end, len(all))]...), all[:max(0, end-len(all))]...)
}
