package grow

import (
	"math"
	"slices"

	"github.com/gospiro/gospiro/spiro/space/internal/geom"
)

// mayCutSeam says whether a closed stroke starts at a corner whose point may lie
// on either side of it. Growth then leaves that point out, and close takes it in.
func (g *grower) mayCutSeam() bool {
	const fewest = 4 // edges in a run, to give its direction without that point
	return g.SeamCorner && len(g.Corners) > 0 && g.runEnd(0) >= fewest && g.runEnd(g.last-fewest) == g.last
}

// close makes the settled curve end on its start, at a corner. If the points
// have none there, it is rounded later like any other.
func (g *grower) close() {
	first := g.done[0]
	// The end of the last segment is to hold the corner.
	first.targets = slices.DeleteFunc(first.targets, func(m target) bool { return m.hold == atRunStart })
	closed := false
	g.revise(func(i int) bool { return g.done[i] == first }, func(w *window, i int) *window {
		w = g.shutSeam(w, i)
		closed = w != nil
		return w
	})
	if !closed {
		g.startAt(slices.Index(g.done, first))
		g.bridge()
	}
}

// shutSeam returns w with segment i starting where the one before ends, or nil.
func (g *grower) shutSeam(w *window, i int) *window {
	if seam := len(g.Points) - 1; g.last < seam {
		run, _ := w.position(i)
		k := slices.IndexFunc(w.targets, func(m target) bool { return m.run == run-1 && m.hold == atRunEnd })
		held, point := &w.targets[k], g.pointTarget(seam)
		point.run, point.at, point.nearCorner = held.run, held.at, true
		g.holdCorner(held, seam, cornerRoom(point.point, g.Points[g.last], g.Points[1]))
		w.targets = slices.Insert(w.targets, k, point)
	}
	// More knots on each side of the seam give the ends more ways to meet.
	defer func() { g.patient = false }()
	for extra := range 3 {
		g.patient = extra > 0
		if shut := w.clone(); g.mend(shut) {
			return shut
		}
		w.split(i, 1-splitShare)
		if i > 0 {
			w.split(i-1, splitShare)
			i++
		}
	}
	return nil
}

// bridge closes the curve by lines, which always works.
func (g *grower) bridge() {
	stops := []geom.Vec{g.done[0].Start}
	if g.last < len(g.Points)-1 {
		stops = []geom.Vec{g.Points[0], g.done[0].Start}
	}
	for _, to := range stops {
		from := g.done[len(g.done)-1].Last().Point
		if gap := to.Sub(from); gap.Norm() > geom.Rounding {
			s := geom.Spiral{Start: from, Tangent: gap.Unit(), Normal: gap.Unit().Perpendicular(), Length: gap.Norm()}
			g.done = append(g.done, &settled{segment: segment{Spiral: s, corner: true}})
		}
		if last, point := g.done[len(g.done)-1], g.pointTarget(0); to == point.point {
			point.at = last.Length
			last.targets = append(last.targets, point)
		}
	}
}

// longestGap is the most of a circle that may lie between one point and the
// next, in turns. Three points lie on a circle however nearly they are in a
// line, but beyond this the circle is more than 1.4 times as wide as they are.
const longestGap = 0.75

// circle returns one circle, if the points of a closed stroke go once round it.
func (g *grower) circle() (geom.Spiral, bool) {
	c := geom.FitCircle(g.Points)
	if c.Curvature == 0 || c.Farthest(g.Points) > hitLimit*g.Tolerance {
		return geom.Spiral{}, false
	}
	round, travelled := 2*math.Pi/math.Abs(c.Curvature), 0.0
	for i, p := range g.Points[1:] {
		step := c.Between(g.Points[i], p)
		if step < -courseDistance*g.Tolerance {
			step += round
		}
		if step > longestGap*round {
			return geom.Spiral{}, false
		}
		travelled += step
	}
	s := g.spiralOn(c, g.Points[0], round)
	return s, math.Round(travelled/round) == 1 && g.nearPolyline(&s)
}
