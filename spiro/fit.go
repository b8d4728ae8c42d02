package spiro

import (
	"fmt"
	"math"
	"slices"
	"sync"

	"github.com/gospiro/gospiro/spiro/bezier"
	"github.com/gospiro/gospiro/spiro/internal/placed"
)

// Path returns Béziers within o.Tolerance of the spline; see [bezier.Fit].
// Without o.Merge, each of the spline's segments ends in one Bézier segment
// that is marked AtKnot. With it, corners and anchors stay nodes.
func (s *Spline) Path(o bezier.Options) (bezier.Path, error) {
	if s == nil {
		return bezier.Path{}, nilMaster(0)
	}
	b := outlineBuffers.Get().(*outlineBuffer)
	defer outlineBuffers.Put(b)
	b.repeats = appendRepeats(b.repeats[:0], []*Spline{s}, o)
	outline, err := b.outline(s, b.repeats, o.Tolerance)
	if err != nil {
		return bezier.Path{}, err
	}
	return bezier.Fit(outline, o)
}

// Masters draws several versions of one contour with the same structure, so
// that a variable font can interpolate them; see [bezier.FitMasters]. The
// splines must agree in their number of segments and in being closed.
func Masters(splines []*Spline, o bezier.Options) ([]bezier.Path, error) {
	for i, s := range splines {
		if s == nil {
			return nil, nilMaster(i)
		}
	}
	repeats := appendRepeats(nil, splines, o)
	outlines := make([]bezier.Outline, len(splines))
	for i, s := range splines {
		var err error
		if outlines[i], err = new(outlineBuffer).outline(s, repeats, o.Tolerance); err != nil {
			return nil, err
		}
	}
	return bezier.FitMasters(outlines, o)
}

func nilMaster(i int) error { return fmt.Errorf("%w: master %d is nil", bezier.ErrMasters, i) }

// An outlineBuffer holds a spline in the form that package bezier draws.
type outlineBuffer struct {
	spirals []placed.Spiral
	spans   []bezier.Span
	repeats []bool
}

// outlineBuffers lets [Spline.Path] allocate nothing but its result.
var outlineBuffers = sync.Pool{New: func() any { return new(outlineBuffer) }}

// outline returns a spline as spans. It leaves out the segments that repeats
// marks, but not their corners and anchors.
func (b *outlineBuffer) outline(s *Spline, repeats []bool, tolerance float64) (bezier.Outline, error) {
	b.spirals, b.spans = slices.Grow(b.spirals[:0], len(s.segments)), b.spans[:0]
	smooth, anchor := true, false
	for i := range s.segments {
		segment := &s.segments[i]
		smooth, anchor = smooth && segment.Smooth, anchor || segment.Anchor
		if i < len(repeats) && repeats[i] {
			continue
		}
		b.spirals = append(b.spirals, placed.New(segment.K, segment.From, segment.To))
		span, err := b.spirals[len(b.spirals)-1].Span(smooth, tolerance)
		if err != nil {
			return bezier.Outline{}, &PointError{Index: segment.Index, Err: err}
		}
		span.Keep = anchor
		b.spans, smooth, anchor = append(b.spans, span), true, false
	}
	if len(b.spans) > 0 {
		// Repeats at the end belong to the first knot.
		first, last := &b.spans[0], &b.spans[len(b.spans)-1]
		first.Smooth, first.Keep = first.Smooth && smooth, first.Keep || anchor
		last.End = s.segments[len(s.segments)-1].To
	}
	return bezier.Outline{Start: s.start, Spans: b.spans, Closed: s.closed}, nil
}

// appendRepeats appends to an empty slice whether merging leaves out each
// segment, as one that only repeats a point in every spline.
func appendRepeats(repeats []bool, splines []*Spline, o bezier.Options) []bool {
	if !o.Merge || len(splines) == 0 || len(splines[0].segments) == 0 {
		return repeats
	}
	for range splines[0].segments {
		repeats = append(repeats, true)
	}
	for _, s := range splines {
		if len(s.segments) != len(repeats) {
			return nil // the fit says so
		}
		// The gap that a group of repeats leaves must be too small for the fit to mind.
		size, group := sizeOf(s.segments), s.start
		gap := min(repeatShare*size, o.Tolerance/1000)
		for i, segment := range s.segments {
			near := math.Abs(segment.To.X-group.X) <= gap && math.Abs(segment.To.Y-group.Y) <= gap
			if curved := segment.From != segment.To && segment.K != [4]float64{}; curved || !near {
				repeats[i], group = false, segment.To
			}
		}
	}
	return repeats
}
