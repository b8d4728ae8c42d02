package geom_test

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gospiro/gospiro/spiro/space/internal/geom"
	"github.com/gospiro/gospiro/spiro/space/internal/shapes"
)

func TestFitCircle(t *testing.T) {
	tilt := geom.Vec{X: 0.4, Y: -1}
	for _, turns := range []float64{0.02, -0.3, 0.9} {
		points := shapes.Helix(turns, 0).Points(20)
		for i, p := range points {
			points[i] = p.Scale(3).Rotate(tilt).Add(geom.Vec{X: 5})
		}
		c := geom.FitCircle(points)
		assert.InEpsilon(t, 1.0/3, math.Abs(c.Curvature), 1e-9)
		assert.Less(t, c.Farthest(points), 1e-9)
		assert.InEpsilon(t, 6*math.Pi*math.Abs(turns)/19, c.Between(points[3], points[4]), 1e-9)
		assert.InDelta(t, 5, c.Farthest([]geom.Vec{geom.Vec{Z: 4}.Rotate(tilt).Add(geom.Vec{X: 5}), points[0]}), 1e-6)
	}
	short := geom.FitCircle(shapes.NoisyXY(shapes.Helix(0.05, 0).Points(2000), 0.003, 1))
	assert.InEpsilon(t, 1, math.Abs(short.Curvature), 0.05, "noise does not shrink it")
	assert.Zero(t, geom.FitCircle(make([]geom.Vec, 3)).Curvature)
}

func TestFitLineHeadsAlongThePoints(t *testing.T) {
	for _, way := range []float64{1, -1} {
		points := shapes.XY(0, 1, 10*way, -1, 20*way, -1, 30*way, 1)
		l := geom.FitLine(points)
		assert.InDelta(t, way, l.Tangent.X, 1e-12)
		assert.InDelta(t, 1, l.Farthest(points), 1e-12)
		assert.InDelta(t, -10, l.Between(points[2], points[1]), 1e-12)
	}
}

func TestStrayFindsEveryBulge(t *testing.T) {
	arc := shapes.Road([3]float64{2, 1, 1}).Spirals[0]
	for _, at := range []float64{0.3, 0.9, 1.23} {
		edges := geom.NewPolyline([]geom.Vec{{}, {}, arc.At(at).Point, arc.Last().Point})
		assert.InEpsilon(t, 1-math.Cos(max(at, 2-at)/2), edges.Stray(&arc, 0), geom.StrayAccuracy)
		assert.Equal(t, 5.0, edges.Stray(&arc, 5))
	}
	// A line has no bulge, but its middle may be far from every edge.
	line := shapes.Road([3]float64{10}).Spirals[0]
	assert.InEpsilon(t, 3.5, geom.NewPolyline(shapes.XY(0, 0, 0, 9, 7, 9, 7, 0, 10, 0)).Stray(&line, 0), geom.StrayAccuracy)
}

func TestLocatorAgreesWithBruteForce(t *testing.T) {
	chain, r := shapes.KnownChain(), shapes.Seeded(1)
	dense, err := chain.Samples(1e-7)
	require.NoError(t, err)
	l := geom.NewLocator(chain)
	for range shapes.Trials(100) {
		p, want := dense[r.IntN(len(dense))].Point.AddScaled(2, shapes.Gaussian(r)), math.Inf(1)
		for _, at := range dense {
			want = min(want, p.Distance(at.Point))
		}
		assert.InDelta(t, want, l.Distance(p), 1e-5)
	}
}

func TestCheckOnBothSidesOfEachLimit(t *testing.T) {
	for name, set := range map[string]func(s *geom.Spiral, share float64){
		"start":  func(s *geom.Spiral, share float64) { s.Start.Z = -share * 1e100 },
		"length": func(s *geom.Spiral, share float64) { s.Length = 1 - share },
		"frame":  func(s *geom.Spiral, share float64) { s.Normal.X = share * 1e-6 },
		"turn":   func(s *geom.Spiral, share float64) { s.Torsion[1] = share * 1e6 },
	} {
		s := shapes.Road([3]float64{1}).Spirals[0]
		set(&s, 0.9)
		assert.NoError(t, s.Check(), name)
		set(&s, 1.1)
		assert.ErrorIs(t, geom.Curve{Spirals: []geom.Spiral{s}}.Check(), geom.ErrBadSpiral, name)
	}
	assert.ErrorIs(t, geom.Curve{}.Check(), geom.ErrBadSpiral)
}

func TestSamplesAreLimited(t *testing.T) {
	arc := shapes.Road([3]float64{1, 8, 8})
	samples, err := arc.Samples(1.001e-6)
	require.NoError(t, err)
	assert.Len(t, samples, 1001)
	for _, tolerance := range []float64{0, 0.9e-14} {
		_, err = arc.Samples(tolerance)
		assert.ErrorIs(t, err, geom.ErrOption)
	}
}

func TestTurnTo(t *testing.T) {
	from := geom.Axes{{Y: 1}, {Z: 1}, {X: 1}}
	turn := geom.Vec{X: 0.3, Y: -2, Z: 1}
	to := geom.Axes{from[0].Rotate(turn), from[1].Rotate(turn), from[2].Rotate(turn)}
	assert.Less(t, from.TurnTo(to).Distance(from.Local(turn)), 1e-14)
}
