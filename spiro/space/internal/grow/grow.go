package grow

import (
	"slices"
	"sort"

	"github.com/gospiro/gospiro/spiro/space/internal/geom"
	"github.com/gospiro/gospiro/spiro/space/internal/stroke"
)

// A grower holds the state of one fit.
type grower struct {
	*stroke.Stroke
	refiner
	along []float64 // the odometer

	done  []segment // the segments that have left the window
	w     *window
	reach int // the curve passes the points up to this one
}

// openSegments is how many segments stay open to change when the next is added. More
// cost time and save hardly a spiral.
const openSegments = 4

// endRoom is how far an end of the curve may be from its point, in tolerances.
// Noise may put another point beyond that one, and the curve must reach both.
const endRoom = 3

// Fit returns a curve that passes each point of the stroke within its tolerance.
// The stroke's corners must have been found.
func Fit(j *stroke.Job, s *stroke.Stroke) (geom.Curve, error) {
	g := &grower{
		Stroke:  s,
		refiner: refiner{ctx: j.Ctx, planar: s.Flat(), finest: s.Tolerance, now: new(state), trial: new(state)},
		along:   stroke.Odometer(s.Points, s.Noise),
		w: &window{loose: true, targets: []target{
			{point: s.Points[0], radius: endRoom * s.Tolerance, hold: atRunStart},
			{point: s.Points[0], radius: s.Tolerance},
		}},
	}
	for g.reach < len(s.Points)-1 {
		g.settle()
		g.advance()
		g.lengthen()
		g.prune()
		if err := j.Advance(g.reach); err != nil {
			return geom.Curve{}, err
		}
	}
	g.w = g.polish(g.w)

	c := geom.Curve{Closed: s.Closed}
	if s.Closed && !g.close() {
		c.Corners = []int{0}
	}
	for i, l := range append(g.done, g.w.segments...) {
		if i > 0 && l.corner {
			c.Corners = append(c.Corners, i)
		}
		c.Spirals = append(c.Spirals, l.Spiral)
	}
	return c, j.Ctx.Err()
}

// advance takes in at least one more point, by the cheapest move that works.
func (g *grower) advance() {
	if g.reach == 0 || g.isCorner(g.reach) || !g.goOn() {
		g.startRun()
	}
}

// goOn tries to take in the next point without a corner at the reach.
func (g *grower) goOn() bool {
	next, last := g.reach+1, g.lastSurePoint()
	if g.reach == last && (g.cutCorner() || g.attempt(g.w.clone(), next, 0)) {
		return true
	}
	return g.addSpiral(max(last, next))
}

// runEnd returns the first corner after point i, or else the last point.
func (g *grower) runEnd(i int) int {
	if k, _ := slices.BinarySearch(g.Corners, i+1); k < len(g.Corners) {
		return g.Corners[k]
	}
	return len(g.Points) - 1
}

func (g *grower) isCorner(i int) bool {
	_, found := slices.BinarySearch(g.Corners, i)
	return found
}

// lastSurePoint returns the last point that surely belongs to the present run. The true
// corner may lie just before the point that was found for it.
func (g *grower) lastSurePoint() int {
	end := g.runEnd(g.reach)
	if g.runEnd(end) >= end+4 && end >= 4 && g.runEnd(end-4) == end {
		return end - 1
	}
	return end
}

// settle finishes the segments that the window no longer needs.
func (g *grower) settle() {
	if g.Closed && len(g.done) == 0 && len(g.w.segments) <= wholeLoop {
		return
	}
	if len(g.w.segments) > openSegments && len(g.w.targets) > 3*targetsPerSegment*openSegments {
		g.w = g.polish(g.w)
	}
	for len(g.w.segments) > openSegments {
		g.done = append(g.done, g.w.shed())
	}
}

// tipPoints returns about how many points the last segment passes.
func (g *grower) tipPoints() int {
	return g.reach - sort.SearchFloat64s(g.along[:g.reach], g.along[g.reach]-g.w.tip().Length)
}

