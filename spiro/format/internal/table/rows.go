package table

import (
	"encoding/csv"
	"io"
	"iter"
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
	line  int
	cells []string
	raw   string // as it is written
}

func (r row) cell(column int) string {
	if column < 0 || column >= len(r.cells) {
		return ""
	}
	return r.cells[column]
}

func (r row) saysTotal() bool {
	return slices.ContainsFunc(r.cells, func(cell string) bool {
		return slices.Contains([]string{"total", "totals", "sum", "mean", "average"}, strings.ToLower(cell))
	})
}

func (r row) numbers() int {
	n := 0
	for _, cell := range r.cells {
		if isCoordinate(cell) {
			n++
		}
	}
	return n
}

// cutBesideCommas reports whether spaces have cut a row such as "1, 2.5, 3" or
// "1 ,2 ,3", whose pieces could pass for numbers with a decimal comma.
func (r row) cutBesideCommas() bool {
	return slices.ContainsFunc(r.cells, func(cell string) bool {
		bare := strings.Trim(cell, ",")
		return bare != cell && (bare == "" || isNumber(bare))
	})
}

// delimiters are in order of trust: a comma or a space may be part of a number.
const delimiters = "\t;| ,"

// rowsOf yields the rows of a table from a line on. An error is the last thing yielded.
func rowsOf(s *text.Source, delimiter rune, firstLine int) iter.Seq2[row, error] {
	skipped, rest := 0, s.Text
	for ; skipped < firstLine-1 && rest != ""; skipped++ {
		_, rest, _ = strings.Cut(rest, "\n")
	}
	return func(yield func(row, error) bool) {
		reader := newReader(rest, delimiter)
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
			r := row{skipped + line, trimCells(cells), strings.Trim(rest[start:reader.InputOffset()], "\n")}
			if strings.Contains(r.raw, "\n") && (strings.Count(r.raw, `"`)%2 == 1 || len(r.raw) > maxRow) {
				yield(row{}, s.Errorf(r.line, "a quotation mark is never closed"))
				return
			}
			if len(r.cells) > 0 && !yield(r, nil) {
				return
			}
		}
	}
}

func newReader(lines string, delimiter rune) *csv.Reader {
	reader := csv.NewReader(strings.NewReader(lines))
	reader.Comma, reader.FieldsPerRecord = delimiter, -1
	reader.LazyQuotes = true                    // titles have stray quotes
	reader.TrimLeadingSpace = delimiter != '\t' // which also makes a run of spaces one delimiter
	return reader
}

// cutLine returns the cells of one line.
func cutLine(line string, delimiter rune) []string {
	cells, _ := newReader(line, delimiter).Read() // with lazy quotes, only an empty line fails
	return trimCells(cells)
}

func trimCells(cells []string) []string {
	for i, cell := range cells {
		cells[i] = strings.TrimFunc(cell, isBlank)
	}
	for len(cells) > 0 && cells[len(cells)-1] == "" {
		cells = cells[:len(cells)-1]
	}
	return cells
}

// isBlank includes the invisible characters that pasting and joining files leave.
func isBlank(r rune) bool { return unicode.IsSpace(r) || r == '\ufeff' || r == '\u200b' }

func checkSize(s *text.Source) error {
	number, rows := 0, 0
	for line := range strings.Lines(s.Text) {
		number++
		if len(line) > maxRow {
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

// How far down a table its delimiter, header and columns are looked for.
const (
	sampleRows  = 200
	sampleBytes = 4 * maxRow
)

// sample chooses the delimiter that finds the most points, and returns the first
// rows as it cuts them. A header counts for a little more than a point.
func (t *table) sample() (sample []row) {
	const (
		pointScore, headerScore = 2, 3
		headerLines             = 3 // a header, its units and a blank line
	)
	bestScore := -1
	for _, delimiter := range delimiters {
		var rows []row
		score, size, headed := 0, 0, false
		for r, err := range rowsOf(t.Source, delimiter, t.first-headerLines) {
			if err != nil || len(rows) == sampleRows || size > sampleBytes {
				break
			}
			rows, size = append(rows, r), size+len(r.raw)
			if r.numbers() >= 2 && !(delimiter == ' ' && r.cutBesideCommas()) {
				score += pointScore
			} else if !headed && t.namesColumns(r.cells) {
				score, headed = score+headerScore, true
			}
		}
		if score > bestScore {
			t.delimiter, bestScore, sample = delimiter, score, rows
		}
	}
	return sample
}
