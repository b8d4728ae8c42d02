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
	first, last   int
	start, length float64
}

// lay joins the segments up, in a copy. It refuses if they turn by more than limit.
func (t *layout) lay(segments []segment, limit float64) bool {
	return t.sketch(segments, limit, geom.Exact)
}

// sketch is lay with steps of a given accuracy.
func (t *layout) sketch(segments []segment, limit, accuracy float64) bool {
	t.segments, t.starts, t.runs = append(t.segments[:0], segments...), t.starts[:0], t.runs[:0]
	t.turn = 0
	total := 0.0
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
			t.runs = append(t.runs, run{first: i, start: total})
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
		total += l.Length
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
		const clearGain = 0.3 // radii; empirical
		var g projection
		t.slide(&g, &other)
		if g.miss.Norm() < f.miss.Norm()-clearGain {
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
		if f.stopped || steps == maxSlides || math.Abs(step) < settledSlide*m.radius*max(1, f.miss.Norm()) {
			return
		}
		m.at = next
	}
}

// A projection stops after so many steps, or after one shorter than so many radii.
// The miss then errs by about half the square of that.
const maxSlides, settledSlide = 8, 0.02

// projectionAccuracy is the error allowed in a projection, in radii.
const projectionAccuracy = 1e-4

// The most that the curve may take from one target to the next, as a multiple of
// their distance.
const (
	longestWay      = 1.3 // an arc of 140°
	longestWayRound = 2   // round a corner of 120° that lies between two points
)

// orderly says whether the curve passes the targets in their order, with no
// detour between one and the next.
func (t *layout) orderly(targets []target) bool {
	at := func(m *target) float64 { return t.runs[m.run].start + m.at }
	detour := func(from, to *target, way float64) bool {
		return at(to)-at(from) > way*to.point.Distance(from.point)+from.radius+to.radius
	}
	var before, pointBefore *target
	passed := 0.0 // an arc length that the points have surely left behind
	for i := range targets {
		// Noise moves a point along the curve too, by about as much as across it.
		m := &targets[i]
		if at(m)+2*m.radius < passed {
			return false
		}
		passed = max(passed, at(m)-2*m.radius)
		if before == nil || m.run > before.run {
			before = &target{point: t.segments[t.runs[m.run].first].Start, run: m.run}
		}
		if m.run == before.run {
			if detour(before, m, longestWay) {
				return false
			}
			before = m
		}
		// The wide targets between two points must not add up to room for a loop.
		if m.isPoint {
			if pointBefore != nil && detour(pointBefore, m, longestWayRound) {
				return false
			}
			pointBefore = m
		}
	}
	last := len(t.runs) - 1
	end := target{point: t.end().Point, run: last, at: t.runs[last].length}
	return before == nil || before.run < last || !detour(before, &end, longestWay)
}
