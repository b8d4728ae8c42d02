package main

import (
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/gospiro/gospiro/cmd/spiro/internal/picture"
	"github.com/gospiro/gospiro/spiro"
	"github.com/gospiro/gospiro/spiro/format"
	"github.com/gospiro/gospiro/spiro/plane"
	"github.com/gospiro/gospiro/spiro/trace"
)

const importHelp = `Usage: spiro import FILE [flags]

Finds Spiro points for the Bézier outlines of an .otf, a .ttf, a FontForge font
(.sfd, .sfdir), a .glif or an .svg. Writes the points (csv, plate), a picture of
outlines, points and error (svg), a drawing with Inkscape's Spiro effect
(inkscape), or the same FontForge font with the points added (sfd, sfdir).

Examples:
  spiro import font.otf --glyph n,s --comb -o picture.svg
  spiro import font.otf --tolerance 2 -o font.csv
  spiro import plain.sfd --layer Fore -o spiro.sfd
  spiro import logo.svg --format inkscape -o logo-spiro.svg
`

// importTolerance is the default, as a share of the em or of a drawing's size.
const importTolerance = 1e-3

// An importing is one run of import.
type importing struct {
	output
	options trace.Options
	comb    bool
	doc     *format.Document
}

// A tracing is an outline, and what became of it.
type tracing struct {
	*format.Contour // with its points, unless it has a fault
	distance        float64
	fault           *format.Error
}

func (c console) importOutlines(args []string) error {
	var job importing
	selected := &selection{console: c, text: &format.Options{Outlines: true}}
	l := c.newCommandLine("import", importHelp, "csv", "plate", "svg", "inkscape", "sfd", "sfdir")
	l.Var((*positive)(&job.options.Tolerance), "tolerance",
		"the greatest `DISTANCE` from the outline (default: 1/1000 of the em, or of the drawing's size)")
	l.BoolVar(&job.comb, "comb", false, "svg: draw curvature combs")
	l.StringArrayVar(&selected.glyphs, "glyph", nil, "only these `NAMES` of glyphs, paths or contours; * matches anything (default: all)")
	l.StringArrayVar(&selected.layers, "layer", nil, "only these `NAMES` of layers, such as Fore,Back (default: all)")
	l.StringVar(&selected.text.Encoding, "encoding", "", "the `NAME` of a text file's encoding (default: detected)")
	if err := l.parse(args); err != nil {
		return err
	}
	l.settleFontFormat()
	job.output, job.options.Inkscape = l.output, l.format == "inkscape"
	input, err := l.file()
	if err != nil {
		return err
	}
	if job.doc, err = selected.load(input); err != nil {
		return err
	}
	// This comes before the choice, so that a contour gets the same points in any company.
	if job.options.Tolerance == 0 {
		job.options.Tolerance = importTolerance * scaleOf(job.doc)
	}
	if err := job.admit(input); err != nil {
		return err
	}
	if err := selected.choose(job.doc, input); err != nil {
		return err
	}
	if len(job.doc.Contours) == 0 {
		return fmt.Errorf("%s has no Bézier outlines that lack Spiro points", displayName(input))
	}
	return job.run()
}

// scaleOf returns a font's em, or the size of all that a drawing shows.
func scaleOf(doc *format.Document) float64 {
	if em := doc.Ascent + doc.Descent; doc.Kind == format.Font && em > 0 {
		return em
	}
	for _, contours := range [][]format.Contour{doc.Contours, doc.Hidden} {
		box := plane.EmptyBox()
		for _, c := range contours {
			if c.Err == nil {
				box = box.Union(c.Path.ControlBox())
			}
		}
		if box.Size() > 0 {
			return box.Size()
		}
	}
	return 1
}

// admit refuses, before any work is done, a file that cannot become the output.
func (j *importing) admit(input string) error {
	switch source := format.FontOf(j.doc); {
	case j.doc.Kind == format.Plate || j.doc.Kind == format.Table:
		return fmt.Errorf("%s is not a font or a drawing, so it has no Bézier outlines", displayName(input))
	case j.writesFont() && source == nil:
		return fmt.Errorf("%s is not a FontForge font, which the format %s needs; save it as one in FontForge first", displayName(input), j.format)
	case j.writesFont():
		return j.fitsFont(source)
	case j.isFolder() && j.format != "csv" && j.format != "plate":
		return fmt.Errorf("%s is a folder, and the format %s is one file", j.path, j.format)
	}
	return j.spare(j.path)
}

