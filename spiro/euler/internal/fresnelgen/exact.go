package main

import "math/big"

// precision is in bits. Interpolating loses about 25 of them.
const precision = 128

func number(x float64) *big.Float { return new(big.Float).SetPrec(precision).SetFloat64(x) }

func add(a, b *big.Float) *big.Float { return new(big.Float).Add(a, b) }
func sub(a, b *big.Float) *big.Float { return new(big.Float).Sub(a, b) }
func mul(a, b *big.Float) *big.Float { return new(big.Float).Mul(a, b) }
func quo(a, b *big.Float) *big.Float { return new(big.Float).Quo(a, b) }

var pi, _ = number(0).SetString("3.14159265358979323846264338327950288419716939937510")

// A pair is the values of two functions, or the two parts of a complex number.
type pair [2]*big.Float

// A function is two functions of one argument, which are approximated together.
type function func(*big.Float) pair

// over returns the complex number x/z.
func over(x *big.Float, z pair) pair {
	scale := quo(x, add(mul(z[0], z[0]), mul(z[1], z[1])))
	return pair{mul(scale, z[0]), mul(new(big.Float).Neg(scale), z[1])}
}

// exponentialSeries takes the Taylor series of exp(iπy/2), with term n divided by
// divisor(n). It returns the real part, and the imaginary part over y, from y² ≤ 1.
func exponentialSeries(square *big.Float, divisor func(n float64) float64) pair {
	const enough = 40 // (π/2)⁴⁰/40! is under 1e-40
	sum, term := pair{number(0), number(0)}, number(1)
	for n := range enough {
		sum[n%2] = add(sum[n%2], quo(term, number(divisor(float64(n)))))
		term = quo(mul(term, pi), number(2*float64(n+1)))
		if n%2 == 1 {
			term.Neg(mul(term, square))
		}
	}
	return sum
}

// quarterTurn returns cos(πr/2) and sin(πr/2)/r from r².
func quarterTurn(square *big.Float) pair {
	return exponentialSeries(square, func(float64) float64 { return 1 })
}

// head returns C(x)/x and S(x)/x³ from x⁴, by integrating the series term by term.
func head(fourth *big.Float) pair {
	return exponentialSeries(fourth, func(n float64) float64 { return 2*n + 1 })
}

// tail returns x·g(x) and x·f(x) for x of 1 or more. It uses the continued fraction
// of the complementary error function, with w = -iπx²:
//
//	g + i·f = x / (w+1 - 1·2/(w+5 - 3·4/(w+9 - …)))
func tail(x *big.Float) pair {
	square := mul(x, x)
	w := new(big.Float).Neg(mul(pi, square))
	// The error is about 1e-16 at a third of this depth, by measurement.
	extra, _ := quo(number(420), square).Int64()
	depth := float64(12 + extra)
	fraction := pair{number(4*depth + 1), w}
	for n := depth; n > 0; n-- {
		rest := over(number((2*n-1)*2*n), fraction)
		fraction = pair{sub(number(4*n-3), rest[0]), sub(w, rest[1])}
	}
	return over(square, fraction)
}
