package trace

import (
	"errors"
	"math"
	"math/cmplx"

	"github.com/gospiro/gospiro/spiro"
	"github.com/gospiro/gospiro/spiro/internal/spiral"
)

// libspiro solves every trial, so that no result rests on a curve that only
// robust mode finds.
var libspiro = spiro.Solver{Libspiro: true}

// A change is a small change of a segment: of its four shape parameters, then
// of the x and y of its start, then of those of its chord.
type change [8]float64

// An assessment is how well the measured segments of a window follow their guide.
type assessment struct {
	residuals []float64
	// gradients holds each residual's derivatives by a change of its segment.
	gradients []change
	segments  []assessedSegment
	// probes counts the residuals that are distances.
	probes int
	// worst is the largest fault. It is infinite if the knots have no calm curve.
	worst float64
}

type assessedSegment struct {
	spiro.Segment
	rows span // of its residuals
	// misfit is its largest fault that the result must not have. Crowding and
	// ripple are faults of style, which give way if they must. Over 1 is too much.
	misfit, crowding, ripple float64
}

func (s *assessedSegment) style() float64 { return max(s.crowding, s.ripple) }
func (s *assessedSegment) fault() float64 { return max(s.misfit, s.style()) }

func (a *assessment) add(residual float64, gradient change) {
	a.residuals, a.gradients = append(a.residuals, residual), append(a.gradients, gradient)
}

// assess solves a window's knots and measures the result. For the norm of
// squares, which only has to come near, it takes a quicker and smoother measure.
func (t *tracer) assess(a *assessment, w *window, n norm) {
	*a = assessment{residuals: a.residuals[:0], gradients: a.gradients[:0], segments: a.segments[:0]}
	var lead int
	t.points, lead = w.appendPoints(t.points[:0])
	err := libspiro.SolveInto(&t.spline, spiro.Contour{Points: t.points, Closed: w.closed})
	blamed, _ := errors.AsType[*spiro.PointError](err)
	for i := w.measured.first; i < w.measured.end; i++ {
		s := assessedSegment{rows: span{first: len(a.residuals)}}
		if err == nil {
			s.Segment = t.spline.Segments()[lead+i]
			t.assessSegment(a, &s, w.run, w.knots[i], w.knot(i+1), n)
		} else if blamed == nil || blamed.Index == lead+i || blamed.Index == lead+i+1 {
			s.misfit = math.Inf(1)
		}
		s.rows.end = len(a.residuals)
		a.segments = append(a.segments, s)
		a.worst = max(a.worst, s.fault())
	}
	if err != nil || math.IsNaN(a.worst) {
		a.worst = math.Inf(1)
	}
}

func (t *tracer) assessSegment(a *assessment, s *assessedSegment, r *run, from, to knot, n norm) {
	shape := spiral.Shape(s.K)
	if !(shape.Bend() < wildBend) {
		s.misfit = math.Inf(1)
		return
	}
	t.walkStations(&shape, r, from.at, to.at, n)
	end := &t.probes[len(t.probes)-1].walk
	s.misfit = max(a.addLean(&shape, end), a.addSlide(r, from, false), a.addSlide(r, to, true))
	if !math.IsInf(s.misfit, 1) {
		s.misfit = max(s.misfit, t.addDistances(a, &s.Segment, r, !to.inner(), n))
		a.addStyle(s, r, from.at, to.at, n)
	}
}

// A probe is a station, and the spiral at the same share of its length.
type probe struct {
	station
	walk
}

// widestStep is the largest share of a spiral that may go without a probe.
const widestStep = 0.25

// The norm of squares takes one station in squaresStride.
const squaresStride = 3

// walkStations fills t.probes for a spiral between two arc lengths, ends included.
func (t *tracer) walkStations(shape *spiral.Shape, r *run, from, to float64, n norm) {
	walk := startWalk(*shape)
	t.probes = t.probes[:0]
	visit := func(s station) {
		walk.advance(shape, (s.at-from)/(to-from)-0.5)
		t.probes = append(t.probes, probe{s, walk})
	}
	between := func(at float64) station {
		point, _ := r.pose(at)
		return station{at, point}
	}
	reach := func(s station) {
		last := t.probes[len(t.probes)-1].at
		steps := math.Ceil((s.at - last) / (widestStep * (to - from)))
		for i := 1.0; i < steps; i++ {
			visit(between(last + (s.at-last)*i/steps))
		}
		visit(s)
	}
	visit(between(from))
	for number, last := r.number(from)+1, r.number(to); number <= last; number++ {
		if n == eighths || number%squaresStride == 0 {
			c, laps := r.cell(number)
			reach(station{c.at + laps*r.length, c.point})
		}
	}
	reach(between(to))
}

