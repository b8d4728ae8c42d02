package trace

import (
	"math"
	"sync"

	"github.com/gospiro/gospiro/spiro"
	"github.com/gospiro/gospiro/spiro/internal/spiral"
	"github.com/gospiro/gospiro/spiro/plane"
)

// A tracer is the memory that one call works in.
type tracer struct {
	points  []spiro.Point
	spline  spiro.Spline
	probes  []probe
	sags    []sag
	changes []change
	// now assesses the knots as they are, and next a trial.
	now, next *assessment
	model
	source, result polyline
}

var tracers = sync.Pool{New: func() any { return &tracer{now: new(assessment), next: new(assessment)} }}

// maxChecks bounds how often a contour is measured and its runs fitted again.
const maxChecks = 8

// trace fits the runs of a path, and checks the whole contour against the path
// as it came. That catches what falls between stations, and whatever tidying
// and rounding have added.
func (t *tracer) trace(pieces []piece, closed bool, f frame, inkscape bool) Result {
	t.source.start(pieces[0].cubic[0])
	for _, p := range pieces {
		t.source.addCubic(p.cubic, 0)
	}
	o := newOutline(tidy(pieces, closed, f), closed, f, inkscape)
	for _, p := range o.parts {
		if p.run != nil {
			p.run.snap = snapShare * f.size / f.unit
			t.fit(p.run)
		}
	}
	for check := 1; ; check++ {
		contour, owners := o.contour()
		worst, over := t.check(contour, f)
		if worst <= 1 || math.IsInf(worst, 1) || check == maxChecks {
			return Result{contour, worst * f.unit}
		}
		distances := distancesOfRuns(owners, over)
		for _, p := range o.parts {
			if p.run != nil && distances[p.run] > 1 {
				// A peak that no station sees gives way only once the stations are too far as well.
				t.tighten(p.run, distances[p.run]/math.Pow(firstTarget, float64(check*check)))
			}
		}
	}
}

// distancesOfRuns gathers the segments' distances by the runs that own them.
func distancesOfRuns(owners []*run, distances []float64) map[*run]float64 {
	byRun := map[*run]float64{}
	for i, distance := range distances {
		suspects := owners[i : i+1]
		if owners[i] == nil {
			// A line can only be off through the ends of the runs beside it.
			suspects = []*run{owners[(i+len(owners)-1)%len(owners)], owners[(i+1)%len(owners)]}
		}
		for _, r := range suspects {
			byRun[r] = max(byRun[r], distance)
		}
	}
	return byRun
}

// check solves a contour in units, and measures it.
func (t *tracer) check(c spiro.Contour, f frame) (worst float64, over []float64) {
	t.points = t.points[:0]
	for _, p := range c.Points {
		q := f.toUnits(plane.Point{X: p.X, Y: p.Y})
		t.points = append(t.points, spiro.Point{X: q.X, Y: q.Y, Type: p.Type})
	}
	if libspiro.SolveInto(&t.spline, spiro.Contour{Points: t.points, Closed: c.Closed}) != nil {
		return math.Inf(1), nil
	}
	for _, s := range t.spline.Segments() {
		if !(spiral.Shape(s.K).Bend() < wildBend) {
			return math.Inf(1), nil
		}
	}
	return t.measure(&t.spline)
}

// tighten fits a run again, with its target divided by a factor.
func (t *tracer) tighten(r *run, factor float64) {
	const leastTarget = 0.25 // a run that is still off then is off for another reason
	r.target = max(r.target/factor, leastTarget)
	if !t.grow(r) {
		t.fit(r)
	}
}
