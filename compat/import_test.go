package compat

import (
	"bytes"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gospiro/gospiro/spiro/bezier"
	"github.com/gospiro/gospiro/spiro/format"
	"github.com/gospiro/gospiro/spiro/trace"
)

// debianFonts have outlines of both kinds, by five different hands.
var debianFonts = []string{
	"/usr/share/fonts/opentype/cantarell/Cantarell-Regular.otf",
	"/usr/share/fonts/opentype/ebgaramond/EBGaramond12-Regular.otf",
	"/usr/share/texmf/fonts/opentype/public/lm/lmroman10-regular.otf",
	"/usr/share/fonts/truetype/lato/Lato-Regular.ttf",
	"/usr/share/fonts/truetype/liberation2/LiberationSerif-Regular.ttf",
}

const sampleGlyphs = "a,e,g,s,o,n,h,b,r,t,R,S,G,Q,ampersand,two,three,five,eight,at"

func readOutlines(t testing.TB, path string) *format.Document {
	t.Helper()
	doc, err := format.ReadFile(path, format.Options{Outlines: true})
	require.NoError(t, err, "make test installs the fonts")
	return doc
}

func pathsByGlyph(t *testing.T, doc *format.Document) map[string][]bezier.Path {
	paths := map[string][]bezier.Path{}
	for _, c := range doc.Contours {
		require.Nil(t, c.Err)
		paths[c.Glyph.Name] = append(paths[c.Glyph.Name], c.Path)
	}
	return paths
}

func outlineScript(t *testing.T, env []string, args ...string) string {
	t.Helper()
	return run(t, env, "/usr/bin/python3", append([]string{inRepo(t, "compat", "testdata", "import_outlines.py")}, args...)...)
}

// scriptOutlines returns the contours of each glyph that the script prints.
func scriptOutlines(t *testing.T, env []string, args ...string) map[string][]bezier.Path {
	t.Helper()
	var printed map[string]string
	require.NoError(t, json.Unmarshal([]byte(outlineScript(t, env, args...)), &printed))
	paths := map[string][]bezier.Path{}
	for name, data := range printed {
		drawing := `<svg xmlns="http://www.w3.org/2000/svg"><path d="` + data + `"/></svg>`
		doc, err := format.Read(strings.NewReader(drawing), name+".svg", format.Options{Outlines: true})
		require.NoError(t, err)
		for _, c := range doc.Contours {
			if len(c.Path.Segments) > 0 {
				paths[name] = append(paths[name], c.Path)
			}
		}
	}
	return paths
}

func TestOpenTypeIsReadAsFontToolsReadsIt(t *testing.T) {
	t.Parallel()
	for _, font := range debianFonts {
		ours, compared := pathsByGlyph(t, readOutlines(t, font)), 0
		for name, want := range scriptOutlines(t, nil, "fonttools", font, "11") {
			// Where a font names no glyphs, only the common names are the same.
			if ours[name] == nil && strings.Contains(font, "Lato") {
				continue
			}
			require.Len(t, ours[name], len(want), "%s in %s", name, font)
			for i, path := range ours[name] {
				assert.Less(t, bezier.Distance(path, want[i], 0.05), 0.06, "%s in %s", name, font)
				compared++
			}
		}
		assert.Greater(t, compared, 100, font)
	}
}

// FontForge loads the original libspiro here, so this is the original's drawing too.
func TestFontForgeRedrawsAnImportedFont(t *testing.T) {
	t.Parallel()
	original := []string{oracleFirst(t), "LD_PRELOAD=" + double(t, "marked")}
	nodes, points := 0, 0
	for _, font := range debianFonts {
		plain, imported := filepath.Join(t.TempDir(), "plain.sfd"), filepath.Join(t.TempDir(), "spiro.sfd")
		outlineScript(t, nil, "save", font, plain, sampleGlyphs)
		spiroCommand(t, "import", plain, "-o", imported)
		doc := readOutlines(t, plain)
		tolerance, worst := (doc.Ascent+doc.Descent)/1000, 0.0
		source, redrawn := pathsByGlyph(t, doc), scriptOutlines(t, original, "redraw", imported)
		for name := range strings.SplitSeq(sampleGlyphs, ",") {
			require.NotEmpty(t, source[name], name)
			require.Len(t, redrawn[name], len(source[name]), name)
			for i, path := range source[name] {
				worst, nodes = max(worst, bezier.Distance(path, redrawn[name][i], 0)), nodes+len(path.Segments)
			}
		}
		assert.LessOrEqual(t, worst, tolerance, font)
		t.Logf("%s: %.3f of the tolerance", filepath.Base(font), worst/tolerance)

		withPoints, err := format.ReadFile(imported, format.Options{})
		require.NoError(t, err)
		for _, c := range withPoints.Contours {
			points += len(c.Points)
		}
	}
	assert.LessOrEqual(t, points, nodes)
	t.Logf("%d nodes, %d points", nodes, points)
}

