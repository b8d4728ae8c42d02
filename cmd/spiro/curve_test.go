package main

import (
	"math"
	"math/cmplx"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gospiro/gospiro/spiro/format"
	"github.com/gospiro/gospiro/spiro/space"
)

type completed struct {
	Curve, Path         string
	Degree              int
	Length, Turn, Scale float64
	Curvature, Torsion  [2]float64
	Controls            [][2]float64
	End                 [3]float64
}

func points(t *testing.T, table string) [][3]float64 {
	read, err := format.ReadPoints(strings.NewReader(table), "table", format.Options{})
	require.NoError(t, err)
	return read.XYZ
}

func TestCompleteEuler(t *testing.T) {
	quarter := []string{"complete", "--from", "-10,0,-90", "--to", "0,-10,0"}
	text := succeed(t, quarter...)
	c := decode[completed](t, text)
	assert.Equal(t, "euler", c.Curve)
	assert.InDeltaSlice(t, []float64{5 * math.Pi, 90, 0.1, 0.1}, []float64{c.Length, c.Turn, c.Curvature[0], c.Curvature[1]}, 1e-10)
	for _, p := range along(t, c.Path) {
		require.InDelta(t, 10, cmplx.Abs(p), defaultTolerance*c.Length)
	}
	samples := points(t, succeed(t, append(quarter, "--format", "csv", "--samples", "3")...))
	require.Len(t, samples, 3)
	assert.InDeltaSlice(t, []float64{-math.Sqrt(50), -math.Sqrt(50), 0}, samples[1][:], 1e-10)
	const ends = "-10,0,-90\r\n0,-10,0\r\n"
	utf16 := "\xff\xfe" + strings.Join(strings.Split(ends, ""), "\x00") + "\x00"
	for _, stdin := range []string{ends, "\ufeff" + ends, utf16} {
		assert.Equal(t, text, runWith(stdin, "complete", "-").stdout)
	}
}

func TestCompleteTypical(t *testing.T) {
	for ends, want := range map[string]completed{
		"0,0,0 50,50,120":            {Degree: 5, Scale: 0.79736, Turn: 120},
		"10,40,0 40,0,360":           {Degree: 13, Scale: 1.20477, Turn: 360},
		"10,40,0 40,0,0":             {Degree: 13, Scale: 1.20477, Turn: 360},
		"10,20,0 -20,70,180":         {Degree: 6, Scale: 1.26491, Turn: 180},
		"0,0,30 30,50,120":           {Degree: 3, Scale: 0.60421, Turn: 90},
		"0,0,30 30,50,480":           {Degree: 9, Scale: 0.48774, Turn: 450},
		"0,0,30 30,50,120 --turns 1": {Degree: 9, Scale: 0.48774, Turn: 450},
		"10,0,150 40,60,0":           {Degree: 8, Scale: 1.09142, Turn: -150},
		"40,60,0 10,0,-210":          {Degree: 17, Scale: 1.02684, Turn: -210},
	} {
		words := strings.Fields(ends)
		got := decode[completed](t, succeed(t, append([]string{"complete", "--curve", "typical", "--from", words[0], "--to"}, words[1:]...)...))
		assert.Equal(t, want.Degree, got.Degree, ends)
		assert.InDeltaSlice(t, []float64{want.Scale, want.Turn}, []float64{got.Scale, got.Turn}, 1e-5, ends)
		assert.Len(t, got.Controls, want.Degree+1)
	}
	r := runWith("", "complete", "--curve", "typical", "--from", "0,0,45", "--to", "1,0,-45")
	assert.Equal(t, exitUndrawn, r.status)
	assert.Contains(t, r.stderr, "symmetric")
}

// A quarter turn of the helix (cos t, sin t, t).
func TestCompleteInSpace(t *testing.T) {
	args := []string{"complete", "--from", "1,0,0,0,1,1", "--to", "0,1,1.5707963267948966,-1,0,1"}
	c := decode[completed](t, succeed(t, args...))
	assert.InDeltaSlice(t, []float64{math.Pi / math.Sqrt2, 0.5, 0.5}, []float64{c.Length, math.Abs(c.Curvature[1]), c.Torsion[0]}, 1e-6)
	assert.InDeltaSlice(t, []float64{0, 1, math.Pi / 2}, c.End[:], 1e-10)
	assert.Subset(t, texts(t, succeed(t, append(args, "--format", "svg")...), "text"), []string{"curvature", "torsion", "z"})
}

