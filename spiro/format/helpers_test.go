package format

import (
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

const fontSample = `SplineFontDB: 3.2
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

const plateSample = `(plate
  (v 0 800) # the origin
  (o 100.1 599.877)
  ([ 300 800)
  (z)
  (o 0 0)
  (c 1e2 50)
  (] 200 0)
)
`

const tableSample = "name,x,y,type\nbé,0,0.5,v\nbé,1200.25,-3,o\nbé,2,4,c\ntail,0,0,{\ntail,1.5,2,}\n"

func drawing(body string) string {
	return `<svg xmlns="http://www.w3.org/2000/svg" xmlns:inkscape="http://www.inkscape.org/namespaces/inkscape">
` + body + `
<defs>
<inkscape:path-effect effect="spiro" id="s"/>
<inkscape:path-effect effect="spiro" id="off" is_visible="false"/>
<inkscape:path-effect effect="powerstroke" id="power"/>
</defs>
</svg>`
}

func spiroPath(id, data string) string {
	return fmt.Sprintf(`<path id=%q inkscape:path-effect="#s" inkscape:original-d=%q/>`, id, data)
}

var drawingSample = drawing(`<g inkscape:groupmode="layer" inkscape:label="Ink" transform="translate(0,10)">` +
	spiroPath("é", "m0 0h10c5 0 10 5 10 10s-5 10-10 10q-5 0-5-5t1 1a3 4 5 0110 0z") + "</g>")

func read(t testing.TB, name, text string) *Document {
	t.Helper()
	doc, err := Read(strings.NewReader(text), name, Options{})
	require.NoError(t, err)
	return doc
}

// summary gives a line a contour, such as "a#0 closed v0,0 o1,2".
func summary(doc *Document) []string {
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

func corpusFile(t testing.TB, elem ...string) (path string, found bool) {
	path = filepath.Join("..", "..", "..", "shared", "corpus", filepath.Join(elem...))
	if matches, _ := filepath.Glob(path); len(matches) == 0 {
		fmt.Printf("%s: no corpus, so only the project's own drawings are used\n", t.Name())
		return "", false
	}
	return path, true
}
