package arclength

import (
	"math"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/gospiro/gospiro/spiro/plane"
)

// A cusp is the curve scale·(u², u³) for u = t - at. Its arc length has a closed form.
type cusp struct{ at, scale float64 }

func (c cusp) Speed(t float64) float64 {
	u := t - c.at
	return c.scale * math.Abs(u) * math.Sqrt(4+9*u*u)
}

func (c cusp) Sample(t float64) plane.Sample {
	u := t - c.at
	return plane.Sample{Point: plane.Point{X: u * u, Y: u * u * u}.Scale(c.scale)}
}

func (c cusp) lengthTo(t float64) float64 {
	fromCusp := func(u float64) float64 { return math.Copysign(math.Pow(4+9*u*u, 1.5)-8, u) / 27 }
	return c.scale * (fromCusp(t-c.at) - fromCusp(-c.at))
}

func TestLengthsAcrossACusp(t *testing.T) {
	for _, c := range []cusp{{-1, 1}, {0, 1}, {0.003, 1}, {0.5, 1e-200}, {0.501, 1e200}, {0.777, 1}, {1, 1}} {
		curve, tolerance := New(c), 1e-13*c.lengthTo(1)
		require.InDelta(t, c.lengthTo(1), curve.Length(), tolerance)
		require.Less(t, len(curve.table), 150)
		for _, at := range []float64{0, 0.002, 0.3, 0.5, 0.7769, 0.777, 0.9, 1} {
			require.InDelta(t, c.lengthTo(at), curve.LengthTo(at), tolerance, c)
			require.Less(t, curve.At(c.lengthTo(at)).Point.Sub(c.Sample(at).Point).Length(), tolerance, c)
		}
		require.Equal(t, []plane.Sample{c.Sample(0), c.Sample(0), c.Sample(1), c.Sample(1)},
			[]plane.Sample{curve.At(-1), curve.At(math.NaN()), curve.At(curve.Length()), curve.At(math.Inf(1))})
	}
}

func TestAbsurdCurvesAreMeasuredAtOnce(t *testing.T) {
	for _, scale := range []float64{0, 1e-315, math.Inf(1), math.NaN()} {
		require.Less(t, len(New(cusp{0.3, scale}).table), 50, scale)
	}
}
