package space

import "errors"

// The errors of this package wrap one of these, and add the point or the value
// at fault.
var (
	ErrNotFinite    = errors.New("a coordinate is not finite, or is beyond 1e100")
	ErrTooFewPoints = errors.New("too few points")
	ErrCoincident   = errors.New("the points coincide")
	ErrNoDirection  = errors.New("a tangent has no direction")
	ErrOption       = errors.New("an option is out of range")
	ErrBadSpiral    = errors.New("the spiral is not valid")
	ErrNoCompletion = errors.New("no spiral joins the points with these tangents")
)
