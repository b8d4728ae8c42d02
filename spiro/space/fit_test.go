package space_test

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

// bothMethods runs a test with the paper's method and with a tolerance.
func bothMethods(t *testing.T, tolerance float64, test func(*testing.T, space.Options)) {
	t.Run("paper", func(t *testing.T) { test(t, space.Options{}) })
	t.Run("tolerance", func(t *testing.T) { test(t, space.Options{Tolerance: tolerance}) })
}

func TestAHelixIsOneSpiral(t *testing.T) {
	bothMethods(t, 0.02, func(t *testing.T, o space.Options) {
		for _, pitch := range []float64{0.2, -1}[:shapes.Trials(2)] {
			f, r := shapes.Helix(3, pitch), shapes.Seeded(1)
			var uneven, repeated []geom.Vec
			for u := 0.0; u < 1; u += 0.0001 + 0.01*r.Float64()*r.Float64() {
				uneven = append(uneven, f(u))
				repeated = append(repeated, slices.Repeat([]geom.Vec{f(u)}, 1+r.IntN(3))...)
			}
			for name, points := range map[string][]geom.Vec{
				"even": f.Points(300), "sparse": f.Points(60), "uneven": uneven, "repeated": repeated,
				"noisy": shapes.Noisy(f.Points(300), 0.003, 1),
			} {
				got := verify.Fit(t, points, o)
				require.Len(t, got.Spirals, 1, name)
				middle := got.At(got.Length() / 2)
				assert.InEpsilon(t, 1/(1+pitch*pitch), math.Abs(middle.Curvature), 0.01, name)
				assert.InEpsilon(t, pitch/(1+pitch*pitch), middle.Torsion, 0.01, name)
			}
		}
	})
	assert.Len(t, verify.Fit(t, shapes.Helix(3, 0.2).Points(300), space.Options{Tolerance: 1e-9}).Spirals, 1)
}

func TestAKnownChainIsRecovered(t *testing.T) {
	want := shapes.KnownChain()
	clean := shapes.Along(want).Points(521)
	for _, c := range []struct {
		name             string
		points           []geom.Vec
		tolerance        float64
		lengths, profile float64 // how near each must be
		distance         float64
	}{
		{"clean", clean, 1e-4, 1e-3, 1e-3, 1e-4},
		{"corners between points", shapes.Along(want).Points(500), 1e-4, 1e-3, 1e-3, 1e-4},
		{"noisy", shapes.Jitter(clean, shapes.PapersNoise(clean), 1), 0.03, 0.1, 0.07, 0.03},
		{"other noise", shapes.Jitter(clean, shapes.PapersNoise(clean), 2), 0.03, 0.1, 0.07, 0.03},
		{"clean, by the paper", clean, 0, 0.01, 0.01, 0.005},
		// The local cubics then span a length of about 1 each way, and blur a knot by as much.
		{"noisy, by the paper", shapes.Jitter(clean, shapes.PapersNoise(clean), 1), 0, 1, 0.3, 0.2},
	} {
		t.Run(c.name, func(t *testing.T) {
			got := verify.Fit(t, c.points, space.Options{Tolerance: c.tolerance})
			require.Len(t, got.Spirals, len(want.Spirals))
			assert.Equal(t, want.Corners, got.Corners)
			assert.Less(t, got.Error, c.distance)
			for i, s := range got.Spirals {
				if s.Curvature[0] < 0 {
					s.Flip()
				}
				assert.InDelta(t, want.Spirals[i].Length, s.Length, c.lengths)
				assert.InDeltaSlice(t, want.Spirals[i].Curvature[:], s.Curvature[:], c.profile)
				assert.InDeltaSlice(t, want.Spirals[i].Torsion[:], s.Torsion[:], c.profile)
			}
			t.Logf("error %.2g", got.Error)
		})
	}
}

func TestSimilarInputsGetTheSameSegmentation(t *testing.T) {
	bothMethods(t, 0.03, func(t *testing.T, o space.Options) {
		verify.Invariant(t, shapes.Along(shapes.KnownChain()).Points(300), o)
		if testing.Short() {
			return
		}
		verify.Invariant(t, shapes.Noisy(shapes.Along(shapes.KnownChain()).Points(300), 0.005, 1), o)
		verify.Invariant(t, shapes.Noisy(shapes.ConicalHelix(0, 3).Points(200), 0.003, 1), o)
		verify.Invariant(t, shapes.Path(shapes.Wave).Points(150), o)
		o.Closed = true
		verify.Invariant(t, shapes.Noisy(shapes.Path(shapes.Trefoil).Points(150), 0.003, 1), o)
	})
}

