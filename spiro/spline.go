package spiro

import (
	"math"
	"math/cmplx"
	"sync/atomic"

	"github.com/gospiro/gospiro/spiro/bezier"
	"github.com/gospiro/gospiro/spiro/internal/kernel"
	"github.com/gospiro/gospiro/spiro/internal/spiral"
)

// A Segment is the polynomial spiral between two knots.
type Segment struct {
	From, To bezier.Point
	// K is the shape, apart from its placement: the curvature and its first
	// three derivatives at the middle, for a copy of arc length 1. All zero is
	// a line.
	K [4]float64
	// Index is that of the contour's point at From. After an anchor it is the
	// anchor's, not the handle's.
	Index int
	// Smooth says that the segment leaves From in the direction in which the
	// one before it arrives.
	Smooth bool
	// Anchor says that From is an anchor, which stays a node when Béziers are
	// merged.
	Anchor bool
}

// A Spline is a solved contour. The zero value is empty, and ready for
// [Solver.SolveInto]. Any number of goroutines may read one at once.
type Spline struct {
	start    bezier.Point
	segments []Segment
	closed   bool
	relaxed  []Relaxation
	// borrowed says that the slices are a caller's, so a solve must not reuse them.
	borrowed bool

	// measured is filled by the first query, so that a solve does not pay for it.
	measured atomic.Pointer[measurements]
}

// Start returns the first knot.
func (s *Spline) Start() bezier.Point { return s.start }

// Closed reports whether the last segment ends on the first knot.
func (s *Spline) Closed() bool { return s.closed }

// Segments returns the spirals in order; the step from an anchor to its handle
// is not one. The slice is the spline's own, and must not be changed.
func (s *Spline) Segments() []Segment { return s.segments }

// Relaxed returns the knots that robust mode relaxed, in order.
func (s *Spline) Relaxed() []Relaxation { return s.relaxed }

// NewSpline makes a spline of segments that were stored or edited. It keeps the
// slices but never writes to them, and does not check that the segments join.
func NewSpline(start bezier.Point, segments []Segment, closed bool, relaxed ...Relaxation) *Spline {
	return &Spline{start: start, segments: segments, closed: closed, relaxed: relaxed, borrowed: true}
}

// Tangents returns the directions in which the spiral leaves From and arrives
// at To, in radians. They are not wrapped: their difference is the angle that
// it turns through.
func (s Segment) Tangents() (leave, arrive float64) {
	return s.tangents(spiral.Shape(s.K).Chord(1e-14))
}

// LibspiroTangents is [Segment.Tangents] by libspiro's integral, which is off
// on a spiral that bends by much more than a turn.
func (s Segment) LibspiroTangents() (leave, arrive float64) {
	return s.tangents(spiral.Shape(s.K).ChordInParts(kernel.SeriesParts))
}

func (s *Segment) tangents(integral complex128) (leave, arrive float64) {
	dx, dy := s.chord()
	k, middle := spiral.Shape(s.K), math.Atan2(dy, dx)-cmplx.Phase(integral)
	return middle + k.Angle(-0.5), middle + k.Angle(0.5)
}
