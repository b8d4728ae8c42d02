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

// closeEnough is how exactly the end of a part is searched for, as a share of
// its length.
const closeEnough = 0.02

// minStep is the least fraction of a leg that rounding does not swallow.
const minStep = 0x1p-50

// maxPartsPerPiece stops a search that only crawls. A piece is so nearly straight
// that a few parts cover it.
const maxPartsPerPiece = 16

// divide adds parts to each master from its origin to its goal. Each goes as far
// as it can, which gives the fewest, until one or two can cover the rest.
func (f *fitter) divide() bool {
	f.cuts = f.cuts[:0]
	form, pieces := oneCubic, 0
	if f.Quadratic {
		form = twoQuadratics
	}
	for i := range f.masters {
		pieces += len(f.masters[i].pieces)
	}
	for f.reached() < 1 {
		guess := f.guess()
		if f.nearGoal(guess) {
			f.finish(form)
		}
		if f.reached() == 1 {
			break
		}
		advanced := f.reach(form, guess)
		if !advanced || len(f.cuts) > maxPartsPerPiece*pieces {
			return false
		}
	}
	f.spread()
	return true
}

// reached returns the fraction of the leg that the parts cover.
func (f *fitter) reached() float64 { return f.startOf(len(f.cuts)) }

func (f *fitter) startOf(cut int) float64 {
	if cut == 0 {
		return 0
	}
	return f.cuts[cut-1].at
}

// guess returns the first end to try for the next part, which makes it as long
// as the last. Trying the goal each time would take quadratic time on a long leg.
func (f *fitter) guess() float64 {
	if n := len(f.cuts); n > 0 {
		return f.reached() + max(f.reached()-f.startOf(n-1), minStep)
	}
	return 0.4 // two parts will have failed by then
}

// nearGoal reports whether two parts might cover the rest, given a guess at one.
func (f *fitter) nearGoal(guess float64) bool {
	// Neighbouring parts of real outlines differ severalfold in length.
	const guesses = 6
	return 1-f.reached() <= guesses*(guess-f.reached())
}

// endings are the ways to cover the rest of a leg, with the fewest segments first.
var endings = [...][][]form{
	oneCubic: {{oneCubic}, {oneCubic, oneCubic}},
	twoQuadratics: {
		{oneQuadratic}, {twoQuadratics},
		{twoQuadratics, oneQuadratic}, {oneQuadratic, twoQuadratics}, {twoQuadratics, twoQuadratics},
	},
}

// finish covers the rest of the leg with one part or two, if it can.
func (f *fitter) finish(usual form) {
	for _, forms := range endings[usual] {
		if len(forms) == 1 {
			f.add(cut{1, forms[0]})
		} else {
			f.addTwo(forms[0], forms[1])
		}
		if f.reached() == 1 {
			return
		}
	}
}

// stretchFactor estimates by how much a part's length may be multiplied for it
// to just fit.
func (v verdict) stretchFactor(form form) float64 {
	const (
		aim             = 0.97 // the strain to aim at
		shortest, most  = 0.3, 2
		whenNothingLike = 0.6
	)
	if math.IsInf(v.strain, 1) {
		return whenNothingLike
	}
	// The distance grows as a power of the length. It is the sixth for a cubic on
	// a gentle curve and the fourth for quadratics, and less across a knot.
	power := 5.0
	if form != oneCubic {
		power = 3.5
	}
	return clamp(math.Exp(-math.Log(v.strain/aim)/power), shortest, most)
}

// addTwo covers the rest of the leg with two parts, if it can. It starts with
// even segments, and moves the node away from the part that does not fit.
func (f *fitter) addTwo(first, second form) {
	// Two parts that are estimated to cover less than this are given up.
	const promising = 0.85
	from := f.reached()
	low, high := 0.0, 1.0
	share := first.segments() / (first.segments() + second.segments())
	for high-low > closeEnough {
		a := f.try(cut{from + share*(1-from), first})
		b := f.try(cut{1, second})
		if a.ok && b.ok {
			return
		}
		f.drop(2)
		reachA, reachB := share*a.stretchFactor(first), (1-share)*b.stretchFactor(second)
		if !a.ok && !b.ok || reachA+reachB < promising && !math.IsInf(a.strain+b.strain, 1) {
			break
		}
		if a.ok {
			low = share
		} else {
			high = share
		}
		share = clamp(reachA/(reachA+reachB), low+(high-low)/8, high-(high-low)/8)
	}
}

