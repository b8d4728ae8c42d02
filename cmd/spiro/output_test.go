package main

import (
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func filesIn(t *testing.T, dir string) (files []string) {
	require.NoError(t, fs.WalkDir(os.DirFS(dir), ".", func(path string, d fs.DirEntry, err error) error {
		if err == nil && !d.IsDir() {
			files = append(files, path)
		}
		return err
	}))
	return files
}

func TestFormatFollowsTheExtension(t *testing.T) {
	for name, start := range map[string]string{"a.SVG": "<svg", "a.json": "{", "a.glif": "<?xml", "a.plate": "(plate", "a.csv": "contour,", "a": "<svg"} {
		path := filepath.Join(t.TempDir(), name)
		assert.Empty(t, succeed(t, "convert", "-o", path, vine))
		assert.True(t, strings.HasPrefix(readText(t, path), start), name)
	}
	path := filepath.Join(t.TempDir(), "a.svg")
	succeed(t, "convert", vine, "-o", path, "--format", "json")
	assert.Len(t, outlines(t, readText(t, path)), 2)
}

func TestFailedRunLeavesTheOutput(t *testing.T) {
	for _, args := range []string{
		"convert -", "convert " + pebble + " --glyph tile --libspiro", "convert " + pebble + " --format glif",
		"check " + pebble + " missing.sfd", "fit - --tolerance 1", "complete --from 0,0,0 --to 0,0,0",
	} {
		path := writeText(t, "out.json", "precious")
		r := runWith("x,y\n1,?\n", append(strings.Fields(args), "-o", path)...)
		assert.NotZero(t, r.status, args)
		assert.Equal(t, "precious", readText(t, path), args)
		assert.Equal(t, []string{"out.json"}, filesIn(t, filepath.Dir(path)), args)
	}
}

func TestInputIsNeverReplaced(t *testing.T) {
	input := writeText(t, "vine.svg", readText(t, vine))
	for _, output := range []string{input, filepath.Dir(input)} {
		r := runWith("", "convert", input, "-o", output)
		assert.Equal(t, exitFault, r.status)
		assert.Contains(t, r.stderr, "is both the input and the output")
		assert.Equal(t, readText(t, vine), readText(t, input))
	}
}

func TestReplacingKeepsModeAndLink(t *testing.T) {
	path := writeText(t, "a.json", "old")
	link := filepath.Join(t.TempDir(), "link.json")
	require.NoError(t, os.Chmod(path, 0o600))
	require.NoError(t, os.Symlink(path, link))
	succeed(t, "convert", vine, "-o", link)
	assert.Len(t, outlines(t, readText(t, path)), 2)
	info, err := os.Stat(path)
	require.NoError(t, err)
	assert.Equal(t, fs.FileMode(0o600), info.Mode())
}

func TestGlyphFolder(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "glyphs")
	succeed(t, "convert", pebble, "--glyph", "c,o", "--format", "glif", "-o", dir)
	succeed(t, "convert", pebble, "--glyph", "n,o", "--format", "glif", "-o", dir)
	assert.Equal(t, []string{"c.glif", "contents.plist", "glyphs.B_ack/c.glif", "glyphs.B_ack/contents.plist", "n.glif", "o.glif"}, filesIn(t, dir))
	assert.Equal(t, []string{"c", "n", "o"}, texts(t, readText(t, dir, "contents.plist"), "key"), "the second run adds to the first")

	r := runWith("", "convert", pebble, "--glyph", "c", "--format", "glif")
	assert.Equal(t, readText(t, dir, "c.glif"), r.stdout)
	assert.Contains(t, r.stderr, "only Fore is written")
}

func TestFolderIsWrittenWholeOrNotAtAll(t *testing.T) {
	dir := filepath.Dir(writeText(t, "o.svg", "precious"))
	require.NoError(t, os.Mkdir(filepath.Join(dir, "s.svg"), 0o755))
	assert.Equal(t, exitFault, runWith("", "convert", pebble, "--layer", "Fore", "-o", dir).status)
	assert.Equal(t, []string{"o.svg"}, filesIn(t, dir))
	assert.Equal(t, "precious", readText(t, dir, "o.svg"))
}

// fontOf returns a font whose glyphs each have a contour that libspiro refuses.
func fontOf(names ...string) string {
	font := "SplineFontDB: 3.2\n"
	for _, name := range names {
		font += "StartChar: " + name + "\n9 0 m 1\nSpiro\n9 0 ]\n9 9 v\n0 0 v\nEndSpiro\nEndChar\n"
	}
	return font + "EndSplineFont\n"
}

func TestNamesStayInTheirFolder(t *testing.T) {
	top := t.TempDir()
	dir := filepath.Join(top, "a", "glyphs")
	require.NoError(t, os.MkdirAll(dir, 0o755))
	require.NoError(t, os.WriteFile(filepath.Join(dir, "contents.plist"), contents(map[string]string{"x": "../x.glif"}), 0o644))
	long := strings.Repeat("é", 300)
	font := fontOf("../../up", "/root", `..\up`, "..", "A", "a_", "con", "x", "x", long)
	r := runWith(font, "convert", "-", "--format", "glif", "-o", dir)
	require.Zero(t, r.status, r.stderr)
	var want []string
	for _, name := range []string{"_._.._up", "_root", "_._up", "_.", "A_", "a_6", "_con", "x", "x_", long[:200]} {
		want = append(want, "a/glyphs/"+name+".glif")
	}
	assert.ElementsMatch(t, append(want, "a/glyphs/contents.plist"), filesIn(t, top))
}

func TestNamesStayText(t *testing.T) {
	const name = `=<b x="1">&]]>',%d`
	output := func(args ...string) string { return runWith(fontOf(name), append(args, "-")...).stdout }
	assert.Contains(t, texts(t, output("convert"), "text"), name)
	assert.Equal(t, name, elements(t, output("convert", "--format", "glif"), "glyph")[0].attributes["name"])
	assert.Equal(t, []string{name + "#0"}, names(outlines(t, output("convert", "--format", "json"))))
	assert.Contains(t, output("convert", "--format", "csv"), "\n\"'=<b")
	assert.Contains(t, output("check", "--format", "csv"), `,"'=<b`)
	assert.NotContains(t, runWith(fontOf("a\x1b[2J"), "check", "-").stdout, "\x1b")
}
