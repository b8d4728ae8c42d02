package bezier

import "math"

// divideStretch fills each master's parts from its first node to its last.
func (f *fitter) divideStretch() bool {
	for i := range f.masters {
		m := &f.masters[i]
		m.extrema = m.extrema[:0]
		if f.Extrema {
			m.findExtrema(m.ends[0].place, m.ends[1].place)
		}
	}
	// Flattening uses up some of the tolerance, and the rest may be too little.
	return f.divideLegs(f.flattening()) || f.Extrema && f.divideLegs(onlyTwins)
}

// divideLegs cuts the stretch at the extrema that are not flattened, and divides
// each leg.
func (f *fitter) divideLegs(flatten flattening) bool {
	for i := range f.masters {
		m := &f.masters[i]
		m.first, m.last, m.parts = m.ends[0], m.ends[1], m.parts[:0]
		m.chooseExtrema(flatten)
		m.goal = m.first
	}
	for more := true; more; {
		for i := range f.masters {
			f.masters[i].origin = f.masters[i].goal
		}
		more = f.aim()
		if !f.divide() {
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
		}
	}
	leader.pending = leader.pending[1:]
	return true
}

// pairsWith reports whether the master's next extremum is the counterpart of
// the leader's: it heads the same way, and the leader's next such is no nearer.
func (m *master) pairsWith(leader *master) bool {
	if len(m.pending) == 0 || m.pending[0].direction != leader.pending[0].direction {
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
	return len(leader.pending) <= alike || leader.pending[alike].direction != own.direction ||
		gap(&leader.pending[0]) <= gap(&leader.pending[alike])
}

// share returns how far n lies on the way from the origin to the last node.
func (m *master) share(n *node) float64 {
	if n.along <= m.origin.along {
		return 0
	}
	return (n.along - m.origin.along) / (m.last.along - m.origin.along)
}
