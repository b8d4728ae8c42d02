package main

import (
	"encoding/csv"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/gospiro/gospiro/cmd/spiro/internal/picture"
	"github.com/gospiro/gospiro/spiro"
	"github.com/gospiro/gospiro/spiro/format"
)

const checkHelp = `Usage: spiro check FILE... [flags]

Lists the contours that libspiro cannot draw, with the point at fault, the cause
and what robust mode does. The exit status is 1 if there are any. Points and
contours are counted from 0.

Examples:
  spiro check Regular.sfd Bold.sfdir
  spiro check font.sfd --layer Fore --format json
  spiro check font.sfd -o troubles.svg
`

// A finding is a contour that libspiro cannot draw.
type finding struct {
	File   string `json:"file"`
	Line   int    `json:"line"`
	Name   string `json:"name"`
	Glyph  string `json:"glyph"`
	Layer  string `json:"layer"`
	Point  *int   `json:"point"` // nil if the fault is not at one point
	Cause  string `json:"cause"`
	Robust string `json:"robust"`
}

// A report is what check has found so far.
type report struct {
	findings []finding
	sheet    picture.Sheet
	contours int
}

func (c console) check(args []string) error {
	l := c.newCommandLine("check", checkHelp, "text", "json", "csv", "svg")
	r := report{findings: []finding{}}
	l.BoolVar(&r.sheet.Comb, "comb", false, "svg: draw curvature combs")
	chosen := l.selectionFlags()
	if err := l.parse(args); err != nil {
		return err
	}
	if l.NArg() == 0 {
		return l.misuse("check takes one or more files, or - for standard input")
	}
	unread := 0
	for _, input := range l.Args() {
		doc, err := chosen.read(input)
		if err != nil {
			c.warn("%v", err)
			unread++
			continue
		}
		bar := c.newProgress("checking")
		r.add(doc, bar)
		bar.finish()
	}
	// A report with files missing is worth reading, but must not replace a whole one.
	if unread == 0 || unread < l.NArg() && l.path == "" {
		if err := l.write(func(w io.Writer) error { return r.encode(w, l.format) }); err != nil {
			return err
		}
	}
	switch {
	case unread > 0:
		return fmt.Errorf("%s could not be checked", count(unread, "file"))
	case len(r.findings) > 0:
		return undrawn{fmt.Errorf("libspiro cannot draw %d of %s", len(r.findings), count(r.contours, "contour"))}
	}
	c.warn("%s checked, and libspiro fails on none", count(r.contours, "contour"))
	return nil
}

func (r *report) add(doc *format.Document, bar *progress) {
	var troubled []picture.Shape
	var scratch spiro.Spline
	for i := range doc.Contours {
		bar.update(i, len(doc.Contours))
		c := &doc.Contours[i]
		fault := c.Err
		if fault == nil {
			err := spiro.Solver{Libspiro: true}.SolveInto(&scratch, c.Contour)
			if err == nil {
				continue
			}
			fault = c.Locate(err)
		}
		f, shape := examine(doc, c, fault)
		r.findings, troubled = append(r.findings, f), append(troubled, shape)
	}
	r.contours += len(doc.Contours)
	for _, g := range groupShapes(troubled) {
		r.sheet.Cells = append(r.sheet.Cells, g.cell(doc))
	}
}

// examine describes a fault, and tries the contour in robust mode.
func examine(doc *format.Document, c *format.Contour, fault *format.Error) (finding, picture.Shape) {
	f := finding{File: fault.File, Line: fault.Line, Name: c.Name, Layer: c.Layer, Cause: fault.Err.Error(), Robust: "cannot read it either"}
	if c.Glyph != nil {
		f.Glyph = c.Glyph.Name
	}
	if c.Err != nil {
		return f, picture.Shape{Contour: c}
	}
	shape, err := pen{trimmed: true}.draw(doc, c)
	if at, ok := pointAt(c, fault); ok {
		f.Point, f.Cause = &at.Index, at.Err.Error()
		shape.Troubles = append(shape.Troubles, picture.Trouble{Index: at.Index, Note: c.Name + ": " + at.Error()})
	}
	switch {
	case err != nil:
		f.Robust = "cannot draw it either"
	case len(shape.Spline.Relaxed()) == 0:
		f.Robust = "draws it with no point relaxed"
	default:
		var relaxed []string
		for _, r := range shape.Spline.Relaxed() {
			relaxed = append(relaxed, fmt.Sprintf("point %d to %v", r.Index, r.To))
		}
		f.Robust = "draws it by relaxing " + strings.Join(relaxed, ", ")
	}
	return f, shape
}

func (r *report) encode(w io.Writer, as string) error {
	switch as {
	case "json":
		return writeJSON(w, map[string]any{"contours": r.findings})
	case "svg":
		return r.sheet.Write(w)
	case "csv":
		rows := [][]string{{"file", "line", "name", "glyph", "layer", "point", "cause", "robust"}}
		for _, f := range r.findings {
			point, text := "", format.GuardCell
			if f.Point != nil {
				point = strconv.Itoa(*f.Point)
			}
			rows = append(rows, []string{text(f.File), strconv.Itoa(f.Line), text(f.Name), text(f.Glyph), text(f.Layer), point, f.Cause, f.Robust})
		}
		return csv.NewWriter(w).WriteAll(rows)
	}
	for _, f := range r.findings {
		if _, err := fmt.Fprintln(w, printable(f.String())); err != nil {
			return err
		}
	}
	return nil
}

func (f finding) String() string {
	var place []string
	if f.Glyph != "" {
		place = append(place, "glyph "+f.Glyph)
	}
	if f.Layer != "" {
		place = append(place, "layer "+f.Layer)
	}
	place = append(place, "contour "+f.Name)
	if f.Point != nil {
		place = append(place, fmt.Sprint("point ", *f.Point))
	}
	return fmt.Sprintf("%s:%d: %s: %s; robust mode %s", f.File, f.Line, strings.Join(place, ", "), f.Cause, f.Robust)
}
