package space

import (
	"math"
	"slices"
)

// A window is the end of a growing curve: the few spirals that may still
// change, and the marks that they must pass. Each spiral is built from the end
// of the one before, so no change can break the curve's continuity.
type window struct {
	links []link
	marks []mark
	// loose says that nothing comes before the window, so its start may move.
	loose bool
	goal  *goal // where it must end, when a curve is being closed
}

type link struct {
	Spiral
	// corner says that the link takes only its start from what comes before.
	// It begins a new run.
	corner bool
}

// A mark is a ball that the curve must pass through.
type mark struct {
	point  Vec
	radius float64
	// The foot is the place on the curve that answers for the mark: a run of the
	// window, and an arc length in it.
	run int
	at  float64
	pin pin
	// hard says that the mark was once missed, so thinning must keep it.
	hard bool
	// either says that the mark is so near a corner that its foot may be on
	// either side.
	either bool
}

// A pin holds a mark's foot at one end of its run.
type pin uint8

const (
	unpinned pin = iota
	atStart
	atEnd
)

func (w *window) clone() *window {
	c := *w
	c.links, c.marks = slices.Clone(w.links), slices.Clone(w.marks)
	return &c
}

func (w *window) tip() *link { return &w.links[len(w.links)-1] }

// position returns the run of link i, and the arc length in it where the link starts.
func (w *window) position(i int) (run int, at float64) {
	for k := 1; k <= i; k++ {
		if at += w.links[k-1].Length; w.links[k].corner {
			run, at = run+1, 0
		}
	}
	return run, at
}

// split cuts link i in two at a part of its length. The curve stays as it is.
func (w *window) split(i int, part float64) {
	head := &w.links[i]
	tail := link{Spiral: head.Spiral}
	head.resize(part * head.Length)
	tail.Length -= head.Length
	tail.Curvature[0], tail.Torsion[0] = head.Curvature[1], head.Torsion[1]
	w.links = slices.Insert(w.links, i+1, tail)
}

// merge replaces link i and the next by one that turns about as much.
func (w *window) merge(i int) {
	a, b := &w.links[i], &w.links[i+1]
	a.Length += b.Length
	a.Curvature[1], a.Torsion[1] = b.Curvature[1], b.Torsion[1]
	w.links = slices.Delete(w.links, i+1, i+2)
}

// shed takes the first link out of the window, with its marks.
func (w *window) shed() link {
	first := w.links[0]
	run, at := w.position(1)
	w.marks = slices.DeleteFunc(w.marks, func(m mark) bool { return m.run == 0 && (run > 0 || m.at < at) })
	for i := range w.marks {
		if m := &w.marks[i]; m.run == 0 {
			m.at -= at
		} else {
			m.run -= run
		}
	}
	w.links, w.loose = w.links[1:], false
	return first
}

// A track is a window's curve, laid out for finding feet on it.
type track struct {
	links  []link
	tables []table
	starts []float64 // of each link, in its run
	runs   []span
}

// A span is the links of one run.
type span struct {
	first, last int
	length      float64
}

// lay joins the links up, in a copy. It refuses if they turn by more than limit.
func (t *track) lay(links []link, limit float64) bool {
	t.links, t.starts, t.runs = append(t.links[:0], links...), t.starts[:0], t.runs[:0]
	for len(t.tables) < len(links) {
		t.tables = append(t.tables, table{})
	}
	for i := range t.links {
		l := &t.links[i]
		if limit -= l.turn(); !(limit > 0 && l.Length > rounding) {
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
		t.tables[i].build(&l.Spiral)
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
func (t *track) drop(m *mark) foot {
	f := t.slide(m)
	if m.pin != unpinned || !m.either && !f.stopped {
		return f
	}
	other := *m
	if m.at < t.runs[m.run].length/2 {
		other.run, other.at = m.run-1, math.Inf(1)
	} else {
		other.run, other.at = m.run+1, 0
	}
	if 0 <= other.run && other.run < len(t.runs) {
		if g := t.slide(&other); g.miss.norm() < f.miss.norm()-1e-3 {
			*m = other
			return g
		}
	}
	return f
}

// slide is drop within one run, by Newton's method.
func (t *track) slide(m *mark) (f foot) {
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
		f.Sample = t.tables[f.link].at(m.at-t.starts[f.link], footAccuracy*m.radius)
		f.miss = f.Point.sub(m.point).scale(1 / m.radius)
		step := f.towards(m.point)
		next := min(max(m.at+step, 0), run.length)
		f.stopped = m.pin != unpinned || next == m.at && (next == 0 || next == run.length)
		if f.stopped || steps == 8 || math.Abs(step) < 0.02*m.radius*max(1, f.miss.norm()) {
			return f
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
