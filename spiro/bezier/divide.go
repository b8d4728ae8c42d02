package bezier

import (
	"math"
	"slices"
)

// A cut is the end of a part, as a fraction of the leg's arc length. It is the
// same in every master.
type cut struct {
	at   float64
	form form
}

// A verdict is the outcome of fitting one part.
type verdict struct {
	ok bool
	// strain estimates the distance that the best handles leave, as a multiple
	// of what is allowed. It is infinite when the part is nothing like the curve.
	strain float64
}

// divide fills each master's parts from its origin to its goal. Each part goes
// as far as it can, which gives the fewest.
func (f *fitter) divide() bool {
	f.truncate(0)
	form := oneCubic
	if f.Quadratic {
		form = twoQuadratics
	}
	for f.reached() < 1 {
		horizon := f.horizon()
		if f.Quadratic && horizon == 1 && f.add(cut{1, oneQuadratic}) {
			break
		}
		if !f.reach(form, horizon) {
			return false
		}
	}
	// Where a pair and a single quadratic fall short, the other order may not.
	if n := len(f.cuts); n >= 2 && f.cuts[n-1].form == twoQuadratics {
		f.redo(n-2, func() bool {
			return f.reach(oneQuadratic, (2*f.reached()+1)/3) && (f.reached() == 1 || f.add(cut{1, twoQuadratics}))
		})
	}
	f.balance()
	return true
}

// reached returns the fraction of the leg that the parts cover.
func (f *fitter) reached() float64 { return f.startOf(len(f.cuts)) }

func (f *fitter) startOf(part int) float64 {
	if part == 0 {
		return 0
	}
	return f.cuts[part-1].at
}

// horizon returns the first end to try for the next part. It is the goal, unless
// that is many pieces away: trying it every time would take quadratic time.
func (f *fitter) horizon() float64 {
	const pieces = 32
	horizon := 1.0
	for i := range f.masters {
		m := &f.masters[i]
		if far := m.tip().piece + pieces; far < m.goal.piece {
			horizon = min(horizon, (m.pieces[far].start-m.origin.along)/(m.goal.along-m.origin.along))
		}
	}
	if n := len(f.cuts); n > 0 {
		horizon = max(horizon, f.reached()+1.5*(f.reached()-f.startOf(n-1)))
	}
	return clamp(horizon, f.reached()+minStep, 1)
}

// minStep is the least fraction of a leg that rounding does not swallow.
const minStep = 0x1p-50

// reach adds about the longest part that fits, starting its search at to.
func (f *fitter) reach(form form, to float64) bool {
	// The distance grows as a power of the length. It is the sixth for a cubic on
	// a gentle curve and the fourth for quadratics, and less across a knot.
	exponent := -1.0 / 5
	if form != oneCubic {
		exponent = -1.0 / 3.5
	}
	const (
		closeEnough = 0.02 // as a share of the part's length
		fullEnough  = 0.93 // as a strain
	)
	from := f.reached()
	fits, fails := from, math.Inf(1)
	for {
		to = min(to, 1)
		v := f.try(cut{to, form})
		if v.ok {
			f.keep()
			fits = to
		} else {
			fails = to
		}
		if fits == 1 || fails-fits <= closeEnough*(fits-from) || v.ok && v.strain >= fullEnough && fails <= 1 {
			break
		}
		if fails-fits < minStep {
			break
		}
		factor := 0.6
		if !math.IsInf(v.strain, 1) {
			factor = clamp(math.Pow(v.strain/0.97, exponent), 0.3, 2)
		}
		to = from + factor*(to-from)
		switch gap := fails - fits; {
		case fails > 1:
			to = max(to, fits+closeEnough*(fits-from))
		case fits == from:
			to = min(to, fails-closeEnough*gap)
		default:
			to = clamp(to, fits+gap/4, fails-gap/4)
		}
	}
	if fits == from {
		return false
	}
	f.accept(cut{fits, form})
	return true
}

// balance spreads the parts evenly if they still fit, as the last one is only
// what the others left over. If it is a sliver, they may do without it.
func (f *fitter) balance() {
	const most, sliver = 8, 0.1
	n := len(f.cuts)
	if n < 2 {
		return
	}
	if n > 2 && n <= most && (1-f.startOf(n-1) < sliver && f.spread(0, n-1) || f.spread(0, n)) {
		return
	}
	f.spread(n-2, n)
}

// spread covers the rest of the leg with the parts from first to before end,
// with the same arc length for each segment, if they then fit.
func (f *fitter) spread(first, end int) bool {
	from, cuts := f.startOf(first), f.cuts[first:end]
	var total, done float64
	for _, c := range cuts {
		total += c.form.segments()
	}
	return f.redo(first, func() bool {
		for _, c := range cuts {
			done += c.form.segments()
			if !f.add(cut{1 - (1-from)*(total-done)/total, c.form}) {
				return false
			}
		}
		return true
	})
}

// redo replaces the parts from the first on by those that refit adds, unless it fails.
func (f *fitter) redo(first int, refit func() bool) bool {
	// The new parts are added after the old ones, behind a copy of their start.
	old := len(f.cuts)
	for i := range f.masters {
		m := &f.masters[i]
		m.parts = append(m.parts, part{end: m.startOf(first)})
	}
	f.cuts = append(f.cuts, cut{at: f.startOf(first)})
	if !refit() {
		f.truncate(old)
		return false
	}
	f.cuts = slices.Delete(f.cuts, first, old+1)
	for i := range f.masters {
		f.masters[i].parts = slices.Delete(f.masters[i].parts, first, old+1)
	}
	return true
}

// add adds the next part if it fits.
func (f *fitter) add(c cut) bool {
	if !f.try(c).ok {
		return false
	}
	f.keep()
	f.accept(c)
	return true
}

// try fits the next part in every master, and returns the worst verdict.
func (f *fitter) try(c cut) verdict {
	worst := verdict{ok: true}
	for i := 0; i < len(f.masters) && worst.ok; i++ {
		m := &f.masters[i]
		m.trial = part{form: c.form, end: m.nodeBetween(m.origin, m.goal, c.at)}
		v := f.shaper.fit(&m.guide, m.tip(), &m.trial)
		worst = verdict{v.ok, max(v.strain, worst.strain)}
	}
	return worst
}

// keep remembers the parts that were last tried.
func (f *fitter) keep() {
	for i := range f.masters {
		f.masters[i].best = f.masters[i].trial
	}
}

// accept adds the parts that were last kept.
func (f *fitter) accept(c cut) {
	f.cuts = append(f.cuts, c)
	for i := range f.masters {
		m := &f.masters[i]
		m.parts = append(m.parts, m.best)
	}
}

func (f *fitter) truncate(parts int) {
	f.cuts = f.cuts[:parts]
	for i := range f.masters {
		f.masters[i].parts = f.masters[i].parts[:parts]
	}
}

// tip returns the node where the next part starts.
func (m *master) tip() node { return m.startOf(len(m.parts)) }

func (m *master) startOf(part int) node {
	if part == 0 {
		return m.origin
	}
	return m.parts[part-1].end
}
