package glif_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gospiro/gospiro/spiro/bezier"
	"github.com/gospiro/gospiro/spiro/format"
	"github.com/gospiro/gospiro/spiro/format/internal/formattest"
)

// glifOf returns a file with one contour, whose points are such as "0,0,line 5,5".
func glifOf(points string) string {
	text := `<glyph name="a" format="2"><advance width="9"/><unicode hex="61"/><outline><contour>`
	for point := range strings.FieldsSeq(points) {
		p := append(strings.Split(point, ","), "offcurve")
		text += `<point x="` + p[0] + `" y="` + p[1] + `" type="` + p[2] + `"/>`
	}
	return text + "</contour></outline></glyph>"
}

func read(text string) (*format.Document, error) {
	return format.Read(strings.NewReader(text), "a.glif", format.Options{Outlines: true})
}

func contourOf(t *testing.T, points string) format.Contour {
	t.Helper()
	doc, err := read(glifOf(points))
	require.NoError(t, err)
	return doc.Contours[0]
}

func glyphOf(t *testing.T, contours ...string) *format.Glif {
	g := &format.Glif{Name: "a"}
	for _, points := range contours {
		g.Contours = append(g.Contours, contourOf(t, points).Path)
	}
	return g
}

func encode(t *testing.T, g *format.Glif, version int) string {
	t.Helper()
	data, err := g.Encode(version)
	require.NoError(t, err)
	return string(data)
}

func TestRead(t *testing.T) {
	for points, want := range map[string]string{
		"0,0,move 4,0,line":            "M0 0 L4 0",
		"0,4 0,0,curve 4,0,line 4,4":   "M0 0 L4 0 C4 4 0 4 0 0 Z",
		"0,0,qcurve 0,4 4,4":           "M0 0 Q0 4 2 4 Q4 4 0 0 Z",
		"0,0 0,4 4,4":                  "M2 2 Q0 0 0 2 Q0 4 2 4 Q4 4 2 2 Z",
		"0,0,move 1,1 2,0,curve":       "M0 0 Q1 1 2 0",
		"0,0,move 1,1 2,0,line":        "a.glif:1: a line has too many control points: 1",
		"0,0,curve 1,1 2,2 3,3":        "a.glif:1: a curve has too many control points: 3",
		"0,0,move 1,1":                 "a.glif:1: the open contour ends in a control point",
		"0,0,line 1,1,move 2,0,qcurve": `a.glif:1: a point of type "move" cannot stand here`,
	} {
		c := contourOf(t, points)
		if c.Err != nil {
			assert.EqualError(t, c.Err, want)
			continue
		}
		assert.Equal(t, want, c.Path.String())
		assert.Equal(t, []any{"a#0", &format.Glyph{Name: "a", Unicode: 'a', Width: 9}}, []any{c.Name, c.Glyph})
	}
	assert.Empty(t, formattest.Read(t, "a.xml", glifOf("0,0,move")).Contours, "it has no Spiro points")
}

func TestUnreadableFiles(t *testing.T) {
	for text, want := range map[string]string{
		"glyph":                                 "it has no glyph element",
		"<glyph><outline>":                      "the XML is malformed",
		"<glyph><outline/><outline/></glyph>":   "two outline elements",
		`<glyph><unicode hex="x"/></glyph>`:     "not a code point",
		`<glyph><anchor x="1"/></glyph>`:        "x or y is missing",
		glifOf("0,nan,move"):                    "not finite",
		`<glyph name="` + longName + `"/>`:      "past the limit",
		"<glyph>" + strings.Repeat("<a>", 1000): "past the limit",
	} {
		_, err := read(text)
		assert.ErrorContains(t, err, want)
	}
}

var longName = strings.Repeat("n", 1025)

// FuzzGlif holds for whatever reads: written again, it is the same curve.
func FuzzGlif(f *testing.F) {
	f.Add(glifOf("0,4 0,0,curve 4,0,line 4,4"))
	f.Add(glifOf("0,0 0,4 4,4"))
	f.Fuzz(func(t *testing.T, text string) {
		doc, err := read(text)
		if err != nil {
			return
		}
		for _, c := range doc.Contours {
			if c.Err != nil || doc.Kind != format.Font {
				continue
			}
			again, err := read(encode(t, &format.Glif{Name: "a", Contours: []bezier.Path{c.Path}}, 2))
			require.NoError(t, err)
			require.Nil(t, again.Contours[0].Err)
			require.LessOrEqual(t, bezier.Distance(c.Path, again.Contours[0].Path, 0), 1e-4*c.Path.ControlBox().Size())
		}
	})
}

func TestWhatIsNoContour(t *testing.T) {
	const outline = `<outline><contour/><contour><point x="1" y="2" type="move" name="top"/></contour><component base="b"/></outline></glyph>`
	for version, contours := range map[string]int{"1": 0, "2": 1} {
		doc, err := read(`<glyph name="a" format="` + version + `">` + outline)
		require.NoError(t, err)
		assert.Len(t, doc.Contours, contours, "in format 1 a lone named point is an anchor")
		require.Len(t, doc.Notes, 1)
		assert.ErrorContains(t, doc.Notes[0], "components")
	}
}

func TestElementsAreLimited(t *testing.T) {
	if testing.Short() {
		t.Skip("reads two million elements")
	}
	_, err := read("<glyph>" + strings.Repeat("<a/>", 2_000_000) + "</glyph>")
	assert.ErrorIs(t, err, format.ErrLimit)
}
