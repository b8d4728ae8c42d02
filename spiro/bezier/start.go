package bezier

import (
	"math"
	"slices"
)

// startKnot returns the knot to begin at. If the first one need not be a node,
// that is the next one that must.
func (f *fitter) startKnot() int {
	if f.mayLeaveStart() {
		for knot := 1; knot < len(f.masters[0].outline.Spans); knot++ {
			if !f.mayMerge(knot) {
				return knot
			}
		}
	}
	return 0
}

// mayLeaveStart reports whether the first knot can do without a node. One that
// is level in every master stays with Extrema, as it would get a node anyway.
func (f *fitter) mayLeaveStart() bool {
	if o := &f.masters[0].outline; !f.FreeStart || !o.Closed || len(o.Spans) == 0 || !f.mayMerge(0) {
		return false
	}
	level := f.Extrema && !f.straight(0)
	for i := range f.masters {
		var j joint
		f.masters[i].passKnot(&j, 0)
		if !j.seamless {
			return false
		}
		level = level && isLevel(withoutNoise(j.out.velocity.Unit()))
	}
	return !level
}

// startOnExtremum moves the ends of a stretch that is the whole outline to the
// extremum nearest to the first knot, and reports whether it could.
func (f *fitter) startOnExtremum() bool {
	if !f.Extrema || f.masters[0].leaving.after != 0 || !f.mayLeaveStart() {
		return false
	}
	for i := range f.masters {
		m := &f.masters[i]
		// With the first piece again after the last, the seam is searched too.
		pieces := len(m.pieces)
		m.repeatFirstPiece()
		m.findExtrema(place{0, 0}, place{pieces, 0})
		m.pieces = m.pieces[:pieces]
	}
	kind, found := f.nearestSharedKind()
	for i := 0; i < len(f.masters) && found; i++ {
		m := &f.masters[i]
		start, _ := m.nearestExtremum(kind)
		m.startAt(start)
		m.path.Start = f.rounded(start.original)
	}
	return found
}

// nearestSharedKind returns the kind of extremum that every master has nearest
// to its first knot.
func (f *fitter) nearestSharedKind() (best extremumKind, found bool) {
	nearest := math.Inf(1)
	for _, direction := range [...]Point{{X: 1}, {Y: 1}, {X: -1}, {Y: -1}} {
		for _, kind := range [...]extremumKind{{direction, true}, {direction, false}} {
			first, last := math.Inf(1), math.Inf(-1)
			for i := range f.masters {
				_, laps := f.masters[i].nearestExtremum(kind)
				first, last = min(first, laps), max(last, laps)
			}
			if cost := math.Abs(first) + math.Abs(last); cost < nearest {
				best, found, nearest = kind, true, cost
			}
		}
	}
	return best, found
}

// nearestExtremum returns the extremum of a kind that is nearest to the first
// knot, and the share of a lap to it: negative if it lies behind, and infinite
// if there is none.
func (m *master) nearestExtremum(kind extremumKind) (nearest node, laps float64) {
	laps = math.Inf(1)
	for i := range m.extrema {
		e := &m.extrema[i]
		share := e.along / m.length()
		share -= math.Round(share)
		if e.kind() == kind && math.Abs(share) < math.Abs(laps) {
			nearest, laps = e.node, share
		}
	}
	return nearest, laps
}

// startAt turns a guide that is a whole lap so that it runs from n round to n.
func (m *master) startAt(n node) {
	first := n.piece % len(m.pieces)
	slices.Reverse(m.pieces[:first])
	slices.Reverse(m.pieces[first:])
	slices.Reverse(m.pieces)
	var length float64
	for i := range m.pieces {
		m.pieces[i].start = length
		length += m.pieces[i].length
	}
	m.repeatFirstPiece()
	m.first, m.last = n, n
	m.first.piece, m.last.piece = 0, len(m.pieces)-1
	m.first.along, m.last.along = m.alongAt(m.first.place), m.alongAt(m.last.place)
}

func (g *guide) repeatFirstPiece() {
	again := g.pieces[0]
	again.start = g.length()
	g.pieces = append(g.pieces, again)
}
