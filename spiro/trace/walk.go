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

// longestStep keeps the position's error near 1e-5 of a calm spiral's length.
// Stations are closer than that wherever the tolerance needs it.
const longestStep = 0.2

// advance goes on to s by the trapezoid rule with end corrections, which is of
// order four and needs no sample between the stations.
func (w *walk) advance(shape *spiral.Shape, s float64) {
	for w.s < s {
		a, b := w.s, min(s, w.s+longestStep)
		sin, cos := math.Sincos(shape.Angle(b))
		from, to := w.heading, complex(cos, sin)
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
		w.s, w.heading = b, to
	}
}

// A sag is how far to the left of a part of a spiral libspiro draws its cubic.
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
	size := sagOn * length * (to - from)
	return append(sags, sag{from, to, size * (k[0]*k[0]*k[0] - k[2]) / 24, size * (6*k[0]*k[0]*k[1] - k[3]) / 120})
}

var sagOn = 1.0

func (g *sag) at(s float64) float64 {
	t := min(max((s-g.from)/(g.to-g.from), 0), 1)
	return t * t * (1 - t) * (1 - t) * (g.even + g.odd*(t-0.5))
}
