package opentype

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gospiro/gospiro/spiro/bezier"
	"github.com/gospiro/gospiro/spiro/format/internal/model"
	"github.com/gospiro/gospiro/spiro/format/internal/text"
)

// outlines returns each contour's name, with its path or its fault.
func outlines(t *testing.T, font fontTables) (lines []string) {
	t.Helper()
	doc, err := Read("test.otf", font.bytes(), true)
	require.NoError(t, err)
	for _, c := range doc.Contours {
		if c.Err != nil {
			lines = append(lines, c.Name+" "+c.Err.Err.Error())
		} else {
			require.NoError(t, model.CheckPath(c.Path))
			if last := len(c.Path.Segments) - 1; c.Path.Segments[last].Kind == bezier.Line {
				c.Path.Segments = c.Path.Segments[:last] // Z says as much
			}
			lines = append(lines, c.Name+" "+c.Path.String())
		}
	}
	return lines
}

var triangle = []int{0, 0, 1, 101, 0, 1, 0, 51, 1}

func TestImpliedNodesKeepTheirHalves(t *testing.T) {
	assert.Equal(t, []string{
		"A#0 M0 0 Q10 0 12.5 2.5 Q15 5 0 9 Z",
		"A#1 M0 1.5 Q0 0 1.5 0 Q3 0 1.5 1.5 Q0 3 0 1.5 Z",
		"A#2 M5 5 L0 9 Q0 0 5 5 Z",
	}, outlines(t, trueTypeFont(simple(
		[]int{0, 0, 1, 10, 0, 0, 15, 5, 0, 0, 9, 1},
		[]int{7, 7, 1},
		[]int{0, 0, 0, 3, 0, 0, 0, 3, 0},
		[]int{0, 0, 0, 5, 5, 1, 0, 9, 1},
	))))
}

func TestComponentsArePutInPlace(t *testing.T) {
	const half, one = 0x2000, 0x4000
	assert.Equal(t, []string{
		"A#0 M0 0 L101 0 L0 51 Z",
		"B#0 M10 -20 L60.5 -20 L10 5.5 Z",
		"B#1 M5 -10 L55.5 -10 L5 15.5 Z",
		"B#2 M0 0 L0 101 L-51 0 Z",
		"C#0 M1 0 L102 0 L1 51 Z",
		"C#1 M102 -51 L203 -51 L102 0 Z",
	}, outlines(t, trueTypeFont(simple(triangle),
		composite([]int{byOffset | scaledAlike, 1, 10, -20, half}, []int{byOffset | scaledAlike | scaledOffset, 1, 10, -20, half},
			[]int{byOffset | twoByTwo, 1, 0, 0, 0, one, -one, 0}),
		composite([]int{byOffset, 1, 1, 0}, []int{byPoints, 1, 1, 2}),
	)))
}

func TestGlyphIsDrawnAtItsBearing(t *testing.T) {
	font := trueTypeFont(simple(triangle), simple(triangle))
	font["hmtx"] = words(500, 0, 30)
	assert.Equal(t, []string{"A#0 M30 0 L131 0 L30 51 Z", "B#0 M0 0 L101 0 L0 51 Z"}, outlines(t, font))
}

func TestBrokenTrueTypeGlyphIsReportedAndTheRestAreRead(t *testing.T) {
	disordered := simple(triangle, triangle)
	copy(disordered[10:], words(9))
	for want, glyph := range map[string][]byte{
		"a component of itself":     composite([]int{byOffset, 2, 0, 0}),
		"glyph 3, which the font":   composite([]int{byOffset, 3, 0, 0}),
		"a point that is not there": composite([]int{byOffset, 1, 0, 0}, []int{byPoints, 1, 3, 0}),
		"contours are out of order": disordered,
		"the glyph is damaged: ":    simple(triangle)[:16],
	} {
		got := outlines(t, trueTypeFont(simple(triangle), glyph))
		require.Len(t, got, 2)
		assert.Equal(t, "A#0 M0 0 L101 0 L0 51 Z", got[0])
		assert.Contains(t, got[1], want)
	}
	font := trueTypeFont(simple(triangle))
	font["glyf"] = font["glyf"][:20]
	assert.Contains(t, outlines(t, font)[0], "outside its table")
}

// nested returns glyphs of which each has some copies of the one before.
func nested(first []byte, depth, copies int) [][]byte {
	glyphs := [][]byte{first}
	for id := 1; id <= depth; id++ {
		glyphs = append(glyphs, composite(slices.Repeat([][]int{{byOffset, id, 0, 0}}, copies)...))
	}
	return glyphs
}

