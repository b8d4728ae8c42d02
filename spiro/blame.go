package spiro

import (
	"math"

	"github.com/gospiro/gospiro/spiro/internal/newton"
	"github.com/gospiro/gospiro/spiro/plane"
)

// blame returns the point most likely to have made a run fail, and the cause.
func (ch *chain) blame(run span) (index int, cause error) {
	n, worst := len(ch.segments), -1.0
	index = ch.segments[run.first].Index
	for j := range run.length + 1 {
		i := ch.wrapped(run.first + j)
		if !ch.closed && (run.first+j == 0 || run.first+j == n) || ch.knots[i].leave == newton.Free {
			continue
		}
		before, after := ch.before(i), &ch.segments[i]
		switch {
		case before.From == before.To && (j > 0 || !ch.knots[i].splits):
			return after.Index, ErrRepeatedPoint
		case after.From == after.To && (j < run.length || !ch.knots[i].splits):
			return after.Index, ErrRepeatedPoint
		}
		if s := strain(before, after); s > worst {
			index, worst = after.Index, s
		}
	}
	return index, ErrNoConvergence
}

// strain measures how hard a knot is to pass smoothly. A short chord needs a
// high curvature for its turn, which a long neighbour must then start from.
func strain(before, after *Segment) float64 {
	a, b := before.chordLength(), after.chordLength()
	return math.Abs(plane.Wrap(after.heading()-before.heading())) * math.Sqrt(max(a, b)/min(a, b))
}
