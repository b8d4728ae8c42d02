package main

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestMistypedFlagsMakeNoFiles(t *testing.T) {
	input, err := filepath.Abs(vine)
	require.NoError(t, err)
	t.Chdir(t.TempDir())
	for args, want := range map[string]string{
		"-open":              "unknown flag: -open; did you mean --open?",
		"-output=x.svg":      "unknown flag: -output; did you mean --output?",
		"-output.svg":        "did you mean --output?",
		"-ouput x.svg":       "did you mean --output?",
		"-out=a/x.svg":       "did you mean --output?",
		"-open --format svg": "did you mean --open?",
		"-comb":              "did you mean --comb?",
		"--tolerence 1":      "did you mean --tolerance?",
		"--talerenze 1":      "unknown flag: --talerenze (see",
		"-optimize":          "for a file of that name, write -o ptimize",
		"-o --comb":          "-o needs a value, and the flag --comb follows it",
		"--output -x.svg":    "write --output=-x.svg",
		"--glyph --comb":     "--glyph needs a value",
		"--layer -o x":       "--layer needs a value",
		"--tolerance -1":     "a number above 0 is needed",
		"--tolerance 0,5":    "a number has no comma",
		"--first-line 0":     "a line's number is needed",
	} {
		r := runWith("", append([]string{"convert", input}, strings.Fields(args)...)...)
		assert.Equal(t, exitFault, r.status, args)
		assert.Contains(t, r.stderr, want)
	}
	assert.Empty(t, filesIn(t, "."))

	for _, args := range []string{"-oa.svg", "-o=b", "--output=--c", "-o ./-d", "-o -", "-o-", "--plain -o pen", "-oout --format svg", "-oout"} {
		succeed(t, append([]string{"convert", input}, strings.Fields(args)...)...)
	}
	assert.Equal(t, []string{"--c", "-d", "a.svg", "b", "out", "pen"}, filesIn(t, "."))
	assert.Contains(t, runWith("", "convert", "--", "-open").stderr, "-open: ", "after --, it is a file")
}
