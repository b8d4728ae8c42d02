package grow

import (
	"slices"

	"github.com/gospiro/gospiro/spiro/space/internal/geom"
)

// A kind says what a segment must stay, however it is refined.
type kind uint8

const (
	general kind = iota
	line         // no curvature
	arc          // one curvature, and no torsion
)

// fit returns the line or the circle that is nearest to points.
func (k kind) fit(points []geom.Vec) geom.Circle {
	if k == line {
		return geom.FitLine(points)
	}
	return geom.FitCircle(points)
}

// fewest returns how many points determine a line or a circle.
func (k kind) fewest() int {
	if k == line {
		return 2
	}
	return 3
}

// leastSquaresSlack is how far from the line or circle of least squares a point
// may be, in tolerances, for another one to have a chance. It is empirical.
const leastSquaresSlack = 1.3

// mayLieOn says whether points may be within the tolerance of a line or a circle.
func (g *grower) mayLieOn(k kind, points []geom.Vec) bool {
	return k != general && len(points) >= k.fewest() && k.fit(points).Farthest(points) <= leastSquaresSlack*g.Tolerance
}

// spiralOn returns a length of a line or a circle, from the place nearest to p.
func (g *grower) spiralOn(c geom.Circle, p geom.Vec, length float64) geom.Spiral {
	s := geom.Spiral{Length: length, Curvature: [2]float64{c.Curvature, c.Curvature}}
	at := c.Nearest(p)
	if g.Flat {
		left := at.Tangent.Perpendicular()
		if at.Normal.Dot(left) < 0 && c.Curvature != 0 {
			s.Flip()
		}
		at.Normal = left
	}
	s.Place(at)
	return s
}

// conform gives each line and arc the values of its kind, and its neighbours the
// same at the knots. It fails if two such segments share a knot, where their
// curvatures would have to be equal, or if it must change the window's start.
func (w *window) conform() bool {
	first := w.segments[0]
	for i := range w.segments {
		l := &w.segments[i]
		switch l.kind {
		case general:
			continue
		case line:
			l.Curvature = [2]float64{}
			if l.corner && !w.goesOn(i) {
				l.Torsion = [2]float64{}
			}
		case arc:
			mean := (l.Curvature[0] + l.Curvature[1]) / 2
			l.Curvature, l.Torsion = [2]float64{mean, mean}, [2]float64{}
		}
		if i > 0 && !l.corner {
			before := &w.segments[i-1]
			if before.kind != general {
				return false
			}
			before.Curvature[1], before.Torsion[1] = l.Curvature[0], l.Torsion[0]
		}
		if after := w.after(i); after != nil {
			after.Curvature[0], after.Torsion[0] = l.Curvature[1], l.Torsion[1]
		}
	}
	now := &w.segments[0]
	return first.corner || now.Curvature[0] == first.Curvature[0] && now.Torsion[0] == first.Torsion[0]
}

// simplify makes a line or an arc of each segment whose points lie on one, where
// that takes no further segment.
func (g *grower) simplify() {
	var kinds []kind
	wanted := func(i int) bool {
		kinds = g.simpler(i)
		return len(kinds) > 0
	}
	g.revise(wanted, func(w *window, i int) *window {
		for _, k := range kinds {
			simple := w.clone()
			simple.segments[i].kind = k
			if simple.conform() && g.mend(simple) {
				return simple
			}
		}
		return nil
	})
}

// evidence is how many more points than determine it must lie on a line or a
// circle, before a segment within a run is made one. Any short piece of a smooth
// curve is nearly a circle.
const evidence = 3

// evidentlyOn says whether enough points are within the tolerance of a line or a circle.
func (g *grower) evidentlyOn(k kind, points []geom.Vec) bool {
	return len(points) >= k.fewest()+evidence && k.fit(points).Farthest(points) <= g.Tolerance
}

// simpler returns the kinds that segment i might be instead, the simpler first.
func (g *grower) simpler(i int) []kind {
	s := g.done[i]
	points := s.points()
	wholeRun := s.corner && g.done[(i+1)%len(g.done)].corner
	var kinds []kind
	for _, k := range []kind{line, arc} {
		if s.kind == k {
			break
		}
		// The points at a run's corners may have gone to its neighbours. A segment
		// within a run is tied to those, so it gets no slack.
		if wholeRun && (len(points) < k.fewest() || g.mayLieOn(k, points)) ||
			g.evidentlyOn(k, points) {
			kinds = append(kinds, k)
		}
	}
	return kinds
}

// findBends puts an arc in the middle of each pair of spirals that joins two
// lines, if the points there lie on a circle. That is worth the one segment more.
func (g *grower) findBends() {
	isBend := func(i int) bool {
		if i < 2 || i+1 >= len(g.done) {
			return false
		}
		for k, want := range [4]kind{line, general, general, line} {
			if s := g.done[i-2+k]; s.kind != want || k > 0 && s.corner {
				return false
			}
		}
		in, out := g.done[i-1].points(), g.done[i].points()
		return g.evidentlyOn(arc, slices.Concat(in[len(in)/2:], out[:len(out)/2]))
	}
	g.revise(isBend, func(w *window, i int) *window {
		// The outer halves become the transitions. With two thirds of the peak
		// curvature, they and the arc turn as far as the pair did.
		a, b := &w.segments[i-1], &w.segments[i]
		a.Length, b.Length = a.Length/2, b.Length/2
		curvature := a.Curvature[1] * 2 / 3
		middle := geom.Spiral{Length: a.Length + b.Length, Curvature: [2]float64{curvature, curvature}}
		w.segments = slices.Insert(w.segments, i, segment{Spiral: middle, kind: arc})
		if !w.conform() || !g.mend(w) {
			return nil
		}
		return w
	})
}
