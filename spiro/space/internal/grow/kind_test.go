package grow_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gospiro/gospiro/spiro/space"
	"github.com/gospiro/gospiro/spiro/space/internal/geom"
	"github.com/gospiro/gospiro/spiro/space/internal/shapes"
	"github.com/gospiro/gospiro/spiro/space/internal/verify"
)

// spell writes a letter for each spiral: L for a line, A for an arc, s for another.
func spell(spirals []geom.Spiral) string {
	var word []byte
	for _, s := range spirals {
		switch {
		case s.Curvature == [2]float64{}:
			word = append(word, 'L')
		case s.Curvature[0] == s.Curvature[1] && s.Torsion == [2]float64{}:
			word = append(word, 'A')
		default:
			word = append(word, 's')
		}
	}
	return string(word)
}

func TestRoadsComeBackAsLinesAndArcs(t *testing.T) {
	type row = [3]float64
	half := row{40 * math.Pi, 0.025, 0.025}
	for _, c := range []struct {
		name   string
		road   geom.Curve
		closed bool
		want   string
		radii  []float64
	}{
		{"a bend", shapes.Road(row{400}, row{60, 0.025, 0.025}, row{450}), false, "LsAsL", []float64{40}},
		{"transitions", shapes.Road(row{200}, row{60, 0, 0.01}, row{120, 0.01, 0.01}, row{60, 0.01, 0}, row{150},
			row{50, 0, -0.02}, row{60, -0.02, -0.02}, row{50, -0.02, 0}, row{200}), false, "LsAsLsAsL", []float64{100, -50}},
		{"a reverse curve", shapes.Road(row{100, 0.01, 0.01}, row{50, 0.03, 0.03}, row{80, -0.02, -0.02}, row{100}),
			false, "AsAsAsL", []float64{100, 33.3, -50}},
		{"a running track", shapes.Road(row{90}, half, row{90}, half), true, "LsAsLsAs", []float64{40, 40}},
	} {
		forms := map[string][]geom.Vec{"from CAD": shapes.Drawing(c.road, 10)}
		if !testing.Short() {
			forms["dense"] = shapes.Along(c.road).Points(250)
			forms["surveyed"] = shapes.NoisyXY(forms["dense"], 0.01, 1)
		}
		for form, points := range forms {
			got := verify.Fit(t, points, space.Options{Tolerance: 0.05, Closed: c.closed})
			assert.Empty(t, got.Corners)
			word := spell(got.Spirals)
			require.Len(t, word, len(c.want), "%s, %s: %s", c.name, form, word)
			require.Contains(t, word+word, c.want, "%s, %s", c.name, form)
			radii := c.radii
			for i, s := range got.Spirals {
				if word[i] == 'A' {
					assert.InEpsilon(t, radii[0], 1/s.Curvature[0], 0.01, "%s, %s", c.name, form)
					radii = radii[1:]
				}
			}
		}
	}
}

func TestStraightsStayStraightInRoundedCoordinates(t *testing.T) {
	type row = [3]float64
	for name, road := range map[string]geom.Curve{
		"few points":  shapes.Road(row{450}, row{60, 0.006, 0.006}, row{400}, row{80, 0.007, 0.007}, row{250}, row{180, 0.008, 0.008}, row{230}),
		"a tiny bend": shapes.Road(row{230}, row{14, -0.02, -0.02}, row{400}, row{130, -0.005, -0.005}, row{110}),
	} {
		points := shapes.Drawing(road, 4)
		for i, p := range points {
			p = p.Rotate(geom.Vec{Z: 0.3})
			points[i] = geom.Vec{X: math.Round(10*p.X) / 10, Y: math.Round(10*p.Y) / 10}
		}
		got := verify.Fit(t, points, space.Options{Tolerance: 0.5})
		assert.Equal(t, (len(road.Spirals)+1)/2, strings.Count(spell(got.Spirals), "L"), name)
		assert.Less(t, got.Stray, 2.5, name)
	}
}

func TestAShortLastStraightIsALine(t *testing.T) {
	road := shapes.Road([3]float64{330}, [3]float64{200, 0.0055, 0.0055}, [3]float64{100})
	got := verify.Fit(t, shapes.NoisyXY(shapes.Along(road).Points(127), 0.1, 1), space.Options{Tolerance: 0.5})
	assert.Equal(t, "LsAsL", spell(got.Spirals))
}

