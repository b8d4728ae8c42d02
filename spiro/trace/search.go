package trace

import (
	"cmp"
	"math"
	"slices"

	"github.com/gospiro/gospiro/spiro"
)

var (
	firstTarget = 0.97
	seedTurn    = 100 * degree
	roughFault  = 12.0
	flipBelow   = 2.5
	seedKind    = 0
	polishGoal  = 0.5
	variant     = 0
)

// fit gives a run its knots.
func (t *tracer) fit(r *run) {
	for _, r.leniency = range []float64{1, 4, 1e6} {
		r.seed()
		t.refine(r, roughFault)
		if t.grow(r) {
			break
		}
		stats["lenient"]++
	}
	if r.leniency > 100 {
		t.refine(r, 1)
	}
	t.prune(r)
	t.pin(r)
}

var stats = map[string]int{}

// seed spreads the fewest knots that can be calm evenly over the run's turning.
func (r *run) seed() {
	from, to := r.ends[0].node.at, r.ends[1].node.at
	count := int(math.Ceil(r.turning(from, to).total() / seedTurn))
	r.knots = r.knots[:0]
	if r.loop {
		count = max(count, r.fewest)
		if len(r.extrema) > 0 {
			from, to = from+r.extrema[0].at, to+r.extrema[0].at
		}
		r.knots = append(r.knots, r.place(r.kinds[0], from, 0))
	} else {
		count = max(count, r.fewest-1)
		r.knots = append(r.knots, r.endKnot(0))
	}
	for i := 1; i < count; i++ {
		r.knots = append(r.knots, r.place(r.kinds[0], r.divide(from, to, float64(i)/float64(count)), 0))
	}
	if !r.loop {
		r.knots = append(r.knots, r.endKnot(1))
	}
}

// divide returns the arc length at a share of the way between two others. The
// way is measured by turning and by length together.
func (r *run) divide(from, to, share float64) float64 {
	total := r.turning(from, to).total()
	weight := (total/2 + 0.1) / (to - from)
	goal := share * (total + weight*(to-from))
	low, high := from, to
	for range 16 {
		if middle := (low + high) / 2; r.turning(from, middle).total()+weight*(middle-from) < goal {
			low = middle
		} else {
			high = middle
		}
	}
	return (low + high) / 2
}

// peaks returns the segments whose fault is over a limit and no less than their
// neighbours', from the last to the first.
func peaks(segments []assessedSegment, limit float64, fault func(*assessedSegment) float64) (found []int) {
	for i := len(segments) - 1; i >= 0; i-- {
		f := fault(&segments[i])
		peak := f > limit
		for j := max(i-2, 0); j < min(i+3, len(segments)); j++ {
			peak = peak && f >= fault(&segments[j])
		}
		if peak {
			found = append(found, i)
		}
	}
	return found
}

// refine halves the worst segments until no distance is over a limit.
func (t *tracer) refine(r *run, limit float64) bool {
	for range 40 {
		t.assess(t.now, r, r.knots, r.whole(r.knots))
		worst := peaks(t.now.segments, limit, func(s *assessedSegment) float64 { return s.distance })
		if len(worst) == 0 {
			return true
		}
		if len(r.knots) > len(r.stations)+8 {
			break
		}
		for _, i := range worst {
			at := r.divide(r.knots[i].at, r.knot(r.knots, i+1).at, 0.5)
			r.knots = slices.Insert(r.knots, i+1, r.place(r.kinds[0], at, 0))
		}
	}
	return false
}

func (r *run) nearest(at float64) int {
	best, least := 0, math.Inf(1)
	for i, k := range r.knots {
		d := k.at - at
		if r.loop {
			d = math.Remainder(d, r.length)
		}
		if math.Abs(d) < least {
			best, least = i, math.Abs(d)
		}
	}
	return best
}

// grow slides the knots round each fault, and adds one where that is not enough.
func (t *tracer) grow(r *run) bool {
	fault := func(s *assessedSegment) float64 { return max(s.distance, s.style) }
	for round := range 12 {
		t.assess(t.now, r, r.knots, r.whole(r.knots))
		if t.now.worst <= 1 {
			return true
		}
		var places []float64
		for _, i := range peaks(t.now.segments, 1, fault) {
			places = append(places, r.knots[i].at+r.gap(r.knots, i)/2)
		}
		for _, at := range places {
			knots, i := r.around(r.knots, r.nearest(at))
			w := r.window(knots, i)
			t.assess(t.now, r, knots, w)
			worst, most := -1, 1.0
			for j := max(w.free.first, w.measured.first); j < min(w.free.end, w.measured.end); j++ {
				if f := fault(&t.now.segments[j-w.measured.first]); f > most {
					worst, most = j, f
				}
			}
			if worst < 0 {
				continue
			}
			if round > 0 {
				at := r.divide(knots[worst].at, r.knot(knots, worst+1).at, 0.5)
				knots = slices.Insert(knots, worst+1, r.place(r.kinds[0], at, 0))
				knots, i = r.around(knots, worst+1)
			}
			t.settle(r, knots, i)
			r.knots = knots
		}
	}
	t.assess(t.now, r, r.knots, r.whole(r.knots))
	return t.now.worst <= 1
}