// distance returns how far p is from a polyline.
func distance(p [3]float64, line [][3]float64) float64 {
	nearest := math.Inf(1)
	for i, b := range line[1:] {
		a := line[i]
		var dot, squared, gap float64
		for k := range p {
			dot, squared = dot+(p[k]-a[k])*(b[k]-a[k]), squared+(b[k]-a[k])*(b[k]-a[k])
		}
		share := min(max(dot/max(squared, 1e-300), 0), 1)
		for k := range p {
			d := a[k] + share*(b[k]-a[k]) - p[k]
			gap += d * d
		}
		nearest = min(nearest, gap)
	}
	return math.Sqrt(nearest)
}

func TestFit(t *testing.T) {
	tolerances := map[string]string{ramp: "0.5"}
	for _, track := range corpus(t, "tracks/*.csv") {
		tolerances[track] = "10"
	}
	for file, tolerance := range tolerances {
		fit := decode[fitJSON](t, succeed(t, "fit", file, "--tolerance", tolerance))
		assert.LessOrEqual(t, fit.Error, fit.Tolerance)

		table := succeed(t, "fit", "--format", "csv", "--tolerance", tolerance, file)
		assert.True(t, strings.HasPrefix(table, "x,y,z\n"))
		chords, worst := points(t, table), 0.0
		for _, p := range points(t, readText(t, file)) {
			worst = max(worst, distance(p, chords))
		}
		assert.InDelta(t, fit.Error, worst, fit.Tolerance/10, "the error is the true one")

		// The JSON has all that it takes to build the curve again.
		for _, s := range fit.Segments {
			spiral := space.Spiral{Start: vec(s.Start[:]), Tangent: vec(s.Tangent[:]), Normal: vec(s.Normal[:]), Length: s.Length, Curvature: s.Curvature, Torsion: s.Torsion}
			for step := range 21 {
				p := spiral.At(s.Length * float64(step) / 20).Point
				require.LessOrEqual(t, distance([3]float64{p.X, p.Y, p.Z}, chords), fit.Tolerance/10)
			}
		}
	}
}

func TestFitFlatAndClosed(t *testing.T) {
	square := "0;0\n1;0\n2;0\n3;0\n3;1\n3;2\n3;3\n2;3\n1;3\n0;3\n0;2\n0;1\n"
	fit := decode[fitJSON](t, runWith(square, "fit", "-", "--tolerance", "0.01", "--closed").stdout)
	assert.True(t, fit.Closed)
	assert.InDelta(t, 12, fit.Length, 0.1)
	require.Len(t, fit.Segments, 4)
	assert.True(t, fit.Segments[1].Corner)
	assert.Len(t, curves(t, fit.Path), 4)

	labels := texts(t, runWith(square, "fit", "-", "--tolerance", "0.01", "--format", "svg").stdout, "text")
	assert.Subset(t, labels, []string{"curvature", "corner"})
	assert.NotContains(t, labels, "torsion")
}

func TestFitByEpsilon(t *testing.T) {
	assert.NotEmpty(t, decode[fitJSON](t, succeed(t, "fit", ramp, "--epsilon", "0.1")).Segments)
}

func TestFitTooFewPoints(t *testing.T) {
	r := runWith("x,y\n1,2\n", "fit", "-", "--tolerance", "1")
	assert.Equal(t, exitUndrawn, r.status)
	assert.Contains(t, r.stderr, "<stdin>: too few points")
}

func TestFitBlamesAToleranceTooFineToDraw(t *testing.T) {
	r := runWith("1000,0\n1001,0.1\n1002,0.5\n1003,1.2\n", "fit", "-", "--tolerance", "2e-9")
	assert.Equal(t, exitFault, r.status)
	assert.Contains(t, r.stderr, "the tolerance cannot be met")
}
