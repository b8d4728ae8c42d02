package placed

import (
	"math"

	"github.com/gospiro/gospiro/spiro/bezier"
)

// Bounds returns the corners of the smallest box round the spiral. Past maxBend
// the box is merely large enough.
func (s *Spiral) Bounds() (low, high bezier.Point) {
	low, high = point(s.from), point(s.from)
	include := func(z complex128) {
		low.X, low.Y = min(low.X, real(z)), min(low.Y, imag(z))
		high.X, high.Y = max(high.X, real(z)), max(high.Y, imag(z))
	}
	include(s.to)
	if !(s.shape.Bend() <= maxBend) {
		include(s.from + complex(s.Length(), s.Length()))
		include(s.from - complex(s.Length(), s.Length()))
		return low, high
	}
	// The direction, in quarter turns, is a polynomial in the arc length. A
	// coordinate can turn back only where it is a whole number.
	const perRadian = 2 / math.Pi
	k := s.shape
	quarters := quartic{s.Angle(0.5) * perRadian, k[0] * perRadian, k[1] * perRadian / 2, k[2] * perRadian / 6, k[3] * perRadian / 24}
	ends, n := quarters.monotoneStretches()
	for i := range n {
		a, b := quarters.at(ends[i]), quarters.at(ends[i+1])
		for level := math.Ceil(min(a, b)); level < max(a, b); level++ {
			include(s.position(quarters.solve(level, ends[i], ends[i+1]) + 0.5))
		}
	}
	return low, high
}

// A quartic is a polynomial on [-1/2, 1/2], with the constant term first.
type quartic [5]float64

func (q quartic) at(x float64) float64 { return q[0] + x*(q[1]+x*(q[2]+x*(q[3]+x*q[4]))) }

// monotoneStretches cuts the domain into n stretches where q only rises or falls.
func (q quartic) monotoneStretches() (ends [5]float64, n int) {
	ends[0] = -0.5
	if q[2] != 0 || q[3] != 0 || q[4] != 0 {
		slope := quartic{q[1], 2 * q[2], 3 * q[3], 4 * q[4]}
		bends, m := slope.monotoneStretches()
		for i := range m {
			if (slope.at(bends[i]) < 0) != (slope.at(bends[i+1]) < 0) {
				n++
				ends[n] = slope.solve(0, bends[i], bends[i+1])
			}
		}
	}
	ends[n+1] = 0.5
	return ends, n + 1
}

// solve returns where q passes a level between a and b, by bisection.
func (q quartic) solve(level, a, b float64) float64 {
	if q.at(a) > q.at(b) {
		a, b = b, a
	}
	// An extreme's value errs by the square of the error in its place.
	for range 44 {
		if middle := (a + b) / 2; q.at(middle) < level {
			a = middle
		} else {
			b = middle
		}
	}
	return (a + b) / 2
}
