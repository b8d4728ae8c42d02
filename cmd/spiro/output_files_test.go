//go:build unix

package main

import (
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func openFile(t *testing.T, path string, flag int) *os.File {
	f, err := os.OpenFile(path, flag, 0)
	require.NoError(t, err)
	t.Cleanup(func() { f.Close() })
	return f
}

func TestRedirectedInputIsNeverWrittenTo(t *testing.T) {
	path := writeText(t, "d.svg", readText(t, vine))
	var stderr strings.Builder
	status := console{openFile(t, path, os.O_RDONLY), io.Discard, &stderr}.run([]string{"convert", "-", "-o", path})
	assert.Equal(t, exitFault, status)
	assert.Contains(t, stderr.String(), "is both the input and the output")

	status = console{nil, openFile(t, path, os.O_WRONLY|os.O_APPEND), &stderr}.run([]string{"convert", path})
	assert.Equal(t, exitFault, status)
	assert.Contains(t, stderr.String(), "the output is redirected into the input")
	assert.Equal(t, readText(t, vine), readText(t, path))
}

func TestPartsOfAFontFolderAreSpared(t *testing.T) {
	props := writeText(t, "font.props", readText(t, pebble))
	dir := filepath.Dir(props)
	assert.Contains(t, runWith("", "convert", dir, "--format", "csv", "-o", props).stderr, "is both the input and the output")
	for range 2 {
		succeed(t, "convert", dir, "-o", filepath.Join(dir, "points.csv"))
	}
	succeed(t, "convert", dir, "--format", "csv", "-o", writeText(t, "other.props", "old"))
}

func TestOpenFilesAreAppendedTo(t *testing.T) {
	path := writeText(t, "log", "old\n")
	log := openFile(t, path, os.O_WRONLY|os.O_APPEND)
	descriptor, csv := fmt.Sprint("/dev/fd/", log.Fd()), succeed(t, "convert", vine, "--format", "csv")
	link := filepath.Join(t.TempDir(), "stdout")
	require.NoError(t, os.Symlink(descriptor, link))
	args := []string{"convert", vine, "--format", "csv", "-o", link}
	succeed(t, args...)
	require.Zero(t, console{nil, log, io.Discard}.run(args))
	require.Zero(t, console{nil, log, io.Discard}.run(append(args, "-o", path)))
	assert.Equal(t, "old\n"+csv+csv+csv, readText(t, path))
}

func TestPipeIsWrittenAndKept(t *testing.T) {
	path := filepath.Join(t.TempDir(), "pipe")
	require.NoError(t, syscall.Mkfifo(path, 0o600))
	pipe := openFile(t, path, os.O_RDONLY|syscall.O_NONBLOCK)
	succeed(t, "convert", vine, "--format", "csv", "-o", path)
	data, err := io.ReadAll(pipe)
	require.NoError(t, err)
	assert.Equal(t, succeed(t, "convert", vine, "--format", "csv"), string(data))
}

func TestLinksAreWrittenThrough(t *testing.T) {
	dir := t.TempDir()
	require.NoError(t, os.MkdirAll(filepath.Join(dir, "deep", "glyphs"), 0o755))
	links := map[string]string{"glyphs": "deep/glyphs", "deep/glyphs/o.svg": "../o-target", "one.svg": "two.svg", "two.svg": "target", "loop.svg": "loop.svg"}
	for link, target := range links {
		require.NoError(t, os.Symlink(target, filepath.Join(dir, link)))
	}
	succeed(t, "convert", vine, "-o", filepath.Join(dir, "one.svg"))
	succeed(t, "convert", pebble, "--glyph", "o", "--layer", "Fore", "-o", filepath.Join(dir, "glyphs"))
	assert.Contains(t, runWith("", "convert", vine, "-o", filepath.Join(dir, "loop.svg")).stderr, "form a loop")
	assert.Contains(t, readText(t, dir, "target"), "<svg")
	assert.Contains(t, readText(t, dir, "deep", "o-target"), "<svg")
	for link, target := range links {
		still, _ := os.Readlink(filepath.Join(dir, link))
		assert.Equal(t, target, still)
	}
}

func TestReadOnlyFileIsKept(t *testing.T) {
	path := writeText(t, "a.svg", "precious")
	require.NoError(t, os.Chmod(path, 0o444))
	assert.Contains(t, runWith("", "convert", vine, "-o", path).stderr, "it is read-only")
	assert.Equal(t, "precious", readText(t, path))
}

// The test runs itself again, as a process that is stopped between two files.
func TestInterruptLeavesNoFiles(t *testing.T) {
	const variable = "SPIRO_TEST_INTERRUPTED_FOLDER"
	if dir := os.Getenv(variable); dir != "" {
		holdingSignals(func(interrupted func() bool) error {
			return replaceAll([]file{{filepath.Join(dir, "old"), nil}, {filepath.Join(dir, "new"), nil}}, func() bool {
				syscall.Kill(os.Getpid(), syscall.SIGTERM)
				for !interrupted() {
					time.Sleep(time.Millisecond)
				}
				return true
			})
		})
		return
	}
	path := writeText(t, "old", "precious")
	child := exec.Command(os.Args[0], "-test.run=^"+t.Name()+"$", "-test.timeout=1m")
	child.Env = append(os.Environ(), variable+"="+filepath.Dir(path))
	assert.EqualError(t, child.Run(), "signal: terminated")
	assert.Equal(t, []string{"old"}, filesIn(t, filepath.Dir(path)))
	assert.Equal(t, "precious", readText(t, path))
}
