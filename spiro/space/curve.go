package space

import (
	"fmt"
	"math"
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

// maxSamples keeps the result of [Curve.Samples] under a gigabyte.
const maxSamples = 10_000_000

// Samples returns places along the curve, so close that the curve and the
// chords between them stay within tolerance of each other. The bound is proved:
// an arc of length h is within κh²/8 of its chord.
//
// Both ends are among them, and each joint once, as the start of the spiral
// after it. More than ten million samples are refused.
func (c Curve) Samples(tolerance float64) ([]Sample, error) {
	if !(tolerance > 0) {
		return nil, fmt.Errorf("%w: the tolerance is %g, and must be positive", ErrOption, tolerance)
	}
	if err := c.check(); err != nil {
		return nil, err
	}
	chords := func(s Spiral) float64 { return max(1, math.Ceil(s.Length*math.Sqrt(s.bend()/8/tolerance))) }
	total := 1.0
	for _, s := range c.Spirals {
		total += chords(s)
	}
	if total > maxSamples {
		return nil, fmt.Errorf("%w: a tolerance of %g needs %.3g samples, and the limit is %d",
			ErrOption, tolerance, total, maxSamples)
	}
	samples := make([]Sample, 0, int(total))
	before := 0.0
	for _, s := range c.Spirals {
		joint := max(len(samples)-1, 0)
		samples = s.divide(samples[:joint], int(chords(s)))
		for i := joint; i < len(samples); i++ {
			samples[i].Length += before
		}
		before += s.Length
	}
	return samples, nil
}

func (c Curve) check() error {
	if len(c.Spirals) == 0 {
		return fmt.Errorf("%w: the curve is empty", ErrBadSpiral)
	}
	for i, s := range c.Spirals {
		if err := s.check(); err != nil {
			return fmt.Errorf("spiral %d: %w", i, err)
		}
	}
	return nil
}
