package compat

import (
	"bytes"
	"encoding/json"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gospiro/gospiro/spiro"
	"github.com/gospiro/gospiro/spiro/bezier"
)

// Faults of an outline on an em of 1,000.
const (
	sliverLength = 5
	kinkDegrees  = 2
)

// The accuracies with which distances are measured.
const (
	roughly = 0.1
	closely = 0.005
)

// A specimen is a closed contour on an em of 1,000 that FontForge can draw.
type specimen struct {
	points []spiro.Point
	spline *spiro.Spline
	truth  bezier.Path // a hundred times closer than anything that is measured
}

// specimensOf reads a file of contours, and moves their points.
func specimensOf(t *testing.T, file string, move func(x, y float64) (float64, float64)) (all []specimen) {
	text, err := os.ReadFile(file)
	require.NoError(t, err)
	for line := range strings.Lines(string(text)) {
		words := strings.Fields(line)
		if line[0] == '#' || len(words) < 2+3*3 || strings.ContainsAny(strings.Join(words[2:], ""), "{ah") {
			continue
		}
		c := spiro.Contour{Closed: true}
		for point := range slices.Chunk(words[2:], 3) {
			p := spiro.Point{Type: spiro.Type(point[0][0])}
			_, err := fmt.Sscan(point[1]+" "+point[2], &p.X, &p.Y)
			require.NoError(t, err)
			p.X, p.Y = move(p.X, p.Y)
			c.Points = append(c.Points, p)
		}
		spline, err := spiro.Solver{Libspiro: true}.Solve(c)
		if err != nil {
			continue // FontForge would draw a polygon
		}
		truth, err := spline.Path(bezier.Options{Tolerance: closely, Merge: true})
		require.NoError(t, err)
		all = append(all, specimen{c.Points, spline, truth})
	}
	return all
}

// ownSpecimens returns our drawings at many sizes and slants.
func ownSpecimens(t *testing.T) (all []specimen) {
	for i := range 40 {
		size, slant := 0.12+0.02*float64(i), 0.03*float64(i%8)
		all = append(all, specimensOf(t, ownDrawings(t), func(x, y float64) (float64, float64) {
			return size * (x + slant*y), size * y
		})...)
	}
	return all
}

// A tally counts what a designer would look at in a set of outlines.
type tally struct {
	segments, slivers, kinks int
	// missed counts the segments that leave the box round their ends by over half a unit.
	missed int
	worst  float64 // the greatest distance from the true curve
}

func tallyOf(specimens []specimen, paths []bezier.Path) (sum tally) {
	for i, path := range paths {
		sum.segments += len(path.Segments)
		// A rough measure is far cheaper, and rules out most contours.
		if truth := specimens[i].truth; bezier.Distance(path, truth, roughly)+roughly > sum.worst {
			sum.worst = max(sum.worst, bezier.Distance(path, truth, closely))
		}
		from := path.Start
		for j, s := range path.Segments {
			alone := bezier.Path{Start: from, Segments: path.Segments[j : j+1]}
			if s.Kind != bezier.Line && alone.ByLength().Length() < sliverLength {
				sum.slivers++
			}
			if s.Kind != bezier.Line && overshoot(from, s) > 0.5 {
				sum.missed++
			}
			if turnAfter(from, s, path.Segments[(j+1)%len(path.Segments)]) > kinkDegrees && !specimens[i].hasCornerAt(s.End) {
				sum.kinks++
			}
			from = s.End
		}
	}
	return sum
}

// overshoot returns how far a cubic leaves the box round its ends.
func overshoot(from bezier.Point, s bezier.Segment) (most float64) {
	for t := 1.0 / 64; t < 1; t += 1.0 / 32 {
		r := 1 - t
		p := from.Scale(r*r*r).AddScaled(3*r*r*t, s.C1).AddScaled(3*r*t*t, s.C2).AddScaled(t*t*t, s.End)
		most = max(most, p.X-max(from.X, s.End.X), min(from.X, s.End.X)-p.X, p.Y-max(from.Y, s.End.Y), min(from.Y, s.End.Y)-p.Y)
	}
	return most
}

// turnAfter returns the angle in degrees between a cubic or a line and the next.
func turnAfter(from bezier.Point, s, next bezier.Segment) float64 {
	// The direction is that to the nearest control point that is not on the node.
	towards := func(kind bezier.Kind, near, far, end bezier.Point) bezier.Point {
		for _, p := range []bezier.Point{near, far} {
			if kind == bezier.Cubic && p != s.End {
				return p.Sub(s.End)
			}
		}
		return end.Sub(s.End)
	}
	in, out := towards(s.Kind, s.C2, s.C1, from).Scale(-1), towards(next.Kind, next.C1, next.C2, next.End)
	return math.Abs(math.Atan2(in.Cross(out), in.Dot(out))) * 180 / math.Pi
}

