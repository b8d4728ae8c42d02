package grow

import (
	"math"

	"github.com/gospiro/gospiro/spiro/space/internal/geom"
)

// A layout is a window's curve, laid out for finding projections on it.
type layout struct {
	segments []segment
	tables   []geom.Table
	starts   []float64 // of each segment, in its run
	runs     []run
	turn     float64 // of all the segments
}

// A run is the segments between two corners.
type run struct {
	first, last int
	length      float64
}

// lay joins the segments up, in a copy. It refuses if they turn by more than limit.
func (t *layout) lay(segments []segment, limit float64) bool {
	return t.sketch(segments, limit, geom.Exact)
}

// sketch is lay with steps of a given accuracy.
func (t *layout) sketch(segments []segment, limit, accuracy float64) bool {
	t.segments, t.starts, t.runs = append(t.segments[:0], segments...), t.starts[:0], t.runs[:0]
	t.turn = 0
	for len(t.tables) < len(segments) {
		t.tables = append(t.tables, geom.Table{})
	}
	for i := range t.segments {
		l := &t.segments[i]
		t.turn += l.Turn()
		if !(t.turn < limit && l.Length > geom.Rounding) {
			return false
		}
		if i == 0 || l.corner {
			t.runs = append(t.runs, run{first: i})
		}
		if i > 0 {
			end := t.tables[i-1].End()
			l.Start = end.Point
			if !l.corner {
				l.Place(*end)
			}
		}
		t.tables[i].Build(&l.Spiral, accuracy)
		run := &t.runs[len(t.runs)-1]
		t.starts = append(t.starts, run.length)
		run.last, run.length = i, run.length+l.Length
	}
	return true
}

func (t *layout) end() *geom.Sample { return t.tables[len(t.segments)-1].End() }

// A projection is the place on a layout that is nearest to a target.
type projection struct {
	geom.Sample
	segment int
	// stopped says that an end of the run keeps it from sliding.
	stopped bool
	miss    geom.Vec // from the target, in its radii
}

// project moves the target's projection to the nearest place in its neighbourhood.
func (t *layout) project(f *projection, m *target) {
	t.slide(f, m)
	if m.hold != sliding || !m.nearCorner && !f.stopped {
		return
	}
	other := *m
	if m.at < t.runs[m.run].length/2 {
		other.run, other.at = m.run-1, math.Inf(1)
	} else {
		other.run, other.at = m.run+1, 0
	}
	if 0 <= other.run && other.run < len(t.runs) {
		// Where a curve doubles back both sides are near, so it takes a clear gain.
		var g projection
		t.slide(&g, &other)
		if g.miss.Norm() < f.miss.Norm()-0.3 {
			*f, *m = g, other
		}
	}
}

// slide is project within one run, by Newton's method.
func (t *layout) slide(f *projection, m *target) {
	run := t.runs[m.run]
	m.at = min(m.at, run.length)
	switch m.hold {
	case atRunStart:
		m.at = 0
	case atRunEnd:
		m.at = run.length
	}
	for steps := 0; ; steps++ {
		for f.segment = run.first; f.segment < run.last && m.at > t.starts[f.segment+1]; {
			f.segment++
		}
		t.tables[f.segment].At(&f.Sample, m.at-t.starts[f.segment], projectionAccuracy*m.radius)
		f.miss = f.Point.Sub(m.point).Scale(1 / m.radius)
		step := f.Towards(m.point)
		next := min(max(m.at+step, 0), run.length)
		f.stopped = m.hold != sliding || next == m.at && (next == 0 || next == run.length)
		if f.stopped || steps == 8 || math.Abs(step) < 0.02*m.radius*max(1, f.miss.Norm()) {
			return
		}
		m.at = next
	}
}

// projectionAccuracy is the error allowed in a projection, in radii.
const projectionAccuracy = 1e-4

// orderly says whether the curve passes the targets in their order, with no
// detour between one and the next.
func (t *layout) orderly(targets []target) bool {
	before := target{point: t.segments[0].Start}
	furthest := 0.0
	for _, m := range targets {
		if m.run > before.run {
			before, furthest = target{point: t.segments[t.runs[m.run].first].Start, run: m.run}, 0
		}
		if m.run < before.run {
			continue
		}
		slack := m.radius + before.radius
		if m.at-before.at > 1.3*m.point.Distance(before.point)+slack || furthest-m.at > 2*slack {
			return false
		}
		before, furthest = m, max(furthest, m.at)
	}
	return true
}
