package main

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// layeredDrawing has a path in a layer and in its sublayer, a hidden path beside
// the first, one in a hidden layer, and one in a marker.
func layeredDrawing(attributes string) string {
	path := func(id, more string) string {
		return fmt.Sprintf(`<path id=%q %s inkscape:path-effect="#e" d="M10 80Q20 40 50 40T90 80"/>`, id, more)
	}
	layer := func(name, more, body string) string {
		return fmt.Sprintf(`<g inkscape:groupmode="layer" inkscape:label=%q %s>%s</g>`, name, more, body)
	}
	return `<svg xmlns:inkscape="http://www.inkscape.org/namespaces/inkscape" ` + attributes + `><inkscape:path-effect id="e" effect="spiro"/>` +
		layer("Letters", "", path("a", "")+path("a-old", `display="none"`)+layer("Accents", "", path("é", ""))) +
		layer("Sketch", `style="display:none"`, path("draft", "")) + "<marker>" + path("arrow", "") + "</marker></svg>"
}

func TestChoosingFromADrawing(t *testing.T) {
	for args, want := range map[string]struct {
		names string
		left  int
	}{
		"":                         {"a é", 3},
		"--layer|Letters":          {"a é", 1},
		"--layer|accents":          {"é", 0},
		"--layer|Sketch":           {"draft", 0},
		"--glyph|a*":               {"a", 2},
		"--glyph|e\u0301, arrow":   {"é arrow", 0},
		"--glyph|*|--layer|Sketch": {"draft", 0},
	} {
		flags := strings.FieldsFunc(args, func(r rune) bool { return r == '|' })
		r := runWith(layeredDrawing(""), append([]string{"convert", "-", "--format", "json"}, flags...)...)
		require.Zero(t, r.status, r.stderr)
		assert.Equal(t, strings.Fields(want.names), names(outlines(t, r.stdout)), args)
		if want.left == 0 {
			assert.Empty(t, r.stderr, args)
		} else {
			assert.Contains(t, r.stderr, fmt.Sprintf("left out: %d Spiro contour", want.left), args)
		}
	}
	assert.Contains(t, runWith(layeredDrawing(""), "convert", "-", "--layer", "Ink").stderr, `the layers are "Letters", "Accents", "Sketch"`)
}

func TestPictureOfADrawingHasItsPage(t *testing.T) {
	picture := runWith(layeredDrawing(`width="210mm" height="297mm" viewBox="-5 -5 210 297"`), "convert", "-").stdout
	root := elements(t, picture, "svg")[0].attributes
	assert.Equal(t, []string{"210mm", "297mm", "-5 -5 210 297"}, []string{root["width"], root["height"], root["viewBox"]})
	assert.Contains(t, picture, `transform="matrix(1 0 0 1 0 0)"`)
	assert.Contains(t, picture, `d="M10 80 `)
	assert.NotContains(t, picture, `<rect x="-5"`, "a background would cover the original")
}

func TestEncodingFlag(t *testing.T) {
	r := runWith("name,x,y\n\x82\xa0,0,0\n\x82\xa0,1,1\n", "convert", "-", "--encoding", "cp932", "--format", "csv")
	assert.Contains(t, r.stdout, "あ,0,0,{")
}

func TestClonedDefinitionCanBeChosen(t *testing.T) {
	drawing := strings.Replace(layeredDrawing(""), "</svg>", `<use id="copy" href="#arrow"/></svg>`, 1)
	all := runWith(drawing, "convert", "-", "--format", "json")
	assert.Equal(t, []string{"a", "é", "copy"}, names(outlines(t, all.stdout)))
	assert.Contains(t, all.stderr, "left out: 2 Spiro contours")
	assert.Equal(t, []string{"arrow"}, names(outlines(t, runWith(drawing, "convert", "-", "--format", "json", "--glyph", "arrow").stdout)))
}

func TestCurvesOffThePageAreNoted(t *testing.T) {
	for page, off := range map[string]bool{
		"": false, `viewBox="0 0 11 99"`: false, `viewBox="0 0 9 99"`: true, `viewBox="99 0 9 99"`: true,
		`viewBox="0 0 99 9"`: true, `viewBox="0 99 99 9"`: true,
	} {
		r := runWith(layeredDrawing(page), "convert", "-", "--glyph", "é")
		assert.Equal(t, off, strings.Contains(r.stderr, "off the drawing's page, and so not to be seen in the picture: 1 contour"), page)
	}
}
