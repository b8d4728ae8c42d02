package sfd_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gospiro/gospiro/spiro"
	"github.com/gospiro/gospiro/spiro/bezier"
	"github.com/gospiro/gospiro/spiro/format"
	"github.com/gospiro/gospiro/spiro/format/internal/formattest"
	"github.com/gospiro/gospiro/spiro/format/internal/sfd"
)

func TestOnlyFontForgesFilesAreRead(t *testing.T) {
	_, err := format.Read(strings.NewReader("FontName: a\n"), "a.sfd", format.Options{})
	assert.ErrorContains(t, err, "this is not a FontForge file")
}

func TestWhichLinesMakeAContour(t *testing.T) {
	for lines, want := range map[string]int{
		splines(square + "Named: \"a\"\n" + block):                  1,
		splines(square + "PathFlags: 1\n" + block):                  1,
		splines(square + "PathStart: 0\n" + block):                  1,
		splines(strings.Replace(square, "\n", "\n\n", 1)):           1,
		splines(square) + "TtInstrs:\n 1 2 mm 3\n 5\nEndTTInstrs\n": 1,
		square + square: 2, // the oldest files have no SplineSet
	} {
		g, err := firstGlif(t, fontOf("Fore\n"+lines), "Fore")
		if assert.NoError(t, err, lines) {
			assert.Len(t, g.Contours, want, lines)
		}
	}
	doc := formattest.Read(t, "a.sfd", fontOf(splines("Spiro\n1 1 v\n"+block)))
	require.Len(t, doc.Contours, 2, "a block ends where the next begins")
	assert.Nil(t, doc.Contours[1].Err)

	assert.Equal(t, bezier.Cubic, pathOf(t, "Layer: 2", "0 0 m 1\n 1 5 4 5 5 0 c 1025\n").Segments[0].Kind, "unequal controls on a quadratic layer")
	unnamed := strings.Replace(fontOf("Layer: 2\n"+splines(block)), `"Quad"`, `""`, 1)
	assert.Equal(t, "2", formattest.Read(t, "a.sfd", unnamed).Contours[0].Layer)
}

func TestEdgesOfAWholeGlyph(t *testing.T) {
	_, err := firstGlif(t, fontOf("AnchorPoint: top\" 1 2 basechar 0\nWidth: wide\n"), "Fore")
	assert.ErrorContains(t, err, "AnchorPoint", "the first fault is the one named")

	g, err := firstGlif(t, strings.Replace(fontOf(""), "97 97", "97 -1", 1), "Fore")
	require.NoError(t, err)
	assert.Empty(t, g.CodePoints)

	_, err = firstGlif(t, strings.Replace(fontOf(""), "Ascent", "StrokedFont: 1\nAscent", 1), "Fore")
	assert.NoError(t, err, "a space has no strokes")
}

func TestEdgesOfARedrawnOutline(t *testing.T) {
	const bow = "0 0 m 1\n 0 50 50 50 50 0 c 0\n 50 -50 0 -50 0 0 c 1025\n"
	masked := func(nodes string, masks ...string) string { return strings.NewReplacer(masks...).Replace(nodes) }
	for name, test := range map[string]struct{ old, path, want string }{
		"an open outline starts at a corner": {"", bow, bow},
		"a dot at the origin is stored":      {"", "0 0 m 1025\n", "0 0 m 1025\n"},
		"an open outline gives a closed one no winding": {
			"0 0 m 1\n 90 0 l 1\n 90 90 l 1\n 0 1 l 1025\n", arch, arch,
		},
		"the start keeps the last mask that lands on it": {
			masked(square, "0 0 m 1\n", "0 0 m 1x80\n 1 1 l 1x40\n", " 0 0 l 1\n", " 0 0 l 1x80\n"),
			arch, masked(arch, "0 0 m 1\n", "0 0 m 1x40\n", " 0 0 l 1\n", " 0 0 l 1x40\n"),
		},
	} {
		got, _ := redraw(t, fontOf(splines(test.old+block)), pathOf(t, "Fore", test.path))
		assert.Equal(t, fontOf(splines(test.want+block)), got, name)
	}
}

func TestWhatIsMissingAndWhatIsAPolygon(t *testing.T) {
	compare := func(lines string) sfd.Comparison {
		doc := formattest.Read(t, "a.sfd", fontOf(splines(lines)))
		curve, err := spiro.Solve(doc.Contours[0].Contour)
		require.NoError(t, err)
		return format.FontOf(doc).Compare(&doc.Contours[0], curve)
	}
	assert.True(t, compare("Spiro\n50 50 {\nEndSpiro\n").Missing)
	assert.Equal(t, sfd.Comparison{}, compare("50 50 m 1025\nSpiro\n50 50 {\nEndSpiro\n"))

	round := strings.ReplaceAll(block, " v", " o")
	assert.True(t, compare(square+round).Polygon)
	part := compare("0 0 m 1\n 0 90 l 1\n 90 90 l 1025\n" + round)
	assert.Error(t, part.Stale)
	assert.False(t, part.Polygon)
}

func TestSpiroIsAddedOnlyToPlainContours(t *testing.T) {
	doc := formattest.Read(t, "a.sfd", fontOf(splines(square+block)))
	_, err := format.FontOf(doc).AddSpiro(doc.Contours)
	assert.ErrorContains(t, err, "has Spiro points already")
}

func TestWhichFilesOfAFolderAreGlyphs(t *testing.T) {
	dir := t.TempDir()
	files := []string{"a.glyph", "b.subfont/b.glyph", "b.subfont/c.subfont/c.glyph", "old/d.glyph", "e.glyph/e", "._f.glyph"}
	for _, name := range files {
		path := filepath.Join(dir, name)
		require.NoError(t, os.MkdirAll(filepath.Dir(path), 0o755))
		require.NoError(t, os.WriteFile(path, []byte("StartChar: "+filepath.Base(name)+"\n"+splines(block)+"EndChar\n"), 0o644))
	}
	doc, err := format.ReadFile(dir, format.Options{})
	require.NoError(t, err)
	var read, written []string
	for _, c := range doc.Contours {
		read = append(read, c.Glyph.Name)
	}
	assert.Equal(t, []string{"a.glyph", "b.glyph"}, read)

	rewritten, _, err := format.FontOf(doc).Redraw(nil)
	require.NoError(t, err)
	for _, f := range rewritten {
		written = append(written, filepath.ToSlash(f.Name))
	}
	assert.ElementsMatch(t, files, written)
}

func TestOutlinesCountTowardsTheLimitOnPoints(t *testing.T) {
	font := fontOf(splines("0 0 m 1\n" + strings.Repeat("\n", 2_000_000) + " 1 1 l 1\n"))
	_, err := format.Read(strings.NewReader(font), "a.sfd", format.Options{Outlines: true})
	assert.ErrorIs(t, err, format.ErrLimit)
}
