package table

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/gospiro/gospiro/spiro/format/internal/text"
)

// A role is what a column of a table holds.
type role int

const (
	roleX role = iota
	roleY
	roleZ
	roleType
	roleName
	roles
)

var roleNames = [roles]string{"x", "y", "z", "type", "name"}

// columns holds the index of the column with each role, or none.
type columns [roles]int

const none = -1

// chooseColumns gives the columns their roles. The coordinates are the columns
// asked for, or else those headed as axes, or else the columns of numbers.
func (t *table) chooseColumns() error {
	t.columns = columns{none, none, none, none, none}
	h := newHeader(t.headings)
	pairs := axisPairs
	if t.options.Degrees {
		pairs = slices.Concat([]axisPair{askedDegreePair}, pairs)
	}
	found := h.axes(pairs)
	var err error
	switch {
	case t.asked != nil:
		err = t.takeAsked()
	case found.x != nil:
		err = t.takeHeaded([][]int{roleX: found.x, roleY: found.y, roleZ: h.z(found)})
	}
	if err == nil {
		err = t.takeHeaded([][]int{roleType: h.find("", typeWords), roleName: h.find("", nameWords)})
	}
	if err != nil {
		return err
	}
	t.takeByContent(roleType, holdsTypes)
	if found.x == nil {
		t.takeByContent(roleName, holdsText, holdsTypes)
	}
	guessed := t.columns[roleX] == none
	if guessed {
		if err := t.takeNumbers(h); err != nil {
			return err
		}
	}
	t.findDegrees(h)
	if guessed && t.degrees && t.headings == nil {
		if err := t.checkLongitudeFirst(); err != nil {
			return err
		}
	}
	t.noteColumns(guessed)
	return nil
}

func (t *table) isTaken(column int) bool { return slices.Contains(t.columns[:], column) }

// takeHeaded gives each role that is still open the column that is headed for it.
func (t *table) takeHeaded(headed [][]int) error {
	for role, columns := range headed {
		switch {
		case len(columns) == 0 || t.columns[role] != none || t.isTaken(columns[0]):
			continue
		case len(columns) > 1:
			return t.Errorf(t.headerLine, "two columns are headed as %s: %s and %s; give --columns, in which they are %s",
				roleNames[role], t.describe(columns[0]), t.describe(columns[1]), positions(columns[:2]))
		}
		t.columns[role] = columns[0]
	}
	return nil
}

// takeByContent gives an open role to a free column with one of the contents.
// Names come before types in a row, so the type is looked for from the right.
func (t *table) takeByContent(r role, contents ...content) {
	for _, c := range contents {
		free := slices.DeleteFunc(t.columnsOf(c), t.isTaken)
		if r == roleType {
			slices.Reverse(free)
		}
		if t.columns[r] == none && len(free) > 0 {
			t.columns[r] = free[0]
		}
	}
}

// takeNumbers takes the columns of numbers for x, y and z, once it has set
// aside counts, clocks and colours.
func (t *table) takeNumbers(h header) error {
	numbers := slices.DeleteFunc(t.columnsOf(holdsNumbers), t.isTaken)
	isCounter := func(column int) bool { return h.has(column, counterWords) && len(h.keywords[column]) == 1 }
	if rest := slices.DeleteFunc(slices.Clone(numbers), isCounter); len(rest) >= 2 {
		numbers = rest
	}
	if len(numbers) == 6 && t.areColours(numbers[3:]) {
		numbers = numbers[:3]
	}
	most := 3
	if t.columns[roleType] != none {
		most = 2 // Spiro points are flat
	}
	for len(numbers) > 2 && t.counts(numbers[0], numbers[1]) {
		if len(numbers) == most && t.headings == nil {
			return t.Errorf(t.first, "column %d may be x, or a count or a clock; give --columns %s to read it, or --columns %s to leave it out",
				numbers[0]+1, positions(numbers), positions(numbers[1:]))
		}
		numbers = numbers[1:]
	}
	if len(numbers) < 2 || len(numbers) > most || t.headerDenies(h, numbers) {
		return t.Errorf(t.first, "it is unclear which columns hold the coordinates; name them with --columns, or add a header such as x,y")
	}
	copy(t.columns[:], numbers)
	return nil
}

