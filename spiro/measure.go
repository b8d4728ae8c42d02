package spiro

import (
	"github.com/gospiro/gospiro/spiro/bezier"
	"github.com/gospiro/gospiro/spiro/internal/placed"
	"github.com/gospiro/gospiro/spiro/plane"
)

// A Sample is the state of a spline at one place.
type Sample = plane.Sample

// Length returns the arc length.
func (s *Spline) Length() float64 { return s.measure().Length() }

// Bounds returns the corners of the smallest box that holds the curve.
func (s *Spline) Bounds() (low, high bezier.Point) {
	low, high = s.start, s.start
	spirals := s.measure().Spirals
	for i := range spirals {
		l, h := spirals[i].Bounds()
		low.X, low.Y = min(low.X, l.X), min(low.Y, l.Y)
		high.X, high.Y = max(high.X, h.X), max(high.Y, h.Y)
	}
	return low, high
}

// At returns the sample at an arc length from the start. At a knot it describes
// the segment that leaves. Beyond its ends, a closed spline wraps round and an
// open one stops; NaN gives the start. A spline of no length has an angle and a
// curvature of zero.
//
// The first query measures the whole spline. Later ones take logarithmic time.
func (s *Spline) At(length float64) Sample {
	return s.measure().At(s.start, length, s.closed)
}

// measurements is what the queries on a spline share.
type measurements = placed.Chain

// measure needs no lock: goroutines that race store equal values.
func (s *Spline) measure() *measurements {
	m := s.measured.Load()
	if m == nil {
		m = placed.NewChain(s.place())
		s.measured.Store(m)
	}
	return m
}

func (s *Spline) place() []placed.Spiral {
	spirals := make([]placed.Spiral, len(s.segments))
	for i, segment := range s.segments {
		spirals[i] = placed.New(segment.K, segment.From, segment.To)
	}
	return spirals
}
