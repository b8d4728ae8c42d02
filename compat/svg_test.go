package compat

import (
	"bytes"
	"fmt"
	"image"
	"image/png"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gospiro/gospiro/spiro"
	"github.com/gospiro/gospiro/spiro/bezier"
	"github.com/gospiro/gospiro/spiro/format"
	"github.com/gospiro/gospiro/spiro/plane"
)

// inkscapeExport runs Inkscape with our preferences, and returns the file that it exports.
func inkscapeExport(t *testing.T, drawing []byte, exported string, args ...string) []byte {
	dir := t.TempDir()
	in, out := filepath.Join(dir, "in.svg"), filepath.Join(dir, exported)
	require.NoError(t, os.WriteFile(in, drawing, 0o644))
	require.NoError(t, os.WriteFile(filepath.Join(dir, "preferences.xml"), []byte(inkscapePreferences), 0o644))
	run(t, []string{"INKSCAPE_PROFILE_DIR=" + dir}, "inkscape", append(args, "-o", out, in)...)
	result, err := os.ReadFile(out)
	require.NoError(t, err)
	return result
}

// inkOf returns the pixels that Inkscape paints for a drawing, at its own size.
func inkOf(t *testing.T, drawing []byte, args ...string) (map[image.Point]bool, image.Rectangle) {
	picture, err := png.Decode(bytes.NewReader(inkscapeExport(t, drawing, "out.png", args...)))
	require.NoError(t, err)
	ink := map[image.Point]bool{}
	for y := range picture.Bounds().Dy() {
		for x := range picture.Bounds().Dx() {
			if _, _, _, alpha := picture.At(x, y).RGBA(); alpha > 0xffff/8 {
				ink[image.Pt(x, y)] = true
			}
		}
	}
	return ink, picture.Bounds()
}

// strayInk returns the pixels of a that have none of b beside them.
func strayInk(a, b map[image.Point]bool) (stray []image.Point) {
	for p := range a {
		near := false
		for i := range 9 {
			near = near || b[p.Add(image.Pt(i%3-1, i/3-1))]
		}
		if !near {
			stray = append(stray, p)
		}
	}
	return stray
}

// assertOverlays checks that two drawings have the same page, and the same lines
// on it to within a pixel.
func assertOverlays(t *testing.T, original string, ours []byte, args ...string) {
	source, err := os.ReadFile(original)
	require.NoError(t, err)
	want, wantPage := inkOf(t, source, args...)
	got, gotPage := inkOf(t, ours)
	assert.Equal(t, wantPage, gotPage)
	require.Greater(t, len(want), 1000)
	assert.Empty(t, strayInk(want, got), "only Inkscape draws these pixels")
	assert.Empty(t, strayInk(got, want), "only we draw these pixels")
}

func TestConvertedDrawingOverlaysInkscapes(t *testing.T) {
	t.Parallel()
	drawing := inRepo(t, "compat", "testdata", "inkscape_placed.svg")
	// Inkscape applies a group's effect only when the group changes.
	const nudge = "--actions=select-by-selector:.redraw;transform-translate:1,0;transform-translate:-1,0"
	assertOverlays(t, drawing, []byte(spiroCommand(t, "convert", drawing, "--libspiro", "--plain")), nudge)
}

func TestOutlinesOverlayInkscapesShapes(t *testing.T) {
	t.Parallel()
	drawing := inRepo(t, "compat", "testdata", "inkscape_shapes.svg")
	doc, err := format.ReadFile(drawing, format.Options{Outlines: true})
	require.NoError(t, err)
	ours := fmt.Appendf(nil, `<svg xmlns="http://www.w3.org/2000/svg" %s fill="none" stroke="#000" stroke-width=".5">`, doc.Page.Attributes())
	for _, c := range doc.Contours {
		ours = fmt.Appendf(ours, `<path d="%v"/>`, c.Path)
	}
	assertOverlays(t, drawing, append(ours, "</svg>"...))
}

// inkscapeContours returns contours with every kind of joint that Inkscape has,
// from each start, open and closed.
func inkscapeContours() (contours []format.Contour) {
	r := rand.New(rand.NewPCG(1, 2))
	add := func(c spiro.Contour) {
		contours = append(contours, format.Contour{Contour: c, Name: fmt.Sprint("p", len(contours))})
	}
	for _, types := range []string{"ccccc", "vvvv", "vcvcc", "[][][]", "v]c[v", "[v]cc", "[]cvc", "vvv][vvv"} {
		for start := range len(types) {
			var points []spiro.Point
			for i := range len(types) {
				at := plane.Direction(2 * math.Pi * (float64(i) + 0.3*r.Float64()) / float64(len(types))).Scale(90 + 20*r.Float64())
				points = append(points, spiro.Point{X: at.X, Y: at.Y, Type: spiro.Type(types[(start+i)%len(types)])})
			}
			add(spiro.Contour{Points: points, Closed: true})
			add(spiro.Contour{Points: points})
		}
	}
	// Points in a row, where the geometry alone would give other types.
	for _, types := range []string{"vcccv", "vcvcv", "v][vv", "vvvcv"} {
		c := spiro.Contour{Closed: true}
		for i := range len(types) {
			c.Points = append(c.Points, spiro.Point{X: float64(30 * i), Type: spiro.Type(types[i])})
		}
		c.Points = append(c.Points, spiro.Point{X: 60, Y: 70, Type: spiro.G2})
		add(c)
	}
	return contours
}

func farthestFrom(from, to bezier.Path) (distance float64) {
	index := plane.NewIndex(to.ByLength())
	for _, s := range plane.Samples(from.ByLength(), 50) {
		distance = max(distance, math.Abs(index.Nearest(s.Point).Distance))
	}
	return distance
}

func TestInkscapeRedrawsWhatWeWrite(t *testing.T) {
	t.Parallel()
	doc := &format.Document{Kind: format.Inkscape, Contours: inkscapeContours()}
	var written bytes.Buffer
	faults, err := format.WriteInkscape(&written, doc)
	require.NoError(t, err)
	require.Empty(t, faults)

	redrawn := inkscapeExport(t, dataAttribute.ReplaceAll(written.Bytes(), nil), "out.svg", "--export-plain-svg")
	result, err := format.Read(strings.NewReader(string(redrawn)), "out.svg", format.Options{Outlines: true})
	require.NoError(t, err)
	require.Len(t, result.Contours, len(doc.Contours))
	worst := 0.0
	for i, c := range doc.Contours {
		// Inkscape does not fade a curl as robust mode does, but takes any start point.
		spline, err := spiro.Solver{Libspiro: true}.Solve(c.Contour)
		if err != nil {
			spline, err = spiro.Solve(c.Contour)
		}
		require.NoError(t, err)
		want, got := spline.LibspiroPath(spiro.LibspiroCubics), result.Contours[i].Path
		distance := max(farthestFrom(want, got), farthestFrom(got, want))
		assert.Less(t, distance, 1e-4, "%v", c.Contour)
		assert.Equal(t, c.Closed, got.Closed, c.Name)
		worst = max(worst, distance)
	}
	t.Logf("%d contours of size 200, within %.1e", len(doc.Contours), worst)
}
