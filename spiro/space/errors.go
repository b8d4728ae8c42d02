package space

import (
	"github.com/gospiro/gospiro/spiro/plane"
	"github.com/gospiro/gospiro/spiro/space/internal/geom"
)

// The errors of this package wrap one of these, and add the point or the value
// at fault.
var (
	ErrNotFinite    = plane.ErrNotFinite   // a coordinate is NaN, infinite or beyond 1e100
	ErrTooFewPoints = geom.ErrTooFewPoints // a curve needs 2 points, and a closed one 3
	ErrCoincident   = geom.ErrCoincident   // the points are all at one place
	ErrNoDirection  = geom.ErrNoDirection  // a tangent is zero
	ErrOption       = geom.ErrOption       // an option is out of range
	ErrBadSpiral    = geom.ErrBadSpiral    // a spiral has no length or no frame, or turns too far
	ErrNoCompletion = geom.ErrNoCompletion // no spiral joins the points with these tangents
)
