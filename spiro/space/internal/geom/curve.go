package geom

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

// maxSamples keeps the result of [Curve.Samples] under a gigabyte.
const maxSamples = 10_000_000

// Samples returns places along the curve whose chords stay within tolerance of
// it, since an arc of length h is within κh²/8 of its chord.
func (c Curve) Samples(tolerance float64) ([]Sample, error) {
	if !(tolerance > 0) {
		return nil, fmt.Errorf("%w: the tolerance is %g, and must be positive", ErrOption, tolerance)
	}
	if err := c.Check(); err != nil {
		return nil, err
	}
	chords := func(s Spiral) float64 { return max(1, math.Ceil(s.Length*math.Sqrt(s.MaxCurvature()/8/tolerance))) }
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

// Check returns an error if the curve is empty or a spiral is not valid.
func (c Curve) Check() error {
	if len(c.Spirals) == 0 {
		return fmt.Errorf("%w: the curve is empty", ErrBadSpiral)
	}
	for i, s := range c.Spirals {
		if err := s.Check(); err != nil {
			return fmt.Errorf("spiral %d: %w", i, err)
		}
	}
	return nil
}
