package bezier

import "math"

// Angles, in radians.
const (
	// maxKink is the largest change of direction that a smooth knot may hide.
	maxKink = 1e-3
	// levelAngle is how near to an axis a direction counts as lying along it.
	// It is above the noise that a solver leaves.
	levelAngle = 1e-7
	// maxSnap is how far a smooth knot's handles may turn to take over an
	// extremum. Beyond about 6° the segment on the far side would need cutting.
	maxSnap = 0.1
)

// A joint is how the outline passes through a knot.
type joint struct {
	// before and after are the spans that meet there, or -1 at an open end.
	before, after int
	in, out       probe
	// smooth says that the path's handles must be in line.
	smooth bool
	// seamless says that one segment can follow the spans on both sides.
	seamless bool
}

// passKnot sets j to the joint at the start of span i, or at the outline's end.
// In a closed outline, i may count on into a second lap.
func (g *guide) passKnot(j *joint, i int) {
	o := &g.outline
	j.before, j.after, j.smooth, j.seamless = o.span(i-1), o.span(i), false, false
	if j.before >= 0 {
		g.probe(&j.in, j.before, 1)
	}
	if j.after >= 0 {
		g.probe(&j.out, j.after, 0)
	}
	if j.before >= 0 && j.after >= 0 && o.Spans[j.after].Smooth {
		// The kink is NaN where the curve stands still.
		kink := norm(j.out.velocity.Scale(1/j.out.speed).AddScaled(-1/j.in.speed, j.in.velocity))
		j.smooth = kink <= maxKink
		j.seamless = j.smooth && kink*smaller(j.in.speed, j.out.speed) <= guideError
	}
}

// directions returns those of the handles at a knot that is kept. They are
// equal if it is smooth, and zero where there is no span or it stands still.
func (g *guide) directions(j *joint, extrema bool) (arrive, leave Point) {
	if j.before >= 0 {
		arrive = j.in.velocity.Unit()
	}
	if j.after >= 0 {
		leave = j.out.velocity.Unit()
	}
	// A line cannot turn.
	spans := g.outline.Spans
	switch {
	case j.smooth && spans[j.before].Curve == nil:
		return arrive, arrive
	case j.smooth && spans[j.after].Curve == nil:
		return leave, leave
	case !extrema && j.smooth:
		return leave, leave
	case !extrema:
		return arrive, leave
	case !j.smooth:
		return withoutNoise(arrive), withoutNoise(leave)
	}
	arrive, leave = g.snap(j.before, &j.in, withoutNoise(arrive)), g.snap(j.after, &j.out, withoutNoise(leave))
	if isLevel(arrive) {
		return arrive, arrive
	}
	return leave, leave
}

// withoutNoise makes a direction exactly level if it is so but for a solver's noise.
func withoutNoise(direction Point) Point {
	for _, a := range axes {
		if math.Abs(a.of(direction)) <= levelAngle && direction != (Point{}) {
			return a.level(direction)
		}
	}
	return direction
}

// snap turns the direction at one end of a span on to an axis if there is an
// extremum within a sliver. The knot then serves as its node.
func (g *guide) snap(span int, end *probe, direction Point) Point {
	for _, a := range axes {
		if slope := a.of(direction); slope != 0 && math.Abs(slope) <= maxSnap {
			_, velocity := g.at(span, math.Abs(end.t-min(sliver/end.speed, 1)))
			if slope*a.of(velocity) <= 0 {
				return a.level(direction)
			}
		}
	}
	return direction
}