func TestEndlessWorkIsCutShort(t *testing.T) {
	deep := outlines(t, trueTypeFont(nested(simple(triangle), maxNesting+1, 1)...))
	assert.Contains(t, deep[maxNesting], "M0 0")
	assert.Contains(t, deep[maxNesting+1], "nest too deeply")

	wide := outlines(t, trueTypeFont(nested(nil, 3, 100)...))
	require.Len(t, wide, 1)
	assert.Contains(t, wide[0], "D#0 the glyph's number of points and operators is past the limit")

	var calls []string
	for i := range 9 {
		calls = append(calls, strings.Repeat(fmt.Sprint(i-106, " callsubr "), 20)+"return")
	}
	bomb := postScriptFont{glyphs: []string{"-107 callsubr endchar"}, local: [][]string{append(calls, "return")}}
	assert.Contains(t, outlines(t, bomb.tables())[0], "past the limit")
	if !testing.Short() {
		bomb.glyphs = slices.Repeat(bomb.glyphs, fontBudget/glyphBudget)
		_, err := Read("test.otf", bomb.tables().bytes(), true)
		assert.ErrorIs(t, err, text.ErrLimit)
	}
}

const wedge = "0 0 rmoveto 10 10 hlineto "

func TestCharstrings(t *testing.T) {
	for source, want := range map[string]string{
		"0.25 0 rmoveto 0.25 1 0.25 1 0.25 -3 rlineto endchar":           "M0.25 0 L0.5 1 L0.75 2 L1 -1 Z",
		"0.1 0 rmoveto 1 4 div 0 rlineto dotsection 0 1 rlineto endchar": "M0.1 0 L0.35 0 L0.35 1 Z",
		"600 0 9 hstem hintmask 5 5 rmoveto " + wedge + "endchar":        "M5 5 L15 5 L15 15 Z",
		"0 0 rmoveto 1 0 1 1 1 0 1 0 1 -1 1 0 50 flex endchar":           "M0 0 C1 0 2 1 3 1 C4 1 5 0 6 0 Z",
		"0 0 rmoveto -107 callsubr -107 callgsubr endchar":               "M0 0 L7 0 L7 8 Z",
		wedge + "random endchar":                                         "the glyph cannot be drawn: its 2-byte operator (12 23) is not read",
		wedge + "1 0 div endchar":                                        "the glyph cannot be drawn: a division lacks its operands, or is by zero",
		wedge + "1 div endchar":                                          "the glyph cannot be drawn: a division lacks its operands, or is by zero",
		wedge:                                                            "the glyph is damaged: it has no end",
	} {
		font := postScriptFont{glyphs: []string{source}, local: [][]string{{"7 0 rlineto return"}}, global: []string{"0 8 rlineto return"}}
		assert.Equal(t, []string{"A#0 " + want}, outlines(t, font.tables()))
	}
}

func TestAccentedGlyphIsBuiltFromItsParts(t *testing.T) {
	assert.Equal(t, []string{
		"A#0 M0 0 L10 0 L10 10 Z",
		"acute#0 M0 0 L2 0 L2 2 Z",
		"B#0 M0 0 L10 0 L10 10 Z",
		"B#1 M4 20 L6 20 L6 22 Z",
		"C#0 the glyph is built on character 193 of the standard encoding, which was not found",
		"D#0 the glyph is built on one that has an accent itself",
	}, outlines(t, postScriptFont{glyphs: []string{
		wedge + "endchar", "0 0 rmoveto 2 2 hlineto endchar", "600 4 20 65 194 endchar", "0 0 65 193 endchar", "0 0 66 194 endchar",
	}}.tables()))
}

func TestEachGlyphOfACIDFontHasItsOwnSubroutines(t *testing.T) {
	for _, selection := range [][]byte{{0, 0, 0, 1}, {3, 0, 2, 0, 0, 0, 0, 2, 1, 0, 3}} {
		font := postScriptFont{
			glyphs:    slices.Repeat([]string{"0 0 rmoveto -107 callsubr endchar"}, 2),
			local:     [][]string{{"1 1 hlineto return"}, {"2 2 hlineto return"}},
			selection: selection,
		}
		assert.Equal(t, []string{"A#0 M0 0 L1 0 L1 1 Z", "B#0 M0 0 L2 0 L2 2 Z"}, outlines(t, font.tables()))
		font.local = font.local[:1]
		_, err := Read("test.otf", font.tables().bytes(), true)
		assert.ErrorContains(t, err, "CFF table is damaged")
	}
}

