package format

import (
	"io"

	"github.com/gospiro/gospiro/spiro"
	"github.com/gospiro/gospiro/spiro/format/internal/plate"
	"github.com/gospiro/gospiro/spiro/format/internal/svg"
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

// WriteInkscape writes the contours of doc as a drawing whose paths have the
// Spiro effect, so that Inkscape draws the same curves from the same points.
//
// The contours of one glyph or path, on one layer, become one path. A document
// that is a drawing keeps its page and coordinates. In any other y becomes 800 − y,
// and several glyphs are laid out in a grid.
//
// Inkscape has only the types v, c, [ and ], and the last two only at the ends of
// lines. A contour that needs more, or that libspiro cannot draw, is left out, and
// its fault is returned. A closed contour may start on another of its points, and
// one of only [ and ] gains a point in the middle of a line.
func WriteInkscape(w io.Writer, doc *Document) (faults []*Error, err error) { return svg.Write(w, doc) }

// GuardCell keeps a name as harmless text in CSV. It replaces the characters that
// steer a terminal, and puts an apostrophe before a name that a spreadsheet would
// run as a formula. [Read] takes that off again.
func GuardCell(name string) string { return table.GuardCell(name) }
