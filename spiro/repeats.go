package spiro

import (
	"math"

	"github.com/gospiro/gospiro/spiro/internal/newton"
	"github.com/gospiro/gospiro/spiro/internal/spiral"
)

// repeatShare is the distance, as a share of the contour's size, under which
// two points are one. Editors leave such differences behind by rounding.
const repeatShare = 1e-11

// mayRepeat reports whether two points in a row may differ by rounding alone.
// libspiro's steps can then succeed, with a curve that takes its direction from the noise.
func (ch *chain) mayRepeat() bool {
	// Squares compare as their bits do, and the least of two integers needs no branch.
	least, sum := uint64(math.MaxUint64), 0.0
	for i := range ch.segments {
		dx, dy := ch.segments[i].chord()
		square := dx*dx + dy*dy
		least, sum = min(least, math.Float64bits(square)), sum+square
	}
	// The square of the contour's size is at most the sum times the number of chords.
	return math.Float64frombits(least) <= 2*repeatShare*repeatShare*float64(len(ch.segments))*sum
}

// mergeRepeats sets m to a copy of ch in which each group of repeated points is
// one knot. It cuts guess to match, and appends the points that are less smooth
// than their type for it.
func (m *chain) mergeRepeats(ch *chain, relaxed *[]Relaxation, guess *[]spiral.Shape) {
	least := max(repeatShare*ch.size(), 1e-300)
	short := func(i int) bool {
		dx, dy := ch.segments[i].chord()
		return math.Abs(dx) <= least && math.Abs(dy) <= least
	}
	m.segments, m.knots, m.closed, m.allEuler, m.lastIndex = m.segments[:0], m.knots[:0], ch.closed, ch.allEuler, ch.lastIndex
	// group is the first knot at the place reached. A group that lies across a
	// closed chain's seam starts at a negative index.
	n, group := len(ch.segments), 0
	for ch.closed && -group < n && short(n+group-1) {
		group--
	}
	for i := range n {
		if short(i) {
			ch.segments[i].K = [4]float64{}
			continue
		}
		if len(*guess) > 0 {
			(*guess)[len(m.segments)] = (*guess)[i]
		}
		m.segments, m.knots = append(m.segments, ch.segments[i]), append(m.knots, ch.mergeKnots(group, i, relaxed))
		m.segments[len(m.segments)-1].K = [4]float64{}
		group = i + 1
	}
	if !ch.closed {
		m.knots = append(m.knots, ch.mergeKnots(group, n, relaxed))
	} else if len(m.knots) > 0 {
		m.knots = append(m.knots, m.knots[0])
	}
	*guess = (*guess)[:min(len(*guess), len(m.segments))]
}

// mergeKnots returns the one knot that stands for knots first to last. A first
// below zero counts from the end.
func (ch *chain) mergeKnots(first, last int, relaxed *[]Relaxation) knot {
	at := func(i int) int {
		if i < 0 {
			return i + len(ch.segments)
		}
		return i
	}
	merged := ch.knots[at(first)]
	for i := first + 1; i <= last; i++ {
		merged = mergePair(merged, ch.knots[at(i)])
	}
	for i := first; i <= last && first < last; i++ {
		if asked := ch.knots[at(i)].leave; merged == cornerKnot && asked != newton.Free {
			*relaxed = append(*relaxed, Relaxation{ch.indexOf(at(i)), KeepsPosition, ErrRepeatedPoint})
		} else if asked == newton.G4 && merged.leave != newton.G4 {
			*relaxed = append(*relaxed, Relaxation{ch.indexOf(at(i)), KeepsCurvature, ErrRepeatedPoint})
		}
	}
	return merged
}

// mergePair returns the more particular of two knots at one place.
func mergePair(a, b knot) knot {
	switch left, right := *knotTypes[CurveToLine], *knotTypes[LineToCurve]; {
	case a == cornerKnot || b == cornerKnot:
		return cornerKnot
	case a == right && b == left, a.splits && b.splits && a.direction != b.direction:
		return cornerKnot // a rounding of no radius
	case a == left && b == right:
		return *knotTypes[G2] // a line of no length
	case a.splits || !b.splits && (b.leave == newton.G4 || b.leave == newton.G2 && a.leave != newton.G4):
		return a
	}
	return b
}

// takeMerged copies back the shapes of a chain made by mergeRepeats.
func (ch *chain) takeMerged(m *chain) {
	i := 0
	for _, s := range m.segments {
		for ch.segments[i].Index != s.Index {
			i++
		}
		ch.segments[i].K = s.K
	}
}
