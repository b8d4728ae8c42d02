package space

import (
	"slices"
	"sort"
)

// A grower fits a stroke to a tolerance. It lengthens a curve that is within the
// tolerance of the points so far, refining its last few spirals against them,
// and splits off a new spiral only when that fails. So the curve is right at
// every stage, and the work at each stage does not depend on what went before.
type grower struct {
	*stroke
	refiner
	along []float64 // the odometer

	done  []link // the links that have left the window
	w     *window
	reach int // the curve passes the points up to this one
}

// keptLinks is how many links stay open to change when the next is added. More
// cost time and save hardly a spiral.
const keptLinks = 4

// pinRoom is how far an end of the curve may be from its point, in tolerances.
// Noise may put another point beyond that one, and the curve must reach both.
const pinRoom = 3

func (s *stroke) grow(j *job) (Curve, error) {
	g := &grower{
		stroke:  s,
		refiner: refiner{ctx: j.ctx, planar: s.flat(), finest: s.tolerance, now: new(state), trial: new(state)},
		along:   odometer(s.points, s.noise),
		w: &window{loose: true, marks: []mark{
			{point: s.points[0], radius: pinRoom * s.tolerance, pin: atStart},
			{point: s.points[0], radius: s.tolerance},
		}},
	}
	for g.reach < len(s.points)-1 {
		g.settle()
		g.advance()
		g.lengthen()
		g.prune()
		if err := j.advance(g.reach); err != nil {
			return Curve{}, err
		}
	}
	g.w = g.polish(g.w)

	c := Curve{Closed: s.closed}
	if s.closed && !g.close() {
		c.Corners = []int{0}
	}
	for i, l := range append(g.done, g.w.links...) {
		if i > 0 && l.corner {
			c.Corners = append(c.Corners, i)
		}
		c.Spirals = append(c.Spirals, l.Spiral)
	}
	return c, j.ctx.Err()
}

// advance takes in at least one more point, by the cheapest move that works.
func (g *grower) advance() {
	switch next := g.reach + 1; {
	case g.reach == 0 || g.isCorner(g.reach):
		g.startRun()
	case g.reach == g.target() && (g.cutCorner() || g.attempt(g.w.clone(), next, 0)):
	case g.addSpiral(max(g.target(), next)):
	default:
		g.startRun()
	}
}

// runEnd returns the first corner after point i, or else the last point.
func (g *grower) runEnd(i int) int {
	if k, _ := slices.BinarySearch(g.corners, i+1); k < len(g.corners) {
		return g.corners[k]
	}
	return len(g.points) - 1
}

func (g *grower) isCorner(i int) bool {
	_, found := slices.BinarySearch(g.corners, i)
	return found
}

// target returns the last point that surely belongs to the present run. The true
// corner may lie just before the point that was found for it.
func (g *grower) target() int {
	end := g.runEnd(g.reach)
	if g.runEnd(end) >= end+4 && end >= 4 && g.runEnd(end-4) == end {
		return end - 1
	}
	return end
}

// settle finishes the links that the window no longer needs.
func (g *grower) settle() {
	if g.closed && len(g.done) == 0 && len(g.w.links) <= wholeLoop {
		return
	}
	if len(g.w.links) > keptLinks && len(g.w.marks) > 3*marksPerLink*keptLinks {
		g.w = g.polish(g.w)
	}
	for len(g.w.links) > keptLinks {
		g.done = append(g.done, g.w.shed())
	}
}

// tipPoints returns about how many points the last link passes.
func (g *grower) tipPoints() int {
	return g.reach - sort.SearchFloat64s(g.along[:g.reach], g.along[g.reach]-g.w.tip().Length)
}

// lengthen takes in as many points as the window's spirals can. The stride
// doubles until it fails, and then halves until it is not worth the work.
func (g *grower) lengthen() {
	if g.isCorner(g.reach) {
		return
	}
	target, stride := g.target(), max(g.tipPoints()/2, 1)
	for failed := false; g.reach < target && stride > 0; {
		stride = min(stride, target-g.reach)
		ok := g.attempt(g.w.clone(), g.reach+stride, 0) || g.reseed(g.reach+stride)
		switch {
		case !ok:
			stride, failed = stride/2, true
		case failed:
			stride = (stride + 1) / 2
		default:
			stride *= 2
		}
		// The last few points before the target are worth it: they may save a spiral.
		if failed && stride <= g.tipPoints()/8 && target-g.reach > 2*stride+1 {
			return
		}
	}
}

