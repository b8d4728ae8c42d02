package space

import (
	"context"
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestToleranceHoldsOnRoughInput(t *testing.T) {
	r := seeded(1)
	walk, heading := []Vec{{}}, Vec{X: 10}
	for i := range 120 {
		// A receiver that stands still for a while, and once loses its signal.
		stride := 1.0
		if i == 80 {
			stride = 20
		} else if i/20 == 2 {
			stride = 0
		}
		heading = heading.rotate(Vec{Z: 0.3 * r.NormFloat64()})
		walk = append(walk, walk[i].plus(stride, heading))
	}
	pixels := shape(wave).points(400)
	for i, p := range pixels {
		pixels[i] = Vec{X: math.Round(30 * p.X), Y: math.Round(30 * p.Y)}
	}
	far := helix(1, 0.2).points(50)
	for i := range far {
		far[i] = far[i].add(Vec{5e5, 5e6, 100})
	}
	spike := helix(1, 0.2).points(100)
	spike[50].Z += 5

	for _, c := range []struct {
		name      string
		points    []Vec
		tolerance float64
		spirals   int // at most
	}{
		{"a track", noisy(walk, 2, 1), 10, 12},
		{"below the noise", noisy(helix(0.5, 0.2).points(40), 0.01, 1), 0.002, 35},
		{"flat, below the noise", jitter(shape(wave).points(60), Vec{X: 0.02, Y: 0.02}, 1), 0.002, 50},
		{"noise above the spacing", noisy(meander(2).points(2000), 0.02, 1), 0.1, 5},
		{"a cloud", noisy(make([]Vec, 60), 1, 1), 0.01, 59},
		{"a cloud within the tolerance", noisy(make([]Vec, 60), 1, 1), 100, 20},
		{"pixels", pixels, 1.5, 8},
		{"far from the origin", far, 1e-4, 1},
		{"the finest tolerance", meander(0.3).points(12), 4e-12, 11},
		{"a spike", spike, 0.01, 4},
		{"to and fro", slices.Repeat([]Vec{{}, {X: 1}}, 10), 0.01, 19},
	} {
		t.Run(c.name, func(t *testing.T) {
			got := fit(t, c.points, Options{Tolerance: c.tolerance})
			assert.LessOrEqual(t, len(got.Spirals), c.spirals)
			assert.Less(t, got.Length(), 1.1*runningLength(c.points)[len(c.points)-1], "the curve wanders")
			fit(t, c.points, Options{Tolerance: c.tolerance, Closed: true})
			fit(t, c.points, Options{})
		})
	}
}

func TestRandomStrokes(t *testing.T) {
	for seed := range 40 {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			r := seeded(seed)
			shapes := []shape{helix(2*r.Float64(), r.NormFloat64()), meander(4), trefoil, wave, polygon(gaussian(r), gaussian(r), gaussian(r), gaussian(r))}
			o := Options{Tolerance: math.Pow(10, -0.5-3*r.Float64()), Closed: r.IntN(3) == 0}
			points := noisy(shapes[r.IntN(len(shapes))].points(4+r.IntN(40)), o.Tolerance*r.Float64(), seed)
			fit(t, points, o)
			fit(t, points, Options{Closed: o.Closed})
		})
	}
}

func TestAReversalThatIsNoCornerDoesNotHang(t *testing.T) {
	bothMethods(t, 1e-4, func(t *testing.T, o Options) {
		o.Closed, o.CornerAngle = true, 3
		fit(t, []Vec{{X: -0.0801408996307438, Y: -0.0801408996307438}, {X: -0.08014122879861918, Y: -0.0801408996307438},
			{X: 0.8396991203900203, Y: -0.9999812488193832}}, o)
	})
}

func TestAHelixOfManyTurns(t *testing.T) {
	bothMethods(t, 0.01, func(t *testing.T, o Options) {
		assert.Len(t, fit(t, helix(60, 0.2).points(2000), o).Spirals, 1)
	})
}

