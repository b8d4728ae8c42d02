package svg_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gospiro/gospiro/spiro/format"
	"github.com/gospiro/gospiro/spiro/format/internal/formattest"
	"github.com/gospiro/gospiro/spiro/plane"
)

// line is a Spiro path from (1, 2) to (3, 4) with further attributes.
func line(id, attributes string) string {
	return strings.Replace(formattest.SpiroPath(id, "M1 2 3 4"), "/>", " "+attributes+"/>", 1)
}

func readBody(t *testing.T, body string) *format.Document {
	t.Helper()
	return formattest.Read(t, "a.svg", formattest.Drawing(body))
}

func names(contours []format.Contour) string {
	var all []string
	for _, c := range contours {
		all = append(all, c.Name)
	}
	return strings.Join(all, " ")
}

func TestWhatIsDrawn(t *testing.T) {
	p := line("p", "")
	sheet := func(css, attributes string) string { return "<style>" + css + "</style>" + line("p", attributes) }
	for body, drawn := range map[string]bool{
		"<a><g>" + p + "</g></a>": true, "<defs>" + p + "</defs>": false, "<marker>" + p + "</marker>": false,
		"<clipPath>" + p + "</clipPath>": false, "<symbol>" + p + "</symbol>": false, `<x:g xmlns:x="x">` + p + "</x:g>": false,
		`<g style="fill:red; DISPLAY : none">` + line("p", `display="inline"`) + "</g>": false,
		line("p", `display="none" style="display:inline"`):                              true,
		line("p", `opacity="0.0"`):                                                      false, line("p", `style="opacity:1%"`): true,
		line("p", `systemLanguage="de, en-GB"`): true, line("p", `systemLanguage="de"`): false, line("p", `requiredExtensions="x"`): false,
		"<switch><title/>" + p + "</switch>": true, "<switch><g/>" + p + "</switch>": false,
		`<svg width="0" height="9" viewBox="0 0 9 9">` + p + "</svg>": false,

		sheet("@import 'a'; /* } */ .b, .c{display:none}", `class="a b"`): false,
		sheet("@media print{.a{fill:red} .b{display:none}}", `class="b"`): true,
		sheet(".b{display:none} .a{display:inline}", `class="a b"`):       true,
		sheet("#p{display:inline} path.a{display:none}", `class="a"`):     true,
		sheet("path.a{display:none} .a{display:inline}", `class="a"`):     false,
		line("p", `style="/* a */display:none"`):                          false, line("p", `transform="scale(0)"`): false,
		sheet("svg path{display:none}", ""): false, sheet("g path{display:none}", ""): true,
		"<g><a>" + sheet("g path{display:none}", "") + "</a></g>":                 false,
		"<g><a>" + sheet("g>path{display:none}", "") + "</a></g>":                 true,
		`<g id="g"><a><a>` + sheet("#g > a *{display:none}", "") + "</a></a></g>": false,
		`<g id="h"><a>` + sheet("#g path{display:none}", "") + "</a></g>":         true,
		sheet(".a.b{display:none}", `class="b a"`):                                false, sheet(".a.b{display:none}", `class="a bb"`): true,
		sheet(".a#p.b{display:none} #p.a{display:inline}", `class="a b"`):      false,
		sheet(".a{display:none} svg path{display:inline}", `class="a"`):        false,
		sheet("path{display:none}", `display="inline"`):                        false,
		sheet("path{display:none !important}", `style="display:inline"`):       false,
		sheet("<![CDATA[g{display:none}]]> path#q{display:none}", `class="g"`): true,
	} {
		doc := readBody(t, body)
		assert.Equal(t, drawn, names(doc.Contours) == "p", body)
		assert.Equal(t, !drawn, names(doc.Hidden) == "p", body)
		assert.Empty(t, doc.Notes, body)
	}
}

func TestWhatIsNoted(t *testing.T) {
	for body, want := range map[string]string{
		`<g visibility="hidden">` + line("p", "") + line("q", `visibility="visible"`) + "</g>": `"p" is read, since Inkscape draws it`,
		"<style>g + path{display:none} g ~ path{fill:red}</style>":                             `the style for "g + path" is not applied`,
		`<use href="other.svg#s"/>`:      `the clone of "other.svg#s" is left out, since that is not in the file`,
		`<g id="g"><use href="#g"/></g>`: "since that holds the clone",
		`<use id="u" xlink:href="#u"/>`:  "since that holds the clone",
	} {
		notes := readBody(t, body).Notes
		if assert.Len(t, notes, 1, body) {
			assert.ErrorContains(t, notes[0], want)
		}
	}
	notes := readBody(t, strings.Repeat(`<use href="#gone"/>`+"\n", 200)).Notes
	require.Len(t, notes, 101)
	assert.ErrorContains(t, notes[100], "further notes are left out")
}

