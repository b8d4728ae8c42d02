package main

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gospiro/gospiro/spiro"
)

func TestCheck(t *testing.T) {
	r := runWith("", "check", vine, pebble, "--format", "json")
	assert.Equal(t, exitUndrawn, r.status)
	assert.Equal(t, "spiro: libspiro cannot draw 2 of 10 contours\n", r.stderr)
	found := decode[struct{ Contours []finding }](t, r.stdout).Contours
	require.Len(t, found, 2)
	assert.Equal(t, finding{
		File: pebble, Line: found[0].Line, Name: "tile#0", Glyph: "tile", Layer: "Fore", Point: new(0),
		Cause: spiro.ErrSeam.Error(), Robust: "draws it with no point relaxed",
	}, found[0])
	lines := strings.Split(readText(t, pebble), "\n")
	assert.Equal(t, "    200 0 ]", lines[found[0].Line-1])
	assert.Equal(t, "    260 -10 o", lines[found[1].Line-1])

	assert.Subset(t, texts(t, runWith("", "check", pebble, "--format", "svg").stdout, "text"), []string{"tile", "drop", "trouble"})
	assert.Equal(t, 3, strings.Count(runWith("", "check", pebble, "--format", "csv").stdout, "\n"))
}

func TestCheckPasses(t *testing.T) {
	assert.Empty(t, succeed(t, "check", pebble, "--glyph", "o,c,n,s"))
	assert.JSONEq(t, `{"contours":[]}`, succeed(t, "check", vine, "--format", "json"))
	assert.Zero(t, runWith("SplineFontDB: 3.2\nEndSplineFont\n", "check", "-").status)
}

func TestCheckGoesOnPastBrokenInput(t *testing.T) {
	r := runWith("(plate\n(v 0 ?))", "check", "missing.sfd", "-")
	assert.Equal(t, exitFault, r.status)
	assert.Equal(t, "<stdin>:2: contour contour#0: \"?\" is not a number; robust mode cannot read it either\n", r.stdout)
	assert.Contains(t, r.stderr, "missing.sfd: no such file")
}

func TestCheckWarnsOfStaleOutlines(t *testing.T) {
	const line = "glyph period, layer Fore, contour period#0: stale: its stored outline is 6.6 units from its Spiro curve\n"
	r := runWith("", "check", brook)
	assert.Equal(t, []any{0, ""}, []any{r.status, r.stdout})
	assert.Contains(t, r.stderr, line)
	assert.Contains(t, r.stderr, "libspiro fails on none; 1 stale outline")
	assert.Len(t, decode[struct{ Warnings []finding }](t, succeed(t, "check", brook, "--format", "json")).Warnings, 1)

	r = runWith("", "check", brook, "--strict")
	assert.Equal(t, exitUndrawn, r.status)
	assert.Contains(t, r.stdout, line)
	assert.Empty(t, succeed(t, "check", brook, "--strict", "--glyph", "o,j"))
}

func TestCheckClaimsOnlyWhatItKnows(t *testing.T) {
	assert.Equal(t, "libspiro cannot draw 1 of 9 contours, and may fail on 2 more", (&report{contours: 9, refused: 1, lost: 2}).summary())
	r := runWith("x,y,type\n0,0,{\n200,400,o\n29,-19,o\n400,0,}\n", "check", "-")
	assert.Regexp(t, "libspiro may fail on 1 of 1|may curl", r.stderr)
	assert.NotRegexp(t, "cannot draw|fails on none", r.stderr)
}

// curled is a contour that libspiro draws in loops.
const curled = "x,y,type\n150,450,o\n401,100,o\n252,450,o\n353,450,o\n"

func TestCheckWarnsOfCurls(t *testing.T) {
	r := runWith(curled, "check", "-")
	assert.Equal(t, []any{0, ""}, []any{r.status, r.stdout})
	assert.Contains(t, r.stderr, spiro.ErrWild.Error()+"; robust mode draws it by relaxing point")
	assert.Contains(t, r.stderr, "spiro: 1 contour checked; 1 may curl or balloon in libspiro\n")
	assert.Contains(t, texts(t, runWith(curled, "check", "-", "--format", "svg").stdout, "text"), "trouble")

	r = runWith(curled, "check", "-", "--strict")
	assert.Equal(t, exitUndrawn, r.status)
	assert.Contains(t, r.stdout, spiro.ErrWild.Error())
}

func TestPolygonIsStaleOnlyWhereLibspiroDraws(t *testing.T) {
	font := func(first string) string {
		return "SplineFontDB: 3.2\nStartChar: a\n0 0 m 1\n 300 300 l 1\n 600 0 l 1\n 0 0 l 1\n" +
			"Spiro\n0 0 " + first + "\n300 300 o\n600 0 v\nEndSpiro\nEndChar\nEndSplineFont\n"
	}
	assert.Contains(t, runWith(font("v"), "check", "-").stderr, "1 stale outline")
	r := runWith(font("]"), "check", "-")
	assert.Equal(t, exitUndrawn, r.status)
	assert.NotContains(t, r.stderr, "stale")
}
