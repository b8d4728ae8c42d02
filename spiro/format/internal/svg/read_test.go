package svg_test

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gospiro/gospiro/spiro/bezier"
	"github.com/gospiro/gospiro/spiro/format"
	"github.com/gospiro/gospiro/spiro/format/internal/formattest"
)

func TestNodeTypes(t *testing.T) {
	for data, want := range map[string]string{
		"M0 0H10C15 0 20 5 20 10S15 20 10 20L0 20":    "p open v0,0 ]10,0 c20,10 [10,20 v0,20",
		"m0,0 5,0 5,0 v5":                             "p open v0,0 v5,0 v10,0 v10,5",
		"M0 0Q5 10 10 10T20 0":                        "p open v0,0 c10,10 v20,0",
		"M0 0C3 0 6 0 10 0c5 0 10 5 10 10":            "p open v0,0 ]10,0 v20,10",
		"M0 0C5 10 10 10 10 10C15 10 17 5 20 0":       "p open v0,0 c10,10 v20,0",
		"M0 0Q0 10 10 10q100 6.33 10 -10":             "p open v0,0 c10,10 v20,0",
		"M0 0Q0 10 10 10q100 6.34 10 -10":             "p open v0,0 v10,10 v20,0",
		"M0 10A10 10 0 0110 0a10 10 0 1 1-10 10z":     "p closed c0,10 c10,0",
		"M0 0L5 0Q10 0 10 5Q10 10 0 10Q-9 0 -5 0z":    "p closed c0,0 ]5,0 c10,5 v0,10 [-5,0",
		"M.5.5l1e1-.5.5+1Z":                           "p closed v0.5,0.5 v10.5,0 v11,1",
		"M9 9M0 0Q0 10 10 10L10 10Q20 10 20 0M7 7z\n": "p open v0,0 v10,10 v10,10 v20,0",
		"M0 0L1":    "p a.svg:2: in the path, a finite number is missing at the end",
		"M0 0z 1 1": `p a.svg:2: in the path, a command is expected at "1 1"`,
		"M0 0 X":    `p a.svg:2: in the path, a finite number is expected at "X"`,
		"L1 1":      "p a.svg:2: the path does not start with M",
	} {
		body := `<path id="p" inkscape:path-effect="#s" inkscape:original-d="` + data + `"/>`
		assert.Equal(t, []string{want}, formattest.Summary(formattest.Read(t, "a.svg", formattest.Drawing(body))), data)
	}
}

func TestWhichPathsAreRead(t *testing.T) {
	doc := formattest.Read(t, "a.svg", formattest.Drawing(`<path id="plain" d="M0 0 1 1"/>
<path id="hidden" inkscape:path-effect="#off" inkscape:original-d="M0 0 1 1"/>
<path id="chain" inkscape:path-effect="#s;#power" d="M9 9 8 8" inkscape:original-d="M0 0 1 1"/>
<path id="lost" inkscape:path-effect="#gone" inkscape:original-d="M0 0 1 1"/>
<g inkscape:path-effect="#s" inkscape:groupmode="layer" inkscape:label="Ink">
<path id="two" d="M0 0h2v2zl3 3"/><rect id="box"/><path d="M4 4 5 5"/></g>`))
	assert.Equal(t, []string{
		"chain open v0,0 v1,1", "two#0 closed v0,0 v2,0 v2,2", "two#1 open v0,0 v3,3", "contour#3 open v4,4 v5,5",
	}, formattest.Summary(doc))
	assert.Equal(t, "Ink", doc.Contours[1].Layer)
	require.Len(t, doc.Notes, 3)
	assert.EqualError(t, doc.Notes[0], `a.svg:4: only Spiro is applied to "chain", and not "powerstroke"`)
	assert.ErrorContains(t, doc.Notes[1], `"gone", which is not defined`)
	assert.ErrorContains(t, doc.Notes[2], `"box" is a rect`)
}

func TestTransforms(t *testing.T) {
	under := func(transform string) *format.Document {
		return formattest.Read(t, "a.svg", formattest.Drawing(`<g transform="translate(100)"><g transform="`+transform+`">`+formattest.SpiroPath("p", "M1 2 3 5")+"</g></g>"))
	}
	for transform, want := range map[string]string{
		"":                           "p open v101,2 v103,5",
		"scale(2) , translate(1,-1)": "p open v104,2 v108,8",
		"rotate(90 1 1)":             "p open v100,1 v97,3",
		"matrix(1 0 0-1 0 10)":       "p open v101,8 v103,5",
		"scale(1e99)scale(1e99)":     "p a.svg:2: point 0: a coordinate is not finite, or is too large",
		"spin(3)":                    `p a.svg:2: the transform "spin(3)" is malformed`,
		"scale(1 2 3)":               `p a.svg:2: the transform "scale(1 2 3)" is malformed`,
	} {
		doc := under(transform)
		assert.Equal(t, []string{want}, formattest.Summary(doc))
		assert.Nil(t, doc.Contours[0].Transform)
	}
	for transform, want := range map[string][3]float64{
		"scale(3 1)": {103, 2, 3}, "skewX(45)": {103, 2, math.Phi}, "skewY(45)": {101, 3, math.Phi},
	} {
		doc := under(transform)
		assert.Equal(t, []string{"p open v1,2 v3,5"}, formattest.Summary(doc), "the points stay where they are solved")
		m := doc.Contours[0].Transform
		p := m.Point(bezier.Point{X: 1, Y: 2})
		assert.InDeltaSlice(t, want[:], []float64{p.X, p.Y, m.Stretch()}, 1e-12)
	}
}

func FuzzInkscape(f *testing.F) { formattest.Fuzz(f, "a.svg", formattest.DrawingSample) }

func FuzzPathAndTransform(f *testing.F) {
	f.Add("m0 0h10c5 0 10 5 10 10s-5 10-10 10q-5 0-5-5t1 1a3 4 5 0110 0z", "rotate(30 1 2) skewX(5)")
	f.Fuzz(func(t *testing.T, data, transform string) {
		formattest.CheckRead(t, "a.svg", formattest.Drawing(`<path inkscape:path-effect="#s" d="`+data+`" transform="`+transform+`"/>`))
	})
}
