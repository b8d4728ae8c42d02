package model

import (
	"errors"
	"strconv"

	"github.com/gospiro/gospiro/spiro"
	"github.com/gospiro/gospiro/spiro/bezier"
	"github.com/gospiro/gospiro/spiro/format/internal/text"
)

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
	// OuterLayers are the Inkscape layers that Layer lies in, from the outermost.
	OuterLayers []string
	// Partial says that the glyph also has, on this layer, references or contours
	// with no Spiro points. Those are not read.
	Partial bool
	// Cloned says that a hidden contour is a definition that clones do show.
	Cloned bool
	// Transform, unless nil, places the solved curve on the page. Only one that
	// stretches or skews is kept here, since it cannot be moved before the
	// solve. Any other has been applied to the points.
	Transform *Matrix
	// Path is the Bézier outline that the file stores, placed on the page. It is
	// set if outlines were asked for, and Points may then be empty.
	Path bezier.Path
	// Err is why the contour could not be read. Its points are then incomplete.
	Err *text.Error

	file  string
	line  int
	lines []int32 // of each point, where each has its own
}

// Locate returns err with the place in the file that it concerns: the line of
// the point if err is a [spiro.PointError], and else that of the contour.
func (c *Contour) Locate(err error) *text.Error {
	line := c.line
	if at, ok := errors.AsType[*spiro.PointError](err); ok && at.Index >= 0 && at.Index < len(c.lines) {
		line = int(c.lines[at.Index])
	}
	return &text.Error{File: c.file, Line: line, Err: err}
}

// NewContour returns an empty contour that starts at a line of src. It and the
// other helpers of the readers are functions, since methods would be public API.
func NewContour(src *text.Source, line int) Contour { return Contour{file: src.Name, line: line} }

// Line returns the line on which c starts, or 0 for the zero Contour.
func Line(c *Contour) int { return c.line }

// AddPoint appends a point, and records the line that it stands on.
func AddPoint(c *Contour, p spiro.Point, line int) {
	c.Points = append(c.Points, p)
	c.lines = append(c.lines, int32(line))
}

// Fail marks c as unreadable. It keeps the first fault, since later ones often follow from it.
func Fail(c *Contour, line int, err error) {
	if c.Err == nil {
		c.Err = &text.Error{File: c.file, Line: line, Err: err}
	}
}

// The marks that files put in place of a point's type.
const (
	OpenMark  = '{'
	EndMark   = '}'
	CloseMark = 'z'
)

// SettleEnds turns the marks of an open contour into types, and reports whether
// there were any.
func SettleEnds(c *Contour) (open bool) {
	if len(c.Points) == 0 {
		return false
	}
	if first := &c.Points[0]; first.Type == OpenMark {
		first.Type, open = spiro.Corner, true
	}
	if last := &c.Points[len(c.Points)-1]; last.Type == EndMark {
		last.Type, open = spiro.Corner, true
	}
	return open
}

// Unnamed is the name of contours that their file does not name.
const Unnamed = "contour"

// Numbered returns the name of the nth contour of a glyph or a path.
func Numbered(name string, n int) string { return name + "#" + strconv.Itoa(n) }
