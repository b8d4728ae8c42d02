package svg

import (
	"math/cmplx"

	"github.com/gospiro/gospiro/spiro"
	"github.com/gospiro/gospiro/spiro/format/internal/edge"
)

// smoothTurn is the largest turn, in radians, at a node that Inkscape treats
// as smooth. It was found by bisection on Inkscape 1.2.
const smoothTurn = 0.063248

func nodeType(in, out edge.Edge) spiro.Type {
	switch {
	case edge.Turn(in, out) >= smoothTurn || in.Straight && out.Straight:
		return spiro.Corner
	case in.Straight:
		return spiro.LineToCurve
	case out.Straight:
		return spiro.CurveToLine
	}
	return spiro.G2
}

// contour gives the nodes the types that Inkscape's Spiro effect gives them.
func (s subpath) contour() spiro.Contour {
	edges := s.edges
	if end := edges[len(edges)-1].End; s.closed && cmplx.Abs(end-s.start) > edge.Near {
		edges = append(edges, edge.OfCurve(end, s.start))
	}
	c := spiro.Contour{Closed: s.closed, Points: make([]spiro.Point, 0, len(edges)+1)}
	add := func(at complex128, t spiro.Type) {
		c.Points = append(c.Points, spiro.Point{X: real(at), Y: imag(at), Type: t})
	}
	last := edges[len(edges)-1]
	if s.closed && edge.Turn(last, edges[0]) < smoothTurn {
		add(s.start, spiro.G2)
	} else {
		add(s.start, spiro.Corner)
	}
	for i, out := range edges[1:] {
		add(edges[i].End, nodeType(edges[i], out))
	}
	if !s.closed {
		add(last.End, spiro.Corner)
	}
	return c
}
