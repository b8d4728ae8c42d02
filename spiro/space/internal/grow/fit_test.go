package grow_test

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
	file, err := os.Open("../../../../../shared/corpus/tracks/" + name + ".csv")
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
	tracks := map[string][]geom.Vec{"ramble": shapes.Noisy(shapes.Ramble(50+shapes.Trials(200), 12), 1, 1)}
	for _, name := range []string{"climb", "hike"} {
		if points := corpusTrack(t, name); points != nil && !testing.Short() {
			tracks[name] = points
		}
	}
	most := map[string]int{"ramble": 23, "climb": 23, "hike": 19}
	for name, points := range tracks {
		got := verify.Fit(t, points, space.Options{Tolerance: 10})
		assert.LessOrEqual(t, len(got.Spirals), most[name], name)
		assert.Less(t, got.Length(), verify.RunningLength(points)[len(points)-1], name)
		t.Logf("%s: %d points, %d spirals, %d corners, error %.2f m", name, len(points), len(got.Spirals), len(got.Corners), got.Error)
		verify.Invariant(t, points, space.Options{Tolerance: 10})
	}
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
		if testing.Short() && c.spirals > 12 {
			continue
		}
		t.Run(c.name, func(t *testing.T) {
			got := verify.Fit(t, c.points, space.Options{Tolerance: c.tolerance})
			assert.LessOrEqual(t, len(got.Spirals), c.spirals)
			assert.Less(t, got.Length(), 1.1*verify.RunningLength(c.points)[len(c.points)-1], "the curve wanders")
			if !testing.Short() {
				verify.Fit(t, c.points, space.Options{Tolerance: c.tolerance, Closed: true})
			}
			verify.Fit(t, c.points, space.Options{})
		})
	}
}