func (j *importing) writesFont() bool { return j.format == "sfd" || j.format == "sfdir" }

func (j *importing) run() error {
	all := j.traceAll()
	var done []format.Contour
	nodes, points, distance := 0, 0, 0.0
	for _, t := range all {
		if t.fault != nil {
			j.warn("%s", located(t.Contour, t.fault))
			continue
		}
		done = append(done, *t.Contour)
		nodes, points, distance = nodes+t.nodes(), points+len(t.Points), max(distance, t.distance)
	}
	if len(done) == 0 {
		return undrawn{errors.New("no contour could be imported, so nothing was written")}
	}
	refused, err := j.save(all, done)
	if err != nil {
		return err
	}
	if failed := len(all) - len(done) + refused; failed > 0 {
		return undrawn{fmt.Errorf("%d of %s could not be imported; the rest were written", failed, count(len(all), "contour"))}
	}
	j.warn("%s with %s became %s, within %.3g", count(len(done), "contour"), count(nodes, "node"), count(points, "point"), distance)
	return nil
}

func (t tracing) nodes() int {
	if t.Path.Closed {
		return len(t.Path.Segments)
	}
	return len(t.Path.Segments) + 1
}

func (j *importing) traceAll() []tracing {
	all := make([]tracing, len(j.doc.Contours))
	j.newProgress("importing").each(len(all), func(i int) {
		c := &j.doc.Contours[i]
		// The outline is already on the page, and is all that is traced.
		c.Contour, c.Transform = spiro.Contour{}, nil
		all[i] = tracing{Contour: c, fault: c.Err}
		if c.Err != nil {
			return
		}
		result, err := trace.Path(c.Path, j.options)
		if err != nil {
			all[i].fault = c.Locate(err)
			return
		}
		c.Contour, all[i].distance = result.Contour, result.Error
	})
	return all
}

// save writes the output, and returns how many contours its format refused.
func (j *importing) save(all []tracing, done []format.Contour) (refused int, err error) {
	switch j.format {
	case "svg":
		return 0, j.write(func(w io.Writer) error { return j.encodePicture(w, all) })
	case "inkscape":
		err := j.write(func(w io.Writer) error {
			drawing := *j.doc
			drawing.Contours = done
			faults, err := format.WriteInkscape(w, &drawing)
			for _, fault := range faults {
				j.warn("%v", fault)
			}
			refused = len(faults)
			return err
		})
		return refused, err
	case "sfd", "sfdir":
		source := format.FontOf(j.doc)
		files, err := source.AddSpiro(done)
		if err != nil {
			return 0, err
		}
		return 0, j.writeFont(source, files)
	}
	shapes := make([]picture.Shape, len(done))
	for i := range done {
		shapes[i].Contour = &done[i]
	}
	points := conversion{output: j.output, doc: j.doc}
	return 0, points.save(groupShapes(shapes))
}

// encodePicture shows a contour that failed as its outline alone.
func (j *importing) encodePicture(w io.Writer, all []tracing) error {
	shapes, traced := make([]picture.Shape, len(all)), map[*format.Contour]tracing{}
	for i, t := range all {
		shapes[i], traced[t.Contour] = picture.Shape{Contour: t.Contour}, t
		if t.fault != nil {
			continue
		}
		var err error
		if shapes[i], err = (pen{trimmed: true}).draw(j.doc, t.Contour); err != nil {
			return t.Locate(err)
		}
	}
	sheet := picture.Sheet{Comb: j.comb}
	var captions []string
	for _, g := range groupShapes(shapes) {
		nodes, points, distance := 0, 0, 0.0
		for _, s := range g.shapes {
			t := traced[s.Contour]
			nodes, points, distance = nodes+t.nodes(), points+len(t.Points), max(distance, t.distance)
		}
		caption := fmt.Sprintf("%s, %s, error %.2g", count(nodes, "node"), count(points, "point"), distance)
		if slices.ContainsFunc(g.shapes, func(s picture.Shape) bool { return s.Spline == nil }) {
			caption = "not all imported"
		}
		sheet.Cells, captions = append(sheet.Cells, g.cell(j.doc)), append(captions, caption)
	}
	return sheet.WriteTraced(w, captions, j.options.Tolerance)
}
