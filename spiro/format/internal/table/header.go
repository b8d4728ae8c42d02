package table

import (
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/gospiro/gospiro/spiro/format/internal/text"
)

// findHeader parts the sample into titles, a header if there is one, and points.
func (t *table) findHeader(sample []row) error {
	t.setPoints(sample)
	at := t.findNamingRow(sample)
	if at < 0 {
		return t.findFirstPoint(sample)
	}
	t.titles, t.headerLine, t.first = sample[:at], sample[at].line, max(sample[at].line+1, t.options.FirstLine)
	t.setPoints(sample)
	if at+1 < len(sample) && sample[at+1].numbers() == 0 {
		t.unitRow = sample[at+1]
	}
	if t.headings = t.headingsOf(sample[at], t.namesColumns); t.headings == nil {
		return t.useMisfit(sample[at])
	}
	t.width = len(t.headings)
	return nil
}

// setPoints keeps the rows from the first line on that look like points.
func (t *table) setPoints(sample []row) {
	t.points = slices.DeleteFunc(slices.Clone(sample), func(r row) bool {
		return r.line < t.first || r.isComment() || r.numbers() < 2
	})
	t.width = widthOf(t.points)
}

// namesColumns reports whether headings name the axes, or the columns asked for.
func (t *table) namesColumns(headings []string) bool {
	return namesAxes(headings) || t.asked.isNamedIn(headings)
}

// findNamingRow returns the index of the row that names the columns, or −1. A
// title may mention x and y too, so it is the last such row before the points.
func (t *table) findNamingRow(sample []row) int {
	at, pastPoints := -1, false
	for i, r := range sample {
		switch {
		case t.options.FirstLine > 0 && r.line >= t.options.FirstLine:
			return at
		case r.isComment():
			if !pastPoints && t.headingsOf(r, t.namesColumns) != nil {
				at = i
			}
		case r.numbers() < 2:
			if t.namesColumns(r.cells) || t.headingsOf(r, t.namesColumns) != nil {
				at = i
			}
		case at >= 0:
			return at
		case t.namesColumns(r.cells):
			at = i
		default:
			pastPoints = true
		}
	}
	return at
}

var wideGap = regexp.MustCompile(`\s{2,}`)

// headingsOf cuts a row into a heading for each column, or returns nil if no
// way of cutting it gives headings that are acceptable. A header need not be
// written as the points are: NumPy puts "# x,y" over columns parted by spaces.
func (t *table) headingsOf(r row, acceptable func([]string) bool) []string {
	own := joinUnits(r.cells, t.delimiter)
	// Only with spaces can an empty cell or a heading of two words shift the rest.
	fits := len(own) == t.width || len(t.points) == 0 || len(own) > t.width && t.delimiter != ' '
	if fits && acceptable(own) {
		return own
	}
	bare := uncommented(r.raw)
	cuts := [][]string{wideGap.Split(strings.TrimSpace(bare), -1)}
	for _, delimiter := range delimiters {
		cuts = append(cuts, joinUnits(cutLine(bare, delimiter), delimiter))
	}
	if t.hasRowNames(r) {
		cuts = append(cuts, slices.Concat([]string{""}, own))
	}
	for _, headings := range cuts {
		if len(headings) == t.width && acceptable(headings) {
			return headings
		}
	}
	return nil
}

// joinUnits puts "x" and "(mm)" together again where spaces have parted them.
func joinUnits(cells []string, delimiter rune) (joined []string) {
	for _, cell := range cells {
		if delimiter == ' ' && len(joined) > 0 && strings.IndexAny(cell, "([") == 0 {
			joined[len(joined)-1] += " " + cell
		} else {
			joined = append(joined, strings.TrimSuffix(cell, ",")) // as in "t, x, y"
		}
	}
	return joined
}

// hasRowNames reports whether the first column may hold the names of the rows,
// which R writes with no heading. Among bare commas, a cell to spare is more
// often half of a number with a decimal comma.
func (t *table) hasRowNames(header row) bool {
	if header.isComment() || t.delimiter == ',' && !strings.HasPrefix(header.raw, `"`) {
		return false
	}
	for i, r := range t.points {
		if isCoordinate(r.cells[0]) && r.cells[0] != strconv.Itoa(i+1) && !strings.HasPrefix(r.raw, `"`) {
			return false
		}
	}
	return true
}

// useMisfit deals with a header that has more or fewer headings than the points
// have cells.
func (t *table) useMisfit(r row) error {
	headings := joinUnits(r.cells, t.delimiter)
	if t.asked != nil && !t.asked.isNamedIn(headings) {
		return nil // the columns are given by number
	}
	found := newHeader(headings).axes(axisPairs)
	startsWithAxes := found.x != nil && max(found.x[0], found.y[0]) == 1
	if len(headings) > t.width && !startsWithAxes {
		return t.Errorf(r.line, "the header has %d words and the rows %d cells, so it is unclear which is which; give the numbers of x and y with --columns",
			len(headings), t.width)
	}
	t.headings, t.width = headings, len(headings) // a row with cells to spare is refused later
	return nil
}

