package main

import (
	"errors"
	"fmt"
	"slices"

	"github.com/gospiro/gospiro/cmd/spiro/internal/picture"
	"github.com/gospiro/gospiro/spiro/format"
)

const convertHelp = `Usage: spiro convert FILE [flags]
       spiro convert --masters FONT FONT... -o FOLDER [flags]

Reads the Spiro points of a FontForge font (.sfd, .sfdir), a .plate, an Inkscape
.svg or a CSV table. Writes Béziers (svg, json, glif), the points (plate, csv), or
the same font with new Béziers (sfd, sfdir). If -o names a folder, each glyph
gets a file of its own. In a UFO, only the outlines are replaced.

Examples:
  spiro convert font.sfd -o sheet.svg
  spiro convert font.sfd --glyph s --layer Fore --comb -o s.svg
  spiro convert font.sfd --merge --extrema --round -o new.sfd
  spiro convert font.sfd --layer Fore --merge --extrema --format glif -o glyphs/
  spiro convert --masters Regular.sfd Bold.sfdir --merge --extrema -o masters/
  spiro convert drawing.svg --libspiro --format json
  spiro convert - --format plate < points.csv
`

// A conversion is one run of convert.
type conversion struct {
	output
	pen         pen
	sheet       picture.Sheet
	masters     bool
	redrawStale bool
	glyphsNamed bool             // --glyph was given
	doc         *format.Document // unless a whole font is written
}

var errNothingDrawn = undrawn{errors.New("no contour could be converted, so nothing was written")}

func (c console) convert(args []string) error {
	var job conversion
	l := c.newCommandLine("convert", convertHelp, "svg", "json", "glif", "plate", "csv", "sfd", "sfdir")
	l.Var((*positive)(&job.pen.Tolerance), "tolerance",
		"the greatest `DISTANCE` from the true curve (default: 1/10000 of the em, or of the contour's size; 1 with --round)")
	l.BoolVar(&job.pen.Quadratic, "quadratic", false, "write quadratics and not cubics")
	l.BoolVar(&job.pen.Extrema, "extrema", false, "put nodes on horizontal and vertical extrema")
	l.BoolVar(&job.pen.Merge, "merge", false, "let a Bézier run across smooth points")
	l.BoolVar(&job.pen.Round, "round", false, "give whole units, and keep smooth nodes smooth")
	l.BoolVar(&job.pen.libspiro, "libspiro", false, "solve and draw as libspiro does, failing where it fails")
	l.BoolVar(&job.masters, "masters", false, "draw several fonts alike, so that they can be interpolated")
	l.BoolVar(&job.redrawStale, "redraw-stale", false, "sfd, glif: also redraw outlines that have drifted from their Spiro points")
	l.BoolVar(&job.sheet.Comb, "comb", false, "svg: draw curvature combs")
	l.BoolVar(&job.sheet.Plain, "plain", false, "svg: draw only the outlines")
	selected := l.selectionFlags()
	if err := l.parse(args); err != nil {
		return err
	}
	if err := job.settle(l, selected); err != nil {
		return err
	}
	if job.masters {
		return job.convertMasters(selected)
	}
	input, err := l.file()
	if err != nil {
		return err
	}
	doc, err := selected.load(input)
	if err != nil {
		return err
	}
	if job.rewritesFont() || job.format == "glif" && format.FontOf(doc) != nil {
		f, err := newFont(doc, input, selected)
		if err != nil {
			return err
		}
		return job.convertFont(f)
	}
	if err := selected.choose(doc, input); err != nil {
		return err
	}
	job.doc = doc
	return job.convertContours()
}

// settle checks the flags against each other, and fills in what follows from them.
func (c *conversion) settle(l *commandLine, selected *selection) error {
	if !c.masters {
		l.settleFontFormat()
	} else if !l.Changed("format") {
		l.format = "sfd"
	}
	c.output, c.pen.trimmed, c.glyphsNamed = l.output, l.format != "json", len(selected.glyphs) > 0
	reshaped := selected.closed || selected.open
	switch {
	case c.sheet.Comb && c.sheet.Plain:
		return l.misuse("--comb and --plain exclude each other")
	case c.rewritesFont() && reshaped:
		return l.misuse("a rewritten font keeps its Spiro points, so --closed and --open do not apply")
	case c.rewritesFont() && c.pen.Quadratic:
		return l.misuse("in a rewritten font each layer keeps its kind of curve, so --quadratic does not apply")
	case c.masters && (l.NArg() < 2 || slices.Contains(l.Args(), "-") || c.path == ""):
		return l.misuse("--masters takes two or more fonts by name, and -o FOLDER")
	case c.masters && !c.rewritesFont() && c.format != "glif":
		return l.misuse("--masters writes sfd, sfdir or glif")
	}
	if err := c.pen.check(); err != nil {
		return l.misuse("--round: %v", err)
	}
	c.redrawStale = c.redrawStale || reshaped
	return nil
}

func (c *conversion) rewritesFont() bool { return c.format == "sfd" || c.format == "sfdir" }

// convertContours writes the Spiro contours, and nothing else of their file.
func (c *conversion) convertContours() error {
	total := len(c.doc.Contours)
	if total == 0 {
		return fmt.Errorf("%s has no Spiro contours", displayName(c.inputs[0]))
	}
	shapes, failed := c.drawAll()
	switch {
	case failed == total:
		return errNothingDrawn
	case failed > 0 && c.format == "glif" && inLayer(c.path):
		return undrawn{fmt.Errorf("%d of %s could not be converted, so the UFO is left as it was", failed, count(total, "contour"))}
	}
	if err := c.save(groupShapes(shapes)); err != nil {
		return err
	}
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
		if faults[i] != nil {
			failed++
			c.warn("%s", located(shape.Contour, faults[i]))
		} else if shape.Spline != nil {
			for _, note := range relaxationNotes(shape.Contour, shape.Spline) {
				c.warn("note: %s", located(shape.Contour, note))
			}
		}
		if faults[i] == nil || c.format == "svg" {
			kept = append(kept, shape)
		}
	}
	return kept, failed
}
