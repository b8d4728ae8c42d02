package euler_test

import (
	"context"
	"fmt"
	"math"
	"math/cmplx"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/gospiro/gospiro/spiro"
	"github.com/gospiro/gospiro/spiro/bezier"
	"github.com/gospiro/gospiro/spiro/euler"
	"github.com/gospiro/gospiro/spiro/internal/gauge"
	"github.com/gospiro/gospiro/spiro/plane"
)

// ring returns n points round an uneven ring.
func ring(r *rand.Rand, n int) (points []bezier.Point) {
	for i := range n {
		angle := 2 * math.Pi * (float64(i) + 0.4*r.Float64()) / float64(n)
		points = append(points, plane.FromComplex(cmplx.Rect(40*float64(n)+100*r.Float64(), angle)))
	}
	return points
}

// requireSmooth checks a spline's points, tangents, curvature and ends.
func requireSmooth(t *testing.T, s *euler.Spline, points []bezier.Point, o euler.Options) {
	t.Helper()
	spirals := s.Spirals()
	for i, a := range spirals {
		require.Equal(t, []bezier.Point{points[i], points[(i+1)%len(points)]}, []bezier.Point{a.From, a.To})
		if b := spirals[(i+1)%len(spirals)]; o.Closed || i+1 < len(spirals) {
			in, out := a.At(a.Length), b.At(0)
			require.InDelta(t, 0, math.Remainder(in.Angle-out.Angle, 2*math.Pi), 1e-9)
			require.InDelta(t, in.Curvature, out.Curvature, 1e-9/min(a.Length, b.Length))
		}
	}
	requireEnd := func(want *float64, got, k1 float64) {
		if want != nil {
			require.InDelta(t, 0, math.Remainder(*want-got, 2*math.Pi), 1e-9)
		} else if !o.Closed {
			require.InDelta(t, 0, k1, 1e-9)
		}
	}
	requireEnd(o.StartAngle, s.At(0).Angle, spirals[0].K1)
	requireEnd(o.EndAngle, s.At(s.Length()).Angle, spirals[len(spirals)-1].K1)
}

func TestAgreesWithTheMainSolver(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 5))
	var worst float64
	for i := range 400 {
		points, closed := ring(r, 3+r.IntN(20)), i%2 == 0
		contour := spiro.Contour{Closed: closed}
		for _, p := range points {
			contour.Points = append(contour.Points, spiro.Point{X: p.X, Y: p.Y, Type: spiro.G2})
		}
		want, err := spiro.Solve(contour)
		require.NoError(t, err)
		got, err := euler.Interpolate(t.Context(), points, euler.Options{Closed: closed})
		require.NoError(t, err)
		for j, segment := range want.Segments() {
			worst = max(worst, math.Abs(segment.K[0]-got.Spirals()[j].K0), math.Abs(segment.K[1]-got.Spirals()[j].K1))
		}
	}
	t.Logf("worst difference in k0 or k1: %.2g", worst)
	require.Less(t, worst, 1e-9)
}

func TestEndAngles(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 5))
	for i := range 200 {
		points := ring(r, 12)[:2+i/4%8]
		var o euler.Options
		if i&1 != 0 {
			o.StartAngle = new(math.Pi/2 + 2*r.Float64() - 1)
		}
		if i&2 != 0 {
			o.EndAngle = new(cmplx.Phase(1i*points[len(points)-1].Complex()) + 2*r.Float64() - 1 + 4*math.Pi)
		}
		s, err := euler.Interpolate(t.Context(), points, o)
		require.NoError(t, err)
		requireSmooth(t, s, points, o)
	}
}

// Points anywhere need the later attempts, and a few have no spline.
func TestRandomPoints(t *testing.T) {
	r := rand.New(rand.NewPCG(4, 5))
	const total = 2000
	solved, far := 0, 0
	for i := range total {
		points, o := make([]bezier.Point, 3+r.IntN(6)), euler.Options{Closed: i%2 == 0}
		for j := range points {
			points[j] = bezier.Point{X: r.Float64(), Y: r.Float64()}
		}
		s, err := euler.Interpolate(t.Context(), points, o)
		if err != nil {
			require.ErrorIs(t, err, euler.ErrNoConvergence)
			if strings.Contains(err.Error(), "near the points") {
				far++
			}
			continue
		}
		requireSmooth(t, s, points, o)
		solved++
	}
	t.Logf("solved %d of %d, and refused %d solutions that were far from their points", solved, total, far)
	require.GreaterOrEqual(t, solved+far, total*95/100)
	require.LessOrEqual(t, far, total*3/100)
}

func TestPointsThatDoubleBack(t *testing.T) {
	for aside, solvable := range map[float64]bool{0: false, 1e-12: false, 1e-6: false, 0.3: true} {
		points := []bezier.Point{{X: 3}, {X: 3, Y: 3}, {X: 3 + aside, Y: 1}, {X: 3, Y: 2}}
		// A long and gentle tail must not hide the loop.
		for _, tail := range []int{0, 500} {
			for i := range tail {
				points = append(points, bezier.Point{X: 3, Y: float64(3 + i)})
			}
			s, err := euler.Interpolate(t.Context(), points, euler.Options{})
			if !solvable {
				require.ErrorIs(t, err, euler.ErrNoConvergence, aside)
				continue
			}
			require.NoError(t, err)
			require.Less(t, s.Length(), float64(50+tail))
		}
	}
}

