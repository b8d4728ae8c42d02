package spiro_test

import (
	"math"
	"math/cmplx"
	"math/rand/v2"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gospiro/gospiro/spiro"
	"github.com/gospiro/gospiro/spiro/bezier"
	"github.com/gospiro/gospiro/spiro/internal/testkit"
)

func TestQueriesOnACircle(t *testing.T) {
	s := solved(t, "c 30 40 c -40 30 c -30 -40 c 40 -30")
	require.InDelta(t, 100*math.Pi, s.Length(), 1e-6)
	low, high := s.Bounds()
	require.InDeltaSlice(t, []float64{-50, -50, 50, 50}, []float64{low.X, low.Y, high.X, high.Y}, 1e-6)
	for length := -400.0; length < 800; length += 37 {
		got, radial := s.At(length), cmplx.Rect(1, length/50)*(0.6+0.8i)
		require.Less(t, cmplx.Abs(got.Point.Complex()-50*radial), 1e-6)
		require.InDelta(t, cmplx.Phase(1i*radial), got.Angle, 1e-7)
		require.InDelta(t, 0.02, got.Curvature, 1e-8)
	}
}

func TestAtOnKnotsAndBeyondTheEnds(t *testing.T) {
	s := solved(t, "{ 0 0 v 3 0 v 3 0 v 3 4 } 3 4")
	require.Equal(t, 7.0, s.Length())
	start, end := spiro.Sample{}, spiro.Sample{Point: bezier.Point{X: 3, Y: 4}, Angle: math.Pi / 2}
	require.Equal(t, spiro.Sample{Point: bezier.Point{X: 3}, Angle: math.Pi / 2}, s.At(3))
	for _, length := range []float64{0, -1, math.Inf(-1), math.NaN()} {
		require.Equal(t, start, s.At(length))
	}
	for _, length := range []float64{7, 8, math.Inf(1)} {
		require.Equal(t, end, s.At(length))
	}
	require.Equal(t, start, solved(t, "v 0 0 v 3 0 v 3 4").At(math.Inf(1)))
}

func TestQueriesOnAPoint(t *testing.T) {
	p := bezier.Point{X: 3, Y: 4}
	for _, s := range []*spiro.Spline{spiro.NewSpline(p, nil, false), spiro.NewSpline(p, []spiro.Segment{{From: p, To: p}}, true)} {
		low, high := s.Bounds()
		require.Equal(t, []any{0.0, p, p, spiro.Sample{Point: p}}, []any{s.Length(), low, high, s.At(1)})
	}
}

// Walking in small steps must reproduce the length, the box, the angle and the curvature.
func TestQueriesAgreeWithAWalk(t *testing.T) {
	r := rand.New(rand.NewPCG(6, 3))
	for i := range 40 {
		size := math.Pow(10, 2*r.Float64()-0.7)
		k := [4]float64{size * r.NormFloat64(), 3 * size * r.NormFloat64(), 10 * size * r.NormFloat64(), 50 * size * r.NormFloat64()}
		scale := []float64{1, 1e-200, 1e200}[i%3]
		from, to := bezier.Point{X: scale * r.Float64()}, bezier.Point{Y: scale * r.Float64()}
		s := spiro.NewSpline(from, []spiro.Segment{{From: from, To: to, K: k}}, false)

		const steps = 2000
		step, before, low, high := s.Length()/steps, s.At(0), from, from
		var worst float64
		for j := 1; j <= steps; j++ {
			now := s.At(float64(j) * step)
			turn := math.Remainder(now.Angle-before.Angle, 2*math.Pi)
			chord := now.Point.Complex() - before.Point.Complex()
			worst = max(worst, cmplx.Abs(chord-cmplx.Rect(step, before.Angle+turn/2))/step, math.Abs(turn-step*(now.Curvature+before.Curvature)/2))
			low.X, low.Y = min(low.X, now.Point.X), min(low.Y, now.Point.Y)
			high.X, high.Y = max(high.X, now.Point.X), max(high.Y, now.Point.Y)
			before = now
		}
		require.Less(t, worst, 2e-4, k)
		require.Equal(t, to, s.At(s.Length()).Point)
		l, h := s.Bounds()
		for _, spare := range []float64{low.X - l.X, low.Y - l.Y, h.X - high.X, h.Y - high.Y} {
			require.True(t, spare > -1e-9*step && spare < step/100, "%v: the box is off by %g steps", k, spare/step)
		}
	}
}

func TestQueriesFollowANewSolve(t *testing.T) {
	s := solved(t, "{ 0 0 } 3 4")
	require.Equal(t, 5.0, s.Length())
	require.NoError(t, spiro.Solver{}.SolveInto(s, testkit.Parse(t, "{ 0 0 } 5 12")))
	require.Equal(t, 13.0, s.Length())
}

func TestQueriesFromManyGoroutines(t *testing.T) {
	const contour = "o 0 0 o 90 10 o 70 80 c 5 60"
	s, want := solved(t, contour), solved(t, contour).At(100)
	var group sync.WaitGroup
	for range 8 {
		group.Go(func() { assert.Equal(t, want, s.At(100)) })
	}
	group.Wait()
}