// findFirstPoint finds where the points start if no row names the axes, and
// takes a row of words just above them for a header.
func (t *table) findFirstPoint(sample []row) error {
	numbers := t.columnsOf(holdsNumbers)
	if len(numbers) < 2 {
		return t.Errorf(0, "no points were found: a table needs a row of x and y for each")
	}
	start := slices.IndexFunc(sample, func(r row) bool {
		return r.line >= t.first && (t.options.FirstLine > 0 || t.isPoint(r, numbers))
	})
	if start < 0 {
		start = slices.IndexFunc(sample, func(r row) bool { return r.line == t.points[0].line })
	}
	if first := sample[start]; t.options.FirstLine == 0 && len(t.points) > 1 && t.mayBeHeader(first) {
		if first.cells[0] != "" {
			return t.Errorf(first.line, "%s may be a point or a header; give --first-line %d for a point, or --first-line %d for a header",
				text.Quote(first.raw), first.line, first.line+1)
		}
		start++
	}
	t.titles, t.first = sample[:start], sample[start].line
	t.setPoints(sample)
	t.findUnknownHeader(numbers)
	return nil
}

// isPoint reports whether a row has the shape of a point, even a broken one. A
// title such as "NACA 2412" has a word where the first number belongs.
func (t *table) isPoint(r row, numbers []int) bool {
	found := 0
	for _, column := range numbers {
		if isCoordinate(r.cell(column)) {
			found++
		}
	}
	switch {
	case r.isComment() || found == 0 || isWord(r.cell(numbers[0])):
		return false
	case len(r.cells) == t.width:
		return true
	}
	return found >= 2
}

// mayBeHeader reports whether the first row of numbers may say something of the
// rows below, and is not plainly the first of them.
func (t *table) mayBeHeader(r row) bool {
	return (numbersColumns(r.cells) || t.countsRows(r)) && (r.cells[0] == "" || !t.startsCurve())
}

// startsCurve reports whether the first point is where the next two lead back to,
// within half of their step.
func (t *table) startsCurve() bool {
	var miss, step float64
	for _, column := range t.columnsOf(holdsNumbers) {
		v := t.values(column)
		if len(v) < 3 {
			return false
		}
		miss, step = math.Hypot(miss, v[0]-2*v[1]+v[2]), math.Hypot(step, v[2]-v[1])
	}
	return miss < step/2
}

// numbersColumns reports whether cells are 0, 1 and so on, as pandas heads the
// columns of an array. It leaves the cell over its index empty.
func numbersColumns(cells []string) bool {
	if cells[0] == "" {
		cells = cells[1:]
	}
	for i, cell := range cells {
		if cell != strconv.Itoa(i) {
			return false
		}
	}
	return len(cells) >= 2
}

// countsRows reports whether a row of whole numbers adds up to the number of
// points below it, which have fractions. Some airfoil files start so.
func (t *table) countsRows(r row) bool {
	sum := 0.0
	for _, cell := range r.cells {
		v, err := parseCell(cell, '.')
		if err != nil || v < 1 || v != math.Trunc(v) {
			return false
		}
		sum += v
	}
	return sum == float64(len(t.points)-1) && !areWhole(t.values(0))
}

// findUnknownHeader takes the last title for a header if it has a heading, and
// no number, over each column of numbers. A row of units may come between.
func (t *table) findUnknownHeader(numbers []int) {
	last := len(t.titles) - 1
	if last > 0 && isUnitCell(t.titles[last].cell(numbers[len(numbers)-1])) {
		t.unitRow = t.titles[last]
		last--
	}
	if last < 0 {
		return
	}
	r := t.titles[last]
	t.headings = t.headingsOf(r, func(headings []string) bool {
		return numbersColumns(headings) || !slices.ContainsFunc(headings, isNumber)
	})
	if t.headings != nil {
		t.titles, t.headerLine, t.width = t.titles[:last], r.line, len(t.headings)
	}
}

// noteTitles owns up to a skipped row that has a number in the place of a coordinate.
func (t *table) noteTitles() {
	for _, r := range t.titles {
		x, y := isNumber(r.cell(t.columns[roleX])), isNumber(r.cell(t.columns[roleY]))
		if t.options.FirstLine == 0 && !r.isComment() && (x && y || (x || y) && len(r.cells) == t.width && t.headings == nil) {
			t.note(r.line, "%s is taken for a title, and the points start on line %d", text.Quote(r.raw), t.first)
			return
		}
	}
}
