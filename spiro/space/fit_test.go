package space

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
)

// bothMethods runs a test with the paper's method and with a tolerance.
func bothMethods(t *testing.T, tolerance float64, test func(*testing.T, Options)) {
	t.Run("paper", func(t *testing.T) { test(t, Options{}) })
	t.Run("tolerance", func(t *testing.T) { test(t, Options{Tolerance: tolerance}) })
}

func TestAHelixIsOneSpiral(t *testing.T) {
	bothMethods(t, 0.02, func(t *testing.T, o Options) {
		for _, pitch := range []float64{0.2, -1} {
			f, r := helix(3, pitch), seeded(1)
			var uneven, repeated []Vec
			for u := 0.0; u < 1; u += 0.0001 + 0.01*r.Float64()*r.Float64() {
				uneven = append(uneven, f(u))
				repeated = append(repeated, slices.Repeat([]Vec{f(u)}, 1+r.IntN(3))...)
			}
			for name, points := range map[string][]Vec{
				"even": f.points(300), "sparse": f.points(60), "uneven": uneven, "repeated": repeated,
				"noisy": noisy(f.points(300), 0.003, 1),
			} {
				got := fit(t, points, o)
				require.Len(t, got.Spirals, 1, name)
				middle := got.At(got.Length() / 2)
				assert.InEpsilon(t, 1/(1+pitch*pitch), math.Abs(middle.Curvature), 0.01, name)
				assert.InEpsilon(t, pitch/(1+pitch*pitch), middle.Torsion, 0.01, name)
			}
		}
	})
	assert.Len(t, fit(t, helix(3, 0.2).points(300), Options{Tolerance: 1e-9}).Spirals, 1)
}