// reach adds about the longest part that fits, starting its search at to.
func (f *fitter) reach(form form, to float64) bool {
	// A part with this strain could be longer by little more than closeEnough.
	const fullEnough = 0.9
	from := f.reached()
	fits, fails := from, math.Inf(1)
	// The estimate can stay near 1 while parts fail for another reason, so each
	// retreat is at least twice the last.
	retreat := closeEnough
	for {
		to = min(to, 1)
		v := f.try(cut{to, form})
		if v.ok {
			f.keep()
			fits = to
		} else {
			fails = to
		}
		f.drop(1)
		gap := fails - fits
		if fits == 1 || gap <= closeEnough*(fits-from) || gap < minStep || v.ok && v.strain >= fullEnough && fails <= 1 {
			break
		}
		to = from + v.stretchFactor(form)*(to-from)
		switch {
		case fails > 1:
			to = max(to, fits+closeEnough*(fits-from), fits+minStep)
		case fits == from:
			to, retreat = min(to, fails-retreat*gap), min(2*retreat, 0.5)
		default:
			to = clamp(to, fits+gap/4, fails-gap/4)
		}
	}
	if fits == from {
		return false
	}
	f.cuts = append(f.cuts, cut{fits, form})
	for i := range f.masters {
		m := &f.masters[i]
		m.parts = append(m.parts, m.best)
	}
	return true
}

// spread redoes the parts with the same arc length for each segment, if they then
// fit. The last ones are otherwise only what the others left over.
func (f *fitter) spread() {
	// Two parts have been tried even already, and more than this seldom fit so.
	const most = 8
	n, before := len(f.cuts), len(f.masters[0].parts)-len(f.cuts)
	if n <= 2 || n > most {
		return
	}
	var total, done float64
	for _, c := range f.cuts {
		total += c.form.segments()
	}
	// The new parts are added after the old ones, behind a copy of their start.
	f.cuts = append(f.cuts, cut{})
	for i := range f.masters {
		m := &f.masters[i]
		m.parts = append(m.parts, part{end: m.origin})
	}
	for _, c := range f.cuts[:n] {
		done += c.form.segments()
		fits := f.add(cut{done / total, c.form})
		if !fits {
			f.drop(len(f.cuts) - n)
			return
		}
	}
	f.cuts = slices.Delete(f.cuts, 0, n+1)
	for i := range f.masters {
		f.masters[i].parts = slices.Delete(f.masters[i].parts, before, before+n+1)
	}
}

// add adds the next part if it fits.
func (f *fitter) add(c cut) bool {
	ok := f.try(c).ok
	if !ok {
		f.drop(1)
	}
	return ok
}

// try adds the next part to every master whether it fits or not, and returns
// the worst verdict.
func (f *fitter) try(c cut) verdict {
	f.cuts = append(f.cuts, c)
	worst := verdict{ok: true}
	for i := range f.masters {
		m := &f.masters[i]
		n := len(m.parts)
		m.parts = append(m.parts, part{form: c.form, end: m.nodeBetween(&m.origin, &m.goal, c.at)})
		if f.Extrema && c.at < 1 {
			m.parts[n].end.keepHeading(&m.origin, &m.goal)
		}
		if worst.ok {
			v := f.fitPart(m, m.startOf(n), &m.parts[n], c.at == 1 && len(f.cuts) == 1)
			worst = verdict{v.ok, max(v.strain, worst.strain)}
		}
	}
	return worst
}

// fitPart sets the handles of a part. If it is the whole leg, its strain is of
// no use once it fits.
func (f *fitter) fitPart(m *master, from *node, p *part, wholeLeg bool) verdict {
	f.shaper.goodEnough = limit / 2
	if wholeLeg {
		f.shaper.goodEnough = limit
	}
	f.shaper.begin(&m.guide, from, p)
	v := f.shaper.fit(&p.handles)
	if v.ok && f.Round && !f.roundable(m, from, p) {
		return verdict{false, max(v.strain, 1)}
	}
	return v
}

// keep remembers the parts that were last tried.
func (f *fitter) keep() {
	for i := range f.masters {
		m := &f.masters[i]
		m.best = m.parts[len(m.parts)-1]
	}
}

// drop takes back the last parts.
func (f *fitter) drop(parts int) {
	f.cuts = f.cuts[:len(f.cuts)-parts]
	for i := range f.masters {
		m := &f.masters[i]
		m.parts = m.parts[:len(m.parts)-parts]
	}
}