func TestDocumentHasTheEmAndTheGlyphs(t *testing.T) {
	font := trueTypeFont(simple(triangle))
	doc, err := Read("test.ttf", font.bytes(), true)
	require.NoError(t, err)
	assert.Equal(t, 2000.0, doc.Ascent+doc.Descent)
	assert.Equal(t, &model.Glyph{Name: "A", Unicode: 'A', Width: 500}, doc.Contours[0].Glyph)
	assert.Empty(t, doc.Notes)

	font["fvar"] = words(1)
	doc, err = Read("test.ttf", font.bytes(), true)
	require.NoError(t, err)
	assert.ErrorContains(t, doc.Notes[0], "only the default master")
}

func TestNames(t *testing.T) {
	for r, want := range map[rune]string{
		'q': "q", '&': "ampersand", '2': "two", '~': "asciitilde", '÷': "divide", 'é': "eacute", 'ž': "zcaron", 'ſ': "longs", '™': "trademark",
		'Ģ': "uni0122", 'Ǎ': "uni01CD", 'Δ': "uni0394", 0x1D400: "u1D400", -1: "",
	} {
		assert.Equal(t, want, characterName(r))
	}
	font := trueTypeFont(slices.Repeat([][]byte{simple(triangle)}, 4)...)
	font["cmap"] = baseTables(4)["cmap"]
	font["post"] = slices.Concat(words(2), make([]byte, 30), words(5, 0, 258, 258, 259, 259), []byte("\x03own\x03a b"))
	var names []string
	for _, line := range outlines(t, font) {
		names = append(names, strings.Fields(line)[0])
	}
	assert.Equal(t, []string{"own#0", "own.2#0", "C#0", "glyph4#0"}, names)
}

func TestWhatIsNotReadIsNamed(t *testing.T) {
	with := func(tag string, table []byte) string {
		font := baseTables(2)
		font[tag] = table
		return string(font.bytes())
	}
	whole := string(trueTypeFont(simple(triangle)).bytes())
	for data, want := range map[string]string{
		"wOFF\x00\x01\x00\x00":      "a WOFF font, which is not read",
		"wOF2\x00\x01\x00\x00":      "a WOFF2 font",
		"ttcf\x00\x01\x00\x00":      "a font collection",
		"%!PS-AdobeFont-1.0":        "a Type 1 font",
		with("CFF2", words(2)):      "CFF2, which is not read",
		with("EBDT", words(2)):      "has no outlines",
		with("glyf", words(0)):      "damaged",
		with("CFF ", words(256, 1)): "CFF table is damaged",
		with("cmap", words(0, 9)):   "damaged",
		whole[:8]:                   "cut short",
		whole[:40]:                  "cut short",
		whole[:len(whole)-4]:        `its table "maxp" ends past the file`,
	} {
		assert.True(t, Opens([]byte(data)), want)
		_, err := Read("test", []byte(data), true)
		assert.ErrorContains(t, err, want)
	}
	_, err := Read("test", []byte(whole), false)
	assert.ErrorContains(t, err, "has no Spiro points")
	for _, data := range []string{"", "true", "true,1,2\n", "OTTO,1,2\n"} {
		assert.False(t, Opens([]byte(data)), data)
	}
}

func TestPanicBecomesAnError(t *testing.T) {
	assert.ErrorContains(t, guarded(func() error { panic("offset") }), "the font is damaged: offset")
}

func FuzzOpenType(f *testing.F) {
	f.Add(trueTypeFont(simple(triangle, []int{0, 0, 0, 3, 0, 0}), composite([]int{byOffset | scaledAlike, 1, 9, 9, 99}, []int{byPoints, 1, 1, 2})).bytes())
	f.Add(postScriptFont{glyphs: []string{wedge + "-107 callsubr endchar", wedge + "endchar", "0 0 65 194 endchar"}, local: [][]string{{"1 2 3 4 5 6 rrcurveto return"}}}.tables().bytes())
	f.Add(postScriptFont{glyphs: []string{wedge + "endchar"}, local: [][]string{{"return"}}, selection: []byte{3, 0, 1, 0, 0, 0, 0, 2}}.tables().bytes())
	f.Fuzz(func(t *testing.T, data []byte) {
		doc, err := Read("test", data, true)
		if err != nil {
			require.IsType(t, &text.Error{}, err)
			return
		}
		for _, c := range doc.Contours {
			require.NoError(t, model.CheckPath(c.Path))
		}
	})
}