func TestALooseToleranceKeepsTheStraightsAndTheRadius(t *testing.T) {
	road := shapes.Road([3]float64{400}, [3]float64{60, 0.025, 0.025}, [3]float64{450})
	for _, points := range [][]geom.Vec{shapes.Drawing(road, 6), shapes.Along(road).Points(250)} {
		for _, tilt := range []geom.Vec{{}, {X: 0.3, Y: 1}} {
			tilted := slices.Clone(points)
			for i, p := range points {
				tilted[i] = p.Rotate(tilt)
			}
			got := verify.Fit(t, tilted, space.Options{Tolerance: 4, CornerAngle: math.Pi})
			require.Equal(t, "LsAsL", spell(got.Spirals))
			assert.InEpsilon(t, 0.025, got.Spirals[2].MaxCurvature(), 0.03)
			assert.Less(t, got.Stray, 0.5)
		}
	}
}

func TestAGentleBendInNoiseIsAnArc(t *testing.T) {
	road := shapes.Road([3]float64{150}, [3]float64{110, 0.005, 0.005}, [3]float64{150})
	got := verify.Fit(t, shapes.NoisyXY(shapes.Along(road).Points(100), 0.25, 1), space.Options{Tolerance: 1})
	require.Equal(t, "LsAsL", spell(got.Spirals))
	assert.InEpsilon(t, 0.005, got.Spirals[2].Curvature[0], 0.15)
}

func TestOneLineOrArcWithinTheToleranceAndNotBeyond(t *testing.T) {
	// This spiral is about 0.02 from its best circle, and 0.35 from its best line.
	points := shapes.Along(shapes.Road([3]float64{10, 0.045, 0.065})).Points(60)
	for tolerance, want := range map[float64]string{0.005: "s", 0.015: "A", 0.3: "A", 0.5: "L"} {
		assert.Equal(t, want, spell(verify.Fit(t, points, space.Options{Tolerance: tolerance}).Spirals), tolerance)
	}
	line := verify.Fit(t, shapes.Noisy(shapes.Polygon(geom.Vec{}, geom.Vec{X: 1, Y: 2, Z: 3}).Points(50), 0.002, 1), space.Options{Tolerance: 0.01})
	assert.Equal(t, "L", spell(line.Spirals))
	assert.Zero(t, line.Spirals[0].Torsion)
}

func TestAPolygonIsItsSidesWhereverItsPointsFall(t *testing.T) {
	vertices := []geom.Vec{{}, {X: 2, Z: 0.5}, {X: 2.5, Y: 1.7}, {X: 0.8, Y: 2.6, Z: 1}, {X: -0.7, Y: 1.2}, {}}
	for seed := range shapes.Trials(6) {
		var points []geom.Vec
		for i := range 100 + seed {
			points = append(points, shapes.Polygon(vertices...)(math.Mod(0.077+float64(i)/float64(100+seed), 1)))
		}
		got := verify.Fit(t, shapes.Noisy(points, 0.001*float64(seed%2), seed), space.Options{Tolerance: 0.005, Closed: true})
		assert.Equal(t, "LLLLL", spell(got.Spirals), "seed %d", seed)
	}
}

func TestASmoothCurveIsNotCutIntoArcs(t *testing.T) {
	for _, noise := range []float64{0, 0.002} {
		got := verify.Fit(t, shapes.NoisyXY(shapes.Path(shapes.Wave).Points(200), noise, 1), space.Options{Tolerance: 0.01})
		assert.LessOrEqual(t, len(got.Spirals), 11)
	}
}

func TestPointsOnACircleCloseAsOne(t *testing.T) {
	onCircle := func(degrees ...float64) (points []geom.Vec) {
		for _, d := range degrees {
			points = append(points, shapes.Helix(1, 0)(d/360).Scale(7))
		}
		return points
	}
	o := space.Options{Tolerance: 0.01, Closed: true, CornerAngle: math.Pi}
	for _, c := range []struct {
		points []geom.Vec
		circle bool
	}{
		{onCircle(0, 90, 180), true}, {onCircle(200, 100, 0), true}, {onCircle(0, 50, 130, 200, 300), true},
		{onCircle(0, 50, 100), true}, {onCircle(0, 40, 80), false}, // 260° and 280° with no point
		{append(onCircle(0, 90, 180), geom.Vec{Y: -7.1}), false},
	} {
		got := verify.Fit(t, c.points, o)
		require.Equal(t, c.circle, spell(got.Spirals) == "A", "%v", c.points)
		if c.circle {
			assert.InDelta(t, 14*math.Pi, got.Length(), 1e-9)
			assert.Positive(t, got.Spirals[0].Tangent.Dot(c.points[1].Sub(c.points[0])), "it runs the points' way")
		}
	}
	assert.InDelta(t, 28*math.Pi, verify.Fit(t, onCircle(0, 100, 200, 300, 400, 500, 600), o).Length(), 0.1, "twice round")
	o.Stray = 3
	assert.NotEqual(t, "A", spell(verify.Fit(t, onCircle(0, 90, 180), o).Spirals))
}
