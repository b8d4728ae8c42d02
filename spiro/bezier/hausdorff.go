package bezier

import (
	"math"

	"github.com/gospiro/gospiro/spiro/plane"
)

// ControlBox returns the box round the nodes and control points, which holds the path.
func (p Path) ControlBox() plane.Box {
	box := plane.Box{Low: p.Start, High: p.Start}
	for _, s := range p.Segments {
		box.Add(s.End)
		if s.Kind != Line {
			box.Add(s.C1)
		}
		if s.Kind == Cubic {
			box.Add(s.C2)
		}
	}
	return box
}

// Distance returns the Hausdorff distance: the farthest that a point of either
// path is from the other path. Their coordinates must be finite. The result is
// right to within accuracy, or 1/100,000 of the paths' size if that is more.
func Distance(a, b Path, accuracy float64) float64 {
	const finest = 1e-5 // of the size, which bounds the work on each segment
	size := a.ControlBox().Union(b.ControlBox()).Size()
	if size == 0 {
		return 0
	}
	// The work is done at unit size. Each polyline and the search take a third of the accuracy.
	third := max(accuracy/size, finest) / 3
	shrink := func(p Point) Point {
		return Point{X: (p.X - a.Start.X) / size, Y: (p.Y - a.Start.Y) / size}
	}
	first, second := newPolyline(a.Map(shrink), third), newPolyline(b.Map(shrink), third)
	return size * max(first.farthestFrom(second, third), second.farthestFrom(first, third))
}

// A polyline is a flattened path. Its edges are in a binary tree of boxes: box 1
// holds them all, and boxes 2k and 2k+1 hold the halves of box k.
type polyline struct {
	points []Point
	boxes  []plane.Box
}

func newPolyline(p Path, accuracy float64) *polyline {
	l := &polyline{points: []Point{p.Start}}
	for _, s := range p.Segments {
		l.add(s, accuracy)
	}
	if len(p.Segments) == 0 {
		l.points = append(l.points, p.Start)
	}
	l.boxes = make([]plane.Box, 4*len(l.points))
	l.enclose(1, 0, len(l.points)-1)
	return l
}

// add cuts a segment into even steps. A chord over a step h is within h²/8 of
// the greatest second derivative from the curve.
func (l *polyline) add(s Segment, accuracy float64) {
	if s.Kind == Line {
		l.points = append(l.points, s.End)
		return
	}
	from, c1, c2 := l.points[len(l.points)-1], s.C1, s.C2
	if s.Kind == Quadratic {
		c1, c2 = from.AddScaled(2.0/3, s.C1.Sub(from)), s.End.AddScaled(2.0/3, s.C1.Sub(s.End))
	}
	bend := 6 * max(from.AddScaled(-2, c1).Add(c2).Length(), c1.AddScaled(-2, c2).Add(s.End).Length())
	steps := math.Ceil(math.Sqrt(bend / (8 * accuracy)))
	for step := 1.0; step < steps; step++ {
		t, u := step/steps, 1-step/steps
		l.points = append(l.points, from.Scale(u*u*u).AddScaled(3*u*u*t, c1).AddScaled(3*u*t*t, c2).AddScaled(t*t*t, s.End))
	}
	l.points = append(l.points, s.End)
}

// enclose fills box k, which holds the edges from low up to high.
func (l *polyline) enclose(k, low, high int) plane.Box {
	box := plane.Box{Low: l.points[low], High: l.points[low]}
	if high-low == 1 {
		box.Add(l.points[high])
	} else {
		middle := (low + high) / 2
		box = l.enclose(2*k, low, middle).Union(l.enclose(2*k+1, middle, high))
	}
	l.boxes[k] = box
	return box
}

func (l *polyline) edgeDistance(edge int, p Point) float64 {
	along, to := l.points[edge+1].Sub(l.points[edge]), p.Sub(l.points[edge])
	if reach := along.Dot(to); reach > 0 {
		to = to.AddScaled(-min(reach/along.Dot(along), 1), along)
	}
	return to.Length()
}

// A polylineHit is a point with the nearest edge of a polyline.
type polylineHit struct {
	point    Point
	edge     int
	distance float64
}

// nearest starts from a guess at the edge, which rules out most boxes at once.
func (l *polyline) nearest(p Point, guess int) polylineHit {
	hit := polylineHit{p, guess, l.edgeDistance(guess, p)}
	l.search(&hit, 1, 0, len(l.points)-1)
	return hit
}

func (l *polyline) search(hit *polylineHit, k, low, high int) {
	box, p := l.boxes[k], hit.point
	dx, dy := max(box.Low.X-p.X, p.X-box.High.X, 0), max(box.Low.Y-p.Y, p.Y-box.High.Y, 0)
	if dx*dx+dy*dy >= hit.distance*hit.distance {
		return
	}
	if high-low > 1 {
		middle := (low + high) / 2
		l.search(hit, 2*k, low, middle)
		l.search(hit, 2*k+1, middle, high)
	} else if d := l.edgeDistance(low, p); d < hit.distance {
		hit.edge, hit.distance = low, d
	}
}

// farthestFrom returns the greatest distance from a point of l to other.
func (l *polyline) farthestFrom(other *polyline, accuracy float64) (farthest float64) {
	// The distance to one edge is convex along a line, so between a and b it is
	// greatest at one of them. Halve the line until that bound beats no record.
	var between func(a, b polylineHit)
	between = func(a, b polylineHit) {
		farthest = max(farthest, a.distance, b.distance)
		if min(other.edgeDistance(a.edge, b.point), other.edgeDistance(b.edge, a.point)) > farthest+accuracy {
			middle := other.nearest(a.point.Add(b.point).Scale(0.5), a.edge)
			between(a, middle)
			between(middle, b)
		}
	}
	from := other.nearest(l.points[0], 0)
	for _, p := range l.points[1:] {
		to := other.nearest(p, from.edge)
		between(from, to)
		from = to
	}
	return farthest
}
