package compat

import (
	"encoding/json"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gospiro/gospiro/spiro"
	"github.com/gospiro/gospiro/spiro/bezier"
	"github.com/gospiro/gospiro/spiro/plane"
)

// fitted is an environment in which hosts get few Béziers, within hostTolerance.
var fitted = []string{"SPIRO_TOLERANCE=0.5", "SPIRO_DRAW=merge,extrema"}

const hostTolerance = 0.5

// assertFollows checks that a host's path and the contour's true curve stay near each other.
func assertFollows(t *testing.T, contour spiro.Contour, path bezier.Path) {
	t.Helper()
	spline, err := spiro.Solver{Libspiro: true}.Solve(contour)
	require.NoError(t, err)
	drawn, worst := path.ByLength(), 0.0
	for _, pair := range [][2]plane.Curve{{spline, drawn}, {drawn, spline}} {
		index := plane.NewIndex(pair[1])
		for _, sample := range plane.Samples(pair[0], 300) {
			worst = max(worst, math.Abs(index.Nearest(sample.Point).Distance))
		}
	}
	assert.LessOrEqual(t, worst, hostTolerance+0.002, "hosts store three decimals or more")
}

// An editedContour is what FontForge holds of a contour.
type editedContour struct {
	Closed bool
	Types  string
	Spiros [][2]float64
	Points []struct {
		plane.Point
		On bool
	}
}

func (c editedContour) contour() spiro.Contour {
	contour := spiro.Contour{Closed: c.Closed}
	for i, p := range c.Spiros {
		contour.Points = append(contour.Points, spiro.Point{X: p[0], Y: p[1], Type: spiro.Type(c.Types[i])})
	}
	return contour
}

func (c editedContour) path() bezier.Path {
	path, points := bezier.Path{Start: c.Points[0].Point, Closed: c.Closed}, c.Points
	if c.Closed {
		points = append(points, points[0])
	}
	for i := 1; i < len(points); i++ {
		segment := bezier.Segment{Kind: bezier.Line}
		if !points[i].On {
			segment = bezier.Segment{Kind: bezier.Cubic, C1: points[i].Point, C2: points[i+1].Point}
			i += 2
		}
		segment.End = points[i].Point
		path.Segments = append(path.Segments, segment)
	}
	return path
}

func TestFontForgeEditsSavesAndReopensOurBeziers(t *testing.T) {
	t.Parallel()
	session := func(env ...string) (stages map[string][]editedContour) {
		script := inRepo(t, "compat", "testdata", "fontforge_edit.py")
		require.NoError(t, json.Unmarshal([]byte(run(t, append(env, oursFirst(t)), "/usr/bin/python3", script, t.TempDir())), &stages))
		require.Len(t, stages, 4)
		return stages
	}
	plain, ours := session(), session(fitted...)
	for stage, contours := range ours {
		require.Len(t, contours, 3, stage)
		for i, c := range contours {
			assert.Equal(t, plain[stage][i].contour(), c.contour(), "%s: the Spiro points are the designer's", stage)
			assertFollows(t, c.contour(), c.path())
			assert.Less(t, len(c.Points), len(plain[stage][i].Points), stage)
		}
		// The oval's first point is off its extrema, and is no node.
		oval := contours[0].path()
		assert.NotEqual(t, contours[0].Spiros[0], [2]float64{oval.Start.X, oval.Start.Y}, stage)
		assert.True(t, oval.Segments[0].C1.X == oval.Start.X || oval.Segments[0].C1.Y == oval.Start.Y, stage)
	}
	assert.Equal(t, ours["edited"][0].Spiros, ours["reopened"][0].Spiros)
	assert.Len(t, ours["reopened"][0].Points, len(ours["edited"][0].Points))
}

func TestIpeStoresOurBeziers(t *testing.T) {
	t.Parallel()
	source, saved := inRepo(t, "compat", "testdata", "spirals.ipe"), filepath.Join(t.TempDir(), "saved.ipe")
	run(t, append([]string{oursFirst(t)}, fitted...), "ipetoipe", "-xml", source, saved)
	text, err := os.ReadFile(saved)
	require.NoError(t, err)

	// Ipe stores the start, the Béziers less their last end, a star, and the other points.
	spirals := regexp.MustCompile(`>\n([^<]*) m\n([^*<]*)\*([^L<]*)L`).FindAllStringSubmatch(string(text), -1)
	require.Len(t, spirals, 3)
	plain, fewer := ipeBeziers(t, library(t), oursFirst(t)), 0
	for i, spiral := range spirals {
		var contour spiro.Contour
		knots := pointsIn(t, spiral[1]+" "+spiral[3])
		for _, p := range knots {
			contour.Points = append(contour.Points, spiro.Point{X: p.X, Y: p.Y, Type: spiro.G2})
		}
		path, controls := bezier.Path{Start: knots[0]}, append(pointsIn(t, spiral[2]), knots[len(knots)-1])
		for c := range slices.Chunk(controls, 3) {
			path.Segments = append(path.Segments, bezier.Segment{Kind: bezier.Cubic, C1: c[0], C2: c[1], End: c[2]})
		}
		assertFollows(t, contour, path)
		fewer += (len(plain[i])+2)/6 - len(path.Segments)
	}
	assert.Positive(t, fewer)
}

func pointsIn(t *testing.T, numbers string) (points []plane.Point) {
	for pair := range slices.Chunk(strings.Fields(numbers), 2) {
		var p plane.Point
		_, err := fmt.Sscan(strings.Join(pair, " "), &p.X, &p.Y)
		require.NoError(t, err)
		points = append(points, p)
	}
	return points
}
