package typical_test

import (
	"errors"
	"fmt"
	"math"
	"math/cmplx"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/gospiro/gospiro/spiro/bezier"
	"github.com/gospiro/gospiro/spiro/internal/gauge"
	"github.com/gospiro/gospiro/spiro/plane"
	"github.com/gospiro/gospiro/spiro/typical"
)

const pi = math.Pi

func pose(x, y, angle float64) typical.Pose { return typical.Pose{X: x, Y: y, Angle: angle} }

// The poses and the first two degrees are those of the paper by He and others.
var examples = []struct {
	from, to          typical.Pose
	o                 typical.Options
	degree            int
	turn, scale, edge float64
}{
	{pose(0, 0, 0), pose(50, 50, 2*pi/3), typical.Options{}, 5, 2 * pi / 3, 0.79736, 27.68062},
	{pose(10, 40, 0), pose(40, 0, 0), typical.Options{}, 13, 2 * pi, 1.20477, 2.90029},
	{pose(10, 20, 0), pose(-20, 70, pi), typical.Options{}, 6, pi, 1.26491, 8.78017},
	{pose(0, 0, pi/6), pose(30, 50, 2*pi/3), typical.Options{}, 3, pi / 2, 0.60421, 35.71977},
	{pose(0, 0, pi/6), pose(30, 50, 2*pi/3), typical.Options{Turns: 1}, 9, 5 * pi / 2, 0.48774, 48.58057},
	{pose(10, 0, 5*pi/6), pose(40, 60, 0), typical.Options{}, 8, -5 * pi / 6, 1.09142, 8.90550},
	{pose(10, 0, 5*pi/6), pose(40, 60, 0), typical.Options{Swap: true}, 17, -7 * pi / 6, 1.02684, 6.52276},
}

// requireTypical checks a curve's ends, and that its curvature is monotone, from
// its control points alone.
func requireTypical(t *testing.T, c typical.Curve, from, to typical.Pose) {
	t.Helper()
	points := c.ControlPoints()
	require.Len(t, points, c.Degree+1)
	require.Equal(t, []bezier.Point{{X: from.X, Y: from.Y}, {X: to.X, Y: to.Y}}, []bezier.Point{points[0], points[c.Degree]})
	var edges []bezier.Point
	for i := range c.Degree {
		edges = append(edges, plane.FromComplex(complex(float64(c.Degree), 0)*(points[i+1].Complex()-points[i].Complex())))
	}
	require.InDelta(t, 0, cmplx.Phase(edges[0].Complex()*cmplx.Rect(1, -from.Angle)), 1e-7)
	require.InDelta(t, 0, cmplx.Phase(edges[c.Degree-1].Complex()*cmplx.Rect(1, -to.Angle)), 1e-7)

	var before float64
	for i := range 51 {
		at := float64(i) / 50
		position, _ := gauge.Bezier(points...)(at)
		velocity, acceleration := gauge.Bezier(edges...)(at)
		curvature := imag(acceleration/velocity) / cmplx.Abs(velocity)
		p, v := c.At(at)
		require.Less(t, cmplx.Abs(p.Complex()-position)+cmplx.Abs(v.Complex()-velocity), 1e-8)
		require.InEpsilon(t, curvature, c.Curvature(at), 1e-6)
		require.True(t, i == 0 || (curvature/before > 1) == (c.Scale < 1), "%+v at %g", c, at)
		before = curvature
	}
}

func TestPublishedExamples(t *testing.T) {
	for _, e := range examples {
		c, err := typical.Fit(e.from, e.to, e.o)
		require.NoError(t, err)
		require.Equal(t, e.degree, c.Degree)
		require.InDeltaSlice(t, []float64{e.turn, e.scale, e.edge}, []float64{c.Turn(), c.Scale, math.Hypot(c.Edge.X, c.Edge.Y)}, 6e-6)
		if e.o.Swap {
			e.from, e.to = e.to, e.from
		}
		requireTypical(t, c, e.from, e.to)
	}
}

