package compat

import (
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// textsUnder returns the files below a folder whose names match, by path.
func textsUnder(t *testing.T, folder, pattern string) map[string]string {
	texts := map[string]string{}
	require.NoError(t, filepath.WalkDir(inRepo(t, folder), func(path string, _ fs.DirEntry, err error) error {
		if match, _ := filepath.Match(pattern, filepath.Base(path)); err != nil || !match {
			return err
		}
		text, err := os.ReadFile(path)
		texts[path] = string(text)
		return err
	}))
	require.NotEmpty(t, texts)
	return texts
}

func manual(t *testing.T) map[string]string {
	pages := textsUnder(t, "docs", "*.md")
	pages[inRepo(t, "README.md")] = textsUnder(t, "README.md", "*")[inRepo(t, "README.md")]
	return pages
}

// Other tests compile and run the examples that the manual quotes.
func TestManualQuotesTheExamples(t *testing.T) {
	t.Parallel()
	squeeze := func(code string) string { return strings.Join(strings.Fields(code), " ") }
	for language, sources := range map[string]map[string]string{
		"c":  textsUnder(t, "tests/c/examples", "*.c"),
		"go": textsUnder(t, "spiro", "*example_test.go"),
	} {
		examples, quotes := "", 0
		for _, source := range sources {
			examples += squeeze(source)
		}
		for page, text := range manual(t) {
			for _, block := range regexp.MustCompile("(?s)```"+language+"\n(.*?)```").FindAllStringSubmatch(text, -1) {
				assert.True(t, strings.Contains(examples, squeeze(block[1])), "%s has code that is in no example:\n%s", page, block[1])
				quotes++
			}
		}
		assert.Positive(t, quotes, language)
	}
}

func TestManualLinksLeadToFiles(t *testing.T) {
	t.Parallel()
	for page, text := range manual(t) {
		for _, link := range regexp.MustCompile(`\]\(([\w.-]*[./][\w./-]+)(#[\w-]+)?\)`).FindAllStringSubmatch(text, -1) {
			_, err := os.Stat(filepath.Join(filepath.Dir(page), link[1]))
			assert.NoError(t, err, page)
		}
	}
}
