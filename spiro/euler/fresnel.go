package euler

import (
	"math"

	"github.com/gospiro/gospiro/spiro/plane"
)

//go:generate go run ./internal/fresnelgen -o fresnel_table.go

// Fresnel returns the Fresnel integrals
//
//	C(x) = ∫ cos(πt²/2) dt,  S(x) = ∫ sin(πt²/2) dt,  t from 0 to x
//
// to 3e-16 for any x, and to 5e-16 of their own size near zero. Both tend to ±1/2
// at ±Inf, and NaN gives NaN.
func Fresnel(x float64) (c, s float64) {
	// Beyond this the spiral's radius, 1/πx, is lost in rounding.
	const atLimit = 1e17
	size := math.Abs(x)
	if !(size > 1) {
		square := x * x
		c, s = fresnelHead.at(square * square)
		return c * x, s * square * x
	}
	c, s = 0.5, 0.5
	if size < atLimit {
		tail := fresnelTail(size)
		c, s = c-real(tail), s-imag(tail)
	}
	return math.Copysign(c, x), math.Copysign(s, x)
}

// fresnelTail returns the integral of exp(iπt²/2) from x to infinity, for x over 1.
// That is (g + i·f)·exp(iπx²/2), where the auxiliary functions f and g are smooth
// in 1/x (Abramowitz and Stegun, 1964).
func fresnelTail(x float64) complex128 {
	reciprocal := 1 / x
	return auxiliary(reciprocal).Scale(reciprocal).Complex() * fresnelPhase(x)
}

// auxiliary returns x·g(x) and x·f(x) from 1/x, which is at least 0 and under 1.
func auxiliary(reciprocal float64) plane.Point {
	place := reciprocal * float64(len(fresnelTails))
	i := int(place)
	g, f := fresnelTails[i].at(place - float64(i) - 0.5)
	return plane.Point{X: g, Y: f}
}

// fresnelPhase returns exp(iπx²/2). The phase is x² quarter turns, so whole ones
// can be taken out exactly.
func fresnelPhase(x float64) complex128 {
	// The conversion stops a compiler from fusing the product into what follows.
	square := float64(x * x)
	lost := math.FMA(x, x, -square)
	if square > 1<<52 { // what the product lost may be whole turns too
		square, lost = math.Mod(square, 4)+4+math.Mod(lost, 4), 0
	}
	whole := int64(square + 0.5)
	rest := square - float64(whole) + lost
	cos, sin := quarterTurn.at(rest * rest)
	return complex(cos, sin*rest) * powersOfI[whole&3]
}

var powersOfI = [4]complex128{1, 1i, -1, -1i}

// A polynomialPair is the coefficients of two polynomials, constant terms first.
type polynomialPair [10][2]float64

// at evaluates both. It groups the terms so that few products wait for others, and
// adds the largest last, which rounds least.
func (p *polynomialPair) at(x float64) (first, second float64) {
	x2 := x * x
	x4 := x2 * x2
	first = p[2][0] + p[3][0]*x + x2*(p[4][0]+p[5][0]*x) + x4*(p[6][0]+p[7][0]*x+x2*(p[8][0]+p[9][0]*x))
	second = p[2][1] + p[3][1]*x + x2*(p[4][1]+p[5][1]*x) + x4*(p[6][1]+p[7][1]*x+x2*(p[8][1]+p[9][1]*x))
	return p[0][0] + (p[1][0]*x + x2*first), p[0][1] + (p[1][1]*x + x2*second)
}
