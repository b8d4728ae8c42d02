package grow

import (
	"sort"

	"github.com/gospiro/gospiro/spiro/space/internal/geom"
)

// These limits on a seed are empirical.
const (
	// A seed bends and twists by at most so many radians, since noise in a few points
	// can ask for any amount.
	seedBend, seedTwist = 5, 2
	// cubicTurn is the most radians of a curve that one cubic says anything about.
	cubicTurn = 4
	// A seed takes at least seedPoints, over seedNoise standard deviations, so that
	// its direction is not that of the noise.
	seedPoints, seedNoise = 6, 20
	// leastCrossing is the sine of the least angle at which two runs have a clear
	// point of crossing.
	leastCrossing = 0.3
)

// seed returns a helix that roughly follows some of the points.
func (g *grower) seed(from, to int) geom.Spiral {
	from = min(from, to-1)
	length := max(g.along[to]-g.along[from], g.Tolerance)
	e := g.Estimate(g.Points[from:to+1], g.along[from:to+1], g.along[from]+length/2)
	curvature := min(max(e.Curvature, -seedBend/length), seedBend/length)
	torsion := min(max(e.Torsion, -seedTwist/length), seedTwist/length)
	s := geom.Spiral{Length: length, Curvature: [2]float64{curvature, curvature}, Torsion: [2]float64{torsion, torsion}}
	e.Length, e.Curvature, e.Torsion = length/2, curvature, torsion
	s.Place(s.Walk(e, 0))
	return s
}

// reseed tries a fresh start for a run of one spiral. Its first few points may
// have been too noisy to show which way it bends.
func (g *grower) reseed(to int) bool {
	if tip := g.w.tip(); !tip.corner || tip.kind != general {
		return false
	}
	seed := g.seed(g.reach-g.tipPoints(), to)
	if seed.Turn() > cubicTurn {
		return false
	}
	w := g.w.clone()
	tip := w.tip()
	seed.Resize(tip.Length)
	seed.Start = tip.Start
	tip.Spiral = seed
	return g.attempt(w, to, 0)
}

// startRun goes on from a corner at the reach. It cannot fail: at worst it draws
// a line to the next point.
func (g *grower) startRun() {
	if g.simpleRun(g.reach) || g.turnCorner(g.reach, 1) {
		return
	}
	straight := geom.Spiral{Start: g.Points[g.reach]}
	if len(g.w.segments) > 0 {
		straight.Start = g.w.tip().Last().Point
	}
	next := g.Points[g.reach+1]
	straight.Tangent, straight.Length = next.Sub(straight.Start).Unit(), next.Distance(straight.Start)
	if straight.Length < g.Tolerance/4 {
		// The curve is as good as there, so a short line in any direction will do.
		straight.Tangent, straight.Length = geom.Vec{X: 1}, g.Tolerance/4
	}
	straight.Normal = straight.Tangent.Perpendicular()
	g.done = append(g.done, g.w.shedAll()...)
	g.reach++
	point, end := g.pointTarget(g.reach), g.endTarget(g.reach, atRunEnd)
	point.at, end.at = straight.Length, straight.Length
	g.w.segments, g.w.targets = []segment{{Spiral: straight, corner: true}}, append(g.w.targets, point, end)
	g.w.finestCoil = g.Tolerance
}

// cutCorner tries to turn the corner at the next point without passing that
// point first, since it may lie on either side.
func (g *grower) cutCorner() bool {
	return g.runEnd(g.reach+1) >= g.reach+4 && (g.simpleRun(g.reach+1) || g.turnCorner(g.reach+1, 3))
}

// turnCorner tries to start a run near one point, and to take it at least fewest
// points further.
func (g *grower) turnCorner(corner, fewest int) bool {
	far := sort.SearchFloat64s(g.along, g.along[corner]+seedNoise*g.Noise)
	end := g.runEnd(corner)
	if end > corner+3 {
		end--
	}
	for stride := min(max(far-corner, seedPoints), end-corner); stride >= fewest; stride /= 2 {
		seed := g.seed(corner+min(stride/3, 1), corner+stride)
		if g.branch(segment{Spiral: seed, corner: true}, corner, corner+stride) {
			return true
		}
	}
	return false
}

// simpleRun tries to take the whole run from a corner as the line or the arc
// that is planned.
func (g *grower) simpleRun(corner int) bool {
	from, to := corner, g.runEnd(corner)
	// The points at the corners may lie on the runs beyond them.
	if to >= from+5 && to < g.last {
		to--
	}
	if to >= from+5 && from > 0 {
		from++
	}
	k, points := g.kindAfter(corner), g.Points[from:to+1]
	if !g.mayLieOn(k, points) {
		return false
	}
	seed := g.spiralOn(k.fit(points), g.Points[corner], g.along[to]-g.along[corner]+g.Tolerance)
	return g.branch(segment{Spiral: seed, corner: true, kind: k}, corner, to)
}

// branch tries to start a run near one point with a seed, and to take it to another.
func (g *grower) branch(seed segment, corner, to int) bool {
	w := g.w.clone()
	if len(w.segments) > 0 {
		g.meet(w, &seed.Spiral, corner)
	} else if seed.kind == general {
		seed.Start = g.Points[corner]
	}
	seed.Resize(seed.Length / 1000) // attempt prolongs it from its start
	w.segments = append(w.segments, seed)
	return g.attempt(w, to, 0)
}

// cornerRoom returns how far a corner may be from the point p that was found for
// it. An edge that cuts across a corner is no longer than its neighbours, so a
// much longer one is a gap in the points, and no reason to go further.
func cornerRoom(p, before, after geom.Vec) float64 {
	a, b := p.Distance(before), p.Distance(after)
	return min(max(a, b), 2*min(a, b))
}

// meet ends the last run of w where it comes nearest to the line of a seed, and
// starts the seed there. The corner is then held loosely to a point, with room
// to lie between two.
func (g *grower) meet(w *window, seed *geom.Spiral, corner int) {
	p, tip := g.Points[corner], w.tip()
	room := cornerRoom(p, g.Points[corner-1], g.Points[corner+1])
	end := tip.Last()
	ahead := p.Sub(end.Point).Dot(end.Tangent)
	if closing := end.Tangent.Across(seed.Tangent); closing.Norm() > leastCrossing {
		crossing := seed.Start.Sub(end.Point).Dot(closing) / closing.Dot(closing)
		ahead = min(max(crossing, ahead-room), ahead+room)
	}
	tip.Resize(min(max(tip.Length+ahead, tip.Length/2), 2*tip.Length))
	seed.Start = tip.Last().Point

	g.holdCorner(&w.targets[len(w.targets)-1], corner, room)
}

// holdCorner moves the target at a run's end to a corner's point, with some room.
func (g *grower) holdCorner(held *target, corner int, room float64) {
	held.point, held.index, held.radius = g.Points[corner], corner, g.within(endRoom*g.Tolerance+room)
}
