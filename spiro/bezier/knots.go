package bezier

import "math"

// Angles, in radians.
const (
	// maxKink is the largest change of direction that a smooth knot may hide.
	maxKink = 1e-3
	// levelAngle is how near to an axis a direction counts as lying along it.
	// It is above the noise that a solver leaves.
	levelAngle = 1e-7
	// maxSnap is how far a knot's handles may turn to take over an extremum.
	maxSnap = 1e-2
)

// A joint is how the path passes through a knot.
type joint struct {
	// arrive and leave are the directions of the handles, or zero where the
	// curve stands still. They are equal at a smooth knot.
	arrive, leave Point
	// seamless says that one segment can follow the spans on both sides.
	seamless bool
}

// jointAt returns the joint at the start of span i, or at the outline's end.
func (g *guide) jointAt(i int, extrema bool) joint {
	spans := g.outline.Spans
	before, after := i-1, i
	if g.outline.Closed {
		before, after = (before+len(spans))%len(spans), after%len(spans)
	}
	var in, out Point
	if before >= 0 {
		in = g.velocity(before, 1)
	}
	if after < len(spans) {
		out = g.velocity(after, 0)
	}
	j := joint{arrive: in.Unit(), leave: out.Unit()}
	kink := norm(j.leave.Sub(j.arrive))
	smooth := j.arrive != (Point{}) && j.leave != (Point{}) && spans[after].Smooth && kink <= maxKink
	if extrema {
		j.arrive, j.leave = g.snap(before, 1, j.arrive), g.snap(after, 0, j.leave)
	}
	if !smooth {
		return j
	}
	j.seamless = kink*min(norm(in), norm(out)) <= guideError
	// A line cannot turn, and an axis is worth keeping to.
	if spans[before].Curve == nil || spans[after].Curve != nil && j.arrive.X*j.arrive.Y == 0 {
		j.leave = j.arrive
	} else {
		j.arrive = j.leave
	}
	return j
}

func (g *guide) velocity(span int, t float64) Point {
	if s := &g.outline.Spans[span]; s.Curve == nil {
		return s.End.Sub(g.outline.knot(span)).Scale(g.scale)
	}
	return g.probe(span, t).velocity
}

// snap turns the direction at one end of a span on to an axis if there is an
// extremum within half the tolerance. The knot then serves as its node, where a
// second node would leave a sliver of a segment.
func (g *guide) snap(span int, end float64, direction Point) Point {
	if direction == (Point{}) || g.outline.Spans[span].Curve == nil {
		return direction
	}
	for _, a := range axes {
		slope := a.of(direction)
		if math.Abs(slope) <= levelAngle {
			return a.level(direction)
		}
		if math.Abs(slope) <= maxSnap {
			inwards := min(0.5/norm(g.velocity(span, end)), 1)
			if slope*a.of(g.velocity(span, math.Abs(end-inwards))) <= 0 {
				return a.level(direction)
			}
		}
	}
	return direction
}
