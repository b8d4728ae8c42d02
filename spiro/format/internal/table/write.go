package table

import (
	"cmp"
	"encoding/csv"
	"io"
	"strings"
	"unicode"

	"github.com/gospiro/gospiro/spiro/format/internal/model"
	"github.com/gospiro/gospiro/spiro/format/internal/text"
)

var writtenHeader = []string{"contour", "x", "y", "type"}

// Write writes the points of contours as CSV. An open contour runs from { to }.
// If names alone would not part the contours, a row of type z follows each.
func Write(w io.Writer, contours []model.Contour) error {
	out := csv.NewWriter(w)
	out.Write(writtenHeader)
	endRows := !namesPart(contours)
	for _, c := range contours {
		name := GuardCell(c.Name)
		if endRows {
			name = cmp.Or(name, model.Unnamed)
		}
		for i, p := range c.Points {
			kind := model.WrittenType(p.Type)
			if !c.Closed && i == 0 {
				kind = model.OpenMark
			} else if !c.Closed && i == len(c.Points)-1 {
				kind = model.EndMark
			}
			out.Write([]string{name, text.FormatNumber(p.X), text.FormatNumber(p.Y), string(rune(kind))})
		}
		if endRows && len(c.Points) > 0 {
			out.Write([]string{name, "", "", string(model.CloseMark)})
		}
	}
	out.Flush()
	return out.Error()
}

// namesPart reports whether a reader can tell where each contour starts: by a
// new name, by its {, or by the } before it.
func namesPart(contours []model.Contour) bool {
	previous, filling := "", false
	for _, c := range contours {
		if len(c.Points) == 0 {
			continue
		}
		name := cmp.Or(nameKey(strings.TrimFunc(GuardCell(c.Name), isBlank)), previous)
		if filling && c.Closed && name == previous {
			return false
		}
		previous, filling = name, c.Closed || len(c.Points) == 1
	}
	return true
}

// GuardCell keeps a name as harmless text in CSV. It replaces the characters that
// steer a terminal, and puts an apostrophe before a name that a spreadsheet would
// run as a formula. [Read] takes that off again.
func GuardCell(name string) string {
	return guardFormula(strings.Map(func(r rune) rune {
		if unicode.IsControl(r) && r != '\n' && r != '\t' || unicode.Is(unicode.Bidi_Control, r) {
			return unicode.ReplacementChar
		}
		return r
	}, name))
}

func guardFormula(name string) string {
	if bare := strings.TrimLeft(name, "'"); bare != "" && strings.IndexByte("=+-@\t\r", bare[0]) >= 0 {
		return "'" + name
	}
	return name
}

func unguardCell(cell string) string {
	if name := strings.TrimPrefix(cell, "'"); guardFormula(name) == cell {
		return name
	}
	return cell
}
