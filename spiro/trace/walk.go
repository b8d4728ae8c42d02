package trace

import (
	"math"

	"github.com/gospiro/gospiro/spiro/internal/spiral"
)

// A walk goes along a spiral of length 1, and integrates its position and that
// position's derivatives by the shape.
type walk struct {
	s       float64
	heading complex128
	// integrals[j] is ∫ sʲ/j!·exp(iθ) ds from the start. The first is the
	// position, and i times the others are its derivatives.
	integrals [5]complex128
}

func startWalk(shape spiral.Shape) walk {
	sin, cos := math.Sincos(shape.Angle(-0.5))
	return walk{s: -0.5, heading: complex(cos, sin)}
}

// advance goes on to s in one step of the trapezoid rule with end corrections.
// That is of order four, and needs no sample between two stations.
func (w *walk) advance(shape *spiral.Shape, s float64) {
	sin, cos := math.Sincos(shape.Angle(s))
	a, b, from, to := w.s, s, w.heading, complex(cos, sin)
	half, correction := (b-a)/2, (b-a)*(b-a)/12
	// The weights of a polynomial factor's values and slopes at the two ends.
	valueA, valueB := from*complex(half, correction*shape.Curvature(a)), to*complex(half, -correction*shape.Curvature(b))
	slopeA, slopeB := scaled(from, correction), scaled(to, -correction)
	w.integrals[0] += valueA + valueB
	powerA, powerB := 1.0, 1.0
	for j, inverse := range [4]float64{1, 1.0 / 2, 1.0 / 3, 1.0 / 4} {
		slopes := scaled(slopeA, powerA) + scaled(slopeB, powerB)
		powerA, powerB = powerA*a*inverse, powerB*b*inverse
		w.integrals[j+1] += slopes + scaled(valueA, powerA) + scaled(valueB, powerB)
	}
	w.s, w.heading = s, to
}

func scaled(z complex128, k float64) complex128 { return complex(real(z)*k, imag(z)*k) }

// A sag is how far to the left of a part of a spiral libspiro draws its cubic.
// It reaches 0.26% of the radius on a circle, which is most of a unit on an O.
type sag struct {
	from, to float64
	// even and odd are the factors of t²(1-t)², and of that times t - 1/2.
	even, odd float64
}

// appendSags cuts a part of a spiral as libspiro does. Each cubic is the Hermite
// interpolant by arc length, so its error follows from the spiral's fourth and
// fifth derivatives.
func appendSags(sags []sag, shape spiral.Shape, from, to, length float64) []sag {
	k := shape.Part(from, to)
	if middle := (from + to) / 2; k.Bend() >= 1 {
		return appendSags(appendSags(sags, shape, from, middle, length), shape, middle, to, length)
	}
	size := length * (to - from)
	return append(sags, sag{from, to, size * (k[0]*k[0]*k[0] - k[2]) / 24, size * (6*k[0]*k[0]*k[1] - k[3]) / 120})
}

func sagAt(sags []sag, s float64) float64 {
	for _, g := range sags {
		if g.from <= s && s < g.to {
			t := (s - g.from) / (g.to - g.from)
			return t * t * (1 - t) * (1 - t) * (g.even + g.odd*(t-0.5))
		}
	}
	return 0
}

// snapShare is the share of a contour's size within which libspiro takes the end
// of a cubic for the end of its spiral.
const snapShare = 0.0005

// snapError estimates what libspiro's drawing of a spiral loses by that. It
// matters only in a tight bend, under a fine tolerance.
func snapError(sags []sag, length, snap float64) float64 {
	last := sags[len(sags)-1]
	if size := length * (last.to - last.from); len(sags) > 1 && size < 1.5*snap {
		return size / 2
	}
	return 0
}
