package bezier

import (
	"fmt"
	"math"
	"slices"
	"sync"
)

// A master is one outline, and the path that is being drawn for it.
type master struct {
	guide
	path Path

	// The stretch in hand.
	leaving, next joint  // at its start, and at the knot that it has reached
	first, last   node   // its ends
	onward        Point  // the direction in which the next stretch leaves
	parts         []part // from the first node on
	extrema       []extremum
	pending       []extremum // those that are still to get a node

	// The leg in hand.
	origin, goal node
	best         part // the longest next part that has fitted

	rounder rounder
}

// A fitter draws all masters in step. It cuts them into stretches, those into
// legs, and those into parts.
type fitter struct {
	Options
	masters []master
	shaper  shaper
	grid    grid
	cuts    []cut // one for each part of the leg in hand
}

// fitters keeps the buffers, so that a fit allocates only its result.
var fitters = sync.Pool{New: func() any { return new(fitter) }}

func borrowFitter(outlines []Outline, o Options) *fitter {
	f := fitters.Get().(*fitter)
	f.Options, f.masters = o, slices.Grow(f.masters[:0], len(outlines))[:len(outlines)]
	f.shaper.boxed = o.Extrema
	for i, outline := range outlines {
		m := &f.masters[i]
		m.outline, m.unit, m.scale = outline, o.Tolerance, 1/o.Tolerance
		m.budget = sparePieces + piecesPerSpan*len(outline.Spans)
		m.path = Path{Segments: m.path.Segments[:0], Closed: outline.Closed}
		m.rounder.reset()
	}
	return f
}

// giveBack returns the fitter to the pool, with no hold on the caller's curves.
func (f *fitter) giveBack() {
	for i := range f.masters {
		f.masters[i].outline = Outline{}
	}
	fitters.Put(f)
}

// fit sets the path of each master.
func (f *fitter) fit(paths []Path) error {
	start := f.startKnot()
	for i := range f.masters {
		m := &f.masters[i]
		m.path.Start = f.rounded(m.outline.knot(start))
	}
	if err := f.drawFrom(start); err != nil {
		return err
	}
	if f.Round {
		f.finishRounding()
	}
	for i := range f.masters {
		paths[i] = f.masters[i].path
		paths[i].Segments = append([]Segment(nil), paths[i].Segments...)
	}
	return nil
}

// drawFrom draws every stretch, beginning at a knot.
func (f *fitter) drawFrom(start int) error {
	finish := start + len(f.masters[0].outline.Spans)
	if start == finish {
		return nil
	}
	for i := range f.masters {
		m := &f.masters[i]
		m.passKnot(&m.next, start)
		_, m.onward = m.directions(&m.next, f.Extrema)
	}
	for first := start; first < finish; {
		end, err := f.gather(first, finish)
		if err != nil {
			return err
		}
		if f.straight(first) {
			f.drawLines(first, end)
		} else if err := f.drawCurves(end-first == finish-start); err != nil {
			return err
		}
		first = end
	}
	return nil
}

// gather finds the knot that ends the stretch from the first one, which is
// finish at the latest, and samples its curves.
func (f *fitter) gather(first, finish int) (end int, err error) {
	for i := range f.masters {
		m := &f.masters[i]
		m.leaving, m.pieces = m.next, m.pieces[:0]
	}
	straight := f.straight(first)
	for end = first + 1; ; end++ {
		merge := end < finish && f.mayMerge(end)
		for i := range f.masters {
			m := &f.masters[i]
			from := m.next.out
			m.passKnot(&m.next, end)
			if !straight {
				if err := m.extend(m.next.before, &from, &m.next.in); err != nil {
					return 0, inMaster(i, len(f.masters), err)
				}
			}
			// Keeping one knot in many thousands bounds the memory.
			merge = merge && m.next.seamless && len(m.pieces) < maxPieces/4
		}
		if !merge {
			return end, nil
		}
	}
}

// mayMerge reports whether the options and the spans let a segment run across a
// knot that has a span on both sides. The curves may still have a kink there.
func (f *fitter) mayMerge(knot int) bool {
	for i := range f.masters {
		o := &f.masters[i].outline
		if s := &o.Spans[o.span(knot)]; !s.Smooth || s.Keep {
			return false
		}
	}
	return f.Merge && f.straight(knot-1) == f.straight(knot)
}

// straight reports whether a span is a line in every master.
func (f *fitter) straight(span int) bool {
	for i := range f.masters {
		if o := &f.masters[i].outline; o.Spans[o.span(span)].Curve != nil {
			return false
		}
	}
	return true
}

