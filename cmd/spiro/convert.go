package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/gospiro/gospiro/cmd/spiro/internal/picture"
	"github.com/gospiro/gospiro/spiro"
	"github.com/gospiro/gospiro/spiro/bezier"
	"github.com/gospiro/gospiro/spiro/format"
)

const convertHelp = `Usage: spiro convert FILE [flags]

Reads the Spiro points of a FontForge font (.sfd, .sfdir), a .plate, an Inkscape
.svg or a CSV table. Writes Béziers (svg, json, glif) or the points (plate, csv).
If -o names a folder, each glyph gets a file of its own.

Examples:
  spiro convert font.sfd -o sheet.svg
  spiro convert font.sfd --glyph s --layer Fore --comb -o s.svg
  spiro convert font.sfd --layer Fore --merge --extrema --format glif -o glyphs/
  spiro convert drawing.svg --libspiro --format json
  spiro convert - --format plate < points.csv
`

// A conversion is one run of convert.
type conversion struct {
	output
	pen   pen
	sheet picture.Sheet
	doc   *format.Document
}

func (c console) convert(args []string) error {
	var job conversion
	l := c.newCommandLine("convert", convertHelp, "svg", "json", "glif", "plate", "csv")
	l.Var((*positive)(&job.pen.Tolerance), "tolerance",
		"the greatest `DISTANCE` from the true curve (default: 1/10000 of the em, or of the contour's size)")
	l.BoolVar(&job.pen.Quadratic, "quadratic", false, "write quadratics and not cubics")
	l.BoolVar(&job.pen.Extrema, "extrema", false, "put nodes on horizontal and vertical extrema")
	l.BoolVar(&job.pen.Merge, "merge", false, "let a Bézier run across smooth points")
	l.BoolVar(&job.pen.libspiro, "libspiro", false, "solve and draw as libspiro does, failing where it fails")
	l.BoolVar(&job.sheet.Comb, "comb", false, "svg: draw curvature combs")
	l.BoolVar(&job.sheet.Plain, "plain", false, "svg: draw only the outlines")
	chosen := l.selectionFlags()
	if err := l.parse(args); err != nil {
		return err
	}
	if job.sheet.Comb && job.sheet.Plain {
		return l.misuse("--comb and --plain exclude each other")
	}
	input, err := l.file()
	if err != nil {
		return err
	}
	job.output, job.pen.rounded = l.output, l.format != "json"
	if job.doc, err = chosen.read(input); err != nil {
		return err
	}
	total := len(job.doc.Contours)
	if total == 0 {
		return fmt.Errorf("%s has no Spiro contours", displayName(input))
	}
	shapes, failed := job.drawAll()
	if failed == total {
		return undrawn{errors.New("no contour could be converted, so nothing was written")}
	}
	groups := groupShapes(shapes)
	if err := job.save(groups); err != nil {
		return err
	}
	job.notePartial(groups)
	if failed > 0 {
		return undrawn{fmt.Errorf("%d of %s could not be converted; the rest were written", failed, count(total, "contour"))}
	}
	return nil
}

// drawAll reports the contours that fail, and keeps them only for a picture.
func (c *conversion) drawAll() (kept []picture.Shape, failed int) {
	shapes, faults := make([]picture.Shape, len(c.doc.Contours)), make([]*format.Error, len(c.doc.Contours))
	c.newProgress("converting").each(len(shapes), func(i int) {
		contour := &c.doc.Contours[i]
		shapes[i], faults[i] = picture.Shape{Contour: contour}, contour.Err
		if contour.Err == nil && c.format != "plate" && c.format != "csv" {
			var err error
			if shapes[i], err = c.pen.draw(c.doc, contour); err != nil {
				faults[i] = contour.Locate(err)
			}
		}
	})
	for i, shape := range shapes {
		say := func(prefix string, at *format.Error) {
			c.warn("%s%s:%d: %s: %v", prefix, at.File, at.Line, describe(shape.Contour), at.Err)
		}
		if faults[i] != nil {
			failed++
			say("", faults[i])
		} else if shape.Spline != nil {
			for _, r := range shape.Spline.Relaxed() {
				say("note: ", shape.Locate(relaxation(r)))
			}
		}
		if faults[i] == nil || c.format == "svg" {
			kept = append(kept, shape)
		}
	}
	return kept, failed
}

func describe(c *format.Contour) string {
	if c.Layer == "" {
		return c.Name
	}
	return c.Name + " in " + c.Layer
}

// notePartial warns where a .glif could be taken for the whole of its glyph.
func (c *conversion) notePartial(groups []group) {
	var names []string
	for _, g := range groups {
		if g.shapes[0].Partial {
			names = append(names, g.glyph.Name)
		}
	}
	if c.format == "glif" && len(names) > 0 {
		c.warn("note: references and contours with no Spiro points are left out of %s", strings.Join(slices.Compact(names), " "))
	}
}

func (c *conversion) save(groups []group) error {
	// A font's glyphs cannot share a .glif, so a new name without that ending is a folder's.
	_, missing := os.Stat(c.path)
	namedGlif := strings.EqualFold(filepath.Ext(c.path), ".glif")
	if c.isFolder() || c.format == "glif" && c.doc.Kind == format.Font && c.path != "" && missing != nil && !namedGlif {
		c.nameDrawing(groups, c.inputs[0])
		return c.writeFolder(groups)
	}
	if namedGlif {
		c.nameDrawing(groups, c.path)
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
		return sheet.Write(w)
	case "glif":
		return c.encodeGlif(w, groups)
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

func (c *conversion) encodeGlif(w io.Writer, groups []group) error {
	g := groups[max(0, slices.IndexFunc(groups, func(g group) bool { return g.layer == foreground }))]
	if slices.ContainsFunc(groups, func(other group) bool { return other.glyph != g.glyph }) {
		return errors.New("a .glif holds one glyph; choose one with --glyph, or give -o a folder")
	}
	if len(groups) > 1 {
		c.warn("note: a .glif holds one layer, so only %s is written; --layer chooses another", g.layer)
	}
	var paths []bezier.Path
	for _, s := range g.shapes {
		paths = append(paths, mapPath(s.Path, c.doc.Upright))
		if c.doc.Kind != format.Font {
			for _, segment := range s.Path.Segments {
				g.glyph.Width = max(g.glyph.Width, segment.End.X)
			}
		}
	}
	return format.WriteGlif(w, g.glyph, paths)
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
