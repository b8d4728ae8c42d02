package bezier

import (
	"math"
	"slices"
)

// Map returns a copy of the path with f applied to every node and control
// point. That is the image of the curve if f is affine.
func (p Path) Map(f func(Point) Point) Path {
	p.Start, p.Segments = f(p.Start), slices.Clone(p.Segments)
	for i := range p.Segments {
		s := &p.Segments[i]
		s.End = f(s.End)
		if s.Kind != Line {
			s.C1 = f(s.C1)
		}
		if s.Kind == Cubic {
			s.C2 = f(s.C2)
		}
	}
	return p
}

// Trim returns a copy whose coordinates are rounded to this many decimals. A
// node that is [Path.Implied] stays so, which may take one decimal more.
func (p Path) Trim(decimals int) Path {
	trimmed := p.Map(func(q Point) Point { return trimPoint(q, decimals) })
	last := len(p.Segments) - 1
	for i := range p.Segments {
		if !p.Implied(i) {
			continue
		}
		s, next := &trimmed.Segments[i], trimmed.Segments[(i+1)%len(p.Segments)]
		s.End = trimPoint(s.C1.Add(next.C1).Scale(0.5), decimals+1)
		if i == last {
			trimmed.Start = s.End
		}
	}
	return trimmed
}

func trimPoint(p Point, decimals int) Point {
	// Coordinates reach 1e100, and their product with the scale must stay finite.
	scale := math.Pow10(min(max(decimals, 0), 200))
	return Point{X: math.Round(p.X*scale) / scale, Y: math.Round(p.Y*scale) / scale}
}

// Implied reports whether segment i is a quadratic that ends halfway between its
// control point and that of the next quadratic. TrueType does not store such a node.
func (p Path) Implied(i int) bool {
	// As a share of the way between the controls, this covers a file's twelve digits.
	const slack = 1e-6
	if !p.Closed && i == len(p.Segments)-1 {
		return false
	}
	s, next := p.Segments[i], p.Segments[(i+1)%len(p.Segments)]
	off := s.C1.Add(next.C1).Scale(0.5).Sub(s.End).Length()
	return s.Kind == Quadratic && next.Kind == Quadratic && off <= slack*next.C1.Sub(s.C1).Length()
}

// Reverse returns the same curve run the other way. A closed path keeps its start.
func (p Path) Reverse() Path {
	n := len(p.Segments)
	if n == 0 {
		return p
	}
	reversed := Path{Start: p.Segments[n-1].End, Segments: make([]Segment, n), Closed: p.Closed}
	// A segment describes the node at its end, which is now the end of its predecessor.
	node := Segment{End: p.Start, AtKnot: true}
	if p.Closed {
		node = p.Segments[n-1]
	}
	for i, s := range p.Segments {
		node.Kind, node.C1, node.C2 = s.Kind, s.C1, s.C2
		if s.Kind == Cubic {
			node.C1, node.C2 = s.C2, s.C1
		}
		reversed.Segments[n-1-i], node = node, s
	}
	return reversed
}

// Area returns the signed area inside the path, with a line closing an open
// one. It is positive if the path runs anticlockwise and y points up.
func (p Path) Area() float64 {
	// Green's theorem, with each integral of x dy − y dx in closed form.
	var twice float64
	var from Point
	for _, s := range p.Segments {
		c1, c2, to := s.C1.Sub(p.Start), s.C2.Sub(p.Start), s.End.Sub(p.Start)
		switch s.Kind {
		case Quadratic:
			twice += (2*from.Cross(c1) + 2*c1.Cross(to) + from.Cross(to)) / 3
		case Cubic:
			twice += (6*from.Cross(c1) + 3*from.Cross(c2) + from.Cross(to) + 3*c1.Cross(c2) + 3*c1.Cross(to) + 6*c2.Cross(to)) / 10
		default:
			twice += from.Cross(to)
		}
		from = to
	}
	return twice / 2
}
