package sfd_test

import (
	"bytes"
	"fmt"
	"math"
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
)

const (
	header = "SplineFontDB: 3.2\nAscent: 800\nDescent: 200\nLayer: 0 0 \"Back\" 1\nLayer: 1 0 \"Fore\" 0\nLayer: 2 1 \"Quad\" 0\n"
	// square runs clockwise, and block holds its corners.
	square = "0 0 m 1\n 0 90 l 1\n 90 90 l 1\n 90 0 l 1\n 0 0 l 1\n"
	block  = "  Spiro\n    0 0 v\n    0 90 v\n    90 90 v\n    90 0 v\n    0 0 z\n  EndSpiro\n"
)

func splines(lines string) string { return "SplineSet\n" + lines + "EndSplineSet\n" }

// fontOf returns a font whose glyphs, a, b and so on, have these lines.
func fontOf(glyphs ...string) string {
	font := header
	for i, lines := range glyphs {
		font += fmt.Sprintf("StartChar: %c\nEncoding: %d %[2]d %d\n%sEndChar\n", 'a'+i, 'a'+i, i, lines)
	}
	return font + "EndSplineFont\n"
}

func readOutlines(t *testing.T, font string) *format.Document {
	t.Helper()
	doc, err := format.Read(strings.NewReader(font), "a.sfd", format.Options{Outlines: true})
	require.NoError(t, err)
	return doc
}

// pathOf reads the lines of an outline, on a cubic or a quadratic layer.
func pathOf(t *testing.T, layer, nodes string) bezier.Path {
	t.Helper()
	c := readOutlines(t, fontOf(layer+"\n"+splines(nodes))).Contours[0]
	require.Nil(t, c.Err)
	return c.Path
}

// redraw gives the first Spiro contour of a font a path.
func redraw(t *testing.T, font string, path bezier.Path) (rewritten string, notes []string) {
	t.Helper()
	doc := formattest.Read(t, "a.sfd", font)
	doc.Contours[0].Path = path
	files, notes, err := format.FontOf(doc).Redraw(doc.Contours[:1])
	require.NoError(t, err)
	require.Len(t, files, 1)
	return string(files[0].Data), notes
}

// arch is a clockwise outline with a node of each type.
const arch = "0 0 m 1\n 0 40 l 2\n 0 70 20 90 45 90 c 0\n 70 90 90 70 90 0.5 c 1\n 0 0 l 1\n"

func TestRedrawChangesOnlyTheOutline(t *testing.T) {
	font := func(nodes, validated string) string {
		a := "Fore\n" + splines(square+nodes+block+"  Named: \"bowl\"\n"+square) + "Refer: 1 98 N 1 0 0 1 0 0 2\n" + validated + "Kerns2: 1 -20 \"k\"\n"
		return strings.ReplaceAll(fontOf(a, "Validated: 1\n"), "\n", "\r\n")
	}
	got, notes := redraw(t, font(square, "Validated: 5\n"), pathOf(t, "Fore", arch))
	assert.Equal(t, font(arch, ""), got)
	assert.Empty(t, notes)

	same := font(strings.ReplaceAll(arch, " 1\n", " 5\n"), "Validated: 5\n")
	got, _ = redraw(t, same, pathOf(t, "Fore", arch))
	assert.Equal(t, same, got, "an outline that stays keeps its flags and its validation")
}

func TestRedrawWritesEachKindOfOutline(t *testing.T) {
	const quadratics = "0 45 m 128\n 0 90 0 90 45 90 c 0\n 100 90 100 90 90 0 c 1\n 0 0 0 0 0 45 c 128\n"
	for layer, outlines := range map[string][]string{
		"Fore":     {arch, "0 0 m 1\n 5 9 l 1025\n", "0 0 m 1\n 5 9 9 9 0 0 c 1025\n", "3 4 m 1025\n"},
		"Layer: 2": {quadratics},
	} {
		for _, nodes := range outlines {
			got, _ := redraw(t, fontOf(layer+"\n"+splines(block)), pathOf(t, layer, nodes))
			assert.Equal(t, fontOf(layer+"\n"+splines(nodes+block)), got)
		}
	}
	got, _ := redraw(t, fontOf(splines(block)), pathOf(t, "Layer: 2", "0 0 m 1\n 3 6 3 6 9 0 c 1\n"))
	assert.Contains(t, got, "\n 2 4 5 4 9 0 c 1025\n", "a cubic layer gets the cubic of the same shape")
}

