package text

import (
	"fmt"
	"math"
	"strconv"
	"strings"
)

// Largest keeps sums and products of coordinates finite.
const Largest = 1e100

// NotNumber is the error for text that should be a number.
func NotNumber(s string) error { return fmt.Errorf("%s is not a number", Quote(s)) }

// ParseNumber reads a number with a decimal point.
func ParseNumber(s string) (float64, error) {
	v, err := strconv.ParseFloat(s, 64)
	switch {
	case math.IsNaN(v) || math.Abs(v) > Largest:
		return 0, fmt.Errorf("%s is not finite, or is too large", Quote(s))
	case err != nil || strings.ContainsAny(s, "xX_"):
		return 0, NotNumber(s)
	}
	return v, nil
}

// FormatNumber writes the shortest text that reads back as v, with no exponent.
func FormatNumber(v float64) string {
	if v == 0 {
		return "0" // also for −0
	}
	return strconv.FormatFloat(v, 'f', -1, 64)
}
