package kernel

import "math"

// The linear system of a run is block tridiagonal, with a change of direction
// and of curvature at each end of each segment. A forward sweep eliminates each
// segment's start in favour of its end, and a backward sweep substitutes. That
// is the block Thomas algorithm.
//
// Each lane waits for the one before, so these kernels take one lane at a time.
// They are compiled all the same, since Go leaves out fused multiply-adds on amd64.

// A Pair is a direction and a curvature, or a change of them.
type Pair struct{ Direction, Curvature float64 }

// Plus returns the sum.
func (a Pair) Plus(b Pair) Pair { return Pair{a.Direction + b.Direction, a.Curvature + b.Curvature} }

// Dot returns the scalar product.
func (a Pair) Dot(b Pair) float64 { return a.Direction*b.Direction + a.Curvature*b.Curvature }

// GapTo returns the change that takes one end to another.
func (a Pair) GapTo(b Pair) Pair {
	return Pair{Turn(a.Direction, b.Direction), b.Curvature - a.Curvature}
}

// Turn returns the shorter turn from one direction to another. A chord that
// doubles back turns by −π, whatever the rounding.
func Turn(from, to float64) float64 {
	const rounding = 4e-15
	// Adding this and taking it away rounds to a whole number. A branch would be
	// mispredicted wherever a direction passes π.
	const whole = 3 << 51
	turn := to - from
	return turn - 2*math.Pi*((turn+rounding)*(1/(2*math.Pi))+whole-whole)
}

// A Carry is all that the segments so far add to the next knot's two equations:
// Row·y + Value, where y is the change at the last segment's end.
type Carry struct {
	Row0, Row1     Pair
	Value0, Value1 float64
	At             Pair // that end as it is now
}

// PairLanes holds a Pair for each lane.
type PairLanes struct{ Direction, Curvature Lanes }

func (p *PairLanes) get(i int) Pair { return Pair{p.Direction[i], p.Curvature[i]} }

func (p *PairLanes) set(i int, to Pair, scale float64) {
	p.Direction[i], p.Curvature[i] = to.Direction*scale, to.Curvature*scale
}

// Gains recover the start of each segment of a block from its end.
type Gains struct {
	// The start changes by offset + byDirection·y.Direction + byCurvature·y.Curvature.
	offset, byDirection, byCurvature PairLanes
	// Gap is what the end before this start must change by, beyond that.
	Gap PairLanes
}

// eliminate carries the equations over one segment.
//
//kernel:forward
func eliminate(c *Carry, linear *Linear, gains *Gains, i int) {
	i &= Width - 1
	start, end := &linear.Start.Rows, &linear.End.Rows
	row0, row1 := Pair{c.Row0.Direction, c.Row0.Curvature}, Pair{c.Row1.Direction, c.Row1.Curvature}

	// The knot's equations are [p q; r s]·u + start[·][2:4]·y + v = 0, where u is
	// the change at the segment's start. The next lane waits for this division.
	p, q := row0.Direction+start[0][0][i], row0.Curvature+start[0][1][i]
	r, s := row1.Direction+start[1][0][i], row1.Curvature+start[1][1][i]
	scale := 1 / (q*r - p*s)

	gap := Pair{c.At.Direction, c.At.Curvature}.GapTo(Pair{linear.Start.Direction[i], linear.Start.Curvature[i]})
	gains.Gap.set(i, gap, 1)
	c.At.Direction, c.At.Curvature = linear.End.Direction[i], linear.End.Curvature[i]
	v0, v1 := c.Value0+start[0][4][i]+row0.Dot(gap), c.Value1+start[1][4][i]+row1.Dot(gap)

	byStart0, byStart1 := Pair{end[0][0][i], end[0][1][i]}, Pair{end[1][0][i], end[1][1][i]}
	u := Pair{s*start[0][2][i] - q*start[1][2][i], p*start[1][2][i] - r*start[0][2][i]}
	c.Row0.Direction, c.Row1.Direction = end[0][2][i]+byStart0.Dot(u)*scale, end[1][2][i]+byStart1.Dot(u)*scale
	gains.byDirection.set(i, u, scale)

	u = Pair{s*start[0][3][i] - q*start[1][3][i], p*start[1][3][i] - r*start[0][3][i]}
	c.Row0.Curvature, c.Row1.Curvature = end[0][3][i]+byStart0.Dot(u)*scale, end[1][3][i]+byStart1.Dot(u)*scale
	gains.byCurvature.set(i, u, scale)

	u = Pair{s*v0 - q*v1, p*v1 - r*v0}
	c.Value0, c.Value1 = end[0][4][i]+byStart0.Dot(u)*scale, end[1][4][i]+byStart1.Dot(u)*scale
	gains.offset.set(i, u, scale)
}

// substitute sets a segment's change from y, that at its end. It leaves in y the
// change at the end of the segment before.
//
//kernel:backward
func substitute(y *Pair, gains *Gains, change *[4]Lanes, i int) {
	i &= Width - 1
	u := Pair{
		gains.offset.Direction[i] + gains.byDirection.Direction[i]*y.Direction + gains.byCurvature.Direction[i]*y.Curvature,
		gains.offset.Curvature[i] + gains.byDirection.Curvature[i]*y.Direction + gains.byCurvature.Curvature[i]*y.Curvature,
	}
	change[0][i], change[1][i], change[2][i], change[3][i] = u.Direction, u.Curvature, y.Direction, y.Curvature
	before := u.Plus(gains.Gap.get(i))
	y.Direction, y.Curvature = before.Direction, before.Curvature
}
