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
	if len(rows) == 0 {
		return 0
	}
	widths := make([]int, len(rows))
	for i, r := range rows {
		widths[i] = len(r.cells)
	}
	slices.Sort(widths)
	return widths[(len(rows)-1)/2]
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

// counts reports whether a column looks like a count or a clock: it rises
// evenly, or from a Unix time, or in whole numbers where the next column has fractions.
func (t *table) counts(column, next int) bool {
	// The share of a step by which a clock may be off, for its jitter and its
	// rounding. It is empirical.
	const jitter = 0.2
	const unixTime = 1e9 // seconds, in 2001; no map has such coordinates in metres or feet
	values := t.values(column)
	n := len(values)
	if n < 3 || !slices.IsSorted(values) || values[0] == values[n-1] {
		return false
	}
	step := (values[n-1] - values[0]) / float64(n-1)
	for i := range n - 1 {
		if math.Abs(values[i+1]-values[i]-step) > jitter*step {
			return values[0] >= unixTime || areWhole(values) && !areWhole(t.values(next))
		}
	}
	return true
}

// areColours reports whether columns hold only whole numbers from 0 to 255.
func (t *table) areColours(columns []int) bool {
	var values []float64
	for _, column := range columns {
		values = append(values, t.values(column)...)
	}
	return len(values) > 0 && areWhole(values) && slices.Min(values) >= 0 && slices.Max(values) <= 255
}
