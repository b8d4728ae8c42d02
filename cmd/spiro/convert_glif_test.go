package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// designersO is a glyph as another editor has left it.
const designersO = `<glyph name="o" format="2">
  <advance width="600"/>
  <unicode hex="006F"/><unicode hex="03BF"/>
  <anchor x="280" y="540" name="top"/><anchor x="1" y="2" name="own"/>
  <outline/>
  <lib><dict/></lib>
</glyph>`

// newUFO makes a UFO of this version, whose glyph o is in a file of an unusual name.
func newUFO(t *testing.T, dir, version string) (ufo string) {
	require.NoError(t, os.MkdirAll(filepath.Join(dir, "glyphs"), 0o755))
	for name, text := range map[string]string{
		"metainfo.plist":        "<plist><dict><key>formatVersion</key>\n<integer>" + version + "</integer></dict></plist>",
		"glyphs/contents.plist": "<plist><dict><key>o</key><string>oh.glif</string></dict></plist>",
		"glyphs/oh.glif":        designersO,
	} {
		require.NoError(t, os.WriteFile(filepath.Join(dir, name), []byte(text), 0o644))
	}
	return dir
}

func TestGlifsAreWhole(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "glyphs")
	succeed(t, "convert", brook, "--layer", "Fore", "--format", "glif", "-o", dir)
	for name, want := range map[string][4]int{
		"o": {2, 0, 1, 2}, "j": {2, 0, 0, 1}, "acutecomb": {1, 0, 1, 1}, "oacute": {0, 2, 0, 1}, "period": {1, 0, 0, 1}, "space": {0, 0, 0, 1},
	} {
		var got [4]int
		for i, element := range []string{"contour", "component", "anchor", "unicode"} {
			got[i] = len(elements(t, readText(t, dir, name+".glif"), element))
		}
		assert.Equal(t, want, got, name)
		assert.Equal(t, readText(t, dir, name+".glif"), succeed(t, "convert", brook, "--glyph", name, "--format", "glif"))
	}
	quadratic := succeed(t, "convert", brook, "--glyph", "o", "--layer", "Quadratic", "--format", "glif")
	assert.Greater(t, strings.Count(quadratic, "<point"), 2*strings.Count(quadratic, `"qcurve"`), "implied points are left out")
}

func TestComponentsComeWithTheirBases(t *testing.T) {
	dir := t.TempDir()
	r := runWith("", "convert", brook, "--glyph", "oacute", "--format", "glif", "-o", dir)
	assert.Equal(t, []string{"acutecomb.glif", "contents.plist", "o.glif", "oacute.glif"}, filesIn(t, dir))
	assert.Contains(t, r.stderr, "also written, as components: o in Fore, acutecomb in Fore")

	ufo := newUFO(t, t.TempDir(), "3")
	succeed(t, "convert", brook, "--glyph", "oacute", "-o", ufo)
	assert.Equal(t, designersO, readText(t, ufo, "glyphs/oh.glif"))
}

func TestOnlyTheOutlineChangesInAUFO(t *testing.T) {
	for _, into := range []string{".", "glyphs", "glyphs/oh.glif"} {
		ufo := newUFO(t, t.TempDir(), "3")
		files, contents := filesIn(t, ufo), readText(t, ufo, "glyphs/contents.plist")
		r := runWith("", "convert", brook, "--glyph", "o", "-o", filepath.Join(ufo, into))
		require.Zero(t, r.status, r.stderr)
		assert.Contains(t, r.stderr, "keeps its own width in: o\n")
		assert.Equal(t, files, filesIn(t, ufo))
		assert.Equal(t, contents, readText(t, ufo, "glyphs/contents.plist"))
		before, rest, _ := strings.Cut(readText(t, ufo, "glyphs/oh.glif"), "<outline>")
		outline, after, _ := strings.Cut(rest, "</outline>")
		assert.Equal(t, designersO, before+"<outline/>"+after)
		assert.Equal(t, 2, strings.Count(outline, "<contour>"))
	}
}

func TestGlyphsAreAddedToAUFO(t *testing.T) {
	for version, format := range map[string]string{"2": `format="1"`, "3": `format="2"`} {
		ufo := newUFO(t, t.TempDir(), version)
		succeed(t, "convert", brook, "--glyph", "j", "-o", filepath.Join(ufo, "glyphs/jay.glif"))
		succeed(t, "convert", vine, "-o", ufo)
		succeed(t, "convert", vine, "-o", filepath.Join(ufo, "glyphs/oh.glif"))
		assert.Equal(t, []string{"jay.glif", "oh.glif", "vine.glif"}, texts(t, readText(t, ufo, "glyphs/contents.plist"), "string"))
		assert.Contains(t, readText(t, ufo, "glyphs/jay.glif"), format)
		assert.Regexp(t, `(?s)name="own".*<contour>`, readText(t, ufo, "glyphs/oh.glif"))
	}
}

func TestAUFOGetsNoPartAndNoSketch(t *testing.T) {
	ufo := newUFO(t, t.TempDir(), "3")
	files := filesIn(t, ufo)
	broken := writeText(t, "o.csv", "name,x,y\na,0,0\na,1,one\nb,0,0\nb,1,1\n")
	for _, c := range []struct{ args, into, want string }{
		{brook + " --glyph o#1", "glyphs", "only part of o"},
		{brook + " --layer Back", "glyphs", "is the foreground of a UFO"},
		{brook + " --layer Back,Quadratic", ".", "is the foreground of a UFO"},
		{brook + " --glyph o --layer Quadratic", "glyphs/oh.glif", "is the foreground of a UFO"},
		{brook + " --glyph j", "glyphs/oh.glif", "is glyph o of a UFO, and not j"},
		{brook + " --glyph o", "glyphs/o.glif", "keeps glyph o in oh.glif"},
		{broken, "glyphs/oh.glif", "the UFO is left as it was"},
	} {
		r := runWith("", append([]string{"convert", "-o", filepath.Join(ufo, c.into)}, strings.Fields(c.args)...)...)
		assert.NotZero(t, r.status, c.args)
		assert.Contains(t, r.stderr, c.want)
		assert.Equal(t, files, filesIn(t, ufo))
		assert.Equal(t, designersO, readText(t, ufo, "glyphs/oh.glif"))
	}
	succeed(t, "convert", brook, "--layer", "Back", "--format", "glif", "-o", filepath.Join(ufo, "glyphs.background"))
}