func TestInkscapeRedrawsAnImportedDrawing(t *testing.T) {
	t.Parallel()
	var drawing strings.Builder
	drawing.WriteString(`<svg xmlns="http://www.w3.org/2000/svg" width="210mm" height="297mm" viewBox="0 0 210 297">
		<rect x="10" y="10" width="80" height="50" rx="12"/><ellipse cx="150" cy="40" rx="45" ry="20" transform="skewX(15)"/>
		<path d="M10 280 h40 a30 15 20 0 1 50 -20 s30 40 60 0 t40 -10"/>`)
	glyphs := pathsByGlyph(t, readOutlines(t, debianFonts[1]))
	for i, name := range strings.Split(sampleGlyphs, ",") {
		for _, path := range glyphs[name] {
			fmt.Fprintf(&drawing, `<path transform="translate(%d %d) scale(0.05 -0.05)" d="%s"/>`, 40*(i%5), 110+45*(i/5), path)
		}
	}
	plain := filepath.Join(t.TempDir(), "plain.svg")
	require.NoError(t, os.WriteFile(plain, []byte(drawing.String()+"</svg>"), 0o644))

	const tolerance = 0.05
	written := spiroCommand(t, "import", plain, "--format", "inkscape", "--tolerance", fmt.Sprint(tolerance))
	exported := inkscapeExport(t, dataAttribute.ReplaceAll([]byte(written), nil), "out.svg", "--export-plain-svg")
	redrawn, err := format.Read(bytes.NewReader(exported), "out.svg", format.Options{Outlines: true})
	require.NoError(t, err)
	source, worst := readOutlines(t, plain).Contours, 0.0
	require.Len(t, redrawn.Contours, len(source))
	for i, c := range source {
		worst = max(worst, bezier.Distance(c.Path, redrawn.Contours[i].Path, 0))
	}
	assert.LessOrEqual(t, worst, tolerance)
	t.Logf("%d contours: %.3f of the tolerance", len(source), worst/tolerance)
}

func TestImportPageWalkRuns(t *testing.T) {
	t.Parallel()
	page, err := os.ReadFile(inRepo(t, "docs", "import.md"))
	require.NoError(t, err)
	dir := t.TempDir()
	blocks := regexp.MustCompile("(?s)```sh\n(.*?)```").FindAllStringSubmatch(string(page), -1)
	blocks = slices.DeleteFunc(blocks, func(block []string) bool { return !strings.Contains(block[1], "spiro import") })
	require.NotEmpty(t, blocks)
	script := "set -e; cd " + dir + "\n"
	for _, block := range blocks {
		script += block[1]
	}
	run(t, []string{"PATH=" + buildDir(t) + ":" + os.Getenv("PATH")}, "sh", "-c", script)
	doc, err := format.ReadFile(filepath.Join(dir, "spiro.sfd"), format.Options{})
	require.NoError(t, err)
	assert.Greater(t, len(doc.Contours), 26)
}

// BenchmarkImport traces every contour of each font at 1/1000 of its em, on one core.
func BenchmarkImport(b *testing.B) {
	for _, font := range debianFonts {
		b.Run(filepath.Base(font), func(b *testing.B) {
			doc := readOutlines(b, font)
			options := trace.Options{Tolerance: (doc.Ascent + doc.Descent) / 1000}
			nodes, points := 0, 0
			for b.Loop() {
				for _, c := range doc.Contours {
					require.Nil(b, c.Err)
					result, err := trace.Path(c.Path, options)
					require.NoError(b, err, c.Name)
					nodes, points = nodes+len(c.Path.Segments), points+len(result.Contour.Points)
				}
			}
			b.ReportMetric(float64(len(doc.Contours)), "contours")
			b.ReportMetric(b.Elapsed().Seconds()*1e3/float64(b.N*len(doc.Contours)), "ms/contour")
			b.ReportMetric(float64(points)/float64(nodes), "points/node")
		})
	}
}
