package format

import (
	"io"

	"github.com/gospiro/gospiro/spiro"
	"github.com/gospiro/gospiro/spiro/format/internal/plate"
	"github.com/gospiro/gospiro/spiro/format/internal/table"
)

// WritePlate writes contours whose y axis points up.
//
// A plate holds one open contour, after the closed ones. Each further open
// contour gets a plate of its own in the same file: [Read] takes them all, and
// FontForge the first.
func WritePlate(w io.Writer, contours []spiro.Contour) error { return plate.Write(w, contours) }

// WriteTable writes the points of contours as CSV, with the columns contour, x,
// y and type. An open contour runs from { to }. If names alone would not part
// the contours, a row of type z follows each.
func WriteTable(w io.Writer, contours []Contour) error { return table.Write(w, contours) }

// GuardCell keeps a name as harmless text in CSV. It replaces the characters that
// steer a terminal, and puts an apostrophe before a name that a spreadsheet would
// run as a formula. [Read] takes that off again.
func GuardCell(name string) string { return table.GuardCell(name) }
