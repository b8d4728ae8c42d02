package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"

	"github.com/gospiro/gospiro/cmd/spiro/internal/picture"
	"github.com/gospiro/gospiro/spiro/bezier"
	"github.com/gospiro/gospiro/spiro/format"
	"github.com/gospiro/gospiro/spiro/space"
)

const fitHelp = `Usage: spiro fit POINTS.csv --tolerance T [flags]

Fits a chain of few Euler spirals to a table of x, y and perhaps z, so that every
point is within T of it. json has the spirals and the error reached, csv has
samples whose chords stay within T/10 of the curve, and svg has plots of the
curve, its curvature and its torsion.

Examples:
  spiro fit track.csv --tolerance 5
  spiro fit track.csv --tolerance 5 -o track.svg
  spiro fit - --tolerance 0.1 --closed --format csv < outline.csv
`

func (c console) fit(args []string) error {
	var o space.Options
	l := c.newCommandLine("fit", fitHelp, "json", "csv", "svg")
	l.Var((*positive)(&o.Tolerance), "tolerance", "the greatest distance `T` from a point to the curve")
	l.Var((*positive)(&o.Epsilon), "epsilon",
		"in place of a tolerance, fit curvature and torsion alone, at a price `E` for each spiral; try 0.1")
	corner := positive(45)
	l.Var(&corner, "corner-angle", "the least turn, in `DEGREES`, that is a corner; 180 for none")
	l.BoolVar(&o.Closed, "closed", false, "join the last point to the first")
	text := l.textFlags()
	if err := l.parse(args); err != nil {
		return err
	}
	if (o.Tolerance == 0) == (o.Epsilon == 0) {
		return l.misuse("fit takes --tolerance T, in the units of the points, or else --epsilon")
	}
	input, err := l.file()
	if err != nil {
		return err
	}
	plot, err := c.readPoints(input, *text)
	if err != nil {
		return err
	}
	bar := c.newProgress("fitting")
	o.CornerAngle, o.Progress = radians(float64(corner)), bar.update
	fitted, err := space.Fit(context.Background(), plot.Given, o)
	bar.finish()
	var result curve
	if err == nil {
		result, err = describeFit(plot, fitted, o.Tolerance, l.format)
	}
	if errors.Is(err, space.ErrOption) || errors.Is(err, bezier.ErrTolerance) {
		return l.misuse("%v", err)
	} else if err != nil {
		return undrawn{fmt.Errorf("%s: %w", displayName(input), err)}
	}
	return l.write(func(w io.Writer) error { return result.encode(w, l.format) })
}

// readPoints returns a plot with only the points in it.
func (c console) readPoints(input string, o format.Options) (plot picture.Plot, err error) {
	r := c.stdin
	if input != "-" {
		f, err := os.Open(input)
		if err != nil {
			return plot, &format.Error{File: input, Err: systemCause(err)}
		}
		defer f.Close()
		r = f
	}
	table, err := format.ReadPoints(r, displayName(input), o)
	if err != nil {
		return plot, err
	}
	c.notes(table.Notes)
	plot.Flat = true
	for _, p := range table.XYZ {
		plot.Given = append(plot.Given, vec(p[:]))
		plot.Flat = plot.Flat && p[2] == 0
	}
	return plot, nil
}

type segmentJSON struct {
	spiralJSON
	Corner bool `json:"corner"` // at its start
}

type fitJSON struct {
	Tolerance float64       `json:"tolerance,omitempty"`
	Error     float64       `json:"error"`
	RMS       float64       `json:"rms"`
	Length    float64       `json:"length"`
	Closed    bool          `json:"closed"`
	Segments  []segmentJSON `json:"segments"`
	Path      string        `json:"path,omitempty"`
}

// describeFit samples and draws a fit, as far as the format needs.
func describeFit(plot picture.Plot, fit space.Result, tolerance float64, format string) (c curve, err error) {
	described := fitJSON{Tolerance: tolerance, Error: fit.Error, RMS: fit.RMS, Length: fit.Length(), Closed: fit.Closed}
	for i, s := range fit.Spirals {
		_, corner := slices.BinarySearch(fit.Corners, i)
		described.Segments = append(described.Segments, segmentJSON{newSpiralJSON(s), corner})
		if corner {
			plot.Corners = append(plot.Corners, s.Start)
		} else if i > 0 {
			plot.Joints = append(plot.Joints, s.Start)
		}
	}
	plot.Title = fmt.Sprintf("%s through %s, with a greatest error of %.3g",
		count(len(fit.Spirals), "spiral"), count(len(plot.Given), "point"), fit.Error)
	closeness := cmp.Or(tolerance/10, defaultTolerance*described.Length)
	switch format {
	case "csv":
		plot.Samples, err = fit.Samples(closeness)
	case "svg":
		closeness = defaultTolerance * described.Length / 10
		plot.Samples, err = plotSamples(fit.Curve, closeness)
	}
	if err == nil && (format == "svg" || format == "json" && plot.Flat) {
		plot.Path, err = fit.Path(bezier.Options{Tolerance: closeness})
		described.Path = plot.Path.String()
	}
	return curve{plot, described}, err
}

// plotSamples has both ends of each spiral, so that a graph jumps where the curve does.
func plotSamples(c space.Curve, closeness float64) ([]space.Sample, error) {
	var all []space.Sample
	var before float64
	for i, s := range c.Spirals {
		samples, err := space.Curve{Spirals: c.Spirals[i : i+1]}.Samples(closeness)
		if err != nil {
			return nil, err
		}
		for _, sample := range samples {
			sample.Length += before
			all = append(all, sample)
		}
		before += s.Length
	}
	return all, nil
}
