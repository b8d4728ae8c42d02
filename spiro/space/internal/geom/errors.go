package geom

import (
	"errors"
	"fmt"

	"github.com/gospiro/gospiro/spiro/plane"
)

// The causes of failure. Package space exports them.
var (
	ErrTooFewPoints = errors.New("too few points")
	ErrCoincident   = errors.New("the points coincide")
	ErrNoDirection  = errors.New("a tangent has no direction")
	ErrOption       = errors.New("an option is out of range")
	ErrBadSpiral    = errors.New("the spiral is not valid")
	ErrNoCompletion = errors.New("no spiral joins the points with these tangents")

	// ErrNotFinite adds this package's limit to [plane.ErrNotFinite].
	ErrNotFinite = fmt.Errorf("%w: the limit is %g", plane.ErrNotFinite, maxCoordinate)
)
