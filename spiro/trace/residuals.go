package trace

import (
	"errors"
	"math"
	"math/cmplx"

	"github.com/gospiro/gospiro/spiro"
	"github.com/gospiro/gospiro/spiro/internal/spiral"
	"github.com/gospiro/gospiro/spiro/plane"
)

// A change is a small change of a segment: of its four shape parameters, then
// of the x and y of its start, then of those of its chord.
type change [8]float64

// An assessment is how well some knots follow their guide, within a window.
type assessment struct {
	residuals []float64
	// gradients holds each residual's derivatives by a change of its segment.
	gradients []change
	segments  []assessedSegment
	// worst is the largest fault of any segment. It is infinite if there is no
	// calm curve.
	worst float64
}

type assessedSegment struct {
	spiro.Segment
	rows span // of its residuals
	// distance and style are its largest faults of each kind. Over 1 is too much.
	distance, style float64
	// worstAt is the arc length of the largest distance.
	worstAt float64
}

// The limits of style. They are empirical.
var (
	// maxLean is the most that a tangent may lean from its segment's chord.
	// Solutions stop being unique, and libspiro reliable, from about 120°.
	maxLean = 80 * degree
	// Knots are at least minGap units apart, or gapShare of the piece there.
	minGap, gapShare = 10.0, 0.5
	// A segment may turn either way by rippleShare times what the guide does
	// there, and rippleTurn more.
	rippleShare, rippleTurn = 1.5, 0.2 * degree
)

// assess solves the knots as libspiro would, and measures the result.
func (t *tracer) assess(a *assessment, r *run, knots []knot, w window) {
	a.residuals, a.gradients, a.segments, a.worst = a.residuals[:0], a.gradients[:0], a.segments[:0], 0
	t.work += w.measured.end - w.measured.first
	var first int
	t.points, first = r.appendPoints(t.points[:0], knots, w.solved)
	first -= w.solved.first
	err := libspiro.SolveInto(&t.spline, spiro.Contour{Points: t.points, Closed: r.closes(knots, w.solved)})
	for i := w.measured.first; i < w.measured.end; i++ {
		from, to := knots[i], r.knot(knots, i+1)
		s := assessedSegment{rows: span{first: len(a.residuals)}, worstAt: (from.at + to.at) / 2}
		if err == nil {
			s.Segment = t.spline.Segments()[first+i]
			t.assessDistance(a, &s, r, from, to)
			a.assessStyle(&s, r, from, to)
		} else if at, ok := errors.AsType[*spiro.PointError](err); !ok || at.Index == first+i || at.Index == first+i+1 {
			s.distance = math.Inf(1)
		}
		s.rows.end = len(a.residuals)
		a.segments = append(a.segments, s)
		a.worst = max(a.worst, s.distance, s.style)
	}
	if err != nil || math.IsNaN(a.worst) {
		a.worst = math.Inf(1)
	}
}

var libspiro = spiro.Solver{Libspiro: true}

func (a *assessment) add(residual float64, gradient change) {
	a.residuals, a.gradients = append(a.residuals, residual), append(a.gradients, gradient)
}

