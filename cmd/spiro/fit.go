package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"

	"github.com/gospiro/gospiro/cmd/spiro/internal/picture"
	"github.com/gospiro/gospiro/spiro/bezier"
	"github.com/gospiro/gospiro/spiro/format"
	"github.com/gospiro/gospiro/spiro/space"
)

const fitHelp = `Usage: spiro fit POINTS --tolerance T [flags]

Fits a chain of few Euler spirals to a table of x, y and perhaps z, so that every
point is within T of it. A GPX track, or a table of latitude and longitude, is
fitted in metres east and north of its first point, and T is then in metres.

json has the spirals, the error at the points, and how far the curve strays from
the polyline between them. csv has samples whose chords stay within T/10 of the
curve, and svg has plots of the curve, its curvature and its torsion.

Examples:
  spiro fit track.gpx --tolerance 5
  spiro fit track.csv --tolerance 5 --stray 20 -o track.svg
  spiro fit - --tolerance 0.1 --closed --format csv < outline.csv
`

func (c console) fit(args []string) error {
	var o space.Options
	l := c.newCommandLine("fit", fitHelp, "json", "csv", "svg")
	l.Var((*positive)(&o.Tolerance), "tolerance", "the greatest distance `T` from a point to the curve")
	l.Var((*positive)(&o.Stray), "stray", "the greatest distance `D` from the curve to the polyline through the points")
	l.Var((*positive)(&o.Epsilon), "epsilon",
		"in place of a tolerance, choose spirals by curvature and torsion, at a price `E` for each; try 0.1")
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
	if o.Stray > 0 && o.Tolerance == 0 {
		return l.misuse("--stray needs --tolerance, since --epsilon bounds no distance")
	}
	input, err := l.file()
	if err != nil {
		return err
	}
	points, err := c.readTrack(input, *text, o.Tolerance)
	if err != nil {
		return err
	}

	bar := c.newProgress("fitting")
	o.CornerAngle, o.Progress = radians(float64(corner)), bar.update
	f := fitting{options: o, origin: points.Origin, plot: picture.PointsPlot(points.XYZ)}
	f.Result, err = space.Fit(context.Background(), f.plot.Given, o)
	bar.finish()
	var result curve
	if err == nil {
		result, err = f.describe(l.format)
	}
	if errors.Is(err, space.ErrOption) || errors.Is(err, bezier.ErrTolerance) {
		return l.misuse("%v", err)
	} else if err != nil {
		return undrawn{fmt.Errorf("%s: %w", displayName(input), err)}
	}
	for _, note := range f.notes() {
		c.warn("note: %s: %s", displayName(input), note)
	}
	return l.write(func(w io.Writer) error {
		if l.format == "csv" && f.origin != nil {
			return writeTrackSamples(w, *f.origin, result.Samples)
		}
		return result.encode(w, l.format)
	})
}

// A fitting is a fit with what it was made from.
type fitting struct {
	space.Result
	options space.Options
	origin  *format.Origin // nil unless the points were in degrees
	plot    picture.Plot   // with the points alone
}

const (
	// notableStray, in tolerances, is more than a user who chose that tolerance expects.
	notableStray = 10
	// notableError, as a part of the points' size, shows in a picture of the whole.
	notableError = 0.05
)

// notes returns warnings of what the options did not rule out.
func (f fitting) notes() (notes []string) {
	o := f.options
	if o.Tolerance > 0 && o.Stray == 0 && f.Stray > notableStray*o.Tolerance {
		notes = append(notes, fmt.Sprintf(
			"between the points the curve strays up to %.3g from their polyline; --stray D bounds that", f.Stray))
	}
	if share := f.Error / f.plot.Size(); o.Tolerance == 0 && share > notableError {
		notes = append(notes, fmt.Sprintf(
			"the curve misses a point by %.3g, which is %.0f%% of the points' size; try a smaller --epsilon, or --tolerance T, which bounds the error",
			f.Error, 100*share))
	}
	if o.CornerAngle >= math.Pi && len(f.Corners) > 0 {
		notes = append(notes, count(len(f.Corners), "corner")+" could not be rounded within so fine a tolerance")
	}
	return notes
}

type segmentJSON struct {
	spiralJSON
	Corner bool `json:"corner"` // at its start
}

type fitJSON struct {
	Origin    *originJSON   `json:"origin,omitempty"`
	Tolerance float64       `json:"tolerance,omitempty"`
	Error     float64       `json:"error"`
	RMS       float64       `json:"rms"`
	Stray     float64       `json:"stray"`
	Length    float64       `json:"length"`
	Closed    bool          `json:"closed"`
	Segments  []segmentJSON `json:"segments"`
	Path      string        `json:"path,omitempty"`
}

// describe samples and draws the fit, as far as the format needs.
func (f fitting) describe(format string) (c curve, err error) {
	described := fitJSON{
		Origin: newOriginJSON(f.origin), Tolerance: f.options.Tolerance,
		Error: f.Error, RMS: f.RMS, Stray: f.Stray, Length: f.Length(), Closed: f.Closed,
	}
	for i, s := range f.Spirals {
		_, corner := slices.BinarySearch(f.Corners, i)
		described.Segments = append(described.Segments, segmentJSON{newSpiralJSON(s), corner})
	}
	plot := f.plot
	plot.Title = f.title()
	closeness := cmp.Or(f.options.Tolerance/10, defaultTolerance*described.Length)
	if f.options.Stray > 0 {
		closeness = min(closeness, f.options.Stray/10)
	}
	switch format {
	case "csv":
		plot.Samples, err = f.Samples(closeness)
	case "svg":
		closeness = defaultTolerance * described.Length / 10
		err = plot.AddChain(f.Curve, closeness)
	}
	if err == nil && (format == "svg" || format == "json" && plot.Flat) {
		plot.Path, err = f.Path(bezier.Options{Tolerance: closeness})
		described.Path = plot.Path.String()
	}
	return curve{plot, described}, err
}

func (f fitting) title() string {
	title := fmt.Sprintf("%s through %s, with a greatest error of %.3g",
		count(len(f.Spirals), "spiral"), count(len(f.plot.Given), "point"), f.Error)
	if f.origin != nil {
		title += fmt.Sprintf(" m; origin at latitude %.6f, longitude %.6f", f.origin.Latitude, f.origin.Longitude)
	}
	return title
}
