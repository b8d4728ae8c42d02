// Package edge finds the directions in which the pieces of a path leave and
// reach their nodes, which tell a smooth node from a corner.
package edge

import (
	"math"
	"math/cmplx"

	"github.com/gospiro/gospiro/spiro/bezier"
)

// An Edge is one piece of a path, as the nodes at its ends see it.
type Edge struct {
	End           complex128
	Leave, Arrive complex128 // directions at the ends, or 0 where there is none
	Straight      bool
}

// Near is the distance under which Inkscape takes two points for one.
const Near = 1e-6

// OfCurve describes the Bézier curve, of any degree, with these control points.
func OfCurve(p ...complex128) Edge {
	degree := len(p) - 1
	e := Edge{End: p[degree], Straight: true}
	chord := e.End - p[0]
	for i := degree; i > 0; i-- {
		// Where a handle is retracted, the next control point gives the direction.
		if d := p[i] - p[0]; cmplx.Abs(d)*float64(degree) > Near {
			e.Leave = d
		}
		if d := e.End - p[degree-i]; cmplx.Abs(d)*float64(degree) > Near {
			e.Arrive = d
		}
		if chord == 0 && p[i] != p[0] || math.Abs(imag((p[i]-p[0])*cmplx.Conj(chord))) > Near*cmplx.Abs(chord) {
			e.Straight = false
		}
	}
	return e
}

// OfSegment describes a segment that starts at from.
func OfSegment(from bezier.Point, s bezier.Segment) Edge {
	z := func(p bezier.Point) complex128 { return complex(p.X, p.Y) }
	points := []complex128{z(from), z(s.C1), z(s.C2)}[:s.Kind]
	return OfCurve(append(points, z(s.End))...)
}

// Turn returns the angle between two edges at their node, or π if one has no direction.
func Turn(in, out Edge) float64 {
	if in.Arrive == 0 || out.Leave == 0 {
		return math.Pi
	}
	return math.Abs(cmplx.Phase(out.Leave / in.Arrive))
}
