// Package formattest holds the samples and checks that the tests of all formats share.
package formattest

import (
	"fmt"
	"math"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/gospiro/gospiro/spiro"
	"github.com/gospiro/gospiro/spiro/bezier"
	"github.com/gospiro/gospiro/spiro/format"
)

// FontSample has guide lines, three layers, undo history and a damaged point.
const FontSample = `SplineFontDB: 3.2
Ascent: 750
Descent: 250
Layer: 0 0 "Back" 1
Layer: 1 0 "Fore" 0
Layer: 2 0 "Sk+AOsA-tch 2" 1
Grid
0 500 m 0
 900 500 l 1024
  Spiro
    0 500 {
    900 500 o
    0 0 z
  EndSpiro
  Named: "x-height"
EndSplineSet
BeginChars: 256 2

StartChar: v
Encoding: 118 118 0
Width: 480
Back
SplineSet
  Spiro
    2.84217e-14 500 v
    200 0 o
    400 500 c
    7 nan z
  EndSpiro
EndSplineSet
Fore
SplineSet
  Spiro
    5 5 {
    0 0 z
  EndSpiro
EndSplineSet
UndoRedoHistory
Layer: 1
Undoes
SplineSet
  Spiro
    9 9 v
  EndSpiro
EndSplineSet
EndUndoes
EndUndoRedoHistory
EndChar

StartChar: "a+-b.+AOk-"
Encoding: 256 -1 1
Layer: 2
SplineSet
  Spiro
    0 0 ]
    10 0 [
    2.2281e-312 9 l
    0 0 z
  EndSpiro
EndSplineSet
EndChar
EndChars
EndSplineFont
`

// PlateSample has a closed and an open contour.
const PlateSample = `(plate
  (v 0 800) # the origin
  (o 100.1 599.877)
  ([ 300 800)
  (z)
  (o 0 0)
  (c 1e2 50)
  (] 200 0)
)
`

// TableSample has a closed and an open contour.
const TableSample = "name,x,y,type\nbé,0,0.5,v\nbé,1200.25,-3,o\nbé,2,4,c\ntail,0,0,{\ntail,1.5,2,}\n"

// Drawing returns an SVG file whose second line is body. It defines the effects
// "s" (Spiro), "off" (Spiro, switched off) and "power".
func Drawing(body string) string {
	return `<svg xmlns="http://www.w3.org/2000/svg" xmlns:inkscape="http://www.inkscape.org/namespaces/inkscape">
` + body + `
<defs>
<inkscape:path-effect effect="spiro" id="s"/>
<inkscape:path-effect effect="spiro" id="off" is_visible="false"/>
<inkscape:path-effect effect="powerstroke" id="power"/>
</defs>
</svg>`
}

// SpiroPath returns a path element with the Spiro effect of a [Drawing].
func SpiroPath(id, data string) string {
	return fmt.Sprintf(`<path id=%q inkscape:path-effect="#s" inkscape:original-d=%q/>`, id, data)
}

// DrawingSample has one Spiro path on a moved layer.
var DrawingSample = Drawing(`<g inkscape:groupmode="layer" inkscape:label="Ink" transform="translate(0,10)">` +
	SpiroPath("é", "m0 0h10c5 0 10 5 10 10s-5 10-10 10q-5 0-5-5t1 1a3 4 5 0110 0z") + "</g>")

// Read reads a file that must be readable.
func Read(t testing.TB, name, text string) *format.Document {
	t.Helper()
	doc, err := format.Read(strings.NewReader(text), name, format.Options{})
	require.NoError(t, err)
	return doc
}

// Summary gives a line a contour, such as "a#0 closed v0,0 o1,2".
func Summary(doc *format.Document) []string {
	var lines []string
	for _, c := range doc.Contours {
		line := c.Name + map[bool]string{true: " closed", false: " open"}[c.Closed]
		for _, p := range c.Points {
			line += fmt.Sprintf(" %c%.10g,%.10g", p.Type, p.X, p.Y)
		}
		if c.Err != nil {
			line = c.Name + " " + c.Err.Error()
		}
		lines = append(lines, line)
	}
	return lines
}

// CorpusFile returns a path in the corpus. It announces a corpus that is missing.
func CorpusFile(t testing.TB, elem ...string) (path string, found bool) {
	_, here, _, _ := runtime.Caller(0)
	path = filepath.Join(filepath.Dir(here), "../../../../..", "shared", "corpus", filepath.Join(elem...))
	if matches, _ := filepath.Glob(path); len(matches) == 0 {
		fmt.Printf("%s: no corpus, so only the project's own drawings are used\n", t.Name())
		return "", false
	}
	return path, true
}

// Dome is a closed path with a segment of each kind.
var Dome = bezier.Path{Closed: true, Segments: []bezier.Segment{
	{Kind: bezier.Line, End: bezier.Point{X: 4}},
	{Kind: bezier.Quadratic, C1: bezier.Point{X: 4, Y: 2}, End: bezier.Point{X: 2, Y: 2}},
	{Kind: bezier.Cubic, C1: bezier.Point{X: 1, Y: 2}, C2: bezier.Point{Y: 1.5}},
}}

// CheckRead holds for any input: an error names the file, and what is read is
// finite and survives being written as a plate.
func CheckRead(t *testing.T, name, text string) {
	doc, err := format.Read(strings.NewReader(text), name, format.Options{})
	if err != nil {
		var located *format.Error
		require.ErrorAs(t, err, &located)
		require.Equal(t, name, located.File)
		return
	}
	var sound []spiro.Contour
	for _, c := range doc.Contours {
		require.NotEmpty(t, c.Name)
		for _, p := range c.Points {
			require.False(t, math.IsNaN(p.X-p.X+p.Y-p.Y), "%v", p)
		}
		if c.Err == nil && c.Transform == nil && len(c.Points) > 0 {
			sound = append(sound, c.Contour)
		}
	}
	var plate strings.Builder
	require.NoError(t, format.WritePlate(&plate, sound))
	again := Read(t, "a.plate", plate.String())
	require.Len(t, again.Contours, len(sound))
	for _, c := range again.Contours {
		require.Nil(t, c.Err)
	}
}

// Fuzz runs [CheckRead] on files of the given name.
func Fuzz(f *testing.F, name string, seeds ...string) {
	for _, seed := range seeds {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) { CheckRead(t, name, text) })
}
