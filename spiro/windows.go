package spiro

import (
	"github.com/gospiro/gospiro/spiro/internal/newton"
	"github.com/gospiro/gospiro/spiro/internal/spiral"
)

// A knot's influence falls by 0.43 a segment, so a long run can be solved in
// windows that overlap. Each stays in the cache, and takes only the steps that
// it needs itself.
const (
	windowLength = 512
	windowMargin = 32
	// Two windows agree if the difference of their shapes bends by less than this.
	windowAgreement = 1e-7
)

// solveInWindows solves a long run. That has not converged if a window fails,
// or disagrees with its neighbour.
func (ch *chain) solveInWindows(system *newton.System, plan *newton.Plan, run span) newton.Result {
	ok := true
	n := len(ch.segments)
	for from := 0; from < run.length && ok; from += windowLength {
		to := min(from+windowLength, run.length)
		before, after := windowMargin, windowMargin
		if !run.cyclic {
			before, after = min(before, from), min(after, run.length-to)
		}
		ch.addRun(system, span{first: (run.first + from - before + n) % n, length: before + to - from + after})
		system.Solve(plan, func(window *newton.Run, result newton.Result) {
			agrees := func(j int) bool {
				var k spiral.Shape
				system.Shape(window, j, &k)
				other := &ch.segments[ch.wrapped(window.First+j)].K
				return spiral.Bend(k[0]-other[0], k[1]-other[1], k[2]-other[2], k[3]-other[3]) < windowAgreement
			}
			end := before + to - from
			ok = result.Converged && (from == 0 || agrees(before-1)) && (!run.cyclic || to < run.length || agrees(end))
			if ok {
				ch.take(system, window, before, end)
			}
		})
	}
	return newton.Result{Converged: ok}
}
