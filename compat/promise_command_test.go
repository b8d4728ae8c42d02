//go:build promise

package compat

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// flagsIn lists the flags in a command's help. One that takes a value ends in =.
func flagsIn(help string) (flags []string) {
	for _, match := range regexp.MustCompile(`(?m)^ {2}(?:(-\w),| {3}) (--[\w-]+)( \S)?`).FindAllStringSubmatch(help, -1) {
		for _, name := range strings.Fields(match[1] + " " + match[2]) {
			if match[3] != "" {
				name += "="
			}
			flags = append(flags, name)
		}
	}
	return flags
}

func checkFlags(t *testing.T, release, today tree) {
	for _, name := range []string{"convert", "check", "complete", "fit"} {
		promised := flagsIn(run(t, nil, release.command(), name, "--help"))
		require.Contains(t, promised, "--format=")
		assert.Empty(t, lost(promised, flagsIn(run(t, nil, today.command(), name, "--help"))), "%s lost these flags", name)
	}
}

func TestPromiseFindsLostFlags(t *testing.T) {
	promised := flagsIn("  -o, --output FILE   write\n      --merge         fewer\n      --comb          teeth\n")
	kept := flagsIn("      --output FILE   write\n      --merge N       fewer, unlike\n                      --comb\n")
	assert.Equal(t, []string{"-o=", "--merge", "--comb"}, lost(promised, kept))
}

// keysIn lists the path and the type of every value in a JSON text.
func keysIn(t *testing.T, text string) (keys []string) {
	var walk func(path string, value any)
	walk = func(path string, value any) {
		keys = append(keys, fmt.Sprintf("%s %T", path, value))
		switch value := value.(type) {
		case map[string]any:
			for key, member := range value {
				walk(path+"."+key, member)
			}
		case []any:
			for _, element := range value {
				walk(path+"[]", element)
			}
		}
	}
	var document any
	require.NoError(t, json.Unmarshal([]byte(text), &document), text)
	walk("", document)
	return keys
}

func TestPromiseFindsLostKeys(t *testing.T) {
	promised := keysIn(t, `{"a": [{"name": "o", "line": 1, "closed": true}]}`)
	kept := keysIn(t, `{"a": [{"name": "c", "line": "1", "more": 2}], "closed": true}`)
	assert.ElementsMatch(t, []string{".a[].line float64", ".a[].closed bool"}, lost(promised, kept))
}

// releasedCommands reach every output of the release. They read its cmd/spiro/testdata, and flat.csv.
var releasedCommands = map[string]string{
	"convert pebble.sfd --glyph o --layer Fore":          "json csv svg glif plate",
	"convert vine.svg --tolerance 0.1 --merge --extrema": "json csv svg plate",
	"check pebble.sfd":                                     "json csv svg text",
	"complete --from 0,0,60 --to 100,0,-30":                "json csv svg",
	"complete --from 0,0,0 --to 50,50,120 --curve typical": "json csv svg",
	"complete --from 0,0,0,1,0,0 --to 4,3,2,0,1,1":         "json csv svg",
	"fit ramp.csv --tolerance 0.5":                         "json csv svg",
	"fit flat.csv --epsilon 0.1":                           "json csv svg",
}

// checkOutputs compares exit statuses, JSON keys and CSV columns.
func checkOutputs(t *testing.T, release, today tree) {
	inputs := t.TempDir()
	require.NoError(t, os.CopyFS(inputs, os.DirFS(filepath.Join(release.source, "cmd", "spiro", "testdata"))))
	require.NoError(t, os.WriteFile(filepath.Join(inputs, "flat.csv"), []byte("0,0\n1,1\n2,4\n3,9\n4,16\n5,25\n"), 0o666))
	for line, formats := range releasedCommands {
		for format := range strings.FieldsSeq(formats) {
			line := line + " --format " + format
			outcome := func(tr tree) (status int, output string) {
				cmd := command(t, nil, tr.command(), strings.Fields(line)...)
				cmd.Dir = inputs
				stdout, err := cmd.Output()
				require.NotEmpty(t, stdout, "%s: %v", cmd, err)
				return cmd.ProcessState.ExitCode(), string(stdout)
			}
			wantStatus, want := outcome(release)
			status, got := outcome(today)
			assert.Equal(t, wantStatus, status, line)
			switch format {
			case "json":
				assert.Empty(t, lost(keysIn(t, want), keysIn(t, got)), "%s lost these keys", line)
			case "csv":
				columns, _, _ := strings.Cut(want, "\n")
				assert.Regexp(t, "^"+columns+"[,\n]", got, line)
			}
		}
	}
}

// checkStoredFiles has the release write a table and a file of several plates.
// Today's command must find the same contours in them as the release does.
func checkStoredFiles(t *testing.T, release, today tree) {
	for _, name := range []string{"stored.csv", "stored.plate"} {
		stored := filepath.Join(t.TempDir(), name)
		run(t, nil, release.command(), "convert", inRepo(t, "compat", "testdata", "promise", "contours.csv"), "-o", stored)
		read := func(tr tree) string {
			var document struct {
				Contours []struct {
					Name, Path string
					Closed     bool
				}
			}
			// libspiro's Béziers are fixed, so they differ only if the points do.
			output := run(t, nil, tr.command(), "convert", stored, "--libspiro", "--format", "json")
			require.NoError(t, json.Unmarshal([]byte(output), &document))
			require.Len(t, document.Contours, 5)
			return fmt.Sprintf("%+v", document)
		}
		assertSameText(t, read(release), read(today), name)
	}
}

// assertSameText allows the numbers in two texts to differ by a solver's rounding.
func assertSameText(t *testing.T, want, got, subject string) {
	t.Helper()
	number := regexp.MustCompile(`-?\d+(\.\d+)?(e[-+]?\d+)?`)
	numbers := func(text string) (values []float64) {
		for _, word := range number.FindAllString(text, -1) {
			value, _ := strconv.ParseFloat(word, 64)
			values = append(values, value)
		}
		return values
	}
	require.Equal(t, number.ReplaceAllString(want, "0"), number.ReplaceAllString(got, "0"), subject)
	assert.InDeltaSlice(t, numbers(want), numbers(got), 1e-6, subject)
}
