package glif_test

import (
	"encoding/xml"
	"math"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gospiro/gospiro/spiro/bezier"
	"github.com/gospiro/gospiro/spiro/format"
	"github.com/gospiro/gospiro/spiro/format/internal/formattest"
	"github.com/gospiro/gospiro/spiro/format/internal/glif"
)

func TestGlif(t *testing.T) {
	var text strings.Builder
	open := bezier.Path{Segments: formattest.Dome.Segments[:1]}
	require.NoError(t, format.WriteGlif(&text, format.Glyph{Name: `<"&>`, Unicode: 'n', Width: 4}, []bezier.Path{formattest.Dome, open}))
	assert.Equal(t, xml.Header+`<glyph name="&lt;&#34;&amp;&gt;" format="2">
  <advance width="4"/>
  <unicode hex="006E"/>
  <outline>
    <contour>
      <point x="0" y="0" type="curve"/>
      <point x="4" y="0" type="line"/>
      <point x="4" y="2"/>
      <point x="2" y="2" type="qcurve" smooth="yes"/>
      <point x="1" y="2"/>
      <point x="0" y="1.5"/>
    </contour>
    <contour>
      <point x="0" y="0" type="move"/>
      <point x="4" y="0" type="line"/>
    </contour>
  </outline>
</glyph>
`, text.String())
}

func TestWriteGlifRefusesWhatIsInvalid(t *testing.T) {
	var out strings.Builder
	sound, line := format.Glyph{Name: "a"}, bezier.Segment{Kind: bezier.Line, End: bezier.Point{X: 1}}
	for want, path := range map[string]bezier.Path{
		"not finite":                {Segments: []bezier.Segment{{Kind: bezier.Cubic, C2: bezier.Point{Y: math.NaN()}}}},
		"segment 1 is not a line":   {Segments: []bezier.Segment{line, {}}},
		"segment 0 is not a line":   {Segments: []bezier.Segment{{Kind: 4}}},
		"does not end on its start": {Segments: []bezier.Segment{line}, Closed: true},
	} {
		assert.ErrorContains(t, format.WriteGlif(&out, sound, []bezier.Path{path}), want)
	}
	for _, g := range []format.Glyph{{}, {Name: "a", Width: math.Inf(1)}, {Name: "a", Unicode: 0x110000}} {
		assert.Error(t, format.WriteGlif(&out, g, nil), g)
	}
	for _, g := range []format.Glif{
		{Anchors: []glif.Anchor{{At: bezier.Point{X: math.NaN()}}}},
		{CodePoints: []rune{-1}},
		{Components: []glif.Component{{}}},
		{Components: []glif.Component{{Base: "b", Transform: format.Matrix{5: math.NaN()}}}},
	} {
		g.Name = "a"
		_, err := g.Encode(2)
		assert.Error(t, err)
	}
	_, err := glyphOf(t).Encode(3)
	assert.Error(t, err)
	assert.Empty(t, out.String())

	require.NoError(t, format.WriteGlif(&out, sound, nil))
	assert.NotContains(t, out.String(), "unicode")
}

func TestNodesAreMarkedAndImplied(t *testing.T) {
	count := func(g *format.Glif, text string) int { return strings.Count(encode(t, g, 2), text) }
	g := glyphOf(t, "0,0,qcurve 0,4 2,4,qcurve 4,4")
	assert.Equal(t, 3, count(g, "<point"))
	g.PointNames = map[bezier.Point]string{{X: 2, Y: 4}: "top"}
	assert.Equal(t, 1, count(g, `<point x="2" y="4" type="qcurve" smooth="yes" name="top"/>`))

	assert.Equal(t, 1, count(glyphOf(t, "0,0,move 1000,0,line 2000,0.9 3000,5,qcurve"), "smooth"))
	kinked := glyphOf(t, "0,0,move 1000,0,line 2000,1.1 3000,5,qcurve")
	assert.Zero(t, count(kinked, "smooth"))
	kinked.Contours[0].Segments[0].Smooth = true
	assert.Equal(t, 1, count(kinked, "smooth"))
	assert.Zero(t, count(glyphOf(t, "0,0,move 1,0,line 2,0,line"), "smooth"))
}