func TestRedrawKeepsTheStoredDirection(t *testing.T) {
	const (
		line     = "0 0 m 1\n 90 0 l 1025\n"
		eight    = "0 0 m 1\n 90 90 l 1\n 90 0 l 1\n 0 90.1 l 1\n 0 0 l 1\n"
		lopsided = "0 0 m 1\n 90 90 l 1\n 90 0 l 1\n 0 91 l 1\n 0 0 l 1\n"
	)
	for nodes, plain := range map[string]bool{arch: true, line: true, lopsided: true, eight: false} {
		font := fontOf(splines(nodes + block))
		got, _ := redraw(t, font, pathOf(t, "Fore", nodes).Reverse())
		assert.Equal(t, plain, got == font, nodes)
	}
	// An open outline is turned only if its ends then lie twice as near.
	for nodes, want := range map[string]string{"61 0 m 1\n 29 0 l 1\n": "29 0 m", "59 0 m 1\n 31 0 l 1\n": "59 0 m"} {
		got, _ := redraw(t, fontOf(splines(line+block)), pathOf(t, "Fore", nodes))
		assert.Contains(t, got, want)
	}
}

func TestBlockBelongsToTheOutlineBeforeIt(t *testing.T) {
	const name = "  Named: \"bowl\"\n"
	got, _ := redraw(t, fontOf(splines(square+name+block)), pathOf(t, "Fore", arch))
	assert.Equal(t, fontOf(splines(arch+name+block)), got)
	got, _ = redraw(t, fontOf(splines(square)+splines(block)), pathOf(t, "Fore", arch))
	assert.Equal(t, fontOf(splines(square)+splines(arch+block)), got)
}

func TestRedrawCarriesLabelsAndNamesWhatMoved(t *testing.T) {
	const labelled = "0 0 m 1xa0\n 0 90 l 1\nNamedP: \"tip\"\n 90 90 l 1x60\n 90 0 l 1\n 0 0 l 1xa0\n"
	const instructions = "TtInstrs:\nPUSHB_1\n 1\nEndTTInstrs\n"
	glyphs := []string{
		splines(labelled + block),
		instructions + "Refer: 2 -1 N 1 0 0 1 0 0 2\n",
		"Refer: 0 -1 N 1 0 0 1 0 0 2\n",
		instructions,
		"Refer: 0 -1 N 1 0 0 1 0 0 6 3 1\n",
		"AnchorPoint: \"top\" 0 0 basechar 0 {} {} 3\nRefer: 0 -1 N 1 0 0 1 0 0 2\n",
		"AnchorPoint: \"top\" 0 0 basechar 0 {} {8-9 1,1}\nRefer: 0 -1 N 1 0 0 1 0 0 2\n",
	}
	turned := pathOf(t, "Fore", "90 1 m 1\n 0 1 l 1\n 0 91 l 1\n 90 91 l 1\n 90 1 l 1\n")
	got, notes := redraw(t, fontOf(glyphs...), turned)
	assert.Contains(t, got, "\n90 1 m 1x60\n 0 1 l 1xa0\n 0 91 l 1\nNamedP: \"tip\"\n 90 91 l 1x60\n 90 1 l 1x60\n  Spiro")
	require.Len(t, notes, 2)
	assert.Regexp(t, "^hint masks .*: a$", notes[0])
	assert.Regexp(t, "^TrueType .*: b e f$", notes[1])

	for layer, want := range map[string]int{"Back": 0, "Fore": 1, "Layer: 2": 1} {
		_, notes = redraw(t, fontOf(instructions+layer+"\n"+splines(square+block)), turned)
		assert.Len(t, notes, want, layer)
	}
}

