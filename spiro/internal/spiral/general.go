package spiral

import (
	"math"
	"math/cmplx"
)

// A Polynomial is a spiral of any degree, by the coefficients of its direction,
// constant term first. Its variable x runs from -1 to 1 along the spiral.
type Polynomial []float64

// NewPolynomial returns the spiral of arc length 1 whose curvature and its
// derivatives at the middle are k. It heads along the x axis there.
func NewPolynomial(k []float64) Polynomial {
	p, weight := make(Polynomial, len(k)+1), 1.0
	for j, derivative := range k {
		weight /= 2 * float64(j+1)
		p[j+1] = derivative * weight
	}
	// Every weight past degree 160 underflows, so this bounds the work.
	for len(p) > 1 && p[len(p)-1] == 0 {
		p = p[:len(p)-1]
	}
	return p
}

// Bend is [Shape.Bend] for any degree.
func (p Polynomial) Bend() (bend float64) {
	for j, c := range p {
		bend += 2 * float64(j) * math.Abs(c)
	}
	return bend
}

// Limits on a part that is summed by one series.
const (
	// maxTerms bounds the series' length, so that its terms fit on the stack.
	maxTerms = 40
	// maxSwing bounds the direction, in radians. The terms add up to as much as its
	// exponential before they cancel, which would lose digits.
	maxSwing = 2
)

// Chord is [Shape.Chord] for any degree, and its bound on the error is proved. Its
// time grows with Bend, which must be finite.
func (p Polynomial) Chord(accuracy float64) complex128 {
	return p.mean(-math.Log(max(accuracy, 1e-16)))
}

// mean returns the mean of exp(i·p), within exp(-exponent). It halves the spiral
// until a short series will do.
func (p Polynomial) mean(exponent float64) complex128 {
	terms := p.termsFor(exponent)
	if terms <= maxTerms && p.swing(1) <= maxSwing {
		return cmplx.Rect(1, p[0]) * p.series(int(terms))
	}
	return (p.half(-1).mean(exponent) + p.half(1).mean(exponent)) * 0.5
}

// swing bounds |p(x) - p(0)| for complex x up to a radius.
func (p Polynomial) swing(radius float64) (sum float64) {
	for j := len(p) - 1; j > 0; j-- {
		sum = (sum + math.Abs(p[j])) * radius
	}
	return sum
}

// termsFor returns a degree n at which the series errs by under exp(-exponent).
//
// By Cauchy's estimate, the coefficient of xᵐ is at most exp(swing(r))/rᵐ for any
// radius r. If r is 2 or more, those after n add up to at most exp(swing(r))/rⁿ.
func (p Polynomial) termsFor(exponent float64) float64 {
	terms := math.Inf(1)
	for doublings := 1; doublings <= 6; doublings++ {
		terms = min(terms, (p.swing(float64(int(1)<<doublings))+exponent)/(float64(doublings)*math.Ln2))
	}
	return max(math.Ceil(terms), 0)
}

// series returns the mean of the Taylor series of exp(i·(p(x) - p(0))) up to a
// degree. It runs the recurrence that seriesgen writes out for a [Shape].
func (p Polynomial) series(degree int) complex128 {
	var re, im [maxTerms + 1]float64
	re[0] = 1
	var x, y float64
	for n := 1; n <= degree; n++ {
		var sumRe, sumIm float64
		for j := min(n, len(p)-1); j > 0; j-- {
			slope := float64(j) * p[j]
			sumRe, sumIm = sumRe+slope*re[n-j], sumIm+slope*im[n-j]
		}
		share := 1 / float64(n)
		re[n], im[n] = -sumIm*share, sumRe*share
		if n%2 == 0 { // odd powers have a mean of zero
			x, y = x+re[n]/float64(n+1), y+im[n]/float64(n+1)
		}
	}
	return complex(1+x, y)
}

// half returns p((x + side)/2), which is the first half for a side of -1, and the
// second for 1.
func (p Polynomial) half(side float64) Polynomial {
	h, scale := make(Polynomial, len(p)), 1.0
	for j, c := range p {
		h[j], scale = c*scale, scale/2
	}
	// Horner's rule, repeated, moves the origin.
	for low := range len(h) - 1 {
		for j := len(h) - 2; j >= low; j-- {
			h[j] += side * h[j+1]
		}
	}
	return h
}
