package plane

import "math"

// A Projection is the point of a curve that is nearest to another point.
type Projection struct {
	// Sample is the curve there. At a corner it describes the side that leaves.
	Sample
	// Length is the arc length from the curve's start.
	Length float64
	// Distance is positive if the other point is on the curve's left, which is the
	// inside of an anticlockwise outline. Past an open end, the side is that of
	// the end's tangent.
	Distance float64
}

// Nearest returns the point of the curve that is nearest to p: the nearest of
// all, however the curve winds. Of several that are equally near to within
// rounding, it returns any one. If p or the curve is not finite, every number
// of the result is NaN.
func (x *Index) Nearest(p Point) Projection {
	n := nearest{target: p, score: math.Inf(1)}
	if p.Finite() && x.finite {
		n.visit(x, 0)
	}
	if math.IsInf(n.score, 1) {
		nan := math.NaN()
		return Projection{Sample{Point{nan, nan}, nan, nan}, nan, nan}
	}
	result, tangent := Projection{Sample: n.best.Sample, Length: n.length}, n.best.tangent
	if !n.stationary {
		result.Sample = x.curve.At(n.length)
		tangent = x.bisector(n.length)
	}
	away := p.Sub(result.Point)
	result.Distance = away.Length()
	if tangent.Cross(away) < 0 {
		result.Distance = -result.Distance
	}
	return result
}

// bisector returns the sum of the unit tangents just before and just after an
// arc length. At a sharp corner, either one alone would put some points on the
// wrong side.
func (x *Index) bisector(length float64) Point {
	// The step is well over the noise, so that it crosses the corner.
	total := x.curve.Length()
	step := min(100*lengthNoise*total+10*coordinateNoise*magnitude(x.nodes[0].box.Centre()), total/4)
	tangent := func(length float64) Point {
		if x.closed {
			length = math.Mod(length+total, total)
		}
		return Direction(x.curve.At(lesser(greater(length, 0), total)).Angle)
	}
	return tangent(length - step).Add(tangent(length + step))
}

// nearest is the goal of coming close to a target.
type nearest struct {
	target Point
	offset float64 // the curve's arc length up to the piece that is being searched

	best       station
	length     float64 // the curve's arc length up to best
	stationary bool
	score      float64 // the distance to best, with the handicap that offer gives
}

// visit searches the arcs under a node of the index, the nearer half first.
func (n *nearest) visit(x *Index, i int) {
	node := &x.nodes[i]
	if !n.mayImprove(node.box) {
		return
	}
	if node.second == 0 {
		leaf := &x.leaves[node.leaf]
		n.offset = leaf.offset
		n.offer(leaf.from, false)
		n.offer(leaf.to, false)
		s := search{goal: n, halvings: maxHalvings >> indexDepth}
		s.run(leaf.arc)
		return
	}
	near, far := i+1, node.second
	if n.distanceTo(x.nodes[far].box) < n.distanceTo(x.nodes[near].box) {
		near, far = far, near
	}
	n.visit(x, near)
	n.visit(x, far)
}

func (n *nearest) distanceTo(b Box) float64 {
	below, above := b.Low.Sub(n.target), n.target.Sub(b.High)
	return Point{greater(greater(below.X, above.X), 0), greater(greater(below.Y, above.Y), 0)}.Length()
}

func (n *nearest) mayImprove(b Box) bool { return n.distanceTo(b) <= n.score }

// along gives half the square of the distance, which unlike the distance is smooth
// on the curve itself. Dividing by a length keeps the square from overflowing.
func (n *nearest) along(arcLength float64, at station) trend {
	unit, away := arcLength+n.score, at.Point.Sub(n.target)
	scaled := Point{away.X / unit, away.Y / unit}
	return trend{scaled.Dot(away) / 2, scaled.Dot(at.tangent), 1/unit + at.Curvature*at.tangent.Cross(scaled)}
}

// offer handicaps a station that is not stationary. Distance is flat near its
// minimum, so rounding could otherwise favour a station a little to one side.
func (n *nearest) offer(at station, stationary bool) {
	score, length := at.Point.Sub(n.target).Length(), n.offset+at.length
	if !stationary {
		score += coordinateNoise * (score + magnitude(at.Point))
	}
	if score < n.score || score == n.score && length < n.length {
		n.best, n.length, n.stationary, n.score = at, length, stationary, score
	}
}
