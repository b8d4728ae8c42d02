package stroke

import (
	"context"
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gospiro/gospiro/spiro/plane"
	"github.com/gospiro/gospiro/spiro/space/internal/geom"
	"github.com/gospiro/gospiro/spiro/space/internal/shapes"
)

func prepared(t *testing.T, points []geom.Vec, closed bool, tolerance float64) *Stroke {
	s, err := New(points, closed, tolerance, 0)
	require.NoError(t, err)
	return s
}

func TestLimits(t *testing.T) {
	line := shapes.XY(0, 0, 1, 0)
	for _, c := range []struct {
		points           []geom.Vec
		closed           bool
		tolerance, stray float64
		want             error
	}{
		{line, false, 1.1e-12, 0, nil}, {line, false, 0.9e-12, 0, geom.ErrOption},
		{line, false, 1, 1.8e-12, nil}, {line, false, 1, 1.6e-12, geom.ErrOption},
		{shapes.XY(0, 0, 1e100, 0), false, 0, 0, nil}, {shapes.XY(0, 0, 2e100, 0), false, 0, 0, plane.ErrNotFinite},
		{shapes.XY(0, 0, 3e-100, 0), false, 0, 0, nil}, {shapes.XY(0, 0, 1e-100, 0), false, 0, 0, geom.ErrCoincident},
		{shapes.XY(1, 0, 1, 2e-14), false, 0, 0, nil}, {shapes.XY(1, 0, 1, 0.5e-14), false, 0, 0, geom.ErrCoincident},
		{shapes.XY(0, 0, 1, 0, 1, 1), true, 0, 0, nil}, {shapes.XY(0, 0, 1, 0, 0, 0), true, 0, 0, geom.ErrTooFewPoints},
		{line[:1], false, 0, 0, geom.ErrTooFewPoints},
	} {
		_, err := New(c.points, c.closed, c.tolerance, c.stray)
		assert.ErrorIs(t, err, c.want, "%+v", c)
	}
}

func TestToleranceAndStrayAreScaled(t *testing.T) {
	line := shapes.XY(10, 0, 30, 0)
	assert.InDelta(t, 0.4, prepared(t, line, false, 4).Tolerance, 1e-9)
	assert.Equal(t, 0.5, prepared(t, line, false, 6).Tolerance, "a coarser one would lose the shape")
	for tolerance, want := range map[float64]float64{0.5: 0.05, 0.7: 0.06} {
		s, err := New(line, false, tolerance, 1)
		require.NoError(t, err)
		assert.InDeltaSlice(t, []float64{want, 0.1}, []float64{s.Tolerance, s.Stray}, 1e-9)
	}
	spiral := geom.Spiral{Start: geom.Vec{X: 1}, Length: 1, Curvature: [2]float64{1, 2}}
	prepared(t, line, false, 0).Restore(&spiral)
	assert.Equal(t, geom.Spiral{Start: geom.Vec{X: 20}, Length: 10, Curvature: [2]float64{0.1, 0.2}}, spiral)
}

func TestPointsWithinHalfTheToleranceOfAPlaneAreFlat(t *testing.T) {
	saddle := []geom.Vec{{X: 1, Z: 0.01}, {Y: 1, Z: -0.01}, {X: -1, Z: 0.01}, {Y: -1, Z: -0.01}}
	assert.False(t, prepared(t, saddle, false, 0.019).Flat)
	s, err := New(saddle, false, 0.021, 0.05)
	require.NoError(t, err)
	assert.True(t, s.Flat)
	assert.InDelta(t, 1, s.axes[2].Z, 1e-12, "it is seen from above")
	assert.InEpsilon(t, math.Sqrt(0.021*0.021-0.01*0.01), s.Tolerance, 1e-3, "flattening spends some of it")
	assert.InEpsilon(t, 0.04, s.Stray, 1e-3)
}

func TestNoiseIsMeasured(t *testing.T) {
	helix := shapes.Helix(2, 0.2)
	assert.InEpsilon(t, 0.002, estimateNoise(shapes.Noisy(helix.Points(400), 0.002, 1)), 0.25)
	assert.Less(t, estimateNoise(helix.Points(400)), 1e-6)
	assert.Zero(t, estimateNoise(helix.Points(11)))
	assert.Positive(t, estimateNoise(helix.Points(12)))
	rough := shapes.Noisy(helix.Points(100), 0.1, 1)
	assert.Equal(t, 0.01, prepared(t, rough, false, 0).Noise)
	s := prepared(t, rough, false, 0.01)
	assert.Equal(t, s.Tolerance/2, s.Noise)
}

func TestNoiseAddsNoStationsAndNoLength(t *testing.T) {
	assert.Equal(t, []Station{{geom.Vec{X: 2.4}, 0}, {geom.Vec{X: 7.5}, 2}}, Gather(shapes.XY(0, 0, 4.8, 0, 7.5, 0), 1))
	assert.Equal(t, []float64{0, 9, 9}, Odometer(shapes.XY(0, 0, 9, 0, 0, 0), 1))
	assert.Equal(t, []float64{0, 11, 22}, Odometer(shapes.XY(0, 0, 11, 0, 0, 0), 1))
}

