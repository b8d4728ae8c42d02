package euler

import (
	"math"
	"math/cmplx"

	"github.com/gospiro/gospiro/spiro/plane"
)

// unitChord returns the vector from start to end of the spiral of length 1 with
// the shape k0, k1, which leaves along the x axis, and its tangent at the end. Its
// time is bounded, however the spiral winds.
func unitChord(k0, k1 float64) (chord, tangent complex128) {
	// Within these limits, which hold every spiral of Fit, the series loses under a
	// digit to cancellation. Beyond them the Fresnel integrals lose none.
	const seriesK0, seriesK1 = 12, 40
	if math.Abs(k0) <= seriesK0 && math.Abs(k1) <= seriesK1 {
		return chordBySeries(k1/8, k0/2)
	}
	if k1 < 0 {
		chord, tangent = chordByEyes(-k0, -k1)
		return cmplx.Conj(chord), cmplx.Conj(tangent)
	}
	return chordByEyes(k0, math.Abs(k1)) // never -0
}

// chordBySeries sums the series of [integral] without its derivatives. The sum is
// the chord as seen from the mean of the end directions, which is at the angle b.
func chordBySeries(a, b float64) (chord, tangent complex128) {
	// This many pairs of terms give 1e-16, by measurement. Most shapes need only the
	// least, and with a branch the loop need not wait for its count.
	pairs := 7
	if math.Abs(a) > 0.6 || math.Abs(b) > 3 {
		pairs += max(int(2.4*math.Abs(a)), int(0.4*math.Abs(b)))
	}
	w, bb := -4*a*a, b*b
	var even, odd, first float64
	g, above := 1.0, 0.0
	for n := float64(4*pairs + 1); n > 0; n -= 4 {
		even, odd, first = g+w*even, above+w*odd, g
		g, above = (n*(n-2)-bb)*g-(n-2)*bb*above, n*g-bb*above
	}
	// The recurrence ends on cos b and sin b, at the same unknown scale as the sum.
	mean := complex(above, b*first)
	rescaled := plane.FromComplex(mean).Scale(1 / (above*above + bb*first*first)).Complex()
	return complex(even, -2*a*odd) * rescaled, mean * rescaled
}

// chordByEyes needs k1 ≥ 0. An Euler spiral winds into a point, its eye, on either
// side of its inflection. The chord runs from the start to the start's eye, over
// to the other eye if the inflection lies between, and from there to the end.
func chordByEyes(k0, k1 float64) (chord, tangent complex128) {
	start, end := k0-k1/2, k0+k1/2
	tangent = cmplx.Rect(1, k0)
	chord = toEye(start, k1) - toEye(end, k1)*tangent
	if start < 0 && end >= 0 {
		inflection := -start * (start / k1) / 2 // the direction there
		chord += (1 + 1i) * cmplx.Rect(math.Sqrt(math.Pi/k1), inflection)
	}
	return chord, tangent
}

// toEye returns the vector from a point of a spiral to the eye on its side of the
// inflection, with the tangent as the x axis. On a circle, that is the centre.
func toEye(curvature, sharpness float64) complex128 {
	size := math.Abs(curvature)
	x := size / (math.SqrtPi * math.Sqrt(sharpness)) // the place on the standard spiral
	var eye plane.Point
	if x > 1 {
		eye = auxiliary(1 / x).Scale(math.Pi / size)
	} else {
		tail := 0.5 + 0.5i - complex(Fresnel(x))
		eye = plane.FromComplex(tail * cmplx.Conj(fresnelPhase(x))).Scale(math.Sqrt(math.Pi / sharpness))
	}
	if curvature < 0 {
		return -eye.Complex()
	}
	return eye.Complex()
}
