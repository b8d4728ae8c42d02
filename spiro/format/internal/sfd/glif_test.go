package sfd_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gospiro/gospiro/spiro"
	"github.com/gospiro/gospiro/spiro/bezier"
	"github.com/gospiro/gospiro/spiro/format"
	"github.com/gospiro/gospiro/spiro/format/internal/formattest"
	"github.com/gospiro/gospiro/spiro/format/internal/glif"
	"github.com/gospiro/gospiro/spiro/format/internal/text"
)

// firstGlif returns a layer of a font's first glyph, with nothing redrawn.
func firstGlif(t *testing.T, source, layer string) (*format.Glif, error) {
	font := format.FontOf(formattest.Read(t, "a.sfd", source))
	for glyph := range font.Layers() {
		return font.Glif(glyph, layer, nil)
	}
	panic("the font has no glyph")
}

func TestWholeGlyph(t *testing.T) {
	a := `AltUni2: 000391.ffffffff.0 000041.00fe00.0 000061.ffffffff.0
AltUni: 1040 1114112
Width: 500
VWidth: 900
AnchorPoint: "top" 1 2 basechar 0
AnchorPoint: "top" 3 4 mark 0
AnchorPoint: "t+APY-p 2" 5 6 baselig 1
AnchorPoint: "join" 7 8 exit 0
Fore
` + splines(square+block+arch+"NamedP: \"foot\"\n") + "Refer: 1 98 S 1 0 0.5 -1 10 20 2\nRef: 98 N 1 0 0 1 0 0\n"
	source := fontOf(a, "")
	g, err := firstGlif(t, source, "Fore")
	require.NoError(t, err)
	assert.Equal(t, &format.Glif{
		Name: "a", Width: 500, CodePoints: []rune{'a', 0x391, 0x410},
		Anchors: []glif.Anchor{
			{Name: "top", At: bezier.Point{X: 1, Y: 2}}, {Name: "_top", At: bezier.Point{X: 3, Y: 4}},
			{Name: "töp 2_2", At: bezier.Point{X: 5, Y: 6}}, {Name: "exit", At: bezier.Point{X: 7, Y: 8}},
		},
		Contours:   []bezier.Path{pathOf(t, "Fore", square), pathOf(t, "Fore", arch)},
		Components: []glif.Component{{Base: "b", Transform: format.Matrix{1, 0, 0.5, -1, 10, 20}}, {Base: "b", Transform: format.Matrix{1, 0, 0, 1}}},
		PointNames: map[bezier.Point]string{{}: "foot"},
	}, g)

	g, err = firstGlif(t, strings.Replace(fontOf(a, "AnchorPoint: \"other\" 0 0 entry 0\n"), "Ascent", "HasVMetrics: 1\nAscent", 1), "Fore")
	require.NoError(t, err)
	assert.Equal(t, []any{900.0, "exit.join"}, []any{g.Height, g.Anchors[3].Name})

	g, err = firstGlif(t, source, "Back")
	require.NoError(t, err)
	assert.Empty(t, g.Anchors)
	assert.Empty(t, g.Contours)
}

func TestIncompleteGlyphIsAnError(t *testing.T) {
	withHeader := func(line, font string) string { return strings.Replace(font, "Ascent", line+"\nAscent", 1) }
	for font, want := range map[string]string{
		fontOf(splines(block)):                                           "a contour has no outline",
		fontOf(splines("0 0 m 1\n 1 l 1\n")):                             "is not a node",
		fontOf("Refer: 7 -1 N 1 0 0 1 0 0 2\n"):                          "glyph 7, which the font lacks",
		fontOf("Refer: 0 -1 N 1 0 0 1 0\n"):                              "is malformed",
		fontOf("Refer: 0 -1 N 1 0 0 1 0 x\n"):                            "is malformed",
		fontOf("Width: wide\n"):                                          "is malformed",
		fontOf("AltUni2: x\n"):                                           "is malformed",
		fontOf("AnchorPoint: \"top\" 1 2\n"):                             "is malformed",
		withHeader("StrokedFont: 1", fontOf(splines(square))):            "stroked",
		withHeader("MultiLayer: 1", fontOf("Layer: 2  0 1 1\n")):         "stroked",
		strings.Replace(fontOf(""), "StartChar: a", "StartChar: ", 1):    "needs a name",
		strings.Replace(fontOf(""), "StartChar: a", "StartChar: \ax", 1): "control characters",
	} {
		_, err := firstGlif(t, font, "Fore")
		assert.ErrorContains(t, err, want)
	}
}

