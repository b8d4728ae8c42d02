package bezier

import (
	"cmp"
	"math"
	"slices"
)

// maxRounding is the furthest that a point lies from the grid, in the outline's units.
const maxRounding = math.Sqrt2 / 2

// The candidates for a control point lie near the tip of its handle, drawn from
// the rounded node. The sizes are in the outline's units.
const (
	// A candidate is at most maxSlide from the tip in x and in y. That is
	// enough to find most directions, and more would seldom fit.
	maxSlide = 4
	// maxSwing is how far a candidate may lie to the side of the handle.
	maxSwing = 1.25
)

// rounded returns a node's point as the path has it.
func (f *fitter) rounded(p Point) Point {
	if f.Round {
		return onGrid(p)
	}
	return p
}

// onGrid returns the nearest point with whole coordinates.
func onGrid(p Point) Point {
	// Unlike math.Round, this gives no -0, and treats every half alike.
	return Point{X: math.Floor(p.X + 0.5), Y: math.Floor(p.Y + 0.5)}
}

// A candidate is a control point on the grid.
type candidate struct {
	point Point // in the outline's units
	shift Point // from the fitted control point, in those of the tolerance
	// taken says that a choice ends with it.
	taken bool
}

// A rounding is a pair of candidates, by their indices.
type rounding struct {
	first, second int
	cost          float64 // by which roundings are ranked
}

// A grid finds the ways to put a fitted part on whole units.
type grid struct {
	shaper        *shaper
	start, end    Point // the part's nodes, rounded
	first, second []candidate
	roundings     []rounding
	openings      []choice  // the cheapest way to each first candidate
	offsets       []float64 // at the stations, with the nodes and the first control point rounded
}

// survey lists the candidates of a fitted part, and the roundings that are likely
// to fit. It starts afresh, so that it gives the same answer whenever it is asked.
func (g *grid) survey(s *shaper, along *guide, from *node, p *part) {
	s.begin(along, from, p)
	g.shaper, g.start, g.end = s, onGrid(s.from.original), onGrid(s.to.original)
	s.setHandles(p.handles)
	distance := s.measure()
	if math.IsInf(distance, 1) || g.cramped() {
		s.stations = s.stations[:0] // they tell nothing, so every rounding is likely
	}
	g.first = g.appendCandidates(g.first[:0], g.start, s.from.direction, p.leave*s.guide.unit, s.controls.c1)
	g.second = g.appendCandidates(g.second[:0], g.end, s.to.direction.Scale(-1), p.arrive*s.guide.unit, s.controls.c2)

	startShift, endShift := g.local(g.start), g.local(g.end).Sub(s.chord)
	g.roundings = g.roundings[:0]
	for i, a := range g.first {
		g.offsets = g.offsets[:0]
		for k := range s.stations {
			st := &s.stations[k]
			first, _ := s.form.weights(st.t)
			moved := startShift.Scale(s.form.endWeight(1-st.t)).AddScaled(first, a.shift).AddScaled(s.form.endWeight(st.t), endShift)
			g.offsets = append(g.offsets, st.offset+st.gradient.Dot(moved))
		}
		for j, b := range g.second {
			if s.form.allows(a.point, b.point) && g.likely(b.shift) {
				g.roundings = append(g.roundings, rounding{first: i, second: j})
			}
		}
	}
}

// cramped reports whether the nodes are neighbours on the grid, with no room for handles.
func (g *grid) cramped() bool { return within(g.end.Sub(g.start), 1) }

// likely reports whether every offset stays within the limit when the second
// control point is shifted too.
func (g *grid) likely(shift Point) bool {
	for k, offset := range g.offsets {
		st := &g.shaper.stations[k]
		_, second := g.shaper.form.weights(st.t)
		if math.Abs(offset+second*st.gradient.Dot(shift)) > limit {
			return false
		}
	}
	return true
}

// allows reports whether two control points on the grid make the form, with
// all of its points on the grid.
func (f form) allows(c1, c2 Point) bool {
	switch f {
	case oneQuadratic:
		return c1 == c2
	case twoQuadratics:
		half := c2.Sub(c1).Scale(0.5)
		return half.X == math.Floor(half.X) && half.Y == math.Floor(half.Y)
	}
	return true
}

// local converts a point of the outline to the shaper's coordinates.
func (g *grid) local(p Point) Point { return p.Scale(g.shaper.guide.scale).Sub(g.shaper.from.point) }

// appendCandidates appends those for the handle of a rounded node, whose
// control point the shaper had at fitted.
func (g *grid) appendCandidates(dst []candidate, node, direction Point, length float64, fitted Point) []candidate {
	add := func(p Point) {
		dst = append(dst, candidate{point: p, shift: g.local(p).Sub(fitted)})
	}
	longest, swing := max(maxHandle*g.shaper.length*g.shaper.guide.unit, length+1), maxSwing
	if isLevel(direction) {
		swing = 0
	}
	tip := onGrid(direction.Scale(length))
	for x := -maxSlide; x <= maxSlide; x++ {
		for y := -maxSlide; y <= maxSlide; y++ {
			handle := tip.Add(Point{X: float64(x), Y: float64(y)})
			along, across := direction.Dot(handle), math.Abs(direction.Cross(handle))
			if along > 0 && along <= longest && across <= swing {
				add(node.Add(handle))
			}
		}
	}
	// With its control points on its nodes the part is a line, which fits if it is short.
	if g.cramped() {
		add(g.start)
		add(g.end)
	}
	return dst
}

// rank puts the roundings in order of cost.
func (g *grid) rank() {
	slices.SortFunc(g.roundings, func(a, b rounding) int { return cmp.Compare(a.cost, b.cost) })
}

// fits reports whether the part keeps its promises with these control points.
func (g *grid) fits(c1, c2 Point) bool {
	s := g.shaper
	s.controls = polygon{g.local(g.start), g.local(c1), g.local(c2), g.local(g.end)}
	s.curve.set(s.form, &s.controls)
	return s.inBox() && s.follows()
}

// roundable reports whether a fitted part still fits in some way on the grid.
func (f *fitter) roundable(m *master, from *node, p *part) bool {
	g := &f.grid
	g.survey(&f.shaper, &m.guide, from, p)
	return slices.ContainsFunc(g.roundings, func(r rounding) bool { return g.fits(g.first[r.first].point, g.second[r.second].point) })
}
