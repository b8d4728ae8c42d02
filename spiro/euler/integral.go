package euler

import (
	"math"

	"github.com/gospiro/gospiro/spiro/internal/hermite"
	"github.com/gospiro/gospiro/spiro/internal/placed"
	"github.com/gospiro/gospiro/spiro/internal/spiral"
)

// SpiroIntegral returns the chord of a polynomial spiral of arc length 1, whose
// middle heads along the real axis. The curvature there is k[0], and k[j] is its
// derivative of order j, for any number of them:
//
//	∫ exp(iθ(s)) ds, s from -1/2 to 1/2,  θ(s) = Σ k[j]·sʲ⁺¹/(j+1)!
//
// This is equation 1.2 of Levien's "Numerical Toolbox". An Euler spiral has two
// parameters, and a segment of a Spiro spline four.
//
// The error is at most accuracy, plus rounding of about 1e-15. An accuracy of zero
// or less asks for the best. If a number is NaN, or the curvature may be over
// 65,536, the error is [ErrNotFinite].
func SpiroIntegral(k []float64, accuracy float64) (complex128, error) {
	if math.IsNaN(accuracy) {
		return 0, hermite.NotFinite("the accuracy, NaN,")
	}
	p := spiral.NewPolynomial(k)
	if bend := p.Bend(); !(bend <= placed.MaxBend) {
		return 0, hermite.NotFinite("the bound on the curvature, %g,", bend)
	}
	return p.Chord(accuracy), nil
}
