package main

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// brook has plain contours, references, anchors, kerning, a quadratic layer,
// renamed layers, and a period whose stored outline is stale.
const brook = "testdata/brook.sfd"

var nodeLine = regexp.MustCompile(`(?m)^ ?[-\d. ]+ [mlc] \d+\n`)

// glyphText returns the lines of one glyph of a font.
func glyphText(font, name string) string {
	_, text, _ := strings.Cut(font, "StartChar: "+name+"\n")
	text, _, _ = strings.Cut(text, "EndChar\n")
	return text
}

// editedBrook returns the path of a copy with each old text replaced by a new one.
func editedBrook(t *testing.T, name string, oldNew ...string) string {
	text := readText(t, brook)
	for i := 0; i < len(oldNew); i += 2 {
		require.Contains(t, text, oldNew[i])
		text = strings.Replace(text, oldNew[i], oldNew[i+1], 1)
	}
	return writeText(t, name, text)
}

func TestRewrittenFontKeepsAllButOutlines(t *testing.T) {
	old := readText(t, brook)
	r := runWith("", "convert", brook, "--merge", "--extrema", "--round", "--format", "sfd")
	require.Zero(t, r.status, r.stderr)
	assert.Equal(t, strings.Replace(nodeLine.ReplaceAllString(old, ""), "Validated: 1\n", "", 1), nodeLine.ReplaceAllString(r.stdout, ""))
	assert.Contains(t, r.stdout, "105 500 m 1\n 195 500 l 1\n 195 0 l 2\n", "a plain contour stays")

	cubic, quadratic, _ := strings.Cut(glyphText(r.stdout, "o"), "Layer: 2")
	assert.NotContains(t, strings.Join(nodeLine.FindAllString(cubic+quadratic, -1), ""), ".", "whole units")
	assert.NotContains(t, cubic, "120 60 m", "the first point is on no extremum, and is no node")
	assert.Equal(t, 8, strings.Count(cubic, " c 0\n"), "both ovals have four smooth nodes")
	for _, line := range nodeLine.FindAllString(quadratic, -1)[1:] {
		assert.Equal(t, strings.Fields(line)[0:2], strings.Fields(line)[2:4], line)
	}
	assert.Equal(t, r.stdout, runWith(r.stdout, "convert", "-", "--merge", "--extrema", "--round", "--format", "sfd").stdout)

	chosen := succeed(t, "convert", brook, "--glyph", "j,space", "--layer", "Regular", "--format", "sfd")
	assert.Equal(t, glyphText(old, "o"), glyphText(chosen, "o"))
	assert.NotEqual(t, glyphText(old, "j"), glyphText(chosen, "j"))
}

func TestStaleOutlineIsLeftAndNamed(t *testing.T) {
	const stored = "97 0 70 54 70 120"
	r := runWith("", "convert", brook, "--format", "sfd")
	assert.Zero(t, r.status)
	assert.Equal(t, glyphText(readText(t, brook), "period"), glyphText(r.stdout, "period"))
	assert.Contains(t, r.stderr, "period#0 in Fore: stale: its stored outline is 6.6 units from its Spiro curve")
	assert.Contains(t, r.stderr, "--redraw-stale")
	assert.Contains(t, succeed(t, "convert", brook, "--glyph", "period", "--format", "glif"), `x="97" y="0"`)

	r = runWith("", "convert", brook, "--format", "sfd", "--redraw-stale")
	assert.NotContains(t, r.stdout, stored)
	assert.Contains(t, r.stderr, "period#0 in Fore: redrawn, though stale")

	// The stored outline of pebble's drop is a polygon.
	assert.Equal(t, readText(t, pebble), succeed(t, "convert", pebble, "--glyph", "drop", "--format", "sfd"))
	assert.Contains(t, succeed(t, "convert", pebble, "--glyph", "drop", "--format", "glif"), `type="curve"`)
}

func TestFailedContourKeepsItsOutline(t *testing.T) {
	font := editedBrook(t, "a.sfd", "    95 655 o", "    95 ? o")
	r := runWith("", "convert", font, "--layer", "Fore", "--format", "sfd")
	assert.Equal(t, exitUndrawn, r.status)
	assert.Contains(t, r.stderr, "1 of 4 contours could not be redrawn; the rest were written")
	assert.Equal(t, glyphText(readText(t, font), "j"), glyphText(r.stdout, "j"))

	r = runWith("", "convert", font, "--glyph", "j", "--layer", "Fore", "--format", "sfd")
	assert.Equal(t, []any{exitUndrawn, ""}, []any{r.status, r.stdout})

	r = runWith("", "convert", editedBrook(t, "a.sfd", "EndSplineFont", ""), "--format", "sfd")
	assert.Equal(t, exitUndrawn, r.status)
	assert.Contains(t, r.stderr, "a.sfd is cut short; the rest were written")
}

