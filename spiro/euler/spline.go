package euler

import (
	"context"
	"fmt"
	"math"
	"sync"

	"github.com/gospiro/gospiro/spiro/bezier"
	"github.com/gospiro/gospiro/spiro/internal/hermite"
	"github.com/gospiro/gospiro/spiro/plane"
)

// Options shape the ends of a spline. The zero value is open, with free ends.
type Options struct {
	// Closed joins the last point to the first, which it may repeat.
	Closed bool
	// StartAngle and EndAngle fix the directions at the ends of an open spline.
	// Where one is nil, the spiral at that end is a circular arc.
	StartAngle, EndAngle *float64
	// Progress, if not nil, is called as the solve advances, on the caller's
	// goroutine. Done rises from call to call, and ends at total.
	Progress func(done, total int)
}

// A Spline is a chain of Euler spirals whose tangent and curvature are
// continuous. Any number of goroutines may read one at once.
type Spline struct {
	spirals []Spiral
	closed  bool

	measure sync.Once
	chain   *plane.Chain
}

// Interpolate returns the spline through two or more points, or three or more if
// it is closed. Time and memory are linear in their number. If ctx ends first,
// the error is that of ctx.
//
// Points that double back may have no spline but one with a huge loop. If a spiral
// would be over ten times as long as its chord and the two beside it together, the
// error is [ErrNoConvergence].
func Interpolate(ctx context.Context, points []plane.Point, o Options) (*Spline, error) {
	if n := len(points); o.Closed && n > 1 && points[0] == points[n-1] {
		points = points[:n-1]
	}
	if err := check(points, o); err != nil {
		return nil, err
	}
	s, err := newSystem(points, o)
	if err != nil {
		return nil, err
	}
	shapes, err := s.solve(ctx)
	if err != nil {
		return nil, err
	}
	spirals := make([]Spiral, len(s.chords))
	for i := range spirals {
		length, k0, k1 := shapes[i].parameters(s.chords[i])
		spirals[i] = Spiral{From: points[i], To: points[s.next(i)], Length: length, K0: k0, K1: k1}
	}
	s.report(digits + 1)
	return &Spline{spirals: spirals, closed: o.Closed}, nil
}

func check(points []plane.Point, o Options) error {
	if len(points) < 2 || o.Closed && len(points) < 3 {
		return fmt.Errorf("%w: there are %d, but an open spline needs 2 and a closed one 3", ErrTooFewPoints, len(points))
	}
	for i, p := range points {
		if !p.Finite() {
			return fmt.Errorf("point %d: %w", i, ErrNotFinite)
		}
	}
	for _, angle := range []*float64{o.StartAngle, o.EndAngle} {
		if angle != nil && o.Closed {
			return ErrClosedEnds
		}
		if angle != nil && !(math.Abs(*angle) <= math.MaxFloat64) {
			return hermite.NotFinite("an end angle, %g,", *angle)
		}
	}
	return nil
}

// Spirals returns the spiral from each point to the next. The slice is the
// spline's own, and must not be changed.
func (s *Spline) Spirals() []Spiral { return s.spirals }

// Closed reports whether the last spiral ends on the first point.
func (s *Spline) Closed() bool { return s.closed }

// Length returns the arc length.
func (s *Spline) Length() float64 { return s.measured().Length() }

// At returns the sample at an arc length from the start. Beyond its ends, a
// closed spline wraps round and an open one stops.
func (s *Spline) At(length float64) Sample { return s.measured().At(length) }

// Pieces returns each of the [Spline.Spirals] as a curve by arc length. The slice
// is the spline's own, and must not be changed.
func (s *Spline) Pieces() []plane.Curve { return s.measured().Pieces() }

// Path returns Béziers within o.Tolerance of the spline; see [bezier.Fit].
func (s *Spline) Path(o bezier.Options) (bezier.Path, error) { return draw(s.spirals, s.closed, o) }

func (s *Spline) measured() *plane.Chain {
	s.measure.Do(func() {
		placements, pieces := make([]placement, len(s.spirals)), make([]plane.Curve, len(s.spirals))
		for i := range s.spirals {
			placements[i].set(&s.spirals[i])
			pieces[i] = &placements[i]
		}
		s.chain = plane.NewChain(plane.Point{}, pieces, s.closed)
	})
	return s.chain
}
