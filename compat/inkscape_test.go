package compat

import (
	"encoding/xml"
	"io"
	"math"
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

// Absolute coordinates with all their digits, so that rounding hides nothing.
const inkscapePreferences = `<inkscape version="1"><group id="options">
<group id="svgoutput" numericprecision="14" pathstring_format="0"/>
</group></inkscape>`

var (
	pathElement   = regexp.MustCompile(`<path\s[^>]*inkscape:original-d=[^>]*>`)
	dataAttribute = regexp.MustCompile(`\sd="[^"]*"`)
)

// redrawnPath is SVG path data, taken apart.
type redrawnPath struct {
	commands string // one letter for each run of the same command
	xs, ys   []float64
}

func (p redrawnPath) size() float64 {
	return max(slices.Max(p.xs)-slices.Min(p.xs), slices.Max(p.ys)-slices.Min(p.ys))
}

func parseRedrawnPath(t *testing.T, data string) redrawnPath {
	var p redrawnPath
	var x, y float64
	var command string
	for _, word := range strings.Fields(data) {
		if len(word) == 1 && strings.Contains("MLHVCZ", word) {
			command = word
			p.commands += word
			continue
		}
		first, second, _ := strings.Cut(word, ",")
		number := func(text string) float64 {
			value, err := strconv.ParseFloat(text, 64)
			require.NoError(t, err, data)
			require.False(t, math.IsNaN(value) || math.IsInf(value, 0), data)
			return value
		}
		switch command {
		case "H":
			x = number(first)
		case "V":
			y = number(first)
		default:
			x, y = number(first), number(second)
		}
		p.xs, p.ys = append(p.xs, x), append(p.ys, y)
	}
	return p
}

// redraw has Inkscape run a drawing's path effects afresh. It returns their
// results by id.
func redraw(t *testing.T, env []string, program, drawing string) map[string]redrawnPath {
	source, err := os.ReadFile(drawing)
	require.NoError(t, err)
	paths := map[string]redrawnPath{}
	source = pathElement.ReplaceAllFunc(source, func(element []byte) []byte {
		id, _ := pathAttributes(t, xml.NewDecoder(strings.NewReader(string(element))))
		paths[id] = redrawnPath{}
		return dataAttribute.ReplaceAll(element, nil)
	})
	require.NotEmpty(t, paths)

	dir := t.TempDir()
	in, out := filepath.Join(dir, "in.svg"), filepath.Join(dir, "out.svg")
	require.NoError(t, os.WriteFile(in, source, 0o644))
	require.NoError(t, os.WriteFile(filepath.Join(dir, "preferences.xml"), []byte(inkscapePreferences), 0o644))
	run(t, append(env, "INKSCAPE_PROFILE_DIR="+dir), program, "--export-plain-svg", "-o", out, in)

	result, err := os.Open(out)
	require.NoError(t, err)
	defer result.Close()
	decoder := xml.NewDecoder(result)
	for id, data := pathAttributes(t, decoder); id != ""; id, data = pathAttributes(t, decoder) {
		if _, hasEffect := paths[id]; hasEffect {
			paths[id] = parseRedrawnPath(t, data)
		}
	}
	return paths
}

// pathAttributes reads on to the next path. At the end its id is empty.
func pathAttributes(t *testing.T, decoder *xml.Decoder) (id, data string) {
	for {
		token, err := decoder.Token()
		if err == io.EOF {
			return "", ""
		}
		require.NoError(t, err)
		if element, ok := token.(xml.StartElement); ok && element.Name.Local == "path" {
			var path struct {
				ID   string `xml:"id,attr"`
				Data string `xml:"d,attr"`
			}
			require.NoError(t, decoder.DecodeElement(&path, &element))
			return path.ID, path.Data
		}
	}
}

func TestInkscapeDrawsTheSameWithTheShim(t *testing.T) {
	for _, drawing := range append(corpus(t, "inkscape/*.svg"), inRepo(t, "compat", "testdata", "inkscape_tame.svg")) {
		t.Run(filepath.Base(drawing), func(t *testing.T) {
			t.Parallel()
			ours := redraw(t, nil, built(t, "spiro-inkscape"), drawing)
			own := redraw(t, nil, "inkscape", drawing)
			worst := 0.0
			for id, want := range own {
				got := ours[id]
				require.NotEmpty(t, want.xs, id)
				require.Len(t, got.xs, len(want.xs), id)
				for i := range want.xs {
					distance := math.Hypot(got.xs[i]-want.xs[i], got.ys[i]-want.ys[i])
					worst = max(worst, distance/want.size())
					assert.LessOrEqual(t, distance, 1e-6*want.size(), "%s, point %d", id, i)
				}
			}
			t.Logf("%d paths, within %.1e of their size", len(own), worst)
		})
	}
}

func TestInkscapeCallsOurSolver(t *testing.T) {
	t.Parallel()
	drawing := inRepo(t, "compat", "testdata", "inkscape_wild.svg")
	const sizeOfPoints = 100

	log := filepath.Join(t.TempDir(), "bindings")
	ours := redraw(t, []string{"LD_DEBUG=bindings", "LD_DEBUG_OUTPUT=" + log}, built(t, "spiro-inkscape"), drawing)
	assert.Less(t, ours["wild"].size(), 3.0*sizeOfPoints)
	assert.Contains(t, ours["wild"].commands, "C", "a polygon would be small too")
	own := redraw(t, nil, "inkscape", drawing)
	assert.Greater(t, own["wild"].size(), 5.0*sizeOfPoints, "Inkscape's own solver should fail here")

	logs, err := filepath.Glob(log + ".*")
	require.NoError(t, err)
	bindings := run(t, nil, "grep", append([]string{"-h", "run_spiro"}, logs...)...)
	assert.Regexp(t, `to \S*libspiro-inkscape\.so .*_ZN5Spiro9run_spiro`, bindings)
	assert.Regexp(t, `to `+regexp.QuoteMeta(library(t))+` .*run_spiro0`, bindings)
}

func TestShimKeepsAFoldedPathNearItsPoints(t *testing.T) {
	t.Parallel()
	const sizeOfPoints = 100
	ours := redraw(t, nil, built(t, "spiro-inkscape"), inRepo(t, "compat", "testdata", "inkscape_folded.svg"))["folded"]
	assert.Less(t, ours.size(), 3.0*sizeOfPoints)
	assert.Contains(t, ours.commands, "C", "a polygon would be small too")
}

func TestShimAlwaysReturnsFiniteSegments(t *testing.T) {
	assert.Equal(t, `circle: curve
closed, ending in [: curve
power stroke: curve
repeated point: curve
no convergence: curve
one point: polygon
not a number: polygon
foreign types: polygon
no points: polygon
too many points: polygon
`, run(t, nil, hostFile(t, "spiro-shim"), built(t, "libspiro-inkscape.so")))
}
