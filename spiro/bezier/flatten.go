package bezier

import "math"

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

// depthFrom returns how far the extremum lies from a node along its axis.
func (e *extremum) depthFrom(n *node) float64 { return math.Abs(e.axis.of(e.point.Sub(n.point))) }

// slight reports whether an extremum can do without a node, given the node beside it.
func (o *Options) slight(e *extremum, beside *node) bool {
	depth, short := e.depthFrom(beside), math.Abs(e.along-beside.along) <= sliver
	return o.Merge && depth <= faint || depth <= shallow && (short || o.roundsAway(e, beside))
}

// roundsAway reports whether rounding takes all of an extremum's depth. A
// segment from it to the node beside it could then have no slanting handle.
func (o *Options) roundsAway(e *extremum, beside *node) bool {
	return o.Round && e.axis.of(onGrid(e.original)) == e.axis.of(onGrid(beside.original))
}

// chooseExtrema sets pending to the extrema that get nodes between the first and
// the last node, and prepares those two to stand in for the ones beside them.
func (m *master) chooseExtrema(o *Options) {
	all := m.extrema
	first, end := 0, len(all)
	for ; first < len(all) && o.servesFor(&m.first, m.leaving.smooth, &all[first]); first++ {
		m.first.takeOver(m.leaving.smooth, &all[first])
	}
	for ; end > 0 && o.servesFor(&m.last, m.next.smooth, &all[end-1]); end-- {
		m.last.takeOver(m.next.smooth, &all[end-1])
	}
	// A ripple is two extrema on one axis, and they go together.
	chosen := all[:0]
	for i := first; i < end; i++ {
		if n := len(chosen); n > 0 && chosen[n-1].axis == all[i].axis && o.slight(&all[i], &chosen[n-1].node) {
			chosen = chosen[:n-1]
		} else {
			chosen = append(chosen, all[i])
		}
	}
	m.pending = chosen
}

// servesFor reports whether the node at an end of the stretch can stand in for
// the extremum beside it.
func (o *Options) servesFor(n *node, smooth bool, e *extremum) bool {
	if !smooth || n.direction == e.direction {
		return o.slight(e, n)
	}
	// The segment will overshoot. That follows the curve, so it uses none of the
	// tolerance, and the extremum may be deeper.
	return o.mayOvershoot() && n.direction.Dot(e.direction) > 0 &&
		(o.slight(e, n) || o.roundsAway(e, n) && e.depthFrom(n) < limit)
}

// mayOvershoot reports whether a segment may leave the box round its nodes to
// save a sliver. That takes an option that already gives up exact nodes.
func (o *Options) mayOvershoot() bool { return o.Merge && o.FreeStart || o.Round }

// takeOver makes a node stand in for an extremum. A corner turns its handle level.
// A smooth node's handles are settled by now, so unless they are level the
// segment must overshoot.
func (n *node) takeOver(smooth bool, e *extremum) {
	if smooth && n.direction != e.direction {
		n.overshoots = true
	} else {
		n.direction = e.direction
	}
}
