// Package hermite states the problem of joining two points with given tangents
// in terms of the chord, where position, rotation and scale drop out.
package hermite

import (
	"errors"
	"fmt"
	"math"
)

// Faults of the input, which the public packages export.
var (
	ErrNotFinite  = errors.New("a number is not finite, or is too large")
	ErrCoincident = errors.New("two neighbouring points coincide")
)

// A Pose is a point and a direction in radians.
type Pose struct{ X, Y, Angle float64 }

// Noise is the size of an angle that is put down to rounding.
const Noise = 1e-13

// Chords outside this range would overflow a length or a curvature.
const (
	minChord = 1e-290
	maxChord = 1e290
)

// Chord returns the length and direction of a step.
func Chord(dx, dy float64) (length, angle float64, err error) {
	if length = math.Sqrt(dx*dx + dy*dy); !(length > 1e-150 && length < 1e150) {
		switch length = math.Hypot(dx, dy); {
		case length < minChord:
			return 0, 0, ErrCoincident
		case !(length <= maxChord):
			return 0, 0, ErrNotFinite
		}
	}
	return length, math.Atan2(dy, dx), nil
}

// Relative returns the chord's length, and the angles from the chord to the two
// tangents. They lie in [-π, π], give or take noise. A tangent that points
// straight back takes the other's sign.
func Relative(from, to Pose) (chord, leave, arrive float64, err error) {
	chord, angle, err := Chord(to.X-from.X, to.Y-from.Y)
	leave, arrive = from.Angle, to.Angle
	if leave*leave+arrive*arrive > fewTurns*fewTurns {
		leave, arrive = Wrap(leave), Wrap(arrive)
	}
	leave, arrive = wrapNear(leave-angle), wrapNear(arrive-angle)
	if err == nil && math.IsNaN(leave+arrive) {
		err = ErrNotFinite
	}
	if err != nil {
		return 0, 0, 0, fmt.Errorf("from %v to %v: %w", from, to, err)
	}
	const back = (math.Pi - Noise) * (math.Pi - Noise)
	if arrive*arrive > back && leave*arrive < 0 {
		arrive += math.Copysign(2*math.Pi, leave)
	} else if leave*leave > back && leave*arrive < 0 {
		leave += math.Copysign(2*math.Pi, arrive)
	}
	return chord, leave, arrive, nil
}

// Wrap returns the same direction as an angle in [-π, π].
func Wrap(angle float64) float64 {
	if angle*angle > fewTurns*fewTurns {
		return math.Atan2(math.Sincos(angle))
	}
	return wrapNear(angle)
}

// fewTurns is the size up to which the rounding of 2π does not show.
const fewTurns = 16

// wrapNear is Wrap for a few turns. It has no branch to mispredict.
func wrapNear(angle float64) float64 {
	return angle - 2*math.Pi*math.RoundToEven(angle*(1/(2*math.Pi)))
}
