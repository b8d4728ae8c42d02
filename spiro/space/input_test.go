package space_test

import (
	"context"
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gospiro/gospiro/spiro/space"
	"github.com/gospiro/gospiro/spiro/space/internal/geom"
	"github.com/gospiro/gospiro/spiro/space/internal/shapes"
	"github.com/gospiro/gospiro/spiro/space/internal/stroke"
	"github.com/gospiro/gospiro/spiro/space/internal/verify"
)

func TestRandomStrokes(t *testing.T) {
	for seed := range shapes.Trials(30) {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			r := shapes.Seeded(seed)
			paths := []shapes.Path{shapes.Helix(2*r.Float64(), r.NormFloat64()), shapes.Meander(4), shapes.Trefoil, shapes.Wave, shapes.Polygon(shapes.Gaussian(r), shapes.Gaussian(r), shapes.Gaussian(r), shapes.Gaussian(r))}
			o := space.Options{Tolerance: math.Pow(10, -0.5-3*r.Float64()), Closed: r.IntN(3) == 0}
			points := shapes.Noisy(paths[r.IntN(len(paths))].Points(4+r.IntN(40)), o.Tolerance*r.Float64(), seed)
			verify.Fit(t, points, o)
			verify.Fit(t, points, space.Options{Closed: o.Closed})
		})
	}
}

func TestAReversalThatIsNoCornerDoesNotHang(t *testing.T) {
	bothMethods(t, 1e-4, func(t *testing.T, o space.Options) {
		o.Closed, o.CornerAngle = true, 3
		verify.Fit(t, []geom.Vec{{X: -0.0801408996307438, Y: -0.0801408996307438}, {X: -0.08014122879861918, Y: -0.0801408996307438},
			{X: 0.8396991203900203, Y: -0.9999812488193832}}, o)
	})
}

func TestAHelixOfManyTurns(t *testing.T) {
	bothMethods(t, 0.01, func(t *testing.T, o space.Options) {
		assert.Len(t, verify.Fit(t, shapes.Helix(float64(shapes.Trials(60)), 0.2).Points(shapes.Trials(2000)), o).Spirals, 1)
	})
}

func TestExtremeSizes(t *testing.T) {
	for _, size := range []float64{1e-90, 1e90} {
		points := shapes.Helix(1, 0.2).Points(40)
		for i := range points {
			points[i] = points[i].Scale(size)
		}
		bothMethods(t, size/100, func(t *testing.T, o space.Options) { assert.Len(t, verify.Fit(t, points, o).Spirals, 1) })
	}
}

func TestFitRefusesBadInput(t *testing.T) {
	line := []geom.Vec{{}, {X: 1}}
	for _, c := range []struct {
		points  []geom.Vec
		options space.Options
		want    error
		cause   string
	}{
		{nil, space.Options{}, space.ErrTooFewPoints, "has 0"},
		{line[:1], space.Options{}, space.ErrTooFewPoints, "has 1"},
		{[]geom.Vec{{}, {X: 1}, {}}, space.Options{Closed: true}, space.ErrTooFewPoints, "needs 3"},
		{[]geom.Vec{{X: 1}, {X: 1}, {X: 1}}, space.Options{}, space.ErrCoincident, "all 3 are at {1 0 0}"},
		{[]geom.Vec{{}, {X: 1e-200}}, space.Options{}, space.ErrCoincident, "all 2"},
		{[]geom.Vec{{}, {X: 1}, {Z: math.NaN()}}, space.Options{}, space.ErrNotFinite, "point 2"},
		{[]geom.Vec{{}, {Y: math.Inf(-1)}}, space.Options{}, space.ErrNotFinite, "point 1"},
		{[]geom.Vec{{X: 1e200}, {}}, space.Options{}, space.ErrNotFinite, "point 0"},
		{line, space.Options{Tolerance: -1}, space.ErrOption, "tolerance is -1"},
		{line, space.Options{Tolerance: math.Inf(1)}, space.ErrOption, "tolerance is +Inf"},
		{line, space.Options{Tolerance: 1e-15}, space.ErrOption, "rounding"},
		{line, space.Options{Epsilon: math.NaN()}, space.ErrOption, "epsilon is NaN"},
		{line, space.Options{CornerAngle: -1}, space.ErrOption, "corner angle"},
		{line, space.Options{Tolerance: 1, Stray: -1}, space.ErrOption, "stray is -1"},
		{line, space.Options{Tolerance: 1, Stray: 1e-15}, space.ErrOption, "stray of 1e-15"},
		{line, space.Options{Stray: 1}, space.ErrOption, "needs a tolerance"},
		{line, space.Options{Tolerance: 1, Epsilon: 1}, space.ErrOption, "not both"},
	} {
		_, err := space.Fit(t.Context(), verify.Public(c.points), c.options)
		assert.ErrorIs(t, err, c.want)
		assert.ErrorContains(t, err, c.cause)
	}
}

func TestProgressAndCancellation(t *testing.T) {
	points := shapes.Along(shapes.KnownChain()).Points(300)
	bothMethods(t, 0.01, func(t *testing.T, o space.Options) {
		var reports []int
		o.Progress = func(done, total int) {
			assert.Equal(t, len(points), total)
			reports = append(reports, done)
		}
		verify.Fit(t, points, o)
		require.Greater(t, len(reports), 2)
		assert.IsIncreasing(t, reports)
		assert.Equal(t, len(points), reports[len(reports)-1])

		ctx, cancel := context.WithCancel(t.Context())
		calls := 0
		o.Progress = func(int, int) { calls++; cancel() }
		_, err := space.Fit(ctx, verify.Public(points), o)
		assert.ErrorIs(t, err, context.Canceled)
		assert.Equal(t, 1, calls, "the fit went on")
	})
}

// FuzzFit reads each three bytes as a point, which makes many repeats, reversals and ties.
func FuzzFit(f *testing.F) {
	f.Add([]byte{0, 0, 0, 9, 1, 0, 18, 4, 1, 26, 9, 3, 26, 30, 3}, uint8(3), uint8(0), false, false)
	f.Add([]byte{0, 0, 0, 1, 0, 0, 0, 0, 0, 1, 0, 0, 0, 1, 0}, uint8(0), uint8(0), true, false)
	f.Add([]byte{0, 0, 0, 9, 0, 0, 0, 0, 0, 5, 7, 0}, uint8(9), uint8(8), true, true)
	f.Fuzz(func(t *testing.T, data []byte, fineness, stray uint8, closed, smooth bool) {
		var points []geom.Vec
		for p := range slices.Chunk(data[:min(len(data)/3, 30)*3], 3) {
			points = append(points, geom.Vec{X: float64(p[0]), Y: float64(p[1]), Z: float64(p[2])})
		}
		o := space.Options{Closed: closed}
		if fineness > 0 {
			o.Tolerance = 100 / math.Pow(float64(fineness), 3)
			o.Stray = float64(stray) / 4
		}
		if smooth {
			o.CornerAngle = math.Pi
		}
		if _, err := stroke.New(points, o.Closed, o.Tolerance, o.Stray); err == nil {
			verify.Fit(t, points, o)
		}
	})
}
