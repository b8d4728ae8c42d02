package grow

import (
	"slices"

	"github.com/gospiro/gospiro/spiro/space/internal/geom"
)

// A target is a ball that the curve must pass through.
type target struct {
	point  geom.Vec
	radius float64
	index  int // of the point, or of the one at the end of the target's edge
	// The projection is the place on the curve that answers for the target: a run of the
	// window, and an arc length in it.
	run  int
	at   float64
	hold hold
	// isPoint says that the target keeps one of the points within the tolerance.
	isPoint bool
	// missed says that the target was once missed, so thinning must keep it.
	missed bool
	// nearCorner says that the target is so near a corner that its projection may be on
	// either side.
	nearCorner bool
}

// A hold keeps a target's projection at one end of its run.
type hold uint8

const (
	sliding hold = iota
	atRunStart
	atRunEnd
)

// pointTarget returns the target that keeps point i within the tolerance.
func (g *grower) pointTarget(i int) target {
	return target{point: g.Points[i], radius: g.Tolerance, index: i, isPoint: true}
}

// endRoom is how far an end of the curve may be from its point, in tolerances.
// Noise may put another point beyond that one, and the curve must reach both.
const endRoom = 3

// endTarget returns the target that holds an end of a run near point i.
func (g *grower) endTarget(i int, h hold) target {
	return target{point: g.Points[i], radius: g.within(endRoom * g.Tolerance), index: i, hold: h}
}

// strayMargin is the part of the stray that a target may use. The curve bulges
// further between targets.
const strayMargin = 0.85

// within returns a target's radius, made smaller if the stray asks for that.
func (g *grower) within(radius float64) float64 {
	if g.Stray == 0 {
		return radius
	}
	return min(radius, strayMargin*g.Stray)
}

// edgeShares returns where to put targets on an edge, as parts of its length. One
// in the middle keeps the curve from wandering. Less room beside the edge than
// that needs more, and closer
// together towards the ends, where the curve bends to meet the next edge.
func (g *grower) edgeShares(length, room float64) []float64 {
	const shortest = 3 // tolerances; there the targets at the ends are enough
	if length <= shortest*g.Tolerance {
		return nil
	}
	shares := []float64{0.5}
	for share := 0.25; room > 0 && share*length > room && len(shares) < targetsPerSegment; share /= 3 {
		shares = slices.Concat([]float64{share}, shares, []float64{1 - share})
	}
	return shares
}

// addTargets gives w the points after the reach, up to one, with projections that go on
// from an arc length in a run of g.now. It returns the furthest projection.
func (g *grower) addTargets(w *window, to, run int, at float64) (furthest float64) {
	furthest, w.targets = at, slices.Grow(w.targets, to-g.reach+1)
	add := func(m target, ahead float64) {
		m.run, m.at = run, at+ahead
		// Where the curve is still far off, the odometer is the better guide.
		trial, f := m, projection{}
		g.now.slide(&f, &trial)
		if f.miss.Norm()*m.radius < max(ahead, 3*g.Tolerance) {
			m = trial
		}
		w.targets, at, furthest = append(w.targets, m), m.at, max(furthest, m.at)
	}
	for i := g.reach + 1; i <= to; i++ {
		p, before := g.Points[i], g.Points[i-1]
		ahead := g.along[i] - g.along[i-1]
		nearCorner := g.isCorner(i-1) || g.isCorner(i) || g.isCorner(i+1)
		edge, gone := p.Sub(before), 0.0
		radius, room := g.within(g.Tolerance+g.bulge(i)*edge.Norm()), g.Stray
		if g.isStraightEdge(i) {
			radius, room = g.Tolerance, g.Tolerance
		}
		for _, share := range g.edgeShares(edge.Norm(), room) {
			add(target{point: before.AddScaled(share, edge), radius: radius, index: i, nearCorner: nearCorner}, (share-gone)*ahead)
			gone = share
		}
		m := g.pointTarget(i)
		m.nearCorner = nearCorner
		add(m, (1-gone)*ahead)
	}
	return furthest
}

// bulge returns how far the curve may stray from the middle of the edge that
// ends at point i, as a part of its length. An arc strays by at most a quarter
// of the polygon's turn at an end.
func (g *grower) bulge(i int) float64 {
	last := len(g.Points) - 1
	if g.isCorner(i) || g.isCorner(i-1) || g.SeamCorner && (i == 1 || i == last) {
		return 0.5 // the edge may cut across the corner
	}
	edge, turn := g.Points[i].Sub(g.Points[i-1]), 0.0
	if i > 1 {
		turn = edge.Angle(g.Points[i-1].Sub(g.Points[i-2]))
	}
	if i < last {
		turn = max(turn, edge.Angle(g.Points[i+1].Sub(g.Points[i])))
	}
	return min(0.02+0.35*turn, 0.3)
}
