package plane_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/gospiro/gospiro/spiro/bezier"
	"github.com/gospiro/gospiro/spiro/euler"
	"github.com/gospiro/gospiro/spiro/plane"
)

// hardTarget returns a point on the curve, beside it, far from it, or near a centre
// of curvature, where several points of the curve are about equally near.
func hardTarget(r *rand.Rand, c plane.Curve) plane.Point {
	s := c.At(r.Float64() * c.Length())
	switch r.IntN(4) {
	case 0:
		return s.Point.AddScaled(c.Length()*math.Pow(10, 1-12*r.Float64()), randomPoint(r))
	case 1:
		return s.Point.Add(randomPoint(r))
	}
	radius := min(max(1/s.Curvature, -10*c.Length()), 10*c.Length())
	centre := s.Point.AddScaled(radius, plane.Direction(s.Angle+math.Pi/2))
	return centre.AddScaled(radius*math.Pow(10, -5*r.Float64()), randomPoint(r))
}

func TestNearestAgreesWithBruteForce(t *testing.T) {
	forEachKind(t, 20, func(t *testing.T, r *rand.Rand, c plane.Curve) {
		index, brute := plane.NewIndex(c), newBruteForce(c)
		for range 30 {
			target := hardTarget(r, c)
			got := index.Nearest(target)
			want := brute.least(func(p plane.Point) float64 { return p.Sub(target).Length() })
			rounding := 1e-12 * (c.Length() + want)
			require.LessOrEqual(t, math.Abs(got.Distance), want+rounding, target)
			require.InDelta(t, target.Sub(got.Point).Length(), math.Abs(got.Distance), rounding)
			require.LessOrEqual(t, c.At(got.Length).Point.Sub(got.Point).Length(), rounding)
		}
	})
}

// A point a little to one side of the curve must lead back to where it came from.
func TestNearestInvertsAnOffset(t *testing.T) {
	for _, scale := range []float64{1e-200, 1, 1e200} {
		c := spiralOf(pt(0, 0), pt(scale, 0), [4]float64{1, 6, -20, 90})
		for length, s := range plane.Samples(c, 65) {
			// Just beside a place where the index cuts, the distance is the same to rounding.
			length = min(length+1e-9*scale, c.Length())
			s = c.At(length)
			for _, offset := range []float64{-0.05 * scale, 0, 0.05 * scale} {
				got := c.Nearest(s.Point.AddScaled(offset, plane.Direction(s.Angle+math.Pi/2)))
				require.InDelta(t, length, got.Length, 1e-12*scale)
				require.InDelta(t, offset, got.Distance, 1e-12*scale)
				require.InDelta(t, s.Angle, got.Angle, 1e-11)
			}
		}
	}
}

func TestNearestOnAThousandTurns(t *testing.T) {
	c := spiralOf(pt(0, 0), pt(1, 0), [4]float64{2000 * math.Pi, 3000 * math.Pi})
	for length, s := range plane.Samples(c, 8) {
		got := c.Nearest(s.Point)
		require.InDelta(t, length, got.Length, 1e-11*c.Length())
		require.InDelta(t, 0, got.Distance, 1e-12*c.Length())
	}
}

// Round a sharp corner, the tangent on either side has some of the outside on its left.
func TestTheSideAtCorners(t *testing.T) {
	tip, a, b := pt(0, 0), pt(-10, 1), pt(-10, -1)
	thorn := bezier.Path{Start: b, Closed: true, Segments: []bezier.Segment{
		{Kind: bezier.Quadratic, C1: pt(-5, 0), End: tip}, {Kind: bezier.Quadratic, C1: pt(-5, 0), End: a}, {Kind: bezier.Line, End: b},
	}}
	for name, test := range map[string]struct {
		curve   plane.Curve
		outside float64
	}{
		"inner knot":    {polygon(true, b, tip, a), -1},
		"seam":          {polygon(true, tip, a, b), -1},
		"clockwise":     {polygon(true, tip, b, a), 1},
		"repeated knot": {polygon(true, b, tip, tip, a), -1},
		"hidden":        {seamless{polygon(true, b, tip, a)}, -1},
		"hidden seam":   {seamless{polygon(true, tip, a, b)}, -1},
		"cusp":          {thorn.ByLength(), -1},
	} {
		index := plane.NewIndex(test.curve)
		for angle := -1.4; angle < 1.41; angle += 0.2 {
			require.InDelta(t, test.outside, index.Nearest(plane.Direction(angle)).Distance, 1e-11, "%s at %g", name, angle)
		}
		require.Negative(t, test.outside*index.Nearest(pt(-8, 0)).Distance, name)
	}
}

func TestTheSideAtAHiddenCornerFarFromTheOrigin(t *testing.T) {
	tip := pt(1e9, -1e9)
	index := plane.NewIndex(seamless{polygon(true, tip.Add(pt(-10, -1)), tip, tip.Add(pt(-10, 1)))})
	for angle := -1.4; angle < 1.41; angle += 0.2 {
		require.InDelta(t, -1, index.Nearest(tip.Add(plane.Direction(angle))).Distance, 1e-5)
	}
}

// The step that looks round a corner must stay shorter than the curve.
func TestTheSideAtACornerOfACurveNearTheNoiseOfItsCoordinates(t *testing.T) {
	tip := pt(1e15, 0)
	index := plane.NewIndex(polygon(true, tip.Add(pt(-9, -1)), tip, tip.Add(pt(-9, 1))))
	for _, away := range []plane.Point{pt(40, 80), pt(40, -80), pt(80, 0)} {
		require.Negative(t, index.Nearest(tip.Add(away)).Distance, away)
	}
}

