package bezier

import "math"

// A choice is one rounding of a part, or a line, with the cheapest choices for
// all that comes before it.
type choice struct {
	form     form
	c1, c2   Point
	segment  int // the index of the part's first segment, or -1 if there is nothing to write
	previous int // the index of the choice for the part before, or -1

	arrive  Point // the direction at its end
	opening Point // the direction in which the path starts
	cost    float64
}

// A rounder chooses among the roundings of a path's parts, so that its smooth
// nodes have the least kinks. A handle's best place depends on the handle across
// the node, and so on along the path. That is a shortest path through the
// roundings, which dynamic programming finds.
type rounder struct {
	choices []choice
	latest  int // where the choices for the last part begin
	// smoothStart says that the path's first node is smooth.
	smoothStart bool
}

// Costs are in squares of degrees of kink. shiftCost is that of moving a control
// point by a unit from where it was fitted. It is empirical, and lets plain
// rounding win where there is no kink to mend, which keeps an o symmetric.
const shiftCost = 0.05

// maxChoices bounds the memory on a long smooth outline.
const maxChoices = 4096

// kinkCost is the cost of the angle between two unit vectors. A handle of no
// length has a zero vector, which costs as much as a kink of 60°.
func kinkCost(a, b Point) float64 {
	const perRadian = 180 / math.Pi
	d := a.Sub(b)
	return d.Dot(d) * perRadian * perRadian
}

func (r *rounder) reset() { r.choices, r.latest = r.choices[:0], 0 }

// begin prepares for the next part or line of a path.
func (r *rounder) begin(path *Path, smooth bool) {
	if len(path.Segments) == 0 {
		r.smoothStart = smooth
	} else if !smooth || len(r.choices) > maxChoices {
		r.settle(path, r.follow(Point{}, false).previous)
	}
}

// follow returns the cheapest way to go on in a direction from the last part.
func (r *rounder) follow(leave Point, smooth bool) choice {
	best := choice{segment: -1, previous: -1, opening: leave}
	for i := r.latest; i < len(r.choices); i++ {
		c := &r.choices[i]
		cost := c.cost
		if smooth {
			cost += kinkCost(c.arrive, leave)
		}
		if best.previous < 0 || cost < best.cost {
			best.previous, best.opening, best.cost = i, c.opening, cost
		}
	}
	return best
}

// settle writes a choice and those before it into the path, and forgets the others.
func (r *rounder) settle(path *Path, last int) {
	for i := last; i >= 0; i = r.choices[i].previous {
		c := &r.choices[i]
		if c.segment < 0 {
			continue
		}
		end := path.Segments[c.segment+int(c.form.segments())-1]
		written := c.form.appendSegments(path.Segments[:c.segment], polygon{c1: c.c1, c2: c.c2, end: end.End})
		written[len(written)-1].AtKnot, written[len(written)-1].Smooth = end.AtKnot, end.Smooth
	}
	c := r.choices[last]
	r.choices, r.latest = append(r.choices[:0], choice{segment: -1, previous: -1, arrive: c.arrive, opening: c.opening}), 0
}

// addLine notes a line that is about to be added to the path.
func (r *rounder) addLine(path *Path, chord Point, smooth bool) {
	r.begin(path, smooth)
	if chord == (Point{}) && smooth && len(r.choices) > 0 {
		return // the parts on both sides of it meet
	}
	c := r.follow(chord.Unit(), smooth)
	c.arrive = chord.Unit()
	r.choices, r.latest = append(r.choices, c), len(r.choices)
}

// addRoundings notes the ways to round a part that is about to be added to the
// path: for each second control point, the cheapest that fits.
func (f *fitter) addRoundings(m *master, from *node, p *part, smooth bool) {
	r, g := &m.rounder, &f.grid
	r.begin(&m.path, smooth)
	g.survey(&f.shaper, &m.guide, from, p)
	g.openings = g.openings[:0]
	for _, a := range g.first {
		leave := a.point.Sub(g.start).Unit()
		c := r.follow(leave, smooth)
		if c.previous < 0 && smooth {
			c.cost += kinkCost(leave, m.closingDirection())
		}
		g.openings = append(g.openings, c)
	}
	for i := range g.roundings {
		way := &g.roundings[i]
		a, b := g.first[way.first].shift.Scale(m.unit), g.second[way.second].shift.Scale(m.unit)
		way.cost = g.openings[way.first].cost + shiftCost*(a.Dot(a)+b.Dot(b))
	}
	g.rank()

	latest := len(r.choices)
	for _, way := range g.roundings {
		c1, second := g.first[way.first].point, &g.second[way.second]
		if second.taken || !g.fits(c1, second.point) {
			continue
		}
		second.taken = true
		c := g.openings[way.first]
		c.form, c.c1, c.c2, c.segment = p.form, c1, second.point, len(m.path.Segments)
		c.arrive, c.cost = g.end.Sub(c.c2).Unit(), way.cost
		r.choices = append(r.choices, c)
	}
	r.latest = latest
}

// closingDirection returns that in which a path will come back to its smooth
// first node, as far as it can be known before the path is drawn.
func (m *master) closingDirection() Point {
	if before := m.leaving.before; m.outline.Spans[before].Curve == nil {
		return m.path.Start.Sub(onGrid(m.outline.knot(before))).Unit()
	}
	return m.first.direction
}

// finishRounding writes the cheapest choices into the paths.
func (f *fitter) finishRounding() {
	for i := range f.masters {
		m := &f.masters[i]
		r := &m.rounder
		if len(r.choices) == 0 {
			continue
		}
		for j := r.latest; j < len(r.choices) && r.smoothStart; j++ {
			r.choices[j].cost += kinkCost(r.choices[j].arrive, r.choices[j].opening)
		}
		r.settle(&m.path, r.follow(Point{}, false).previous)
	}
	if f.Merge {
		f.dropCollapsed()
	}
}

// dropCollapsed leaves out the segments that rounding has shrunk to a point in
// every master. One stays if that is all there is.
func (f *fitter) dropCollapsed() {
	kept, all := 0, len(f.masters[0].path.Segments)
	for next := range all {
		needed := kept == 0 && next == all-1
		for i := range f.masters {
			needed = needed || !f.masters[i].path.collapsed(kept, next)
		}
		for i := range f.masters {
			switch path := &f.masters[i].path; {
			case needed:
				path.Segments[kept] = path.Segments[next]
			case kept > 0:
				path.Segments[kept-1].absorb(&path.Segments[next])
			case path.Closed:
				path.Segments[all-1].absorb(&path.Segments[next])
			}
		}
		if needed {
			kept++
		}
	}
	for i := range f.masters {
		f.masters[i].path.Segments = f.masters[i].path.Segments[:kept]
	}
}

// collapsed reports whether segment next stays on the end of the first kept ones.
func (p *Path) collapsed(kept, next int) bool {
	s, at := &p.Segments[next], p.Start
	if kept > 0 {
		at = p.Segments[kept-1].End
	}
	return s.End == at && (s.Kind == Line || s.C1 == at) && (s.Kind != Cubic || s.C2 == at)
}

// absorb makes the node at a segment's end stand for that of a collapsed one too.
func (s *Segment) absorb(collapsed *Segment) {
	s.AtKnot, s.Smooth = s.AtKnot || collapsed.AtKnot, s.Smooth && collapsed.Smooth
}
