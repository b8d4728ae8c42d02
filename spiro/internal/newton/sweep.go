package newton

import (
	"math"

	"github.com/gospiro/gospiro/spiro/internal/kernel"
)

// The linear system of a run is block tridiagonal, with a change of direction
// and of curvature at each end of each segment. A forward sweep eliminates each
// segment's start in favour of its end, and a backward sweep substitutes.

// A pair is a direction and a curvature, or a change of them.
type pair struct{ direction, curvature float64 }

// A carry is all that the segments so far add to the next knot's equations:
// row·y + value, where y is the change at the last segment's end.
type carry struct {
	row0, row1     pair
	value0, value1 float64
	at             pair // that end as it is now
}

// A gain recovers a segment's start from its end.
type gain struct {
	// The start changes by offset + byDirection·y.direction + byCurvature·y.curvature.
	offset, byDirection, byCurvature pair
	// gap is what the end before this start must change by, beyond that.
	gap pair
}

// findStep sets the Change of each segment of a run.
func (s *System) findStep(r *Run) {
	switch {
	case !r.Cyclic:
		s.findOpenStep(r)
	case s.exact || r.finishing:
		s.findCyclicStep(r)
	default:
		s.findStepInCopies(r)
	}
}

func (s *System) findOpenStep(r *Run) {
	c := carry{at: pair{direction: r.Before}}
	switch s.joints[r.from][0] {
	case Forward:
		c.row0.direction, c.row1.curvature = 1, 1
	case G2:
		c.row0.direction = 1
	}
	gains := s.gains[r.from:r.to]
	s.eliminate(&c, r.from, gains)
	last := s.joints[r.to-1][1]
	if last == G4 {
		last = Free
	}
	s.substitute(c.finish(last, pair{direction: r.After}), r.from, gains)
}

func (a pair) plus(b pair) pair     { return pair{a.direction + b.direction, a.curvature + b.curvature} }
func (a pair) times(f float64) pair { return pair{a.direction * f, a.curvature * f} }
func (a pair) dot(b pair) float64 {
	return a.direction*b.direction + a.curvature*b.curvature
}

// gapTo returns the change that takes one end to another, by the shorter turn.
func (a pair) gapTo(b pair) pair {
	turn := b.direction - a.direction
	if !(math.Abs(turn) < 3) {
		// A chord that doubles back turns by −π, whatever the rounding.
		const rounding = 4e-15
		turn = kernel.Wrap(turn+rounding, 2*math.Pi) - rounding
	}
	return pair{turn, b.curvature - a.curvature}
}

// eliminate sweeps forward over len(gains) segments.
func (s *System) eliminate(c *carry, lane int, gains []gain) {
	for len(gains) > 0 {
		first := uint(lane) % kernel.Width
		n := min(kernel.Width-int(first), len(gains))
		c.eliminate(s.linearised(int(uint(lane)/kernel.Width)), first, gains[:n])
		gains, lane = gains[n:], lane+n
	}
}

// eliminate sweeps over lanes of one block. Each lane waits for the rows of the
// one before, so they are computed first, and beside the division.
func (carried *carry) eliminate(linear *kernel.Linear, first uint, gains []gain) {
	start, end := &linear.Start.Rows, &linear.End.Rows
	row0, row1 := carried.row0, carried.row1
	for j := range gains {
		i, g := (first+uint(j))%kernel.Width, &gains[j]
		gap := carried.at.gapTo(pair{linear.Start.Direction[i], linear.Start.Curvature[i]})
		g.gap, carried.at = gap, pair{linear.End.Direction[i], linear.End.Curvature[i]}
		v0, v1 := carried.value0+(start[0][4][i]+row0.dot(gap)), carried.value1+(start[1][4][i]+row1.dot(gap))

		// The knot's equations are [a b; c d]·u + start[·][2:4]·y + v = 0.
		a, b := row0.direction+start[0][0][i], row0.curvature+start[0][1][i]
		c, d := row1.direction+start[1][0][i], row1.curvature+start[1][1][i]
		scale := 1 / (b*c - a*d)
		solve := func(v0, v1 float64) pair { return pair{d*v0 - b*v1, a*v1 - c*v0} }
		byStart := func(row int, u pair) float64 { return pair{end[row][0][i], end[row][1][i]}.dot(u) * scale }

		u := solve(start[0][2][i], start[1][2][i])
		row0.direction, row1.direction = end[0][2][i]+byStart(0, u), end[1][2][i]+byStart(1, u)
		g.byDirection = u.times(scale)
		u = solve(start[0][3][i], start[1][3][i])
		row0.curvature, row1.curvature = end[0][3][i]+byStart(0, u), end[1][3][i]+byStart(1, u)
		g.byCurvature = u.times(scale)
		u = solve(v0, v1).times(scale)
		carried.value0 = end[0][4][i] + pair{end[0][0][i], end[0][1][i]}.dot(u)
		carried.value1 = end[1][4][i] + pair{end[1][0][i], end[1][1][i]}.dot(u)
		g.offset = u
	}
	carried.row0, carried.row1 = row0, row1
}

// finish returns the change at the end of a sweep, where the last segment meets
// something that holds still.
func (c *carry) finish(joint Joint, still pair) pair {
	switch joint {
	case G4, Backward:
		return c.at.gapTo(still)
	case G2:
		turn := c.at.gapTo(still).direction
		return pair{turn, -(c.value0 + c.row0.direction*turn) / c.row0.curvature}
	}
	scale := 1 / (c.row0.curvature*c.row1.direction - c.row0.direction*c.row1.curvature)
	return pair{
		(c.row1.curvature*c.value0 - c.row0.curvature*c.value1) * scale,
		(c.row0.direction*c.value1 - c.row1.direction*c.value0) * scale,
	}
}

func (g *gain) start(y pair) pair {
	return pair{
		g.offset.direction + g.byDirection.direction*y.direction + g.byCurvature.direction*y.curvature,
		g.offset.curvature + g.byDirection.curvature*y.direction + g.byCurvature.curvature*y.curvature,
	}
}

// substitute sweeps backward from the change y at the last segment's end.
func (s *System) substitute(y pair, first int, gains []gain) {
	for j := len(gains) - 1; j >= 0; j-- {
		lane := uint(first + j)
		change, i := &s.blocks[lane/kernel.Width].Change, lane%kernel.Width
		u := gains[j].start(y)
		change[0][i], change[1][i], change[2][i], change[3][i] = u.direction, u.curvature, y.direction, y.curvature
		y = u.plus(gains[j].gap)
	}
}
