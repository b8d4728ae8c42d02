package table

import (
	"encoding/csv"
	"io"
	"iter"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/gospiro/gospiro/spiro/format/internal/text"
)

// maxRow is the most bytes in a line of a table.
const maxRow = 64 << 10

// A row is a line of a table that is not blank, with its cells trimmed and the
// empty ones at its end dropped.
type row struct {
	line   int
	cells  []string
	spaced bool // spaces delimit the cells
}

func (r row) cell(column int) string {
	if column < 0 || column >= len(r.cells) {
		return ""
	}
	return r.cells[column]
}

// spreadsheetError matches #N/A, #DIV/0! and their kin in other languages.
var spreadsheetError = regexp.MustCompile(`^#[\p{Lu}/¡¿][\p{Lu}/0_]*[!?]?$`)

func (r row) isComment() bool {
	return strings.HasPrefix(r.cells[0], "#") && (len(r.cells) == 1 || !spreadsheetError.MatchString(r.cells[0]))
}

func (r row) saysTotal() bool {
	return slices.ContainsFunc(r.cells, func(cell string) bool {
		return strings.EqualFold(cell, "total") || strings.EqualFold(cell, "totals") || strings.EqualFold(cell, "sum")
	})
}

func (r row) numbers() int {
	n := 0
	for _, cell := range r.cells {
		if isNumber(cell) {
			n++
		}
	}
	return n
}

// cutBesideCommas reports whether spaces have cut a row such as "1, 2.5, 3" or
// "1 ,2 ,3", whose pieces could pass for numbers with a decimal comma.
func (r row) cutBesideCommas() bool {
	return r.spaced && slices.ContainsFunc(r.cells, func(cell string) bool {
		bare := strings.Trim(cell, ",")
		return bare != cell && (bare == "" || isNumber(bare))
	})
}

// delimiters are in order of trust: a comma or a space may be part of a number.
const delimiters = "\t;| ,"

// rowsOf yields the rows of a table. An error is the last thing yielded.
func rowsOf(s *text.Source, delimiter rune) iter.Seq2[row, error] {
	return func(yield func(row, error) bool) {
		reader := csv.NewReader(strings.NewReader(s.Text))
		reader.Comma, reader.FieldsPerRecord = delimiter, -1
		reader.LazyQuotes = true                    // titles have stray quotes
		reader.TrimLeadingSpace = delimiter != '\t' // which also makes a run of spaces one delimiter
		for {
			start := reader.InputOffset()
			cells, err := reader.Read()
			if err == io.EOF {
				return
			}
			if err != nil {
				yield(row{}, s.Errorf(0, "%w", err))
				return
			}
			line, _ := reader.FieldPos(0)
			raw := strings.Trim(s.Text[start:reader.InputOffset()], "\n")
			if strings.Contains(raw, "\n") && (strings.Count(raw, `"`)%2 == 1 || len(raw) > maxRow) {
				yield(row{}, s.Errorf(line, "a quotation mark is never closed"))
				return
			}
			for i, cell := range cells {
				cells[i] = strings.TrimFunc(cell, isBlank)
			}
			for len(cells) > 0 && cells[len(cells)-1] == "" {
				cells = cells[:len(cells)-1]
			}
			if len(cells) > 0 && !yield(row{line, cells, delimiter == ' '}, nil) {
				return
			}
		}
	}
}

// isBlank includes the invisible characters that pasting and joining files leave.
func isBlank(r rune) bool { return unicode.IsSpace(r) || r == '\ufeff' || r == '\u200b' }

func checkSize(s *text.Source) error {
	number, rows := 0, 0
	for line := range strings.Lines(s.Text) {
		if number++; len(line) > maxRow {
			return s.Errorf(number, "the length of the line is %w of %d KiB", text.ErrLimit, maxRow>>10)
		}
		if line != "\n" {
			rows++
		}
		if rows > text.MaxPoints {
			return s.Errorf(number, "%w", text.ErrTooManyPoints)
		}
	}
	return nil
}

// sampleRows is how far down a table its delimiter and header are looked for.
const sampleRows = 200

// sampleOf returns the delimiter that finds a header or else the most points,
// and the first rows as it cuts them.
func sampleOf(s *text.Source) (best rune, sample []row) {
	bestScore := -1
	for _, delimiter := range delimiters {
		var rows []row
		score := 0
		for r, err := range rowsOf(s, delimiter) {
			if err != nil || len(rows) == sampleRows {
				break
			}
			rows = append(rows, r)
			if r.numbers() >= 2 && !r.cutBesideCommas() {
				score += 2
			}
		}
		if slices.ContainsFunc(rows, isHeader) {
			score += 3
		}
		if score > bestScore {
			best, bestScore, sample = delimiter, score, rows
		}
	}
	return best, sample
}
