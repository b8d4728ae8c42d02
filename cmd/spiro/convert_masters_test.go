package main

import (
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// structure is the types of a .glif's points.
func structure(t *testing.T, elem ...string) (types []string) {
	for _, point := range elements(t, readText(t, elem...), "point") {
		types = append(types, point.attributes["type"])
	}
	return types
}

// boldBrook has an o whose curves need other nodes.
func boldBrook(t *testing.T) string {
	return editedBrook(t, "bold.sfd", "    505 220 o", "    905 320 o", "    415 250 o", "    700 280 o")
}

func TestMastersAreDrawnAlike(t *testing.T) {
	bold := boldBrook(t)
	for _, flags := range []string{"--redraw-stale", "--redraw-stale --merge --extrema --round", "--redraw-stale --quadratic --merge"} {
		apart, together := t.TempDir(), t.TempDir()
		convert := append([]string{"convert", "--format", "glif"}, strings.Fields(flags)...)
		succeed(t, append(convert, "--glyph", "o", brook, "-o", filepath.Join(apart, "thin.glif"))...)
		succeed(t, append(convert, "--glyph", "o", bold, "-o", filepath.Join(apart, "bold.glif"))...)
		require.NotEqual(t, structure(t, apart, "thin.glif"), structure(t, apart, "bold.glif"), flags)

		newUFO(t, filepath.Join(together, "bold.ufo"), "3")
		succeed(t, append(convert, "--masters", brook, bold, "-o", together)...)
		assert.Equal(t, structure(t, together, "brook/o.glif"), structure(t, together, "bold.ufo/glyphs/oh.glif"), flags)
	}
}

func TestMastersKeepTheirNames(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "out")
	succeed(t, "convert", "--masters", brookFolder(t), boldBrook(t), "--redraw-stale", "-o", dir)
	kinds := func(font string) []string {
		return regexp.MustCompile(` [mlc] `).FindAllString(glyphText(font, "o"), -1)
	}
	assert.Equal(t, kinds(readText(t, dir, "brook.sfdir/o.glyph")), kinds(readText(t, dir, "bold.sfd")))
	assert.NotEqual(t, kinds(readText(t, brook)), kinds(readText(t, dir, "bold.sfd")))
}

func TestContourThatIsStaleInOneMasterStaysInAll(t *testing.T) {
	dir := t.TempDir()
	succeed(t, "convert", "--masters", brook, boldBrook(t), "--glyph", "o", "-o", dir)
	assert.Equal(t, readText(t, brook), readText(t, dir, "brook.sfd"))
}

func TestMastersThatCannotMatchAreNamed(t *testing.T) {
	for _, c := range []struct{ old, new, want string }{
		{"StartChar: space", "StartChar: nbspace", `space in Fore cannot match: it is not in \S*other.sfd`},
		{"    95 655 o\n", "    95 655 o\n    111 694 o\n", `j in Fore cannot match: j#1: it is closed with 4 points in \S*, and closed with 5 points in`},
		{"105 500 m 1\n", "Spiro\n0 0 {\nEndSpiro\n105 500 m 1\n", `j in Fore cannot match: it has 1 Spiro contour in \S*, and 2 in`},
		{" 130 730 l 1\n", "", `acutecomb in Fore cannot match: contour 0 has 4 segments in \S*, and 3 in`},
		{"Refer: 2 769 N 1 0 0 1 280 0 2\n", "", `oacute in Fore cannot match: the components are o acutecomb in`},
		{" 70 186 97 240 130 240 c 0\n", " 130 240 l 1\n", `period in Fore cannot match: .*--redraw-stale may help`},
	} {
		dir := t.TempDir()
		r := runWith("", "convert", "--masters", brook, editedBrook(t, "other.sfd", c.old, c.new), "-o", dir)
		assert.Equal(t, exitUndrawn, r.status)
		assert.Regexp(t, c.want, r.stderr)
		assert.Equal(t, strings.HasPrefix(c.want, "period"), strings.Contains(r.stderr, "may help"), c.want)
		assert.Equal(t, []string{"brook.sfd", "other.sfd"}, filesIn(t, dir))
	}
}

func TestMastersAreDrawnAlikeInLibspirosMode(t *testing.T) {
	dir := t.TempDir()
	succeed(t, "convert", "--masters", brook, boldBrook(t), "--glyph", "o", "--libspiro", "--redraw-stale", "--format", "glif", "-o", dir)
	assert.Equal(t, structure(t, dir, "brook/o.glif"), structure(t, dir, "bold/o.glif"))
}
