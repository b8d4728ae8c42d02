package trace

import (
	"math"

	"github.com/gospiro/gospiro/spiro"
	"github.com/gospiro/gospiro/spiro/bezier"
	"github.com/gospiro/gospiro/spiro/internal/spiral"
	"github.com/gospiro/gospiro/spiro/plane"
)

// flatness is the most that a polyline strays from its curve, in units.
const flatness = 0.004

// A polyline stands in for a curve when distances are measured. Unlike
// [bezier.Distance], this measure takes spirals, is as fine as the tolerance,
// and tells which segments are too far.
type polyline struct {
	points []plane.Point
	// owners holds, for each point, the number of the segment that ends there or
	// passes through it.
	owners []int
	// boxes is a binary tree over the edges. Node n has children 2n and 2n+1.
	boxes []plane.Box
}

func (l *polyline) start(p plane.Point) {
	l.points, l.owners, l.boxes = append(l.points[:0], p), append(l.owners[:0], 0), l.boxes[:0]
}

func (l *polyline) add(p plane.Point, owner int) {
	l.points, l.owners = append(l.points, p), append(l.owners, owner)
}

// edgesFor returns the number of edges for a curve whose second derivative, by
// a parameter from 0 to 1, is at most some size.
func edgesFor(acceleration float64) int { return 1 + int(math.Sqrt(acceleration/(8*flatness))) }

func (l *polyline) addCubic(c cubic, owner int) {
	_, first := c.derivatives(0)
	_, last := c.derivatives(1)
	edges := edgesFor(max(first.Length(), last.Length()))
	for i := 1; i <= edges; i++ {
		l.add(c.at(float64(i)/float64(edges)), owner)
	}
}

func (l *polyline) addSpiral(s spiro.Segment, owner int) {
	shape := spiral.Shape(s.K)
	frame := s.To.Sub(s.From).Complex() / shape.Chord(1e-13)
	edges := edgesFor(shape.Bend() * plane.FromComplex(frame).Length())
	walk := startWalk(shape)
	for i := 1; i < edges; i++ {
		walk.advance(&shape, float64(i)/float64(edges)-0.5)
		l.add(s.From.Add(plane.FromComplex(frame*walk.integrals[0])), owner)
	}
	l.add(s.To, owner)
}

func (l *polyline) setSpline(spline *spiro.Spline) {
	l.start(spline.Start())
	for i, s := range spline.Segments() {
		l.addSpiral(s, i)
	}
}

// setDrawing flattens the cubics that libspiro draws for a spline.
func (l *polyline) setDrawing(spline *spiro.Spline) {
	l.start(spline.Start())
	at, owner := spline.Start(), 0
	for _, s := range spline.LibspiroPath(spiro.LibspiroCubics).Segments {
		if s.Kind == bezier.Line {
			l.add(s.End, owner)
		} else {
			l.addCubic(cubic{at, s.C1, s.C2, s.End}, owner)
		}
		if at = s.End; s.AtKnot {
			owner++
		}
	}
}

// leafEdges is the number of edges that are quicker to try than to sort into boxes.
const leafEdges = 8

// index fills the boxes of a node, whose edges end on a span of points.
func (l *polyline) index(node int, s span) plane.Box {
	for len(l.boxes) <= node {
		l.boxes = append(l.boxes, plane.Box{})
	}
	box := plane.EmptyBox()
	if middle := (s.first + s.end) / 2; s.end-s.first > leafEdges {
		box = l.index(2*node, span{s.first, middle}).Union(l.index(2*node+1, span{middle, s.end}))
	} else {
		for _, p := range l.points[s.first-1 : s.end] {
			box.Add(p)
		}
	}
	l.boxes[node] = box
	return box
}

// A search looks for the edge that is nearest to a point.
type search struct {
	*polyline
	point  plane.Point
	edge   int // the number of its end
	square float64
}

func (s *search) try(edges span) {
	for i := edges.first; i < edges.end; i++ {
		if square := squareToEdge(s.point, s.points[i-1], s.points[i]); square < s.square {
			s.edge, s.square = i, square
		}
	}
}

func (s *search) squareToBox(node int) float64 {
	b := &s.boxes[node]
	gap := plane.Point{X: max(b.Low.X-s.point.X, s.point.X-b.High.X, 0), Y: max(b.Low.Y-s.point.Y, s.point.Y-b.High.Y, 0)}
	return gap.Dot(gap)
}

func (s *search) descend(node int, edges span) {
	if s.squareToBox(node) >= s.square {
		return
	}
	if edges.end-edges.first <= leafEdges {
		s.try(edges)
		return
	}
	middle := (edges.first + edges.end) / 2
	if s.squareToBox(2*node) <= s.squareToBox(2*node+1) {
		s.descend(2*node, span{edges.first, middle})
		s.descend(2*node+1, span{middle, edges.end})
	} else {
		s.descend(2*node+1, span{middle, edges.end})
		s.descend(2*node, span{edges.first, middle})
	}
}

// farthest returns the greatest distance from a point of l to another polyline.
// It calls beyond for each point that is over a limit away, with the nearest
// edge. A point that is near the last one's edge needs no search.
func (l *polyline) farthest(other *polyline, limit float64, beyond func(point, edge int, distance float64)) float64 {
	all := span{1, len(other.points)}
	if len(other.boxes) == 0 {
		other.index(1, all)
	}
	s, most := search{polyline: other, edge: 1}, 0.0
	for i, p := range l.points {
		s.point, s.square = p, math.Inf(1)
		s.try(span{s.edge, min(s.edge+3, all.end)})
		if s.square <= min(most, limit*limit) {
			continue
		}
		s.descend(1, all)
		most = max(most, s.square)
		if s.square > limit*limit {
			beyond(i, s.edge, math.Sqrt(s.square))
		}
	}
	return math.Sqrt(most)
}

// measure returns a bound on the two-way distance between the source and a
// spline, both as it is and as libspiro draws it. It also returns that distance
// for each segment that is over a unit, and zero for the others.
func (t *tracer) measure(spline *spiro.Spline) (worst float64, over []float64) {
	over = make([]float64, len(spline.Segments()))
	const slack = 2 * flatness
	for _, flatten := range []func(*spiro.Spline){t.result.setSpline, t.result.setDrawing} {
		flatten(spline)
		note := func(point int, distance float64) {
			owner := t.result.owners[point]
			over[owner] = max(over[owner], distance+slack)
		}
		out := t.result.farthest(&t.source, 1-slack, func(point, _ int, d float64) { note(point, d) })
		back := t.source.farthest(&t.result, 1-slack, func(_, edge int, d float64) { note(edge, d) })
		worst = max(worst, out+slack, back+slack)
	}
	return worst, over
}
