package euler_test

import (
	"math"
	"math/cmplx"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"
	"gonum.org/v1/gonum/integrate/quad"

	"github.com/gospiro/gospiro/spiro/bezier"
	"github.com/gospiro/gospiro/spiro/euler"
	"github.com/gospiro/gospiro/spiro/internal/gauge"
)

var nodes, weights = func() (x, w [40]float64) {
	quad.Legendre{}.FixedLocations(x[:], w[:], 0, 1)
	return
}()

func integrate(angle func(float64) float64, from, to float64) (sum complex128) {
	for i, x := range nodes {
		sum += cmplx.Rect(weights[i]*(to-from), angle(from+x*(to-from)))
	}
	return sum
}

// sized returns a number of cases, or a tenth of it in a short run.
func sized(n int) int {
	if testing.Short() {
		return n / 10
	}
	return n
}

func pose(x, y, angle float64) euler.Pose { return euler.Pose{X: x, Y: y, Angle: angle} }

// drive follows a spiral's curvature from a starting angle, by quadrature.
func drive(s euler.Spiral, start float64) gauge.Func {
	angle := func(t float64) float64 { return start + s.K0*t + s.K1*t*(t-1)/2 }
	return func(t float64) (position, velocity complex128) {
		return s.From.Complex() + complex(s.Length, 0)*integrate(angle, 0, t), cmplx.Rect(s.Length, angle(t))
	}
}

// miss returns how far the fit lands from its goal, in chords or radians.
func miss(t *testing.T, from, to euler.Pose) float64 {
	s, err := euler.Fit(from, to)
	require.NoError(t, err)
	require.Positive(t, s.Length)
	end, velocity := drive(s, from.Angle)(1)
	distance := cmplx.Abs(end-complex(to.X, to.Y)) / math.Hypot(to.X-from.X, to.Y-from.Y)
	return max(distance, math.Abs(cmplx.Phase(velocity*cmplx.Rect(1, -to.Angle))))
}

// The cases are those of Bertolazzi and Frego's G1fitting.
func standardCases() [][2]euler.Pose {
	cases := [][2]euler.Pose{
		{pose(5, 4, math.Pi/3), pose(5, 6, 7*math.Pi/6)},
		{pose(3, 5, 2.14676), pose(6, 5, 2.86234)},
		{pose(3, 6, 3.05433), pose(6, 6, 3.14159)},
		{pose(3, 6, 0.08727), pose(6, 6, 3.05433)},
		{pose(5, 4, 0.34907), pose(4, 5, 4.48550)},
		{pose(5, 5, 0.52360), pose(4, 4, 4.66003)},
	}
	for k := 1; k <= 10; k++ {
		small := math.Ldexp(1, -k)
		cases = append(cases,
			[2]euler.Pose{pose(0, 0, 0.01*small), pose(100, 0, -0.02*small)},
			[2]euler.Pose{pose(0, -100, 0.00011*small), pose(-100, 0, 3*math.Pi/2-0.0001*small)})
	}
	return cases
}

func TestStandardCases(t *testing.T) {
	var worst float64
	for _, c := range standardCases() {
		worst = max(worst, miss(t, c[0], c[1]))
	}
	t.Logf("worst miss %.2g", worst)
	require.Less(t, worst, 1e-12)
}

func TestEveryPairOfAngles(t *testing.T) {
	steps := float64(sized(120))
	var worst float64
	for i := -steps; i <= steps; i++ {
		for j := -steps; j <= steps; j++ {
			worst = max(worst, miss(t, pose(0, 0, math.Pi*i/steps), pose(1, 0, math.Pi*j/steps)))
		}
	}
	t.Logf("worst miss %.2g", worst)
	require.Less(t, worst, 1e-12)
}

func TestAnyPlacement(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 5))
	for range 2000 {
		scale := math.Pow(10, 500*r.Float64()-250)
		from, to := pose(scale*r.NormFloat64(), 0, 50*r.NormFloat64()), pose(0, scale*r.NormFloat64(), 50*r.NormFloat64())
		require.Less(t, miss(t, from, to), 1e-12, "%v %v", from, to)
	}
}

func TestNearlyFullCircles(t *testing.T) {
	for gap := 0.1; gap > 0.9e-5; gap /= 10 {
		from, to := pose(0, 0, -math.Pi+gap), pose(1, 0, math.Pi-2*gap)
		s, err := euler.Fit(from, to)
		require.NoError(t, err)
		require.InEpsilon(t, math.Pi/(1.5*gap), s.Length, 0.05)
		require.Less(t, miss(t, from, to), 1e-12+2e-15*s.Length)
	}
}

// Tangents that point straight back but for rounding give the S that exact ones do.
func TestBothTangentsStraightBack(t *testing.T) {
	exact, err := euler.Fit(pose(0, 0, math.Pi), pose(10, 0, math.Pi))
	require.NoError(t, err)
	require.InDelta(t, 23.3, exact.Length, 0.05)
	for _, gap := range []float64{0, 1e-14, 2e-12, 2e-7, 0.9e-5, -2e-12, -0.9e-5} {
		for _, arrive := range []float64{math.Pi + gap, -math.Pi + gap/3} {
			from, to := pose(0, 0, math.Pi-gap), pose(10, 0, arrive)
			s, err := euler.Fit(from, to)
			require.NoError(t, err)
			require.InDelta(t, exact.Length, s.Length, 1e-3)
			require.Less(t, miss(t, from, to), 1e-12)
		}
	}
}