func TestNearestAtEndsAndKnots(t *testing.T) {
	index := plane.NewIndex(polygon(false, pt(0, 0), pt(10, 0), pt(10, 10)))
	up := math.Pi / 2
	for target, want := range map[plane.Point]plane.Projection{
		pt(-3, 4):  {Length: 0, Distance: 5},
		pt(-3, -4): {Length: 0, Distance: -5},
		pt(13, -4): {Sample: plane.Sample{Point: pt(10, 0), Angle: up}, Length: 10, Distance: -5},
		pt(7, 14):  {Sample: plane.Sample{Point: pt(10, 10), Angle: up}, Length: 20, Distance: 5},
		pt(13, 14): {Sample: plane.Sample{Point: pt(10, 10), Angle: up}, Length: 20, Distance: -5},
	} {
		require.Equal(t, want, index.Nearest(target), target)
	}
	// The seam of a closed curve is at its start, whichever end is searched first.
	a, b := pt(10, 0), pt(10, 10)
	for _, triangle := range []plane.Curve{polygon(true, pt(0, 0), a, b), polygon(true, pt(0, 0), b, a)} {
		require.Zero(t, plane.NewIndex(triangle).Nearest(pt(-3, -4)).Length)
	}
}

func TestNearestOnAPoint(t *testing.T) {
	p := pt(1, 1)
	for _, c := range []plane.Curve{polygon(false, p), polygon(true, p, p, p)} {
		require.Equal(t, plane.Projection{Sample: plane.Sample{Point: p}, Distance: 5}, plane.NewIndex(c).Nearest(pt(4, 5)))
	}
}

func TestNearestOfWhatIsNotFinite(t *testing.T) {
	line := plane.NewIndex(polygon(false, pt(0, 0), pt(1, 0)))
	for _, bad := range []plane.Point{pt(math.NaN(), 0), pt(0, math.Inf(1))} {
		broken := plane.NewIndex(polygon(false, pt(0, 0), pt(1, 0), bad))
		for _, got := range []plane.Projection{line.Nearest(bad), broken.Nearest(pt(0, 1))} {
			require.Equal(t, "{{{NaN NaN} NaN NaN} NaN NaN}", fmt.Sprint(got))
		}
	}
}

// From the centre every point of a circle is nearest, and rounding must not set off a search.
func TestNearestToTheCentreOfACircle(t *testing.T) {
	var samples int
	for _, centre := range []plane.Point{pt(0, 0), pt(1e6, -1e6)} {
		index := plane.NewIndex(counted{spiralOf(centre.Add(pt(1, 0)), centre.Add(pt(-1, 0)), [4]float64{math.Pi}), &samples})
		samples = 0
		require.InDelta(t, 1, index.Nearest(centre).Distance, 1e-9)
		require.Less(t, samples, 100)
	}
}

// wave returns a spline of n spirals.
func wave(tb testing.TB, n int) *euler.Spline {
	points := make([]plane.Point, n+1)
	for i := range points {
		points[i] = pt(float64(i), math.Sin(float64(i)))
	}
	s, err := euler.Interpolate(tb.Context(), points, euler.Options{})
	require.NoError(tb, err)
	return s
}

func TestAQueryTakesFewSamplesOfALongCurve(t *testing.T) {
	const n, queries = 2000, 100
	var samples int
	var pieces []plane.Curve
	for _, piece := range wave(t, n).Pieces() {
		pieces = append(pieces, counted{piece, &samples})
	}
	index, r := plane.NewIndex(plane.NewChain(pt(0, 0), pieces, false)), rand.New(rand.NewPCG(1, 1))
	samples = 0
	for range queries {
		index.Nearest(pt(n*r.Float64(), 3*r.NormFloat64()))
	}
	require.Less(t, samples, 6*queries)
}

// Every one of these lines has a point that is nearer than those beside it.
func TestAQueryTakesFewSamplesOfACurveThatPassesOften(t *testing.T) {
	const n, queries = 500, 100
	var samples int
	var pieces []plane.Curve
	r := rand.New(rand.NewPCG(1, 1))
	for _, y := range r.Perm(n) {
		pieces = append(pieces, counted{polygon(false, pt(0, float64(y)), pt(n, float64(y))), &samples})
	}
	index := plane.NewIndex(plane.NewChain(pt(0, 0), pieces, false))
	samples = 0
	for range queries {
		require.LessOrEqual(t, math.Abs(index.Nearest(pt(n*r.Float64(), (n-1)*r.Float64())).Distance), 0.5)
	}
	require.Less(t, samples, 2*queries)
}

func BenchmarkNearest(b *testing.B) {
	for _, n := range []int{10, 1000, 100_000} {
		curve, r := wave(b, n), rand.New(rand.NewPCG(1, 1))
		b.Run(fmt.Sprint("index/", n), func(b *testing.B) {
			for b.Loop() {
				plane.NewIndex(curve)
			}
		})
		b.Run(fmt.Sprint("query/", n), func(b *testing.B) {
			index := plane.NewIndex(curve)
			for b.Loop() {
				index.Nearest(pt(float64(n)*r.Float64(), 3*r.NormFloat64()))
			}
		})
	}
}
