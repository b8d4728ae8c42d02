package placed

import (
	"math"
	"sort"

	"github.com/gospiro/gospiro/spiro/plane"
)

// A Chain is spirals end to end, measured by arc length.
type Chain struct {
	Spirals []Spiral
	ends    []float64 // the arc length up to each spiral's end
}

// NewChain measures the spirals, and keeps the slice.
func NewChain(spirals []Spiral) *Chain {
	c := &Chain{Spirals: spirals, ends: make([]float64, len(spirals))}
	var length float64
	for i := range spirals {
		length += spirals[i].Length()
		c.ends[i] = length
	}
	return c
}

// Length returns the arc length of the whole.
func (c *Chain) Length() float64 {
	if len(c.ends) == 0 {
		return 0
	}
	return c.ends[len(c.ends)-1]
}

// At returns the sample at an arc length. At a knot it is that of the spiral that
// leaves, and never of one with no length. A length beyond an end wraps round if
// closed is set, and else stops at the end; NaN gives the start. A chain with no
// length gives the given start.
func (c *Chain) At(start plane.Point, length float64, closed bool) plane.Sample {
	if !(c.Length() > 0) {
		return plane.Sample{Point: start}
	}
	s, t := c.locate(length, closed)
	position, velocity := s.At(t)
	return plane.Sample{Point: position, Angle: velocity.Angle(), Curvature: s.Curvature(t)}
}

func (c *Chain) locate(length float64, closed bool) (s *Spiral, t float64) {
	total := c.Length()
	if closed && (length < 0 || length >= total) {
		if length = math.Mod(length, total); length < 0 {
			length += total
		}
	}
	if length >= total {
		return &c.Spirals[sort.SearchFloat64s(c.ends, total)], 1
	}
	if !(length > 0) {
		length = 0
	}
	i := sort.Search(len(c.ends), func(i int) bool { return c.ends[i] > length })
	if i > 0 {
		length -= c.ends[i-1]
	}
	return &c.Spirals[i], min(length/c.Spirals[i].Length(), 1)
}
