package grow

import (
	"math"
	"slices"

	"github.com/gospiro/gospiro/spiro/space/internal/geom"
)

// A settled is a segment outside the window. It keeps its targets, with their arc
// lengths from its own start, so that a window can be opened on it again.
type settled struct {
	segment
	targets []target
}

// points returns those of the stroke's points that the segment passes.
func (s *settled) points() (points []geom.Vec) {
	for _, m := range s.targets {
		if m.isPoint {
			points = append(points, m.point)
		}
	}
	return points
}

// shed takes the first segment out of the window, with its targets.
func (w *window) shed() *settled {
	first := &settled{segment: w.segments[0]}
	run, at := 1, 0.0
	if len(w.segments) > 1 {
		run, at = w.position(1)
	}
	kept := w.targets[:0]
	for _, m := range w.targets {
		if m.run == 0 && (run > 0 || m.at < at && m.hold != atRunEnd) {
			first.targets = append(first.targets, m)
			continue
		}
		if m.run == 0 {
			m.at -= at
		} else {
			m.run -= run
		}
		kept = append(kept, m)
	}
	w.segments, w.targets, w.loose = w.segments[1:], kept, false
	return first
}

// shedAll empties the window.
func (w *window) shedAll() []*settled {
	var all []*settled
	for len(w.segments) > 0 {
		all = append(all, w.shed())
	}
	return all
}

// reopen returns a window on the segments g.done[from:to], which must end where
// the next one starts.
func (g *grower) reopen(from, to int) *window {
	w := &window{loose: from == 0 && !g.Closed, finestCoil: g.Tolerance}
	for i, s := range g.done[from:to] {
		w.segments = append(w.segments, s.segment)
		run, at := w.position(i)
		for _, m := range s.targets {
			m.run, m.at = run, at+m.at
			w.targets = append(w.targets, m)
		}
	}
	w.matchNormals()
	if to < len(g.done) || g.Closed {
		next := g.done[to%len(g.done)]
		w.goal = &goal{start: next.First(), smooth: !next.corner}
	}
	return w
}

// matchNormals flips each segment whose normal is opposite to that of the one
// before it in its run. A goal may be met either way up.
func (w *window) matchNormals() {
	for i := 1; i < len(w.segments); i++ {
		if l := &w.segments[i]; !l.corner && l.Normal.Dot(w.segments[i-1].Last().Normal) < 0 {
			l.Flip()
		}
	}
}

// neighbours is how many segments on each side may give way when one is changed.
// Three have enough unknowns to meet a goal in space.
const neighbours = 3

// revise offers each segment that is wanted to an edit, in a window with its
// neighbours. The edit returns a better window, or nil.
func (g *grower) revise(wanted func(i int) bool, edit func(w *window, i int) *window) {
	for _, s := range g.done {
		s.revised = false
	}
	for i := 0; i < len(g.done) && g.ctx.Err() == nil; i++ {
		if g.done[i].revised {
			continue
		}
		g.done[i].revised = true
		if !wanted(i) {
			continue
		}
		if g.Closed {
			// A closed curve is turned, so that no window runs over its seam.
			middle := min(neighbours, len(g.done)/2)
			g.startAt((i - middle + len(g.done)) % len(g.done))
			i = middle
		}
		from, to := max(i-neighbours, 0), min(i+neighbours+1, len(g.done))
		if w := edit(g.reopen(from, to), i-from); w != nil {
			g.done = slices.Replace(g.done, from, to, w.shedAll()...)
		}
		i = from - 1
	}
}

// startAt makes segment i the first of a closed curve.
func (g *grower) startAt(i int) { g.done = slices.Concat(g.done[i:], g.done[:i]) }

// curve returns the finished chain. A closed one starts at the corner that is
// nearest to the first point, or at the nearest knot if it has no corner.
func (g *grower) curve() geom.Curve {
	if g.Closed {
		cornered := slices.ContainsFunc(g.done, func(s *settled) bool { return s.corner })
		first, nearest := 0, math.Inf(1)
		for i, s := range g.done {
			if d := s.Start.Distance(g.Points[0]); s.corner == cornered && d < nearest {
				first, nearest = i, d
			}
		}
		g.startAt(first)
	}
	var whole window
	for _, s := range g.done {
		whole.segments = append(whole.segments, s.segment)
	}
	whole.matchNormals()
	whole.conform() // a goal at a line or an arc was met only to rounding
	c := geom.Curve{Closed: g.Closed}
	for i, l := range whole.segments {
		if l.corner && (i > 0 || g.Closed) {
			c.Corners = append(c.Corners, i)
		}
		c.Spirals = append(c.Spirals, l.Spiral)
	}
	return c
}
