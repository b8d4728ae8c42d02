package euler

import (
	"math"
	"math/cmplx"

	"github.com/gospiro/gospiro/spiro/internal/hermite"
	"github.com/gospiro/gospiro/spiro/plane"
)

// FitG2 joins two samples by three spirals, so that position, direction and
// curvature are continuous from the one to the other. The join keeps close to the
// spiral of [Fit], and turns through the same angle. If that spiral has the given
// curvatures already, the join is that spiral in three equal parts.
//
// The joints are as exact as Fit's end. A curvature may be up to 1e12 over the
// chord's length, and beyond that the error is [ErrNotFinite].
//
// Fixing the outer lengths from the G1 fit, and solving for the middle spiral, is
// the method of Bertolazzi and Frego; see the package's literature.
func FitG2(from, to Sample) (*Spline, error) {
	chord, leave, arrive, err := hermite.Relative(poseOf(from), poseOf(to))
	if err != nil {
		return nil, err
	}
	for _, curvature := range [...]float64{from.Curvature, to.Curvature} {
		if !(math.Abs(curvature*chord) <= maxCurvature) {
			return nil, hermite.NotFinite("a curvature of %g on a chord of %g", curvature, chord)
		}
	}
	var g1 shape
	g1.solve(leave, arrive)
	unit, k0, k1 := g1.parameters(chord)
	j := join{leave: cmplx.Rect(1, leave), chord: g1.chord, k0: k0, k1: k1, start: from.Curvature * unit, end: to.Curvature * unit}
	parts, ok := j.solve()
	if !ok {
		return nil, ErrNoConvergence
	}
	spirals := make([]Spiral, len(parts))
	point, angle := from.Point, plane.Wrap(from.Angle)
	for i, p := range parts {
		spirals[i] = spiralFrom(point, angle, p.length*unit, p.k0(), p.k1())
		point, angle = spirals[i].To, angle+p.k0()
	}
	spirals[2].To = to.Point
	return &Spline{spirals: spirals}, nil
}

// maxCurvature limits a curvature times the chord. The spiral at such an end is
// about as many times shorter than the chord, and near to being lost in rounding.
const maxCurvature = 1e12

func poseOf(s Sample) Pose { return Pose{X: s.Point.X, Y: s.Point.Y, Angle: s.Angle} }

// A join is the problem of FitG2. Its chord runs along the x axis, and its unit of
// length is that of the G1 fit.
type join struct {
	leave       complex128 // the tangent at the start
	chord       float64
	k0, k1      float64 // the shape of the G1 fit
	start, end  float64 // the curvatures to meet
	first, last float64 // the lengths of the outer spirals
}

// A ramp is a spiral by its length and the curvatures at its ends.
type ramp struct{ length, start, end float64 }

func (r ramp) k0() float64 { return r.length * (r.start + r.end) / 2 }
func (r ramp) k1() float64 { return r.length * (r.end - r.start) }

// solve shortens the outer spirals until Newton's method succeeds. It must in the
// end, since the join tends to the G1 fit as they vanish.
func (j *join) solve() (parts [3]ramp, ok bool) {
	const maxAttempts = 40
	j.first, j.last = j.outerLength(j.start-(j.k0-j.k1/2)), j.outerLength(j.end-(j.k0+j.k1/2))
	for range maxAttempts {
		parts, ok = j.newton()
		if ok {
			break
		}
		j.first, j.last = j.first/2, j.last/2
	}
	return parts, ok
}

// outerLength returns the length of an outer spiral, whose given curvature exceeds
// the G1 fit's by some amount. A longer one changes curvature more gently. But it
// turns aside in proportion to excess·length, which swings the rest of the join,
// and that swing must stay small beside the chord.
func (j *join) outerLength(excess float64) float64 {
	// This is empirical: the most with which the first attempt succeeds for
	// directions up to 170° from the chord, and curvatures up to 5 over it.
	const swing = 1.5
	return min(1.0/3, swing*j.chord/math.Abs(excess))
}

// ramps returns the three spirals, given the middle one's length and its change of
// curvature. Its mean curvature follows from the angle to turn through.
func (j *join) ramps(length, change float64) [3]ramp {
	mean := (j.k0 - (j.start-change/2)*j.first/2 - (j.end+change/2)*j.last/2) / (j.first/2 + length + j.last/2)
	middle := ramp{length, mean - change/2, mean + change/2}
	return [3]ramp{{j.first, j.start, middle.start}, middle, {j.last, middle.end, j.end}}
}

// miss returns the vector from the goal to the end of the spirals.
func (j *join) miss(length, change float64) plane.Point {
	end, tangent := complex(-j.chord, 0), j.leave
	for _, r := range j.ramps(length, change) {
		chord, turn := unitChord(r.k0(), r.k1())
		end, tangent = end+complex(r.length, 0)*tangent*chord, tangent*turn
	}
	return plane.FromComplex(end)
}

// newton solves for the middle spiral, starting from the G1 fit. It gives up if the
// length strays, which would mean a loop or a cusp.
func (j *join) newton() (parts [3]ramp, ok bool) {
	const (
		maxSteps = 12
		// delta is the step of the difference quotients, about the square root of rounding.
		delta = 1e-7
		// rounding is the miss that three integrals can leave.
		rounding = 4e-15
		// The middle spiral may be this many times longer or shorter than its guess.
		stray = 4
	)
	guess := 1 - j.first - j.last
	length, change := guess, j.k1*guess
	for range maxSteps {
		miss := j.miss(length, change)
		if miss.Length() <= rounding {
			return j.ramps(length, change), true
		}
		byLength, byChange := j.miss(length+delta, change).Sub(miss), j.miss(length, change+delta).Sub(miss)
		scale := delta / byLength.Cross(byChange)
		length, change = length-scale*miss.Cross(byChange), change-scale*byLength.Cross(miss)
		if !(length > guess/stray && length < guess*stray) {
			break
		}
	}
	return parts, false
}