// lengthen takes in as many points as the window's spirals can. The stride
// doubles until it fails, and then halves until it is not worth the work.
func (g *grower) lengthen() {
	if g.isCorner(g.reach) {
		return
	}
	last, stride := g.lastSurePoint(), max(g.tipPoints()/2, 1)
	for failed := false; g.reach < last && stride > 0; {
		stride = min(stride, last-g.reach)
		ok := g.attempt(g.w.clone(), g.reach+stride, 0) || g.reseed(g.reach+stride)
		switch {
		case !ok:
			stride, failed = stride/2, true
		case failed:
			stride = (stride + 1) / 2
		default:
			stride *= 2
		}
		// The last few points of a run are worth it: they may save a spiral.
		if failed && stride <= g.tipPoints()/8 && last-g.reach > 2*stride+1 {
			return
		}
	}
}

// addSpiral goes on smoothly with one spiral more, or up to three if it must.
func (g *grower) addSpiral(last int) bool {
	base := g.w.clone()
	defer func() { g.patient = false }()
	for extra := range 3 {
		g.patient = extra == 2
		// More knots give the spirals before the new one room to prepare for it.
		if k := len(base.segments) - 1; extra == 2 && k >= 2 && !base.segments[k-1].corner {
			base.split(k-2, 0.6)
		} else if extra > 0 {
			base.split(k, 0.6)
		}
		for stride := min(max(g.tipPoints()/2, 2), last-g.reach); stride > 0; stride = min(stride-1, (stride+2)/4) {
			// A twist either way leads out of the local minima near zero curvature.
			// Where noise fills the tolerance, it is not those that stop the curve.
			twists := []float64{0, 1, -1}
			if g.Flat() || g.Noise >= g.Tolerance/2 || extra == 0 && stride > 2 {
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

// sprout returns a copy of w with a new segment that is to reach a point. Its knot
// lies a little before the place where the old segment gave out.
func (g *grower) sprout(w *window, to int) *window {
	w = w.clone()
	overlap := min(0.4, (g.along[to]-g.along[g.reach]+g.Tolerance)/w.tip().Length)
	w.split(len(w.segments)-1, 1-overlap)
	tip := w.tip()
	tip.Curvature[1], tip.Torsion[1] = tip.Curvature[0], tip.Torsion[0]/2
	return w
}

// prune takes out knots that the window can do without, the faintest first.
func (g *grower) prune() {
	for {
		// A knot that moves the curve by much more than this is never spare.
		faintest, least := -1, 50*g.Tolerance
		for i := range len(g.w.segments) - 1 {
			if effect := g.w.knotEffect(i); effect < least {
				faintest, least = i, effect
			}
		}
		if faintest < 0 {
			return
		}
		w := g.w.clone()
		w.merge(faintest)
		if !g.refine(w) {
			return
		}
		g.w = w
	}
}

// attempt prolongs w to a point and refines it. If that works, w becomes the
// grower's window. The last segment starts with a twist, in radians, added.
func (g *grower) attempt(w *window, to int, twist float64) bool {
	tip, ahead := w.tip(), g.along[to]-g.along[g.reach]
	run, start := w.position(len(w.segments) - 1)
	at := start + tip.Length
	tip.Resize(tip.Length + 1.2*ahead + g.Tolerance)
	tip.Torsion[1] += 2 * twist / tip.Length
	if !g.now.lay(w.segments, turnLimit(len(w.targets)+to-g.reach)) {
		return false
	}
	if last := len(w.targets) - 1; w.targets[last].hold == atRunEnd && w.targets[last].run == run {
		w.targets = w.targets[:last]
	}
	furthest := g.addTargets(w, to, run, at)
	tip.Resize(max(furthest-start, g.Tolerance/10))
	w.finestCoil = g.Tolerance + 0.2*ahead/float64(to-g.reach)

	end := target{point: g.Points[to], radius: endRoom * g.Tolerance, run: run, at: furthest, hold: atRunEnd}
	w.targets = append(w.targets, end)
	if !g.refine(w) {
		return false
	}
	g.w, g.reach = w, to
	return true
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
		// A wide target halfway along a long edge keeps the curve from wandering.
		if edge := p.Distance(before); edge > 3*g.Tolerance {
			ahead /= 2
			add(target{point: p.Add(before).Scale(0.5), radius: g.Tolerance + g.bulge(i)*edge, nearCorner: nearCorner}, ahead)
		}
		add(target{point: p, radius: g.Tolerance, nearCorner: nearCorner}, ahead)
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
