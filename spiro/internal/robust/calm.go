package robust

import (
	"math"
	"math/cmplx"

	"github.com/gospiro/gospiro/spiro/internal/spiral"
)

const degree = math.Pi / 180

// Limits say how far the segments of a run may lean.
type Limits struct{ lean float64 }

// leeway is how much further than the limit a refined curve may lean. The base
// may lean right up to the limit, and the springs need room to stop short of it.
const leeway = 3 * degree

// The limits come from real drawings. Fonts lean by under 120°, but for a rare
// ball terminal at 129°. Inkscape has no G4 knots, and its users draw arcs that
// lean by up to 150°.
var (
	WithG4    = Limits{130 * degree}
	WithoutG4 = Limits{151 * degree}
)

// A segment balloons if it is long beside both its chord and its contour.
const (
	// balloonChords is the length of a circular arc that leans by 154°.
	balloonChords = 6.2
	balloonSizes  = 3
)

// Plain reports whether a shape is calm under any limits, by a bound that needs no
// integral. While the odd part of θ stays under a right angle, the chord's direction
// lies within the range of the even part, so no lean is over odd + 2·even.
func Plain(k *spiral.Shape) bool {
	odd := math.Abs(k[0])*(1.0/2) + math.Abs(k[2])*(1.0/48)
	even := math.Abs(k[1])*(1.0/8) + math.Abs(k[3])*(1.0/384)
	return odd < 90*degree && odd+2*even < WithG4.lean
}

// Calm reports whether a segment of this shape and chord is calm.
func (l Limits) Calm(k spiral.Shape, chord float64) bool {
	if Plain(&k) {
		return true
	}
	integral := k.Chord(1e-5)
	middle := -cmplx.Phase(integral)
	return l.allow(middle+k.Angle(-0.5), middle+k.Angle(0.5), 1/cmplx.Abs(integral), chord)
}

func (l Limits) allow(leave, arrive, arcPerChord, chord float64) bool {
	return math.Abs(leave) <= l.lean && math.Abs(arrive) <= l.lean &&
		(arcPerChord <= balloonChords || arcPerChord*chord <= balloonSizes)
}
