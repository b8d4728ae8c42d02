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
)

// solveInWindows solves a long run. It reports false if a window fails or
// disagrees with its neighbour, and the run must then be solved whole.
func (ch *chain) solveInWindows(system *newton.System, run span) (all newton.Result, ok bool) {
	all, ok = newton.Result{Converged: true, Tame: true}, true
	n := len(ch.segments)
	for from := 0; from < run.length && ok; from += windowLength {
		to := min(from+windowLength, run.length)
		before, after := windowMargin, windowMargin
		if !run.cyclic {
			before, after = min(before, from), min(after, run.length-to)
		}
		ch.addRun(system, span{first: (run.first + from - before + n) % n, length: before + to - from + after})
		system.Solve(&newton.Libspiro, func(window *newton.Run, result newton.Result) {
			agrees := func(j int) bool {
				var k spiral.Shape
				system.Shape(window, j, &k)
				return distance(k, ch.segments[ch.wrapped(window.First+j)].K) < 1e-15
			}
			end := before + to - from
			ok = result.Converged && (from == 0 || agrees(before-1)) && (!run.cyclic || to < run.length || agrees(end))
			all.Tame, all.Steps = all.Tame && result.Tame, max(all.Steps, result.Steps)
			if ok {
				ch.take(system, window, before, end)
			}
		})
	}
	return all, ok
}