func TestIncompleteGlyphIsLeftOut(t *testing.T) {
	font, dir := editedBrook(t, "a.sfd", "Refer: 2 769", "Refer: 9 769"), t.TempDir()
	r := runWith("", "convert", font, "--layer", "Fore", "--format", "glif", "-o", dir)
	assert.Equal(t, exitUndrawn, r.status)
	assert.Regexp(t, `oacute in Fore is not written: .*a.sfd:\d+: it refers to glyph 9`, r.stderr)
	assert.Equal(t, []string{"acutecomb", "j", "o", "period", "space"}, texts(t, readText(t, dir, "contents.plist"), "key"))

	r = runWith("", "convert", font, "--glyph", "oacute", "--format", "glif")
	assert.Equal(t, []any{exitUndrawn, ""}, []any{r.status, r.stdout})
}

func TestWhatFontmakeRefusesIsNamed(t *testing.T) {
	ufo := newUFO(t, t.TempDir(), "3")
	assert.NotContains(t, runWith("", "convert", brook, "-o", ufo).stderr, "fontmake")

	require.NoError(t, os.WriteFile(filepath.Join(ufo, "glyphs/oh.glif"), []byte("<glyph><note>\v</note></glyph>"), 0o644))
	r := runWith("", "convert", editedBrook(t, "a.sfd", " -40 580 l 1\n", "", " 105 500 l 1\n", " 105 500 l 1\n7 7 m 1025\n"), "-o", ufo)
	assert.Zero(t, r.status)
	assert.Contains(t, r.stderr, "--keep-overlaps for the open contours of: acutecomb\n")
	assert.Contains(t, r.stderr, "oh.glif had characters that XML forbids")
}

func TestGlyphsOfOneNameAreAllWritten(t *testing.T) {
	dir := t.TempDir()
	r := runWith(fontOf("x", "x", "x"), "convert", "-", "--format", "glif", "-o", dir)
	assert.Equal(t, []string{"x", "x_", "x_2"}, texts(t, readText(t, dir, "contents.plist"), "key"))
	assert.Contains(t, r.stderr, "another glyph named x, which is written as x_\n")
}

func TestOneFileTakesTheOnlySpiroGlyph(t *testing.T) {
	font := strings.Replace(fontOf("x"), "StartChar", "StartChar: space\nEndChar\nStartChar", 1)
	assert.Contains(t, runWith(font, "convert", "-", "--format", "glif").stdout, `<glyph name="x"`)
	assert.Equal(t, exitFault, runWith(font, "convert", "-", "--format", "glif", "--glyph", "x,space").status)
}

func TestOutsideAUFOAPartOrASketchIsWritten(t *testing.T) {
	r := runWith("", "convert", brook, "--glyph", "o#1", "--format", "glif")
	assert.Zero(t, r.status)
	assert.Len(t, elements(t, r.stdout, "contour"), 1)
	assert.Contains(t, r.stdout, `<unicode hex="006F"/>`)
	assert.Contains(t, r.stderr, "so the .glif lacks the rest")

	dir := filepath.Join(t.TempDir(), "glyphs")
	for range 2 {
		succeed(t, "convert", brook, "--layer", "Back", "--format", "glif", "-o", dir)
	}

	back := []string{"convert", brook, "--layer", "Back", "--format", "glif", "-o", filepath.Join(t.TempDir(), "new.ufo", "glyphs")}
	succeed(t, back...)
	assert.Contains(t, runWith("", back...).stderr, "is the foreground of a UFO")

	sketched := strings.Replace(fontOf("o"), "StartChar: o\n", "StartChar: o\nFlags: W\nBack\n", 1)
	r = runWith(sketched, "convert", "-", "--format", "glif")
	assert.Len(t, elements(t, r.stdout, "contour"), 1)
	assert.Contains(t, r.stderr, "only Back is written")
	r = runWith(sketched, "convert", "-", "-o", filepath.Join(newUFO(t, t.TempDir(), "3"), "glyphs/oh.glif"))
	assert.Contains(t, r.stderr, "only Fore is written")
}

func TestDamagedListOfGlyphsIsLeftAlone(t *testing.T) {
	for _, damaged := range []string{"<plist><dict><key>o</key></dict></plist>", "<plist><dict>"} {
		ufo := newUFO(t, t.TempDir(), "3")
		require.NoError(t, os.WriteFile(filepath.Join(ufo, "glyphs", contentsFile), []byte(damaged), 0o644))
		r := runWith("", "convert", brook, "-o", ufo)
		assert.Equal(t, exitFault, r.status)
		assert.Contains(t, r.stderr, "is not a list of glyphs and their files")
		assert.Equal(t, damaged, readText(t, ufo, "glyphs", contentsFile))
	}
}

func TestDrawingIsNamedAfterItsFile(t *testing.T) {
	for file, name := range map[string]string{"leaf.glif": "leaf", ".glif": "drawing"} {
		path := filepath.Join(t.TempDir(), file)
		succeed(t, "convert", vine, "-o", path)
		assert.Equal(t, name, elements(t, readText(t, path), "glyph")[0].attributes["name"])
	}
}
