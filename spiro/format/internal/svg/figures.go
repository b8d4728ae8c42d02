package svg

import (
	"cmp"
	"errors"
	"math"
	"slices"
	"strings"

	"github.com/gospiro/gospiro/spiro"
	"github.com/gospiro/gospiro/spiro/bezier"
	"github.com/gospiro/gospiro/spiro/format/internal/model"
	"github.com/gospiro/gospiro/spiro/format/internal/text"
	"github.com/gospiro/gospiro/spiro/plane"
)

// figures are what is read of a shape: its subpaths, as Spiro contours or as
// outlines, or the fault that spoils them all.
type figures struct {
	contours []spiro.Contour
	outlines []bezier.Path
	err      error
	// toShape takes the coordinates of the contours to the shape's own.
	toShape model.Matrix
	points  int
}

// figuresOf returns the figures of a shape. Its error is for the whole file.
func (r *reader) figuresOf(e *element, viewport plane.Point) (f *figures, err error) {
	if e.name == "path" || e.get("points") != "" || !r.outlines {
		viewport = plane.Point{} // only a length in percent depends on it
	}
	key := figureKey{e, viewport}
	if known := r.figures[key]; known != nil {
		return known, nil
	}
	f = &figures{toShape: model.Identity}
	if r.outlines {
		f.readOutlines(e, viewport, text.MaxPoints-r.points)
	} else if err := r.readSpiro(f, e); err != nil {
		return nil, err
	}
	if errors.Is(f.err, text.ErrLimit) {
		return nil, r.src.Errorf(e.line, "%w", f.err)
	}
	r.figures[key] = f
	return f, nil
}

type figureKey struct {
	shape    *element
	viewport plane.Point
}

func (f *figures) readOutlines(e *element, viewport plane.Point, limit int) {
	data, err := pathData(e, viewport)
	if data == "" && e.get("inkscape:original-d") != "" {
		err = errors.New("the result of the path's effects is not stored; save the drawing in Inkscape")
	}
	if err != nil {
		f.err = err
		return
	}
	var subpaths []subpath
	subpaths, f.err = parsePath(data, limit)
	for _, s := range subpaths {
		path := s.outline()
		f.outlines, f.points = append(f.outlines, path), f.points+len(path.Segments)
	}
}

// readSpiro leaves f empty if the shape does not have the Spiro effect.
func (r *reader) readSpiro(f *figures, e *element) error {
	effects, toEffect, err := r.effectsOn(e)
	first := slices.Index(effects, "spiro")
	if err != nil || first < 0 {
		return err
	}
	if e.name != "path" {
		r.note(e.line, "%s is a %s and is left out; turn it into a path first", describe(e), e.name)
		return nil
	}
	if others := slices.Delete(effects, first, first+1); len(others) > 0 {
		r.note(e.line, "only Spiro is applied to %s, and not %s", describe(e), text.Quote(strings.Join(others, ", ")))
	}
	var subpaths []subpath
	subpaths, f.err = parsePath(cmp.Or(e.get("inkscape:original-d"), e.get("d")), text.MaxPoints-r.points)
	// A group's effect sees its paths as they lie in the group. That changes the
	// curve only if they are stretched or skewed there.
	fromEffect, invertible := invert(toEffect)
	moved := invertible && !model.KeepsShape(toEffect)
	if moved {
		f.toShape = fromEffect
	}
	for _, s := range subpaths {
		if moved {
			s.transform(toEffect)
		}
		c := s.contour()
		f.contours, f.points = append(f.contours, c), f.points+len(c.Points)
	}
	return nil
}

// effectsOn lists the effects on a shape that are switched on, in the order in
// which they apply, and gives the map from the shape's coordinates to those in
// which the first Spiro effect works. The groups that count are those round the
// shape in the file, and not those round a clone of it.
func (r *reader) effectsOn(shape *element) (names []string, toEffect model.Matrix, err error) {
	toEffect, count := model.Identity, 0
	for e := shape; e != nil; e = e.parent {
		for ids := e.get("inkscape:path-effect"); ids != ""; {
			var id string
			id, ids, _ = strings.Cut(ids, ";")
			count++
			if count > maxEffects {
				return nil, toEffect, r.src.Errorf(shape.line, "the number of effects on a path is %w of %d", text.ErrLimit, maxEffects)
			}
			id = strings.TrimPrefix(strings.TrimSpace(id), "#")
			if name, defined := r.effects[id]; name != "" {
				names = append(names, name)
			} else if !defined && id != "" {
				r.note(shape.line, "%s names the path effect %s, which is not defined", describe(shape), text.Quote(id))
			}
		}
		if !slices.Contains(names, "spiro") {
			toEffect = model.Compose(e.transform, toEffect)
		}
	}
	return names, toEffect, nil
}

// placed returns the figures on the page, each a copy of the blank contour.
func (f *figures) placed(blank model.Contour, m model.Matrix) (contours []model.Contour) {
	for _, figure := range f.contours {
		c := blank
		placePoints(&c, figure, model.Compose(m, f.toShape))
		contours = append(contours, c)
	}
	for _, figure := range f.outlines {
		c := blank
		c.Path, c.Closed = figure.Map(m.Point), figure.Closed
		if box := c.Path.ControlBox(); !inRange(box.Low) || !inRange(box.High) {
			c.Path = bezier.Path{}
			model.Fail(&c, model.Line(&c), spiro.ErrNotFinite)
		}
		contours = append(contours, c)
	}
	return contours
}

func inRange(p plane.Point) bool { return max(math.Abs(p.X), math.Abs(p.Y)) <= text.Largest }

// placePoints moves the points if the curve follows them, and else keeps m for later.
func placePoints(c *model.Contour, figure spiro.Contour, m model.Matrix) {
	c.Points, c.Closed = slices.Clone(figure.Points), figure.Closed
	if !model.KeepsShape(m) {
		c.Transform = &m
	}
	for i, p := range c.Points {
		q := m.Point(plane.Point{X: p.X, Y: p.Y})
		if !inRange(q) || !(m.Stretch() <= text.Largest) {
			c.Points, c.Transform = nil, nil
			model.Fail(c, model.Line(c), &spiro.PointError{Index: i, Err: spiro.ErrNotFinite})
			return
		}
		if c.Transform == nil {
			c.Points[i].X, c.Points[i].Y = q.X, q.Y
		}
	}
}
