package table

import (
	"math"
	"slices"
	"strings"
)

// metresIn gives the size of each unit of length.
var metresIn = func() map[string]float64 {
	sizes := map[string]float64{
		"nm": 1e-9, "um": 1e-6, "µm": 1e-6, "μm": 1e-6, "micron": 1e-6, "microns": 1e-6,
		"mm": 1e-3, "cm": 1e-2, "dm": 0.1, "m": 1, "km": 1e3,
		"in": 0.0254, "inch": 0.0254, "inches": 0.0254, "ft": 0.3048, "foot": 0.3048, "feet": 0.3048, "usft": 1200.0 / 3937,
		"yd": 0.9144, "yards": 0.9144, "mi": 1609.344, "miles": 1609.344,
	}
	for prefix, size := range map[string]float64{"nano": 1e-9, "micro": 1e-6, "milli": 1e-3, "centi": 1e-2, "": 1, "kilo": 1e3} {
		for _, metre := range []string{"metre", "metres", "meter", "meters"} {
			sizes[prefix+metre] = size
		}
	}
	return sizes
}()

// degreesIn gives the size of each unit of angle. Sports watches count semicircles.
var degreesIn = map[string]float64{
	"deg": 1, "degrees": 1, "rad": 180 / math.Pi, "radians": 180 / math.Pi, "semicircles": 180.0 / (1 << 31),
}

func isUnit(word string) bool {
	return metresIn[word] > 0 || degreesIn[word] > 0 || word == "px" || word == "pt" || word == "units"
}

// isUnitCell reports whether a cell could stand in a row of units, or in a rule
// under the header.
func isUnitCell(cell string) bool {
	if strings.ContainsAny(cell, "0123456789") {
		return false
	}
	w := words(cell)
	return cell != "" && strings.Trim(cell, "-=:") == "" || strings.Trim(cell, "([])") == "°" || len(w) == 1 && isUnit(w[0])
}

// unitOf returns the unit that a column's heading or the row below it gives, or "".
func (t *table) unitOf(column int) string {
	if cell := t.unitRow.cell(column); isUnitCell(cell) {
		return strings.Join(words(cell), "")
	}
	all := words(t.heading(column))
	// From the end, since "in" is no unit in "x in mm". A lone word is the column's name.
	for i := len(all) - 1; i > 0; i-- {
		if isUnit(all[i]) {
			return all[i]
		}
	}
	return ""
}

// findScales brings the coordinates to one unit: degrees and metres on the
// globe, and else the smallest that the headings give, so that a tolerance meant
// in any of them is kept.
func (t *table) findScales() {
	t.scales = [3]float64{1, 1, 1}
	var units [3]string
	for axis := range units {
		units[axis] = t.unitOf(t.columns[axis])
	}
	if t.degrees {
		for axis, size := range []float64{degreesIn[units[0]], degreesIn[units[1]], metresIn[units[2]]} {
			if size > 0 {
				t.scales[axis] = size
			}
		}
		for axis, backwards := range [][]string{{"w", "west"}, {"s", "south"}} {
			_, bracketed := cutUnit(t.heading(t.columns[axis]))
			// "(°W)" counts westwards, and "(E/W)" does not.
			if w := slices.DeleteFunc(words(bracketed), isUnit); len(w) == 1 && slices.Contains(backwards, w[0]) {
				t.scales[axis] *= -1
			}
		}
		return
	}
	smallest := ""
	for _, unit := range units {
		if metresIn[unit] > 0 && (smallest == "" || metresIn[unit] < metresIn[smallest]) {
			smallest = unit
		}
	}
	for axis, unit := range units {
		if metresIn[unit] > 0 {
			t.scales[axis] = metresIn[unit] / metresIn[smallest]
		}
	}
	if slices.Max(t.scales[:]) > 1 {
		t.note(t.headerLine, "the columns have different units, so all lengths are in %s", smallest)
	}
	if at := slices.IndexFunc(units[:], func(unit string) bool { return unit != "" && metresIn[unit] == 0 }); at >= 0 && smallest != "" {
		t.note(t.headerLine, "%s is in %s, which cannot be converted to %s, so the curve may be stretched", roleNames[at], units[at], smallest)
	}
}
