package files

import (
	"encoding/json"
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// result decodes a reply, and returns its error's text.
func result[T any](t testing.TB, text []byte) (T, string) {
	var reply struct {
		Result T
		Error  string
	}
	require.NoError(t, json.Unmarshal(text, &reply))
	return reply.Result, reply.Error
}

func openText(t testing.TB, r *Reader, name, content string) (opened, string) {
	return result[opened](t, r.Serve(fmt.Appendf(nil, "{\"open\":%q}\n%s", name, content)))
}

func take(t testing.TB, r *Reader, index int) (taken, string) {
	return result[taken](t, r.Serve(fmt.Appendf(nil, `{"take":%d}`, index)))
}

func first(t *testing.T, name, content string) (taken, string) {
	r := new(Reader)
	_, fault := openText(t, r, name, content)
	require.Empty(t, fault)
	return take(t, r, 0)
}

func drawingOf(body string) string {
	return `<svg xmlns="http://www.w3.org/2000/svg" xmlns:inkscape="http://www.inkscape.org/namespaces/inkscape">
		<defs><inkscape:path-effect effect="spiro" id="e"/></defs>` + body + `</svg>`
}

const (
	spiroTriangle = `inkscape:path-effect="#e" inkscape:original-d="M0 0 L90 0 L0 90 Z"`
	plainSquare   = `d="M200 0 h50 v50 h-50 Z"`
	font          = `SplineFontDB: 3.0
Ascent: 800
Descent: 200
BeginChars: 2 2
StartChar: A
Encoding: 65 65 0
Back
SplineSet
0 0 m 1
 5 5 l 1
EndSplineSet
Fore
SplineSet
0 0 m 1
 90 0 l 1
  Spiro
    0 0 {
    90 0 }
    0 0 z
  EndSpiro
0 50 m 1
 90 50 l 1
EndSplineSet
EndChar
StartChar: B
Encoding: 66 66 1
Fore
SplineSet
0 0 m 1
 90 0 l 1
  Spiro
    0 0 {
    90 0 }
    0 0 z
  EndSpiro
EndSplineSet
Refer: 0 65 N 1 0 0 1 0 0 2
EndChar
EndChars
EndSplineFont
`
)

func TestEachShapeOfADrawingComesOnce(t *testing.T) {
	for name, body := range map[string]string{
		"named":   `<path id="a" d="M0 0 L90 0 L0 90 Z" ` + spiroTriangle + `/><path id="b" ` + plainSquare + `/>`,
		"stale":   `<path id="a" d="M7 7 L90 0 L0 90 Z" ` + spiroTriangle + `/><path id="b" ` + plainSquare + `/>`,
		"unnamed": `<path ` + plainSquare + `/><path d="M0 0.01 L90 0 L0 90 Z" ` + spiroTriangle + `/>`,
	} {
		got, fault := first(t, "d.svg", drawingOf(body))
		require.Empty(t, fault, name)
		require.Len(t, got.Contours, 2, name)
		assert.Equal(t, contour{[]point{{0, 800, "v"}, {90, 800, "v"}, {0, 710, "v"}}, true}, got.Contours[0], name)
		assert.Contains(t, got.Contours[1].Points, point{250, 750, "v"}, name)
		assert.Equal(t, 1, got.Traced, name)
	}
}

func TestAStretchedContourIsTraced(t *testing.T) {
	got, _ := first(t, "d.svg", drawingOf(`<path id="a" transform="scale(3 1)" d="M0 0" `+spiroTriangle+`/>`))
	require.Len(t, got.Contours, 1)
	assert.Contains(t, got.Contours[0].Points, point{270, 800, "v"})
	assert.Equal(t, 1, got.Traced)
}

func TestAFontGivesEachLayerOfEachGlyph(t *testing.T) {
	r := new(Reader)
	file, fault := openText(t, r, "f.sfd", font)
	require.Empty(t, fault)
	assert.Equal(t, []*drawing{{Name: "A", Character: "A"}, {Name: "B", Character: "B"}, {Name: "A (Back)", Character: "A"}}, file.Drawings)

	_, fault = openText(t, r, "empty.svg", drawingOf(""))
	assert.Equal(t, "empty.svg has no Spiro points and no outlines", fault)

	mixed, _ := take(t, r, 0)
	assert.Len(t, mixed.Contours, 2)
	assert.Equal(t, 1, mixed.Traced)
	assert.Empty(t, mixed.Notes)
	referring, _ := take(t, r, 1)
	assert.Equal(t, []string{"Its references to other glyphs are left out"}, referring.Notes)
	for _, index := range []int{-1, 3} {
		_, fault = take(t, r, index)
		assert.Equal(t, "the file has no such drawing", fault)
	}
}

func TestAFaultSpoilsOnlyItsContour(t *testing.T) {
	const sound, broken = "(v 0 0) (v 9 0) (v 0 9) (z)\n", "(v 0 0) (v 9 nine) (z)\n"
	got, _ := first(t, "p.plate", "(plate\n"+sound+broken+")")
	assert.Len(t, got.Contours, 1)
	require.Len(t, got.Notes, 1)
	assert.Contains(t, got.Notes[0], "p.plate:3")

	_, fault := first(t, "p.plate", "(plate\n"+broken+")")
	assert.Contains(t, fault, "p.plate:2")
}

func TestLimits(t *testing.T) {
	for extra, refused := range []bool{false, true} {
		_, fault := first(t, "t.csv", "x,y\n0,0\n"+strings.Repeat("1,2\n", maxPoints-1+extra))
		assert.Equal(t, refused, strings.Contains(fault, "spiro convert"), fault)
		_, fault = first(t, "d.svg", drawingOf(strings.Repeat(`<path d="M0 0 h9"/>`, maxTraced+extra)))
		assert.Equal(t, refused, strings.Contains(fault, "spiro import"), fault)
	}
}

func write(t *testing.T, request string) (string, string) {
	return result[string](t, Write([]byte(request)))
}

func TestPointsReadBack(t *testing.T) {
	contours := []contour{
		{[]point{{0.1, 0, "v"}, {90, 10, "o"}, {50, 70, "c"}, {0, 60, "["}, {0, 30, "]"}}, true},
		{[]point{{0, 0, "v"}, {5, 9, "o"}, {10, 0, "v"}}, false},
		{[]point{{20, 0, "v"}, {30, 0, "v"}}, false},
	}
	listed, err := json.Marshal(contours)
	require.NoError(t, err)
	for _, format := range []string{"plate", "csv"} {
		text, _ := write(t, fmt.Sprintf(`{"format":%q,"contours":%s}`, format, listed))
		got, _ := first(t, "saved."+format, text)
		assert.Equal(t, contours, got.Contours, text)
	}
}

func TestSVG(t *testing.T) {
	text, _ := write(t, `{"format":"svg","paths":[
		{"start":{"x":0,"y":0},"closed":true,"segments":[{"degree":3,"c1":{"x":100,"y":0},"c2":{"x":0.123456789,"y":100},"end":{"x":0,"y":0}}]},
		{"start":{"x":0,"y":0},"segments":[{"degree":1,"end":{"x":10,"y":20}}]}]}`)
	assert.Equal(t, `<svg xmlns="http://www.w3.org/2000/svg" viewBox="-5 695 110 110">
  <path d="M0 800 C100 800 0.1235 700 0 800 Z"/>
  <path fill="none" stroke="black" stroke-width="0.4" d="M0 800 L10 780"/>
</svg>
`, text)

	text, _ = write(t, `{"format":"svg","paths":[{"start":{"x":0,"y":0}}]}`)
	assert.Contains(t, text, `viewBox="-0.05 799.95 0.1 0.1"`)
}

func TestWriteRefuses(t *testing.T) {
	for request, want := range map[string]string{
		`{"format":"csv"}`:                 "nothing to save",
		`{"format":"pdf","contours":[{}]}`: `"pdf" is not a format`,
		`{`:                                "JSON",
	} {
		_, fault := write(t, request)
		assert.Contains(t, fault, want)
	}
}

func FuzzReader(f *testing.F) {
	f.Add(font)
	f.Add(drawingOf(`<path transform="scale(3 1)" ` + spiroTriangle + `/><path ` + plainSquare + `/>`))
	f.Fuzz(func(t *testing.T, content string) {
		r := new(Reader)
		file, _ := openText(t, r, "file", content)
		for i := range file.Drawings {
			got, fault := take(t, r, i)
			assert.NotEqual(t, fault == "", len(got.Contours) == 0)
		}
	})
}