// headerDenies reports whether a heading speaks against taking the columns for x,
// y and z: it names another axis, or is empty as over an index. That is what is
// left of a table that has lost a column.
func (t *table) headerDenies(h header, columns []int) bool {
	for taken, column := range columns {
		for axis, name := range roleNames[:roleZ] {
			if axis != taken && slices.Contains(h.find("", []string{name}), column) {
				return true
			}
		}
	}
	return t.headings != nil && t.heading(columns[0]) == "" && t.heading(columns[1]) != ""
}

// positions writes columns as the option that asks for them.
func positions(columns []int) string {
	written := make([]string, len(columns))
	for i, column := range columns {
		written[i] = strconv.Itoa(column + 1)
	}
	return strings.Join(written, ",")
}

// findDegrees decides whether x and y are longitude and latitude. Headings say
// so in either order, unless their unit is a length: "lat (m)" is lateral.
func (t *table) findDegrees(h header) {
	x, y := t.columns[roleX], t.columns[roleY]
	t.degrees = t.options.Degrees
	pair := degreePair
	if t.degrees {
		pair = askedDegreePair
	}
	switch {
	case metresIn[t.unitOf(x)] > 0:
		return
	case h.has(x, pair.x) && h.has(y, pair.y):
		t.degrees = true
	case h.has(y, pair.x) && h.has(x, pair.y):
		t.degrees, t.columns[roleX], t.columns[roleY] = true, y, x
	}
}

// checkLongitudeFirst refuses degrees with no header, which come in either order,
// unless the first are too large to be latitudes.
func (t *table) checkLongitudeFirst() error {
	if slices.ContainsFunc(t.values(t.columns[roleX]), func(v float64) bool { return math.Abs(v) > 90 }) {
		return nil
	}
	taken := slices.DeleteFunc(slices.Clone(t.columns[:roleType]), func(column int) bool { return column == none })
	swapped := slices.Clone(taken)
	swapped[0], swapped[1] = taken[1], taken[0]
	return t.Errorf(t.first, "no header says which column is the latitude; give --columns %s if it comes first, or else --columns %s",
		positions(swapped), positions(taken))
}

// noteColumns says which columns were taken, unless there was no other choice.
func (t *table) noteColumns(guessed bool) {
	const mostListed = 8
	var left []string
	for _, column := range slices.DeleteFunc(t.columnsOf(holdsNumbers), t.isTaken) {
		left = append(left, t.describe(column))
	}
	plainPair := t.headings == nil && t.columns[roleZ] == none && !t.degrees
	if t.asked != nil || len(left) == 0 && (!guessed || plainPair) {
		return
	}
	names := roleNames
	if t.degrees {
		names[roleX], names[roleY] = "longitude", "latitude"
	}
	var taken []string
	for role, column := range t.columns[:roleType] {
		if column != none {
			taken = append(taken, names[role]+" is "+t.describe(column))
		}
	}
	message := strings.Join(taken, ", ")
	if len(left) > mostListed {
		left = append(left[:mostListed], "…")
	}
	if len(left) > 0 {
		message += "; left out: " + strings.Join(left, ", ")
	}
	t.note(t.headerLine, "%s; --columns chooses others", message)
}

func (t *table) heading(column int) string { return row{cells: t.headings}.cell(column) }

// describe names a column in a message.
func (t *table) describe(column int) string {
	if heading := t.heading(column); heading != "" && !isNumber(heading) {
		return text.Quote(heading)
	}
	return fmt.Sprint("column ", column+1)
}
