package bezier

import (
	"math"
	"slices"
)

// An extremum is a node where the coordinate along an axis turns back.
type extremum struct {
	node
	axis    axis
	maximum bool
}

// An extremumKind is what the counterparts of an extremum in other masters have
// in common with it.
type extremumKind struct {
	direction Point
	maximum   bool
}

func (e *extremum) kind() extremumKind { return extremumKind{e.direction, e.maximum} }

// findExtrema lists the extrema between two places, in order.
func (m *master) findExtrema(from, to place) {
	m.extrema = m.appendExtrema(m.appendExtrema(m.extrema[:0], xAxis), yAxis)
	m.extrema = slices.DeleteFunc(m.extrema, func(e extremum) bool { return e.compare(from) < 0 || e.compare(to) > 0 })
	slices.SortFunc(m.extrema, func(a, b extremum) int { return a.compare(b.place) })
}

// appendExtrema appends one wherever the velocity along an axis changes sign.
func (g *guide) appendExtrema(extrema []extremum, a axis) []extremum {
	var last place // the last place where the curve was not level
	var lastSlope float64
	visit := func(at place, velocity Point) {
		slope := a.of(velocity)
		if slope*slope <= levelAngle*levelAngle*velocity.Dot(velocity) {
			return
		}
		if slope*lastSlope < 0 {
			n := g.levelBetween(last, at, lastSlope, slope, a)
			n.direction = a.level(n.direction)
			extrema = append(extrema, extremum{n, a, lastSlope > 0})
		}
		last, lastSlope = at, slope
	}
	for i := range g.pieces {
		p := &g.pieces[i]
		// The velocity lies in the hull of these, its Bézier control values.
		d0, d1 := a.of(p.d0), a.of(p.d1)
		between := 3*(a.of(p.p1)-a.of(p.p0)) - d0 - d1
		sense, clear := math.Copysign(1, lastSlope), guideError+levelAngle*2*p.length
		if lastSlope != 0 && sense*d0 > clear && sense*between > clear && sense*d1 > clear {
			last, lastSlope = place{i, 1}, d1
			continue
		}
		visit(place{i, 0}, p.d0)
		// Near an inflection the sign can change twice within a piece.
		if u, ok := dip(d0, between, d1); ok {
			_, velocity := g.at(p.span, p.t0+u*(p.t1-p.t0))
			visit(place{i, u}, velocity.Scale(p.t1-p.t0))
		}
		visit(place{i, 1}, p.d1)
	}
	return extrema
}

// dip returns where a velocity with three control values is itself at an
// extreme, if that is inside the piece and the curve is nearly level there.
func dip(d0, between, d1 float64) (u float64, ok bool) {
	u = (d0 - between) / (d0 - 2*between + d1)
	if !(u > 0 && u < 1) {
		return 0, false
	}
	slope := d0 + u*(between-d0)
	return u, slope*d0 <= 0 || slope*d1 <= 0 || math.Abs(slope) <= guideError
}

// levelBetween returns the node where the true curve is level, between two
// places where it slopes opposite ways. It uses false position, with the rule
// that keeps both ends moving from N. Anderson and Å. Björck, A new high order
// method of regula falsi type, 1973.
func (g *guide) levelBetween(from, to place, fromSlope, toSlope float64, a axis) node {
	if from.piece != to.piece {
		// The end of the first piece was level, or is a knot with a slight kink.
		if from.u == 1 {
			return g.nodeAt(place{from.piece + 1, 0})
		}
		return g.nodeAt(place{from.piece, 1})
	}
	const (
		steps = 40
		// The search ends when the slope has fallen to this share of its range.
		settled = 1e-10
	)
	p, small := &g.pieces[to.piece], settled*math.Abs(toSlope-fromSlope)
	older, newer, olderSlope, newerSlope := from.u, to.u, fromSlope, toSlope
	var position, velocity Point
	for i := 0; i < steps && (i == 0 || math.Abs(newerSlope) > small); i++ {
		u := newer + (older-newer)*newerSlope/(newerSlope-olderSlope)
		position, velocity = g.at(p.span, p.t0+u*(p.t1-p.t0))
		slope := a.of(velocity) * (p.t1 - p.t0)
		switch ratio := slope / newerSlope; {
		case ratio < 0:
			older, olderSlope = newer, newerSlope
		case ratio < 1:
			olderSlope *= 1 - ratio
		default:
			olderSlope /= 2
		}
		newer, newerSlope = u, slope
	}
	return g.node(place{to.piece, newer}, position, velocity)
}
