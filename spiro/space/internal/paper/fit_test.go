package paper_test

import (
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/gospiro/gospiro/spiro/space"
	"github.com/gospiro/gospiro/spiro/space/internal/geom"
	"github.com/gospiro/gospiro/spiro/space/internal/shapes"
	"github.com/gospiro/gospiro/spiro/space/internal/verify"
)

func TestEpsilonTradesSpiralsForError(t *testing.T) {
	points := shapes.Meander(10).Points(600)
	fine, coarse := verify.Fit(t, points, space.Options{Epsilon: 0.001}), verify.Fit(t, points, space.Options{Epsilon: 1})
	usual := verify.Fit(t, points, space.Options{})
	assert.Equal(t, usual, verify.Fit(t, points, space.Options{Epsilon: 0.1}))
	assert.Greater(t, len(fine.Spirals), len(usual.Spirals))
	assert.Greater(t, len(usual.Spirals), len(coarse.Spirals))
	assert.Less(t, fine.Error, coarse.Error/5)
	long := verify.Fit(t, shapes.Meander(40).Points(2400), space.Options{})
	assert.Greater(t, len(long.Spirals), 3*len(usual.Spirals), "a longer curve is fitted more coarsely")
}

func TestTheShapeSurvivesThePapersNoise(t *testing.T) {
	viviani := func(u float64) geom.Vec {
		a := 4 * math.Pi * u
		return geom.Vec{X: 1 + math.Cos(a), Y: math.Sin(a), Z: 2 * math.Sin(a/2)}
	}
	for _, c := range []struct {
		name         string
		clean        []geom.Vec
		closed       bool
		fewest, most int
		rms          float64 // from the points without their noise
	}{
		{"trefoil", shapes.Path(shapes.Trefoil).Points(200), false, 10, 16, 0.04},
		{"closed trefoil", shapes.Path(shapes.Trefoil).Points(201)[1:], true, 10, 17, 0.04},
		{"sparse trefoil", shapes.Path(shapes.Trefoil).Points(100), false, 8, 18, 0.07},
		{"Viviani's curve", shapes.Path(viviani).Points(200), false, 4, 10, 0.05},
		{"helix", shapes.Helix(3, 0.2).Points(200), false, 1, 1, 0.02},
		{"steep helix", shapes.Helix(3, 1).Points(400), false, 1, 2, 0.03},
		{"wave", shapes.Path(shapes.Wave).Points(150), false, 4, 9, 0.08},
		{"meander", shapes.Meander(10).Points(300), false, 10, 16, 0.1},
	} {
		for seed := range shapes.Trials(7) {
			got := verify.Fit(t, shapes.Jitter(c.clean, shapes.PapersNoise(c.clean), seed), space.Options{Closed: c.closed})
			locator, squares := geom.NewLocator(geom.Curve{Spirals: got.Spirals}), 0.0
			for _, p := range c.clean {
				squares += math.Pow(locator.Distance(p), 2)
			}
			assert.Less(t, math.Sqrt(squares/float64(len(c.clean))), c.rms, "%s, seed %d", c.name, seed)
			assert.GreaterOrEqual(t, len(got.Spirals), c.fewest, c.name)
			assert.LessOrEqual(t, len(got.Spirals), c.most, c.name)
		}
	}
}

func torusKnot(p, q float64) shapes.Path {
	return func(u float64) geom.Vec {
		sin, cos := math.Sincos(2 * math.Pi * q * u)
		return geom.Vec{X: 2 + cos, Z: sin}.Rotate(geom.Vec{Z: 2 * math.Pi * p * u})
	}
}

// Integration alone leaves an RMS of 0.2 to 1.1 on these.
func TestKnotsDoNotDrift(t *testing.T) {
	for _, c := range []struct{ p, q, clean, noisy float64 }{{2, 3, 0.2, 0.1}, {2, 5, 0.1, 0.13}, {3, 4, 0.25, 0.13}} {
		points := torusKnot(c.p, c.q).Points(200)
		assert.Less(t, verify.Fit(t, points, space.Options{}).RMS, c.clean, c)
		for seed := range shapes.Trials(3) {
			got := verify.Fit(t, shapes.Jitter(points[1:], shapes.PapersNoise(points), seed), space.Options{Closed: seed == 0})
			assert.Less(t, got.RMS, c.noisy, c)
		}
	}
}

func TestAClosedCurveDoesNotSwerveAtItsSeam(t *testing.T) {
	const greatest = 0.78 // the knot's own curvature
	points := shapes.Path(shapes.Trefoil).Points(201)[1:]
	for seed := range shapes.Trials(6) {
		turned := slices.Concat(points[11*seed:], points[:11*seed])
		got := verify.Fit(t, shapes.Jitter(turned, shapes.PapersNoise(points), seed), space.Options{Closed: true})
		assert.Less(t, got.Spirals[len(got.Spirals)-1].MaxCurvature(), 1.5*greatest, seed)
	}
}

func TestALongCurveDoesNotDrift(t *testing.T) {
	points := shapes.Meander(40).Points(1200)
	assert.Less(t, verify.Fit(t, shapes.Noisy(points, 0.002, 1), space.Options{}).RMS, 0.15, "integration alone leaves 3.3")
}

func TestSteeringLeavesALineExact(t *testing.T) {
	got := verify.Fit(t, shapes.Polygon(geom.Vec{}, geom.Vec{X: 3, Y: 4}).Points(50), space.Options{})
	assert.Len(t, got.Spirals, 1)
	assert.Less(t, got.Spirals[0].MaxCurvature(), 1e-12)
}

func TestASparseHelixGetsNoKnotAtItsEnds(t *testing.T) {
	for _, pitch := range []float64{0.2, -1} {
		got := verify.Fit(t, shapes.Helix(3, pitch).Points(45), space.Options{})
		assert.Len(t, got.Spirals, 1)
		assert.Less(t, got.Error, 0.05)
	}
}

func TestRunsAreAlignedAtTheirCorners(t *testing.T) {
	chain := shapes.KnownChain()
	got := verify.Fit(t, shapes.Along(chain).Points(521), space.Options{})
	assert.Equal(t, chain.Corners, got.Corners)
	assert.Less(t, got.Error, 0.005)
	square := verify.Fit(t, shapes.Polygon(shapes.XY(0, 0, 1, 0, 1, 1, 0, 1, 0, 0)...).Points(81), space.Options{Closed: true})
	assert.Len(t, square.Corners, 4)
	assert.Less(t, square.Error, 1e-6)
}
