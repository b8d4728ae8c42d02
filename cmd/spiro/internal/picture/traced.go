package picture

import (
	"io"
	"math"
	"slices"

	"github.com/gospiro/gospiro/spiro"
	"github.com/gospiro/gospiro/spiro/bezier"
	"github.com/gospiro/gospiro/spiro/plane"
)

const (
	sourceInk = "#b8c4d0"
	errorInk  = "#e00024"
	// errorPixels is how far from the curve an error as large as the tolerance is drawn.
	errorPixels = 5
)

var (
	sourceMark = &mark{"source", "source", `<path d="M-7 0H7" stroke="` + sourceInk + `" stroke-width="4"/>`}
	nodeMark   = &mark{"node", "source node", `<circle r="4.8" fill="none" stroke="#7d8b99" stroke-width="0.7"/>`}
	errorMark  = &mark{"error", "error, enlarged", `<path d="M-7 2Q-3-7 0 0T7-2" fill="none" stroke="` + errorInk + `" stroke-width="0.7"/>`}
)

// WriteTraced writes a sheet of shapes whose points were found for the outlines
// of their contours. It adds those outlines, the error against a tolerance, and
// a caption for each cell. A shape with no spline shows its outline in red.
func (s Sheet) WriteTraced(w io.Writer, captions []string, tolerance float64) error {
	marks := append(s.marks(), sourceMark, nodeMark, errorMark)
	c, l := s.withOutlinesAsCurves().open(w, len(marks))
	c.printf("<style>.line,.glyph{fill:none;stroke:%s;stroke-linejoin:round}</style>", ink)
	c.define(marks)
	s.background(c, l)
	for i, cell := range s.Cells {
		v := l.views[i]
		for _, shape := range cell.Shapes {
			c.source(shape, v)
			c.errors(shape, v, tolerance)
		}
		c.outlines(cell, v)
		for _, shape := range cell.Shapes {
			c.points(shape, v)
		}
		c.text(l.frames[i].Low.X+8*c.pixel, l.frames[i].Low.Y+16*c.pixel, "start", captions[i])
	}
	c.legend(marks, l.legend, l.perRow)
	return c.close()
}

// withOutlinesAsCurves returns a sheet to lay out, so that an outline that got no
// points still has room.
func (s Sheet) withOutlinesAsCurves() Sheet {
	s.Cells = slices.Clone(s.Cells)
	for i := range s.Cells {
		shapes := slices.Clone(s.Cells[i].Shapes)
		for j, shape := range shapes {
			if shape.Spline == nil && shape.Err == nil {
				shapes[j].Spline, shapes[j].Path = new(spiro.Spline), shape.Contour.Path
			}
		}
		s.Cells[i].Shapes = shapes
	}
	return s
}

func (c canvas) source(s Shape, v view) {
	if s.Err != nil {
		return
	}
	outline, colour := s.Contour.Path.Map(v.point), sourceInk
	if s.Spline == nil {
		colour = errorInk
	}
	decimals := int(math.Ceil(-math.Log10(c.pixel / 10)))
	c.printf(`<path fill="none" stroke="%s" stroke-width="%v" stroke-linejoin="round" d="%s"/>`, colour, 3*c.pixel, outline.Trim(decimals).String())
	if !outline.Closed {
		c.put(nodeMark, outline.Start, "")
	}
	for _, segment := range outline.Segments {
		c.put(nodeMark, segment.End, "")
	}
}

// errors draws the curve again, with its distance from the outline enlarged.
func (c canvas) errors(s Shape, v view, tolerance float64) {
	const spacing, maxSamples = 2, 2000 // pixels; on a shape
	if s.Spline == nil || s.Spline.Length() == 0 {
		return
	}
	pixel := c.pixel / v.scale.X
	outline := plane.NewIndex(s.Contour.Path.ByLength())
	samples := min(math.Ceil(s.Spline.Length()/(spacing*pixel)), maxSamples)
	var line []bezier.Point
	for n := 0.0; n <= samples; n++ {
		at := s.Spline.At(s.Spline.Length() * n / samples).Point
		foot := outline.Nearest(at).Point
		line = append(line, v.point(foot.AddScaled(errorPixels*pixel/tolerance, at.Sub(foot))))
	}
	c.lines(errorInk, 0.5, line)
}
