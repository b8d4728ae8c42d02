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
	headedAsDegrees := t.findDegrees(h)
	if guessed && t.degrees && !headedAsDegrees {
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

// positions writes columns as the option that asks for them.
func positions(columns []int) string {
	written := make([]string, len(columns))
	for i, column := range columns {
		written[i] = strconv.Itoa(column + 1)
	}
	return strings.Join(written, ",")
}

// findDegrees decides whether x and y are longitude and latitude, and reports
// whether their headings say so. They may do that in either order, unless their
// unit is a length: "lat (m)" is lateral.
func (t *table) findDegrees(h header) (headed bool) {
	x, y := t.columns[roleX], t.columns[roleY]
	pair := degreePair
	if t.options.Degrees {
		pair = askedDegreePair
	}
	if h.has(y, pair.x) && h.has(x, pair.y) {
		x, y = y, x
	}
	headed = h.has(x, pair.x) && h.has(y, pair.y) && metresIn[t.unitOf(x)] == 0
	if headed {
		t.columns[roleX], t.columns[roleY] = x, y
	}
	t.degrees = headed || t.options.Degrees
	return headed
}

// checkLongitudeFirst refuses degrees that no headings tell apart, since they come
// in either order, unless the first are too large to be latitudes.
func (t *table) checkLongitudeFirst() error {
	if slices.ContainsFunc(t.values(t.columns[roleX]), func(v float64) bool { return math.Abs(v) > 90 }) {
		return nil
	}
	taken := slices.DeleteFunc(slices.Clone(t.columns[:roleType]), func(column int) bool { return column == none })
	swapped := slices.Clone(taken)
	swapped[0], swapped[1] = taken[1], taken[0]
	return t.Errorf(t.first, "no heading says which column is the latitude; give --columns %s if it comes first, or else --columns %s",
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
