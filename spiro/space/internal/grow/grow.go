package grow

import (
	"context"
	"slices"
	"sort"

	"github.com/gospiro/gospiro/spiro/space/internal/geom"
	"github.com/gospiro/gospiro/spiro/space/internal/stroke"
)

// A grower holds the state of one fit.
type grower struct {
	*stroke.Stroke
	refiner
	plan
	along []float64 // the odometer

	done  []*settled // the segments that have left the window
	w     *window
	last  int // the point at which growth ends
	reach int // the curve passes the points up to this one
}

// openSegments is how many segments stay open to change when the next is added. More
// cost time and save hardly a spiral.
const openSegments = 4

// splitShare is where a segment is cut to give its end more freedom: a little
// past the middle. It is empirical.
const splitShare = 0.6

// Fit returns a curve that passes each point of the stroke within its tolerance,
// and keeps within its stray. The stroke's corners must have been found.
func Fit(j *stroke.Job, s *stroke.Stroke) (geom.Curve, error) {
	g := newGrower(j.Ctx, s)
	if s.Closed && !s.SeamCorner {
		if circle, ok := g.circle(); ok {
			return geom.Curve{Spirals: []geom.Spiral{circle}, Closed: true}, nil
		}
	}
	for g.reach < g.last {
		g.settle()
		g.advance()
		g.lengthen()
		g.w = g.pruned(g.w)
		// The stages after growth take about as long again.
		if err := j.Advance(g.reach / 2); err != nil {
			return geom.Curve{}, err
		}
	}
	g.done = append(g.done, g.polish(g.w).shedAll()...)
	if s.Closed {
		g.close()
	}
	stages := []func(){g.roundCorners, g.thin, g.simplify, g.findBends, g.finish}
	for i, stage := range stages {
		stage()
		if err := j.Advance(g.reach/2 + g.reach/2*(i+1)/len(stages)); err != nil {
			return geom.Curve{}, err
		}
	}
	return g.curve(), nil
}

func newGrower(ctx context.Context, s *stroke.Stroke) *grower {
	g := &grower{
		Stroke: s,
		refiner: refiner{
			ctx: ctx, planar: s.Flat, finest: s.Tolerance, courses: courses(s.Points, s.Tolerance),
			stray: s.Stray, now: new(state), trial: new(state),
		},
		along: stroke.Odometer(s.Points, s.Noise),
	}
	if s.Stray > 0 {
		g.edges = geom.NewPolyline(s.Points)
	}
	g.plan = g.newPlan()
	g.last = len(s.Points) - 1
	if g.mayCutSeam() {
		g.reach, g.last = 1, g.last-1
	}
	g.w = &window{loose: true, targets: []target{g.endTarget(g.reach, atRunStart), g.pointTarget(g.reach)}}
	return g
}

// advance takes in at least one more point, by the cheapest move that works.
func (g *grower) advance() {
	if len(g.w.segments) == 0 || g.isCorner(g.reach) || !g.goOn() {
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

// runEnd returns the first break after point i, or else the last point.
func (g *grower) runEnd(i int) int {
	if k, _ := slices.BinarySearch(g.breaks, i+1); k < len(g.breaks) {
		return g.breaks[k]
	}
	return g.last
}

func (g *grower) isCorner(i int) bool {
	_, found := slices.BinarySearch(g.breaks, i)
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
			base.split(k-2, splitShare)
		} else if extra > 0 {
			base.split(k, splitShare)
		}
		for stride := min(max(g.tipPoints()/2, 2), last-g.reach); stride > 0; stride = min(stride-1, (stride+2)/4) {
			// A twist either way leads out of the local minima near zero curvature.
			// Where noise fills the tolerance, it is not those that stop the curve.
			twists := []float64{0, 1, -1}
			if g.Flat || g.Noise >= g.Tolerance/2 || extra == 0 && stride > 2 {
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
	overlap := min(1-splitShare, (g.along[to]-g.along[g.reach]+g.Tolerance)/w.tip().Length)
	w.split(len(w.segments)-1, 1-overlap)
	tip := w.tip()
	tip.Curvature[1], tip.Torsion[1] = tip.Curvature[0], tip.Torsion[0]/2
	return w
}

// attempt prolongs w to a point and refines it. If that works, w becomes the
// grower's window. The last segment starts with a twist, in radians, added.
func (g *grower) attempt(w *window, to int, twist float64) bool {
	tip, ahead := w.tip(), g.along[to]-g.along[g.reach]
	run, start := w.position(len(w.segments) - 1)
	at := start + tip.Length
	// The points need room to project on, and the curve may be longer than their edges.
	const room = 1.2 // an arc of 120° over its chord
	tip.Resize(tip.Length + room*ahead + g.Tolerance)
	tip.Torsion[1] += 2 * twist / tip.Length
	if !g.now.lay(w.segments, turnLimit(len(w.targets)+to-g.reach)) {
		return false
	}
	if last := len(w.targets) - 1; w.targets[last].hold == atRunEnd && w.targets[last].run == run {
		w.targets = w.targets[:last]
	}
	furthest := g.addTargets(w, to, run, at)
	tip.Resize(max(furthest-start, g.Tolerance/10))
	// Points cannot show a coil that is much thinner than their spacing.
	const coilShare = 0.2 // empirical
	w.finestCoil = g.Tolerance + coilShare*ahead/float64(to-g.reach)

	end := g.endTarget(to, atRunEnd)
	end.run, end.at = run, furthest
	w.targets = append(w.targets, end)
	if !g.refine(w) {
		return false
	}
	g.w, g.reach = w, to
	return true
}
