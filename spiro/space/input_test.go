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

func TestToleranceHoldsOnRoughInput(t *testing.T) {
	r := shapes.Seeded(1)
	walk, heading := []geom.Vec{{}}, geom.Vec{X: 10}
	for i := range 120 {
		// A receiver that stands still for a while, and once loses its signal.
		stride := 1.0
		if i == 80 {
			stride = 20
		} else if i/20 == 2 {
			stride = 0
		}
		heading = heading.Rotate(geom.Vec{Z: 0.3 * r.NormFloat64()})
		walk = append(walk, walk[i].AddScaled(stride, heading))
	}
	pixels := shapes.Path(shapes.Wave).Points(400)
	for i, p := range pixels {
		pixels[i] = geom.Vec{X: math.Round(30 * p.X), Y: math.Round(30 * p.Y)}
	}
	far := shapes.Helix(1, 0.2).Points(50)
	for i := range far {
		far[i] = far[i].Add(geom.Vec{X: 5e5, Y: 5e6, Z: 100})
	}
	spike := shapes.Helix(1, 0.2).Points(100)
	spike[50].Z += 5

	for _, c := range []struct {
		name      string
		points    []geom.Vec
		tolerance float64
		spirals   int // at most
	}{
		{"a track", shapes.Noisy(walk, 2, 1), 10, 12},
		{"below the noise", shapes.Noisy(shapes.Helix(0.5, 0.2).Points(40), 0.01, 1), 0.002, 35},
		{"flat, below the noise", shapes.Jitter(shapes.Path(shapes.Wave).Points(60), geom.Vec{X: 0.02, Y: 0.02}, 1), 0.002, 50},
		{"noise above the spacing", shapes.Noisy(shapes.Meander(2).Points(2000), 0.02, 1), 0.1, 5},
		{"a cloud", shapes.Noisy(make([]geom.Vec, 60), 1, 1), 0.01, 59},
		{"a cloud within the tolerance", shapes.Noisy(make([]geom.Vec, 60), 1, 1), 100, 20},
		{"pixels", pixels, 1.5, 8},
		{"far from the origin", far, 1e-4, 1},
		{"the finest tolerance", shapes.Meander(0.3).Points(12), 4e-12, 11},
		{"a spike", spike, 0.01, 4},
		{"to and fro", slices.Repeat([]geom.Vec{{}, {X: 1}}, 10), 0.01, 19},
	} {
		t.Run(c.name, func(t *testing.T) {
			got := verify.Fit(t, c.points, space.Options{Tolerance: c.tolerance})
			assert.LessOrEqual(t, len(got.Spirals), c.spirals)
			assert.Less(t, got.Length(), 1.1*verify.RunningLength(c.points)[len(c.points)-1], "the curve wanders")
			verify.Fit(t, c.points, space.Options{Tolerance: c.tolerance, Closed: true})
			verify.Fit(t, c.points, space.Options{})
		})
	}
}

func TestRandomStrokes(t *testing.T) {
	for seed := range 40 {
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
		assert.Len(t, verify.Fit(t, shapes.Helix(60, 0.2).Points(2000), o).Spirals, 1)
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
	f.Add([]byte{0, 0, 0, 9, 1, 0, 18, 4, 1, 26, 9, 3, 26, 30, 3}, uint8(3), false)
	f.Add([]byte{0, 0, 0, 1, 0, 0, 0, 0, 0, 1, 0, 0, 0, 1, 0}, uint8(0), true)
	f.Fuzz(func(t *testing.T, data []byte, fineness uint8, closed bool) {
		var points []geom.Vec
		for p := range slices.Chunk(data[:min(len(data)/3, 30)*3], 3) {
			points = append(points, geom.Vec{X: float64(p[0]), Y: float64(p[1]), Z: float64(p[2])})
		}
		o := space.Options{Closed: closed}
		if fineness > 0 {
			o.Tolerance = 100 / math.Pow(float64(fineness), 3)
		}
		if _, err := stroke.New(points, o.Closed, o.Tolerance); err == nil {
			verify.Fit(t, points, o)
		}
	})
}