func TestLayers(t *testing.T) {
	layers := func(source string) (all []string) {
		for glyph, layer := range format.FontOf(formattest.Read(t, "a.sfd", source)).Layers() {
			all = append(all, glyph.Name+" "+layer)
		}
		return all
	}
	font := fontOf("Back\nLayer: 1  1 0 1\n"+splines(block)+"Layer: 2  1 0 1\n"+splines(block), "")
	assert.Equal(t, []string{"a Fore", "a Quad", "b Fore"}, layers(font))
	assert.Equal(t, []string{"a Fore", "b Fore"}, layers(strings.Replace(font, "StartChar", "MultiLayer: 1\nStartChar", 1)))

	sketch := "Back\n" + splines(square)
	assert.Equal(t, []string{"a Back", "b Fore", "b Back", "c Fore", "c Back"},
		layers(fontOf("Flags: H\n"+sketch, "Flags: HW\n"+sketch, "AnchorPoint: \"t\" 0 0 mark 0\n"+sketch)))

	renamed := strings.NewReplacer(`"Back"`, `"Sketch"`, `"Fore"`, `"Regular"`, `"Quad"`, `"Fore"`).Replace(font)
	assert.Equal(t, []string{"a Fore", "a Fore 2", "b Fore"}, layers(renamed), "no other layer passes for the foreground")
	assert.Equal(t, map[string]string{"Sketch": "Back", "Regular": "Fore"}, formattest.Read(t, "a.sfd", renamed).LayerAliases)

	old := formattest.Read(t, "a.sfd", "SplineFontDB: 2.0\nOrder2: 1\nStartChar: a\nFore\n"+square+block+"EndChar\nEndSplineFont\n")
	assert.True(t, format.FontOf(old).Quadratic(&old.Contours[0]))
	guides := formattest.Read(t, "a.sfd", header+"GridOrder2: 1\nGrid\n"+block+"EndSplineSet\nEndSplineFont\n")
	assert.True(t, format.FontOf(guides).Quadratic(&guides.Contours[0]))

	instances := layers(font + font)
	assert.Equal(t, instances[:3], instances[3:], "each instance of a multiple master font lists the same layers")
}

func TestStaleOutlines(t *testing.T) {
	compare := func(em int, nodes, block string) string {
		doc := formattest.Read(t, "a.sfd", strings.Replace(fontOf(splines(nodes+block)), "Ascent: 800", fmt.Sprint("Ascent: ", em-200), 1))
		curve, err := spiro.Solve(doc.Contours[0].Contour)
		require.NoError(t, err)
		c := format.FontOf(doc).Compare(&doc.Contours[0], curve)
		return fmt.Sprint(c.Missing, c.Polygon, c.Stale)
	}
	const fresh, missing = "false false <nil>", "true false <nil>"
	moved := func(x string) string { return strings.Replace(square, "90 90", x+" 90", 1) }
	assert.Equal(t, fresh, compare(1000, moved("94.9"), block))
	assert.Equal(t, "false true stale: its stored outline is a polygon, 18.6 units from its Spiro curve", compare(1000, square, strings.ReplaceAll(block, "v", "o")))
	assert.Equal(t, "false false stale: its stored outline is 5.1 units from its Spiro curve", compare(1000, moved("95.1"), block))
	curved := strings.Replace(square, " 0 90 l", " 0 9 0 80 0 90 c", 1)
	assert.Contains(t, compare(1000, curved, strings.ReplaceAll(block, "v", "o")), "false false stale")
	assert.Equal(t, fresh, compare(2000, moved("99.9"), block))
	assert.Equal(t, fresh, compare(0, moved("94.9"), block))
	assert.Contains(t, compare(1000, strings.TrimSuffix(square, " 0 0 l 1\n"), block), "45.0 units", "a side is lacking")
	assert.Contains(t, compare(1000, "0 0 m 1\n 1 l\n", block), "damaged on line 11")
	assert.Equal(t, missing, compare(1000, "", block))
	assert.Equal(t, missing, compare(1000, "0 0 m 1\n", block))
	assert.Equal(t, fresh, compare(1000, "0 0 m 1\n", "Spiro\n0 0 {\nEndSpiro\n"))
}

func TestGlifHasTheRedrawnOutlines(t *testing.T) {
	doc := formattest.Read(t, "a.sfd", fontOf(splines(square+block+square)))
	c := doc.Contours[0]
	c.Path = pathOf(t, "Fore", arch).Reverse()
	g, err := format.FontOf(doc).Glif(c.Glyph, c.Layer, []format.Contour{c})
	require.NoError(t, err)
	assert.Equal(t, []bezier.Path{c.Path.Reverse(), pathOf(t, "Fore", square)}, g.Contours)
}

func TestPartsOfGlyphsCountAsPoints(t *testing.T) {
	if testing.Short() {
		t.Skip("reads two million numbers")
	}
	for n, want := range map[int]error{text.MaxPoints - 10: nil, text.MaxPoints: format.ErrLimit} {
		_, err := format.Read(strings.NewReader(fontOf("AltUni:"+strings.Repeat(" 1", n)+"\n")), "a.sfd", format.Options{})
		assert.ErrorIs(t, err, want)
	}
}
