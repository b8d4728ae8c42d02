package picture

import (
	"fmt"
	"io"
	"math"
	"slices"
	"strings"

	"github.com/gospiro/gospiro/spiro"
	"github.com/gospiro/gospiro/spiro/bezier"
	"github.com/gospiro/gospiro/spiro/format"
	"github.com/gospiro/gospiro/spiro/plane"
)

// A Shape is a contour with what became of it.
type Shape struct {
	*format.Contour
	// Spline is nil if the contour has no curve. Otherwise Path draws it, with
	// the contour's Transform applied.
	Spline   *spiro.Spline
	Path     bezier.Path
	Troubles []Trouble
}

// A Trouble highlights a point of a shape.
type Trouble struct {
	Index int
	Note  string
}

func (s Shape) place(p bezier.Point) bezier.Point {
	if s.Transform == nil {
		return p
	}
	return s.Transform.Point(p)
}

func (s Shape) stretch() float64 {
	if s.Transform == nil {
		return 1
	}
	return s.Transform.Stretch()
}

// PointAt returns where the point with this index lies on the page.
func (s Shape) PointAt(i int) bezier.Point { return s.place(pt(s.Points[i].X, s.Points[i].Y)) }

// A Cell is one layer of a glyph, or a whole drawing.
type Cell struct {
	Title  string
	Shapes []Shape
	YDown  bool
	// Page, unless nil, is the page of a drawing. The cell alone is drawn on it.
	Page *format.Page
	// Ascent and Descent are zero unless the cell is a glyph. A glyph is filled,
	// and drawn at the scale of its em.
	Ascent, Descent float64
}

func (c Cell) em() float64 { return c.Ascent + c.Descent }

func (c Cell) bounds() plane.Box {
	b := plane.EmptyBox()
	for _, s := range c.Shapes {
		for i := range s.Points {
			b.Add(s.PointAt(i))
		}
		if s.Spline != nil {
			b = b.Union(s.Path.ControlBox())
		}
	}
	if b.Empty() {
		return plane.Box{}
	}
	return b
}

func (c Cell) scale(s float64) bezier.Point {
	if c.YDown {
		return pt(s, s)
	}
	return pt(s, -s)
}

// A Sheet shows cells side by side. One cell alone keeps its own coordinates,
// so that an editor can import its outlines.
type Sheet struct {
	Cells []Cell
	Plain bool // outlines only
	Comb  bool
}

// A layout says where the parts of a sheet go.
type layout struct {
	page       plane.Box
	pixel      float64
	attributes string
	frames     []plane.Box
	views      []view
	legend     bezier.Point
	perRow     int // of the legend
}

func (s Sheet) single() layout {
	const (
		tall   = 600 // pixels
		margin = 0.08
	)
	cell := s.Cells[0]
	v := view{cell.scale(1), pt(0, cell.Ascent)}
	bounds, drawn := cell.bounds(), plane.EmptyBox()
	drawn.Add(v.point(bounds.Low))
	drawn.Add(v.point(bounds.High))
	height := max(drawn.Height(), span(drawn)/2) * (1 + 2*margin)
	// FontForge scales the page's height to the em when it imports.
	if cell.em() > 0 && (drawn.Height() <= cell.em() && drawn.Width() < 4*cell.em()) {
		height = cell.em()
	}
	pixel, width := height/tall, drawn.Width()+2*margin*height
	frame := boxAt(drawn.Centre().X-width/2, drawn.Centre().Y-height/2, width, height)
	l := layout{
		page: frame, pixel: pixel, attributes: fmt.Sprintf(`height="%d"`, tall),
		frames: []plane.Box{frame}, views: []view{v}, legend: pt(frame.High.X+15*pixel, frame.Low.Y+30*pixel), perRow: 1,
	}
	if !s.Plain {
		l.page.High.X += (legendWidth + 10) * pixel
	}
	return l
}

func (s Sheet) grid(marks int) layout {
	const (
		side    = 300 // pixels
		inside  = side - 50
		caption = 10
	)
	columns := min(max(len(s.Cells), 1), 4)
	if len(s.Cells) > 24 {
		columns = 6
	}
	l := layout{pixel: 1, legend: pt(15, 16), perRow: columns * side / legendWidth}
	top := float64((marks+l.perRow-1)/l.perRow*legendLine + 10)
	l.page = boxAt(0, 0, float64(columns*side), top+float64((len(s.Cells)+columns-1)/columns*side))
	l.attributes = naturalSize(l.page)
	for i, cell := range s.Cells {
		frame := boxAt(float64(i%columns*side), top+float64(i/columns*side), side, side)
		bounds := cell.bounds()
		if cell.em() > 0 {
			// Glyphs that stay inside the em share a scale and a baseline.
			bounds.Add(pt(bounds.Low.X, cell.Ascent))
			bounds.Add(pt(bounds.Low.X, -cell.Descent))
		}
		to := pt(frame.Centre().X, frame.Centre().Y-caption)
		l.frames = append(l.frames, frame)
		l.views = append(l.views, centred(bounds.Centre(), to, cell.scale(inside/span(bounds))))
	}
	return l
}

