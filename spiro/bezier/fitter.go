package bezier

import (
	"fmt"
	"math"
)

// A master is one outline, and the path that is being drawn for it.
type master struct {
	guide
	path Path

	// The stretch in hand runs between two knots that are kept.
	leave, next joint // at its start and its end
	last        node
	extrema     []node
	pending     []node // the extrema that are still to be reached

	// The leg in hand runs between two nodes that are kept: knots or extrema.
	origin, goal node
	parts        []part // from the origin on
	trial, best  part   // candidates for the next
}

// A fitter draws all masters in step. It cuts them into stretches, those into
// legs, and those into parts.
type fitter struct {
	Options
	masters []master
	shaper  shaper
	cuts    []cut // one for each of a master's parts
}

func newFitter(outlines []Outline, o Options) *fitter {
	f := &fitter{Options: o, masters: make([]master, len(outlines))}
	f.shaper.boxed = o.Extrema
	for i, outline := range outlines {
		spans := len(outline.Spans)
		f.masters[i] = master{
			guide: guide{outline: outline, scale: 1 / o.Tolerance, budget: sparePieces + piecesPerSpan*spans},
			path:  Path{Start: outline.Start, Closed: outline.Closed},
		}
		if !o.Merge && spans > 0 {
			f.masters[i].path.Segments = make([]Segment, 0, spans+spans/2)
		}
	}
	return f
}

func (f *fitter) fit() ([]Path, error) {
	spans := len(f.masters[0].outline.Spans)
	if spans > 0 {
		f.passKnot(0)
	}
	for first := 0; first < spans; {
		for i := range f.masters {
			m := &f.masters[i]
			m.leave, m.pieces = m.next, m.pieces[:0]
		}
		end, err := f.gather(first)
		if err != nil {
			return nil, err
		}
		if f.straight(first) {
			f.drawLines(first, end)
		} else if err := f.drawCurves(first, end); err != nil {
			return nil, err
		}
		first = end
	}
	paths := make([]Path, len(f.masters))
	for i := range f.masters {
		paths[i] = f.masters[i].path
	}
	return paths, nil
}

// gather finds the knot that ends the stretch from the first one, and samples
// its curves.
func (f *fitter) gather(first int) (end int, err error) {
	straight := f.straight(first)
	for end = first + 1; ; end++ {
		for i := 0; i < len(f.masters) && !straight; i++ {
			if err := f.masters[i].extend(end - 1); err != nil {
				return 0, inMaster(i, len(f.masters), err)
			}
		}
		if merge := f.passKnot(end); !merge || f.straight(end) != straight {
			return end, nil
		}
	}
}

// passKnot moves every master to a knot, and reports whether it may be merged.
func (f *fitter) passKnot(knot int) bool {
	merge := f.Merge
	for i := range f.masters {
		m := &f.masters[i]
		m.next = m.jointAt(knot, f.Extrema)
		// Keeping one knot in many thousands bounds the memory.
		merge = merge && m.next.seamless && knot < len(m.outline.Spans) && len(m.pieces) < maxPieces/4
	}
	return merge
}

// straight reports whether a span is a line in every master.
func (f *fitter) straight(span int) bool {
	for i := range f.masters {
		if f.masters[i].outline.Spans[span].Curve != nil {
			return false
		}
	}
	return true
}

// drawLines draws the lines between two knots, as one if they are in line.
func (f *fitter) drawLines(first, end int) {
	if end > first+1 && f.inLine(first, end) {
		first = end - 1
	}
	for i := range f.masters {
		m := &f.masters[i]
		for _, s := range m.outline.Spans[first:end] {
			m.path.Segments = append(m.path.Segments, Segment{Kind: Line, AtKnot: true, End: s.End})
		}
	}
}

func (f *fitter) inLine(first, end int) bool {
	for i := range f.masters {
		o := f.masters[i].outline
		direction := o.knot(end).Sub(o.knot(first)).Unit()
		for k := first; k < end; k++ {
			turn := norm(o.knot(k + 1).Sub(o.knot(k)).Unit().Sub(direction))
			offset := math.Abs(direction.Cross(o.knot(k).Sub(o.knot(first))))
			if !(turn <= levelAngle && offset <= limit*f.Tolerance) {
				return false
			}
		}
	}
	return true
}

// drawCurves draws the stretch between two knots, which the guides hold.
func (f *fitter) drawCurves(first, end int) error {
	for i := range f.masters {
		m := &f.masters[i]
		m.origin = m.knotNode(first, place{0, 0}, m.leave.leave)
		m.last = m.knotNode(end, place{len(m.pieces) - 1, 1}, m.next.arrive)
		if f.Extrema {
			m.findExtrema()
		}
	}
	for atKnot := false; !atKnot; {
		if atKnot = !f.aimAtExtremum(); atKnot {
			for i := range f.masters {
				f.masters[i].goal = f.masters[i].last
			}
		}
		if !f.divide() {
			return fmt.Errorf("%w: rounding exceeds it after knot %d", ErrTolerance, first)
		}
		for i := range f.masters {
			m := &f.masters[i]
			goal := m.goal.point.Scale(f.Tolerance)
			if atKnot {
				goal = m.outline.knot(end)
			}
			if !m.drawLeg(goal, atKnot, f.Tolerance) {
				return inMaster(i, len(f.masters), fmt.Errorf("%w: a control point after knot %d overflows", ErrOutline, first))
			}
		}
	}
	return nil
}

func (m *master) knotNode(knot int, at place, direction Point) node {
	p := &m.pieces[at.piece]
	return node{at, p.start + at.u*p.length, m.outline.knot(knot).Scale(m.scale), p.heading(direction)}
}

// drawLeg moves the parts to the path, in the outline's units, and reports
// whether they are finite.
func (m *master) drawLeg(goal Point, atKnot bool, unit float64) bool {
	start, drawn := m.path.Start, len(m.path.Segments)
	if drawn > 0 {
		start = m.path.Segments[drawn-1].End
	}
	for i, p := range m.parts {
		end := p.end.point.Scale(unit)
		if i == len(m.parts)-1 {
			end = goal
		}
		m.path.Segments = p.appendSegments(m.path.Segments, start, end, m.origin.direction, unit)
		start, m.origin = end, p.end
	}
	m.path.Segments[len(m.path.Segments)-1].AtKnot = atKnot
	for _, s := range m.path.Segments[drawn:] {
		if !s.C1.Finite() || !s.C2.Finite() || !s.End.Finite() {
			return false
		}
	}
	return true
}
