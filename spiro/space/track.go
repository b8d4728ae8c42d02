package space

import "math"

// A track is a window's curve, laid out for finding feet on it.
type track struct {
	links  []link
	tables []table
	starts []float64 // of each link, in its run
	runs   []span
	turn   float64 // of all the links
}

// A span is the links of one run.
type span struct {
	first, last int
	length      float64
}

// lay joins the links up, in a copy. It refuses if they turn by more than limit.
func (t *track) lay(links []link, limit float64) bool { return t.sketch(links, limit, exact) }

// sketch is lay with steps of a given accuracy.
func (t *track) sketch(links []link, limit, accuracy float64) bool {
	t.links, t.starts, t.runs = append(t.links[:0], links...), t.starts[:0], t.runs[:0]
	t.turn = 0
	for len(t.tables) < len(links) {
		t.tables = append(t.tables, table{})
	}
	for i := range t.links {
		l := &t.links[i]
		if t.turn += l.turn(); !(t.turn < limit && l.Length > rounding) {
			return false
		}
		if i == 0 || l.corner {
			t.runs = append(t.runs, span{first: i})
		}
		if i > 0 {
			end := t.tables[i-1].end()
			if l.Start = end.Point; !l.corner {
				l.place(*end)
			}
		}
		t.tables[i].build(&l.Spiral, accuracy)
		run := &t.runs[len(t.runs)-1]
		t.starts = append(t.starts, run.length)
		run.last, run.length = i, run.length+l.Length
	}
	return true
}

func (t *track) end() *Sample { return t.tables[len(t.links)-1].end() }

// A foot is the place on a track that is nearest to a mark.
type foot struct {
	Sample
	link int
	// stopped says that an end of the run keeps it from sliding.
	stopped bool
	miss    Vec // from the mark, in its radii
}

// drop moves the mark's foot to the nearest place in its neighbourhood.
func (t *track) drop(f *foot, m *mark) {
	t.slide(f, m)
	if m.pin != unpinned || !m.either && !f.stopped {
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
		var g foot
		if t.slide(&g, &other); g.miss.norm() < f.miss.norm()-0.3 {
			*f, *m = g, other
		}
	}
}

// slide is drop within one run, by Newton's method.
func (t *track) slide(f *foot, m *mark) {
	run := t.runs[m.run]
	switch m.at = min(m.at, run.length); m.pin {
	case atStart:
		m.at = 0
	case atEnd:
		m.at = run.length
	}
	for steps := 0; ; steps++ {
		for f.link = run.first; f.link < run.last && m.at > t.starts[f.link+1]; {
			f.link++
		}
		t.tables[f.link].at(&f.Sample, m.at-t.starts[f.link], footAccuracy*m.radius)
		f.miss = f.Point.sub(m.point).scale(1 / m.radius)
		step := f.towards(m.point)
		next := min(max(m.at+step, 0), run.length)
		f.stopped = m.pin != unpinned || next == m.at && (next == 0 || next == run.length)
		if f.stopped || steps == 8 || math.Abs(step) < 0.02*m.radius*max(1, f.miss.norm()) {
			return
		}
		m.at = next
	}
}

// footAccuracy is the error allowed in a foot, in radii.
const footAccuracy = 1e-4

// orderly says whether the curve passes the marks in their order, with no
// detour between one and the next.
func (t *track) orderly(marks []mark) bool {
	before := mark{point: t.links[0].Start}
	furthest := 0.0
	for _, m := range marks {
		if m.run > before.run {
			before, furthest = mark{point: t.links[t.runs[m.run].first].Start, run: m.run}, 0
		}
		if m.run < before.run {
			continue
		}
		slack := m.radius + before.radius
		if m.at-before.at > 1.3*m.point.distance(before.point)+slack || furthest-m.at > 2*slack {
			return false
		}
		before, furthest = m, max(furthest, m.at)
	}
	return true
}
