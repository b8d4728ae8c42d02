// Package hermite states the problem of joining two points with given tangents
// in terms of the chord, where position, rotation and scale drop out.
package hermite

import (
	"errors"
	"fmt"
	"math"

	"github.com/gospiro/gospiro/spiro/plane"
)

// ErrCoincident is the fault of a chord with no length. The public packages export it.
var ErrCoincident = errors.New("two neighbouring points coincide")

// Noise is the size of an angle that is put down to rounding.
const Noise = 1e-13

// bothBack is how near to straight back two tangents must be, in radians, to count
// as on one side of the chord. On opposite sides they would ask for a circle over
// 300,000 chords long, which comes of a rounded input such as ±3.14159.
const bothBack = 1e-5

// NotFinite returns [plane.ErrNotFinite] in words that suit a number which is no
// coordinate. The arguments name the number.
func NotFinite(format string, args ...any) error { return numberError(fmt.Sprintf(format, args...)) }

type numberError string

func (e numberError) Error() string { return string(e) + " is not finite, or is too large" }
func (e numberError) Unwrap() error { return plane.ErrNotFinite }

// Chords outside this range would overflow a length or a curvature.
const (
	minChord = 1e-290
	maxChord = 1e290
)

// Chord returns the length and direction of a step.
func Chord(step plane.Point) (length, angle float64, err error) {
	length = step.Length()
	switch {
	case length < minChord:
		return 0, 0, ErrCoincident
	case !(length <= maxChord):
		return 0, 0, plane.ErrNotFinite
	}
	return length, step.Angle(), nil
}

// Relative returns the chord's length, and the angles from the chord to the two
// tangents. They lie in [-π, π], except that a tangent which points straight back
// takes the other's sign, and may then be a little beyond.
func Relative(from, to plane.Pose) (chord, leave, arrive float64, err error) {
	chord, angle, err := Chord(to.Point().Sub(from.Point()))
	if err != nil {
		return 0, 0, 0, fmt.Errorf("from (%g, %g) to (%g, %g): %w", from.X, from.Y, to.X, to.Y, err)
	}
	// Each angle is wrapped first, as subtracting from a large one would lose digits.
	leave, arrive = plane.Wrap(plane.Wrap(from.Angle)-angle), plane.Wrap(plane.Wrap(to.Angle)-angle)
	if math.IsNaN(leave + arrive) {
		return 0, 0, 0, NotFinite("one of the directions, %g and %g,", from.Angle, to.Angle)
	}
	if leave*arrive < 0 {
		leaveGap, arriveGap := math.Pi-math.Abs(leave), math.Pi-math.Abs(arrive)
		limit := Noise
		if leaveGap < bothBack && arriveGap < bothBack {
			limit = bothBack
		}
		if arriveGap < limit {
			arrive += math.Copysign(2*math.Pi, leave)
		} else if leaveGap < limit {
			leave += math.Copysign(2*math.Pi, arrive)
		}
	}
	return chord, leave, arrive, nil
}
