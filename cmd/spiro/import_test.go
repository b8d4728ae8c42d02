package main

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gospiro/gospiro/spiro"
	"github.com/gospiro/gospiro/spiro/bezier"
	"github.com/gospiro/gospiro/spiro/format"
)

var spiroBlocks = regexp.MustCompile(`(?s) *Spiro\n.*? *EndSpiro\n`)

// plainPebble returns the test font with its Béziers alone.
func plainPebble(t *testing.T) string { return spiroBlocks.ReplaceAllString(readText(t, pebble), "") }

func drawingOf(elements string) string {
	return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 24 24">` + elements + `</svg>`
}

const (
	logo = `<path id="drop" d="M12 2 L18 12 A7 7 0 1 1 6 12 Z"/><rect id="box" x="1" y="1" width="6" height="4" rx="1"/>`
	// No double lies near enough to this curve.
	outOfReach = `<path id="far" d="M1e17 1e17 c0 300 100 500 500 500 s300 -400 900 100"/>`
)

func readDocument(t *testing.T, text, name string, outlines bool) *format.Document {
	t.Helper()
	doc, err := format.Read(strings.NewReader(text), name, format.Options{Outlines: outlines})
	require.NoError(t, err)
	return doc
}

// importError returns how far libspiro's drawing of some points is from the outlines.
func importError(t *testing.T, outlines, points *format.Document) (worst float64) {
	t.Helper()
	require.Len(t, points.Contours, len(outlines.Contours))
	for i, c := range points.Contours {
		spline, err := spiro.Solver{Libspiro: true}.Solve(c.Contour)
		require.NoError(t, err)
		want := outlines.Contours[i].Path
		if points.Kind != outlines.Kind {
			want = want.Map(outlines.Upright)
		}
		worst = max(worst, bezier.Distance(want, spline.LibspiroPath(spiro.LibspiroCubics), 0))
	}
	return worst
}

func TestImportWritesPointsWithinTheTolerance(t *testing.T) {
	font := plainPebble(t)
	for _, c := range []struct {
		input, name, format string
		flags               []string
		tolerance           float64
	}{
		{font, "in.sfd", "csv", nil, 1},
		{strings.Replace(font, "Ascent: 750", "Ascent: 3750", 1), "in.sfd", "sfd", nil, 4},
		{drawingOf(logo), "in.svg", "csv", nil, 0.0216},
		{drawingOf(logo), "in.svg", "plate", []string{"--tolerance", "0.005"}, 0.005},
		{drawingOf(logo), "in.svg", "inkscape", []string{"--tolerance", "0.1"}, 0.1},
	} {
		written := succeed(t, append([]string{"import", writeText(t, c.name, c.input), "--format", c.format}, c.flags...)...)
		worst := importError(t, readDocument(t, c.input, c.name, true), readDocument(t, written, "out", false))
		assert.LessOrEqual(t, worst, c.tolerance*1.1, c.format)
		assert.Greater(t, worst, c.tolerance/2, c.format)
	}
}

func TestImportKeepsAllElseOfAFont(t *testing.T) {
	font := plainPebble(t)
	written := succeed(t, "import", writeText(t, "in.sfd", font), "--glyph", "o", "--layer", "Fore", "--format", "sfd")
	assert.Len(t, spiroBlocks.FindAllString(written, -1), 2)
	assert.Equal(t, font, spiroBlocks.ReplaceAllString(written, ""))

	folder := filepath.Dir(writeText(t, "font.props", font))
	out := filepath.Join(t.TempDir(), "out.sfdir")
	succeed(t, "import", folder, "--glyph", "o", "--layer", "Fore", "-o", out)
	assert.Equal(t, written, readText(t, out, "font.props"))
}

func TestImportNamesContoursAndSumsUp(t *testing.T) {
	r := runWith(`<glyph name="v" format="2"><outline><contour>
		<point x="0" y="90" type="line"/><point x="40" y="0" type="line"/><point x="80" y="90" type="line"/>
		</contour></outline></glyph>`, "import", "-")
	assert.Zero(t, r.status)
	assert.Equal(t, "contour,x,y,type\nv#0,0,90,v\nv#0,40,0,v\nv#0,80,90,v\n", r.stdout)
	assert.Contains(t, r.stderr, "1 contour with 3 nodes became 3 points, within 0.0")
}

func TestImportReportsAContourAndWritesTheRest(t *testing.T) {
	for kind, want := range map[string]string{"csv": "drop", "inkscape": "drop", "svg": "not all imported"} {
		r := runWith(drawingOf(logo+outOfReach), "import", "-", "--tolerance", "0.1", "--format", kind)
		assert.Equal(t, exitUndrawn, r.status)
		assert.Regexp(t, `(?s)far.*no Spiro points were found within the tolerance.*1 of 3 contours could not be imported`, r.stderr)
		assert.Contains(t, r.stdout, want)
	}
	r := runWith(drawingOf(outOfReach), "import", "-")
	assert.Equal(t, exitUndrawn, r.status)
	assert.Empty(t, r.stdout)
}

func TestImportPictureShowsSourcePointsAndError(t *testing.T) {
	written := succeed(t, "import", writeText(t, "in.sfd", plainPebble(t)), "--glyph", "o,n", "--layer", "Fore", "--format", "svg")
	assert.Len(t, regexp.MustCompile(`\d+ nodes, \d+ points, error 0\.\d+`).FindAllString(written, -1), 2)
	for _, part := range []string{`stroke="#b8c4d0"`, `stroke="#e00024"`, `href="#node"`, `href="#g2"`} {
		assert.Greater(t, strings.Count(written, part), 3, part)
	}
}

func TestImportRefusals(t *testing.T) {
	drawing := writeText(t, "in.svg", drawingOf(logo))
	for want, args := range map[string][]string{
		"a WOFF2 font, which is not read":  {writeText(t, "in.woff2", "wOF2\x00\x01")},
		"is not a font or a drawing":       {ramp},
		"is not a FontForge font":          {drawing, "--format", "sfd"},
		"rewritten as a .sfd":              {pebble, "--format", "sfdir"},
		"has no Bézier outlines":           {writeText(t, "in.svg", drawingOf(""))},
		"both the input and the output":    {drawing, "-o", drawing},
		"and the format svg is one file":   {drawing, "--format", "svg", "-o", t.TempDir()},
		`--glyph "dorp" matches no outlin`: {drawing, "--glyph", "dorp"},
	} {
		r := runWith("", append([]string{"import"}, args...)...)
		assert.Equal(t, exitFault, r.status, want)
		assert.Contains(t, r.stderr, want)
	}
}

func TestImportHelpExamplesRun(t *testing.T) {
	font := plainPebble(t)
	t.Chdir(t.TempDir())
	// A file is told by its content, so any font can stand in for the .otf.
	for name, content := range map[string]string{"font.otf": font, "plain.sfd": font, "logo.svg": drawingOf(logo)} {
		require.NoError(t, os.WriteFile(name, []byte(content), 0o644))
	}
	for line := range strings.Lines(helpExamples.FindStringSubmatch(importHelp)[1]) {
		runExample(t, line)
	}
}
