package euler

import (
	"math"

	"github.com/gospiro/gospiro/spiro/bezier"
)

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
	sin, cos := math.Sincos(lean)
	for range 5 {
		f, byA, halfByAA, byB := integral(s.a, s.b, complex(cos, sin))
		perSlope := 1 / imag(byA)
		step := -imag(f) * perSlope
		step -= step * step * imag(halfByAA) * perSlope
		s.a += step
		s.chord = real(f) + step*(real(byA)+step*real(halfByAA))
		s.byA, s.byB = byA, byB
		if math.Abs(step*step*step) <= 1e-13*s.chord {
			return
		}
	}
}

func (s *shape) between(from, to bezier.Point, chord float64) Spiral {
	return Spiral{From: from, To: to, Length: chord / s.chord, K0: 2 * s.b, K1: 8 * s.a}
}

// integral returns turn times the mean of exp(i·(b·x + a·(x² - 1))), its first
// derivative by a, half its second, and its derivative by b.
//
// This is the spiro integral with k2 = k3 = 0. That case has a series in
// spherical Bessel functions, which needs no subdivision and gives the
// derivatives as well:
//
//	Σ zⁿ·gₙ,  where z = -2ia and gₙ = jₙ(b)/bⁿ
//
// The recurrence gₙ₋₁ = (2n+1)·gₙ - b²·gₙ₊₁ is stable downwards, which is also
// the order of Horner's rule. It starts at an arbitrary scale, which
// b·g₀ = sin b and g₋₁ = cos b then fix.
func integral(a, b float64, turn complex128) (f, byA, halfByAA, byB complex128) {
	y, bb := -2*a, b*b
	// horner returns sum·z + term.
	horner := func(sum, term complex128) complex128 {
		return complex(real(term)-y*imag(sum), imag(term)+y*real(sum))
	}
	terms := 11 + int(4.5*math.Abs(a)+math.Abs(b)) // for 1e-15
	var tail, first, second complex128
	g, above := 1.0, 0.0
	for odd := float64(2*terms + 1); odd > 1; odd -= 2 {
		second, first = horner(second, first), horner(first, tail)
		tail = complex(g-y*imag(tail), y*real(tail))
		g, above = odd*g-bb*above, g
	}
	second, first = horner(second, first), horner(first, tail)

	cos := g - bb*above
	scale := 1 / math.Sqrt(bb*g*g+cos*cos)
	f, first, second, tail = horner(tail, complex(g, 0))*turn, first*turn, second*turn, tail*turn
	times := func(k float64, z complex128) complex128 { return complex(k*real(z), k*imag(z)) }
	return times(scale, f), times(2*scale, complex(imag(first), -real(first))), times(-4*scale, second), times(-b*scale, tail)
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
