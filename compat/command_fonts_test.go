package compat

import (
	"bytes"
	"encoding/json"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func brookFont(t *testing.T) string { return inRepo(t, "cmd", "spiro", "testdata", "brook.sfd") }

func fontTool(t *testing.T, args ...string) string {
	t.Helper()
	return run(t, nil, "/usr/bin/python3", append([]string{inRepo(t, "compat", "testdata", "command_fonts.py")}, args...)...)
}

// byGlyph decodes what the font tool prints.
func byGlyph[T any](t *testing.T, args ...string) (glyphs map[string]T) {
	t.Helper()
	require.NoError(t, json.Unmarshal([]byte(fontTool(t, args...)), &glyphs))
	require.NotEmpty(t, glyphs)
	return glyphs
}

type glyphInk struct {
	Width, Area float64
	Box         [4]float64
}

// assertSameInk allows an outline to have moved by a distance.
func assertSameInk(t *testing.T, want, got map[string]glyphInk, distance float64) {
	t.Helper()
	for name, w := range want {
		if name == ".notdef" {
			continue // each builder makes up its own
		}
		require.Contains(t, got, name)
		g := got[name]
		assert.Equal(t, w.Width, g.Width, name)
		assert.InDeltaSlice(t, w.Box[:], g.Box[:], distance, name)
		// Errors to either side cancel, so this is far less than a lost dot or counter.
		assert.InDelta(t, w.Area, g.Area, distance*math.Max(w.Box[2]-w.Box[0], w.Box[3]-w.Box[1]), name)
	}
}

func convertToShip(t *testing.T, args ...string) {
	t.Helper()
	spiroCommand(t, append([]string{"convert", "--merge", "--extrema", "--round"}, args...)...)
}

func fontmake(t *testing.T, args ...string) {
	t.Helper()
	run(t, nil, "fontmake", append(args, "--keep-overlaps", "--no-production-names", "--verbose", "ERROR")...)
}

// emptyUFO has FontForge's metadata for a font, and none of its glyphs.
func emptyUFO(t *testing.T, font, ufo string) {
	fontTool(t, "generate", font, ufo)
	require.NoError(t, os.RemoveAll(filepath.Join(ufo, "glyphs")))
}

// An outline that is not stale may be 0.5% of the em off. In these fonts none is over 6 units.
const redrawnWithin = 7

func TestFontsShip(t *testing.T) {
	for _, font := range append(corpus(t, "fonts/*.sfd"), brookFont(t)) {
		t.Run(filepath.Base(font), func(t *testing.T) {
			dir := t.TempDir()
			in := func(name string) string { return filepath.Join(dir, name) }
			parts := byGlyph[any](t, "glyphs", font)
			fontTool(t, "generate", font, in("before.otf"))
			ink := byGlyph[glyphInk](t, "inks", in("before.otf"))

			convertToShip(t, font, "-o", in("new.sfd"))
			assert.Equal(t, parts, byGlyph[any](t, "glyphs", in("new.sfd")))
			fontTool(t, "generate", in("new.sfd"), in("after.otf"))
			assertSameInk(t, ink, byGlyph[glyphInk](t, "inks", in("after.otf")), redrawnWithin)

			emptyUFO(t, font, in("font.ufo"))
			convertToShip(t, font, "-o", in("font.ufo"))
			assert.Equal(t, parts, byGlyph[any](t, "glyphs", in("font.ufo")))
			fontmake(t, "-u", in("font.ufo"), "-o", "ttf", "--output-path", in("after.ttf"))
			assertSameInk(t, ink, byGlyph[glyphInk](t, "inks", in("after.ttf")), redrawnWithin)
			t.Logf("%d glyphs keep their parts", len(parts))
		})
	}
}

func TestMastersShip(t *testing.T) {
	for _, font := range append(corpus(t, "fonts/Cantarell*.sfd"), brookFont(t)) {
		t.Run(filepath.Base(font), func(t *testing.T) {
			dir := t.TempDir()
			in := func(name string) string { return filepath.Join(dir, name) }
			ufo := in(strings.TrimSuffix(filepath.Base(font), ".sfd") + ".ufo")
			fontTool(t, "widen", font, in("wide.sfd"))
			fontTool(t, "generate", font, ufo)
			fontTool(t, "generate", in("wide.sfd"), in("wide.ufo"))
			convertToShip(t, "--masters", font, in("wide.sfd"), "--redraw-stale", "--format", "glif", "-o", dir)
			fontTool(t, "family", in("family.designspace"), ufo, in("wide.ufo"))
			fontmake(t, "-m", in("family.designspace"), "-o", "variable", "--output-path", in("variable.ttf"))

			// A glyph that did not match would be missing from the variations, and stay narrow.
			narrow, wide := byGlyph[glyphInk](t, "inks", in("variable.ttf"), "100"), byGlyph[glyphInk](t, "inks", in("variable.ttf"), "125")
			delete(narrow, ".notdef")
			for name, n := range narrow {
				assert.InEpsilon(t, 1+1.25*(n.Box[2]-n.Box[0]), 1+wide[name].Box[2]-wide[name].Box[0], 0.05, name)
			}
			t.Logf("%d glyphs vary", len(narrow))
		})
	}
}

// FontForge saves the nodes that it understood, so they come back as they were written.
func TestFontForgeKeepsRewrittenOutlines(t *testing.T) {
	dir := t.TempDir()
	in := func(name string) string { return filepath.Join(dir, name) }
	fontTool(t, "generate", brookFont(t), in("old.sfdir"))
	convertToShip(t, in("old.sfdir"), "-o", in("new.sfdir"))
	fontTool(t, "generate", in("new.sfdir"), in("saved.sfd"))
	saved, err := os.ReadFile(in("saved.sfd"))
	require.NoError(t, err)
	written, err := os.ReadFile(in("new.sfdir/o.glyph"))
	require.NoError(t, err)
	for line := range strings.Lines(string(written)) {
		assert.Contains(t, string(saved), strings.TrimSpace(line))
	}
	assert.Contains(t, string(written), " c 128\n")
}

func TestInterruptLeavesNoTemporaryFile(t *testing.T) {
	font := bytes.NewBufferString("SplineFontDB: 3.2\n")
	for i := range 5000 {
		fmt.Fprintf(font, "StartChar: g%d\nEndChar\n", i)
	}
	font.WriteString("EndSplineFont\n")
	dir := t.TempDir()
	convert := command(t, nil, built(t, "spiro"), "convert", "-", "--format", "glif", "-o", dir)
	convert.Stdin = font
	require.NoError(t, convert.Start())
	require.Eventually(t, func() bool {
		begun, _ := os.ReadDir(dir)
		return len(begun) > 0
	}, time.Minute, time.Millisecond)
	require.NoError(t, convert.Process.Signal(os.Interrupt))
	convert.Wait()

	// If the signal came late, the whole folder is there.
	left, err := os.ReadDir(dir)
	require.NoError(t, err)
	assert.Contains(t, []int{0, 5001}, len(left))
	for _, entry := range left {
		require.NotContains(t, entry.Name(), ".spiro-")
	}
}