// assessDistance adds the distance of each station from the spiral. The spiral
// is taken at the same share of its length, and as a circle from there.
func (t *tracer) assessDistance(a *assessment, s *assessedSegment, r *run, from, to knot) {
	shape := spiral.Shape(s.K)
	if !(shape.Bend() < wildBend) {
		s.distance = math.Inf(1)
		return
	}
	walk := startWalk(shape)
	start, _ := r.pose(from.at)
	t.probes = append(t.probes[:0], probe{station{from.at, start}, walk})
	for n := r.stationAfter(from.at); r.loop || n < len(r.stations); n++ {
		station := r.station(n)
		if station.at >= to.at {
			break
		}
		walk.advance(&shape, (station.at-from.at)/(to.at-from.at)-0.5)
		t.probes = append(t.probes, probe{station, walk})
	}
	walk.advance(&shape, 0.5)
	if !to.inner() {
		end, _ := r.pose(to.at)
		t.probes = append(t.probes, probe{station{to.at, end}, walk})
	}
	whole := walk.integrals[0]
	lean := max(math.Abs(cmplx.Phase(t.probes[0].heading/whole)), math.Abs(cmplx.Phase(walk.heading/whole)))
	if !(lean <= maxLean) {
		s.distance = math.Inf(1)
		return
	}
	inverse := 1 / whole
	frame := s.To.Sub(s.From).Complex() * inverse
	length := cmplx.Abs(frame)
	unit := scaled(frame, 1/length)
	t.sags = appendSags(t.sags[:0], shape, -0.5, 0.5, length)
	sags := t.sags
	for i := range t.probes {
		p := &t.probes[i]
		back := cmplx.Conj(unit * p.heading)
		local := (p.point.Sub(s.From).Complex() - frame*p.integrals[0]) * back
		along, curvature := real(local), shape.Curvature(p.s)/length
		distance := imag(local) - curvature*along*along/2
		for len(sags) > 1 && p.s > sags[0].to {
			sags = sags[1:]
		}
		// The spiral and its drawing must both be near, which narrows the band.
		half := sags[0].at(p.s+along/length) / 2
		distance -= half
		if fault := (math.Abs(distance) + math.Abs(half)) / r.target; fault > s.distance {
			s.distance, s.worstAt = fault, p.at
		}
		weight := 1 / max(r.target-math.Abs(half), r.target/4)
		share, back := p.integrals[0]*inverse, scaled(back, -weight)
		byChord, byShape := share*back, frame*back
		g := change{4: imag(back), real(back), imag(byChord), real(byChord)}
		for j := range 4 {
			g[j] = real(byShape * (p.integrals[j+1] - share*walk.integrals[j+1]))
		}
		a.add(distance*weight, g)
	}
}

// wildBend is far past the bend of any calm segment.
const wildBend = 40

type probe struct {
	station
	walk
}

func (a *assessment) assessStyle(s *assessedSegment, r *run, from, to knot) {
	add := func(residual float64, gradient change) {
		s.style = max(s.style, math.Abs(residual))
		a.add(residual, gradient)
	}
	chord := s.To.Sub(s.From)
	square := chord.Dot(chord)
	least := min(minGap, gapShare*r.pieceLength((from.at+to.at)/2)) / r.leniency
	crowding := least * least / square
	add(crowding, change{6: -2 * crowding * chord.X / square, -2 * crowding * chord.Y / square})

	if e := r.endOf(from.kind); e != nil {
		slide, g := slideResidual(e, from)
		s.distance = max(s.distance, math.Abs(slide))
		a.add(slide, change{4: g.X, g.Y})
	}
	if e := r.endOf(to.kind); e != nil {
		slide, g := slideResidual(e, to)
		s.distance = max(s.distance, math.Abs(slide))
		a.add(slide, change{4: g.X, g.Y, g.X, g.Y})
	}

	// An inflection may move a little, so the guide counts from beyond the knots.
	margin := (to.at - from.at) / 8
	add(ripple(s.K, r.turning(from.at-margin, to.at+margin), rippleTurn*r.leniency))
}

func slideResidual(e *end, k knot) (residual float64, gradient plane.Point) {
	return (k.at - e.node.at) / e.play, e.line.Scale(1 / e.play)
}

// ripple returns how much more a spiral turns one way than the guide lets it,
// as a multiple of an angle.
func ripple(shape spiral.Shape, guide turning, angle float64) (residual float64, gradient change) {
	const steps = 24
	var powers [2][4]float64
	for i := range steps {
		s, side := (float64(i)+0.5)/steps-0.5, 0
		if shape.Curvature(s) < 0 {
			side = 1
		}
		p := &powers[side]
		p[0], p[1], p[2], p[3] = p[0]+1, p[1]+s, p[2]+s*s/2, p[3]+s*s*s/6
	}
	for side, sign := range [2]float64{1, -1} {
		excess, g := -rippleShare*guide[side]/angle, change{}
		for j, power := range powers[side] {
			g[j] = sign * power / (steps * angle)
			excess += g[j] * shape[j]
		}
		if excess > residual {
			residual, gradient = excess, g
		}
	}
	return residual, gradient
}

func scaled(z complex128, k float64) complex128 { return complex(real(z)*k, imag(z)*k) }
