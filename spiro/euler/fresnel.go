package euler

import (
	"math"
	"math/cmplx"

	"github.com/gospiro/gospiro/spiro/internal/spiral"
)

// Fresnel returns the Fresnel integrals
//
//	C(x) = ∫ cos(πt²/2) dt,  S(x) = ∫ sin(πt²/2) dt,  t from 0 to x
//
// to about 1e-15, for any x. Both tend to ±1/2 at ±Inf, and NaN gives NaN.
func Fresnel(x float64) (c, s float64) {
	var f complex128
	switch size := math.Abs(x); {
	case math.IsNaN(x):
		return x, x
	case size < 1.5:
		// The integrand is even, so this is half of a spiral with no k0.
		f = complex(size, 0) * spiral.Shape{0, 4 * math.Pi * x * x}.Chord(0)
	case size < 1e17:
		f = 0.5 + 0.5i - fresnelTail(size)
	default:
		f = 0.5 + 0.5i
	}
	return math.Copysign(real(f), x), math.Copysign(imag(f), x)
}

// fresnelTail returns the integral from x to infinity, by the continued fraction
// of the complementary error function, with w = -iπx²:
//
//	x·exp(iπx²/2) / (w+1 - 1·2/(w+5 - 3·4/(w+9 - …)))
func fresnelTail(x float64) complex128 {
	// The conversion stops a compiler from fusing the product into what follows.
	square := float64(x * x)
	depth := 4 + math.Floor(140/square) // for 1e-16
	fraction := complex(4*depth+1, -math.Pi*square)
	for n := depth; n > 0; n-- {
		fraction = complex(4*n-3, -math.Pi*square) - complex((2*n-1)*2*n, 0)/fraction
	}
	// The phase has period 4 in x², and needs the bits that the product lost.
	quarters := math.Mod(square, 4) + math.Mod(math.FMA(x, x, -square), 4)
	return cmplx.Rect(x, math.Pi/2*quarters) / fraction
}
