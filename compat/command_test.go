package compat

import (
	"encoding/json"
	"fmt"
	"math"
	"math/cmplx"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gospiro/gospiro/spiro/format"
)

func pebbleFont(t *testing.T) string { return inRepo(t, "cmd", "spiro", "testdata", "pebble.sfd") }

func spiroCommand(t *testing.T, args ...string) string {
	t.Helper()
	return run(t, nil, built(t, "spiro"), args...)
}

type listedContour struct {
	Name, Path string
	Closed     bool
	Points     [][2]float64
}

func listedContours(t *testing.T, text string) []listedContour {
	var list struct{ Contours []listedContour }
	require.NoError(t, json.Unmarshal([]byte(text), &list), text)
	return list.Contours
}

func throughFontForge(t *testing.T, args ...string) []listedContour {
	t.Helper()
	script := inRepo(t, "compat", "testdata", "command_fontforge.py")
	printed := run(t, nil, "/usr/bin/python3", append([]string{script}, args...)...)
	if printed == "" {
		return nil
	}
	return listedContours(t, `{"contours":`+printed+"}")
}

// coordinatePairs reads the command's path data, where each command is joined to its first number.
func coordinatePairs(t *testing.T, data string) (points [][2]float64) {
	words := strings.FieldsFunc(data, func(r rune) bool { return strings.ContainsRune(" MLQCZ", r) })
	for pair := range slices.Chunk(words, 2) {
		var p [2]float64
		_, err := fmt.Sscan(strings.Join(pair, " "), &p[0], &p[1])
		require.NoError(t, err)
		points = append(points, p)
	}
	return points
}

func requireSamePoints(t *testing.T, want, got [][2]float64, within float64, context string) {
	t.Helper()
	require.Len(t, got, len(want), context)
	for i := range want {
		require.InDeltaSlice(t, want[i][:], got[i][:], within, "%s, point %d", context, i)
	}
}

func TestPlatesRoundTripThroughFontForge(t *testing.T) {
	for _, glyph := range []string{"o", "c", "n"} {
		dir := t.TempDir()
		ours, theirs := filepath.Join(dir, "ours.plate"), filepath.Join(dir, "theirs.plate")
		spiroCommand(t, "convert", pebbleFont(t), "--glyph", glyph, "-o", ours)
		imported := throughFontForge(t, "plate", ours, theirs)

		font, err := format.ReadFile(pebbleFont(t), format.Options{})
		require.NoError(t, err)
		want := slices.DeleteFunc(font.Contours, func(c format.Contour) bool { return c.Glyph.Name != glyph })
		if !want[0].Closed {
			slices.Reverse(want) // a plate has its open contour last
		}
		require.Len(t, imported, len(want))
		for i, c := range want {
			var points [][2]float64
			for _, p := range c.Points {
				points = append(points, [2]float64{p.X, p.Y})
			}
			assert.Equal(t, listedContour{Closed: c.Closed, Points: points}, imported[i], c.Name)
		}
		assert.Equal(t, spiroCommand(t, "convert", ours, "--format", "csv"), spiroCommand(t, "convert", theirs, "--format", "csv"))
	}
}

func TestFontForgeImportsOutlines(t *testing.T) {
	for _, name := range []string{"o Fore glif", "n Fore glif", "c Back glif", "o Fore svg", "n Fore svg", "c Back svg"} {
		words := strings.Fields(name)
		convert := []string{"convert", pebbleFont(t), "--glyph", words[0], "--layer", words[1]}
		file := filepath.Join(t.TempDir(), "glyph."+words[2])
		spiroCommand(t, append(convert, "--comb", "-o", file)...)
		want, got := listedContours(t, spiroCommand(t, append(convert, "--format", "json")...)), throughFontForge(t, "outlines", file)

		require.Len(t, got, len(want), "%s: marks and combs are no outlines", name)
		for i, c := range want {
			points := coordinatePairs(t, c.Path)
			if c.Closed {
				points = points[:len(points)-1]
			}
			assert.Equal(t, c.Closed, got[i].Closed, name)
			// FontForge rounds what it imports to 1/1024.
			requireSamePoints(t, points, got[i].Points, 1e-3, name)
		}
	}
}

func TestFontsAsFontForgeSavesThem(t *testing.T) {
	want := spiroCommand(t, "convert", pebbleFont(t), "--format", "csv")
	for _, name := range []string{"saved.sfd", "saved.sfdir"} {
		saved := filepath.Join(t.TempDir(), name)
		throughFontForge(t, "save", pebbleFont(t), saved)
		assert.Equal(t, want, spiroCommand(t, "convert", saved, "--format", "csv"), name)
	}
}

