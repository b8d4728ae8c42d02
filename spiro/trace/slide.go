package trace

import (
	"math"

	"github.com/gospiro/gospiro/spiro"
)

// How long sliding goes on. The values are empirical: more effort saves about
// 2% of the points in twice the time.
const (
	maxSteps, maxTries = 12, 3
	// The damping is in proportion to the squared norm. It grows after a step
	// that fails, and shrinks after one that succeeds.
	firstDamping, upDamping, downDamping = 1.0, 8, 5
	// A root mean square over nearSquares seldom comes with a largest residual
	// that can get under 1. One under goodSquares needs no more lowering.
	nearSquares, goodSquares = 0.62, 0.3
	// A step that gains less than these shares is the last for its norm.
	squaresStall, eighthsStall = 0.2, 0.01
	// All later steps together seldom gain over hope times the last.
	hope = 2.5
	// The largest residual can fall faster than the norm, so nearFit is aim enough.
	nearFit = 1.05
	// A change of type is tried if the root mean square is under flipSquares and
	// the linear model expects flipGain of it to go.
	flipSquares, flipGain = 0.9, 0.1
)

// settle slides a window's free knots, and changes the type of one if that helps.
// It reports whether the window then fits.
func (t *tracer) settle(w *window) bool {
	fits, size := t.slide(w)
	if fits || size > flipSquares || w.run.onlyG2 {
		return fits
	}
	trial := w.clone()
	if !t.flipBest(trial.narrowed()) {
		return false
	}
	fits, trialSize := t.slide(trial)
	if fits || trialSize < size {
		*w = *trial
	}
	return fits
}

// slide moves a window's free knots until it fits, or plainly will not. It also
// returns the root mean square that it reached on the way.
func (t *tracer) slide(w *window) (fits bool, size float64) {
	if size = t.descend(w.narrowed(), squares); size > nearSquares {
		return false, size
	}
	t.descend(w, eighths)
	return t.now.worst <= 1, size
}

// descend lowers a norm of the residuals by the method of Levenberg and
// Marquardt (Marquardt, 1963), and returns it. It leaves the assessment in t.now.
func (t *tracer) descend(w *window, n norm) float64 {
	t.assess(t.now, w, n)
	if math.IsInf(t.now.worst, 1) {
		return t.now.worst
	}
	t.variables = w.appendVariables(t.variables[:0])
	count := float64(t.now.probes)
	size, damping, trial := n.of(t.now.residuals, count), firstDamping, w.clone()
	for step := 0; step < maxSteps && len(t.variables) > 0; step++ {
		if n == squares && size < goodSquares || n == eighths && t.now.worst <= 1 || !t.differentiate(w) {
			break
		}
		was := size
		for try := 0; try < maxTries && size == was; try++ {
			copy(trial.knots, w.knots)
			expected := t.findStep(w, t.now.residuals, n, count, damping*size*size)
			if n == squares && try == 0 && size-hope*(size-expected) > nearSquares {
				return size
			}
			t.takeStep(trial)
			t.assess(t.next, trial, n)
			if is := n.of(t.next.residuals, count); is < size && !math.IsInf(t.next.worst, 1) {
				copy(w.knots, trial.knots)
				t.now, t.next, size, damping = t.next, t.now, is, damping/downDamping
			} else {
				damping *= upDamping
			}
		}
		if !worthGoingOn(n, size, was-size, t.now.worst) {
			break
		}
	}
	return size
}

// worthGoingOn judges by what the last step gained whether to take another.
func worthGoingOn(n norm, size, gain, worst float64) bool {
	if n == eighths {
		return gain >= eighthsStall*size && worst*(1-hope*gain/size) <= nearFit
	}
	if size < nearSquares {
		return gain >= squaresStall*size
	}
	return size-hope*gain < nearSquares
}

// flipBest changes between G2 and G4 the type of the free knot for which that
// promises most, and reports whether one does. One Jacobian serves for them all.
func (t *tracer) flipBest(w *window) bool {
	t.assess(t.now, w, squares)
	t.variables = w.appendVariables(t.variables[:0])
	if math.IsInf(t.now.worst, 1) || !t.differentiate(w) {
		return false
	}
	flip := func(i int) { w.knots[i].kind = spiro.G2 + spiro.G4 - w.knots[i].kind }
	expect := func(a *assessment) float64 {
		return t.findStep(w, a.residuals, squares, float64(a.probes), firstDamping*goodSquares*goodSquares)
	}
	best, least := -1, (1-flipGain)*expect(t.now)
	for i := w.free.first; i < w.free.end; i++ {
		if !w.knots[i].inner() {
			continue
		}
		flip(i)
		t.assess(t.next, w, squares)
		flip(i)
		if math.IsInf(t.next.worst, 1) {
			continue
		}
		if size := expect(t.next); size < least {
			best, least = i, size
		}
	}
	if best >= 0 {
		flip(best)
	}
	return best >= 0
}
