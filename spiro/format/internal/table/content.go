package table

import (
	"math"
	"slices"

	"github.com/gospiro/gospiro/spiro"
	"github.com/gospiro/gospiro/spiro/format/internal/model"
)

// A content is what most cells of a column hold.
type content int

const (
	holdsNothing content = iota
	holdsNumbers
	holdsTypes
	holdsText
)

// widthOf returns the number of columns that most rows reach.
func widthOf(rows []row) int {
	widths := make([]int, len(rows))
	for i, r := range rows {
		widths[i] = len(r.cells)
	}
	return median(widths)
}

func contentOf(rows []row, column int) content {
	var filled, numbers, types int
	for _, r := range rows {
		cell := r.cell(column)
		if cell == "" {
			continue
		}
		filled++
		// Contours named a, b, c are more common than anchors alone.
		if t, err := model.ParseType(cell); err == nil && t != spiro.Anchor {
			types++
		} else if isCoordinate(cell) {
			numbers++
		}
	}
	switch {
	case filled == 0:
		return holdsNothing
	case 2*numbers >= filled:
		return holdsNumbers
	case 2*types > filled:
		return holdsTypes
	}
	return holdsText
}

// columnsOf returns the columns of the sample that hold a content.
func (t *table) columnsOf(c content) (columns []int) {
	for column := range t.width {
		if contentOf(t.points, column) == c {
			columns = append(columns, column)
		}
	}
	return columns
}

// values returns the numbers in a column of the sample. The table's decimal
// mark is not yet known, so it takes the one that reads more of them.
func (t *table) values(column int) (best []float64) {
	marks := []byte{'.', ','}
	if t.delimiter == ';' {
		slices.Reverse(marks)
	}
	for _, mark := range marks {
		var values []float64
		for _, r := range t.points {
			if v, err := parseCell(r.cell(column), mark); err == nil {
				values = append(values, v)
			}
		}
		if len(values) > len(best) {
			best = values
		}
	}
	return best
}

func areWhole(values []float64) bool {
	return !slices.ContainsFunc(values, func(v float64) bool { return v != math.Trunc(v) })
}
