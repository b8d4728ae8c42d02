package space

import "math"

// wholeLoop is the most links that a closed curve keeps in its window, so that
// closing it can move them all.
const wholeLoop = 10

// A goal is the start of a closed curve, which its end must meet.
type goal struct {
	// start is nil if the curve's start is the window's, and moves with it.
	start *Sample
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
func (g *goal) gaps(t *track) [4]Vec {
	start, end := t.links[0].first(), t.end()
	if g.start != nil {
		start = *g.start
	}
	gaps := [4]Vec{end.Point.sub(start.Point).scale(g.weight)}
	if g.smooth {
		k := g.weight * g.length
		gaps[1] = end.Tangent.sub(start.Tangent).scale(k)
		gaps[2] = end.Normal.plus(-g.side, start.Normal).scale(k)
		gaps[3] = Vec{X: end.Curvature - g.side*start.Curvature, Y: end.Torsion - start.Torsion}.scale(k * g.length)
	}
	return gaps
}

func (g *goal) cost(t *track) float64 {
	total := 0.0
	for _, gap := range g.gaps(t) {
		total += gap.dot(gap)
	}
	return total
}

// linearise adds the goal to the normal equations.
func (g *goal) linearise(s *system, t *track) {
	n, end, gaps := len(s.units), t.end(), g.gaps(t)
	first, last := s.slots[0], s.slots[len(s.slots)-1]
	motions := s.upstream[len(s.slots)*n:]
	add := func(ofEnd, ofStart probe, gap float64) {
		row := s.row[:n]
		for u := range row {
			if row[u] = ofEnd.read(&motions[u]); g.start == nil {
				row[u] -= ofStart.read(&s.upstream[u])
			}
		}
		s.add(row, 1, gap)
	}
	start, k := t.links[0].first(), g.weight*g.length
	for _, axis := range [3]Vec{{X: 1}, {Y: 1}, {Z: 1}} {
		add(motionProbe(end.Point, axis.scale(g.weight)), motionProbe(start.Point, axis.scale(g.weight)), gaps[0].dot(axis))
		if g.smooth {
			add(probe{turn: end.Tangent.cross(axis).scale(k)}, probe{turn: start.Tangent.cross(axis).scale(k)}, gaps[1].dot(axis))
			add(probe{turn: end.Normal.cross(axis).scale(k)}, probe{turn: start.Normal.cross(axis).scale(k * g.side)}, gaps[2].dot(axis))
		}
	}
	for p, profile := range [2]struct{ gap, side float64 }{{gaps[3].X, g.side}, {gaps[3].Y, 1}} {
		from, to := first.shape[2*p], last.shape[2*p+1]
		if !g.smooth || to < 0 {
			continue
		}
		row := zeroed(s.row, n)
		if row[to] = k * g.length * s.units[to]; g.start == nil {
			row[from] = -profile.side * k * g.length * s.units[from]
		}
		s.add(row, 1, profile.gap)
	}
}

// close makes the curve end on its start, and says whether it does so smoothly.
func (g *grower) close() (smooth bool) {
	if !g.seamCorner && g.closeWithSplits(true) {
		return true
	}
	if g.closeWithSplits(false) {
		return false
	}
	start, end := g.start().Point, g.w.tip().last().Point
	if gap := start.sub(end); gap.norm() > rounding {
		line := Spiral{Start: end, Tangent: gap.unit(), Normal: g.beside(gap.unit()), Length: gap.norm()}
		g.w.links = append(g.w.links, link{line, true})
	}
	return false
}

func (g *grower) start() Sample {
	if len(g.done) > 0 {
		return g.done[0].first()
	}
	return g.w.links[0].first()
}

// closeWithSplits gives the seam more and more spirals until it closes.
func (g *grower) closeWithSplits(smooth bool) bool {
	base := g.w.clone()
	for extra := range 7 {
		if w := base.clone(); g.pullShut(w, smooth) {
			g.w = w
			return true
		}
		switch last := len(base.links) - 1; {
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
// marks, and at last lets go of the marks to close the gap to rounding.
func (g *grower) pullShut(w *window, smooth bool) bool {
	if !g.now.lay(w.links, maxTurn) {
		return false
	}
	start, end := g.start(), g.now.end()
	aim := &goal{smooth: smooth, side: math.Copysign(1, start.Normal.dot(end.Normal)), weight: 1}
	aim.length = w.tip().Length / (2 + w.tip().turn())
	if !w.loose {
		aim.start = &start
	}
	w.goal = aim
	defer func() { w.goal = nil }()
	gap := func() float64 { return math.Sqrt(aim.cost(&g.now.track)) / aim.weight }

	for range 30 {
		if gap() < footAccuracy*g.tolerance {
			break
		}
		if aim.weight = max(3*aim.weight, 3/gap()); !g.refine(w) {
			return false
		}
	}
	marks := w.marks
	w.marks, g.chosen = nil, g.chosen[:0]
	for range 10 {
		if gap() < rounding/10 {
			break
		}
		aim.weight = 1e4 / gap()
		g.descend(w)
	}
	w.marks = marks
	return gap() < 10*rounding && g.passes(w) && g.now.orderly(w.marks)
}