// addDistances adds each probe's distance from the spiral, which is taken for a
// circle near the probe. It returns the largest, as a multiple of the target. The
// probe at the end counts only if the segment is the run's last.
func (t *tracer) addDistances(a *assessment, s *spiro.Segment, r *run, last bool, n norm) (worst float64) {
	shape, end := spiral.Shape(s.K), &t.probes[len(t.probes)-1].walk
	inverse, target := 1/end.integrals[0], r.target
	frame := s.To.Sub(s.From).Complex() * inverse
	length := cmplx.Abs(frame)
	unit, perLength := scaled(frame, 1/length), 1/length
	t.sags = t.sags[:0]
	if n == eighths {
		t.sags = appendSags(t.sags, shape, -0.5, 0.5, length)
		worst = snapError(t.sags, length, r.snap)
	}
	probes := t.probes
	if !last {
		probes = probes[:len(probes)-1] // the next segment starts with it
	}
	for i := range probes {
		p := &probes[i]
		back := cmplx.Conj(unit * p.heading)
		local := (p.point.Sub(s.From).Complex() - frame*p.integrals[0]) * back
		along := real(local)
		angle := shape.Curvature(p.s) * perLength * along
		distance := imag(local) - angle*along/2
		if math.Abs(angle) > 1 {
			// The probe is too far along for the circle to stand for the spiral.
			distance = math.Copysign(cmplx.Abs(local), imag(local))
		}
		// The spiral and its drawing must both be near, which narrows the band.
		halfSag := sagAt(t.sags, p.s+along*perLength) / 2
		distance, halfSag = distance-halfSag, math.Abs(halfSag)
		if fault := math.Abs(distance) + halfSag; !(fault <= worst) {
			worst = fault
		}
		weight := 1 / (target - halfSag)
		if halfSag > 0.75*target {
			weight = 4 / target
		}
		share, back := p.integrals[0]*inverse, scaled(back, -weight)
		byChord, byShape := share*back, frame*back
		g := change{4: imag(back), real(back), imag(byChord), real(byChord)}
		for j := range 4 {
			g[j] = real(byShape * (p.integrals[j+1] - share*end.integrals[j+1]))
		}
		a.add(distance*weight, g)
	}
	a.probes += len(probes)
	return worst / target
}

// A segment's lean is the larger angle between its chord and an end's tangent.
// From about 120° solutions stop being unique, and libspiro reliable.
const (
	// maxLean is the most that a result may have.
	maxLean = 90 * degree
	// Past wildLean or wildBend a trial is not worth measuring.
	wildLean, wildBend = 115 * degree, 40.0
)

// addLean adds and returns the fourth power of the lean over its limit. The
// power keeps it from mattering until it is near that.
func (a *assessment) addLean(shape *spiral.Shape, end *walk) float64 {
	chord := cmplx.Phase(end.integrals[0])
	side := 0.5
	if math.Abs(shape.Angle(-side)-chord) > math.Abs(shape.Angle(side)-chord) {
		side = -side
	}
	lean := shape.Angle(side) - chord
	if !(math.Abs(lean) <= wildLean) {
		return math.Inf(1)
	}
	share, inverse, power := lean/maxLean, 1/end.integrals[0], 1.0
	cube := share * share * share
	var g change
	for j := range 4 {
		power *= side / float64(j+1)
		g[j] = 4 * cube / maxLean * (power - real(end.integrals[j+1]*inverse))
	}
	a.add(cube*share, g)
	return cube * share
}

// addSlide adds how much of its play a line's end has used, and returns the size of
// that. Where the end has made the line longer, it returns the line's distance
// from the guide if that is more.
func (a *assessment) addSlide(r *run, k knot, endsSegment bool) float64 {
	e := r.endOf(k.kind)
	if e == nil {
		return 0
	}
	slide, by := (k.at-e.node.at)/e.play, e.line.Scale(1/e.play)
	g := change{4: by.X, by.Y}
	if endsSegment {
		g[6], g[7] = by.X, by.Y
	}
	a.add(slide, g)
	fault := math.Abs(slide)
	if longer := slide < 0 == endsSegment; longer {
		for share := 1.0; share > 0; share -= widestStep {
			at := e.node.at + share*(k.at-e.node.at)
			point, _ := r.pose(at)
			fault = max(fault, r.place(k.kind, at, 0).point.Sub(point).Length()/r.target)
		}
	}
	return fault
}
