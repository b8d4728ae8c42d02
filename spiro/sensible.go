package spiro

import (
	"math"
	"math/cmplx"

	"github.com/gospiro/gospiro/spiro/internal/kernel"
	"github.com/gospiro/gospiro/spiro/internal/spiral"
)

// A verdict says whether a solution is one that a designer could have meant.
type verdict int

const (
	sensible verdict = iota
	// sensibleButLarge leaves the bounds, as a circle does through three points
	// that nearly double back.
	sensibleButLarge
	runaway
)

const (
	// maxTurning is the angle, left and right together, that one segment may
	// turn through. It allows a loop, or an S of two half loops, but no coil.
	maxTurning = 10.5
	// reach is how far outside the knots' box a curve may go, in sizes of that
	// box. On both sides together that makes under ten.
	reach = 4.4
	// arcBend is the bend of a segment that is little more than a circle.
	arcBend = 8
	// hopelessBend is far past that of any sensible segment.
	hopelessBend = 150
)

// judge gives the worst verdict on a run's segments.
func (ch *chain) judge(run span, knots *box) (worst verdict) {
	for j := 0; j < run.length && worst != runaway; j++ {
		s := &ch.segments[ch.wrapped(run.first+j)]
		worst = max(worst, judgeShape(s, s.K, knots))
	}
	return worst
}

func judgeShape(s *Segment, k spiral.Shape, knots *box) verdict {
	bend := k.Bend()
	if bend < math.Pi {
		return sensible // it is at most π/2 times as long as its chord
	}
	if bend > maxTurning && !(turning(k) <= maxTurning) {
		return runaway
	}
	fit := (complexOf(s.To) - complexOf(s.From)) / k.ChordInParts(kernel.SeriesParts)
	arc, size := cmplx.Abs(fit), knots.size()
	if arc/2 <= reach*size {
		return sensible
	}
	const steps = 16
	curve, at := *knots, complexOf(s.From)
	for j := 0.0; j < steps; j++ {
		at += fit * k.Displacement(j/steps-0.5, (j+1)/steps-0.5, 1e-4)
		curve.add(pointOf(at))
	}
	outside := max(knots.low.X-curve.low.X, knots.low.Y-curve.low.Y, curve.high.X-knots.high.X, curve.high.Y-knots.high.Y)
	// Between two samples the curve bulges by at most its curvature·step²/8.
	switch bulge := arc * bend / (8 * steps * steps); {
	case outside+bulge <= reach*size:
		return sensible
	case curve.size() <= 10*size || bend < arcBend && arc < 1e4*size:
		return sensibleButLarge
	}
	return runaway
}

// rough reports whether libspiro's integral is so far off on a segment of the
// run that its knots are not smooth.
func (ch *chain) rough(run span) bool {
	for j := range run.length {
		k := spiral.Shape(ch.segments[ch.wrapped(run.first+j)].K)
		if k.Bend() > kernel.ModerateBend && !(cmplx.Abs(k.Chord(1e-11)/k.ChordInParts(kernel.SeriesParts)-1) < 1e-7) {
			return true
		}
	}
	return false
}

// turning returns about ∫|κ| ds.
func turning(k spiral.Shape) (sum float64) {
	const steps = 16
	for j := range steps {
		sum += math.Abs(k.Curvature((float64(j)+0.5)/steps - 0.5))
	}
	return sum / steps
}

// bendingEnergy returns ∫κ² ds for an arc length of 1.
func bendingEnergy(k spiral.Shape) float64 {
	// The curvature's coefficients in Legendre polynomials, which are orthogonal.
	p0, p1, p2, p3 := k[0]+k[2]/24, k[1]/2+k[3]/80, k[2]/12, k[3]/120
	return p0*p0 + p1*p1/3 + p2*p2/5 + p3*p3/7
}

// distance returns the mean square of the difference of two shapes' curvatures.
func distance(a, b spiral.Shape) float64 {
	return bendingEnergy(spiral.Shape{a[0] - b[0], a[1] - b[1], a[2] - b[2], a[3] - b[3]})
}
