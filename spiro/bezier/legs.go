package bezier

import "math"

// divideStretch fills each master's parts from its first node to its last. It
// cuts the stretch into legs at the extrema that get nodes, and divides each.
func (f *fitter) divideStretch() bool {
	for i := range f.masters {
		m := &f.masters[i]
		m.parts, m.pending = m.parts[:0], nil
		if f.Extrema {
			m.findExtrema(m.first.place, m.last.place)
			m.chooseExtrema(&f.Options)
		}
		m.goal = m.first
	}
	for more := true; more; {
		for i := range f.masters {
			f.masters[i].origin = f.masters[i].goal
		}
		more = f.aim()
		divided := f.divide()
		if !divided {
			return false
		}
	}
	return true
}

// aim sets each master's goal to its node for the next extremum. If none is
// left, it aims at the last node and reports false.
//
// The extremum that comes first in any master leads. The masters that have its
// counterpart use that, and the others get a node at the same share of their way.
func (f *fitter) aim() bool {
	var leader *master
	share := math.Inf(1)
	for i := range f.masters {
		if m := &f.masters[i]; len(m.pending) > 0 && m.share(&m.pending[0].node) < share {
			leader, share = m, m.share(&m.pending[0].node)
		}
	}
	if leader == nil {
		for i := range f.masters {
			f.masters[i].goal = f.masters[i].last
		}
		return false
	}
	for i := range f.masters {
		switch m := &f.masters[i]; {
		case m == leader:
			m.goal = m.pending[0].node
		case m.pairsWith(leader):
			m.goal, m.pending = m.pending[0].node, m.pending[1:]
		default:
			m.goal = m.nodeBetween(&m.origin, &m.last, share)
			m.goal.keepHeading(&m.origin, m.nextTurn())
		}
	}
	leader.pending = leader.pending[1:]
	return true
}

// nextTurn returns the next node where the path may turn back.
func (m *master) nextTurn() *node {
	if len(m.pending) > 0 {
		return &m.pending[0].node
	}
	return &m.last
}

// keepHeading makes a node level if it heads against the way between two others
// that have no extremum between them. It then lies on one that was flattened.
func (n *node) keepHeading(from, to *node) {
	for _, a := range axes {
		if a.of(n.direction)*a.of(to.point.Sub(from.point)) < 0 {
			n.direction = a.level(n.direction)
		}
	}
}

// pairsWith reports whether the master's next extremum is the counterpart of
// the leader's: it is of the same kind, and the leader's next such is no nearer.
func (m *master) pairsWith(leader *master) bool {
	if len(m.pending) == 0 || m.pending[0].kind() != leader.pending[0].kind() {
		return false
	}
	own := &m.pending[0]
	// With as many extrema left in both, there is none to pass over.
	if len(leader.pending) <= len(m.pending) {
		return true
	}
	gap := func(e *extremum) float64 { return math.Abs(leader.share(&e.node) - m.share(&own.node)) }
	// Maxima and minima alternate, so the next of its kind is two further on.
	const alike = 2
	return len(leader.pending) <= alike || leader.pending[alike].kind() != own.kind() ||
		gap(&leader.pending[0]) <= gap(&leader.pending[alike])
}

// share returns how far n lies on the way from the origin to the last node.
func (m *master) share(n *node) float64 {
	if n.along <= m.origin.along {
		return 0
	}
	return (n.along - m.origin.along) / (m.last.along - m.origin.along)
}
