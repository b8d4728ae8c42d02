package spiro

import (
	"fmt"
	"math"
	"slices"

	"github.com/gospiro/gospiro/spiro/bezier"
)

// Path returns Béziers within o.Tolerance of the spline; see [bezier.Fit].
// Without o.Merge, each of the spline's segments ends in one Bézier segment
// that is marked AtKnot.
func (s *Spline) Path(o bezier.Options) (bezier.Path, error) {
	paths, err := Masters([]*Spline{s}, o)
	if err != nil {
		return bezier.Path{}, err
	}
	return paths[0], nil
}

// Masters draws several versions of one contour with the same structure, so
// that a variable font can interpolate them; see [bezier.FitMasters]. The
// splines must agree in their number of segments and in being closed.
func Masters(splines []*Spline, o bezier.Options) ([]bezier.Path, error) {
	for i, s := range splines {
		if s == nil {
			return nil, fmt.Errorf("%w: master %d is nil", bezier.ErrMasters, i)
		}
	}
	var repeats []bool
	if o.Merge {
		repeats = sharedRepeats(splines, o.Tolerance)
	}
	outlines := make([]bezier.Outline, len(splines))
	for i, s := range splines {
		var err error
		if outlines[i], err = s.outline(repeats, o.Tolerance); err != nil {
			return nil, err
		}
	}
	return bezier.FitMasters(outlines, o)
}

// outline returns the spline as spans. It leaves out the segments that repeats
// marks, but not their corners.
func (s *Spline) outline(repeats []bool, tolerance float64) (bezier.Outline, error) {
	spirals := s.place()
	spans, smooth := make([]bezier.Span, 0, len(spirals)), true
	for i, segment := range s.segments {
		smooth = smooth && segment.Smooth
		if i < len(repeats) && repeats[i] {
			continue
		}
		span, err := spirals[i].Span(smooth, tolerance)
		if err != nil {
			return bezier.Outline{}, &PointError{Index: segment.Index, Err: err}
		}
		spans, smooth = append(spans, span), true
	}
	if last := len(spans) - 1; last >= 0 {
		spans[0].Smooth, spans[last].End = spans[0].Smooth && smooth, s.segments[len(s.segments)-1].To
	}
	return bezier.Outline{Start: s.start, Spans: spans, Closed: s.closed}, nil
}

// sharedRepeats marks the segments that only repeat a point, in every spline.
func sharedRepeats(splines []*Spline, tolerance float64) []bool {
	if len(splines) == 0 || len(splines[0].segments) == 0 {
		return nil
	}
	repeats := slices.Repeat([]bool{true}, len(splines[0].segments))
	for _, s := range splines {
		if len(s.segments) != len(repeats) {
			return nil // the fit says so
		}
		// The gap that a group of repeats leaves must be too small for the fit to mind.
		bounds, group := boundsOf(s.segments), s.start
		gap := min(repeatShare*bounds.size(), tolerance/1000)
		for i, segment := range s.segments {
			near := math.Abs(segment.To.X-group.X) <= gap && math.Abs(segment.To.Y-group.Y) <= gap
			if curved := segment.From != segment.To && segment.K != [4]float64{}; curved || !near {
				repeats[i], group = false, segment.To
			}
		}
	}
	return repeats
}
