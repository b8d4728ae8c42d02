package svg_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gospiro/gospiro/spiro/format"
	"github.com/gospiro/gospiro/spiro/format/internal/formattest"
	"github.com/gospiro/gospiro/spiro/plane"
)

// rewritten writes a document as a drawing, and reads that.
func rewritten(t *testing.T, doc *format.Document) (again *format.Document, text string, faults []*format.Error) {
	var b strings.Builder
	faults, err := format.WriteInkscape(&b, doc)
	require.NoError(t, err)
	return formattest.Read(t, "a.svg", b.String()), b.String(), faults
}

// drawingOf returns a drawing with one contour, from such text as "v,0,0 c,5,5".
func drawingOf(t *testing.T, points string, closed bool) *format.Document {
	doc := formattest.Read(t, "a.csv", "type,x,y\n"+strings.ReplaceAll(points, " ", "\n"))
	doc.Kind, doc.Contours[0].Name, doc.Contours[0].Closed = format.Inkscape, "p", closed
	return doc
}

func TestWrittenPointsReadBack(t *testing.T) {
	for points, want := range map[string]string{
		"c,0,0 c,9,0 c,9,9":                      "p closed c0,0 c9,0 c9,9",
		"o,0,0 c,5,0 c,9,0 v,12,0 c,15,0 ],19,1": "p open v0,0 c5,0 c9,0 v12,0 c15,0 v19,1",
		"v,0,0 ],3,0 [,6,0 v,9,0 v,9,9":          "p closed v0,0 ]3,0 [6,0 v9,0 v9,9",
		"[,0,0 ],9,0 c,12,4 [,9,8 ],0,8":         "p closed c12,4 [9,8 ]0,8 [0,0 ]9,0",
		"[,0,0 ],8,0 [,8,8 ],0,8":                "p closed c4,0 ]8,0 [8,8 ]0,8 [0,0",
		"v,5,0 v,9,0 v,0,9 v,0,0":                "p closed v9,0 v0,9 v0,0 v5,0",
		"v,0,0 v,0,0 v,9,0":                      "p open v0,0 v0,0 v9,0",
	} {
		again, _, faults := rewritten(t, drawingOf(t, points, strings.Contains(want, "closed")))
		assert.Empty(t, faults, points)
		assert.Equal(t, []string{want}, formattest.Summary(again))
	}
}

func TestWhatInkscapeCannotHold(t *testing.T) {
	for points, want := range map[string]string{
		"v,0,0 o,5,5 v,9,0":       "a.csv:3: p: point 1: there is no point of type o",
		"v,0,0 a,5,5 h,9,5":       "no point of type a",
		"v,0,0 [,5,5 c,9,5 v,9,0": "a.csv:3: p: point 1: in Inkscape [ and ] are only at the ends of lines, so c cannot follow [",
		"v,0,0 c,5,5 ],9,5 v,9,0": "] cannot follow c",
		"v,0,0 c,1e-9,0 v,9,9":    "its neighbour is too near",
		"v,0,0 q,0,0":             "is not a type of point",
		"v,0,0":                   "fewer than two points",
	} {
		again, _, faults := rewritten(t, drawingOf(t, points, false))
		assert.Empty(t, again.Contours, points)
		assert.Contains(t, fmt.Sprint(faults), want)
	}
}

func TestDrawingKeepsItsPageLayersAndTransforms(t *testing.T) {
	doc := formattest.Read(t, "a.svg", strings.Replace(formattest.Drawing(`<g inkscape:groupmode="layer" inkscape:label="A &amp; B">`+
		formattest.SpiroPath("two", "M0 0h5v5zM9 9h5")+line("skewed", `transform="skewX(20)"`)+"</g>"), "<svg ", `<svg width="9mm" viewBox="1 2 3 4" `, 1))
	again, text, _ := rewritten(t, doc)
	assert.Equal(t, formattest.Summary(doc), formattest.Summary(again))
	assert.Equal(t, doc.Page, again.Page)
	assert.Equal(t, doc.Contours[2].Transform, again.Contours[2].Transform)
	assert.Equal(t, "A & B", again.Contours[2].Layer)
	assert.Contains(t, text, `sodipodi:nodetypes="cccccc"`)
}

func TestGlyphsAreLaidOutApart(t *testing.T) {
	doc := &format.Document{Kind: format.Font}
	for _, name := range []string{"a", "a", ".notdef", `<"é`} {
		c := drawingOf(t, "v,0,0 c,300,700 v,600,0", true).Contours[0]
		c.Name, c.Glyph = name+"#0", &format.Glyph{Name: name}
		doc.Contours = append(doc.Contours, c)
	}
	again, text, _ := rewritten(t, doc)
	assert.Equal(t, "a a-1 _.notdef __é", names(again.Contours))
	assert.Equal(t, "a closed v0,800 c300,100 v600,800", formattest.Summary(again)[0])
	assert.Equal(t, 4, strings.Count(text, "fill:#000"))

	drawn, err := format.Read(strings.NewReader(text), "a.svg", format.Options{Outlines: true})
	require.NoError(t, err)
	var boxes []plane.Box
	for _, c := range drawn.Contours {
		box := c.Path.ControlBox()
		assert.Equal(t, drawn.Page.Box, drawn.Page.Box.Union(box), "on the page")
		for _, other := range boxes {
			both := box.Union(other)
			assert.True(t, both.Width() > 2*box.Width() || both.Height() > 2*box.Height(), "apart")
		}
		boxes = append(boxes, box)
	}
}
