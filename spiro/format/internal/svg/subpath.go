package svg

import (
	"github.com/gospiro/gospiro/spiro"
	"github.com/gospiro/gospiro/spiro/bezier"
	"github.com/gospiro/gospiro/spiro/format/internal/edge"
	"github.com/gospiro/gospiro/spiro/format/internal/model"
	"github.com/gospiro/gospiro/spiro/plane"
)

// A command is one step of path data: a segment or, if it has one, an arc to the
// segment's end.
type command struct {
	bezier.Segment
	arc *arc
}

// A subpath has at least one command. If it is closed, it ends on its start.
type subpath struct {
	start    plane.Point
	commands []command
	closed   bool
}

// transform moves the subpath in place.
func (s *subpath) transform(m model.Matrix) {
	linear := model.Matrix{m[0], m[1], m[2], m[3]}
	s.start = m.Point(s.start)
	for i := range s.commands {
		c := &s.commands[i]
		c.C1, c.C2, c.End = m.Point(c.C1), m.Point(c.C2), m.Point(c.End)
		if c.arc != nil {
			c.arc.along, c.arc.inward = linear.Point(c.arc.along), linear.Point(c.arc.inward)
		}
	}
}

// outline returns the subpath as Béziers.
func (s subpath) outline() bezier.Path {
	path := bezier.Path{Start: s.start, Closed: s.closed, Segments: make([]bezier.Segment, 0, len(s.commands))}
	from := s.start
	for _, c := range s.commands {
		if c.arc != nil {
			path.Segments = c.arc.appendCubics(path.Segments, from, c.End)
		} else {
			path.Segments = append(path.Segments, c.Segment)
		}
		from = c.End
	}
	return path
}

func (s subpath) edge(i int) edge.Edge {
	from, c := s.start, s.commands[i]
	if i > 0 {
		from = s.commands[i-1].End
	}
	if c.arc == nil {
		return edge.OfSegment(from, c.Segment)
	}
	return edge.Edge{Leave: c.arc.along, Arrive: c.arc.velocity(c.arc.sweep)}
}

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
	n := len(s.commands)
	c := spiro.Contour{Closed: s.closed, Points: make([]spiro.Point, 0, n+1)}
	add := func(at plane.Point, t spiro.Type) {
		c.Points = append(c.Points, spiro.Point{X: at.X, Y: at.Y, Type: t})
	}
	in := s.edge(0)
	if s.closed && edge.Turn(s.edge(n-1), in) < smoothTurn {
		add(s.start, spiro.G2)
	} else {
		add(s.start, spiro.Corner)
	}
	for i := 1; i < n; i++ {
		out := s.edge(i)
		add(s.commands[i-1].End, nodeType(in, out))
		in = out
	}
	if !s.closed {
		add(s.commands[n-1].End, spiro.Corner)
	}
	return c
}
