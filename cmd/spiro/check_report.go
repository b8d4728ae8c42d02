package main

import (
	"encoding/csv"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/gospiro/gospiro/cmd/spiro/internal/picture"
	"github.com/gospiro/gospiro/spiro/format"
)

// A finding is one thing that is wrong with a contour.
type finding struct {
	File   string `json:"file"`
	Line   int    `json:"line"`
	Name   string `json:"name"`
	Glyph  string `json:"glyph"`
	Layer  string `json:"layer"`
	Point  *int   `json:"point"` // nil if the fault is not at one point
	Cause  string `json:"cause"`
	Robust string `json:"robust"` // empty for a stale outline
}

// newFinding describes a fault, and marks its point on the shape.
func newFinding(shape *picture.Shape, fault *format.Error, robust string) finding {
	c := shape.Contour
	f := finding{File: fault.File, Line: fault.Line, Name: c.Name, Layer: c.Layer, Cause: fault.Err.Error(), Robust: robust}
	if c.Glyph != nil {
		f.Glyph = c.Glyph.Name
	}
	if at, ok := pointAt(c, fault); ok {
		f.Point, f.Cause = &at.Index, at.Err.Error()
		shape.Troubles = append(shape.Troubles, picture.Trouble{Index: at.Index, Note: c.Name + ": " + at.Error()})
	}
	return f
}

func (r *report) encode(w io.Writer, as string) error {
	switch as {
	case "json":
		return writeJSON(w, struct {
			Contours []finding `json:"contours"`
			Warnings []finding `json:"warnings,omitempty"`
		}{r.findings, r.warnings})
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
	line := fmt.Sprintf("%s:%d: %s: %s", f.File, f.Line, strings.Join(place, ", "), f.Cause)
	if f.Robust != "" {
		line += "; robust mode " + f.Robust
	}
	return line
}
