package table

import (
	"slices"
	"strings"
	"unicode"

	"github.com/gospiro/gospiro/spiro/format/internal/model"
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

// headings lists the words for each role. Where a table has several, the
// earliest here wins.
var headings = [roles][]string{
	roleX:    {"x", "easting", "east"},
	roleY:    {"y", "northing", "north"},
	roleZ:    {"z", "elevation", "ele", "elev", "altitude", "alt", "height"},
	roleType: {"type", "ty", "kind"},
	roleName: {"contour", "name", "path", "curve", "glyph", "shape", "stroke", "track"},
}

var units = []string{"m", "mm", "cm", "km", "um", "µm", "in", "ft", "px", "pt", "units"}

// fillers are the words of a heading such as "Point type" or "pos_x" that say nothing.
var fillers = []string{"pos", "position", "coord", "coordinate", "point", "spiro", "node", "value", "id", "name"}

func words(cell string) []string {
	return strings.FieldsFunc(strings.ToLower(cell), func(r rune) bool { return !unicode.IsLetter(r) })
}

// heading returns the word that matters in a header's cell: x for "Pos X (mm)".
func heading(cell string) string {
	if at := strings.IndexAny(cell, "(["); at > 0 {
		cell = cell[:at]
	}
	all := words(cell)
	if len(all) > 1 {
		all = slices.DeleteFunc(all, func(w string) bool { return slices.Contains(units, w) || slices.Contains(fillers, w) })
	}
	return strings.Join(all, " ")
}

// columns holds the index of the column with each role, or −1.
type columns [roles]int

func noColumns() columns { return columns{-1, -1, -1, -1, -1} }

// headerColumns also returns a heading that stands twice, if there is one.
func headerColumns(header row) (c columns, twice string) {
	cells := header.cells
	if header.spaced {
		// In "# x (mm) y (mm)" only two of the words head a column.
		cells = slices.DeleteFunc(slices.Clone(cells), func(cell string) bool { return strings.IndexAny(cell, "([") == 0 || cell == "#" })
	}
	found := make([]string, len(cells))
	for i, cell := range cells {
		found[i] = heading(cell)
	}
	c = noColumns()
	for role, names := range headings {
		for _, name := range names {
			if at := slices.Index(found, name); at >= 0 {
				if c[role] = at; slices.Contains(found[at+1:], name) {
					twice = name
				}
				break
			}
		}
	}
	return c, twice
}

func isHeader(r row) bool {
	c, _ := headerColumns(r)
	return c[roleX] >= 0 && c[roleY] >= 0
}

func isUnit(cell string) bool {
	w := words(cell)
	return cell == "-" || len(w) == 1 && slices.Contains(units, w[0]) && !strings.ContainsAny(cell, "0123456789")
}

// guessColumns finds the roles in a table with no header from what most rows
// hold. It fails if there are numbers to spare, or too few.
func guessColumns(rows []row) (c columns, width int, ok bool) {
	var numeric, types, labels []int
	for column := 0; ; column++ {
		var reach, filled, numbers, letters int
		for _, r := range rows {
			if column < len(r.cells) {
				reach++
			}
			cell := r.cell(column)
			if cell == "" {
				continue
			}
			filled++
			// Contours named a, b, c are more common than anchors alone.
			if t, err := model.ParseType(cell); err == nil && t != 'a' {
				letters++
			} else if isNumber(cell) {
				numbers++
			}
		}
		switch {
		case 2*reach <= len(rows):
			c, ok = assignColumns(numeric, types, labels)
			return c, column, ok
		case filled == 0:
		case 2*numbers >= filled:
			numeric = append(numeric, column)
		case 2*letters > filled:
			types = append(types, column)
		default:
			labels = append(labels, column)
		}
	}
}

func assignColumns(numeric, types, labels []int) (c columns, ok bool) {
	c = noColumns()
	copy(c[:roleType], numeric)
	if n := len(types); n > 0 {
		c[roleType], labels = types[n-1], append(labels, types[:n-1]...)
	}
	if len(labels) > 0 {
		c[roleName] = labels[0]
	}
	// Spiro points are flat, so a third number beside a type could be anything.
	return c, len(numeric) == 2 || len(numeric) == 3 && len(types) == 0
}
