package spiro

import (
	"errors"
	"fmt"

	"github.com/gospiro/gospiro/spiro/plane"
)

// Faults of a whole contour.
var (
	ErrNoPoints      = errors.New("the contour has no points")
	ErrTooManyPoints = errors.New("the contour has more than a million points")
)

// Faults at one point. They come wrapped in a [PointError], or as the cause of
// a [Relaxation].
var (
	ErrNotFinite     = plane.ErrNotFinite
	ErrUnknownType   = errors.New("the point's type is unknown")
	ErrBrokenPair    = errors.New("an anchor and its handle are not a pair")
	ErrShortHandle   = errors.New("the handle lies on its anchor")
	ErrSeam          = errors.New("libspiro refuses a contour that starts with ] or h, or ends with [ or a")
	ErrOnlyPairs     = errors.New("libspiro refuses a closed contour with no v, o or c point")
	ErrRepeatedPoint = errors.New("a smooth point is repeated")
	ErrNoConvergence = errors.New("the solver finds no sensible curve through the point")
	// ErrWild comes only from [Diagnose].
	ErrWild = errors.New("the curve that leaves the point curls or balloons")
)

// A PointError is a fault at one point of a contour.
type PointError struct {
	Index int   // into the contour's Points
	Err   error // one of this package's Err values
}

func (e *PointError) Error() string { return fmt.Sprintf("point %d: %v", e.Index, e.Err) }

// Unwrap returns the cause.
func (e *PointError) Unwrap() error { return e.Err }