func TestRedrawRefusesWhatCannotBeStored(t *testing.T) {
	doc := formattest.Read(t, "a.sfd", fontOf("Layer: 2\n"+splines(block)))
	for want, path := range map[string]bezier.Path{
		"cannot hold a cubic": pathOf(t, "Fore", arch),
		"not finite":          {Start: bezier.Point{X: math.NaN()}},
	} {
		doc.Contours[0].Path = path
		_, _, err := format.FontOf(doc).Redraw(doc.Contours)
		assert.ErrorContains(t, err, want)
	}
	_, _, err := format.FontOf(doc).Redraw([]format.Contour{{Name: "x"}})
	assert.ErrorContains(t, err, "not read from this font")
	assert.Nil(t, format.FontOf(formattest.Read(t, "a.csv", "x,y\n1,2\n")))
}

func TestPlainOutlines(t *testing.T) {
	doc := readOutlines(t, fontOf("Back\n"+splines(arch)+"Fore\n"+splines(square+block+"5 5 m 1\n 6 6,5 l 1\n")+"Layer: 2\n"+splines("0 0 m 1,0,1\n 1 2 1 2 3 0 c 1,2,-1\n")))
	var got []string
	for _, c := range doc.Contours {
		got = append(got, fmt.Sprint(c.Name, " ", c.Layer, " ", c.Closed, " ", c.Path))
	}
	assert.Equal(t, []string{
		"a#0 Back true M0 0 L0 40 C0 70 20 90 45 90 C70 90 90 70 90 0.5 L0 0 Z", "a#2 Fore false M5 5 L6 6.5", "a#3 Quad false M0 0 Q1 2 3 0",
	}, got)

	lone := readOutlines(t, "StartChar: a\nFore\n"+splines("0 0 m 1,0,1\n 1 2 1 2 3 0 c 1,2,-1\n")+"EndChar\n")
	assert.Equal(t, bezier.Quadratic, lone.Contours[0].Path.Segments[0].Kind, "with no header, point numbers tell")
	assert.True(t, pathOf(t, "Fore", arch).Segments[0].Smooth)
	assert.Equal(t, bezier.Cubic, pathOf(t, "Fore", "0 0 m 1,0,1\n 1 2 1 2 3 0 c 1\n").Segments[0].Kind)

	for nodes, want := range map[string]string{
		"0 0 m 1\n 1 l 1\n":     `a.sfd:11: "1 l 1" is not a node of an outline`,
		" 1 1 l 1\n":            `a.sfd:10: "1 1 l 1" is not a node of an outline`,
		"0 0 m 1\n nan 1 l 1\n": `a.sfd:11: "nan" is not finite, or is too large`,
		"0 0 m ?\n":             `a.sfd:10: "?" is not a node's flags`,
	} {
		assert.EqualError(t, readOutlines(t, fontOf(splines(nodes))).Contours[0].Err, want)
	}
}

func TestAddSpiro(t *testing.T) {
	const open, name = "5 5 m 1\n 6 7 l 1025\nNamedP: \"end\"\n", "  Named: \"stem\"\n"
	doc := readOutlines(t, fontOf(splines(square+name+open)+"Validated: 1\n"))
	doc.Contours[0].Points = formattest.Read(t, "a.sfd", fontOf(block)).Contours[0].Points
	doc.Contours[1].Points = []spiro.Point{{X: 5, Y: 5, Type: spiro.Corner}, {X: 6, Y: 7, Type: spiro.Corner}}
	font := format.FontOf(doc)
	files, err := font.AddSpiro(doc.Contours)
	require.NoError(t, err)
	const openBlock = "  Spiro\n    5 5 {\n    6 7 v\n    0 0 z\n  EndSpiro\n"
	assert.Equal(t, fontOf(splines(square+block+name+open+openBlock)+"Validated: 1\n"), string(files[0].Data))

	_, err = font.AddSpiro(append(doc.Contours, doc.Contours[0]))
	assert.ErrorContains(t, err, "has Spiro points already")
	doc.Contours[0].Points[1].X = math.Inf(1)
	_, err = font.AddSpiro(doc.Contours)
	assert.ErrorContains(t, err, "not finite")
	doc.Contours[0].Points = nil
	_, err = font.AddSpiro(doc.Contours)
	assert.ErrorIs(t, err, spiro.ErrNoPoints)
}