// With the other tangent clear of the chord, only rounding is overruled.
func TestOneTangentStraightBack(t *testing.T) {
	for gap, turn := range map[float64]float64{1e-14: math.Pi - 1, 1e-12: -math.Pi - 1} {
		s, err := euler.Fit(pose(0, 0, math.Pi-gap), pose(1, 0, -1))
		require.NoError(t, err)
		require.InDelta(t, turn, s.K0, 1e-9)
		s, err = euler.Fit(pose(0, 0, -1), pose(1, 0, math.Pi-gap))
		require.NoError(t, err)
		require.InDelta(t, -turn, s.K0, 1e-9)
	}
}

func TestAtStopsAtTheEnds(t *testing.T) {
	s, err := euler.Fit(pose(0.1, 0.2, 1), pose(3.3, 0.7, 2))
	require.NoError(t, err)
	for _, length := range []float64{0, -1, math.NaN()} {
		require.Equal(t, s.From, s.At(length).Point)
	}
	for _, length := range []float64{s.Length, 2 * s.Length, math.Inf(1)} {
		require.Equal(t, s.To, s.At(length).Point)
	}
	require.Equal(t, s.Length, s.ByLength().Length())
	require.Equal(t, euler.Sample{Point: s.From}, euler.Spiral{From: s.From, To: s.From, K0: 1}.At(1))
}

func TestTheEndsAndTheShapeFixTheLength(t *testing.T) {
	for _, stated := range []float64{0, math.Pi * (1 + 1e-8)} {
		half := euler.Spiral{To: bezier.Point{X: 2}, K0: math.Pi, Length: stated}
		require.InDelta(t, math.Pi, half.ByLength().Length(), 1e-14)
		require.InDelta(t, -1, half.At(math.Pi/2).Point.Y, 1e-14)
	}
}

func TestPathRefusesTooManyTurns(t *testing.T) {
	for bend, want := range map[float64]error{65_000: bezier.ErrTolerance, 66_000: bezier.ErrOutline} {
		s, err := euler.NewSpiral(euler.Sample{Curvature: 1}, 0, bend)
		require.NoError(t, err)
		_, err = s.Path(bezier.Options{}) // with no tolerance, nothing is drawn
		require.ErrorIs(t, err, want)
	}
}

func TestLinesAndArcsAreExact(t *testing.T) {
	line, err := euler.Fit(pose(1, 2, 0), pose(6, 2, 0))
	require.NoError(t, err)
	require.InDeltaSlice(t, []float64{5, 0, 0}, []float64{line.Length, line.K0, line.K1}, 1e-15)
	path, err := line.Path(bezier.Options{Tolerance: 0.1})
	require.NoError(t, err)
	require.Equal(t, "M1 2 L6 2", path.String())

	arc, err := euler.Fit(pose(0, 0, -math.Pi/2), pose(4, 0, math.Pi/2))
	require.NoError(t, err)
	require.InDeltaSlice(t, []float64{2 * math.Pi, 0.5, 0}, []float64{arc.Length, arc.At(1).Curvature, arc.Sharpness()}, 1e-14)
}

func TestSamplesAndPathsFollowTheSpiral(t *testing.T) {
	for _, c := range standardCases()[:8] {
		s, err := euler.Fit(c[0], c[1])
		require.NoError(t, err)
		curve := drive(s, c[0].Angle)
		for share := 0.0; share <= 1; share += 0.125 {
			got := s.At(share * s.Length)
			position, velocity := curve(share)
			require.Less(t, cmplx.Abs(got.Point.Complex()-position), 1e-11)
			require.InDelta(t, 0, cmplx.Phase(velocity*cmplx.Rect(1, -got.Angle)), 1e-12)
			require.InDelta(t, s.At(0).Curvature+s.Sharpness()*share*s.Length, got.Curvature, 1e-12)
		}
		for _, o := range gauge.Modes(0.003) {
			path, err := s.Path(o)
			require.NoError(t, err)
			gauge.Check(t, "", bezier.Outline{Start: s.From, Spans: []bezier.Span{{Curve: curve, End: s.To}}}, path, o)
		}
	}
}

func TestFitRefusesBadPoses(t *testing.T) {
	_, err := euler.Fit(pose(1, 2, 0), pose(1, 2, 1))
	require.ErrorIs(t, err, euler.ErrCoincident)
	for _, bad := range []euler.Pose{{X: math.NaN()}, {Y: math.Inf(1)}, {X: -1e308}, {Angle: math.NaN()}, {Angle: math.Inf(-1)}} {
		_, err = euler.Fit(bad, pose(1, 2, 0))
		require.ErrorIs(t, err, euler.ErrNotFinite, bad)
		_, err = euler.Fit(pose(1, 2, 0), bad)
		require.ErrorIs(t, err, euler.ErrNotFinite, bad)
	}
}

func BenchmarkFit(b *testing.B) {
	r := rand.New(rand.NewPCG(1, 1))
	run := func(name string, cases [][2]euler.Pose) {
		b.Run(name, func(b *testing.B) {
			for i := 0; b.Loop(); i++ {
				if i == len(cases) {
					i = 0
				}
				if _, err := euler.Fit(cases[i][0], cases[i][1]); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
	run("within90", randomPoses(r, 1024, math.Pi/2))
	run("any", randomPoses(r, 1024, math.Pi))
	run("standard", standardCases())
}
