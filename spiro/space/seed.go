package space

import (
	"cmp"
	"sort"
)

// seed returns a helix that roughly follows some of the points.
func (g *grower) seed(from, to int) Spiral {
	from = min(from, to-1)
	length := max(g.along[to]-g.along[from], g.tolerance)
	e := g.estimate(g.points[from:to+1], g.along[from:to+1], g.along[from]+length/2)
	curvature, torsion := min(max(e.Curvature, -5/length), 5/length), min(max(e.Torsion, -2/length), 2/length)
	s := Spiral{Length: length, Curvature: [2]float64{curvature, curvature}, Torsion: [2]float64{torsion, torsion}}
	e.Length, e.Curvature, e.Torsion = length/2, curvature, torsion
	s.place(s.walk(e, 0))
	return s
}

// reseed tries a fresh start for a run of one spiral. Its first few points may
// have been too noisy to show which way it bends.
func (g *grower) reseed(to int) bool {
	if !g.w.tip().corner {
		return false
	}
	seed := g.seed(g.reach-g.tipPoints(), to)
	if seed.turn() > 4 {
		return false // a cubic says little about so much of a turn
	}
	w := g.w.clone()
	tip := w.tip()
	seed.resize(tip.Length)
	seed.Start = tip.Start
	tip.Spiral = seed
	return g.attempt(w, to, 0)
}

// startRun goes on from a corner at the reach. It cannot fail: at worst it draws
// a line to the next point.
func (g *grower) startRun() {
	if g.turnCorner(g.reach, 1) {
		return
	}
	line := Spiral{Start: g.points[0]}
	if g.reach > 0 {
		line.Start = g.w.tip().last().Point
	}
	next := g.points[g.reach+1]
	line.Tangent, line.Length = next.sub(line.Start).unit(), next.distance(line.Start)
	if line.Length < g.tolerance/4 {
		// The curve is as good as there, so a short line in any direction will do.
		line.Tangent, line.Length = cmp.Or(g.plane, Vec{Z: 1}).perpendicular(), g.tolerance/4
	}
	line.Normal = g.beside(line.Tangent)
	g.done = append(g.done, g.w.links...)
	g.reach++
	g.w = &window{links: []link{{line, true}}, grain: g.tolerance, marks: []mark{
		{point: next, radius: g.tolerance, at: line.Length},
		{point: next, radius: pinRoom * g.tolerance, at: line.Length, pin: atEnd},
	}}
}

// cutCorner tries to turn the corner at the next point without passing that
// point first, since it may lie on either side.
func (g *grower) cutCorner() bool { return g.turnCorner(g.reach+1, 3) }

// turnCorner tries to start a run near one point, and to take it at least fewest
// points further.
func (g *grower) turnCorner(corner, fewest int) bool {
	// The first direction needs a stretch that is long beside the noise.
	far := sort.SearchFloat64s(g.along, g.along[corner]+20*g.noise)
	end := g.runEnd(corner)
	if end > corner+3 {
		end--
	}
	for stride := min(max(far-corner, 6), end-corner); stride >= fewest; stride /= 2 {
		seed := g.seed(corner+min(stride/3, 1), corner+stride)
		w := g.w.clone()
		if len(w.links) == 0 {
			seed.Start = g.points[0]
		} else {
			g.meet(w, &seed, corner)
		}
		seed.resize(seed.Length / 1000)
		if w.links = append(w.links, link{seed, true}); g.attempt(w, corner+stride, 0) {
			return true
		}
	}
	return false
}

// meet ends the last run of w where it comes nearest to the line of a seed, and
// starts the seed there. The corner is then pinned loosely to a point, with room
// to lie between two.
func (g *grower) meet(w *window, seed *Spiral, corner int) {
	p, tip := g.points[corner], w.tip()
	room := max(p.distance(g.points[corner-1]), p.distance(g.points[corner+1]))
	end := tip.last()
	ahead := p.sub(end.Point).dot(end.Tangent)
	if closing := end.Tangent.across(seed.Tangent); closing.norm() > 0.3 {
		crossing := seed.Start.sub(end.Point).dot(closing) / closing.dot(closing)
		ahead = min(max(crossing, ahead-room), ahead+room)
	}
	tip.resize(min(max(tip.Length+ahead, tip.Length/2), 2*tip.Length))
	seed.Start = tip.last().Point

	pin := &w.marks[len(w.marks)-1]
	pin.point, pin.radius = p, pinRoom*g.tolerance+room
}
