package format

import (
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/width"

	"github.com/gospiro/gospiro/spiro"
)

// largest keeps sums and products of coordinates finite.
const largest = 1e100

func notNumber(s string) error { return fmt.Errorf("%s is not a number", quote(s)) }

// parseNumber reads a number with a decimal point.
func parseNumber(s string) (float64, error) {
	v, err := strconv.ParseFloat(s, 64)
	switch {
	case math.IsNaN(v) || math.Abs(v) > largest:
		return 0, fmt.Errorf("%s is not finite, or is too large", quote(s))
	case err != nil || strings.ContainsAny(s, "xX_"):
		return 0, notNumber(s)
	}
	return v, nil
}

// parsePoint reads a point of a font or a plate. These never group digits, so a
// comma can only be a decimal mark.
func parsePoint(x, y, letter string) (p spiro.Point, err error) {
	if p.X, err = parseNumber(strings.Replace(x, ",", ".", 1)); err != nil {
		return p, err
	}
	if p.Y, err = parseNumber(strings.Replace(y, ",", ".", 1)); err != nil {
		return p, err
	}
	if len(letter) != 1 {
		return p, fmt.Errorf("%s is not a type of point", quote(letter))
	}
	p.Type = spiro.Type(letter[0])
	return p, nil
}

// formatNumber writes the shortest text that reads back as v, with no exponent.
func formatNumber(v float64) string {
	if v == 0 {
		return "0" // also for −0
	}
	return strconv.FormatFloat(v, 'f', -1, 64)
}

var (
	// Spreadsheets write a true minus sign, and group digits with spaces or apostrophes.
	typography = strings.NewReplacer("−", "-", "–", "-", "\u00a0", " ", "\u202f", " ", "\u2009", " ", "'", " ", "’", " ")

	groupedForPoint = regexp.MustCompile(`^[-+]?[1-9]\d{0,2}([, ]\d{3})+(\.\d*)?$`)
	groupedForComma = regexp.MustCompile(`^[-+]?[1-9]\d{0,2}([. ]\d{3})+(,\d*)?$`)
)

// parseCell reads a number from a table whose decimal mark is given.
func parseCell(cell string, decimal byte) (float64, error) {
	s := cell
	if strings.ContainsFunc(s, func(r rune) bool { return r == '\'' || r > '~' }) {
		s = strings.TrimSpace(typography.Replace(width.Narrow.String(s)))
	}
	grouped, separators := groupedForPoint, ", "
	if decimal == ',' {
		grouped, separators = groupedForComma, ". "
	}
	if strings.ContainsAny(s, separators) {
		if !grouped.MatchString(s) {
			return 0, notNumber(cell)
		}
		s = strings.ReplaceAll(strings.ReplaceAll(s, " ", ""), separators[:1], "")
	}
	if decimal == ',' {
		s = strings.Replace(s, ",", ".", 1)
	}
	return parseNumber(s)
}

// isNumber reports whether a cell is a number with either decimal mark.
func isNumber(cell string) bool {
	if !strings.ContainsFunc(cell, unicode.IsDigit) {
		return false
	}
	if _, err := parseCell(cell, '.'); err == nil {
		return true
	}
	_, err := parseCell(cell, ',')
	return err == nil
}
