//go:build promise

package compat

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// headerBreaks returns the released names that today's headers lack or declare otherwise.
func headerBreaks(t *testing.T, releaseHeaders, todayHeaders string) (names []string) {
	release, today := parseHeaders(t, releaseHeaders, "gospiro.h"), parseHeaders(t, todayHeaders, "gospiro.h")
	for name, signature := range release.functions {
		if today.functions[name] != signature {
			names = append(names, name)
		}
	}
	for name, layout := range release.types {
		if today.types[name] != layout && !grewSafely(layout, today.types[name]) {
			names = append(names, name)
		}
	}
	for name, value := range release.constants {
		kept, ok := today.constants[name]
		if !ok || kept != value && name != "GOSPIRO_VERSION" {
			names = append(names, name)
		}
	}
	slices.Sort(names)
	return names
}

// grewSafely reports whether a struct that starts with its own size has only
// gained fields past its old end. Old programs leave junk in its padding.
func grewSafely(before, after string) bool {
	old := regexp.MustCompile(`size (\d+), align \d+(; size .*)`).FindStringSubmatch(before)
	if old == nil {
		return false
	}
	added := regexp.MustCompile(`align \d+` + regexp.QuoteMeta(old[2]) + `; [^;]* at (\d+)`).FindStringSubmatch(after)
	if added == nil {
		return false
	}
	size, _ := strconv.Atoi(old[1])
	offset, _ := strconv.Atoi(added[1])
	return offset >= size
}

func checkCAPI(t *testing.T, release, today tree) {
	assert.Empty(t, headerBreaks(t, release.headers(), today.headers()), "these declarations changed")
	wantName, promised := exports(t, release.library())
	name, kept := exports(t, today.library())
	require.Contains(t, promised, "gospiro_solve")
	assert.Equal(t, wantName, name)
	assert.Empty(t, lost(promised, kept), "these symbols are gone")
}

func TestPromiseFindsEachHeaderBreak(t *testing.T) {
	t.Parallel()
	const released = `
#define GOSPIRO_VERSION 10000
#define LIMIT 5
enum { OK, BAD };
typedef struct box { double x; } box;
typedef struct options { unsigned long size; int merge; } options;
int draw(const options *o);
`
	folder := func(header string) string {
		dir := t.TempDir()
		require.NoError(t, os.WriteFile(filepath.Join(dir, "gospiro.h"), []byte(header), 0o666))
		return dir
	}
	for _, change := range []struct{ from, to, broken string }{
		{"10000", "10100", ""},
		{"BAD", "BAD, WORSE", ""},
		{"int merge;", "int merge; double more;", ""},
		{"int merge;", "int merge; int : 32; int more;", ""},
		{"int merge;", "int merge; int in_padding;", "options"},
		{"int merge;", "double more; int merge;", "options"},
		{"double x;", "double x, y;", "box"},
		{"int draw(const options *o);", "", "draw"},
		{"int draw", "void draw", "draw"},
		{"BAD", "WORSE, BAD", "BAD"},
		{"LIMIT 5", "LIMIT 4", "LIMIT"},
		{"#define GOSPIRO_VERSION 10000", "", "GOSPIRO_VERSION"},
	} {
		names := headerBreaks(t, folder(released), folder(strings.Replace(released, change.from, change.to, 1)))
		assert.Equal(t, change.broken, strings.Join(names, " "), "%+v", change)
	}
}

// checkCExamples runs the release's examples on today's library, as they were
// compiled then and compiled anew.
func checkCExamples(t *testing.T, release, today tree) {
	examples, err := filepath.Glob(filepath.Join(release.source, "tests", "c", "examples", "*.c"))
	require.NoError(t, err)
	require.NotEmpty(t, examples)
	for _, example := range examples {
		output := func(compiledWith, runWith tree) string {
			program := filepath.Join(t.TempDir(), "example")
			run(t, nil, "cc", "-Wall", "-Wextra", "-Werror", "-I", compiledWith.headers(), "-o", program, example, compiledWith.library())
			return run(t, []string{"LD_LIBRARY_PATH=" + runWith.build}, program)
		}
		want := output(release, release)
		assertSameText(t, want, output(release, today), example)
		assertSameText(t, want, output(today, today), example)
	}
}
