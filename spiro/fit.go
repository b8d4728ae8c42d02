package spiro

import (
	"fmt"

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
	outlines := make([]bezier.Outline, len(splines))
	for i, s := range splines {
		spirals := s.place()
		spans := make([]bezier.Span, 0, len(spirals))
		for j, segment := range s.segments {
			if o.Merge && repeatsSmoothPoint(splines, j) {
				continue
			}
			span, err := spirals[j].Span(segment.Smooth, o.Tolerance)
			if err != nil {
				return nil, &PointError{Index: segment.Index, Err: err}
			}
			spans = append(spans, span)
		}
		outlines[i] = bezier.Outline{Start: s.start, Spans: spans, Closed: s.closed}
	}
	return bezier.FitMasters(outlines, o)
}

// repeatsSmoothPoint reports whether segment i of every spline has no length and
// no corner, so that merging can leave it out.
func repeatsSmoothPoint(splines []*Spline, i int) bool {
	for _, s := range splines {
		if i >= len(s.segments) || !s.segments[i].Smooth || s.segments[i].From != s.segments[i].To {
			return false
		}
	}
	return true
}