// brookFolder returns the font as a .sfdir.
func brookFolder(t *testing.T) string {
	dir := filepath.Join(t.TempDir(), "brook.sfdir")
	require.NoError(t, os.Mkdir(dir, 0o755))
	for i, text := range strings.Split(readText(t, brook), "\n\n") {
		name := "font.props"
		if i > 0 {
			name = strings.Fields(text)[1] + ".glyph"
		}
		require.NoError(t, os.WriteFile(filepath.Join(dir, name), []byte(text+"\n"), 0o644))
	}
	return dir
}

func TestRewrittenFolder(t *testing.T) {
	old, dir := brookFolder(t), filepath.Join(t.TempDir(), "new.sfdir")
	for range 2 {
		succeed(t, "convert", old, "-o", dir)
		assert.Equal(t, filesIn(t, old), filesIn(t, dir))
		assert.Equal(t, glyphText(succeed(t, "convert", brook, "--format", "sfd"), "o"), glyphText(readText(t, dir, "o.glyph"), "o"))
	}
	require.NoError(t, os.WriteFile(filepath.Join(dir, "x.glyph"), nil, 0o644))
	assert.Contains(t, runWith("", "convert", old, "-o", dir).stderr, "has x.glyph, which this font lacks")
	assert.Contains(t, runWith("", "convert", old, "-o", old).stderr, "is both the input and the output")
	assert.Contains(t, runWith("", "convert", old, "-o", dir+".sfd").stderr, "a .sfdir is rewritten as a .sfdir")
}

func TestFaultsOfUseWithFonts(t *testing.T) {
	out := " -o " + filepath.Join(t.TempDir(), "out")
	for args, want := range map[string]string{
		brook + out + ".sfdir":                                  "a .sfd is rewritten as a .sfd",
		brook + " --format glif" + out + ".ufo":                 "is not a UFO yet",
		vine + " --format sfd":                                  "is not a FontForge font",
		brook + " --format sfd --closed":                        "do not apply",
		brook + " --format sfd --quadratic":                     "does not apply",
		brook + " --round --tolerance 0.7":                      "--round: the tolerance cannot be met",
		brook + " --layer Mid":                                  `"Fore" (or "Regular")`,
		brook + " --glyph o,oacute --format glif":               "a .glif holds one glyph",
		"--masters " + brook + out:                              "two or more fonts",
		"--masters - " + brook + out:                            "two or more fonts",
		"--masters " + brook + " " + pebble:                     "-o FOLDER",
		"--masters " + brook + " " + brook + out:                "would both be written",
		"--masters --format json " + brook + " " + pebble + out: "--masters writes sfd, sfdir or glif",
	} {
		r := runWith("", append([]string{"convert"}, strings.Fields(args)...)...)
		assert.Equal(t, []any{exitFault, ""}, []any{r.status, r.stdout}, args)
		assert.Contains(t, r.stderr, want, args)
	}
}

func TestLayersOfAFont(t *testing.T) {
	assert.Equal(t, []string{"o#0", "o#1"}, names(converted(t, brook, "--glyph", "o", "--layer", "Regular")))
	painted := editedBrook(t, "a.sfd", "Encoding: U", "MultiLayer: 1\nEncoding: U")
	assert.Equal(t, []string{"o#0", "o#1", "o#2"}, names(converted(t, painted, "--glyph", "o", "--layer", "Fore")))
}

func TestNamesCannotSteerATerminal(t *testing.T) {
	font := editedBrook(t, "a.sfd", "StartChar: period", "StartChar: a\x1b[31m\u202eb")
	for _, args := range []string{"convert - --format csv", "check - --strict --format csv", "check - --strict", "check -"} {
		r := runWith(readText(t, font), strings.Fields(args)...)
		assert.Contains(t, r.stdout+r.stderr, "a\ufffd[31m\ufffdb", args)
		assert.False(t, strings.ContainsAny(r.stdout+r.stderr, "\x1b\u202e"), args)
	}
}

func TestRound(t *testing.T) {
	path := converted(t, writeText(t, "a.csv", "x,y,type\n0.3,0.4,v\n50.2,40.1,o\n100.4,0.2,v\n"), "--round")[0].Path
	assert.NotContains(t, path, ".")
	stretched := writeText(t, "a.svg", inkscapeDrawing(`transform="scale(30 10)" d="M1 0Q1 1 0 1T-1 0T0-1T1 0z"`))
	assert.Contains(t, runWith("", "convert", stretched, "--round").stderr, "--round cannot give it whole units")
}
