package table

import (
	"math"
	"slices"
)

// takeNumbers takes the columns of numbers for x, y and z, once it has set
// aside counts, clocks and colours.
func (t *table) takeNumbers(h header) error {
	numbers := slices.DeleteFunc(t.columnsOf(holdsNumbers), t.isTaken)
	isCounter := func(column int) bool { return h.has(column, counterWords) || isUnixTime(t.values(column)) }
	if rest := slices.DeleteFunc(slices.Clone(numbers), isCounter); len(rest) >= 2 {
		numbers = rest
	}
	numbers = t.withoutColours(numbers)
	most := 3
	if t.columns[roleType] != none {
		most = 2 // Spiro points are flat
	}
	for len(numbers) > 2 && t.counts(numbers[0], numbers[1]) {
		if len(numbers) == most && !t.isIndex(numbers[0]) {
			return t.Errorf(t.first, "%s may be x, or a count or a clock; give --columns %s to read it, or --columns %s to leave it out",
				t.describe(numbers[0]), positions(numbers), positions(numbers[1:]))
		}
		numbers = numbers[1:]
	}
	if len(numbers) < 2 || len(numbers) > most || t.headerDenies(h, numbers) {
		return t.Errorf(t.first, "it is unclear which columns hold the coordinates; name them with --columns, or add a header such as x,y")
	}
	copy(t.columns[:], numbers)
	return nil
}

// isIndex reports whether a column under a header numbers the rows: it has no
// heading of its own, or goes up in ones.
func (t *table) isIndex(column int) bool {
	if t.headings == nil {
		return false
	}
	values := t.values(column)
	return t.heading(column) == "" || areWhole(values) && median(steps(values)) == 1
}

// headerDenies reports whether the header speaks against taking the columns for x,
// y and z. Where an index comes before x, the table has lost its y.
func (t *table) headerDenies(h header, columns []int) bool {
	for axis, name := range roleNames[:roleZ] {
		headed := h.find("", []string{name}) // several, as in X1 and X2, name no axis
		misplaced := len(headed) == 1 && headed[0] != columns[axis] && slices.Contains(columns, headed[0])
		if misplaced && (len(columns) > 2 || t.isIndex(columns[0])) {
			return true
		}
	}
	return t.heading(columns[0]) == "" && t.heading(columns[1]) != ""
}

// withoutColours drops what a point cloud has after x, y and z: three columns of
// colours or of a unit normal, or four with the opacity.
func (t *table) withoutColours(columns []int) []int {
	kept := 3
	if len(columns) == 7 && t.counts(columns[0], columns[1]) {
		kept++
	}
	if len(columns) != 6 && len(columns) != 7 {
		return columns
	}
	var values []float64
	for _, column := range columns[kept:] {
		values = append(values, t.values(column)...)
	}
	within := func(low, high float64) bool {
		return !slices.ContainsFunc(values, func(v float64) bool { return v < low || v > high })
	}
	if within(-1, 1) || within(0, 255) && areWhole(values) {
		return columns[:kept]
	}
	return columns
}

// counts reports whether a column looks like a count or a clock: it steps evenly,
// or rises in whole numbers where the next column has fractions.
func (t *table) counts(column, next int) bool {
	values := t.values(column)
	if len(values) < 3 {
		return false
	}
	return stepsEvenly(values) || rises(values) && areWhole(values) && !areWhole(t.values(next))
}

// stepsEvenly tells a clock from a coordinate that rises. A clock's steps jitter
// about one size, and a few are gaps, while those of a coordinate drift.
func stepsEvenly(values []float64) bool {
	const (
		// A step is even if it is within this share of the usual one, and this share
		// of the steps must be. Both are empirical.
		jitter, leastEven = 1.0 / 3, 0.75
		rounding          = 1e-6 // of a step, which is no drift
	)
	all := steps(values)
	usual := median(all)
	var even, strays, wavers float64
	for i, step := range all {
		if math.Abs(step-usual) < jitter*math.Abs(usual) {
			even++
		}
		strays += math.Abs(step-usual) - rounding*math.Abs(usual)
		wavers += math.Abs(step - all[max(i-1, 0)])
	}
	return even >= leastEven*float64(len(all)) && wavers >= strays
}

// isUnixTime reports whether values rise from a date after 2001, in seconds or
// less. No map has such coordinates in metres or feet.
func isUnixTime(values []float64) bool { return rises(values) && values[0] >= 1e9 }

func rises(values []float64) bool {
	return len(values) > 0 && slices.IsSorted(values) && values[0] < values[len(values)-1]
}

func steps(values []float64) (all []float64) {
	for i := 1; i < len(values); i++ {
		all = append(all, values[i]-values[i-1])
	}
	return all
}

// median returns the lower of two in the middle, and 0 for no values.
func median[T int | float64](values []T) T {
	if len(values) == 0 {
		return 0
	}
	return slices.Sorted(slices.Values(values))[(len(values)-1)/2]
}
