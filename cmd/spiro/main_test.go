package main

import (
	"encoding/json"
	"encoding/xml"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const (
	pebble = "testdata/pebble.sfd"
	vine   = "testdata/vine.svg"
	ramp   = "testdata/ramp.csv"
)

type result struct {
	status         int
	stdout, stderr string
}

func runWith(stdin string, args ...string) result {
	var stdout, stderr strings.Builder
	status := console{strings.NewReader(stdin), &stdout, &stderr}.run(args)
	return result{status, stdout.String(), stderr.String()}
}

// succeed returns the standard output of a run with no input.
func succeed(t testing.TB, args ...string) string {
	t.Helper()
	r := runWith("", args...)
	require.Zero(t, r.status, "%v: %s", args, r.stderr)
	return r.stdout
}

func decode[T any](t testing.TB, text string) (value T) {
	t.Helper()
	require.NoError(t, json.Unmarshal([]byte(text), &value), text)
	return value
}

func readText(t testing.TB, elem ...string) string {
	t.Helper()
	data, err := os.ReadFile(filepath.Join(elem...))
	require.NoError(t, err)
	return string(data)
}

func writeText(t testing.TB, name, text string) (path string) {
	t.Helper()
	path = filepath.Join(t.TempDir(), name)
	require.NoError(t, os.WriteFile(path, []byte(text), 0o644))
	return path
}

func corpus(t testing.TB, pattern string) []string {
	paths, err := filepath.Glob(filepath.Join("..", "..", "..", "shared", "corpus", pattern))
	require.NoError(t, err)
	if len(paths) == 0 {
		fmt.Printf("%s: no corpus (%s), so only the project's own drawings are used\n", t.Name(), pattern)
	}
	return paths
}

type element struct {
	name, text string
	attributes map[string]string
	parent     *element
}

// elements parses XML, and lists its elements with this name.
func elements(t testing.TB, text, name string) (found []*element) {
	t.Helper()
	current := &element{}
	for decoder := xml.NewDecoder(strings.NewReader(text)); ; {
		token, err := decoder.Token()
		if err == io.EOF {
			return found
		}
		require.NoError(t, err)
		switch token := token.(type) {
		case xml.StartElement:
			current = &element{name: token.Name.Local, attributes: map[string]string{}, parent: current}
			for _, a := range token.Attr {
				current.attributes[a.Name.Local] = a.Value
			}
			if current.name == name {
				found = append(found, current)
			}
		case xml.CharData:
			current.text += string(token)
		case xml.EndElement:
			current = current.parent
		}
	}
}

func texts(t testing.TB, svg, name string) (all []string) {
	for _, e := range elements(t, svg, name) {
		all = append(all, e.text)
	}
	return all
}

func TestHelpAndVersion(t *testing.T) {
	for _, args := range []string{"--help", "help fit", "convert --help", "check -h", "complete --help"} {
		assert.Contains(t, succeed(t, strings.Fields(args)...), "Examples:\n  spiro ", args)
	}
	version = "1.2.3"
	defer func() { version = "" }()
	assert.Equal(t, "spiro 1.2.3\n", succeed(t, "--version"))
	assert.Equal(t, "spiro 1.2.3\n", succeed(t, "fit", "--version"))
}

func TestFaultsOfUse(t *testing.T) {
	for args, want := range map[string]string{
		"":                                                    "a command is needed",
		"draw":                                                `"draw" is not a command`,
		"convert":                                             "convert takes one file",
		"convert a b":                                         "convert takes one file",
		"convert missing.sfd":                                 "missing.sfd: no such file",
		"convert - --frobnicate":                              "unknown flag: --frobnicate (see spiro convert --help)",
		"convert - --format png":                              "--format png is not a format that convert writes",
		"convert - -o a.png":                                  "the extension of a.png is not a format",
		"convert - --tolerance -1":                            "a number above 0 is needed",
		"convert - --tolerance NaN":                           "a number above 0 is needed",
		"convert - --decimal dot":                             "point or comma is needed",
		"convert - --open --closed":                           "exclude each other",
		"convert - --comb --plain":                            "exclude each other",
		"convert -":                                           "<stdin>: the file is empty",
		"convert " + pebble + " --glyph o,q":                  `--glyph "q" matches no Spiro contour`,
		"convert " + pebble + " --layer Mid":                  `--layer "Mid" matches no Spiro contour`,
		"convert " + pebble + " --format glif":                "a .glif holds one glyph",
		"convert " + vine + " -o no/such/a.svg":               "cannot write no/such/a.svg: no such file",
		"check":                                               "check takes one or more files",
		"fit " + ramp:                                         "fit takes --tolerance T",
		"fit missing.csv --tolerance 1":                       "missing.csv: no such file",
		"fit " + ramp + " --tolerance 1e-30":                  "out of range",
		"fit " + ramp + " --epsilon 1 -o testdata":            "testdata is a folder",
		"complete --from 0,0,0":                               "complete takes --from and --to",
		"complete --from 0,0 --to 1,1,0":                      "the ends have 2 and 3 numbers",
		"complete --from 0,0,inf --to 1,1,0":                  `--from: "inf" is not a finite number`,
		"complete --from 0,0,0 --to 1,1,0 --curve arc":        `--curve is euler or typical`,
		"complete --from 0,0,0 --to 1,1,0 --turns 1":          "need --curve typical",
		"complete --from 0,0,0 --to 1,1,90 --tolerance 1e-30": "the tolerance cannot be met",
		"complete --from 0,0,0 --to 1,1,0 --curve typical --max-degree -3": "an option is out of range",
		"complete --from 0,0,0,1,0,0 --to 1,1,1,0,0,0":                     "a tangent has no direction",
		"complete --from 0,0,0 --to 1,1,0 --samples 1":                     "--samples must be from 2",
		"complete --from 0,0,0,1,0,0 --to 1,1,1,0,1,0 --curve typical":     "typical curves are flat",
	} {
		r := runWith("", strings.Fields(args)...)
		assert.Equal(t, exitFault, r.status, args)
		assert.Contains(t, r.stderr, want, args)
		assert.Empty(t, r.stdout, args)
	}
}
