package compat

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// outcomeOf runs a program that may fail, and returns its exit status and all that it prints.
func outcomeOf(t *testing.T, env []string, program string, args ...string) (int, string) {
	t.Helper()
	cmd := command(t, env, program, args...)
	output, err := cmd.CombinedOutput()
	require.NotNil(t, cmd.ProcessState, "%v", err)
	return cmd.ProcessState.ExitCode(), string(output)
}

func TestHarnessFindsEachSmallFault(t *testing.T) {
	t.Parallel()
	faulty := double(t, "faulty")
	// With no fault it passes. Our own drawings would not do: the original draws a line as NaN.
	args := []string{"--timeout", "1", oracle(t), faulty, "--generate", "outlines:20"}
	run(t, nil, harness(t), args...)

	for fault, report := range map[string]string{
		"control": "curveto control",
		"knot":    "(tolerance 0)",
		"call":    "reference has mark_knot",
		"result":  "result[0] = 2",
		"failure": "only the reference succeeds",
		"row":     "row pen[2]",
		"array":   "bend_th[0]",
		"write":   "caller's type[0]",
		"crash":   "the candidate crashed",
	} {
		t.Run(fault, func(t *testing.T) {
			env := []string{"SPIRO_FAULT=" + fault}
			status, output := outcomeOf(t, env, harness(t), append(args, "--generate", "random:10")...)
			assert.Equal(t, 1, status)
			require.Contains(t, output, report)

			lines := strings.SplitN(output, "\n", 3)
			status, replayed := outcomeOf(t, env, "sh", "-c", lines[1])
			assert.Equal(t, 1, status)
			assert.Contains(t, replayed, lines[0], "the printed command replays the case")
		})
	}
}

func TestHarnessFindsAFalseSuccess(t *testing.T) {
	t.Parallel()
	status, output := outcomeOf(t, []string{"SPIRO_FAULT=success"}, harness(t),
		"--calls", "plain2", oracle(t), double(t, "faulty"), undrawable(t))
	assert.Equal(t, 1, status)
	assert.Contains(t, output, "seam: only the candidate succeeds\n")
	assert.Contains(t, output, "zigzag: only the candidate succeeds, and it breaks a constraint\n")
}

func TestHarnessJudgesThroughAProxy(t *testing.T) {
	t.Parallel()
	through := []string{"--through", built(t, "tests", "c", "spiro-proxy")}
	args := []string{oracle(t), library(t), ownDrawings(t), undrawable(t)}
	assert.Equal(t, run(t, nil, harness(t), args...), run(t, nil, harness(t), append(args, through...)...))

	args = append(through, oracle(t), double(t, "faulty"), "--generate", "outlines:20", "--generate", "random:10")
	for fault, report := range map[string]string{
		"knot": "(tolerance 0)", "success": "it breaks a constraint", "crash": "the candidate crashed",
	} {
		status, output := outcomeOf(t, []string{"SPIRO_FAULT=" + fault}, harness(t), append(args, undrawable(t))...)
		assert.Equal(t, 1, status)
		assert.Contains(t, output, report)
	}
}

func TestHarnessOutlivesTheReference(t *testing.T) {
	t.Parallel()
	faulty := double(t, "faulty")
	for fault, report := range map[string]string{"crash": "the reference crashed", "hang": "the reference hung"} {
		output := run(t, []string{"SPIRO_FAULT=" + fault}, harness(t),
			"--timeout", "1", "--calls", "plain2", faulty, library(t), ownDrawings(t))
		assert.Contains(t, output, "e.eye: "+report)
		// Two of the drawings have five points, and the rest are still compared.
		assert.Regexp(t, regexp.MustCompile(`drawings +14 +12 +0 +100.000% .* 2\n`), output)
	}
}

func TestHarnessRefusesMeaninglessRuns(t *testing.T) {
	t.Parallel()
	broken := filepath.Join(t.TempDir(), "broken.txt")
	require.NoError(t, os.WriteFile(broken, []byte("good 1 v 0 0\nbad 2 v 0 0 v 1\n"), 0o644))
	for _, c := range []struct{ preload, reference, candidate, file, reason string }{
		{"", library(t), library(t), ownDrawings(t), "with itself"},
		{"", built(t, "purego", "libspiro.so.1"), library(t), ownDrawings(t), "with itself"},
		{"", oracle(t), oracle(t), ownDrawings(t), "with itself"},
		{library(t), oracle(t), library(t), ownDrawings(t), "preloaded"},
		{"", oracle(t), "libspiro.so.1", ownDrawings(t), "No such file"},
		{"", oracle(t), library(t), os.DevNull, "no contours"},
		{"", oracle(t), library(t), broken, "broken.txt:2: point 1"},
	} {
		status, output := outcomeOf(t, []string{"LD_PRELOAD=" + c.preload}, harness(t), c.reference, c.candidate, c.file)
		assert.Equal(t, 2, status)
		assert.Contains(t, output, c.reason)
	}
}

func TestBenchmarkRunsWithoutTheCorpus(t *testing.T) {
	t.Parallel()
	rows := []string{"outlines", "all-c", "1000-points", "tolerance", "purego", "robust", "two-threads"}
	args := []string{"--seconds", "0.001", "--purego", built(t, "purego", "libspiro.so.1"), oracle(t), library(t)}
	for _, row := range rows {
		args = append(args, "--row", row)
	}
	output := run(t, nil, built(t, "tests", "c", "spiro-bench"), args...)
	assert.Contains(t, output, "No corpus")
	for _, row := range rows {
		assert.Regexp(t, `\n`+row+` +\d+ +\d+/\d+ +[\d.]+ +[\d.]+ +[\d.]+x`, output)
	}
}
