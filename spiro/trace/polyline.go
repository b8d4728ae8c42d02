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

// A polyline stands in for a curve when distances are measured.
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

// A foot is a point, and an edge of a polyline that is near it.
type foot struct {
	point  plane.Point
	edge   int     // the number of the point at the edge's end
	square float64 // of the distance
}

// try moves a foot to the nearest of some edges, if that is nearer.
func (l *polyline) try(f *foot, edges span) {
	for i := edges.first; i < edges.end; i++ {
		if square := squareToEdge(f.point, l.points[i-1], l.points[i]); square < f.square {
			f.edge, f.square = i, square
		}
	}
}

// search is try for all the edges under a node of the tree.
func (l *polyline) search(f *foot, node int, edges span) {
	squareToBox := func(node int) float64 {
		b, p := &l.boxes[node], f.point
		gap := plane.Point{X: max(b.Low.X-p.X, p.X-b.High.X, 0), Y: max(b.Low.Y-p.Y, p.Y-b.High.Y, 0)}
		return gap.Dot(gap)
	}
	if squareToBox(node) >= f.square {
		return
	}
	if edges.end-edges.first <= leafEdges {
		l.try(f, edges)
		return
	}
	middle := (edges.first + edges.end) / 2
	if squareToBox(2*node) <= squareToBox(2*node+1) {
		l.search(f, 2*node, span{edges.first, middle})
		l.search(f, 2*node+1, span{middle, edges.end})
	} else {
		l.search(f, 2*node+1, span{middle, edges.end})
		l.search(f, 2*node, span{edges.first, middle})
	}
}
