package euler_test

import (
	"math"
	"math/cmplx"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/gospiro/gospiro/spiro/bezier"
	"github.com/gospiro/gospiro/spiro/euler"
	"github.com/gospiro/gospiro/spiro/plane"
)

// The shapes run from nearly straight to fifty turns, and include circles, spirals
// that are nearly so, and spirals that start on their inflection.
func TestNewSpiralMatchesQuadrature(t *testing.T) {
	r := rand.New(rand.NewPCG(8, 5))
	size := func() float64 {
		return []float64{0, 1e-9, 0.1, 3, 10, 30, 100}[r.IntN(7)] * r.NormFloat64()
	}
	var worst float64
	for range sized(600) {
		length, k, growth := math.Exp(r.NormFloat64()), size(), size()
		start := sample(pose(0, 0, 7*r.Float64()), k/length)
		s, err := euler.NewSpiral(start, growth/length/length, length)
		require.NoError(t, err)
		angle := func(t float64) float64 { return start.Angle + k*t + growth*t*t/2 }
		const steps = 16
		var want complex128
		for i := 1.0; i <= steps; i++ {
			share := i / steps
			want += complex(length, 0) * integrate(angle, share-1.0/steps, share)
			got := s.At(share * length)
			worst = max(worst, cmplx.Abs(got.Point.Complex()-want)/length)
			require.InDelta(t, 0, math.Remainder(got.Angle-angle(share), 2*math.Pi), 1e-12)
			require.InDelta(t, k+growth*share, got.Curvature*length, 1e-12)
		}
	}
	t.Logf("worst miss %.2g of the length", worst)
	require.Less(t, worst, 1e-14)
}

func TestAFullCircleKeepsItsDirection(t *testing.T) {
	s, err := euler.NewSpiral(sample(pose(1, 0, math.Pi/2), 1), 0, 2*math.Pi)
	require.NoError(t, err)
	s.To = s.From
	box := plane.Bounds(s.ByLength())
	require.InDeltaSlice(t, []float64{-1, -1, 1, 1}, []float64{box.Low.X, box.Low.Y, box.High.X, box.High.Y}, 1e-14)
	path, err := s.Path(bezier.Options{Tolerance: 1e-6})
	require.NoError(t, err)
	require.InDelta(t, 2*math.Pi, path.ByLength().Length(), 1e-5)
}

func TestNewSpiralRefusesBadNumbers(t *testing.T) {
	for _, length := range []float64{0, -1} {
		_, err := euler.NewSpiral(euler.Sample{}, 1, length)
		require.ErrorIs(t, err, euler.ErrLength)
	}
	for _, bad := range []float64{math.NaN(), math.Inf(1)} {
		for i := range 6 {
			v := [6]float64{1, 1, 1, 1, 1, 1}
			v[i] = bad
			_, err := euler.NewSpiral(sample(pose(v[0], v[1], v[2]), v[3]), v[4], v[5])
			require.ErrorIs(t, err, euler.ErrNotFinite, v)
		}
	}
	_, err := euler.NewSpiral(euler.Sample{}, 1, 1e200)
	require.ErrorIs(t, err, euler.ErrNotFinite)
}

// Each spiral of Fit shows that its end is within reach of its start.
func TestFitToPointFindsTheShortest(t *testing.T) {
	for _, c := range randomPoses(rand.New(rand.NewPCG(9, 5)), sized(2000), math.Pi) {
		known, err := euler.Fit(c[0], c[1])
		require.NoError(t, err)
		start := known.At(0)
		s, err := euler.FitToPoint(start, known.To)
		require.NoError(t, err, c)
		require.LessOrEqual(t, s.Length, known.Length*(1+1e-7), c)
		require.InDelta(t, start.Curvature, s.At(0).Curvature, 1e-12)
		end, _ := drive(s, start.Angle)(1)
		require.Less(t, cmplx.Abs(end-known.To.Complex()), 1e-12)
	}
}

func TestFitToPointGivesLinesAndArcs(t *testing.T) {
	line, err := euler.FitToPoint(euler.Sample{}, plane.Point{X: 5})
	require.NoError(t, err)
	require.InDeltaSlice(t, []float64{5, 0, 0}, []float64{line.Length, line.K0, line.K1}, 1e-15)
	arc, err := euler.FitToPoint(euler.Sample{Curvature: 0.5}, plane.Point{X: 2, Y: 2})
	require.NoError(t, err)
	require.InDeltaSlice(t, []float64{math.Pi, math.Pi / 2, 0}, []float64{arc.Length, arc.K0, arc.K1}, 1e-13)
}

func TestFitToAPointBehind(t *testing.T) {
	for _, curvature := range []float64{-2, 2} {
		s, err := euler.FitToPoint(euler.Sample{Curvature: curvature}, plane.Point{X: -1})
		require.NoError(t, err)
		require.InDelta(t, curvature, s.At(0).Curvature, 1e-12)
	}
	// Only an endless circle starts straight and comes back from behind.
	for _, curvature := range []float64{0, 1e-9, -1e-9} {
		_, err := euler.FitToPoint(euler.Sample{Curvature: curvature}, plane.Point{X: -1})
		require.ErrorIs(t, err, euler.ErrOutOfReach)
	}
}

func TestFitToPointRefuses(t *testing.T) {
	_, err := euler.FitToPoint(euler.Sample{Curvature: 1}, plane.Point{X: 10})
	require.ErrorIs(t, err, euler.ErrOutOfReach)
	require.ErrorContains(t, err, "the curvature is 1, and must be between -0.2845 and 0.2845")
	_, err = euler.FitToPoint(euler.Sample{}, plane.Point{})
	require.ErrorIs(t, err, euler.ErrCoincident)
	for _, bad := range []euler.Sample{{Angle: math.NaN()}, {Curvature: math.Inf(1)}, {Point: plane.Point{Y: math.NaN()}}} {
		_, err = euler.FitToPoint(bad, plane.Point{X: 1})
		require.ErrorIs(t, err, euler.ErrNotFinite)
	}
}
