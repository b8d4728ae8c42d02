package trace

import (
	"cmp"
	"slices"
)

// pull is the share of the way that a knot's neighbours move towards its place
// when it goes. It spaces them about evenly.
const pull = 0.3

// prune takes out the knots that the others can make up for. The neighbours of
// one that has gone get another try.
func (t *tracer) prune(r *run) {
	for i := 0; len(r.knots) > r.fewest; {
		if i = r.nextUntried(i); i < 0 {
			return
		}
		r.knots[i].needed = true
		w := r.around(i)
		i = w.replaces.first + w.focus
		w.remove()
		if t.settle(w) {
			w.knots[w.focus-1].needed, w.knots[w.focus].needed = false, false
			w.commit()
		}
	}
}

// nextUntried returns the first inner knot from the i-th on that is not known to
// be needed, or -1. After the last knot it goes on with the first.
func (r *run) nextUntried(i int) int {
	for j := range r.knots {
		if k := &r.knots[(i+j)%len(r.knots)]; k.inner() && !k.needed {
			return (i + j) % len(r.knots)
		}
	}
	return -1
}

// remove takes out the knot at the focus, which has a neighbour on each side.
func (w *window) remove() {
	gone := w.knots[w.focus]
	w.knots = slices.Delete(w.knots, w.focus, w.focus+1)
	for i := w.focus - 1; i <= w.focus; i++ {
		if k := w.knots[i]; k.inner() {
			w.knots[i] = w.run.place(k.kind, k.at+pull*(gone.at-k.at), 0)
		}
	}
	w.centre(w.focus)
}

// pin moves a knot on to each extremum where the run still fits. The shortest
// moves come first, as they take least from the others.
func (t *tracer) pin(r *run) {
	move := func(e station) float64 {
		i, _ := r.nearest(e.at)
		return r.knots[i].point.Sub(e.point).Length()
	}
	extrema := slices.Clone(r.extrema)
	slices.SortStableFunc(extrema, func(a, b station) int { return cmp.Compare(move(a), move(b)) })
	for _, e := range extrema {
		i, at := r.nearest(e.at)
		if !r.knots[i].inner() || r.knots[i].pinned {
			continue
		}
		shift := at - r.knots[i].at
		w := r.around(i)
		k := &w.knots[w.focus]
		*k = knot{at: k.at + shift, point: e.point, kind: k.kind, pinned: true}
		if t.settle(w) {
			w.commit()
		}
	}
}