func TestAKnownChainIsRecovered(t *testing.T) {
	want := knownChain()
	clean := shape(want.shape).points(521)
	for _, c := range []struct {
		name             string
		points           []Vec
		tolerance        float64
		lengths, profile float64 // how near each must be
		distance         float64
	}{
		{"clean", clean, 1e-4, 1e-3, 1e-3, 1e-4},
		{"corners between points", shape(want.shape).points(500), 1e-4, 1e-3, 1e-3, 1e-4},
		{"noisy", jitter(clean, papersNoise(clean), 1), 0.03, 0.1, 0.07, 0.03},
		{"other noise", jitter(clean, papersNoise(clean), 2), 0.03, 0.1, 0.07, 0.03},
		{"clean, by the paper", clean, 0, 0.01, 0.01, 0.005},
		// The local cubics then span a length of about 1 each way, and blur a knot by as much.
		{"noisy, by the paper", jitter(clean, papersNoise(clean), 1), 0, 1, 0.3, 0.2},
	} {
		t.Run(c.name, func(t *testing.T) {
			got := fit(t, c.points, Options{Tolerance: c.tolerance})
			require.Len(t, got.Spirals, len(want.Spirals))
			assert.Equal(t, want.Corners, got.Corners)
			assert.Less(t, got.Error, c.distance)
			for i, s := range got.Spirals {
				if s.Curvature[0] < 0 {
					s.flip()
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
func requireInvariant(t *testing.T, points []Vec, o Options) {
	t.Helper()
	want, r := fit(t, points, o), seeded(1)
	for _, scale := range []float64{1e-3, 750} {
		turn, shift := gaussian(r), gaussian(r).scale(100*scale)
		moved := make([]Vec, len(points))
		for i, p := range points {
			moved[i] = shift.plus(scale, p.rotate(turn))
		}
		scaled := o
		scaled.Tolerance *= scale
		got := fit(t, moved, scaled)
		require.Len(t, got.Spirals, len(want.Spirals))
		require.Equal(t, want.Corners, got.Corners)
		for i, s := range got.Spirals {
			require.InEpsilon(t, want.Spirals[i].Length, s.Length/scale, 1e-4)
		}
	}
}

func TestSimilarInputsGetTheSameSegmentation(t *testing.T) {
	bothMethods(t, 0.03, func(t *testing.T, o Options) {
		requireInvariant(t, shape(knownChain().shape).points(300), o)
		requireInvariant(t, noisy(shape(knownChain().shape).points(300), 0.005, 1), o)
		requireInvariant(t, noisy(conicalHelix(0, 3).points(200), 0.003, 1), o)
		requireInvariant(t, shape(wave).points(150), o)
		o.Closed = true
		requireInvariant(t, noisy(shape(trefoil).points(150), 0.003, 1), o)
	})
}

func TestAConicalHelixTakesFewSpirals(t *testing.T) {
	for _, fromRadius := range []float64{0, 1} {
		for _, tolerance := range []float64{0.05, 0.01, 0.002} {
			got := fit(t, noisy(conicalHelix(fromRadius, 3).points(400), tolerance/10, 1), Options{Tolerance: tolerance})
			assert.LessOrEqual(t, len(got.Spirals), 12)
			assert.Empty(t, got.Corners)
			t.Logf("from radius %g, within %g: %d spirals", fromRadius, tolerance, len(got.Spirals))
		}
	}
}

func TestTracksFitWithinTenMetres(t *testing.T) {
	for _, name := range []string{"climb", "hike"} {
		file, err := os.Open("../../../shared/corpus/tracks/" + name + ".csv")
		if errors.Is(err, fs.ErrNotExist) {
			fmt.Printf("NOTE: %s runs without the corpus: ../shared/corpus is missing\n", t.Name())
			return
		}
		require.NoError(t, err)
		rows, err := csv.NewReader(file).ReadAll()
		require.NoError(t, errors.Join(err, file.Close()))
		var points []Vec
		for _, row := range rows[1:] {
			var p [3]float64
			for i := range p {
				p[i], err = strconv.ParseFloat(row[i], 64)
				require.NoError(t, err)
			}
			points = append(points, Vec{p[0], p[1], p[2]})
		}
		got := fit(t, points, Options{Tolerance: 10})
		assert.Less(t, len(got.Spirals), 25)
		assert.Less(t, got.Length(), runningLength(points)[len(points)-1])
		t.Logf("%s: %d points, %d spirals, %d corners, error %.2f m", name, len(points), len(got.Spirals), len(got.Corners), got.Error)
		requireInvariant(t, points, Options{Tolerance: 10})
	}
}

// wave is flat, and has three inflections.
func wave(u float64) Vec { return Vec{X: 12 * u, Y: math.Sin(12 * u)} }

func TestFlatPointsGiveAFlatCurve(t *testing.T) {
	bothMethods(t, 0.01, func(t *testing.T, o Options) {
		got := fit(t, jitter(shape(wave).points(200), Vec{X: 0.001, Y: 0.001}, 1), o)
		assert.Empty(t, got.Corners)
		assert.LessOrEqual(t, len(got.Spirals), 12)
		assert.Less(t, got.Error, 0.2)
		for _, s := range got.Spirals {
			assert.Zero(t, s.Torsion)
			assert.Zero(t, s.last().Point.Z)
		}
		assert.Negative(t, got.At(2).Curvature, "the first crest turns right")
		assert.Positive(t, got.At(5.7).Curvature, "the first trough turns left")
	})
}

func TestStraightLines(t *testing.T) {
	bothMethods(t, 0.01, func(t *testing.T, o Options) {
		for _, to := range []Vec{{X: 5}, {Z: -5}, {3, -4, 12}} {
			for _, n := range []int{2, 3, 4, 50} {
				got := fit(t, polygon(Vec{1, 2, 3}, to).points(n), o)
				require.Len(t, got.Spirals, 1)
				assert.InDelta(t, to.distance(Vec{1, 2, 3}), got.Length(), 1e-9)
				assert.Less(t, got.Spirals[0].bend(), 1e-9)
			}
		}
	})
}

func TestStraightsBetweenBendsInTwoPlanes(t *testing.T) {
	var pipe Curve
	at := Sample{Tangent: Vec{X: 1}, Normal: Vec{Y: 1}}
	for _, s := range []Spiral{
		{Length: 5}, {Length: 1.5, Curvature: [2]float64{1, 1}},
		{Length: 5, Torsion: [2]float64{0.3, 0.3}}, {Length: 1.5, Curvature: [2]float64{1, 1}}, {Length: 5},
	} {
		s.place(at)
		pipe.Spirals, at = append(pipe.Spirals, s), s.last()
	}
	got := fit(t, shape(pipe.shape).points(200), Options{Tolerance: 0.01})
	assert.Empty(t, got.Corners)
	assert.LessOrEqual(t, len(got.Spirals), 9)
}

func TestThreePoints(t *testing.T) {
	bothMethods(t, 1e-6, func(t *testing.T, o Options) {
		gentle := fit(t, []Vec{{}, {5, 1, 1}, {10, 0, 0}}, o)
		assert.Len(t, gentle.Spirals, 1)
		assert.Less(t, gentle.Error, 0.15)
		sharp := fit(t, []Vec{{}, {5, 9, 1}, {10, 0, 0}}, o)
		assert.Len(t, sharp.Spirals, 2)
		assert.Equal(t, []int{1}, sharp.Corners)
		o.Closed = true
		triangle := fit(t, []Vec{{}, {5, 9, 1}, {10, 0, 0}}, o)
		assert.Equal(t, []int{0, 1, 2}, triangle.Corners)
		assert.Less(t, triangle.Error, 1e-6)
	})
}

func TestClosedCurves(t *testing.T) {
	square := polygon(Vec{X: 0.37}, Vec{X: 1}, Vec{1, 1, 0}, Vec{Y: 1}, Vec{}, Vec{X: 0.37})
	for _, c := range []struct {
		name             string
		points           []Vec
		tolerance        float64
		spirals, corners int // at most, and exactly
	}{
		{"circle", helix(1, 0).points(60), 1e-6, 1, 0},
		{"noisy circle", noisy(helix(1, 0).points(100)[1:], 0.002, 1), 0.02, 1, 0},
		{"loose trefoil", shape(trefoil).points(121), 0.08, 12, 0},
		{"tight trefoil", shape(trefoil).points(200), 0.003, 26, 0},
		{"square", square.points(101), 1e-3, 4, 4},
		// The seam is held to a point, so it costs a spiral where no corner has one.
		{"square with cut corners", square.points(93), 1e-3, 5, 4},
		{"noisy square", noisy(square.points(300), 0.002, 1), 0.01, 4, 4},
		{"circle, by the paper", helix(1, 0).points(60), 0, 2, 0},
		{"trefoil, by the paper", shape(trefoil).points(400), 0, 20, 0},
		{"square, by the paper", square.points(101), 0, 5, 4},
	} {
		t.Run(c.name, func(t *testing.T) {
			got := fit(t, c.points, Options{Tolerance: c.tolerance, Closed: true})
			assert.LessOrEqual(t, len(got.Spirals), c.spirals)
			assert.Len(t, got.Corners, c.corners)
			assert.Less(t, got.Error, 0.08)
		})
	}
}

func TestCornerAngle(t *testing.T) {
	bothMethods(t, 0.01, func(t *testing.T, o Options) {
		for _, c := range []struct {
			degrees, threshold float64
			corners            int
		}{{30, 0, 0}, {60, 0, 1}, {175, 0, 1}, {180, 0, 1}, {60, 70, 0}, {90, 180, 0}} {
			sin, cos := math.Sincos(c.degrees * math.Pi / 180)
			o.CornerAngle = c.threshold * math.Pi / 180
			got := fit(t, polygon(Vec{X: -1}, Vec{}, Vec{cos, sin, 0}).points(81), o)
			assert.Len(t, got.Corners, c.corners, "%+v", c)
		}
	})
}

func TestEpsilonTradesSpiralsForError(t *testing.T) {
	points := meander(10).points(600)
	fine, coarse := fit(t, points, Options{Epsilon: 0.001}), fit(t, points, Options{Epsilon: 1})
	usual := fit(t, points, Options{})
	assert.Equal(t, usual, fit(t, points, Options{Epsilon: 0.1}))
	assert.Greater(t, len(fine.Spirals), len(usual.Spirals))
	assert.Greater(t, len(usual.Spirals), len(coarse.Spirals))
	assert.Less(t, fine.Error, coarse.Error/5)
	long := fit(t, meander(40).points(2400), Options{})
	assert.Greater(t, len(long.Spirals), 3*len(usual.Spirals), "a longer curve is fitted more coarsely")
}