func TestTheLimitOnLoops(t *testing.T) {
	onCircle := func(span float64) []bezier.Point {
		return []bezier.Point{plane.Direction(0), plane.Direction(span / 2), plane.Direction(span)}
	}
	_, err := euler.Interpolate(t.Context(), onCircle(0.31), euler.Options{Closed: true})
	require.NoError(t, err)
	_, err = euler.Interpolate(t.Context(), onCircle(0.29), euler.Options{Closed: true})
	require.ErrorContains(t, err, "point 2: no spline with continuous curvature was found near the points: the spiral from there would be 5.99 long")

	s, err := euler.Interpolate(t.Context(), []bezier.Point{{}, {X: 1}}, euler.Options{StartAngle: new(3.1)})
	require.NoError(t, err, "a loop that the end directions ask for")
	require.InDelta(t, 3.1/math.Sin(3.1), s.Length(), 1e-9)
}

func TestACircleAtAnyScale(t *testing.T) {
	for _, radius := range []float64{1e-200, 1, 1e200} {
		var points []bezier.Point
		for _, angle := range []float64{0, 0.001, 2, 2.5, 5, 0} {
			points = append(points, plane.FromComplex(cmplx.Rect(radius, angle)))
		}
		s, err := euler.Interpolate(t.Context(), points, euler.Options{Closed: true})
		require.NoError(t, err)
		require.Len(t, s.Spirals(), 5)
		require.InEpsilon(t, 2*math.Pi*radius, s.Length(), 1e-11)
		require.InEpsilon(t, -radius, s.At(3*math.Pi*radius).Point.X, 1e-11)
	}
}

func TestPathFollowsTheSpline(t *testing.T) {
	points := ring(rand.New(rand.NewPCG(5, 5)), 7)
	s, err := euler.Interpolate(t.Context(), points, euler.Options{Closed: true})
	require.NoError(t, err)
	outline := bezier.Outline{Start: points[0], Closed: s.Closed()}
	for _, spiral := range s.Spirals() {
		outline.Spans = append(outline.Spans, bezier.Span{Curve: drive(spiral, spiral.At(0).Angle), End: spiral.To, Smooth: true})
	}
	for _, o := range gauge.Modes(0.05) {
		path, err := s.Path(o)
		require.NoError(t, err)
		gauge.Check(t, "", outline, path, o)
	}
}

func TestInterpolateRefusesBadInput(t *testing.T) {
	a, b, c := bezier.Point{}, bezier.Point{X: 1}, bezier.Point{Y: 1}
	for _, test := range []struct {
		points  []bezier.Point
		o       euler.Options
		want    error
		message string
	}{
		{nil, euler.Options{}, euler.ErrTooFewPoints, "there are 0"},
		{[]bezier.Point{a}, euler.Options{}, euler.ErrTooFewPoints, "there are 1"},
		{[]bezier.Point{a, b, a}, euler.Options{Closed: true}, euler.ErrTooFewPoints, "there are 2"},
		{[]bezier.Point{a, b, b, c}, euler.Options{}, euler.ErrCoincident, "points 1 and 2"},
		{[]bezier.Point{a, b, {X: math.NaN()}}, euler.Options{}, euler.ErrNotFinite, "point 2"},
		{[]bezier.Point{{X: -1e308}, {X: 1e308}}, euler.Options{}, euler.ErrNotFinite, "points 0 and 1"},
		{[]bezier.Point{a, b}, euler.Options{EndAngle: new(math.Inf(1))}, euler.ErrNotFinite, "end angle"},
		{[]bezier.Point{a, b, c}, euler.Options{Closed: true, StartAngle: new(0.0)}, euler.ErrClosedEnds, "closed"},
	} {
		_, err := euler.Interpolate(t.Context(), test.points, test.o)
		require.ErrorIs(t, err, test.want)
		require.ErrorContains(t, err, test.message)
	}
}

func TestProgressAndCancellation(t *testing.T) {
	points := ring(rand.New(rand.NewPCG(6, 5)), 5000)
	var last, goal, calls int
	_, err := euler.Interpolate(t.Context(), points, euler.Options{Progress: func(done, total int) {
		require.Greater(t, done, last)
		last, goal, calls = done, total, calls+1
	}})
	require.NoError(t, err)
	require.Equal(t, goal, last)
	require.Greater(t, calls, 2)

	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	_, err = euler.Interpolate(ctx, points, euler.Options{Progress: func(int, int) { cancel() }})
	require.ErrorIs(t, err, context.Canceled)
}

func BenchmarkInterpolate(b *testing.B) {
	for _, n := range []int{1000, 10_000, 100_000} {
		points := ring(rand.New(rand.NewPCG(1, 1)), n)
		b.Run(fmt.Sprint(n), func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				if _, err := euler.Interpolate(b.Context(), points, euler.Options{Closed: true}); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}

func TestAnOpenSplineKeepsALastPointThatRepeatsTheFirst(t *testing.T) {
	points := []plane.Point{{X: 1}, {Y: 1}, {X: -1}, {Y: -1}, {X: 1}}
	for _, closed := range []bool{false, true} {
		s, err := euler.Interpolate(t.Context(), points, euler.Options{Closed: closed})
		require.NoError(t, err)
		require.Len(t, s.Spirals(), 4)
		require.Equal(t, closed, s.Closed())
	}
}
