package bezier

import (
	"cmp"
	"math"
	"slices"
)

// findExtrema lists the nodes of the stretch where x or y turns back.
func (m *master) findExtrema() {
	m.extrema = m.appendTurns(m.appendTurns(m.extrema[:0], xAxis), yAxis)
	slices.SortFunc(m.extrema, func(a, b node) int { return cmp.Or(cmp.Compare(a.piece, b.piece), cmp.Compare(a.u, b.u)) })
	takesOver := func(knot, extremum node) bool {
		return knot.direction == extremum.direction && math.Abs(knot.along-extremum.along) <= 1 &&
			math.Abs(knot.direction.Cross(extremum.point.Sub(knot.point))) <= speck
	}
	m.pending = m.extrema
	for len(m.pending) > 0 && takesOver(m.origin, m.pending[0]) {
		m.pending = m.pending[1:]
	}
	for len(m.pending) > 0 && takesOver(m.last, m.pending[len(m.pending)-1]) {
		m.pending = m.pending[:len(m.pending)-1]
	}
}

// appendTurns appends a node wherever the velocity along an axis changes sign.
func (g *guide) appendTurns(nodes []node, a axis) []node {
	var last place // the last place where the curve was not level
	var lastSlope float64
	visit := func(at place, velocity Point) {
		slope := a.of(velocity)
		if slope*slope <= levelAngle*levelAngle*velocity.Dot(velocity) {
			return
		}
		if slope*lastSlope < 0 {
			n := g.levelBetween(last, at, a)
			n.direction = a.level(n.direction)
			nodes = append(nodes, n)
		}
		last, lastSlope = at, slope
	}
	for i := range g.pieces {
		p := &g.pieces[i]
		visit(place{i, 0}, p.d0)
		// Near an inflection the sign can change twice within a piece.
		if u, ok := p.dip(a); ok {
			visit(place{i, u}, g.nodeAt(place{i, u}).direction)
		}
		visit(place{i, 1}, p.d1)
	}
	return nodes
}

// dip returns where the velocity along an axis is itself at an extreme, if that
// is inside the piece and the curve is nearly level there.
func (p *piece) dip(a axis) (u float64, ok bool) {
	d0, d1, chord := a.of(p.d0), a.of(p.d1), a.of(p.p1)-a.of(p.p0)
	linear, square := 6*chord-4*d0-2*d1, 3*(d0+d1)-6*chord
	u = -linear / (2 * square)
	if !(u > 0 && u < 1) {
		return 0, false
	}
	slope := d0 + u*linear/2
	return u, slope*d0 <= 0 || slope*d1 <= 0 || math.Abs(slope) <= guideError
}

// levelBetween returns the node where the true curve is level, between two
// places where it slopes opposite ways. It uses false position, with the
// Illinois rule to keep both ends moving.
func (g *guide) levelBetween(from, to place, a axis) node {
	if from.piece != to.piece {
		// The end of the first piece was level, or is a knot with a slight kink.
		if from.u == 1 {
			return g.nodeAt(place{from.piece + 1, 0})
		}
		return g.nodeAt(place{from.piece, 1})
	}
	older, newer := g.nodeAt(from), g.nodeAt(to)
	olderSlope, newerSlope := a.of(older.direction), a.of(newer.direction)
	for i := 0; i < 40 && math.Abs(newerSlope) > 1e-14 && olderSlope*newerSlope < 0; i++ {
		next := g.nodeAt(place{to.piece, newer.u + (older.u-newer.u)*newerSlope/(newerSlope-olderSlope)})
		slope := a.of(next.direction)
		if slope*newerSlope < 0 {
			older, olderSlope = newer, newerSlope
		} else {
			olderSlope /= 2
		}
		newer, newerSlope = next, slope
	}
	return newer
}

// aimAtExtremum sets each master's goal to its next node for an extremum, and
// reports false when none is left. The extremum that comes first leads. Masters
// whose next extremum is of the same kind use theirs, and the others get a node
// at the same share of their way.
func (f *fitter) aimAtExtremum() bool {
	var lead Point
	share := math.Inf(1)
	for i := range f.masters {
		m := &f.masters[i]
		if len(m.pending) == 0 {
			continue
		}
		if s := m.share(m.pending[0]); s < share {
			lead, share = m.pending[0].direction, s
		}
	}
	if math.IsInf(share, 1) {
		return false
	}
	for i := range f.masters {
		m := &f.masters[i]
		if len(m.pending) > 0 && m.pending[0].direction == lead {
			m.goal, m.pending = m.pending[0], m.pending[1:]
		} else {
			m.goal = m.nodeBetween(m.origin, m.last, share)
		}
	}
	return true
}

// share returns how far n lies on the way from the origin to the last knot.
func (m *master) share(n node) float64 {
	if n.along <= m.origin.along {
		return 0
	}
	return (n.along - m.origin.along) / (m.last.along - m.origin.along)
}
