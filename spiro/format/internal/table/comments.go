package table

import (
	"regexp"
	"slices"
	"strings"

	"github.com/gospiro/gospiro/spiro/format/internal/text"
)

// spreadsheetError matches #N/A, #DIV/0! and their kin in other languages.
var spreadsheetError = regexp.MustCompile(`^#[\p{Lu}/¡¿][\p{Lu}/0_]*[!?]?$`)

func (r row) isComment() bool {
	first := r.cells[0]
	return strings.HasPrefix(first, "//") || strings.HasPrefix(first, "#") && (len(r.cells) == 1 || !spreadsheetError.MatchString(first))
}

// uncommented returns a cell without the marks that start a comment.
func uncommented(cell string) string { return strings.TrimLeft(cell, "#%/ \t") }

// isWritten reports whether the table has the header that [Write] gives it.
func (t *table) isWritten() bool { return slices.Equal(t.headings, writtenHeader) }

// findHashNames finds the names in the first column that start as a comment does,
// and so look like points that have been commented out. They are names if all the
// points have one, as in #1, #2, #3. In a written table they are names too, unless
// the table also has them without the mark.
func (t *table) findHashNames() error {
	plain, firstLines := map[string]bool{}, map[string]int{}
	for r, err := range t.rows() {
		switch {
		case err != nil:
			return err
		case !t.hasPoint(r):
			continue
		case !r.isComment() && !t.isWritten():
			return nil
		case !r.isComment():
			plain[r.cells[0]] = true
		case firstLines[r.cells[0]] == 0:
			firstLines[r.cells[0]] = r.line
		}
	}
	t.hashNames = map[string]bool{}
	example := ""
	for name, line := range firstLines {
		if plain[uncommented(name)] {
			continue
		}
		t.hashNames[name] = true
		if example == "" || line < firstLines[example] {
			example = name
		}
	}
	if example != "" && len(plain) > 0 {
		t.note(firstLines[example], "%s is read as a name, and not as a comment", text.Quote(example))
	}
	return nil
}
