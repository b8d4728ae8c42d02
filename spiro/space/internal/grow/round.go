package grow

import (
	"math"
	"slices"

	"github.com/gospiro/gospiro/spiro/space/internal/geom"
)

// cornerSlack is the part by which a corner may fall short of the corner angle.
// It keeps noise from rounding some of the corners of an octagon at 45°.
const cornerSlack = 0.02

// roundCorners takes out each corner that turns by less than the corner angle.
// Growth leaves those where it found no smooth way on, at the ends of lines and
// arcs, and at the seam of a closed curve.
func (g *grower) roundCorners() {
	g.revise(func(i int) bool { return len(g.done) > 1 && g.isBlunt(i) }, g.round)
	if g.Closed && len(g.done) == 1 && g.isBlunt(0) {
		// A window needs a knot to start and end on, away from the corner.
		w := g.reopen(0, 1)
		w.split(0, 0.5)
		w.segments[1].Place(w.segments[0].Last())
		g.done = w.shedAll()
		g.revise(g.isBlunt, g.round)
	}
}

// isBlunt says whether segment i starts at a corner that is not to stay one.
func (g *grower) isBlunt(i int) bool {
	if !g.done[i].corner || i == 0 && !g.Closed {
		return false
	}
	before := g.done[(i+len(g.done)-1)%len(g.done)]
	turn := before.Last().Tangent.Angle(g.done[i].Tangent)
	if held := slices.IndexFunc(before.targets, func(m target) bool { return m.hold == atRunEnd }); held >= 0 {
		turn = min(turn, g.turnNear(before.targets[held].index))
	}
	return g.CornerAngle >= math.Pi || turn < (1-cornerSlack)*g.CornerAngle
}

// turnNear returns the most that the points turn at point i or beside it.
func (g *grower) turnNear(i int) float64 {
	last := len(g.Points) - 1
	if _, found := slices.BinarySearch(g.Corners, i); found || i == last && g.SeamCorner {
		return math.Pi
	}
	turn := 0.0
	for _, in := range [2]int{max(i-1, 0), i} {
		for _, out := range [2]int{i, i + 1} {
			if g.Closed {
				out %= last
			}
			turn = max(turn, g.courses[in].arriving.Angle(g.courses[min(out, last)].leaving))
		}
	}
	return turn
}

// round returns w without the corner before segment i. It tries the fewest new
// segments and the widest fillet first, and lets the neighbours give way.
func (g *grower) round(w *window, i int) *window {
	a, b := &w.segments[i-1], &w.segments[i]
	turn := corner{a.Last(), b.First()}.turn()
	wide := widestCut(a, b)
	// A fillet passes a corner at about a sixth of its cut times the turn, so this
	// one is half a tolerance away.
	cut := min(3*g.Tolerance/turn, wide)
	for _, plan := range []struct {
		segments int
		cut      float64
	}{{0, 0}, {1, cut / 4}, {1, wide}, {2, wide}, {2, cut / 2}, {4, cut}} {
		rounded := w.clone()
		rounded.replaceCorner(i, plan.segments, plan.cut)
		if rounded.conform() && g.mend(rounded) {
			return g.pruned(rounded)
		}
	}
	// A fillet that is small enough disturbs nothing.
	for ; cut > geom.Rounding*smallestFillet; cut /= 4 {
		for _, n := range []int{2, 4, 6} {
			if rounded := g.inlay(w, i, n, cut); rounded != nil {
				return g.pruned(rounded)
			}
		}
	}
	return nil
}

// widestCut returns how much a fillet may take off each of two segments. It leaves
// a fifth of one that lies between two corners. And it takes at most half a radian,
// since the ends of a longer cut do not show how often the curve went round.
func widestCut(a, b *segment) float64 {
	return min(0.4*a.Length, 0.4*b.Length, 0.5/max(a.MaxCurvature(), b.MaxCurvature()))
}

// smallestFillet, in roundings, leaves the shortest of six segments a length.
const smallestFillet = 40

// inlay returns w with n segments in place of the corner before segment i, and
// the rest as it was. It returns nil if they miss a target or cannot be fitted in.
func (g *grower) inlay(w *window, i, n int, cut float64) *window {
	w = w.clone()
	// Lines may not roll here, since the rest of the curve would have to follow.
	kinds := [2]kind{w.segments[i-1].kind, w.segments[i].kind}
	w.segments[i-1].kind, w.segments[i].kind = general, general
	end := w.replaceCorner(i, n, cut)
	w.segments[i-1].kind, w.segments[i+n].kind = kinds[0], kinds[1]

	// The fillet is solved at the origin and at a size of 1, to keep its precision.
	added, origin := w.segments[i:i+n], w.segments[i].Start
	local := &window{segments: slices.Clone(added), goal: &goal{start: end, smooth: true}}
	for k := range local.segments {
		local.segments[k].Start = geom.Vec{}
		local.segments[k].Enlarge(1 / cut)
	}
	at := &local.goal.start
	at.Point, at.Curvature, at.Torsion = at.Point.Sub(origin).Scale(1/cut), at.Curvature*cut, at.Torsion*cut
	if !g.aim(local) || !g.shut(local) {
		return nil
	}
	run, start := w.position(i)
	growth := 0.0
	for k, l := range local.segments {
		l.Enlarge(cut)
		l.Start = l.Start.Add(origin)
		growth, added[k] = growth+l.Length-added[k].Length, l
		if !g.nearPolyline(&l.Spiral) {
			return nil
		}
	}
	_, stop := w.position(i + n)
	if !isCompact(w.segments[i:i+n], cut) {
		return nil
	}
	locator := geom.NewLocator(spiralsOf(w.segments[i-1 : i+n+1]))
	for k := range w.targets {
		m := &w.targets[k]
		if m.run == run && m.at > stop-growth {
			m.at += growth
		} else if m.run == run && m.at >= start && locator.Distance(m.point) > m.radius {
			return nil
		}
	}
	return w
}

// isCompact says whether a fillet is short enough for its cut. Three times that
// has room for the bulb that a reversal needs, and none for a wide loop.
func isCompact(fillet []segment, cut float64) bool { return spiralsOf(fillet).Length() <= 3*cut }

func spiralsOf(segments []segment) geom.Curve {
	var c geom.Curve
	for _, l := range segments {
		c.Spirals = append(c.Spirals, l.Spiral)
	}
	return c
}
