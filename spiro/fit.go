package spiro

import (
	"fmt"

	"github.com/gospiro/gospiro/spiro/bezier"
)

// Path returns Béziers within o.Tolerance of the spline; see [bezier.Fit].
// Without o.Merge, each of the spline's segments ends in one Bézier segment
// that is marked AtKnot.
func (s *Spline) Path(o bezier.Options) (bezier.Path, error) {
	outline, err := s.outline(o.Tolerance)
	if err != nil {
		return bezier.Path{}, err
	}
	return bezier.Fit(outline, o)
}

// Masters draws several versions of one contour with the same structure, so
// that a variable font can interpolate them; see [bezier.FitMasters]. The
// splines must agree in their number of segments and in being closed.
func Masters(splines []*Spline, o bezier.Options) ([]bezier.Path, error) {
	outlines := make([]bezier.Outline, len(splines))
	for i, s := range splines {
		if s == nil {
			return nil, fmt.Errorf("%w: master %d is nil", bezier.ErrMasters, i)
		}
		var err error
		if outlines[i], err = s.outline(o.Tolerance); err != nil {
			return nil, fmt.Errorf("master %d: %w", i, err)
		}
	}
	return bezier.FitMasters(outlines, o)
}

func (s *Spline) outline(tolerance float64) (bezier.Outline, error) {
	spirals := s.place()
	spans := make([]bezier.Span, len(spirals))
	for i, segment := range s.segments {
		var err error
		if spans[i], err = spirals[i].Span(segment.Smooth, tolerance); err != nil {
			return bezier.Outline{}, &PointError{Index: segment.Index, Err: err}
		}
	}
	return bezier.Outline{Start: s.start, Spans: spans, Closed: s.closed}, nil
}
