package euler

import (
	"errors"

	"github.com/gospiro/gospiro/spiro/internal/hermite"
	"github.com/gospiro/gospiro/spiro/plane"
)

// Faults of the numbers that are given. They come wrapped, with the place.
var (
	ErrNotFinite  = plane.ErrNotFinite
	ErrCoincident = hermite.ErrCoincident
)

// Failures of [Interpolate]. They come wrapped, with details.
var (
	ErrTooFewPoints  = errors.New("too few points")
	ErrClosedEnds    = errors.New("a closed spline has no ends to give a direction to")
	ErrNoConvergence = errors.New("no spline with continuous curvature was found")
)

// Failures of [NewSpiral] and [FitToPoint]. They come wrapped, with details.
var (
	ErrLength     = errors.New("the length is not positive")
	ErrOutOfReach = errors.New("no spiral with this start reaches the point without winding round")
)