func TestFlatPointsGiveAFlatCurve(t *testing.T) {
	bothMethods(t, 0.01, func(t *testing.T, o space.Options) {
		got := verify.Fit(t, shapes.Jitter(shapes.Path(shapes.Wave).Points(200), geom.Vec{X: 0.001, Y: 0.001}, 1), o)
		assert.Empty(t, got.Corners)
		assert.LessOrEqual(t, len(got.Spirals), 12)
		assert.Less(t, got.Error, 0.2)
		for _, s := range got.Spirals {
			assert.Zero(t, s.Torsion)
			assert.Zero(t, s.Last().Point.Z)
		}
		assert.Negative(t, got.At(2).Curvature, "the first crest turns right")
		assert.Positive(t, got.At(5.7).Curvature, "the first trough turns left")
	})
}

func TestStraightLines(t *testing.T) {
	bothMethods(t, 0.01, func(t *testing.T, o space.Options) {
		for _, to := range []geom.Vec{{X: 5}, {Z: -5}, {X: 3, Y: -4, Z: 12}} {
			for _, n := range []int{2, 3, 4, 50} {
				got := verify.Fit(t, shapes.Polygon(geom.Vec{X: 1, Y: 2, Z: 3}, to).Points(n), o)
				require.Len(t, got.Spirals, 1)
				assert.InDelta(t, to.Distance(geom.Vec{X: 1, Y: 2, Z: 3}), got.Length(), 1e-9)
				assert.Less(t, got.Spirals[0].MaxCurvature(), 1e-9)
			}
		}
	})
}

func TestThreePoints(t *testing.T) {
	bothMethods(t, 1e-6, func(t *testing.T, o space.Options) {
		gentle := verify.Fit(t, []geom.Vec{{}, {X: 5, Y: 1, Z: 1}, {X: 10, Y: 0, Z: 0}}, o)
		assert.Len(t, gentle.Spirals, 1)
		assert.Less(t, gentle.Error, 0.15)
		sharp := verify.Fit(t, []geom.Vec{{}, {X: 5, Y: 9, Z: 1}, {X: 10, Y: 0, Z: 0}}, o)
		assert.Len(t, sharp.Spirals, 2)
		assert.Equal(t, []int{1}, sharp.Corners)
		o.Closed = true
		triangle := verify.Fit(t, []geom.Vec{{}, {X: 5, Y: 9, Z: 1}, {X: 10, Y: 0, Z: 0}}, o)
		assert.Equal(t, []int{0, 1, 2}, triangle.Corners)
		assert.Less(t, triangle.Error, 1e-6)
	})
}

func TestClosedCurves(t *testing.T) {
	square := shapes.Polygon(geom.Vec{X: 0.37}, geom.Vec{X: 1}, geom.Vec{X: 1, Y: 1, Z: 0}, geom.Vec{Y: 1}, geom.Vec{}, geom.Vec{X: 0.37})
	for _, c := range []struct {
		name             string
		points           []geom.Vec
		tolerance        float64
		spirals, corners int // at most, and exactly
	}{
		{"circle", shapes.Helix(1, 0).Points(60), 1e-6, 1, 0},
		{"noisy circle", shapes.Noisy(shapes.Helix(1, 0).Points(100)[1:], 0.002, 1), 0.02, 1, 0},
		{"loose trefoil", shapes.Path(shapes.Trefoil).Points(121), 0.08, 12, 0},
		{"tight trefoil", shapes.Path(shapes.Trefoil).Points(200), 0.003, 26, 0},
		{"square", square.Points(101), 1e-3, 4, 4},
		{"square with cut corners", square.Points(93), 1e-3, 4, 4},
		{"noisy square", shapes.Noisy(square.Points(300), 0.002, 1), 0.01, 4, 4},
		{"circle, by the paper", shapes.Helix(1, 0).Points(60), 0, 2, 0},
		{"trefoil, by the paper", shapes.Path(shapes.Trefoil).Points(400), 0, 20, 0},
		{"square, by the paper", square.Points(101), 0, 5, 4},
	} {
		t.Run(c.name, func(t *testing.T) {
			got := verify.Fit(t, c.points, space.Options{Tolerance: c.tolerance, Closed: true})
			assert.LessOrEqual(t, len(got.Spirals), c.spirals)
			assert.Len(t, got.Corners, c.corners)
			assert.Less(t, got.Error, 0.08)
		})
	}
}

func TestCornerAngle(t *testing.T) {
	bothMethods(t, 0.01, func(t *testing.T, o space.Options) {
		for _, c := range []struct {
			degrees, threshold float64
			corners            int
		}{{30, 0, 0}, {60, 0, 1}, {175, 0, 1}, {180, 0, 1}, {60, 70, 0}, {90, 180, 0}} {
			sin, cos := math.Sincos(c.degrees * math.Pi / 180)
			o.CornerAngle = c.threshold * math.Pi / 180
			got := verify.Fit(t, shapes.Polygon(geom.Vec{X: -1}, geom.Vec{}, geom.Vec{X: cos, Y: sin, Z: 0}).Points(81), o)
			assert.Len(t, got.Corners, c.corners, "%+v", c)
		}
	})
}
