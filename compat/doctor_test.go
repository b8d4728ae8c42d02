package compat

import (
	"encoding/json"
	"regexp"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// mockInkscape builds a program that calls its solver as Inkscape does.
func mockInkscape(t *testing.T, linkFlags ...string) string {
	source := inRepo(t, "compat", "testdata", "inkscape_mock.c")
	library := compile(t, "libmock.so", append([]string{"-shared", "-fPIC", source}, linkFlags...)...)
	return compile(t, "inkscape", "-DPROGRAM", source, library)
}

func TestDoctorFindsPolygonsWithTheOriginal(t *testing.T) {
	t.Parallel()
	status, output := outcomeOf(t, []string{oracleFirst(t), "GOSPIRO_KERNEL=go"}, built(t, "spiro"), "doctor")
	assert.Equal(t, 1, status)
	for _, line := range []string{
		"note +FontForge +loads the original libspiro from " + regexp.QuoteMeta(oracle(t)),
		"problem +FontForge +draws every Spiro as a polygon",
		"note +Ipe +loads the original libspiro from " + regexp.QuoteMeta(oracle(t)),
		"ok +Inkscape +the shim takes effect .*",
		"ok +Kernel +go",
		"spiro: found 1 problem",
	} {
		assert.Regexp(t, "(?m)^"+line+"$", output)
	}
}

func TestDoctorIsContentWithGospiro(t *testing.T) {
	t.Parallel()
	env := []string{oursFirst(t), "INKSCAPE=" + mockInkscape(t)}
	var report struct {
		Findings []struct{ Subject, Status, Text string }
	}
	require.NoError(t, json.Unmarshal([]byte(run(t, env, built(t, "spiro"), "doctor", "--format", "json")), &report))
	require.Len(t, report.Findings, 6)
	for _, finding := range report.Findings {
		assert.Equal(t, "ok", finding.Status, finding)
	}
	assert.Equal(t, "loads gospiro from "+library(t), report.Findings[0].Text)
}

func TestDoctorAndLauncherKnowWhenTheShimDoesNothing(t *testing.T) {
	t.Parallel()
	_, output := outcomeOf(t, []string{"INKSCAPE=" + mockInkscape(t)}, built(t, "spiro-inkscape"))
	assert.Equal(t, "shim\n", output)

	env := []string{oursFirst(t), "INKSCAPE=" + mockInkscape(t, "-Wl,-Bsymbolic-functions")}
	status, output := outcomeOf(t, env, built(t, "spiro-inkscape"))
	assert.Zero(t, status, "Inkscape still runs")
	assert.Regexp(t, "^spiro-inkscape: warning: the shim has no effect .*\nown solver\n$", output)
	status, output = outcomeOf(t, env, built(t, "spiro"), "doctor")
	assert.Equal(t, 1, status)
	assert.Regexp(t, "problem +Inkscape +the shim has no effect", output)
}