var maxFlips = 2

// settle slides the knots round the i-th, and changes their types if that helps.
// It reports whether they then fit.
func (t *tracer) settle(r *run, knots []knot, i int) bool {
	w := r.window(knots, i)
	worst := t.slide(r, knots, w, 1)
	var tried []int
	for range maxFlips {
		if worst <= 1 || worst > flipBelow || len(r.kinds) == 1 {
			break
		}
		j := t.bestFlip(r, knots, w, tried)
		if j < 0 {
			break
		}
		tried = append(tried, j)
		trial := slices.Clone(knots)
		trial[j].kind = flipped(trial[j].kind)
		if is := t.slide(r, trial, w, 1); is < worst {
			worst = is
			copy(knots, trial)
		}
	}
	return worst <= 1
}

func flipped(kind spiro.Type) spiro.Type { return spiro.G2 + spiro.G4 - kind }

var flipMargin = 1.0

// bestFlip returns the knot whose change of type promises most, or -1.
func (t *tracer) bestFlip(r *run, knots []knot, w window, tried []int) int {
	t.assess(t.now, r, knots, w)
	t.variables = r.appendVariables(t.variables[:0], knots, w.free)
	if !t.differentiate(t.now, r, knots, w) {
		return -1
	}
	m, count := len(t.variables), float64(len(t.now.residuals))
	predict := func(a *assessment) float64 {
		t.now, a = a, t.now
		defer func() { t.now = a }()
		size := squares.of(t.now.residuals, count)
		if !t.step(r, knots, squares, count, firstDamping*0.1/(size*size)) {
			return math.Inf(1)
		}
		for row := range t.linear {
			t.linear[row] += dot(t.jacobian[row*m:][:m], t.delta)
		}
		return squares.of(t.linear, count)
	}
	best, least := -1, predict(t.now)*flipMargin
	for j := w.free.first; j < w.free.end; j++ {
		if !knots[j].inner() || slices.Contains(tried, j) {
			continue
		}
		knots[j].kind = flipped(knots[j].kind)
		t.assess(t.next, r, knots, w)
		knots[j].kind = flipped(knots[j].kind)
		if math.IsInf(t.next.worst, 1) || len(t.next.residuals) != len(t.now.residuals) {
			continue
		}
		if p := predict(t.next); p < least {
			best, least = j, p
		}
	}
	return best
}

// prune takes out the knots that the others can make up for.
func (t *tracer) prune(r *run) {
	for pass, removed := 0, true; removed && pass < 3; pass++ {
		removed = false
		for i := 0; i < len(r.knots) && len(r.knots) > r.fewest; i++ {
			if !r.knots[i].inner() {
				continue
			}
			knots, j := r.around(r.knots, i)
			gone := knots[j]
			knots = slices.Delete(knots, j, j+1)
			for _, n := range []int{j - 1, j} {
				if k := knots[n]; k.inner() {
					knots[n] = r.place(k.kind, k.at+(gone.at-k.at)*pull, 0)
				}
			}
			if t.settle(r, knots, j) {
				if r.loop {
					for range 1 {
						knots, _ = r.around(knots, (j-i+2*len(knots)+len(knots)/2)%len(knots))
					}
				}
				r.knots, removed = knots, true
				stats["pruned"]++
				i--
			}
		}
	}
}

var pull = 0.3
var pinOn = 1

// pin moves knots to the extrema, where the run still fits.
func (t *tracer) pin(r *run) {
	if pinOn == 0 {
		return
	}
	type move struct {
		to   station
		cost float64
	}
	var moves []move
	for _, e := range r.extrema {
		i := r.nearest(e.at)
		if r.knots[i].inner() {
			moves = append(moves, move{e, r.knots[i].point.Sub(e.point).Length()})
		}
	}
	slices.SortFunc(moves, func(a, b move) int { return cmp.Compare(a.cost, b.cost) })
	for _, m := range moves {
		knots, i := r.around(r.knots, r.nearest(m.to.at))
		k := &knots[i]
		if k.pinned || !k.inner() {
			continue
		}
		at := m.to.at
		if r.loop {
			at = k.at + math.Remainder(at-k.at, r.length)
		}
		*k = knot{at: at, point: m.to.point, kind: k.kind, pinned: true}
		stats["pintried"]++
		if t.settle(r, knots, i) {
			r.knots = knots
			stats["pinned"]++
		}
	}
}
