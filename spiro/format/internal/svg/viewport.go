package svg

import (
	"cmp"
	"fmt"
	"math"
	"strings"

	"github.com/gospiro/gospiro/spiro/format/internal/model"
	"github.com/gospiro/gospiro/spiro/format/internal/text"
	"github.com/gospiro/gospiro/spiro/plane"
)

// pixelsIn gives the size of each unit in user units. An em is that of the
// default font in Inkscape.
var pixelsIn = map[string]float64{
	"": 1, "px": 1, "in": 96, "cm": 96 / 2.54, "mm": 96 / 25.4, "pt": 96.0 / 72, "pc": 16, "em": 12, "ex": 6,
}

// A ruler reads the lengths of an element. Its first error sticks.
type ruler struct {
	*element
	viewport plane.Point // the width and height that percentages are of
	err      error
}

// length returns an attribute in user units, or the fallback if it is not set.
func (r *ruler) length(name string, fallback float64) float64 {
	value := strings.TrimSpace(r.get(name))
	if value == "" || value == "auto" {
		return fallback
	}
	digits := strings.TrimRight(value, "%abcdefghijklmnopqrstuvwxyz")
	unit := pixelsIn[value[len(digits):]]
	if value[len(digits):] == "%" {
		unit = r.whole(name) / 100
	}
	v, err := text.ParseNumber(strings.TrimSpace(digits))
	if err != nil || unit == 0 {
		r.err = cmp.Or(r.err, fmt.Errorf("the %s %s of a %s is not a known length", name, text.Quote(value), r.name))
	}
	return v * unit
}

// whole returns 100% of an attribute.
func (r *ruler) whole(name string) float64 {
	switch {
	case name == "width" || strings.Contains(name, "x"):
		return r.viewport.X
	case name == "height" || strings.Contains(name, "y"):
		return r.viewport.Y
	}
	return r.viewport.Length() / math.Sqrt2
}

func (r *ruler) point(x, y string) plane.Point {
	return plane.Point{X: r.length(x, 0), Y: r.length(y, 0)}
}

func (r *ruler) size(fallback plane.Point) plane.Point {
	return plane.Point{X: r.length("width", fallback.X), Y: r.length("height", fallback.Y)}
}

// viewBox returns an element's viewBox, if it has one that can be used.
func viewBox(e *element) (corner, size plane.Point, ok bool) {
	s := scanner{rest: e.get("viewBox")}
	if !s.more() {
		return corner, size, false
	}
	corner, size = s.point(), s.point()
	return corner, size, s.err == nil && size.X > 0 && size.Y > 0
}

// fitViewBox returns the map that fits an svg's or a symbol's viewBox into a
// viewport of the given size, and the size of that viewport as seen from inside.
func fitViewBox(e *element, viewport plane.Point) (model.Matrix, plane.Point) {
	corner, size, ok := viewBox(e)
	if !ok {
		return model.Identity, viewport
	}
	scale := plane.Point{X: viewport.X / size.X, Y: viewport.Y / size.Y}
	aspect := e.get("preserveAspectRatio")
	if !strings.Contains(aspect, "none") {
		even := min(scale.X, scale.Y)
		if strings.Contains(aspect, "slice") {
			even = max(scale.X, scale.Y)
		}
		scale = plane.Point{X: even, Y: even}
	}
	// The share of the spare room that goes before the content.
	before := func(axis string) float64 {
		switch {
		case strings.Contains(aspect, axis+"Min"):
			return 0
		case strings.Contains(aspect, axis+"Max"):
			return 1
		}
		return 0.5
	}
	return model.Matrix{
		scale.X, 0, 0, scale.Y,
		before("x")*(viewport.X-scale.X*size.X) - scale.X*corner.X,
		before("Y")*(viewport.Y-scale.Y*size.Y) - scale.Y*corner.Y,
	}, size
}

// enterViewport goes into an inner svg or a symbol. A use element that clones it
// may set its size.
func (s *scope) enterViewport(e, use *element) {
	own := ruler{element: e, viewport: s.viewport}
	corner, size := own.point("x", "y"), own.size(s.viewport)
	if use != nil {
		cloned := ruler{element: use, viewport: s.viewport}
		size = cloned.size(size)
		own.err = cmp.Or(own.err, cloned.err)
	}
	fit, inside := fitViewBox(e, size)
	s.apply(model.Compose(translation(corner.X, corner.Y), fit), own.err)
	s.viewport = inside
}

// pageOf returns the page that a root element describes.
func pageOf(root *element) *model.Page {
	page := &model.Page{
		Width: root.get("width"), Height: root.get("height"),
		ViewBox: root.get("viewBox"), PreserveAspectRatio: root.get("preserveAspectRatio"),
	}
	corner, size, ok := viewBox(root)
	if !ok {
		size = (&ruler{element: root}).size(plane.Point{})
	}
	if size.X > 0 && size.Y > 0 {
		if !ok {
			corner = plane.Point{}
		}
		page.Box = plane.Box{Low: corner, High: corner.Add(size)}
	}
	return page
}
