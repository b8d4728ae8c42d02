package euler

import (
	"github.com/gospiro/gospiro/spiro/bezier"
	"github.com/gospiro/gospiro/spiro/internal/hermite"
	"github.com/gospiro/gospiro/spiro/plane"
)

// A Pose is a point and a direction of travel.
type Pose = plane.Pose

// A Sample is the state of a curve at one place.
type Sample = plane.Sample

// A Spiral is an arc of an Euler spiral. Circular arcs and lines are included.
type Spiral struct {
	From, To plane.Point
	Length   float64
	// K0 and K1 are the shape, apart from its placement: the curvature at the
	// middle and its derivative, for a copy of length 1. K0 is also the angle
	// that the spiral turns through.
	K0, K1 float64
	// Tangent is the direction at From, or zero if the chord is to give it. A spiral
	// that winds back to its start has no chord, so [NewSpiral] and [FitG2] set it.
	Tangent plane.Point
}

// Fit returns the spiral that leaves one pose and arrives at another. There is
// one for every pair of directions. Of the many that differ by whole turns, it
// is the one whose end tangents are within half a turn of the chord.
//
// The fit is exact to 1e-12 of the chord. Only rounding limits it further, to
// about 1e-15 of the length, on a nearly full circle of over a thousand chords.
func Fit(from, to Pose) (s Spiral, err error) {
	chord, leave, arrive, err := hermite.Relative(from, to)
	if err != nil {
		return Spiral{}, err
	}
	var sh shape
	sh.solve(leave, arrive)
	s.From, s.To = from.Point(), to.Point()
	s.Length, s.K0, s.K1 = sh.parameters(chord)
	return s, nil
}

// Sharpness returns the rate at which the curvature grows with arc length.
func (s Spiral) Sharpness() float64 { return s.K1 / s.Length / s.Length }

// At returns the sample at an arc length from the start, which it limits to the
// range from 0 to Length. The ends are exact, and the points between are within
// about 1e-15 of the length, or of that for each radian on a spiral of many turns.
func (s Spiral) At(length float64) Sample {
	var p placement
	p.set(&s)
	return p.At(length)
}

// ByLength returns the spiral as a [plane.Curve], whose samples cost less than
// those of [Spiral.At].
func (s Spiral) ByLength() plane.Curve {
	p := new(placement)
	p.set(&s)
	return p
}

// Path returns Béziers within o.Tolerance of the spiral; see [bezier.Fit].
func (s Spiral) Path(o bezier.Options) (bezier.Path, error) {
	return draw([]Spiral{s}, false, o)
}