func TestHigherDegrees(t *testing.T) {
	e := examples[2]
	for _, degree := range []int{7, 20, 150} {
		c, err := typical.Fit(e.from, e.to, typical.Options{MinDegree: degree})
		require.NoError(t, err)
		require.Equal(t, degree, c.Degree)
		requireTypical(t, c, e.from, e.to)
	}
}

func TestALoopWindsEitherWay(t *testing.T) {
	from, to := pose(0, 0, -pi/3), pose(1, 0, -pi/6)
	for turns, want := range map[int]float64{0: pi/6 - 2*pi, -2: pi/6 + 2*pi} {
		c, err := typical.Fit(from, to, typical.Options{Turns: turns})
		require.NoError(t, err)
		require.InDelta(t, want, c.Turn(), 1e-12)
		requireTypical(t, c, from, to)
	}
}

// A typical curve is built forwards, so one is known to exist at its degree.
func TestFindsEveryCurveThatExists(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 7))
	count := 400
	if testing.Short() {
		count = 20
	}
	for range count {
		degree := 2 + r.IntN(14)
		rotation := (2*r.Float64() - 1) * min(1, 14/float64(degree))
		scale := math.Cos(rotation) * (0.999 - 0.2*r.Float64())
		if r.IntN(2) == 0 {
			scale = 1 / scale
		}
		from, turn := pose(0, 0, 7*r.Float64()), rotation*float64(degree-1)
		var end complex128
		for i := range degree {
			end += cmplx.Rect(math.Pow(scale, float64(i)), from.Angle+float64(i)*rotation)
		}
		end /= complex(cmplx.Abs(end), 0)
		to := pose(real(end), imag(end), from.Angle+turn)
		found := false
		for turns := -4; turns <= 3 && !found; turns++ {
			c, err := typical.Fit(from, to, typical.Options{MinDegree: degree, MaxDegree: degree, Turns: turns})
			found = err == nil && math.Abs(c.Turn()-turn) < 1e-9
			if found {
				requireTypical(t, c, from, to)
			}
		}
		require.True(t, found, "degree %d, rotation %g, scale %g", degree, rotation, scale)
	}
}

func TestEveryPairOfAngles(t *testing.T) {
	steps := 6
	if testing.Short() {
		steps = 2
	}
	for i := -steps; i <= steps; i++ {
		for j := -steps; j <= steps; j++ {
			from, to := pose(0, 0, pi*float64(i)/float64(steps)), pose(1, 0, pi*float64(j)/float64(steps))
			c, err := typical.Fit(from, to, typical.Options{MaxDegree: 400})
			switch {
			case i%steps == 0 && j%steps == 0, i == j && 2*max(i, -i) >= steps:
				require.ErrorIs(t, err, typical.ErrParallel)
			case i == -j:
				require.ErrorIs(t, err, typical.ErrSymmetric)
			case i*j == 0 && 2*max(i+j, -i-j) >= steps:
				require.ErrorIs(t, err, typical.ErrTurn)
			default:
				require.NoError(t, err, "%d %d", i, j)
				requireTypical(t, c, from, to)
			}
		}
	}
}

func TestAnyScale(t *testing.T) {
	for _, scale := range []float64{1e-200, 1e200} {
		c, err := typical.Fit(pose(10*scale, 40*scale, 0), pose(40*scale, 0, 0), typical.Options{})
		require.NoError(t, err)
		require.Equal(t, 13, c.Degree)
		require.InEpsilon(t, 2.90029*scale, c.Edge.X, 1e-5)
	}
}

func TestAngleSignChange(t *testing.T) {
	for i, want := range []bool{true, false, true, true, true, true, true} {
		got, err := typical.AngleSignChange(examples[i].from, examples[i].to, examples[i].o)
		require.NoError(t, err)
		require.Equal(t, want, got, i)
	}
	got, err := typical.AngleSignChange(pose(0, 0, 0), pose(1, 0, 0), typical.Options{Turns: -1})
	require.NoError(t, err)
	require.False(t, got)
	_, err = typical.AngleSignChange(pose(0, 0, 0), pose(0, 0, 1), typical.Options{})
	require.ErrorIs(t, err, typical.ErrCoincident)
}

