// Package gpx reads the points of a GPS track from a GPX file.
package gpx

import (
	"encoding/xml"
	"fmt"
	"strings"

	"github.com/gospiro/gospiro/spiro/format/internal/globe"
	"github.com/gospiro/gospiro/spiro/format/internal/markup"
	"github.com/gospiro/gospiro/spiro/format/internal/model"
	"github.com/gospiro/gospiro/spiro/format/internal/text"
)

// A place is a point as the file gives it.
type place struct {
	latitude, longitude, elevation float64
	line                           int32
	hasElevation                   bool
}

// A series is all the points of one kind.
type series struct {
	element string
	parent  string // the element that holds a run of them
	noun    string // for such runs
	places  []place
	runs    int
	inRun   bool // the open parent has had a point
}

type reader struct {
	*markup.Decoder
	src    *text.Source
	series []*series // in order of preference
	open   []string  // the elements round the current token
	count  int
}

// Read reads the tracks of a file or, if it has none, its routes, or else its
// waypoints.
func Read(src *text.Source) (*model.Points, error) {
	r := reader{Decoder: markup.NewDecoder(src), src: src, open: []string{""}, series: []*series{
		{element: "trkpt", parent: "trkseg", noun: "track segments"},
		{element: "rtept", parent: "rte", noun: "routes"},
		{element: "wpt", parent: "gpx", noun: "lists of waypoints"},
	}}
	// Counting tags refuses a long file at once, and sizes the lists. It misses
	// those with a namespace's prefix, so the walk counts again.
	tags := 0
	for _, s := range r.series {
		n := strings.Count(src.Text, "<"+s.element)
		tags += n
		if tags > text.MaxPoints {
			return nil, src.Errorf(0, "%w", text.ErrTooManyPoints)
		}
		s.places = make([]place, 0, n)
	}
	if err := r.walk(); err != nil {
		return nil, err
	}
	for _, s := range r.series {
		if len(s.places) > 0 {
			return r.project(s)
		}
	}
	return nil, src.Errorf(0, "no points were found: the file has no track, route or waypoint")
}

func (r *reader) walk() error {
	for {
		token, err := r.Next()
		if token == nil || err != nil {
			return err
		}
		switch token := token.(type) {
		case xml.StartElement:
			if err := r.enter(token); err != nil {
				return err
			}
		case xml.EndElement:
			r.open = r.open[:len(r.open)-1]
		}
	}
}

func (r *reader) enter(e xml.StartElement) error {
	name, parent := e.Name.Local, r.open[len(r.open)-1]
	r.open = append(r.open, name)
	for _, s := range r.series {
		switch {
		case name == s.parent:
			s.inRun = false
		case name == s.element:
			return r.addPlace(s, e)
		case name == "ele" && parent == s.element:
			return r.readElevation(&s.places[len(s.places)-1])
		}
	}
	return nil
}

func (r *reader) addPlace(s *series, e xml.StartElement) (err error) {
	r.count++
	if r.count > text.MaxPoints {
		return r.src.Errorf(r.Line, "%w", text.ErrTooManyPoints)
	}
	p := place{line: int32(r.Line)}
	if p.latitude, err = degrees(e, "lat"); err == nil {
		p.longitude, err = degrees(e, "lon")
	}
	if err != nil {
		return r.src.Errorf(r.Line, "%w", err)
	}
	if !s.inRun {
		s.runs, s.inRun = s.runs+1, true
	}
	s.places = append(s.places, p)
	return nil
}

func degrees(e xml.StartElement, name string) (float64, error) {
	for _, a := range e.Attr {
		if a.Name.Local == name {
			return number(name, a.Value)
		}
	}
	return 0, fmt.Errorf("%s is missing", name)
}

// number also takes the decimal comma that some devices write.
func number(name, value string) (float64, error) {
	v, err := text.ParseNumber(strings.Replace(strings.TrimSpace(value), ",", ".", 1))
	if err != nil {
		return 0, fmt.Errorf("%s: %w", name, err)
	}
	return v, nil
}

// readElevation reads to the end of an ele element. An empty one gives none.
func (r *reader) readElevation(p *place) (err error) {
	var content []byte
	for depth := r.Depth; r.Depth >= depth; {
		token, err := r.Next()
		if err != nil {
			return err
		}
		if data, ok := token.(xml.CharData); ok {
			content = append(content, data...)
		}
	}
	r.open = r.open[:len(r.open)-1]
	value := strings.TrimSpace(string(content))
	if value == "" {
		return nil
	}
	if p.elevation, err = number("ele", value); err != nil {
		return r.src.Errorf(r.Line, "%w", err)
	}
	p.hasElevation = true
	return nil
}

func (r *reader) project(s *series) (*model.Points, error) {
	points := &model.Points{XYZ: make([][3]float64, len(s.places))}
	note := func(format string, args ...any) {
		points.Notes = append(points.Notes, r.src.Errorf(0, format, args...))
	}
	lacking := 0
	for _, p := range s.places {
		if !p.hasElevation {
			lacking++
		}
	}
	points.Flat = lacking > 0
	var plane globe.Plane
	for i, p := range s.places {
		x, y, err := plane.Metres(p.latitude, p.longitude)
		if err != nil {
			return nil, r.src.Errorf(int(p.line), "%w", err)
		}
		points.XYZ[i] = [3]float64{x, y}
		if !points.Flat {
			points.XYZ[i][2] = p.elevation
		}
	}
	points.Origin, points.Notes = plane.Origin, []*text.Error{plane.Note(r.src)}
	if s.runs > 1 {
		note("%d %s are joined into one curve", s.runs, s.noun)
	}
	if len(s.places) < r.count {
		note("only the %s points are read, and not the %d others", s.element, r.count-len(s.places))
	}
	if 0 < lacking && lacking < len(s.places) {
		note("the elevation is missing from %d of %d points, so the track is taken as flat", lacking, len(s.places))
	}
	return points, nil
}
