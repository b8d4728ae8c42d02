package main

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"math"
	"os"

	"github.com/gospiro/gospiro/spiro/format"
	"github.com/gospiro/gospiro/spiro/plane"
	"github.com/gospiro/gospiro/spiro/space"
)

// readTrack reads the points that fit is given, and prints the reader's notes.
// The tolerance is the fit's, or 0 if it has none.
func (c console) readTrack(input string, o format.Options, tolerance float64) (*format.Points, error) {
	r := c.stdin
	if input != "-" {
		f, err := os.Open(input)
		if err != nil {
			return nil, &format.Error{File: input, Err: systemCause(err)}
		}
		defer f.Close()
		r = f
	}
	points, err := format.ReadPoints(r, displayName(input), o)
	if err != nil {
		return nil, err
	}
	c.notes(points.Notes)
	switch span, could := spanInDegrees(points); {
	case could && tolerance > span:
		err = fmt.Errorf("the tolerance exceeds the whole track, whose x and y span %.3g; if they are longitude and latitude, give --degrees", span)
		return nil, &format.Error{File: displayName(input), Err: err}
	case could:
		c.notes([]*format.Error{{File: displayName(input), Err: errors.New("x and y are taken for lengths; if they are longitude and latitude, give --degrees")}})
	}
	return points, nil
}

// spanInDegrees returns the longer side of the box round x and y, and whether they
// could be a track in degrees: a small patch, away from 0, within their ranges.
func spanInDegrees(points *format.Points) (span float64, could bool) {
	const (
		widestSpan = 5 // degrees, which is past the size of track that can be read
		leastSpans = 5 // between the patch and 0; empirical, to spare ordinary drawings
	)
	box := plane.EmptyBox()
	for _, p := range points.XYZ {
		box.Add(plane.Point{X: p[0], Y: p[1]})
	}
	span = max(box.Width(), box.Height())
	x, y := math.Abs(box.Centre().X), math.Abs(box.Centre().Y)
	inRange := min(x, y) <= 90 && max(x, y) <= 360
	return span, points.Origin == nil && inRange && 0 < span && span < widestSpan && max(x, y) > leastSpans*span
}

// An originJSON is the place from which a track's metres are measured.
type originJSON struct {
	Latitude  float64 `json:"latitude"`
	Longitude float64 `json:"longitude"`
}

// newOriginJSON returns nil for points that were not given in degrees.
func newOriginJSON(o *format.Origin) *originJSON { return (*originJSON)(o) }

// writeTrackSamples writes samples as CSV, in metres and again in degrees.
func writeTrackSamples(w io.Writer, origin format.Origin, samples []space.Sample) error {
	b := bufio.NewWriter(w)
	b.WriteString("x,y,z,latitude,longitude\n")
	for _, s := range samples {
		latitude, longitude := origin.Degrees(s.Point.X, s.Point.Y)
		fmt.Fprintf(b, "%v,%v,%v,%.10f,%.10f\n", s.Point.X, s.Point.Y, s.Point.Z, latitude, longitude)
	}
	return b.Flush()
}
