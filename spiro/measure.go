package spiro

import (
	"sync"

	"github.com/gospiro/gospiro/spiro/internal/placed"
	"github.com/gospiro/gospiro/spiro/plane"
)

// A Sample is the state of a spline at one place.
type Sample = plane.Sample

// Length returns the arc length.
func (s *Spline) Length() float64 { return s.measure().chain.Length() }

// Bounds returns the corners of the smallest box that holds the curve.
func (s *Spline) Bounds() (low, high plane.Point) {
	box := plane.Bounds(s)
	box.Add(s.start)
	return box.Low, box.High
}

// At returns the sample at an arc length from the start. At a knot it describes
// the segment that leaves. Beyond its ends, a closed spline wraps round and an
// open one stops; NaN gives the start. A spline of no length has an angle and a
// curvature of zero.
//
// The first query measures the whole spline. Later ones take logarithmic time.
func (s *Spline) At(length float64) Sample { return s.measure().chain.At(length) }

// Pieces returns each of the [Spline.Segments] as a curve by arc length. The slice
// is the spline's own, and must not be changed.
func (s *Spline) Pieces() []plane.Curve { return s.measure().chain.Pieces() }

// Nearest returns the point of the spline that is nearest to p, with its arc
// length and the signed distance; see [plane.Index.Nearest]. The first call
// indexes the whole spline. Later ones take about logarithmic time.
func (s *Spline) Nearest(p plane.Point) plane.Projection {
	m := s.measure()
	m.indexed.Do(func() { m.index = plane.NewIndex(m.chain) })
	return m.index.Nearest(p)
}

// measurements is what the queries on a spline share.
type measurements struct {
	chain   *plane.Chain
	indexed sync.Once
	index   *plane.Index
}

// measure needs no lock: goroutines that race store equal values.
func (s *Spline) measure() *measurements {
	m := s.measured.Load()
	if m == nil {
		m = &measurements{chain: placed.Chain(s.start, s.place(), s.closed)}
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