func TestErrorsSayWhy(t *testing.T) {
	for _, test := range []struct {
		from, to typical.Pose
		o        typical.Options
		want     error
		message  string
	}{
		{pose(0, 0, pi/4), pose(3, 3, pi/4), typical.Options{}, typical.ErrParallel, "along the chord"},
		{pose(0, 0, 0), pose(3, 3, pi/2), typical.Options{}, typical.ErrSymmetric, "circular arc"},
		{examples[1].from, examples[1].to, typical.Options{MaxDegree: 12}, typical.ErrDegree, "it is 12, and the curve needs 13"},
		{pose(0, 0, -1), pose(1, 0, 1.00001), typical.Options{}, typical.ErrDegree, "nearly symmetric"},
		{pose(0, 0, -1), pose(1, 0, 2), typical.Options{Turns: -1}, typical.ErrTurn, "-188.113°"},
		{pose(1, 1, 0), pose(1, 1, 1), typical.Options{}, typical.ErrCoincident, "from (1, 1) to (1, 1)"},
		{pose(0, 0, math.NaN()), pose(1, 1, 1), typical.Options{}, typical.ErrNotFinite, "NaN"},
		{pose(0, 0, 0), pose(math.Inf(1), 1, 1), typical.Options{}, typical.ErrNotFinite, "Inf"},
		{pose(0, 0, 0), pose(1, 1, 1), typical.Options{MinDegree: 1}, typical.ErrOption, "degrees 1 to 100"},
		{pose(0, 0, 0), pose(1, 1, 1), typical.Options{MinDegree: 5, MaxDegree: 4}, typical.ErrOption, "degrees 5 to 4"},
		{pose(0, 0, 0), pose(1, 1, 1), typical.Options{MaxDegree: 1001}, typical.ErrOption, "to 1001"},
		{pose(0, 0, 0), pose(1, 1, 1), typical.Options{Turns: math.MinInt}, typical.ErrOption, "turns"},
		{pose(0, 0, 0), pose(1, 1, 1), typical.Options{Turns: 251}, typical.ErrOption, "251 turns"},
		{pose(0, 0, 0), pose(1, 1, 1), typical.Options{Turns: 250}, typical.ErrTurn, "up to 1000"},
		{pose(0, 0, 0), pose(1, 1, 1), typical.Options{PreferTurn: math.NaN()}, typical.ErrOption, "preferred turn"},
		{pose(0, 0, -1), pose(1, 0, 1+0.9e-9), typical.Options{}, typical.ErrSymmetric, "circular arc"},
		{pose(0, 0, -1), pose(1, 0, 1+1.1e-9), typical.Options{}, typical.ErrDegree, "nearly symmetric"},
	} {
		_, err := typical.Fit(test.from, test.to, test.o)
		require.ErrorIs(t, err, test.want, test.message)
		require.ErrorContains(t, err, test.message)
	}
}

// At a high degree, a tangent near the chord asks for a first edge under 1e-308.
func TestACurlTooTightForFloatingPoint(t *testing.T) {
	for gap, chord := range map[float64]float64{1e-3: 1e-200, 1e-6: 1e100, 1e-12: 1} {
		for _, angles := range [][2]float64{{1, gap}, {gap, 1}} {
			for degree := 20; degree <= 200; degree++ {
				c, err := typical.Fit(pose(0, 0, angles[0]), pose(chord, 0, angles[1]), typical.Options{MinDegree: degree, MaxDegree: degree})
				if err != nil {
					continue
				}
				end, _ := c.At(1 - 1e-15)
				require.Less(t, end.Sub(c.To).Length(), 1e-9*chord, c)
				require.NotContains(t, []float64{c.Curvature(0), c.Curvature(1)}, 0.0, c)
				require.True(t, math.Abs(c.Curvature(0)+c.Curvature(1)) <= math.MaxFloat64, c)
			}
		}
	}
	c, err := typical.Fit(pose(0, 0, 1), pose(1, 0, 1e-3), typical.Options{MinDegree: 80})
	require.NoError(t, err)
	require.Greater(t, c.Curvature(0), 1e140)
}

