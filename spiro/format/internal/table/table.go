package table

import (
	"errors"
	"fmt"
	"iter"
	"math"
	"slices"
	"strings"

	"github.com/gospiro/gospiro/spiro/format/internal/globe"
	"github.com/gospiro/gospiro/spiro/format/internal/text"
)

// Options are those of package format that concern tables.
type Options struct {
	Decimal   byte
	Columns   string
	Degrees   bool
	FirstLine int
}

// A table is a source whose layout has been worked out.
type table struct {
	*text.Source
	options Options
	asked   askedColumns
	notes   []*text.Error

	delimiter  rune
	titles     []row    // the sample's rows above the header, or above the points
	headings   []string // nil if there is no header
	headerLine int
	unitRow    row   // the row that gives units, if any does
	points     []row // the sample's rows that look like points
	first      int   // the line where the points start
	width      int   // the most cells that a row may have

	columns        columns
	hashNames      map[string]bool // first cells that start with # and are no comments
	commentedPoint int             // the first line of a comment that could be a point
	decimal        byte
	scales         [3]float64
	degrees        bool // x and y are longitude and latitude
	plane          globe.Plane
}

func openTable(src *text.Source, o Options) (t *table, err error) {
	t = &table{Source: src, options: o, decimal: o.Decimal, first: o.FirstLine}
	if t.asked, err = parseColumns(o.Columns); err != nil {
		return nil, src.Errorf(0, "%w", err)
	}
	if err := checkSize(src); err != nil {
		return nil, err
	}
	if err := t.findHeader(t.sample()); err != nil {
		return nil, err
	}
	if err := t.chooseColumns(); err != nil {
		return nil, err
	}
	t.noteTitles()
	t.findScales()
	if err := t.findHashNames(); err != nil {
		return nil, err
	}
	if t.decimal == 0 {
		err = t.findDecimal()
	}
	return t, err
}

func (t *table) note(line int, format string, args ...any) {
	t.notes = append(t.notes, t.Errorf(line, format, args...))
}

// finish returns the notes, once all the points have been read.
func (t *table) finish() []*text.Error {
	if t.commentedPoint > 0 {
		t.note(t.commentedPoint, "the row is commented out, so it is skipped, as are any others like it")
	}
	if t.plane.Origin != nil {
		t.notes = append(t.notes, t.plane.Note(t.Source))
	}
	return t.notes
}

// rows yields the rows from the first point on.
func (t *table) rows() iter.Seq2[row, error] { return rowsOf(t.Source, t.delimiter, t.first) }

func (t *table) hasPoint(r row) bool {
	return isCoordinate(r.cell(t.columns[roleX])) && isCoordinate(r.cell(t.columns[roleY]))
}

// isAside reports whether a row among the points is a comment, the header
// again, or a row of units.
func (t *table) isAside(r row) bool {
	if r.isComment() {
		return !t.hashNames[r.cells[0]]
	}
	x, y := r.cell(t.columns[roleX]), r.cell(t.columns[roleY])
	if x == "" && y == "" || isCoordinate(x) {
		return false
	}
	return isUnitCell(x) && isUnitCell(y) || t.headings != nil && slices.Equal(joinUnits(r.cells, t.delimiter), t.headings) || namesAxes(r.cells)
}

// each calls visit on the rows that should hold a point.
func (t *table) each(visit func(row) error) error {
	var last, beforeLast row
	for r, err := range t.rows() {
		if err != nil {
			return err
		}
		if t.isAside(r) {
			if err := t.checkAside(r); err != nil {
				return err
			}
			continue
		}
		if err := visit(r); err != nil {
			return err
		}
		last, beforeLast = r, last
	}
	if last.saysTotal() && !beforeLast.saysTotal() {
		return t.Errorf(last.line, "the last row looks like a total or a mean, and not a point; remove or rename it")
	}
	return nil
}

// checkAside makes sure that skipping a row hides nothing. Tables that have been
// joined may have their columns in another order, or in other units.
func (t *table) checkAside(r row) error {
	if r.isComment() {
		// With a space after the #, it is a comment beyond doubt.
		if t.commentedPoint == 0 && t.hasPoint(r) && len(r.cells[0]) > 1 && r.cells[0][1] != ' ' {
			t.commentedPoint = r.line
		}
		return nil
	}
	again := row{cells: joinUnits(r.cells, t.delimiter)}
	if len(again.cells) == len(t.headings)-1 && t.headings[0] == "" {
		again.cells = slices.Insert(again.cells, 0, "")
	}
	for _, column := range t.columns[:roleType] {
		cell := again.cell(column)
		if column != none && !sameText(uncommented(cell), uncommented(t.heading(column))) && cell != t.unitRow.cell(column) {
			return t.Errorf(r.line, "the headings or units change here; split the table")
		}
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
				doubt = t.Errorf(r.line, "the comma in %s may mark decimals or thousands; name the decimal mark with --decimal", text.Quote(cell))
			}
		}
		return nil
	})
	if err != nil {
		return err
	}
	undecided := points == 0 && commas == 0 && doubt != nil
	// Semicolons are used because the comma is taken.
	if undecided && t.delimiter != ';' {
		return doubt
	}
	t.decimal = '.'
	if commas > points || undecided {
		t.decimal = ','
	}
	return nil
}

// coordinates reads a row's point, in the table's one unit.
func (t *table) coordinates(r row, withZ bool) (p [3]float64, err error) {
	// Cells to spare are most often halves of numbers with a decimal comma.
	if len(r.cells) > t.width {
		return p, fmt.Errorf("the row has %d cells, and the table %d columns", len(r.cells), t.width)
	}
	last := roleY
	if withZ {
		last = roleZ
	}
	for axis := range last + 1 {
		if p[axis], err = t.coordinate(r, axis); err != nil {
			return p, err
		}
	}
	if t.degrees {
		p[0], p[1], err = t.plane.Metres(p[1], p[0])
	}
	return p, err
}

func (t *table) coordinate(r row, axis role) (v float64, err error) {
	name, cell := roleNames[axis], r.cell(t.columns[axis])
	if t.degrees && axis != roleZ {
		name = [...]string{"longitude", "latitude"}[axis]
		v, err = parseAngle(cell, r.cell(t.columns[axis]+1), [...]string{"EW", "NS"}[axis], t.decimal)
	} else {
		v, err = parseCell(cell, t.decimal)
	}
	v *= t.scales[axis]
	switch {
	case cell == "":
		return 0, errors.New(name + " is missing")
	case err != nil && isNumber(cell):
		return 0, fmt.Errorf("%s: %s does not have the table's decimal mark, %q", name, text.Quote(cell), t.decimal)
	case err != nil:
		return 0, fmt.Errorf("%s: %w", name, err)
	case math.Abs(v) > text.Largest:
		return 0, fmt.Errorf("%s: %s is too large", name, text.Quote(cell))
	}
	return v, nil
}