func TestRedrawFolder(t *testing.T) {
	dir, glyph := t.TempDir(), func(nodes string) string { return "\nStartChar: a\n" + splines(nodes+block) + "EndChar\n" }
	want := map[string]string{"font.props": header, "x.subfont/a.glyph": glyph(square), "12.strike/a.bitmap": "\x00\xff", ".git/HEAD": "ref"}
	for name, content := range want {
		require.NoError(t, os.MkdirAll(filepath.Dir(filepath.Join(dir, name)), 0o755))
		require.NoError(t, os.WriteFile(filepath.Join(dir, name), []byte(content), 0o644))
	}
	doc, err := format.ReadFile(dir, format.Options{})
	require.NoError(t, err)
	doc.Contours[0].Path = pathOf(t, "Fore", arch)
	files, _, err := format.FontOf(doc).Redraw(doc.Contours)
	require.NoError(t, err)
	got := map[string]string{}
	for _, f := range files {
		got[filepath.ToSlash(f.Name)] = string(f.Data)
	}
	want["x.subfont/a.glyph"] = glyph(arch)
	delete(want, ".git/HEAD")
	assert.Equal(t, want, got)
}

// FuzzRewrite holds for whatever reads. With nothing redrawn it comes back byte
// for byte. With all redrawn it has the same Spiro points, and the new outlines.
func FuzzRewrite(f *testing.F) {
	whole := fontOf("AnchorPoint: \"t\" 1 2 mark 0\nFore\n"+splines(square+block+arch)+"Validated: 1\n", "Refer: 0 -1 N 1 0 0 1 0 0 2\nLayer: 2\n"+splines(block))
	unended := fontOf(splines("Spiro\n1 1 v\n" + block))
	for _, seed := range []string{formattest.FontSample, whole, strings.ReplaceAll(whole, "\n", "\r\n"), "\xef\xbb\xbf" + whole + "caf\xe9\x1a", unended} {
		f.Add([]byte(seed))
	}
	line := bezier.Path{Start: bezier.Point{X: 7}, Segments: []bezier.Segment{{Kind: bezier.Line, End: bezier.Point{Y: 9}}}}
	f.Fuzz(func(t *testing.T, data []byte) {
		doc, err := format.Read(bytes.NewReader(data), "a.sfd", format.Options{})
		if err != nil || format.FontOf(doc) == nil || bytes.HasPrefix(data, []byte("\x1f\x8b")) {
			return
		}
		font := format.FontOf(doc)
		files, _, err := font.Redraw(nil)
		require.NoError(t, err)
		require.Equal(t, data, files[0].Data)
		for glyph, layer := range font.Layers() {
			if whole, err := font.Glif(glyph, layer, nil); err == nil {
				_, err = whole.Encode(2)
				require.NoError(t, err)
			}
		}
		var sound []format.Contour
		for _, c := range doc.Contours {
			if c.Err == nil {
				c.Path = line
				sound = append(sound, c)
			}
		}
		files, _, err = font.Redraw(sound)
		require.NoError(t, err)
		again := formattest.Read(t, "a.sfd", string(files[0].Data))
		require.Len(t, again.Contours, len(doc.Contours))
		curve := spiro.NewSpline(line.Start, []spiro.Segment{{From: line.Start, To: line.Segments[0].End}}, false)
		for i, c := range again.Contours {
			if doc.Contours[i].Err == nil {
				require.Equal(t, doc.Contours[i].Contour, c.Contour)
				stored := format.FontOf(again).Compare(&c, curve)
				require.False(t, stored.Missing)
				require.NotContains(t, fmt.Sprint(stored.Stale), "damaged")
			}
		}
	})
}