// addSpiral goes on smoothly with one spiral more, or up to three if it must.
func (g *grower) addSpiral(target int) bool {
	base := g.w.clone()
	defer func() { g.patient = false }()
	for extra := range 3 {
		g.patient = extra == 2
		// More knots give the spirals before the new one room to prepare for it.
		if k := len(base.links) - 1; extra == 2 && k >= 2 && !base.links[k-1].corner {
			base.split(k-2, 0.6)
		} else if extra > 0 {
			base.split(k, 0.6)
		}
		for stride := min(max(g.tipPoints()/2, 2), target-g.reach); stride > 0; stride = min(stride-1, (stride+2)/4) {
			// A twist either way leads out of the local minima near zero curvature.
			// Where noise fills the tolerance, it is not those that stop the curve.
			twists := []float64{0, 1, -1}
			if g.flat() || g.noise >= g.tolerance/2 || extra == 0 && stride > 2 {
				twists = twists[:1]
			}
			for _, twist := range twists {
				if g.attempt(g.sprout(base, g.reach+stride), g.reach+stride, twist) {
					return true
				}
			}
		}
	}
	return false
}

// sprout returns a copy of w with a new link that is to reach a point. Its knot
// lies a little before the place where the old link gave out.
func (g *grower) sprout(w *window, to int) *window {
	w = w.clone()
	overlap := min(0.4, (g.along[to]-g.along[g.reach]+g.tolerance)/w.tip().Length)
	w.split(len(w.links)-1, 1-overlap)
	tip := w.tip()
	tip.Curvature[1], tip.Torsion[1] = tip.Curvature[0], tip.Torsion[0]/2
	return w
}

// prune takes out knots that the window can do without, the faintest first.
func (g *grower) prune() {
	for {
		// A knot that moves the curve by much more than this is never spare.
		faintest, least := -1, 50*g.tolerance
		for i := range len(g.w.links) - 1 {
			if kink := g.w.kink(i); kink < least {
				faintest, least = i, kink
			}
		}
		if faintest < 0 {
			return
		}
		w := g.w.clone()
		if w.merge(faintest); !g.refine(w) {
			return
		}
		g.w = w
	}
}

// attempt prolongs w to a point and refines it. If that works, w becomes the
// grower's window. The last link starts with a twist, in radians, added.
func (g *grower) attempt(w *window, to int, twist float64) bool {
	tip, ahead := w.tip(), g.along[to]-g.along[g.reach]
	run, start := w.position(len(w.links) - 1)
	at := start + tip.Length
	tip.resize(tip.Length + 1.2*ahead + g.tolerance)
	tip.Torsion[1] += 2 * twist / tip.Length
	if !g.now.lay(w.links, turnLimit(len(w.marks)+to-g.reach)) {
		return false
	}
	if last := len(w.marks) - 1; w.marks[last].pin == atEnd && w.marks[last].run == run {
		w.marks = w.marks[:last]
	}
	furthest := g.addMarks(w, to, run, at)
	tip.resize(max(furthest-start, g.tolerance/10))
	w.grain = g.tolerance + 0.2*ahead/float64(to-g.reach)

	end := mark{point: g.points[to], radius: pinRoom * g.tolerance, run: run, at: furthest, pin: atEnd}
	if w.marks = append(w.marks, end); !g.refine(w) {
		return false
	}
	g.w, g.reach = w, to
	return true
}

// addMarks gives w the points after the reach, up to one, with feet that go on
// from an arc length in a run of g.now. It returns the furthest foot.
func (g *grower) addMarks(w *window, to, run int, at float64) (furthest float64) {
	furthest, w.marks = at, slices.Grow(w.marks, to-g.reach+1)
	add := func(m mark, ahead float64) {
		m.run, m.at = run, at+ahead
		// Where the curve is still far off, the odometer is the better guide.
		trial, f := m, foot{}
		if g.now.slide(&f, &trial); f.miss.norm()*m.radius < max(ahead, 3*g.tolerance) {
			m = trial
		}
		w.marks, at, furthest = append(w.marks, m), m.at, max(furthest, m.at)
	}
	for i := g.reach + 1; i <= to; i++ {
		p, before := g.points[i], g.points[i-1]
		ahead := g.along[i] - g.along[i-1]
		either := g.isCorner(i-1) || g.isCorner(i) || g.isCorner(i+1)
		// A wide mark halfway along a long edge keeps the curve from wandering.
		if edge := p.distance(before); edge > 3*g.tolerance {
			ahead /= 2
			add(mark{point: p.add(before).scale(0.5), radius: g.tolerance + g.bulge(i)*edge, either: either}, ahead)
		}
		add(mark{point: p, radius: g.tolerance, either: either}, ahead)
	}
	return furthest
}

// bulge returns how far the curve may stray from the middle of the edge that
// ends at point i, as a part of its length. An arc strays by at most a quarter
// of the polygon's turn at an end.
func (g *grower) bulge(i int) float64 {
	last := len(g.points) - 1
	if g.isCorner(i) || g.isCorner(i-1) || g.seamCorner && (i == 1 || i == last) {
		return 0.5 // the edge may cut across the corner
	}
	edge, turn := g.points[i].sub(g.points[i-1]), 0.0
	if i > 1 {
		turn = edge.angle(g.points[i-1].sub(g.points[i-2]))
	}
	if i < last {
		turn = max(turn, edge.angle(g.points[i+1].sub(g.points[i])))
	}
	return min(0.02+0.35*turn, 0.3)
}
