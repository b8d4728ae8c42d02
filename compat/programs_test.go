package compat

import (
	"encoding/json"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func oursFirst(t *testing.T) string { return "LD_LIBRARY_PATH=" + buildDir(t) }

type fontForgeContour struct {
	Name, Types    string
	Closed, Curved bool
	Points         [][2]float64
}

// matches reports whether two contours have the same points, to 1e-6 of their size.
func (c fontForgeContour) matches(other fontForgeContour) bool {
	if len(c.Points) != len(other.Points) || c.Closed != other.Closed {
		return false
	}
	size, gap := 0.0, 0.0
	for i, p := range c.Points {
		size = max(size, math.Abs(p[0]-c.Points[0][0]), math.Abs(p[1]-c.Points[0][1]))
		gap = max(gap, math.Abs(p[0]-other.Points[i][0]), math.Abs(p[1]-other.Points[i][1]))
	}
	return gap <= 1e-6*size
}

// fontForge draws our drawings and the corpus, and checks which library it used.
func fontForge(t *testing.T, wantLibrary string, env ...string) []fontForgeContour {
	t.Helper()
	args := []string{inRepo(t, "compat", "testdata", "fontforge_draw.py"), ownDrawings(t), undrawable(t)}
	var result struct {
		Libraries []string
		Contours  []fontForgeContour
	}
	output := run(t, env, "/usr/bin/python3", append(args, corpus(t, "contours/*.txt")...)...)
	require.NoError(t, json.Unmarshal([]byte(output), &result))
	file, err := filepath.EvalSymlinks(wantLibrary)
	require.NoError(t, err)
	require.Equal(t, []string{file}, result.Libraries)
	return result.Contours
}

func TestFontForgeDrawsAsWithTheOriginal(t *testing.T) {
	t.Parallel()
	want := fontForge(t, oracle(t), oracleFirst(t), "LD_PRELOAD="+double(t, "marked"))
	got := fontForge(t, library(t), oursFirst(t))
	require.Len(t, got, len(want))
	for i := range want {
		assert.True(t, want[i].matches(got[i]), "contour %d:\nwant %v\ngot  %v", i, want[i], got[i])
	}
	require.Equal(t, "circle", got[0].Name)
	assert.Len(t, got[0].Points, 24)
	t.Logf("compared %d contours", len(want))
}

func TestRobustFontForgeDrawsNoPolygons(t *testing.T) {
	t.Parallel()
	plain := fontForge(t, library(t), oursFirst(t))
	robust := fontForge(t, library(t), oursFirst(t), "SPIRO_ROBUST=1")
	require.Len(t, robust, len(plain))
	rescued := 0
	for i, c := range plain {
		if c.Curved || !strings.ContainsAny(c.Types, "oc[]") {
			continue
		}
		rescued++
		assert.True(t, robust[i].Curved, "%v", robust[i])
		assert.Equal(t, c.Types[0] != '{', robust[i].Closed, c.Name)
		for _, corner := range c.Points {
			assert.Contains(t, robust[i].Points, corner, c.Name)
		}
	}
	assert.GreaterOrEqual(t, rescued, 5, "each of undrawable.txt is a polygon by default")
	t.Logf("%d polygons became curves", rescued)
}

// assertBinds runs a program, and checks that it takes a symbol from a library.
func assertBinds(t *testing.T, symbol, library, searchPath, program string, args ...string) {
	t.Helper()
	status, log := outcomeOf(t, []string{searchPath, "LD_BIND_NOW=1", "LD_DEBUG=bindings"}, program, args...)
	require.Zero(t, status)
	binding := regexp.MustCompile(` to (\S+) \[0\]: normal symbol .` + symbol + `'`).FindStringSubmatch(log)
	require.NotNil(t, binding, "%s does not bind %s", program, symbol)
	assert.Equal(t, library, binding[1])
}

// ipeBeziers returns the numbers that Ipe stores for each spiral.
func ipeBeziers(t *testing.T, library, searchPath string) [][]float64 {
	t.Helper()
	saved := filepath.Join(t.TempDir(), "saved.ipe")
	assertBinds(t, "SpiroCPsToBezier2", library, searchPath,
		"ipetoipe", "-xml", inRepo(t, "compat", "testdata", "spirals.ipe"), saved)
	text, err := os.ReadFile(saved)
	require.NoError(t, err)
	var spirals [][]float64
	for _, match := range regexp.MustCompile(` m\n([^*<]*)\*`).FindAllStringSubmatch(string(text), -1) {
		var numbers []float64
		for word := range strings.FieldsSeq(match[1]) {
			number, err := strconv.ParseFloat(word, 64)
			require.NoError(t, err)
			numbers = append(numbers, number)
		}
		spirals = append(spirals, numbers)
	}
	return spirals
}

func TestIpeDrawsAsWithTheOriginal(t *testing.T) {
	t.Parallel()
	want, got := ipeBeziers(t, oracle(t), oracleFirst(t)), ipeBeziers(t, library(t), oursFirst(t))
	require.Len(t, want, 3)
	require.Len(t, got, 3)
	for i := range want {
		require.GreaterOrEqual(t, len(want[i]), 18)
		require.Len(t, got[i], len(want[i]))
		assert.InDeltaSlice(t, want[i], got[i], 0.0011, "Ipe writes three decimals")
	}
}

// No input is known that makes gegl call the library, so this shows that it loads and works.
func TestGeglRunsOnOurLibrary(t *testing.T) {
	t.Parallel()
	picture := filepath.Join(t.TempDir(), "red.png")
	assertBinds(t, "SpiroCPsToBezier", library(t), oursFirst(t),
		"gegl", "-o", picture, "--", "gegl:color", "value=red", "gegl:crop", "width=4", "height=4")
	assert.FileExists(t, picture)
}