// hasCornerAt reports whether a node is a corner point, rounded or not.
func (s specimen) hasCornerAt(node bezier.Point) bool {
	return slices.ContainsFunc(s.points, func(p spiro.Point) bool {
		return p.Type == spiro.Corner && math.Hypot(p.X-node.X, p.Y-node.Y) < 1
	})
}

func tallyOurs(t *testing.T, specimens []specimen, tolerance float64, round bool) tally {
	var paths []bezier.Path
	for _, s := range specimens {
		path, err := s.spline.Path(bezier.Options{Tolerance: tolerance, Merge: true, Extrema: true, FreeStart: true, Round: round})
		require.NoError(t, err)
		paths = append(paths, path)
	}
	return tallyOf(specimens, paths)
}

// tallyFontForge has FontForge draw with the original libspiro, add extrema in
// one of its modes, and simplify.
func tallyFontForge(t *testing.T, env []string, specimens []specimen, extrema string, tolerance float64, round bool) tally {
	var contours [][]spiro.Point
	for _, s := range specimens {
		contours = append(contours, s.points)
	}
	input, err := json.Marshal(contours)
	require.NoError(t, err)
	cmd := command(t, env, "/usr/bin/python3", "-B", inRepo(t, "compat", "testdata", "fontforge_simplify.py"),
		extrema, strconv.FormatFloat(tolerance, 'g', -1, 64), map[bool]string{true: "round", false: "exact"}[round])
	var stderr bytes.Buffer
	cmd.Stdin, cmd.Stderr = bytes.NewReader(input), &stderr
	output, err := cmd.Output()
	require.NoError(t, err, stderr.String())

	var tidied [][][]bezier.Point
	require.NoError(t, json.Unmarshal(output, &tidied))
	require.Len(t, tidied, len(specimens))
	paths := make([]bezier.Path, len(tidied))
	for i, segments := range tidied {
		require.NotEmpty(t, segments)
		paths[i] = bezier.Path{Start: segments[0][0], Closed: true}
		for _, c := range segments {
			s := bezier.Segment{Kind: bezier.Line, End: c[len(c)-1]}
			if len(c) > 2 {
				s.Kind, s.C1, s.C2 = bezier.Cubic, c[1], c[2]
			}
			paths[i].Segments = append(paths[i].Segments, s)
		}
	}
	return tallyOf(specimens, paths)
}

// compareWithFontForge logs a table of both programs' outlines, and requires
// that ours are better. FontForge's mode "all" does our job. Its default,
// "only_good", saves segments by leaving out the extrema of short curves.
func compareWithFontForge(t *testing.T, specimens []specimen) {
	env := []string{oracleFirst(t), "LD_PRELOAD=" + double(t, "marked")}
	row := func(name string, sum tally) tally {
		t.Logf("%-36s %5d segments %4d slivers %4d kinks %4d missed extrema, worst error %.2f",
			name, sum.segments, sum.slivers, sum.kinks, sum.missed, sum.worst)
		return sum
	}
	t.Logf("%d contours", len(specimens))
	ours := row("gospiro, 0.5", tallyOurs(t, specimens, 0.5, false))
	all := row("FontForge, all extrema, 0.5", tallyFontForge(t, env, specimens, "all", 0.5, false))
	row("FontForge, good extrema, 0.5", tallyFontForge(t, env, specimens, "only_good", 0.5, false))
	assert.Less(t, ours.segments, all.segments)
	assert.Less(t, ours.slivers, all.slivers)
	assert.Zero(t, ours.kinks+ours.missed)
	assert.LessOrEqual(t, ours.worst, 0.5)

	ours = row("gospiro, 1, rounded", tallyOurs(t, specimens, 1, true))
	all = row("FontForge, all extrema, 1, rounded", tallyFontForge(t, env, specimens, "all", 1, true))
	good := row("FontForge, good extrema, 1, rounded", tallyFontForge(t, env, specimens, "only_good", 1, true))
	assert.Less(t, 3*ours.kinks, min(all.kinks, good.kinks))
	assert.LessOrEqual(t, ours.worst, 1.0)
}

func TestOutlinesBeatFontForgeSimplify(t *testing.T) {
	t.Parallel()
	t.Run("own drawings", func(t *testing.T) { compareWithFontForge(t, ownSpecimens(t)) })

	// The files of contours do not give their em. Chomsky's is 1,200 and
	// Cantarell's 2,048, and the other fonts are drawn at about Cantarell's size.
	var specimens []specimen
	for _, file := range corpus(t, "contours/*.txt") {
		scale := 1000.0 / 2048
		if filepath.Base(file) == "chomsky.txt" {
			scale = 1000.0 / 1200
		}
		specimens = append(specimens, specimensOf(t, file, func(x, y float64) (float64, float64) { return scale * x, scale * y })...)
	}
	if len(specimens) > 0 {
		t.Run("corpus", func(t *testing.T) { compareWithFontForge(t, specimens) })
	}
}