func corners(t *testing.T, points []geom.Vec, tolerance, degrees float64) []int {
	s := prepared(t, points, false, tolerance)
	s.FindCorners(degrees * math.Pi / 180)
	return s.Corners
}

func TestACornerIsAJumpBeyondTheThreshold(t *testing.T) {
	bent := func(degrees float64, n int) []geom.Vec {
		return shapes.Polygon(geom.Vec{X: -1}, geom.Vec{}, shapes.Helix(1, 0)(degrees/360)).Points(n)
	}
	assert.Equal(t, []int{20}, corners(t, bent(90, 41), 0.01, 89))
	assert.Empty(t, corners(t, bent(90, 41), 0.01, 91))
	assert.Equal(t, []int{20}, corners(t, bent(58, 41), 0.01, 45))
	assert.Empty(t, corners(t, bent(50, 41), 0.01, 45), "smoothing takes off a few degrees")
	assert.Len(t, corners(t, bent(90, 40), 0.01, 45), 1, "a corner between two points is one")
	assert.Len(t, corners(t, bent(180, 41), 0.01, 179), 1)
	assert.Empty(t, corners(t, bent(180, 41), 0.01, 180))
}

func TestOnlyAShortEdgeCutsACorner(t *testing.T) {
	for cut, want := range map[float64]int{1.25: 1, 1.35: 2} {
		d := cut / math.Sqrt2
		points := shapes.XY(-4, 0, -3, 0, -2, 0, -1, 0, 0, 0, d, d, d, d+1, d, d+2, d, d+3, d, d+4)
		assert.Len(t, corners(t, points, 0.01, 30), want)
	}
}

func TestACornerMustShowFromADistance(t *testing.T) {
	points := shapes.XY(-1, 0, 0, 0, 0.01, 0.01, 1, 1)
	for threshold, want := range map[float64]int{59: 1, 61: 0} {
		d := detector{points: points, threshold: threshold * math.Pi / 180}
		assert.Len(t, d.visible([]int{1}, 0.5), want)
	}
	step := shapes.XY(-9, 0, -3, 0, 0, 0, 0, 1, 3, 1, 9, 1)
	assert.Len(t, corners(t, step, 0.45, 45), 2)
	assert.Empty(t, corners(t, step, 0.55, 45))
}

func TestAClosedStrokeStartsAtACorner(t *testing.T) {
	s := prepared(t, shapes.Polygon(shapes.XY(1, 0, 2, 0, 2, 1, 2, 2, 1, 2, 0, 2, 0, 1, 0, 0, 1, 0)...).Points(41), true, 0.01)
	s.FindCorners(math.Pi / 4)
	assert.True(t, s.SeamCorner)
	assert.Equal(t, []int{10, 20, 30}, s.Corners)
	assert.Equal(t, s.Points[0], s.Points[40])
}

func TestEstimateOnAHelix(t *testing.T) {
	points := shapes.Helix(0.2, 0.5).Points(15)
	along := Odometer(points, 0)
	e := new(Stroke).Estimate(points, along, along[7])
	assert.InEpsilon(t, 0.8, e.Curvature, 0.002)
	assert.InEpsilon(t, 0.4, e.Torsion, 0.002)
	line := new(Stroke).Estimate(points[:2], along[:2], 0)
	assert.Zero(t, line.Curvature)
	assert.InDelta(t, 1, line.Normal.Norm(), 1e-12)
}

func TestAJobReportsEachAdvanceOnceAndTheEndLast(t *testing.T) {
	var reports []int
	ctx, cancel := context.WithCancel(t.Context())
	j := Job{Ctx: ctx, Total: 5, Report: func(done, _ int) { reports = append(reports, done) }}
	for _, done := range []int{0, 2, 2, 1, 5, 9} {
		require.NoError(t, j.Advance(done))
	}
	j.Finish()
	assert.Equal(t, []int{2, 4, 5}, reports)
	cancel()
	assert.ErrorIs(t, j.Advance(1), context.Canceled)
}

func TestPointsThatNearlyCoincideDetermineNoCubic(t *testing.T) {
	for gap, want := range map[float64]bool{1e-4: true, 1e-6: false} {
		assert.Equal(t, want, fitPolynomial(make([]geom.Vec, 4), make([]geom.Vec, 4), []float64{-1, 0, gap, 1}, 0, 1))
	}
}

func TestAnEdgeCutsNoCornerBesideAnother(t *testing.T) {
	for beyond, want := range map[float64]bool{0.4: true, 0.6: false} {
		d := detector{threshold: 0.5}
		for _, angle := range []float64{0, beyond, beyond + 1, beyond + 2, beyond + 2} {
			d.edges = append(d.edges, geom.Vec{X: 1}.Rotate(geom.Vec{Z: angle}))
		}
		d.tangents = d.edges
		assert.Equal(t, want, d.cutsCorner(2) > 0)
	}
}