func TestExtremeSizes(t *testing.T) {
	for _, size := range []float64{1e-90, 1e90} {
		points := helix(1, 0.2).points(40)
		for i := range points {
			points[i] = points[i].scale(size)
		}
		bothMethods(t, size/100, func(t *testing.T, o Options) { assert.Len(t, fit(t, points, o).Spirals, 1) })
	}
}

func TestFitRefusesBadInput(t *testing.T) {
	line := []Vec{{}, {X: 1}}
	for _, c := range []struct {
		points  []Vec
		options Options
		want    error
		cause   string
	}{
		{nil, Options{}, ErrTooFewPoints, "has 0"},
		{line[:1], Options{}, ErrTooFewPoints, "has 1"},
		{[]Vec{{}, {X: 1}, {}}, Options{Closed: true}, ErrTooFewPoints, "needs 3"},
		{[]Vec{{X: 1}, {X: 1}, {X: 1}}, Options{}, ErrCoincident, "all 3 are at {1 0 0}"},
		{[]Vec{{}, {X: 1e-200}}, Options{}, ErrCoincident, "all 2"},
		{[]Vec{{}, {X: 1}, {Z: math.NaN()}}, Options{}, ErrNotFinite, "point 2"},
		{[]Vec{{}, {Y: math.Inf(-1)}}, Options{}, ErrNotFinite, "point 1"},
		{[]Vec{{X: 1e200}, {}}, Options{}, ErrNotFinite, "point 0"},
		{line, Options{Tolerance: -1}, ErrOption, "tolerance is -1"},
		{line, Options{Tolerance: math.Inf(1)}, ErrOption, "tolerance is +Inf"},
		{line, Options{Tolerance: 1e-15}, ErrOption, "rounding"},
		{line, Options{Epsilon: math.NaN()}, ErrOption, "epsilon is NaN"},
		{line, Options{CornerAngle: -1}, ErrOption, "corner angle"},
		{line, Options{Tolerance: 1, Epsilon: 1}, ErrOption, "not both"},
	} {
		_, err := Fit(t.Context(), c.points, c.options)
		assert.ErrorIs(t, err, c.want)
		assert.ErrorContains(t, err, c.cause)
	}
}

func TestProgressAndCancellation(t *testing.T) {
	points := shape(knownChain().shape).points(300)
	bothMethods(t, 0.01, func(t *testing.T, o Options) {
		var reports []int
		o.Progress = func(done, total int) {
			assert.Equal(t, len(points), total)
			reports = append(reports, done)
		}
		fit(t, points, o)
		require.Greater(t, len(reports), 2)
		assert.IsIncreasing(t, reports)
		assert.Equal(t, len(points), reports[len(reports)-1])

		ctx, cancel := context.WithCancel(t.Context())
		calls := 0
		o.Progress = func(int, int) { calls++; cancel() }
		_, err := Fit(ctx, points, o)
		assert.ErrorIs(t, err, context.Canceled)
		assert.Equal(t, 1, calls, "the fit went on")
	})
}

// FuzzFit reads each three bytes as a point, which makes many repeats, reversals and ties.
func FuzzFit(f *testing.F) {
	f.Add([]byte{0, 0, 0, 9, 1, 0, 18, 4, 1, 26, 9, 3, 26, 30, 3}, uint8(3), false)
	f.Add([]byte{0, 0, 0, 1, 0, 0, 0, 0, 0, 1, 0, 0, 0, 1, 0}, uint8(0), true)
	f.Fuzz(func(t *testing.T, data []byte, fineness uint8, closed bool) {
		var points []Vec
		for p := range slices.Chunk(data[:min(len(data)/3, 30)*3], 3) {
			points = append(points, Vec{float64(p[0]), float64(p[1]), float64(p[2])})
		}
		o := Options{Closed: closed}
		if fineness > 0 {
			o.Tolerance = 100 / math.Pow(float64(fineness), 3)
		}
		if _, err := newStroke(points, o); err == nil {
			fit(t, points, o)
		}
	})
}
