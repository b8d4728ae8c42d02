package grow_test

import (
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gospiro/gospiro/spiro/space"
	"github.com/gospiro/gospiro/spiro/space/internal/geom"
	"github.com/gospiro/gospiro/spiro/space/internal/shapes"
	"github.com/gospiro/gospiro/spiro/space/internal/verify"
)

// These tests are of what the curve does between the points.

var jog = shapes.XY(0, 0, 300, 0, 325, 15, 700, 15)

func TestStrayIsReportedAndBounded(t *testing.T) {
	assert.Greater(t, verify.Fit(t, jog, space.Options{Tolerance: 1}).Stray, 30.0)
	for _, stray := range []float64{20, 5, 1, 0.1} {
		got := verify.Fit(t, jog, space.Options{Tolerance: 1, Stray: stray})
		assert.Empty(t, got.Corners, "the points turn by only 31°")
		assert.LessOrEqual(t, len(got.Spirals), 9)
	}
	assert.Len(t, verify.Fit(t, jog, space.Options{Tolerance: 1, Stray: 100}).Spirals, 1, "a stray that is met costs nothing")
	verify.Fit(t, shapes.Noisy(shapes.Ramble(shapes.Trials(100), 30), 1, 1), space.Options{Tolerance: 10, Stray: 4})
}

// Each of these fits is checked for corners, continuity, the tolerance and the stray.
func TestScatteredPointsGetNoCornerAt180(t *testing.T) {
	for seed := range shapes.Trials(16) {
		r := shapes.Seeded(seed)
		points := shapes.Noisy(make([]geom.Vec, 3+r.IntN(4)), 1, seed)
		if seed%2 == 0 {
			points = shapes.NoisyXY(make([]geom.Vec, len(points)), 1, seed)
		}
		o := space.Options{Tolerance: math.Pow(10, -1-3*r.Float64()), CornerAngle: math.Pi, Closed: seed%3 == 1}
		if seed%4 < 2 {
			o.Stray = 0.1
		}
		verify.Fit(t, points, o)
	}
}

func TestAReversalAt180IsFollowedBothWays(t *testing.T) {
	got := verify.Fit(t, shapes.XY(0, 0, 1, 0, 0, 0, 1, 0, 0, 0), space.Options{Tolerance: 0.01, CornerAngle: math.Pi})
	assert.InDelta(t, 4, got.Length(), 0.3)
}

func TestEachCornerTurnsByTheCornerAngle(t *testing.T) {
	got := verify.Fit(t, shapes.Noisy(shapes.Ramble(shapes.Trials(60)+10, 12), 2, 1), space.Options{Tolerance: 0.5, CornerAngle: 0.6})
	require.NotEmpty(t, got.Corners)
	for _, i := range got.Corners {
		assert.Greater(t, got.Spirals[i-1].Last().Tangent.Angle(got.Spirals[i].Tangent), 0.58)
	}
}

func TestAnUnevenSineHasNoCorner(t *testing.T) {
	var points []geom.Vec
	for _, x := range []float64{0, 0.1, 0.3, 0.4, 0.8, 1.1, 1.5, 2, 2.4, 2.8, 3.5, 4.2, 4.9, 5.6, 6.1, 7.7, 9.5, 9.8, 10.4, 10.9, 12} {
		points = append(points, geom.Vec{X: x, Y: math.Sin(x)})
	}
	got := verify.Fit(t, points, space.Options{Tolerance: 0.01})
	assert.Empty(t, got.Corners)
	for _, p := range shapes.Path(shapes.Wave).Points(50) {
		assert.Less(t, geom.NewLocator(geom.Curve{Spirals: got.Spirals}).Distance(p), 0.2)
	}
}

// A receiver loses its signal on each side of a sharp turn.
func TestACornerBesideAGapMakesNoLoop(t *testing.T) {
	for seed := range shapes.Trials(10) {
		points := shapes.NoisyXY(slices.Concat(
			shapes.Polygon(shapes.XY(0, 300, 10, 200)...).Points(8), shapes.XY(15, 12, 18, 0),
			shapes.Polygon(shapes.XY(-30, 40, -150, 160)...).Points(12)), 3, seed)
		for _, angle := range []float64{0, math.Pi} {
			got := verify.Fit(t, points, space.Options{Tolerance: 10, CornerAngle: angle})
			assert.Less(t, got.Length(), verify.RunningLength(points)[len(points)-1]+50, "seed %d", seed)
		}
	}
}

func TestASeamIsAsFairAsTheRest(t *testing.T) {
	const curvature, torsion = 0.78, 0.35 // the knot's greatest
	knot := shapes.Path(shapes.Trefoil).Points(181)[1:]
	for trial := range shapes.Trials(6) {
		start, tolerance := 11*trial, []float64{0.01, 0.001}[trial%2]
		got := verify.Fit(t, slices.Concat(knot[start:], knot[:start]), space.Options{Tolerance: tolerance, Closed: true})
		assert.Empty(t, got.Corners)
		assert.Less(t, got.Spirals[0].Start.Distance(knot[start]), 1.5, "it starts near the first point")
		for _, s := range got.Spirals {
			assert.Less(t, s.MaxCurvature(), 1.15*curvature)
			assert.Less(t, math.Abs(s.Torsion[0]), 1.25*torsion)
		}
	}
}

func TestAClosedDropIsRoundedOrKeepsItsCorner(t *testing.T) {
	drop := shapes.Along(shapes.Road([3]float64{6, 0.4, 1.2}, [3]float64{0.01, 1.2, 1.2})).Points(40)
	drop = append(drop, shapes.Polygon(drop[39], drop[0]).Points(10)[1:]...)
	assert.NotEmpty(t, verify.Fit(t, drop, space.Options{Tolerance: 0.02, Closed: true}).Corners)
	verify.Fit(t, drop, space.Options{Tolerance: 0.02, Closed: true, CornerAngle: math.Pi})
}

// Each lap passes all the points, so only their order and the stray can tell.
func TestRoundingACornerSkipsNoLap(t *testing.T) {
	const laps = 12
	points := shapes.Helix(2*laps, 0).Points(60 * laps)
	for i := len(points) / 2; i < len(points); i++ {
		points[i] = points[i].Sub(geom.Vec{X: 1}).Rotate(geom.Vec{Z: 0.01}).Add(geom.Vec{X: 1})
	}
	points = slices.Insert(points, len(points)/2, geom.Vec{X: 1.03})
	got := verify.Fit(t, points, space.Options{Tolerance: 0.02, CornerAngle: 0.9})
	assert.InEpsilon(t, 4*laps*math.Pi, got.Length(), 0.002)
	assert.Less(t, got.Stray, 0.03)
}
