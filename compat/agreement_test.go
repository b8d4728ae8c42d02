package compat

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

func harness(t testing.TB) string { return built(t, "tests", "c", "spiro-compare") }

func ownDrawings(t testing.TB) string { return inRepo(t, "compat", "testdata", "drawings.txt") }

func undrawable(t testing.TB) string { return inRepo(t, "compat", "testdata", "undrawable.txt") }

// everySequence writes a pentagon with every sequence of types, closed and open.
func everySequence(t *testing.T) string {
	const types = "voc[]ah"
	positions := []string{"0 0", "130 -20", "210 90", "120 200", "-20 140"}
	var text strings.Builder
	write := func(sequence string) {
		// A handle with no anchor is refused on purpose.
		if !strings.Contains(strings.NewReplacer("ah", "", "{h", "").Replace(sequence), "h") {
			fmt.Fprint(&text, "pentagon 5")
			for i, position := range positions {
				fmt.Fprintf(&text, " %c %s", sequence[i], position)
			}
			fmt.Fprintln(&text)
		}
	}
	var extend func(string)
	extend = func(sequence string) {
		if len(sequence) == len(positions)-2 {
			write("{" + sequence + "}")
		}
		if len(sequence) == len(positions) {
			write(sequence)
			return
		}
		for _, next := range types {
			extend(sequence + string(next))
		}
	}
	extend("")
	path := filepath.Join(t.TempDir(), "sequences.txt")
	require.NoError(t, os.WriteFile(path, []byte(text.String()), 0o644))
	return path
}

func TestEveryKernelAgreesWithTheOriginal(t *testing.T) {
	t.Parallel()
	forwardsAndBack := []string{"--calls", "plain2", "--calls", "tagged2:0x4800"}
	suites := map[string][]string{
		"every mix of flags": {"--calls", "all", ownDrawings(t), undrawable(t)},
		"corpus":             append([]string{"--generate", "all-c:50", "--generate", "extremes:50"}, corpus(t, "contours/*.txt")...),
		"outlines":           append([]string{"--require", "99.9", "--generate", "outlines:2000"}, forwardsAndBack...),
		"random points":      append([]string{"--require", "98", "--generate", "random:2000"}, forwardsAndBack...),
		"sequences of types": {"--require", "99.5", "--calls", "plain2", everySequence(t)},
	}
	// A CPU that lacks a kernel runs the next best.
	kernels := map[string]string{
		"avx512": library(t), "avx2": library(t), "go": library(t), "": built(t, "purego", "libspiro.so.1"),
	}
	for kernel, candidate := range kernels {
		for name, args := range suites {
			t.Run(cmp.Or(kernel, "purego")+"/"+name, func(t *testing.T) {
				t.Parallel()
				args := append([]string{oracle(t), candidate}, args...)
				t.Log("\n" + run(t, []string{"GOSPIRO_KERNEL=" + kernel}, harness(t), args...))
			})
		}
	}
}

// The harness counts the differences that the manual lists apart, and any other fails.
func TestEveryShortStringOfTypesAgrees(t *testing.T) {
	t.Parallel()
	args := []string{oracle(t), library(t), "--generate", "types:4"}
	// Some other calls put a z after a {, and libspiro then writes past its memory.
	for _, call := range []string{
		"types-stand", "opened", "array", "array-edited", "array-edited-source", "reverse", "plain2:0x900", "opened:0x900",
	} {
		args = append(args, "--calls", call)
	}
	t.Log("\n" + run(t, nil, harness(t), args...))
}

func TestPlainGoBuildAgreesWithTheOriginal(t *testing.T) {
	t.Parallel()
	run(t, nil, harness(t), oracle(t), built(t, "tests", "c", "host", "plain.so"), ownDrawings(t), undrawable(t))
}
