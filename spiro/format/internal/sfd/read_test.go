package sfd_test

import (
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gospiro/gospiro/spiro"
	"github.com/gospiro/gospiro/spiro/format"
	"github.com/gospiro/gospiro/spiro/format/internal/formattest"
	"github.com/gospiro/gospiro/spiro/format/internal/model"
)

func TestFont(t *testing.T) {
	doc := formattest.Read(t, "a.sfd", formattest.FontSample)
	assert.Equal(t, []string{
		"_font#0 open v0,500 o900,500",
		"v#0 closed v2.84217e-14,500 o200,0 c400,500",
		"v#1 open v5,5",
		"a+b.é#0 closed ]0,0 [10,0 l2.2281e-312,9",
	}, formattest.Summary(doc))
	var layers []string
	for _, c := range doc.Contours {
		layers = append(layers, c.Layer)
	}
	assert.Equal(t, []string{"Grid", "Back", "Fore", "Skëtch 2"}, layers)
	assert.Equal(t, &format.Glyph{Name: "v", Unicode: 'v', Width: 480}, doc.Contours[1].Glyph)
	assert.Equal(t, [2]float64{750, 250}, [2]float64{doc.Ascent, doc.Descent})
	assert.Empty(t, doc.Notes)

	fault := doc.Contours[1].Locate(&spiro.PointError{Index: 1, Err: spiro.ErrNoConvergence})
	assert.Equal(t, "    200 0 o", strings.Split(formattest.FontSample, "\n")[fault.Line-1])
	assert.ErrorIs(t, fault, spiro.ErrNoConvergence)
}

func TestLayerNamedGridDoesNotEndItsGlyph(t *testing.T) {
	text := strings.Replace(formattest.FontSample, `"Sk+AOsA-tch 2"`, `"Grid"`, 1)
	text = strings.Replace(text, "Back\nSplineSet\n", "Layer: 2\nSplineSet\n", 1)
	assert.Equal(t, formattest.Summary(formattest.Read(t, "a.sfd", formattest.FontSample)), formattest.Summary(formattest.Read(t, "a.sfd", text)))
}

func TestPartialGlyphs(t *testing.T) {
	for extra, want := range map[string]bool{"0 0 m 1\n": false, "0 0 m 1\n5 5 m 1\n": true, "0 0 m 1\nRefer: 1 -1 N\n": true} {
		doc := formattest.Read(t, "a.sfd", strings.Replace(formattest.FontSample, "Back\nSplineSet\n", "Back\nSplineSet\n"+extra, 1))
		assert.Equal(t, []bool{false, want, false}, []bool{doc.Contours[0].Partial, doc.Contours[1].Partial, doc.Contours[2].Partial})
	}
}

func TestFontFaultStaysWithItsContour(t *testing.T) {
	for broken, want := range map[string]string{
		"200 x o":           `a.sfd:26: "x" is not a number`,
		"200 1e999 o":       `a.sfd:26: "1e999" is not finite, or is too large`,
		"nan 0 o":           `a.sfd:26: "nan" is not finite, or is too large`,
		"200 o":             `a.sfd:26: "200 o" is not x, y and a type`,
		"200 0 oo":          `a.sfd:26: "oo" is not a type of point`,
		"200 0 o\nEndUndos": `a.sfd:27: EndSpiro is missing`,
	} {
		want := append([]string{}, formattest.Summary(formattest.Read(t, "a.sfd", formattest.FontSample))[0], "v#0 "+want, "v#1 open v5,5")
		assert.Equal(t, want, formattest.Summary(formattest.Read(t, "a.sfd", strings.Replace(formattest.FontSample, "200 0 o", broken, 1)))[:3])
	}
}

func TestFontCutShort(t *testing.T) {
	cutAt := func(text string) string { return formattest.FontSample[:strings.Index(formattest.FontSample, text)] }
	_, err := format.Read(strings.NewReader(cutAt("400 500 c")), "a.sfd", format.Options{})
	assert.EqualError(t, err, `a.sfd:27: the file ends in the middle of glyph "v"`)

	doc := formattest.Read(t, "a.sfd", cutAt(`StartChar: "a`))
	require.Len(t, doc.Notes, 1)
	assert.ErrorContains(t, doc.Notes[0], "cut short")
}

func TestFontFolder(t *testing.T) {
	dir := t.TempDir()
	_, err := format.ReadFile(dir, format.Options{})
	assert.ErrorContains(t, err, "not a .sfdir")

	parts := strings.Split(formattest.FontSample, "\n\n")
	require.NoError(t, os.Mkdir(filepath.Join(dir, "one.subfont"), 0o755))
	for name, text := range map[string]string{
		"font.props": parts[0], "v.GLYPH": parts[1], "one.subfont/a.glyph": parts[2], "._v.glyph": "\x00\x05\x16",
	} {
		require.NoError(t, os.WriteFile(filepath.Join(dir, name), []byte(text), 0o644))
	}
	doc, err := format.ReadFile(dir, format.Options{})
	require.NoError(t, err)
	assert.Equal(t, formattest.Summary(formattest.Read(t, "a.sfd", formattest.FontSample)), formattest.Summary(doc))
	assert.Equal(t, "Skëtch 2", doc.Contours[3].Layer)
	assert.Equal(t, filepath.Join(dir, "v.GLYPH"), doc.Contours[1].Locate(spiro.ErrNoPoints).File)
}

// The lists hold every contour of the fonts but lone points.
func TestCorpusFontsEqualTheirLists(t *testing.T) {
	for font, list := range map[string]string{"Cantarell-Regular-Spiro.sfd": "cantarell.txt", "Chomsky.sfd": "chomsky.txt"} {
		path, found := formattest.CorpusFile(t, "fonts", font)
		if !found {
			return
		}
		doc, err := format.ReadFile(path, format.Options{})
		require.NoError(t, err)
		got := map[string]spiro.Contour{}
		for _, c := range doc.Contours {
			require.Nil(t, c.Err)
			if n := len(c.Points); n > 1 {
				if !c.Closed {
					c.Points[0].Type, c.Points[n-1].Type = model.OpenMark, model.EndMark
				}
				got[c.Name] = c.Contour
			}
		}
		path, _ = formattest.CorpusFile(t, "contours", list)
		assert.Equal(t, readList(t, path), got)
	}
}

func readList(t *testing.T, path string) map[string]spiro.Contour {
	text, err := os.ReadFile(path)
	require.NoError(t, err)
	contours := map[string]spiro.Contour{}
	for line := range strings.Lines(string(text)) {
		fields := strings.Fields(line)
		c := spiro.Contour{Closed: fields[2] != "{"}
		for rest := fields[2:]; len(rest) > 0; rest = rest[3:] {
			x, _ := strconv.ParseFloat(rest[1], 64)
			y, _ := strconv.ParseFloat(rest[2], 64)
			c.Points = append(c.Points, spiro.Point{X: x, Y: y, Type: spiro.Type(rest[0][0])})
		}
		contours[fields[0]] = c
	}
	return contours
}

func FuzzFont(f *testing.F) { formattest.Fuzz(f, "a.sfd", formattest.FontSample) }
