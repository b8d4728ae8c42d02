package grow

import (
	"math"

	"github.com/gospiro/gospiro/spiro/space/internal/geom"
)

// wholeLoop is the most segments that a closed curve keeps in its window, so that
// closing it can move them all.
const wholeLoop = 10

// A goal is the start of a closed curve, which its end must meet.
type goal struct {
	// start is nil if the curve's start is the window's, and moves with it.
	start *geom.Sample
	// smooth asks for the same frame, curvature and torsion, not only the point.
	smooth bool
	// side is -1 if the curve comes back with its normal and its curvature
	// reversed, which is the same bend.
	side   float64
	length float64 // turns angles into distances
	weight float64 // turns distances into misses
}

// gaps returns the weighted differences between the end of t and the goal: of
// the point, the tangent, the normal, and the curvature and the torsion.
func (g *goal) gaps(t *layout) [4]geom.Vec {
	start, end := t.segments[0].First(), t.end()
	if g.start != nil {
		start = *g.start
	}
	gaps := [4]geom.Vec{end.Point.Sub(start.Point).Scale(g.weight)}
	if g.smooth {
		k := g.weight * g.length
		gaps[1] = end.Tangent.Sub(start.Tangent).Scale(k)
		gaps[2] = end.Normal.AddScaled(-g.side, start.Normal).Scale(k)
		gaps[3] = geom.Vec{X: end.Curvature - g.side*start.Curvature, Y: end.Torsion - start.Torsion}.Scale(k * g.length)
	}
	return gaps
}

func (g *goal) cost(t *layout) float64 {
	total := 0.0
	for _, gap := range g.gaps(t) {
		total += gap.Dot(gap)
	}
	return total
}

// linearise adds the goal to the normal equations.
func (g *goal) linearise(s *system, t *layout) {
	n, end, gaps := len(s.units), t.end(), g.gaps(t)
	first, last := s.slots[0], s.slots[len(s.slots)-1]
	motions := s.upstream[len(s.slots)*n:]
	add := func(ofEnd, ofStart geom.Probe, gap float64) {
		row := s.row[:n]
		for u := range row {
			row[u] = ofEnd.Read(&motions[u])
			if g.start == nil {
				row[u] -= ofStart.Read(&s.upstream[u])
			}
		}
		s.add(row, 1, gap)
	}
	start, k := t.segments[0].First(), g.weight*g.length
	for _, axis := range [3]geom.Vec{{X: 1}, {Y: 1}, {Z: 1}} {
		add(geom.MotionProbe(end.Point, axis.Scale(g.weight)), geom.MotionProbe(start.Point, axis.Scale(g.weight)), gaps[0].Dot(axis))
		if g.smooth {
			add(geom.Probe{Turn: end.Tangent.Cross(axis).Scale(k)}, geom.Probe{Turn: start.Tangent.Cross(axis).Scale(k)}, gaps[1].Dot(axis))
			add(geom.Probe{Turn: end.Normal.Cross(axis).Scale(k)}, geom.Probe{Turn: start.Normal.Cross(axis).Scale(k * g.side)}, gaps[2].Dot(axis))
		}
	}
	for p, profile := range [2]struct{ gap, side float64 }{{gaps[3].X, g.side}, {gaps[3].Y, 1}} {
		from, to := first.unknowns[2*p], last.unknowns[2*p+1]
		if !g.smooth || to < 0 {
			continue
		}
		row := zeroed(s.row, n)
		row[to] = k * g.length * s.units[to]
		if g.start == nil {
			row[from] = -profile.side * k * g.length * s.units[from]
		}
		s.add(row, 1, profile.gap)
	}
}

// close makes the curve end on its start, and says whether it does so smoothly.
func (g *grower) close() (smooth bool) {
	if !g.SeamCorner && g.closeWithSplits(true) {
		return true
	}
	if g.closeWithSplits(false) {
		return false
	}
	start, end := g.start().Point, g.w.tip().Last().Point
	if gap := start.Sub(end); gap.Norm() > geom.Rounding {
		line := geom.Spiral{Start: end, Tangent: gap.Unit(), Normal: g.Beside(gap.Unit()), Length: gap.Norm()}
		g.w.segments = append(g.w.segments, segment{Spiral: line, corner: true})
	}
	return false
}

func (g *grower) start() geom.Sample {
	if len(g.done) > 0 {
		return g.done[0].First()
	}
	return g.w.segments[0].First()
}

// closeWithSplits gives the seam more and more spirals until it closes.
func (g *grower) closeWithSplits(smooth bool) bool {
	base := g.w.clone()
	for extra := range 7 {
		if w := base.clone(); g.pullShut(w, smooth) {
			g.w = w
			return true
		}
		switch last := len(base.segments) - 1; {
		case base.loose && extra%2 == 1:
			base.split(0, 0.4)
		case extra%3 == 2 && last > 1:
			base.split(last-2, 0.6)
		default:
			base.split(last, 0.6)
		}
	}
	return false
}

// pullShut draws the end of w to the start ever harder while it keeps to its
// targets, and at last lets go of the targets to close the gap to rounding.
func (g *grower) pullShut(w *window, smooth bool) bool {
	if !g.now.lay(w.segments, geom.MaxTurn) {
		return false
	}
	start, end := g.start(), g.now.end()
	aim := &goal{smooth: smooth, side: math.Copysign(1, start.Normal.Dot(end.Normal)), weight: 1}
	aim.length = w.tip().Length / (2 + w.tip().Turn())
	if !w.loose {
		aim.start = &start
	}
	w.goal = aim
	defer func() { w.goal = nil }()
	gap := func() float64 { return math.Sqrt(aim.cost(&g.now.layout)) / aim.weight }

	for range 30 {
		if gap() < projectionAccuracy*g.Tolerance {
			break
		}
		aim.weight = max(3*aim.weight, 3/gap())
		if !g.refine(w) {
			return false
		}
	}
	targets := w.targets
	w.targets, g.chosen = nil, g.chosen[:0]
	for range 10 {
		if gap() < geom.Rounding/10 {
			break
		}
		aim.weight = 1e4 / gap()
		g.descend(w)
	}
	w.targets = targets
	return gap() < 10*geom.Rounding && g.passes(w) && g.now.orderly(w.targets)
}
