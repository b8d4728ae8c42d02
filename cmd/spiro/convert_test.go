package main

import (
	"math"
	"math/cmplx"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

type outline struct {
	Name, Layer, Path string
	Closed            bool
}

func outlines(t testing.TB, text string) []outline {
	return decode[struct{ Contours []outline }](t, text).Contours
}

func converted(t testing.TB, args ...string) []outline {
	t.Helper()
	return outlines(t, succeed(t, append([]string{"convert", "--format", "json"}, args...)...))
}

func names(all []outline) (list []string) {
	for _, o := range all {
		list = append(list, o.Name)
	}
	return list
}

var pathToken = regexp.MustCompile(`[MLHVQCZmlhvqcz]|[-+]?[\d.]+(e[-+]?\d+)?`)

// curves returns the control points of each line and Bézier in a path of one piece.
func curves(t testing.TB, data string) (all [][]complex128) {
	tokens := pathToken.FindAllString(data, -1)
	number := func() float64 {
		v, err := strconv.ParseFloat(tokens[0], 64)
		require.NoError(t, err, data)
		tokens = tokens[1:]
		return v
	}
	var pen complex128
	command := ""
	for first := true; len(tokens) > 0; first = false {
		if tokens[0][0] >= 'A' {
			command, tokens = tokens[0], tokens[1:]
		}
		kind, origin := strings.ToUpper(command), pen
		if kind == command {
			origin = 0
		}
		curve := []complex128{pen}
		switch kind {
		case "Z":
			if start := all[0][0]; cmplx.Abs(start-pen) > 1e-2 {
				all = append(all, append(curve, start))
			}
			return all
		case "H":
			curve = append(curve, complex(real(origin)+number(), imag(pen)))
		case "V":
			curve = append(curve, complex(real(pen), imag(origin)+number()))
		}
		for range map[string]int{"M": 1, "L": 1, "Q": 2, "C": 3}[kind] {
			curve = append(curve, origin+complex(number(), number()))
		}
		if pen = curve[len(curve)-1]; !first {
			all = append(all, curve)
		}
	}
	return all
}

// along returns points all along a path.
func along(t testing.TB, data string) (points []complex128) {
	for _, curve := range curves(t, data) {
		for step := range 33 {
			p := slices.Clone(curve)
			for n := len(p) - 1; n > 0; n-- {
				for i := range n {
					p[i] += (p[i+1] - p[i]) * complex(float64(step)/32, 0)
				}
			}
			points = append(points, p[0])
		}
	}
	return points
}

// circle is a table of four G4 points, which give a true circle of radius 100.
const circle = "x,y,type\n60,80,o\n-80,60,o\n-60,-80,o\n80,-60,o\n"

func TestDrawingFlags(t *testing.T) {
	table := writeText(t, "circle.csv", circle)
	draw := func(within float64, flags ...string) string {
		path := converted(t, append(flags, table)...)[0].Path
		for _, p := range along(t, path) {
			require.InDelta(t, 100, cmplx.Abs(p), within, flags)
		}
		return path
	}
	draw(160 * defaultTolerance)
	assert.Len(t, curves(t, draw(0.1, "--tolerance", "0.1")), 4)
	assert.Greater(t, len(curves(t, draw(1e-5, "--tolerance=1e-5"))), 8)
	assert.Less(t, len(curves(t, draw(3, "--tolerance", "3", "--merge"))), 4)
	assert.Len(t, curves(t, draw(0.2, "--libspiro")), 8)
	draw(1e-3, "--libspiro", "--tolerance", "1e-3")
	assert.NotContains(t, draw(0.1, "--quadratic", "--tolerance", "0.1"), "C")
	assert.NotContains(t, draw(1, "--quadratic", "--libspiro"), "C")
	extrema := curves(t, draw(0.1, "--extrema"))
	for _, want := range []complex128{100, 100i, -100, -100i} {
		assert.True(t, slices.ContainsFunc(extrema, func(c []complex128) bool { return cmplx.Abs(c[0]-want) < 1e-4 }), want)
	}
}

func TestSelection(t *testing.T) {
	for flags, want := range map[string][]string{
		"":                       {"o#0", "o#1", "c#0", "c#1", "n#0", "s#0", "tile#0", "drop#0"},
		"--glyph s,c":            {"c#0", "c#1", "s#0"},
		"--glyph o#1 --glyph t*": {"o#1", "tile#0"},
		"--layer back":           {"c#0"},
		"--glyph c --layer Fore": {"c#1"},
	} {
		assert.Equal(t, want, names(converted(t, append(strings.Fields(flags), pebble)...)), flags)
	}
	assert.Equal(t, []string{"leaf"}, names(converted(t, vine, "--glyph", "leaf", "--layer", "Ink")))

	c := converted(t, pebble, "--glyph", "c")
	assert.Equal(t, []any{"Back", false, "Fore", true}, []any{c[0].Layer, c[0].Closed, c[1].Layer, c[1].Closed})
	assert.False(t, converted(t, writeText(t, "a.csv", circle), "--open")[0].Closed)
}

func TestPointsSurviveEveryFormat(t *testing.T) {
	want := converted(t, pebble, "--layer", "Fore")
	for _, format := range []string{"plate", "csv"} {
		points := succeed(t, "convert", pebble, "--layer", "Fore", "--format", format)
		got := outlines(t, runWith(points, "convert", "-", "--format", "json").stdout)
		require.Len(t, got, len(want))
		for i := range want {
			assert.Equal(t, want[i].Closed, got[i].Closed)
			assert.Equal(t, curves(t, want[i].Path)[0][0], curves(t, got[i].Path)[0][0])
		}
		assert.Equal(t, points, runWith(points, "convert", "-", "--format", format).stdout)
	}
}

func TestInkscapeIsTurnedUprightForFonts(t *testing.T) {
	assert.Contains(t, succeed(t, "convert", vine, "--format", "plate"), "(v 20 270)")
	assert.Contains(t, succeed(t, "convert", vine, "--format", "glif"), `<point x="20" y="530" type="move"/>`)
}

func inkscapeDrawing(attributes string) string {
	return `<svg xmlns:inkscape="inkscape"><inkscape:path-effect effect="spiro" id="e"/><path inkscape:path-effect="#e" ` + attributes + `/></svg>`
}

func TestStretchedPathIsSolvedBeforeItIsStretched(t *testing.T) {
	file := writeText(t, "a.svg", inkscapeDrawing(`transform="scale(30 10)" d="M1 0Q1 1 0 1T-1 0T0-1T1 0z"`))
	for _, p := range along(t, converted(t, file, "--tolerance", "0.001")[0].Path) {
		require.InDelta(t, 1, math.Hypot(real(p)/30, imag(p)/10), 0.001/10)
	}
	assert.Contains(t, runWith("", "convert", file, "--format", "plate").stderr, "stretched or skewed")
}

// Inkscape writes eight digits, and the rounding of the nodes moves the curve too.
func TestInkscapePathsMatchTheirStoredCurves(t *testing.T) {
	for _, file := range append(corpus(t, "inkscape/*.svg"), vine) {
		ours, worst := converted(t, file, "--libspiro"), 0.0
		stored := slices.DeleteFunc(elements(t, readText(t, file), "path"), func(e *element) bool { return e.attributes["original-d"] == "" })
		require.Len(t, ours, len(stored))
		for i, path := range stored {
			require.Equal(t, path.attributes["id"], ours[i].Name)
			want, got := slices.Concat(curves(t, path.attributes["d"])...), slices.Concat(curves(t, ours[i].Path)...)
			require.Len(t, got, len(want), ours[i].Name)
			reach := 0.0
			for _, p := range want {
				reach = max(reach, math.Abs(real(p)), math.Abs(imag(p)))
			}
			lastDigit := math.Pow(10, math.Floor(math.Log10(reach))-7)
			for j := range want {
				worst = max(worst, cmplx.Abs(want[j]+translationOf(t, path)-got[j])/lastDigit)
			}
		}
		t.Logf("%s: %d paths, within %.2f of the last digit", file, len(ours), worst)
		assert.LessOrEqual(t, worst, 1.0, file)
	}
}

func translationOf(t *testing.T, e *element) (sum complex128) {
	for ; e != nil; e = e.parent {
		if transform := e.attributes["transform"]; transform != "" {
			numbers, ok := strings.CutPrefix(transform, "translate")
			require.True(t, ok, transform)
			sum += curves(t, "M0 0L"+numbers)[0][1]
		}
	}
	return sum
}

func TestCorpusFontsConvert(t *testing.T) {
	for _, font := range append(corpus(t, "fonts/*.sfd"), pebble) {
		assert.Len(t, converted(t, font), strings.Count(readText(t, font), "EndSpiro"), font)
		assert.NotEmpty(t, elements(t, succeed(t, "convert", font), "path"))
	}
}

func TestBadContourIsReportedAndTheRestConverted(t *testing.T) {
	r := runWith("name,x,y\na,0,0\na,1,one\nb,0,0\nb,1,1\n", "convert", "-", "--format", "json")
	assert.Equal(t, exitUndrawn, r.status)
	assert.Equal(t, []outline{{Name: "b", Path: "M0 0 L1 1"}}, outlines(t, r.stdout))
	assert.Contains(t, r.stderr, `<stdin>:3: a: y: "one" is not a number`)

	r = runWith("", "convert", pebble, "--libspiro", "--format", "json")
	assert.Equal(t, exitUndrawn, r.status)
	assert.Equal(t, []string{"o#0", "o#1", "c#0", "c#1", "n#0", "s#0"}, names(outlines(t, r.stdout)))
	assert.Contains(t, r.stderr, "drop#0 in Fore: point ")
	assert.Contains(t, r.stderr, "2 of 8 contours could not be converted")
}

func marksUsed(t *testing.T, svg string) map[string]int {
	used := map[string]int{}
	for _, use := range elements(t, svg, "use") {
		used[use.attributes["href"]]++
	}
	return used
}

func TestSheet(t *testing.T) {
	sheet := succeed(t, "convert", pebble, "--glyph", "c,n")
	assert.Subset(t, texts(t, sheet, "text"), []string{"c (Back)", "c", "n", "v corner"})
	// The legend has one more of each.
	assert.Equal(t, map[string]int{"#corner": 13, "#g4": 10, "#g2": 3, "#left": 2, "#right": 2, "#end": 3}, marksUsed(t, sheet))
	assert.Len(t, elements(t, succeed(t, "convert", pebble, "--glyph", "c,n", "--comb"), "path"), len(elements(t, sheet, "path"))+3)

	plain := succeed(t, "convert", pebble, "--glyph", "c,n", "--plain")
	assert.Len(t, elements(t, plain, "path"), 3)
	assert.Empty(t, marksUsed(t, plain))

	assert.Equal(t, 3, marksUsed(t, runWith("", "convert", pebble, "--libspiro").stdout)["#trouble"])
}

func FuzzConvert(f *testing.F) {
	for _, seed := range []string{
		circle, "5,5\n", "0,0\n1e-300,0\n", "1e99,0\n-1e99,5\n3,1e99\n", "(plate (a 0 0)(h 1 1)(o 300 4)(z))", readText(f, vine),
		"StartChar: a\nSpiro\n2.2e-312 0 l\n0 0 h\n0 0 l\nEndSpiro\nSpiro\nEndSpiro\nSpiro\n1 1 {\nEndSpiro\nEndChar\n",
		inkscapeDrawing(`transform="scale(0 1)" d="M1 0Q1 1 0 1T-1 0"`),
	} {
		f.Add(seed)
	}
	notFinite := regexp.MustCompile(`="[^"]*(NaN|Inf)`)
	f.Fuzz(func(t *testing.T, text string) {
		for _, args := range []string{"convert - --comb", "check - --format svg"} {
			r := runWith(text, strings.Fields(args)...)
			if r.stdout == "" {
				require.NotZero(t, r.status)
				require.NotEmpty(t, r.stderr)
				continue
			}
			require.Len(t, elements(t, r.stdout, "svg"), 1)
			require.NotRegexp(t, notFinite, r.stdout)
		}
	})
}

func TestPointsAreWrittenWithoutASolve(t *testing.T) {
	for as, status := range map[string]int{"csv": 0, "plate": 0, "json": exitUndrawn} {
		assert.Equal(t, status, runWith(fontOf("x"), "convert", "-", "--libspiro", "--format", as).status, as)
	}
}