func TestClonesAndViewports(t *testing.T) {
	p := line("p", "")
	symbol := `<symbol id="m" viewBox="0 0 10 10">` + p + "</symbol>"
	inner := func(attributes string) string { return `<svg viewBox="1 0 10 10" ` + attributes + ">" + p + "</svg>" }
	for body, want := range map[string]string{
		p + `<use id="u" href="#p" x="10" transform="scale(2)"/>`:                           "p open v1,2 v3,4; u open v22,4 v26,8",
		`<use id="u" href="#g"/><defs><g id="g">` + p + `<use href="#p" y="1"/></g></defs>`: "u#0 open v1,2 v3,4; u#1 open v1,3 v3,5",
		`<g transform="scale(5)" display="none">` + p + `</g><use href="#p"/>`:              "contour#1 open v1,2 v3,4",
		symbol + `<use id="u" href="#m" width="20" height="40"/>`:                           "u open v2,14 v6,18",
		symbol + `<svg width="60" height="60"><use id="u" href="#m" width="50%"/></svg>`:    "u open v3,21 v9,27",
		inner(`x="1in" y="3pt" width="10" height="10" transform="scale(9)"`):                "p open v96,6 v98,8",
		inner(`width="20" height="40" preserveAspectRatio="xMinYMax"`):                      "p open v0,24 v4,28",
		inner(`width="20" height="40" preserveAspectRatio="xMaxYMin slice"`):                "p open v-20,8 v-12,16",
		`<svg x="5" viewBox="0 0 0 9">` + p + "</svg>":                                      "p open v6,2 v8,4",
		inner(`width="3furlongs" height="9"`):                                               `p a.svg:2: the width "3furlongs" of a svg is not a known length`,
	} {
		assert.Equal(t, want, strings.Join(formattest.Summary(readBody(t, body)), "; "), body)
	}
	for body, cloned := range map[string]bool{
		symbol + `<use href="#m" width="9" height="9"/>`: true, symbol: false, `<g display="none">` + p + `</g><use href="#p"/>`: false,
	} {
		assert.Equal(t, cloned, readBody(t, body).Hidden[0].Cloned, body)
	}
}

func TestCloneDoesNotRepeatDefinitions(t *testing.T) {
	doc := readBody(t, `<g id="g"><marker>`+line("p", "")+`</marker></g><use id="u" href="#g"/>`)
	assert.Equal(t, "p", names(doc.Hidden))
}

func TestGroupEffectSeesTheStretchedPath(t *testing.T) {
	// The node turns by 2.9°, and by 5.7° once it is stretched.
	const data = `d="M0 0Q0 10 10 10q100 5 10 -10" transform="scale(1 2)"`
	grouped := readBody(t, `<g inkscape:path-effect="#s" transform="translate(1)"><path id="p" `+data+`/></g><use id="u" href="#p"/>`)
	assert.Equal(t, []string{"p open v1,0 v11,20 v21,0", "u open v0,0 v10,20 v20,0"}, formattest.Summary(grouped))
	assert.Nil(t, grouped.Contours[0].Transform)

	own := readBody(t, `<path id="p" inkscape:path-effect="#s" `+data+`/>`)
	assert.Equal(t, []string{"p open v0,0 c10,10 v20,0"}, formattest.Summary(own))
	assert.Equal(t, &format.Matrix{1, 0, 0, 2}, own.Contours[0].Transform)

	flat := readBody(t, `<g inkscape:path-effect="#s"><path d="M0 0 1 1" transform="scale(1 0)"/></g>`)
	assert.Nil(t, flat.Contours[0].Err, "a transform with no inverse is kept for later")
}

func TestLayers(t *testing.T) {
	layer := func(name, body string) string {
		return fmt.Sprintf(`<g id=%[1]q inkscape:groupmode="layer" inkscape:label=%[1]q>%s</g>`, name, body)
	}
	doc := readBody(t, layer("A", layer("B", layer("C", line("c", ""))+layer("D", line("d", ""))))+layer("E", `<use href="#C"/>`))
	var got []string
	for _, c := range doc.Contours {
		got = append(got, strings.Join(c.OuterLayers, "")+"/"+c.Layer)
	}
	assert.Equal(t, []string{"AB/C", "AB/D", "/E"}, got)
}