func TestATangentAlongTheChordButForRounding(t *testing.T) {
	for angle, along := range map[float64]bool{0.9e-13: true, 1.1e-13: false} {
		_, err := typical.Fit(pose(0, 0, angle), pose(1, 0, -angle/3), typical.Options{})
		require.Equal(t, along, errors.Is(err, typical.ErrParallel), angle)
	}
}

func TestPreferredTurn(t *testing.T) {
	from, to := pose(0, 0, pi/6), pose(30, 50, 2*pi/3)
	for prefer, want := range map[float64]float64{2.5 * pi: 2.5 * pi, 1.6 * pi: 2.5 * pi, 1.4 * pi: pi / 2, 1e6: pi / 2, math.Inf(-1): pi / 2} {
		c, err := typical.Fit(from, to, typical.Options{PreferTurn: prefer})
		require.NoError(t, err)
		require.InDelta(t, want, c.Turn(), 1e-12, prefer)
	}
}

func TestArcLengths(t *testing.T) {
	for _, e := range examples {
		c, err := typical.Fit(e.from, e.to, e.o)
		require.NoError(t, err)
		curve, last, walked := c.ByLength(), c.From, 0.0
		for length, s := range c.Samples(2001) {
			last, walked = s.Point, walked+s.Point.Sub(last).Length()
			require.InDelta(t, walked, length, 1e-5*curve.Length())
			again := curve.At(length)
			require.Less(t, again.Point.Sub(s.Point).Length(), 1e-13*curve.Length())
			require.InEpsilon(t, s.Curvature, again.Curvature, 1e-9)
		}
		require.Equal(t, c.To, last)
		require.InDelta(t, 0, math.Remainder(curve.At(curve.Length()).Angle-curve.At(0).Angle-c.Turn(), 2*pi), 1e-12)
	}
}

func TestAParabolaIsRounded(t *testing.T) {
	c, err := typical.Fit(pose(0, 0, -0.1), pose(100, 0, 0.9), typical.Options{})
	require.NoError(t, err)
	path, err := c.Path(bezier.Options{Tolerance: 1, Round: true})
	require.NoError(t, err)
	require.NotContains(t, path.String(), ".")
}

func TestPathFollowsTheCurve(t *testing.T) {
	var curves []typical.Curve
	for _, e := range examples {
		c, err := typical.Fit(e.from, e.to, e.o)
		require.NoError(t, err)
		curves = append(curves, c)
	}
	// A parabola, and curves that end and start in a curl far below the tolerance.
	for _, angles := range [][2]float64{{-0.1, 0.9}, {1e-4, 1}, {1, 1e-4}} {
		c, err := typical.Fit(pose(0, 0, angles[0]), pose(100, 0, angles[1]), typical.Options{})
		require.NoError(t, err)
		curves = append(curves, c)
	}
	for _, c := range curves {
		outline := bezier.Outline{Start: c.From, Spans: []bezier.Span{{Curve: gauge.Bezier(c.ControlPoints()...), End: c.To}}}
		for _, o := range gauge.Modes(0.01) {
			path, err := c.Path(o)
			require.NoError(t, err)
			gauge.Check(t, fmt.Sprint(c), outline, path, o)
			if !o.Extrema && (c.Degree == 2 || c.Degree == 3 && !o.Quadratic) {
				require.Len(t, path.Segments, 1)
			}
		}
	}
}

func BenchmarkFit(b *testing.B) {
	for _, e := range examples[:2] {
		b.Run(fmt.Sprint("degree", e.degree), func(b *testing.B) {
			for b.Loop() {
				if _, err := typical.Fit(e.from, e.to, e.o); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}

func TestParallelTangentsAreBlamedOnlyIfTheyDoNotPointForwards(t *testing.T) {
	for angle, want := range map[float64]error{1.55: typical.ErrTurn, math.Pi / 2: typical.ErrParallel, -1.6: typical.ErrParallel} {
		_, err := typical.Fit(typical.Pose{Angle: angle}, typical.Pose{X: 1, Angle: angle}, typical.Options{Turns: -1})
		require.ErrorIs(t, err, want, angle)
	}
}
