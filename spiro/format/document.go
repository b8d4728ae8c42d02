package format

import (
	"errors"
	"fmt"
	"strconv"

	"github.com/gospiro/gospiro/spiro"
	"github.com/gospiro/gospiro/spiro/bezier"
)

// A Kind is a file format that holds Spiro points.
type Kind uint8

// The formats that [Read] takes. The y axis points down in Inkscape drawings,
// and up in the others.
const (
	Font Kind = iota + 1
	Plate
	Inkscape
	Table
)

// A Document is the Spiro contours of one file.
type Document struct {
	Kind Kind
	// Ascent and Descent add up to the em. They are 800 and 200 unless a font
	// says otherwise.
	Ascent, Descent float64
	// Contours are in the file's order.
	Contours []Contour
	// Notes say what the reader had to assume or leave out.
	Notes []*Error
}

// Upright turns a position in the document so that y points up, as plates and
// glyphs are written. The y of an Inkscape drawing becomes 800 − y.
func (d *Document) Upright(p bezier.Point) bezier.Point {
	if d.Kind == Inkscape {
		p.Y = flipY(p.Y)
	}
	return p
}

// A Glyph is a character of a font.
type Glyph struct {
	Name    string
	Unicode rune // negative if it has none
	Width   float64
}

// A Contour is a run of Spiro points, and where it came from.
type Contour struct {
	spiro.Contour
	// Name is "a#2" for the third contour of glyph a, counted over all its
	// layers. In a drawing it is the path's id, and in a table the name given.
	Name string
	// Glyph is shared by the contours of one glyph, and nil outside fonts. The
	// guide lines of a font are layer "Grid" of a glyph named "_font".
	Glyph *Glyph
	// Layer is the name of the FontForge or Inkscape layer, if there is one.
	Layer string
	// Partial says that the glyph also has, on this layer, references or contours
	// with no Spiro points. Those are not read.
	Partial bool
	// Transform, unless nil, places the solved curve on the page. Only one that
	// stretches or skews is kept here, since it cannot be moved before the
	// solve. Any other has been applied to the points.
	Transform *Matrix
	// Err is why the contour could not be read. Its points are then incomplete.
	Err *Error

	file  string
	line  int
	lines []int32 // of each point, where each has its own
}

// Locate returns err with the place in the file that it concerns: the line of
// the point if err is a [spiro.PointError], and else that of the contour.
func (c *Contour) Locate(err error) *Error {
	line := c.line
	if at, ok := errors.AsType[*spiro.PointError](err); ok && at.Index >= 0 && at.Index < len(c.lines) {
		line = int(c.lines[at.Index])
	}
	return &Error{File: c.file, Line: line, Err: err}
}

func (c *Contour) add(p spiro.Point, line int) {
	c.Points = append(c.Points, p)
	c.lines = append(c.lines, int32(line))
}

// fail keeps the first fault, since later ones often follow from it.
func (c *Contour) fail(line int, err error) {
	if c.Err == nil {
		c.Err = &Error{File: c.file, Line: line, Err: err}
	}
}

// The marks that files put in place of a point's type.
const (
	openMark  = '{'
	endMark   = '}'
	closeMark = 'z'
)

// settleEnds turns the marks of an open contour into types, and reports whether
// there were any.
func (c *Contour) settleEnds() (open bool) {
	if len(c.Points) == 0 {
		return false
	}
	if first := &c.Points[0]; first.Type == openMark {
		first.Type, open = spiro.Corner, true
	}
	if last := &c.Points[len(c.Points)-1]; last.Type == endMark {
		last.Type, open = spiro.Corner, true
	}
	return open
}

// unnamed is the name of contours that their file does not name.
const unnamed = "contour"

func numbered(name string, n int) string { return name + "#" + strconv.Itoa(n) }

// An Error is a fault at a place in a file.
type Error struct {
	File string
	Line int // from 1, or 0 for the whole file
	Err  error
}

func (e *Error) Error() string {
	if e.Line == 0 {
		return fmt.Sprintf("%s: %v", e.File, e.Err)
	}
	return fmt.Sprintf("%s:%d: %v", e.File, e.Line, e.Err)
}

// Unwrap returns the cause.
func (e *Error) Unwrap() error { return e.Err }
