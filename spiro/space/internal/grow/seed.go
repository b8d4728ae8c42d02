package grow

import (
	"cmp"
	"sort"

	"github.com/gospiro/gospiro/spiro/space/internal/geom"
)

// seed returns a helix that roughly follows some of the points.
func (g *grower) seed(from, to int) geom.Spiral {
	from = min(from, to-1)
	length := max(g.along[to]-g.along[from], g.Tolerance)
	e := g.Estimate(g.Points[from:to+1], g.along[from:to+1], g.along[from]+length/2)
	curvature, torsion := min(max(e.Curvature, -5/length), 5/length), min(max(e.Torsion, -2/length), 2/length)
	s := geom.Spiral{Length: length, Curvature: [2]float64{curvature, curvature}, Torsion: [2]float64{torsion, torsion}}
	e.Length, e.Curvature, e.Torsion = length/2, curvature, torsion
	s.Place(s.Walk(e, 0))
	return s
}

// reseed tries a fresh start for a run of one spiral. Its first few points may
// have been too noisy to show which way it bends.
func (g *grower) reseed(to int) bool {
	if !g.w.tip().corner {
		return false
	}
	seed := g.seed(g.reach-g.tipPoints(), to)
	if seed.Turn() > 4 {
		return false // a cubic says little about so much of a turn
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
	if g.turnCorner(g.reach, 1) {
		return
	}
	line := geom.Spiral{Start: g.Points[0]}
	if g.reach > 0 {
		line.Start = g.w.tip().Last().Point
	}
	next := g.Points[g.reach+1]
	line.Tangent, line.Length = next.Sub(line.Start).Unit(), next.Distance(line.Start)
	if line.Length < g.Tolerance/4 {
		// The curve is as good as there, so a short line in any direction will do.
		line.Tangent, line.Length = cmp.Or(g.Plane, geom.Vec{Z: 1}).Perpendicular(), g.Tolerance/4
	}
	line.Normal = g.Beside(line.Tangent)
	g.done = append(g.done, g.w.segments...)
	g.reach++
	g.w = &window{segments: []segment{{Spiral: line, corner: true}}, finestCoil: g.Tolerance, targets: []target{
		{point: next, radius: g.Tolerance, at: line.Length},
		{point: next, radius: endRoom * g.Tolerance, at: line.Length, hold: atRunEnd},
	}}
}

// cutCorner tries to turn the corner at the next point without passing that
// point first, since it may lie on either side.
func (g *grower) cutCorner() bool { return g.turnCorner(g.reach+1, 3) }

// turnCorner tries to start a run near one point, and to take it at least fewest
// points further.
func (g *grower) turnCorner(corner, fewest int) bool {
	// The first direction needs a stretch that is long beside the noise.
	far := sort.SearchFloat64s(g.along, g.along[corner]+20*g.Noise)
	end := g.runEnd(corner)
	if end > corner+3 {
		end--
	}
	for stride := min(max(far-corner, 6), end-corner); stride >= fewest; stride /= 2 {
		seed := g.seed(corner+min(stride/3, 1), corner+stride)
		w := g.w.clone()
		if len(w.segments) == 0 {
			seed.Start = g.Points[0]
		} else {
			g.meet(w, &seed, corner)
		}
		seed.Resize(seed.Length / 1000)
		w.segments = append(w.segments, segment{Spiral: seed, corner: true})
		if g.attempt(w, corner+stride, 0) {
			return true
		}
	}
	return false
}

// meet ends the last run of w where it comes nearest to the line of a seed, and
// starts the seed there. The corner is then held loosely to a point, with room
// to lie between two.
func (g *grower) meet(w *window, seed *geom.Spiral, corner int) {
	p, tip := g.Points[corner], w.tip()
	room := max(p.Distance(g.Points[corner-1]), p.Distance(g.Points[corner+1]))
	end := tip.Last()
	ahead := p.Sub(end.Point).Dot(end.Tangent)
	if closing := end.Tangent.Across(seed.Tangent); closing.Norm() > 0.3 {
		crossing := seed.Start.Sub(end.Point).Dot(closing) / closing.Dot(closing)
		ahead = min(max(crossing, ahead-room), ahead+room)
	}
	tip.Resize(min(max(tip.Length+ahead, tip.Length/2), 2*tip.Length))
	seed.Start = tip.Last().Point

	held := &w.targets[len(w.targets)-1]
	held.point, held.radius = p, endRoom*g.Tolerance+room
}
