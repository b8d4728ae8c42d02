package grow

import (
	"math"

	"github.com/gospiro/gospiro/spiro/space/internal/geom"
)

// A goal is the start of the segment after a window, which its end must meet.
type goal struct {
	start geom.Sample
	// smooth asks for the same frame, curvature and torsion, not only the point.
	smooth bool
	// side is -1 if the window arrives with its normal and its curvature
	// reversed, which is the same bend.
	side   float64
	length float64 // turns angles into distances
	weight float64 // turns distances into misses
}

// gaps returns the weighted differences between the end of t and the goal: of
// the point, the tangent, the normal, and the curvature and the torsion.
func (g *goal) gaps(t *layout) [4]geom.Vec {
	start, end := &g.start, t.end()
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

// gap returns all the differences as one distance.
func (g *goal) gap(t *layout) float64 { return math.Sqrt(g.cost(t)) / g.weight }

// linearise adds the goal to the normal equations.
func (g *goal) linearise(s *system, t *layout) {
	n, end, gaps := len(s.units), t.end(), g.gaps(t)
	motions := s.upstream[len(s.slots)*n:]
	add := func(probe geom.Probe, gap float64) {
		row := s.row[:n]
		for u := range row {
			row[u] = probe.Read(&motions[u])
		}
		s.add(row, 1, gap)
	}
	k := g.weight * g.length
	for _, axis := range [3]geom.Vec{{X: 1}, {Y: 1}, {Z: 1}} {
		add(geom.MotionProbe(end.Point, axis.Scale(g.weight)), gaps[0].Dot(axis))
		if g.smooth {
			add(geom.Probe{Turn: end.Tangent.Cross(axis).Scale(k)}, gaps[1].Dot(axis))
			add(geom.Probe{Turn: end.Normal.Cross(axis).Scale(k)}, gaps[2].Dot(axis))
		}
	}
	last := &s.slots[len(s.slots)-1]
	for p, gap := range [2]float64{gaps[3].X, gaps[3].Y} {
		if u := last.unknowns[2*p+1]; g.smooth && u >= 0 {
			row := zeroed(s.row, n)
			row[u] = k * g.length * s.units[u]
			s.add(row, 1, gap)
		}
	}
}

// aim lays w out, and gives it a goal of its own that is scaled to its end.
func (r *refiner) aim(w *window) bool {
	if !r.now.lay(w.segments, geom.MaxTurn) {
		return false
	}
	aim := *w.goal
	aim.side, aim.weight = math.Copysign(1, aim.start.Normal.Dot(r.now.end().Normal)), 1
	aim.length = w.tip().Length / (2 + w.tip().Turn())
	w.goal = &aim
	return true
}

// mend refines a window after an edit, and says whether it then passes its
// targets and meets its goal. If not, w is spoilt. It is a penalty method: the
// end is drawn ever harder to the goal, until the gap is too small to move a miss.
func (r *refiner) mend(w *window) bool {
	if w.goal == nil {
		return r.refine(w)
	}
	if !r.aim(w) {
		return false
	}
	// Each round weighs the gap as a miss of this many radii, and at least so many
	// times harder than before. Thirty rounds span the precision of a float64.
	const pull, rounds = 3, 30
	for range rounds {
		gap := w.goal.gap(&r.now.layout)
		w.goal.weight = max(pull*w.goal.weight, pull/max(gap, r.finest))
		if !r.refine(w) {
			return false
		}
		if w.goal.gap(&r.now.layout) < projectionAccuracy*r.finest {
			break
		}
		w.goal.weight = max(w.goal.weight, 1/w.goal.gap(&r.now.layout))
	}
	return r.shut(w) && r.passes(w) && r.fair(w)
}

// shut closes the gap to the goal down to rounding, with no regard to targets.
// The window must be laid out and aimed.
func (r *refiner) shut(w *window) bool {
	targets := w.targets
	w.targets, r.chosen = nil, r.chosen[:0]
	// This weight leaves the solver's least damping no say.
	const firmly, rounds = 1e4, 10
	gap := w.goal.gap(&r.now.layout)
	for i := 0; i < rounds && gap >= geom.Rounding/10; i++ {
		before := gap
		w.goal.weight = firmly / gap
		r.descend(w)
		gap = w.goal.gap(&r.now.layout)
		if gap > before/2 {
			break
		}
	}
	w.targets = targets
	return gap < 10*geom.Rounding
}
