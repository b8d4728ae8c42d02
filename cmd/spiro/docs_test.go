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

var (
	helpExamples = regexp.MustCompile(`(?s)Examples:\n(.*?\n)(\n|$)`)
	shellBlock   = regexp.MustCompile("(?s)```(sh|console)\n(.*?)```")
	goBlock      = regexp.MustCompile("(?s)```go\n(.*?)```")
)

// inExampleFolder moves to a folder that has the files that the examples name.
func inExampleFolder(t *testing.T) {
	dir := t.TempDir()
	require.NoError(t, os.CopyFS(filepath.Join(dir, "cmd", "spiro", "testdata"), os.DirFS("testdata")))
	require.NoError(t, os.MkdirAll(filepath.Join(dir, "docs", "images"), 0o755))
	require.NoError(t, os.Mkdir(filepath.Join(dir, "Bold.sfdir"), 0o755))
	for name, source := range map[string]string{
		"font.sfd": pebble, "Regular.sfd": pebble, "Bold.sfdir/font.props": pebble,
		"drawing.svg": vine, "track.csv": ramp, "points.csv": ramp, "outline.csv": ramp, "track.gpx": "testdata/bend.gpx",
	} {
		require.NoError(t, os.WriteFile(filepath.Join(dir, name), []byte(readText(t, source)), 0o644))
	}
	t.Chdir(dir)
}

func runExample(t *testing.T, line string) result {
	line, stdin, redirected := strings.Cut(strings.TrimSpace(line), " < ")
	if redirected {
		stdin = readText(t, stdin)
	}
	args := strings.Fields(line)[1:]
	r := runWith(stdin, args...)
	want := 0
	if args[0] == "check" {
		want = exitUndrawn
	}
	assert.Equal(t, want, r.status, "%s\n%s", line, r.stderr)
	return r
}

func TestHelpExamplesRun(t *testing.T) {
	inExampleFolder(t)
	for _, help := range []string{usage, convertHelp, checkHelp, completeHelp, fitHelp} {
		for line := range strings.Lines(helpExamples.FindStringSubmatch(help)[1]) {
			runExample(t, line)
		}
	}
}

func TestManualExamplesRun(t *testing.T) {
	manual := readText(t, "../../docs/command.md") + readText(t, "../../docs/formats.md") + readText(t, "../../docs/fonts.md")
	source := strings.ReplaceAll(readText(t, "../../spiro/format/example_test.go"), "\n\t", "\n")
	assert.Contains(t, source, goBlock.FindStringSubmatch(manual)[1])

	inExampleFolder(t)
	blocks := shellBlock.FindAllStringSubmatch(manual, -1)
	require.NotEmpty(t, blocks)
	for _, block := range blocks {
		if block[1] == "console" {
			line, want, _ := strings.Cut(strings.TrimPrefix(block[2], "$ "), "\n")
			r := runExample(t, line)
			assert.Equal(t, want, r.stdout+r.stderr)
			continue
		}
		for line := range strings.Lines(block[2]) {
			if strings.HasPrefix(line, "spiro ") {
				runExample(t, line)
			}
		}
	}
}
