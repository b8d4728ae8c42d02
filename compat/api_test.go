package compat

import (
	"encoding/xml"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// runAPITests runs each test of tests/c/api in a process of its own.
func runAPITests(t *testing.T, program string) {
	names := strings.Fields(run(t, nil, program))
	require.NotEmpty(t, names)
	for _, name := range names {
		t.Run(name, func(t *testing.T) {
			status, output := outcomeOf(t, nil, program, name)
			assert.Zero(t, status)
			assert.Empty(t, output, "the library prints nothing")
		})
	}
}

func TestCInterface(t *testing.T) {
	t.Parallel()
	runAPITests(t, built(t, "tests", "c", "spiro-api"))
}

// Go's -asan instruments the C front, and Go's own accesses to C memory too.
func TestCInterfaceUnderAddressSanitizer(t *testing.T) {
	t.Parallel()
	sanitized := filepath.Join(t.TempDir(), "sanitized.so")
	run(t, nil, "go", "build", "-asan", "-buildmode=c-shared", "-o", sanitized, inRepo(t, "capi"))
	sources, err := filepath.Glob(inRepo(t, "tests", "c", "api", "*.c"))
	require.NoError(t, err)
	runAPITests(t, compile(t, "spiro-api", append(sources, "-fsanitize=address", sanitized, "-lm")...))
}

func TestGlyphExample(t *testing.T) {
	t.Parallel()
	var picture struct {
		Path struct {
			Data string `xml:"d,attr"`
		} `xml:"g>path"`
	}
	require.NoError(t, xml.Unmarshal([]byte(run(t, nil, built(t, "tests", "c", "example-glyph"))), &picture))
	assert.Equal(t, 2, strings.Count(picture.Path.Data, "M"))
	assert.Equal(t, 3, strings.Count(picture.Path.Data, "L"))
	assert.GreaterOrEqual(t, strings.Count(picture.Path.Data, "C"), 14)
}

func TestEditorExample(t *testing.T) {
	t.Parallel()
	assert.Equal(t, "move to 100 0\ncurve to 0 100\ncurve to -100 0\ncurve to 0 -100\ncurve to 100 0\n"+
		"length 628.3, radius halfway 100.0\nthe click is 3.0 from the curve, 157.1 along it\n"+
		"v 0 0\nc 100 100\nv 200 0\n",
		run(t, nil, built(t, "tests", "c", "example-editor")))
}

func TestQueriedSplineOutlivesAFork(t *testing.T) {
	t.Parallel()
	program := compile(t, "shared-spline", inRepo(t, "compat", "testdata", "shared_spline.c"), library(t))
	const found = ": length 628.3, distance 50.0\n"
	assert.Equal(t, "parent"+found+"a child that only frees has 1 thread\nchild"+found+"parent"+found,
		run(t, []string{oursFirst(t)}, program))
}
