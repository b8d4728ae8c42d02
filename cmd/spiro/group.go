package main

import (
	"github.com/gospiro/gospiro/cmd/spiro/internal/picture"
	"github.com/gospiro/gospiro/spiro/format"
	"github.com/gospiro/gospiro/spiro/plane"
)

const foreground = "Fore"

// A group is one layer of a glyph, or all of a file that is not a font.
type group struct {
	glyph  format.Glyph
	layer  string
	shapes []picture.Shape
}

func groupShapes(shapes []picture.Shape) []group {
	type key struct {
		glyph *format.Glyph
		layer string
	}
	var groups []group
	index := map[key]int{}
	for _, s := range shapes {
		k, g := key{}, group{glyph: format.Glyph{Name: "drawing", Unicode: -1}}
		if s.Glyph != nil {
			k, g = key{s.Glyph, s.Layer}, group{glyph: *s.Glyph, layer: s.Layer}
		}
		if _, seen := index[k]; !seen {
			index[k], groups = len(groups), append(groups, g)
		}
		groups[index[k]].shapes = append(groups[index[k]].shapes, s)
	}
	return groups
}

func (g group) cell(doc *format.Document) picture.Cell {
	cell := picture.Cell{Shapes: g.shapes, YDown: doc.Kind == format.Inkscape, Page: doc.Page}
	if doc.Kind == format.Font {
		cell.Title = g.glyph.Name
		if g.layer != foreground {
			cell.Title += " (" + g.layer + ")"
		}
	}
	// A plate holds a glyph too, unless it is far too small for one.
	if doc.Kind == format.Font || doc.Kind == format.Plate && g.reach() >= (doc.Ascent+doc.Descent)/10 {
		cell.Ascent, cell.Descent = doc.Ascent, doc.Descent
	}
	return cell
}

// reach returns the greatest extent of one of the group's contours.
func (g group) reach() (size float64) {
	for _, s := range g.shapes {
		size = max(size, pointBox(s.Contour).Size())
	}
	return size
}

// pointBox returns the box round a contour's points.
func pointBox(c *format.Contour) plane.Box {
	box := plane.EmptyBox()
	for _, p := range c.Points {
		box.Add(plane.Point{X: p.X, Y: p.Y})
	}
	return box
}
