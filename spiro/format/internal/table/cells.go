package table

import (
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/width"

	"github.com/gospiro/gospiro/spiro/format/internal/text"
)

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
			return 0, text.NotNumber(cell)
		}
		s = strings.ReplaceAll(strings.ReplaceAll(s, " ", ""), separators[:1], "")
	}
	if decimal == ',' {
		s = strings.Replace(s, ",", ".", 1)
	}
	return text.ParseNumber(s)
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

func isCoordinate(cell string) bool { return isNumber(cell) || isAngle(cell) }

// isWord reports whether a cell starts with a letter, and is no name for a
// number that is missing.
func isWord(cell string) bool {
	first, _ := utf8.DecodeRuneInString(cell)
	missing := []string{"nan", "inf", "na", "n/a", "null", "none"}
	return unicode.IsLetter(first) && !isAngle(cell) && !slices.Contains(missing, strings.ToLower(cell))
}