func TestPage(t *testing.T) {
	for attributes, want := range map[string]plane.Box{
		`width="21mm" height="29mm" viewBox="-1,-2 21 29" preserveAspectRatio="none"`: {Low: plane.Point{X: -1, Y: -2}, High: plane.Point{X: 20, Y: 27}},
		`width="1in" height="50"`: {High: plane.Point{X: 96, Y: 50}},
		`width="100%"`:            {},
	} {
		page := formattest.Read(t, "a.svg", "<svg "+attributes+"/>").Page
		assert.Equal(t, want, page.Box)
		assert.Equal(t, attributes, page.Attributes())
	}
}

// multiplied returns a drawing with 10ⁿ clones of an element.
func multiplied(element string, n int) string {
	body := `<defs><g id="g0">` + element + "</g>"
	for i := range n {
		body += fmt.Sprintf(`<g id="g%d">%s</g>`, i+1, strings.Repeat(fmt.Sprintf(`<use href="#g%d"/>`, i), 10))
	}
	return body + fmt.Sprintf(`</defs><use href="#g%d"/>`, n)
}

func TestLimits(t *testing.T) {
	chain := func(n int) (body string) {
		for i := range n {
			body += fmt.Sprintf(`<use id="u%d" href="#u%d"/>`, i+1, i)
		}
		return `<g id="u0"/>` + body
	}
	effects := func(n int) string { return `<path inkscape:path-effect="` + strings.Repeat("#off;", n) + `"/>` }
	long := formattest.SpiroPath("p", "M0 0"+strings.Repeat("h1", 2000))
	tests := map[string][2]string{
		"nesting of clones": {chain(254), chain(255)},
		"effects on a path": {effects(64), effects(65)},
		"length of a name":  {line(strings.Repeat("a", 1024), ""), line(strings.Repeat("a", 1025), "")},
	}
	if !testing.Short() {
		tests["elements in clones"] = [2]string{multiplied("", 5), multiplied("", 30)}
		tests["number of contours"] = [2]string{multiplied(line("p", ""), 4), multiplied(formattest.SpiroPath("p", strings.Repeat("M0 0h1", 2001)), 2)}
		tests["number of points"] = [2]string{multiplied(long, 2), multiplied(long, 3)}
		tests["number of elements"] = [2]string{strings.Repeat("<g/>", 100_000), strings.Repeat("<g/>", 500_000)}
	}
	for limit, bodies := range tests {
		readBody(t, bodies[0])
		_, err := format.Read(strings.NewReader(formattest.Drawing(bodies[1])), "a.svg", format.Options{})
		assert.ErrorIs(t, err, format.ErrLimit, limit)
		assert.ErrorContains(t, err, limit)
	}
}

func FuzzClones(f *testing.F) {
	f.Add(multiplied(line("p", `class="a"`), 1) + `<style>.a, g > #p.a{opacity:1}</style><svg x="1mm" viewBox="0 0 9 9"><switch><use href="#p"/></switch></svg>`)
	f.Fuzz(func(t *testing.T, body string) { formattest.CheckRead(t, "a.svg", formattest.Drawing(body)) })
}

func TestLimitsOfStyleSheets(t *testing.T) {
	read := func(selectors, body string) error {
		_, err := format.Read(strings.NewReader(formattest.Drawing("<style>"+selectors+"{display:none}</style>"+body)), "a.svg", format.Options{})
		return err
	}
	nested := strings.Repeat("<g>", 40) + strings.Repeat("</g>", 40)
	for limit, pair := range map[string][2]string{
		"the number of style rules": {strings.Repeat("a,", 99_999) + "a", strings.Repeat("a,", 100_000) + "a"},
		"name":                      {strings.Repeat("a", 1024), strings.Repeat("a", 1025)},
		"the work":                  {"a g g g", "a" + strings.Repeat(" g", 20)},
	} {
		assert.NoError(t, read(pair[0], nested), limit)
		err := read(pair[1], nested)
		assert.ErrorIs(t, err, format.ErrLimit, limit)
		assert.ErrorContains(t, err, limit)
	}
}

func TestTransformsTakeTheirOwnNumberOfTerms(t *testing.T) {
	for name, counts := range map[string][]int{
		"matrix": {6}, "translate": {1, 2}, "scale": {1, 2}, "rotate": {1, 3}, "skewX": {1}, "skewY": {1},
	} {
		for n := range 8 {
			transform := name + "(" + strings.Repeat("2 ", n) + ")"
			doc := readBody(t, line("p", `transform="`+transform+`"`))
			assert.Equal(t, slices.Contains(counts, n), doc.Contours[0].Err == nil, transform)
		}
	}
}

func TestMalformedXMLIsNamed(t *testing.T) {
	_, err := format.Read(strings.NewReader("<svg>\n<g\n></svg>"), "a.svg", format.Options{})
	assert.ErrorContains(t, err, "a.svg:3: the XML is malformed")
}
