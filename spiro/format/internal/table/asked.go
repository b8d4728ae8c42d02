package table

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/gospiro/gospiro/spiro/format/internal/text"
)

// An askedColumn is one item of the Columns option.
type askedColumn struct {
	role    role // or roles, where its content is to tell
	heading string
	number  int // from 1, or 0 for one given by its heading
}

// askedColumns is the Columns option, and nil if that is empty.
type askedColumns []askedColumn

// parseColumns reads a list such as "2,3" or "east,north,name=Track".
func parseColumns(list string) (asked askedColumns, err error) {
	var given [roles + 1]bool
	for _, item := range cutLine(list, ',') {
		c := askedColumn{role: roles, heading: item}
		if key, value, found := strings.Cut(item, "="); found {
			if at := slices.Index(roleNames[:], strings.ToLower(strings.TrimSpace(key))); at >= 0 {
				c.role, c.heading = role(at), strings.TrimSpace(value)
			}
		}
		if c.role == roles && !(given[roleX] && given[roleY]) {
			c.role = role(slices.Index(given[:], false))
		}
		if c.role != roles && given[c.role] {
			return nil, fmt.Errorf("--columns gives %s twice", roleNames[c.role])
		}
		if c.number, err = strconv.Atoi(c.heading); err == nil && c.number < 1 || c.heading == "" {
			return nil, errors.New("--columns takes headings, or numbers that count from 1")
		}
		asked, given[c.role] = append(asked, c), true
	}
	if list != "" && !(given[roleX] && given[roleY]) {
		return nil, errors.New("--columns needs a column for x and one for y, such as 2,3")
	}
	return asked, nil
}

// find returns the columns that have c's heading: whole, or else without their unit.
func (c askedColumn) find(headings []string) []int {
	var whole, bare []int
	for column, heading := range headings {
		heading = uncommented(heading)
		name, _ := cutUnit(heading)
		if sameText(heading, c.heading) {
			whole = append(whole, column)
		} else if sameText(name, c.heading) {
			bare = append(bare, column)
		}
	}
	if whole != nil {
		return whole
	}
	return bare
}

func sameText(a, b string) bool { return strings.EqualFold(norm.NFC.String(a), norm.NFC.String(b)) }

// isNamedIn reports whether a column is asked for by one of these headings.
func (a askedColumns) isNamedIn(headings []string) bool {
	return len(headings) > 1 && slices.ContainsFunc(a, func(c askedColumn) bool { return c.number == 0 && c.find(headings) != nil })
}

// takeAsked gives their roles to the columns asked for. One after x and y with
// no role given is z if it holds numbers, the type if types, and else the name.
func (t *table) takeAsked() error {
	for _, c := range t.asked {
		column, err := t.locate(c)
		if err != nil {
			return t.Errorf(t.headerLine, "--columns %w", err)
		}
		if c.role == roles {
			c.role = [...]role{holdsNothing: roleZ, holdsNumbers: roleZ, holdsTypes: roleType, holdsText: roleName}[contentOf(t.points, column)]
		}
		if t.isTaken(column) {
			return t.Errorf(t.headerLine, "--columns gives %s twice", t.describe(column))
		}
		if t.columns[c.role] != none {
			return t.Errorf(t.headerLine, "--columns gives two columns for %s", roleNames[c.role])
		}
		t.columns[c.role] = column
	}
	return nil
}

func (t *table) locate(c askedColumn) (column int, err error) {
	found := c.find(t.headings)
	switch {
	case c.number > t.width:
		return 0, fmt.Errorf("asks for column %d, and the table has %d", c.number, t.width)
	case c.number > 0:
		return c.number - 1, nil
	case t.headings == nil:
		return 0, fmt.Errorf("asks for %s, and no header has that; give the column's number", text.Quote(c.heading))
	case found == nil:
		return 0, fmt.Errorf("asks for %s, and the headings are %.200q", text.Quote(c.heading), strings.Join(t.headings, ","))
	case len(found) > 1:
		return 0, fmt.Errorf("asks for %s, which heads columns %s; give a number", text.Quote(c.heading), positions(found))
	}
	return found[0], nil
}
