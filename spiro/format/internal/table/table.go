// Package table reads tables of points as people and programs save them, and
// writes tables of Spiro points.
package table

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/gospiro/gospiro/spiro/format/internal/text"
)

// A table is a source whose layout has been worked out.
type table struct {
	*text.Source
	delimiter rune
	decimal   byte
	columns   columns
	width     int // the most cells that a row may have
	first     int // the line where the data starts
	notes     []*text.Error
}

func openTable(src *text.Source, decimal byte) (*table, error) {
	if err := checkSize(src); err != nil {
		return nil, err
	}
	t := &table{Source: src, decimal: decimal}
	var sample []row
	t.delimiter, sample = sampleOf(src)
	var err error
	if at := slices.IndexFunc(sample, isHeader); at >= 0 {
		err = t.useHeader(sample[at:])
	} else {
		err = t.guessLayout(sample)
	}
	if err == nil && t.decimal == 0 {
		err = t.findDecimal()
	}
	return t, err
}

func (t *table) useHeader(rows []row) error {
	// A title may mention x and y too: the header is the last such row before the data.
	header := rows[0]
	for _, r := range rows {
		if isHeader(r) {
			header = r
		} else if r.numbers() >= 2 {
			break
		}
	}
	var twice string
	if t.columns, twice = headerColumns(header); twice != "" {
		return t.Errorf(header.line, "two columns are headed %s", text.Quote(twice))
	}
	t.width, t.first = len(header.cells), header.line+1
	return nil
}

func (t *table) guessLayout(rows []row) error {
	rows = slices.DeleteFunc(rows, row.isComment)
	start := slices.IndexFunc(rows, func(r row) bool { return r.numbers() >= 2 })
	if start < 0 {
		return t.Errorf(0, "no points were found: a table needs a row of x and y for each")
	}
	var ok bool
	if t.columns, t.width, ok = guessColumns(rows[start:]); !ok {
		return t.Errorf(rows[start].line, "it is unclear which columns hold the coordinates; add a header such as x,y")
	}
	// A row above with a coordinate in its place is a broken point, and no title.
	for start > 0 && len(rows[start-1].cells) == t.width &&
		(isNumber(rows[start-1].cell(t.columns[roleX])) || isNumber(rows[start-1].cell(t.columns[roleY]))) {
		start--
	}
	t.first = rows[start].line
	if start > 0 && len(rows[start-1].cells) >= t.width {
		above := rows[start-1]
		t.notes = append(t.notes, t.Errorf(above.line, "no columns are headed x and y, so %s and %s are taken for them",
			text.Quote(above.cell(t.columns[roleX])), text.Quote(above.cell(t.columns[roleY]))))
	}
	return nil
}

// each calls visit on the rows that should hold a point.
func (t *table) each(visit func(row) error) error {
	var last, beforeLast row
	for r, err := range rowsOf(t.Source, t.delimiter) {
		if err != nil {
			return err
		}
		if r.line < t.first {
			continue
		}
		x, y := r.cell(t.columns[roleX]), r.cell(t.columns[roleY])
		if !isNumber(x) && (r.isComment() || isHeader(r) || isUnit(x) && isUnit(y)) {
			continue
		}
		if err := visit(r); err != nil {
			return err
		}
		last, beforeLast = r, last
	}
	if last.saysTotal() && !beforeLast.saysTotal() {
		return t.Errorf(last.line, "the last row looks like a total and not a point; remove or rename it")
	}
	return nil
}

// findDecimal looks for numbers that only one decimal mark explains.
func (t *table) findDecimal() error {
	var points, commas int
	var doubt *text.Error // a number such as 1,234
	err := t.each(func(r row) error {
		for _, column := range t.columns[:roleType] {
			cell := r.cell(column)
			if !strings.ContainsAny(cell, ".,") {
				continue
			}
			_, notPoint := parseCell(cell, '.')
			_, notComma := parseCell(cell, ',')
			switch {
			case notPoint == nil && notComma != nil:
				points++
			case notPoint != nil && notComma == nil:
				commas++
			case notPoint == nil && doubt == nil && strings.Contains(cell, ","):
				doubt = t.Errorf(r.line, "the comma in %s may mark decimals or thousands; name the decimal mark", text.Quote(cell))
			}
		}
		return nil
	})
	t.decimal = '.'
	switch {
	case err != nil:
		return err
	case commas > points:
		t.decimal = ','
	case points > 0 || doubt == nil:
	case t.delimiter == ';': // which is used because the comma is taken
		t.decimal = ','
	default:
		return doubt
	}
	return nil
}

func (t *table) coordinates(r row, withZ bool) (p [3]float64, err error) {
	dimensions := 2
	if withZ {
		dimensions = 3
	}
	// Cells to spare are most often halves of numbers with a decimal comma.
	if len(r.cells) > t.width {
		return p, fmt.Errorf("the row has %d cells, and the table %d columns", len(r.cells), t.width)
	}
	for axis := range dimensions {
		name, cell := headings[axis][0], r.cell(t.columns[axis])
		if cell == "" {
			return p, errors.New(name + " is missing")
		}
		if p[axis], err = parseCell(cell, t.decimal); err != nil && isNumber(cell) {
			return p, fmt.Errorf("%s: %s does not have the table's decimal mark, %q", name, text.Quote(cell), t.decimal)
		} else if err != nil {
			return p, fmt.Errorf("%s: %w", name, err)
		}
	}
	return p, nil
}