func TestCheckNamesWhatTheOriginalFailsOn(t *testing.T) {
	for _, font := range append(corpus(t, "fonts/*.sfd"), pebbleFont(t)) {
		want := strings.Fields(run(t, nil, "/usr/bin/python3", inRepo(t, "compat", "testdata", "command_failures.py"), oracle(t), font))
		require.NotEmpty(t, want)

		check := command(t, nil, built(t, "spiro"), "check", font, "--format", "json")
		report, _ := check.Output()
		assert.Equal(t, 1, check.ProcessState.ExitCode())
		var got []string
		for _, c := range listedContours(t, string(report)) {
			got = append(got, c.Name)
		}
		assert.Equal(t, want, got)
		t.Logf("%s: the original fails on %d contours", filepath.Base(font), len(want))
	}
}

// wavyPath goes round an uneven ring with every kind of SVG segment. Its nodes
// are smooth, nearly smooth or cusps, whatever the segments allow.
func wavyPath(r *rand.Rand) string {
	n := 5 + r.IntN(4)
	nodes := make([]complex128, n)
	for i := range nodes {
		nodes[i] = cmplx.Rect(100+15*r.Float64(), 2*math.Pi*(float64(i)+0.3*r.Float64())/float64(n))
	}
	at := func(i int) complex128 { return nodes[(i+n)%n] }
	straight := make([]bool, n+2)
	for i := 0; i < n-1; i += 1 + r.IntN(2) {
		straight[i+1] = r.IntN(3) == 0
	}
	handle := func(i int) complex128 {
		along := (at(i+1) - at(i-1)) / 2
		if straight[i] {
			along = at(i) - at(i-1)
		} else if straight[i+1] {
			along = at(i+1) - at(i)
		}
		return along * cmplx.Rect(0.3, []float64{0, 0, 0, 0.03, 0.06, 0.066, 0.5}[r.IntN(7)])
	}
	xy := func(z complex128) string { return fmt.Sprintf(" %.5f,%.5f", real(z), imag(z)) }
	data := "M" + xy(at(0))
	edges := n - r.IntN(2)
	for i := range edges {
		switch kind := r.IntN(8); {
		case straight[i+1]:
			data += "L"
		case kind == 0:
			data += "Q" + xy(at(i)+2*handle(i))
		case kind == 1:
			data += "A 108,105 20 0 1"
		case kind == 2:
			data += "S" + xy(at(i+1)-handle(i+1))
		default:
			data += "C" + xy(at(i)+handle(i)) + xy(at(i+1)-handle(i+1))
		}
		data += xy(at(i + 1))
	}
	return data + []string{"", "Z"}[r.IntN(2)]
}

func TestCommandDrawsAsInkscapeDoes(t *testing.T) {
	const paths = 200
	r := rand.New(rand.NewPCG(6, 6))
	data := map[string]string{}
	svg := `<svg xmlns="http://www.w3.org/2000/svg" xmlns:inkscape="http://www.inkscape.org/namespaces/inkscape">`
	for i := range paths {
		id := fmt.Sprint("p", i)
		data[id] = wavyPath(r)
		svg += fmt.Sprintf(`<defs><inkscape:path-effect effect="spiro" id="e%s" is_visible="true" lpeversion="1"/></defs>
<path id="%[1]s" inkscape:path-effect="#e%[1]s" inkscape:original-d="%s"/>`, id, data[id])
	}
	drawing := filepath.Join(t.TempDir(), "rings.svg")
	require.NoError(t, os.WriteFile(drawing, []byte(svg+"</svg>"), 0o644))

	theirs := redraw(t, nil, "inkscape", drawing)
	ours := listedContours(t, spiroCommand(t, "convert", drawing, "--libspiro", "--format", "json"))
	require.Len(t, ours, paths)
	for _, c := range ours {
		var want [][2]float64
		for i, x := range theirs[c.Name].xs {
			want = append(want, [2]float64{x, theirs[c.Name].ys[i]})
		}
		got := coordinatePairs(t, c.Path)
		if c.Closed && len(got) == len(want)+1 {
			got = got[:len(want)] // Inkscape leaves a closing line to Z
		}
		requireSamePoints(t, want, got, 1e-6*theirs[c.Name].size(), data[c.Name])
	}
}
