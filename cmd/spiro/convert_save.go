package main

import (
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/gospiro/gospiro/cmd/spiro/internal/picture"
	"github.com/gospiro/gospiro/spiro"
	"github.com/gospiro/gospiro/spiro/format"
)

// save writes the shapes of a conversion to one file, or to a file for each group.
func (c *conversion) save(groups []group) error {
	if c.isFolder() {
		c.nameDrawing(groups, c.inputs[0])
	} else if hasExtension(c.path, ".glif") {
		c.nameDrawing(groups, c.path)
	}
	switch {
	case c.format == "glif":
		return c.saveDrawingGlif(groups[0])
	case c.isFolder():
		return c.writeFolder(groups)
	}
	return c.write(func(w io.Writer) error { return c.encode(w, groups) })
}

// nameDrawing gives a file's name to what is no glyph of a font.
func (c *conversion) nameDrawing(groups []group, path string) {
	if stem := strings.TrimSuffix(filepath.Base(path), filepath.Ext(path)); c.doc.Kind != format.Font && stem != "-" && stem != "" {
		groups[0].glyph.Name = stem
	}
}

func (c *conversion) encode(w io.Writer, groups []group) error {
	var shapes []picture.Shape
	sheet := c.sheet
	for _, g := range groups {
		shapes, sheet.Cells = append(shapes, g.shapes...), append(sheet.Cells, g.cell(c.doc))
	}
	switch c.format {
	case "svg":
		c.noteOffPage(shapes)
		return sheet.Write(w)
	case "plate":
		return c.encodePlate(w, shapes)
	case "csv":
		return format.WriteTable(w, c.uprightPoints(shapes))
	}
	outlines := make([]format.Outline, len(shapes))
	for i, s := range shapes {
		outlines[i] = format.Outline{Name: s.Name, Layer: s.Layer, Path: s.Path}
	}
	return format.WriteJSON(w, outlines)
}

// noteOffPage owns up to the contours that the picture of a drawing does not show.
func (c *conversion) noteOffPage(shapes []picture.Shape) {
	if c.doc.Page == nil || c.doc.Page.Box.Size() == 0 {
		return
	}
	page, off := c.doc.Page.Box, 0
	for _, s := range shapes {
		box := s.Path.ControlBox()
		if s.Spline != nil && (box.High.X < page.Low.X || box.Low.X > page.High.X || box.High.Y < page.Low.Y || box.Low.Y > page.High.Y) {
			off++
		}
	}
	if off > 0 {
		c.warn("note: off the drawing's page, and so not to be seen in the picture: %s", count(off, "contour"))
	}
}

func (c *conversion) encodePlate(w io.Writer, shapes []picture.Shape) error {
	var contours []spiro.Contour
	open := 0
	for _, contour := range c.uprightPoints(shapes) {
		contours = append(contours, contour.Contour)
		if !contour.Closed {
			open++
		}
		if slices.ContainsFunc(contour.Points, func(p spiro.Point) bool { return p.Type == spiro.Anchor || p.Type == spiro.Handle }) {
			c.warn("note: %s has anchors or handles, so FontForge will refuse the plate", describe(&contour))
		}
	}
	if open > 1 {
		c.warn("note: FontForge reads one open contour from a plate, and this one has %d", open)
	}
	return format.WritePlate(w, contours)
}

// uprightPoints returns the contours as they lie on the page, with y up.
func (c *conversion) uprightPoints(shapes []picture.Shape) []format.Contour {
	contours := make([]format.Contour, len(shapes))
	for i, s := range shapes {
		if s.Transform != nil {
			c.warn("note: %s is stretched or skewed, so the curve through its moved points will differ", describe(s.Contour))
		}
		contours[i] = *s.Contour
		contours[i].Points = slices.Clone(s.Points)
		for j := range s.Points {
			at := c.doc.Upright(s.PointAt(j))
			contours[i].Points[j].X, contours[i].Points[j].Y = at.X, at.Y
		}
	}
	return contours
}
