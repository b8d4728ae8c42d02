package format

import (
	"encoding/xml"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gospiro/gospiro/spiro"
	"github.com/gospiro/gospiro/spiro/bezier"
)

func TestPlate(t *testing.T) {
	doc := read(t, "a.plate", plateSample)
	assert.Equal(t, []string{"contour#0 closed v0,0 o100.1,200.123 [300,0", "contour#1 open o0,800 c100,750 ]200,800"}, summary(doc))
	assert.Equal(t, 200.123, doc.Contours[0].Points[1].Y, "the flip adds no digits")

	closed, open := doc.Contours[0].Contour, doc.Contours[1].Contour
	var text strings.Builder
	require.NoError(t, WritePlate(&text, []spiro.Contour{open, closed, open}))
	const tail = "  (o 0 0)\n  (c 100 50)\n  (] 200 0)\n)\n"
	assert.Equal(t, "(plate\n  (v 0 800)\n  (o 100.1 599.877)\n  ([ 300 800)\n  (z)\n"+tail+"(plate\n"+tail, text.String())

	again := read(t, "-", text.String()).Contours
	require.Len(t, again, 3)
	assert.Equal(t, []spiro.Contour{closed, open, open}, []spiro.Contour{again[0].Contour, again[1].Contour, again[2].Contour})
}

func TestPlateFaultStaysWithItsContour(t *testing.T) {
	assert.Equal(t, []string{
		`contour#0 a.plate:2: "q" is not a type of point (v o c [ ] a h)`,
		`contour#1 a.plate:3: "v 1" is not a type, x and y`,
		"contour#2 closed v1.5,800",
	}, summary(read(t, "a.plate", "(plate\n(q 0 0)(z)\n(v 1)(z)(z)\n(V 1,5 0)(Z))")))
}

func TestTableKeepsNamesAsText(t *testing.T) {
	for name, cell := range map[string]string{
		"=1+1": "'=1+1", "@a": "'@a", "'-a": "''-a", "'a": "'a", "a,\"b\"\nc": "\"a,\"\"b\"\"\nc\"", "#1": "#1",
	} {
		contours := read(t, "-", tableSample).Contours
		contours[0].Name = name
		var text strings.Builder
		require.NoError(t, WriteTable(&text, contours))
		assert.Contains(t, text.String(), "\n"+cell+",0,0.5,v\n")
		assert.Equal(t, summary(&Document{Contours: contours}), summary(read(t, "-", text.String())))
	}
}

var dome = bezier.Path{Closed: true, Segments: []bezier.Segment{
	{Kind: bezier.Line, End: bezier.Point{X: 4}},
	{Kind: bezier.Quadratic, C1: bezier.Point{X: 4, Y: 2}, End: bezier.Point{X: 2, Y: 2}},
	{Kind: bezier.Cubic, C1: bezier.Point{X: 1, Y: 2}, C2: bezier.Point{Y: 1.5}},
}}

func TestJSON(t *testing.T) {
	var text strings.Builder
	require.NoError(t, WriteJSON(&text, []Outline{{Name: `"a"`, Path: dome}}))
	assert.JSONEq(t, `{"contours":[{"name":"\"a\"","closed":true,"path":"M0 0 L4 0 Q4 2 2 2 C1 2 0 1.5 0 0 Z"}]}`, text.String())
}

func TestGlif(t *testing.T) {
	var text strings.Builder
	open := bezier.Path{Segments: dome.Segments[:1]}
	require.NoError(t, WriteGlif(&text, Glyph{Name: `<"&>`, Unicode: 'n', Width: 4}, []bezier.Path{dome, open}))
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
