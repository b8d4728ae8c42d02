// Package edge finds the directions in which the pieces of a path leave and
// reach their nodes, which tell a smooth node from a corner.
package edge

import (
	"math"

	"github.com/gospiro/gospiro/spiro/bezier"
	"github.com/gospiro/gospiro/spiro/plane"
)

// An Edge is one piece of a path, as the nodes at its ends see it.
type Edge struct {
	Leave, Arrive plane.Point // directions at the ends, or zero where there is none
	Straight      bool
}

// Near is the distance under which Inkscape takes two points for one.
const Near = 1e-6

// OfSegment describes a segment that starts at from.
func OfSegment(from plane.Point, s bezier.Segment) Edge {
	degree := int(s.Kind)
	p := append([]plane.Point{from, s.C1, s.C2, {}}[:degree], s.End)
	e := Edge{Straight: true}
	chord := s.End.Sub(from)
	for i := degree; i > 0; i-- {
		// Where a handle is retracted, the next control point gives the direction.
		leave, arrive := p[i].Sub(from), s.End.Sub(p[degree-i])
		if leave.Length()*float64(degree) > Near {
			e.Leave = leave
		}
		if arrive.Length()*float64(degree) > Near {
			e.Arrive = arrive
		}
		if s.End == from && p[i] != from || math.Abs(chord.Cross(leave)) > Near*chord.Length() {
			e.Straight = false
		}
	}
	return e
}

// Turn returns the angle between two edges at their node, or π if one has no direction.
func Turn(in, out Edge) float64 {
	if in.Arrive == (plane.Point{}) || out.Leave == (plane.Point{}) {
		return math.Pi
	}
	return math.Abs(math.Atan2(in.Arrive.Cross(out.Leave), in.Arrive.Dot(out.Leave)))
}
