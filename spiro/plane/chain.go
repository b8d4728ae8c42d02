package plane

import (
	"math"
	"sort"
)

// A Chain is a [Curve] made of others, end to end.
type Chain struct {
	start  Point
	pieces []Curve
	ends   []float64 // the arc length up to each piece's end
	closed bool
}

// NewChain joins pieces in order, and keeps the slice. It does not check that
// they meet. The start is the whole of a chain that has no length.
func NewChain(start Point, pieces []Curve, closed bool) *Chain {
	c := &Chain{start: start, pieces: pieces, ends: make([]float64, len(pieces)), closed: closed}
	var length float64
	for i, piece := range pieces {
		length += piece.Length()
		c.ends[i] = length
	}
	return c
}

// Pieces returns the curves that the chain is made of. The slice is the chain's
// own, and must not be changed.
func (c *Chain) Pieces() []Curve { return c.pieces }

// Length returns the sum of the pieces' lengths.
func (c *Chain) Length() float64 {
	if len(c.ends) == 0 {
		return 0
	}
	return c.ends[len(c.ends)-1]
}

// At returns the sample at an arc length, in logarithmic time. Where two pieces
// meet it describes the one that leaves, and never one with no length. Beyond its
// ends, a closed chain wraps round and an open one stops; NaN gives the start.
func (c *Chain) At(length float64) Sample {
	total := c.Length()
	if !(total > 0) {
		return Sample{Point: c.start}
	}
	if c.closed && (length < 0 || length >= total) {
		length = math.Mod(length, total)
		if length < 0 {
			length += total
		}
	}
	if length >= total {
		last := c.pieces[sort.SearchFloat64s(c.ends, total)]
		return last.At(last.Length())
	}
	if !(length > 0) {
		length = 0
	}
	i := sort.Search(len(c.ends), func(i int) bool { return c.ends[i] > length })
	if i > 0 {
		length -= c.ends[i-1]
	}
	return c.pieces[i].At(min(length, c.pieces[i].Length()))
}
