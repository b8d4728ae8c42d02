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