// open lays the sheet out, and starts its file.
func (s Sheet) open(w io.Writer, marks int) (canvas, layout) {
	l := s.grid(marks)
	switch {
	case s.isOverlay():
		l = s.overlay()
		return openCanvas(w, l.pixel, l.attributes), l
	case len(s.Cells) == 1:
		l = s.single()
	}
	return newCanvas(w, l.page, l.pixel, l.attributes), l
}

// Write writes the sheet as SVG.
func (s Sheet) Write(w io.Writer) error {
	marks := s.marks()
	c, l := s.open(w, len(marks))
	// FontForge would expand a stroke that it saw, but it reads no style sheet.
	if s.Plain {
		c.printf("<style>.line{fill:none;stroke:#000}</style>")
	} else {
		c.printf("<style>.line,.glyph{fill:none;stroke:%s;stroke-linejoin:round}.glyph{fill:%s22}</style>", ink, ink)
		c.define(marks)
		c.aside(func() { s.background(c, l) })
	}
	for i, cell := range s.Cells {
		c.outlines(cell, l.views[i])
	}
	if !s.Plain {
		c.aside(func() {
			for i, cell := range s.Cells {
				for _, shape := range cell.Shapes {
					c.points(shape, l.views[i])
				}
			}
			c.legend(marks, l.legend, l.perRow)
		})
	}
	return c.close()
}

// aside holds what is no outline. Viewers draw a switch, and FontForge skips it.
func (c canvas) aside(draw func()) {
	c.printf("<switch><g>")
	draw()
	c.printf("</g></switch>")
}

// marks returns those that the sheet uses.
func (s Sheet) marks() []*mark {
	if s.Plain {
		return nil
	}
	used := map[*mark]bool{}
	for _, cell := range s.Cells {
		for _, shape := range cell.Shapes {
			for i := range shape.Points {
				used[markOf(shape.Contour.Contour, i)] = true
			}
			used[troubleMark] = used[troubleMark] || len(shape.Troubles) > 0
		}
	}
	return slices.DeleteFunc(slices.Clone(pointMarks), func(m *mark) bool { return !used[m] })
}

func (s Sheet) background(c canvas, l layout) {
	if !s.isOverlay() {
		c.rect(l.page, `fill="#fff"`)
	}
	for i, cell := range s.Cells {
		frame, v := l.frames[i], l.views[i]
		if len(s.Cells) > 1 {
			c.rect(frame, `fill="none" stroke="`+faint+`"`)
		}
		if y := v.shift.Y; cell.em() > 0 && y > frame.Low.Y && y < frame.High.Y {
			c.lines(faint, 1, []bezier.Point{pt(frame.Low.X+10*c.pixel, y), pt(frame.High.X-10*c.pixel, y)})
		}
		if cell.Title != "" {
			c.text(frame.Centre().X, frame.High.Y-10*c.pixel, "middle", shorten(cell.Title))
		}
		if s.Comb {
			c.comb(cell.Shapes, v)
		}
	}
}

// shorten cuts the middle out of a title that is wider than a cell.
func shorten(title string) string {
	const half = 20
	if r := []rune(title); len(r) > 2*half {
		return string(r[:half]) + "…" + string(r[len(r)-half:])
	}
	return title
}

func (c canvas) outlines(cell Cell, v view) {
	width := c.pixel / math.Abs(v.scale.X)
	c.printf(`<g transform="%s" stroke-width="%s">`, v.transform(), rounded(width, width/100))
	path := func(class, title, data string) {
		c.printf(`<path class="%s" d="%s"><title>%s</title></path>`, class, data, escape(title))
	}
	var filled []string // in one path, so that counters are holes
	for _, s := range cell.Shapes {
		switch {
		case s.Spline == nil:
		case s.Closed && cell.em() > 0:
			filled = append(filled, s.Path.String())
		default:
			path("line", s.Name, s.Path.String())
		}
	}
	if len(filled) > 0 {
		path("glyph", cell.Title, strings.Join(filled, " "))
	}
	c.printf("</g>")
}

func (c canvas) points(s Shape, v view) {
	at := make([]bezier.Point, len(s.Points))
	for i := range at {
		at[i] = v.point(s.PointAt(i))
		if i > 0 && s.Points[i].Type == spiro.Handle {
			c.lines(faint, 1, at[i-1:i+1])
		}
	}
	// With no curve to show, the polygon shows which points belong together.
	if s.Spline == nil && len(at) > 0 {
		polygon := at
		if s.Closed {
			polygon = append(polygon, at[0])
		}
		c.lines("#e00024", 0.7, polygon)
	}
	for i, p := range at {
		c.put(markOf(s.Contour.Contour, i), p, "")
	}
	for _, t := range s.Troubles {
		c.put(troubleMark, at[t.Index], t.Note)
	}
}
