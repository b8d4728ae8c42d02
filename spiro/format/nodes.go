package format

import (
	"math"
	"math/cmplx"

	"github.com/gospiro/gospiro/spiro"
)

// smoothTurn is the largest turn, in radians, at a node that Inkscape treats
// as smooth. It was found by bisection on Inkscape 1.2.
const smoothTurn = 0.063248

// turn returns the angle between two edges at their node, or π if one has no direction.
func turn(in, out edge) float64 {
	if in.arrive == 0 || out.leave == 0 {
		return math.Pi
	}
	return math.Abs(cmplx.Phase(out.leave / in.arrive))
}

func nodeType(in, out edge) spiro.Type {
	switch {
	case turn(in, out) >= smoothTurn || in.straight && out.straight:
		return spiro.Corner
	case in.straight:
		return spiro.LineToCurve
	case out.straight:
		return spiro.CurveToLine
	}
	return spiro.G2
}

// contour gives the nodes the types that Inkscape's Spiro effect gives them.
func (s subpath) contour() spiro.Contour {
	edges := s.edges
	if end := edges[len(edges)-1].end; s.closed && cmplx.Abs(end-s.start) > near {
		edges = append(edges, curveEdge(end, s.start))
	}
	c := spiro.Contour{Closed: s.closed, Points: make([]spiro.Point, 0, len(edges)+1)}
	add := func(at complex128, t spiro.Type) {
		c.Points = append(c.Points, spiro.Point{X: real(at), Y: imag(at), Type: t})
	}
	last := edges[len(edges)-1]
	if s.closed && turn(last, edges[0]) < smoothTurn {
		add(s.start, spiro.G2)
	} else {
		add(s.start, spiro.Corner)
	}
	for i, out := range edges[1:] {
		add(edges[i].end, nodeType(edges[i], out))
	}
	if !s.closed {
		add(last.end, spiro.Corner)
	}
	return c
}
