package euler

import "math"

//go:generate go run ./internal/guessgen -o guess.go

// A shape is the spiral whose angle from its chord, for x from -1 to 1, is
//
//	lean + b·x + a·(x² - 1)
//
// The end angles give lean and b at once. Then a must be such that the mean of
// exp(i·angle), which is the chord of a copy of length 1, is real.
type shape struct {
	a, b  float64
	chord float64
	// byA and byB are the derivatives of that mean, to about four digits.
	byA, byB complex128
}

// solve finds the shape from its end angles, each in [-π, π]. The polynomial
// guess is so near that one step of third order nearly always finishes it.
func (s *shape) solve(leave, arrive float64) {
	lean := (leave + arrive) / 2
	s.b = (arrive - leave) / 2
	s.a = lean * guess(s.b*s.b, lean*lean)
	turn := cis(lean)
	// This many pairs of terms give about 1e-14 of the chord, by measurement.
	pairs := 7 + int(2.8*math.Abs(lean)+0.1)
	// The error after a step is about its cube. The accuracy is a share of the chord,
	// so it is hardest to reach on a nearly full circle.
	const maxSteps, accuracy = 5, 1e-13
	for range maxSteps {
		f, byA, halfByAA, byB, scale := integral(s.a, s.b, pairs)
		f, byA, halfByAA = f*turn, byA*turn, halfByAA*turn
		perSlope := 1 / imag(byA)
		step := -imag(f) * perSlope
		step -= step * step * imag(halfByAA) * perSlope
		s.a += step
		s.chord = scale * (real(f) + step*(real(byA)+step*real(halfByAA)))
		s.byA, s.byB = byA*complex(scale, 0), byB*turn*complex(scale, 0)
		if math.Abs(step*step*step) <= accuracy*s.chord {
			return
		}
	}
}

// parameters returns the fields of a [Spiral] of this shape on a given chord.
func (s *shape) parameters(chord float64) (length, k0, k1 float64) {
	return chord / s.chord, 2 * s.b, 8 * s.a
}

// integral returns the mean of exp(i·(b·x + a·(x² - 1))), its first derivative
// by a, half its second, and its derivative by b, all still to be multiplied by
// scale.
//
// This is the spiro integral with k2 = k3 = 0. That case has a series in
// spherical Bessel functions, which needs no subdivision and gives the
// derivatives as well:
//
//	Σ zⁿ·gₙ,  where z = -2ia and gₙ = jₙ(b)/bⁿ
//
// The recurrence gₙ₋₁ = (2n+1)·gₙ - b²·gₙ₊₁ is stable downwards, which is also
// the order of Horner's rule. It starts at an arbitrary scale, which
// b·g₀ = sin b and g₋₁ = cos b then fix. That is Miller's algorithm (Abramowitz
// and Stegun, 1964).
func integral(a, b float64, pairs int) (f, byA, halfByAA, byB complex128, scale float64) {
	// With z = iy, the even and the odd terms are real series in w = z².
	y, w, bb := -2*a, -4*a*a, b*b
	var even, odd series
	var higher float64 // the even series without its first term, over w
	g, above := 1.0, 0.0
	for n := float64(4*pairs + 1); n > 0; n -= 4 { // 2·index + 1
		higher = even.value
		even, odd = even.prepend(g, w), odd.prepend(above, w)
		g, above = (n*(n-2)-bb)*g-(n-2)*bb*above, n*g-bb*above
	}
	f = complex(even.value, y*odd.value)
	byA = complex(4*y*even.slope, -2*odd.value-4*w*odd.slope)
	halfByAA = complex(-4*even.slope-16*w*even.halfBend, -y*(12*odd.slope+16*w*odd.halfBend))
	byB = complex(-b*odd.value, -b*y*higher)
	return f, byA, halfByAA, byB, 1 / math.Sqrt(bb*even.first*even.first+above*above)
}

// A series is a power series at one argument, with its derivative and half its
// second derivative.
type series struct{ value, slope, halfBend, first float64 }

// prepend returns term + w·s, which is one step of Horner's rule.
func (s series) prepend(term, w float64) series {
	return series{term + w*s.value, s.value + w*s.slope, s.slope + w*s.halfBend, term}
}

// cis returns exp(ix) for |x| up to a little over π. It has no branch to
// mispredict, unlike math.Sincos.
func cis(x float64) complex128 {
	x /= 4
	u := x * x
	v := u * u
	// The Taylor series of a quarter of the angle, which is then doubled twice.
	sin := x * (1 - u*(1.0/6) + v*(1.0/120-u*(1.0/5040)+v*(1.0/362880-u*(1.0/39916800)+v*(1.0/6227020800-u*(1.0/1307674368000)))))
	cos := 1 - u*(1.0/2) + v*(1.0/24-u*(1.0/720)+v*(1.0/40320-u*(1.0/3628800)+v*(1.0/479001600-u*(1.0/87178291200)+v*(1.0/20922789888000))))
	half := complex(cos, sin) * complex(cos, sin)
	return half * half
}

// An endCurvature is the curvature at one end of a shape whose chord is 1, and
// its derivatives by the two end angles.
type endCurvature struct{ value, byLeave, byArrive float64 }

func (s *shape) endCurvatures() (start, end endCurvature) {
	// The mean stays real while lean or b moves, which fixes how a follows.
	aByLean, aByB := -s.chord/imag(s.byA), -imag(s.byB)/imag(s.byA)
	chordByLean, chordByB := real(s.byA)*aByLean, real(s.byA)*aByB+real(s.byB)
	at := func(x float64) endCurvature {
		k := 2*s.b + 4*x*s.a
		byLean := 4*x*aByLean*s.chord + k*chordByLean
		byB := (2+4*x*aByB)*s.chord + k*chordByB
		return endCurvature{k * s.chord, (byLean - byB) / 2, (byLean + byB) / 2}
	}
	return at(-1), at(1)
}
