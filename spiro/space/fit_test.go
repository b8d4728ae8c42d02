package space_test

import (
	"encoding/csv"
	"errors"
	"fmt"
	"io/fs"
	"math"
	"os"
	"slices"
	"strconv"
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
		for _, pitch := range []float64{0.2, -1} {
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

// requireInvariant fits the points rotated, moved and scaled, and expects the same spirals.
func requireInvariant(t *testing.T, points []geom.Vec, o space.Options) {
	t.Helper()
	want, r := verify.Fit(t, points, o), shapes.Seeded(1)
	for _, scale := range []float64{1e-3, 750} {
		turn, shift := shapes.Gaussian(r), shapes.Gaussian(r).Scale(100*scale)
		moved := make([]geom.Vec, len(points))
		for i, p := range points {
			moved[i] = shift.AddScaled(scale, p.Rotate(turn))
		}
		scaled := o
		scaled.Tolerance *= scale
		got := verify.Fit(t, moved, scaled)
		require.Len(t, got.Spirals, len(want.Spirals))
		require.Equal(t, want.Corners, got.Corners)
		for i, s := range got.Spirals {
			require.InEpsilon(t, want.Spirals[i].Length, s.Length/scale, 1e-4)
		}
	}
}

func TestSimilarInputsGetTheSameSegmentation(t *testing.T) {
	bothMethods(t, 0.03, func(t *testing.T, o space.Options) {
		requireInvariant(t, shapes.Along(shapes.KnownChain()).Points(300), o)
		requireInvariant(t, shapes.Noisy(shapes.Along(shapes.KnownChain()).Points(300), 0.005, 1), o)
		requireInvariant(t, shapes.Noisy(shapes.ConicalHelix(0, 3).Points(200), 0.003, 1), o)
		requireInvariant(t, shapes.Path(shapes.Wave).Points(150), o)
		o.Closed = true
		requireInvariant(t, shapes.Noisy(shapes.Path(shapes.Trefoil).Points(150), 0.003, 1), o)
	})
}

func TestAConicalHelixTakesFewSpirals(t *testing.T) {
	for _, fromRadius := range []float64{0, 1} {
		for _, tolerance := range []float64{0.05, 0.01, 0.002} {
			got := verify.Fit(t, shapes.Noisy(shapes.ConicalHelix(fromRadius, 3).Points(400), tolerance/10, 1), space.Options{Tolerance: tolerance})
			assert.LessOrEqual(t, len(got.Spirals), 12)
			assert.Empty(t, got.Corners)
			t.Logf("from radius %g, within %g: %d spirals", fromRadius, tolerance, len(got.Spirals))
		}
	}
}

// corpusTrack returns a real GPS track, or nil and a note if the corpus is missing.
func corpusTrack(t *testing.T, name string) []geom.Vec {
	file, err := os.Open("../../../shared/corpus/tracks/" + name + ".csv")
	if errors.Is(err, fs.ErrNotExist) {
		fmt.Printf("NOTE: %s runs without the corpus: ../shared/corpus is missing\n", t.Name())
		return nil
	}
	require.NoError(t, err)
	rows, err := csv.NewReader(file).ReadAll()
	require.NoError(t, errors.Join(err, file.Close()))
	var points []geom.Vec
	for _, row := range rows[1:] {
		var p [3]float64
		for i := range p {
			p[i], err = strconv.ParseFloat(row[i], 64)
			require.NoError(t, err)
		}
		points = append(points, geom.Vec{X: p[0], Y: p[1], Z: p[2]})
	}
	return points
}

func TestTracksFitWithinTenMetres(t *testing.T) {
	tracks := map[string][]geom.Vec{"ramble": shapes.Noisy(shapes.Ramble(250, 12), 1, 1)}
	for _, name := range []string{"climb", "hike"} {
		if points := corpusTrack(t, name); points != nil {
			tracks[name] = points
		}
	}
	for name, points := range tracks {
		got := verify.Fit(t, points, space.Options{Tolerance: 10})
		assert.Less(t, len(got.Spirals), 25, name)
		assert.Less(t, got.Length(), verify.RunningLength(points)[len(points)-1], name)
		t.Logf("%s: %d points, %d spirals, %d corners, error %.2f m", name, len(points), len(got.Spirals), len(got.Corners), got.Error)
		requireInvariant(t, points, space.Options{Tolerance: 10})
	}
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

func TestStraightsBetweenBendsInTwoPlanes(t *testing.T) {
	var pipe geom.Curve
	at := geom.Sample{Tangent: geom.Vec{X: 1}, Normal: geom.Vec{Y: 1}}
	for _, s := range []geom.Spiral{
		{Length: 5}, {Length: 1.5, Curvature: [2]float64{1, 1}},
		{Length: 5, Torsion: [2]float64{0.3, 0.3}}, {Length: 1.5, Curvature: [2]float64{1, 1}}, {Length: 5},
	} {
		s.Place(at)
		pipe.Spirals, at = append(pipe.Spirals, s), s.Last()
	}
	got := verify.Fit(t, shapes.Along(pipe).Points(200), space.Options{Tolerance: 0.01})
	assert.Empty(t, got.Corners)
	assert.LessOrEqual(t, len(got.Spirals), 9)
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
		// The seam is held to a point, so it costs a spiral where no corner has one.
		{"square with cut corners", square.Points(93), 1e-3, 5, 4},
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
