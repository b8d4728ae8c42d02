// Package environment parses the SPIRO_ variables, with which a user steers the
// C library inside a program that knows only libspiro. The library and spiro
// doctor share it. It is no part of the Go API.
package environment

import (
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/gospiro/gospiro/spiro/bezier"
)

const (
	toleranceName = "SPIRO_TOLERANCE"
	drawName      = "SPIRO_DRAW"
)

// choices lists the values of the variables that the C front and the kernels read.
var choices = map[string][]string{
	"SPIRO_ROBUST":        {"0", "1"},
	"SPIRO_DEFER_SIGNALS": {"0", "1"},
	"GOSPIRO_KERNEL":      {"go", "avx2", "avx512"},
}

// Names are the variables that the library reads. An empty one counts as unset.
var Names = append(slices.Sorted(maps.Keys(choices)), toleranceName, drawName)

// Drawing returns the options that SPIRO_TOLERANCE and SPIRO_DRAW ask for, less
// any bad value. Without a good tolerance ok is false, and libspiro's way stands.
func Drawing(getenv func(string) string) (o bezier.Options, ok bool) {
	tolerance, err := parseTolerance(getenv(toleranceName))
	if err != nil {
		return bezier.Options{}, false
	}
	o, _ = parseDraw(getenv(drawName))
	o.Tolerance = tolerance
	return o, true
}

// Check returns an error for each value that the library ignores.
func Check(getenv func(string) string) (faults []error) {
	ignored := func(name string, why error) {
		if value := getenv(name); value != "" && why != nil {
			faults = append(faults, fmt.Errorf("%s=%q is ignored: %w", name, value, why))
		}
	}
	for _, name := range Names {
		if values := choices[name]; values != nil && !slices.Contains(values, getenv(name)) {
			ignored(name, fmt.Errorf("it must be %s", strings.Join(values, " or ")))
		}
	}
	_, toleranceErr := parseTolerance(getenv(toleranceName))
	ignored(toleranceName, toleranceErr)
	_, drawErr := parseDraw(getenv(drawName))
	if drawErr == nil && toleranceErr != nil {
		drawErr = fmt.Errorf("it needs a %s", toleranceName)
	}
	ignored(drawName, drawErr)
	return faults
}

// parseTolerance wants a decimal point, whatever the host's locale is.
func parseTolerance(text string) (float64, error) {
	tolerance, err := strconv.ParseFloat(strings.TrimSpace(text), 64)
	if err != nil || !(tolerance > 0) || math.IsInf(tolerance, 0) {
		return 0, errors.New("it must be a number above 0, such as 0.5")
	}
	return tolerance, nil
}

// parseDraw reads a list of options. One unknown word spoils the list.
func parseDraw(text string) (bezier.Options, error) {
	var o bezier.Options
	for word := range strings.FieldsFuncSeq(text, func(r rune) bool { return r == ',' || unicode.IsSpace(r) }) {
		switch word {
		case "merge":
			o.Merge, o.FreeStart = true, true
		case "extrema":
			o.Extrema = true
		default:
			return bezier.Options{}, fmt.Errorf("%q is neither merge nor extrema", word)
		}
	}
	return o, nil
}