// drawLines draws the lines between two knots, as one if they are in line.
func (f *fitter) drawLines(first, end int) {
	start := first
	if end > first+1 && f.inLine(first, end) {
		start = end - 1
	}
	for i := range f.masters {
		m := &f.masters[i]
		for span := start; span < end; span++ {
			from, to := m.pen(), f.rounded(m.outline.Spans[m.outline.span(span)].End)
			if f.Round {
				m.rounder.addLine(&m.path, to.Sub(from), span > start || m.leaving.smooth)
			}
			m.path.Segments = append(m.path.Segments, Segment{Kind: Line, AtKnot: true, Smooth: span < end-1 || m.next.smooth, End: to})
		}
		_, m.onward = m.directions(&m.next, f.Extrema)
	}
}

// inLine reports whether one line can stand for those between two knots.
func (f *fitter) inLine(first, end int) bool {
	room := limit * f.Tolerance
	if f.Round {
		room -= maxRounding
	}
	for i := range f.masters {
		o := &f.masters[i].outline
		knot := func(i int) Point { return o.knot(o.span(i-1) + 1) }
		direction := knot(end).Sub(knot(first)).Unit()
		for k := first; k < end; k++ {
			turn := norm(knot(k + 1).Sub(knot(k)).Unit().Sub(direction))
			offset := math.Abs(direction.Cross(knot(k).Sub(knot(first))))
			if !(turn <= levelAngle && offset <= room) {
				return false
			}
		}
	}
	return true
}

// drawCurves draws the stretch that the guides hold, which may be the whole outline.
func (f *fitter) drawCurves(whole bool) error {
	for i := range f.masters {
		m := &f.masters[i]
		arrive, onward := m.directions(&m.next, f.Extrema)
		m.first = m.knotNode(m.leaving.after, place{0, 0}, m.onward)
		m.last = m.knotNode(m.next.before+1, place{len(m.pieces) - 1, 1}, arrive)
		m.onward = onward
	}
	atKnot := true
	if whole {
		atKnot = !f.startOnExtremum()
	}
	divided := f.divideStretch()
	if !divided {
		return fmt.Errorf("%w: rounding exceeds it after knot %d", ErrTolerance, f.masters[0].leaving.after)
	}
	for i := range f.masters {
		m := &f.masters[i]
		drawn := len(m.path.Segments)
		f.drawParts(m)
		last := &m.path.Segments[len(m.path.Segments)-1]
		last.AtKnot, last.Smooth = atKnot, m.next.smooth
		for _, s := range m.path.Segments[drawn:] {
			if !s.C1.Finite() || !s.C2.Finite() || !s.End.Finite() {
				return inMaster(i, len(f.masters), fmt.Errorf("%w: a control point after knot %d overflows", ErrOutline, m.leaving.after))
			}
		}
	}
	return nil
}

func (m *master) knotNode(knot int, at place, direction Point) node {
	n := m.node(at, m.outline.knot(knot).Scale(m.scale), direction)
	n.original = m.outline.knot(knot) // exactly
	return n
}

// drawParts moves a stretch's parts to the path, in the outline's units.
func (f *fitter) drawParts(m *master) {
	for i := range m.parts {
		from, p := m.startOf(i), &m.parts[i]
		controls := polygon{start: m.pen(), end: f.rounded(p.end.original)}
		// A handle along an axis comes out exactly so.
		controls.c1 = controls.start.AddScaled(p.leave*f.Tolerance, from.direction)
		controls.c2 = controls.end.AddScaled(-p.arrive*f.Tolerance, p.end.direction)
		if p.form == oneQuadratic && p.end.direction.X == 0 {
			controls.c1.X = controls.end.X
		}
		if p.form == oneQuadratic && p.end.direction.Y == 0 {
			controls.c1.Y = controls.end.Y
		}
		if f.Round {
			f.addRoundings(m, from, p, i > 0 || m.leaving.smooth)
		}
		m.path.Segments = p.form.appendSegments(m.path.Segments, controls)
		m.path.Segments[len(m.path.Segments)-1].Smooth = true
	}
}

// pen returns the end of what has been drawn.
func (m *master) pen() Point {
	if n := len(m.path.Segments); n > 0 {
		return m.path.Segments[n-1].End
	}
	return m.path.Start
}

// startOf returns the node where a part of the stretch starts.
func (m *master) startOf(part int) *node {
	if part == 0 {
		return &m.first
	}
	return &m.parts[part-1].end
}
