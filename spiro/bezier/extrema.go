package bezier

import (
	"math"
	"slices"
)

// These sizes, in units of the tolerance, say which extrema can do without a
// node. The depth of an extremum is how far its coordinate lies from that of the
// node or the extremum beside it.
const (
	// sliver is the length under which a segment is a nuisance to a designer: 5
	// units at the usual tolerance of half a unit.
	sliver = 10
	// shallow is the depth that may be given up to avoid a sliver. It leaves a
	// third of the tolerance for the fit.
	shallow = 2.0 / 3
	// faint is a depth that costs the fit so little that merging always gives it up.
	faint = 0.1
)

// An extremum is a node where the coordinate along an axis turns back.
type extremum struct {
	node
	axis axis
}

// depthFrom returns how far the extremum lies from a node along its axis.
func (e *extremum) depthFrom(n *node) float64 { return math.Abs(e.axis.of(e.point.Sub(n.point))) }

// A flattening says which extrema get no node of their own.
type flattening struct {
	// An extremum goes if it is at most length along the curve and shortDepth
	// deep, or at most depth deep.
	length, shortDepth, depth float64
	// round says that it also goes, if shallow, when it rounds to the coordinate
	// of the node beside it. A segment between them could have no slanting handle.
	round bool
}

// onlyTwins leaves out just the extrema that another node already stands on.
var onlyTwins = flattening{length: 1, shortDepth: speck, depth: -1}

// flattening returns the most that the options allow.
func (o *Options) flattening() flattening {
	f := flattening{length: sliver, shortDepth: shallow, depth: -1, round: o.Round}
	if o.Merge {
		f.depth = faint
	}
	return f
}

// covers reports whether an extremum can go, given the node beside it.
func (f flattening) covers(e *extremum, beside *node) bool {
	depth := e.depthFrom(beside)
	short := math.Abs(e.along-beside.along) <= f.length
	return depth <= f.depth || depth <= f.shortDepth && (short || f.roundsAway(e, beside))
}

func (f flattening) roundsAway(e *extremum, beside *node) bool {
	return f.round && e.axis.of(onGrid(e.original)) == e.axis.of(onGrid(beside.original))
}

// chooseExtrema sets pending to the extrema that get nodes between the first and
// the last node, and prepares those two to stand in for the ones beside them.
func (m *master) chooseExtrema(f flattening) {
	all := m.extrema
	first, end := 0, len(all)
	for first < len(all) && f.takeOver(&m.first, m.leaving.smooth, &all[first]) {
		first++
	}
	for end > 0 && f.takeOver(&m.last, m.next.smooth, &all[end-1]) {
		end--
	}
	// A ripple is two extrema on one axis, and they go together.
	m.chosen = m.chosen[:0]
	for i := first; i < end; i++ {
		if n := len(m.chosen); n > 0 && m.chosen[n-1].axis == all[i].axis && f.covers(&all[i], &m.chosen[n-1].node) {
			m.chosen = m.chosen[:n-1]
		} else {
			m.chosen = append(m.chosen, all[i])
		}
	}
	m.pending = m.chosen
}

// takeOver makes the node at an end of the stretch serve for the extremum beside
// it, if it can. A corner turns its handle level. A smooth node's handles are
// settled by now, so unless they are level the segment must overshoot.
func (f flattening) takeOver(n *node, smooth bool, e *extremum) bool {
	if !smooth || n.direction == e.direction {
		if !f.covers(e, n) {
			return false
		}
		n.direction = e.direction
		return true
	}
	// Overshooting follows the curve, so it uses none of the tolerance.
	if n.direction.Dot(e.direction) <= 0 || !f.covers(e, n) && !(f.roundsAway(e, n) && e.depthFrom(n) < limit) {
		return false
	}
	n.overshoots = true
	return true
}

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
			extrema = append(extrema, extremum{n, a})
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
