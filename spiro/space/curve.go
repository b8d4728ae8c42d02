package space

import (
	"slices"

	"github.com/gospiro/gospiro/spiro/space/internal/geom"
)

// A Curve is a chain of spirals, each of which starts where the one before ends.
type Curve struct {
	Spirals []Spiral
	// Corners lists, in order, the spirals that start at a corner. It holds 0
	// only if the curve is closed.
	Corners []int
	// Closed says that the last spiral ends on the start of the first.
	Closed bool
}

// Length returns the curve's arc length.
func (c Curve) Length() float64 {
	total := 0.0
	for _, s := range c.Spirals {
		total += s.Length
	}
	return total
}

// At returns the curve at an arc length, which is clamped to its ends. A joint
// belongs to the spiral that starts there. An empty curve gives NaNs.
func (c Curve) At(length float64) Sample {
	before := 0.0
	for i, s := range c.Spirals {
		if length < before+s.Length || i == len(c.Spirals)-1 {
			at := s.At(length - before)
			at.Length += before
			return at
		}
		before += s.Length
	}
	return Spiral{}.At(length)
}

// Samples returns places along the curve, so close that the curve and the
// chords between them stay within tolerance of each other. The bound is proved:
// an arc of length h is within κh²/8 of its chord.
//
// Both ends are among them, and each joint once, as the start of the spiral
// after it. More than ten million samples are refused.
func (c Curve) Samples(tolerance float64) ([]Sample, error) {
	samples, err := c.internal().Samples(tolerance)
	return convert(samples, publicSample), err
}

func (c Curve) internal() geom.Curve {
	return geom.Curve{Spirals: convert(c.Spirals, Spiral.internal), Corners: c.Corners, Closed: c.Closed}
}

// convert applies f to each element. No elements give nil.
func convert[From, To any](from []From, f func(From) To) []To {
	to := slices.Grow([]To(nil), len(from))
	for _, x := range from {
		to = append(to, f(x))
	}
	return to
}
