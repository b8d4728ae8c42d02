package euler_test

import (
	"math"
	"math/cmplx"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/gospiro/gospiro/spiro/bezier"
	"github.com/gospiro/gospiro/spiro/euler"
	"github.com/gospiro/gospiro/spiro/internal/gauge"
	"github.com/gospiro/gospiro/spiro/plane"
)

func sample(p euler.Pose, curvature float64) euler.Sample {
	return euler.Sample{Point: p.Point(), Angle: p.Angle, Curvature: curvature}
}

// joinMiss drives along a join by quadrature, knowing only the start and each
// spiral's length and shape. It returns the worst miss at the joints and the
// end, in chords, radians, and curvature times the chord.
func joinMiss(s *euler.Spline, from, to euler.Sample) (worst float64) {
	chord, now := to.Point.Sub(from.Point).Length(), from
	compare := func(want euler.Sample) {
		worst = max(worst, now.Point.Sub(want.Point).Length()/chord,
			math.Abs(math.Remainder(now.Angle-want.Angle, 2*math.Pi)), math.Abs(now.Curvature-want.Curvature)*chord)
	}
	for _, spiral := range s.Spirals() {
		compare(spiral.At(0))
		start, length := now, spiral.Length
		angle := func(t float64) float64 { return start.Angle + spiral.K0*t + spiral.K1*t*(t-1)/2 }
		now.Point = start.Point.AddScaled(length, plane.FromComplex(integrate(angle, 0, 1)))
		now.Angle, now.Curvature = angle(1), (spiral.K0+spiral.K1/2)/length
		compare(spiral.At(length))
	}
	compare(to)
	return worst
}

func TestG2OnAGrid(t *testing.T) {
	angleStep, curvatures := 10.0, []float64{-5, -2.5, -1, 0, 1, 2.5, 5}
	if testing.Short() {
		angleStep = 85
	}
	var worst, longest float64
	for leave := -170.0; leave <= 170; leave += angleStep {
		for arrive := -170.0; arrive <= 170; arrive += angleStep {
			a, b := pose(0, 0, leave*math.Pi/180), pose(1, 0, arrive*math.Pi/180)
			g1, err := euler.Fit(a, b)
			require.NoError(t, err)
			for i := range len(curvatures) * len(curvatures) {
				from, to := sample(a, curvatures[i/len(curvatures)]), sample(b, curvatures[i%len(curvatures)])
				s, err := euler.FitG2(from, to)
				require.NoError(t, err)
				require.Len(t, s.Spirals(), 3)
				worst, longest = max(worst, joinMiss(s, from, to)), max(longest, s.Length()/g1.Length, g1.Length/s.Length())
			}
		}
	}
	t.Logf("worst miss %.2g; the length is within a factor of %.3g of the G1 fit's", worst, longest)
	require.Less(t, worst, 1e-12)
	require.Less(t, longest, 1.5)
}

func TestG2KeepsASpiralThatFits(t *testing.T) {
	for _, c := range standardCases() {
		g1, err := euler.Fit(c[0], c[1])
		require.NoError(t, err)
		s, err := euler.FitG2(g1.At(0), g1.At(g1.Length))
		require.NoError(t, err)
		for _, part := range s.Spirals() {
			require.InDeltaSlice(t, []float64{1.0 / 3, g1.K1 / 9}, []float64{part.Length / g1.Length, part.K1}, 1e-12)
		}
	}
}

func TestAnOuterSpiralIsShortWhereItsCurvatureIsFarOff(t *testing.T) {
	s, err := euler.FitG2(sample(pose(0, 0, 0), 4.4), sample(pose(1, 0, 0), -6))
	require.NoError(t, err)
	require.InDeltaSlice(t, []float64{1.0 / 3, 0.25}, []float64{s.Spirals()[0].Length, s.Spirals()[2].Length}, 1e-15)
}

func TestG2AtAnyScaleAndCurvature(t *testing.T) {
	r := rand.New(rand.NewPCG(7, 5))
	for range sized(3000) {
		scale, size := math.Pow(10, 400*r.Float64()-200), math.Pow(10, 14*r.Float64()-3)
		from := sample(pose(scale*r.NormFloat64(), 0, 9*r.NormFloat64()), size*r.NormFloat64()/scale)
		to := sample(pose(0, scale*r.NormFloat64(), 9*r.NormFloat64()), r.NormFloat64()/scale)
		s, err := euler.FitG2(from, to)
		require.NoError(t, err)
		require.Less(t, joinMiss(s, from, to), 1e-11*max(1, size), "%v %v", from, to)
		require.Equal(t, []plane.Point{from.Point, to.Point}, []plane.Point{s.At(0).Point, s.At(s.Length()).Point})
	}
}

func TestG2OnNearlyFullCircles(t *testing.T) {
	for gap := 0.1; gap > 1e-5; gap /= 3 {
		from, to := sample(pose(0, 0, -math.Pi+gap), 3), sample(pose(1, 0, math.Pi-2*gap), -1)
		s, err := euler.FitG2(from, to)
		require.NoError(t, err)
		require.InEpsilon(t, math.Pi/(1.5*gap), s.Length(), 0.5)
		require.Less(t, joinMiss(s, from, to), 1e-13*s.Length())
	}
}

func TestG2Path(t *testing.T) {
	from, to := sample(pose(0, 0, 1), 0.04), sample(pose(100, 0, 0.5), -0.03)
	s, err := euler.FitG2(from, to)
	require.NoError(t, err)
	outline, angle := bezier.Outline{Start: from.Point}, from.Angle
	for _, spiral := range s.Spirals() {
		curve := drive(spiral, angle)
		outline.Spans = append(outline.Spans, bezier.Span{Curve: curve, End: spiral.To, Smooth: true})
		_, velocity := curve(1)
		angle = cmplx.Phase(velocity)
	}
	for _, o := range gauge.Modes(0.01) {
		path, err := s.Path(o)
		require.NoError(t, err)
		gauge.Check(t, "", outline, path, o)
	}
}

func TestG2RefusesBadEnds(t *testing.T) {
	a, b := pose(0, 0, 0), pose(2, 0, 1)
	_, err := euler.FitG2(sample(a, 0), sample(a, 1))
	require.ErrorIs(t, err, euler.ErrCoincident)
	for _, bad := range []float64{math.NaN(), math.Inf(1), -0.6e12} {
		_, err = euler.FitG2(sample(a, bad), sample(b, 0))
		require.ErrorIs(t, err, euler.ErrNotFinite)
		_, err = euler.FitG2(sample(a, 0), sample(b, bad))
		require.ErrorContains(t, err, "a curvature of")
	}
	_, err = euler.FitG2(sample(a, 0.4e12), sample(b, -0.4e12))
	require.NoError(t, err)
}
