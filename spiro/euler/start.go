package euler

import (
	"fmt"
	"math"

	"github.com/gospiro/gospiro/spiro/internal/hermite"
	"github.com/gospiro/gospiro/spiro/internal/root"
	"github.com/gospiro/gospiro/spiro/plane"
)

// NewSpiral returns the spiral of a given length that leaves a start with its
// direction and curvature, and whose curvature grows by sharpness for each unit
// of length. It may wind any number of times.
func NewSpiral(start Sample, sharpness, length float64) (Spiral, error) {
	if length <= 0 {
		return Spiral{}, fmt.Errorf("%w: it is %g", ErrLength, length)
	}
	k1 := sharpness * length * length
	s := spiralFrom(start.Point, start.Angle, length, start.Curvature*length+k1/2, k1)
	if !s.To.Finite() {
		return Spiral{}, hermite.NotFinite("the spiral from %v, with a sharpness of %g and a length of %g,", start, sharpness, length)
	}
	return s, nil
}

// spiralFrom returns the spiral of a given shape that leaves a point at an angle.
func spiralFrom(from plane.Point, angle, length, k0, k1 float64) Spiral {
	tangent := plane.Direction(angle)
	chord, _ := unitChord(k0, k1)
	to := from.AddScaled(length, plane.FromComplex(tangent.Complex()*chord))
	return Spiral{From: from, To: to, Length: length, K0: k0, K1: k1, Tangent: tangent}
}

// FitToPoint returns the spiral that leaves a start with its direction and
// curvature, and ends on a point. Of the spirals that [Fit] gives for the
// directions of arrival, it is the shortest that starts with that curvature, and
// it is as exact. If there is none, the error is [ErrOutOfReach], and gives the
// curvatures that would do.
func FitToPoint(start Sample, to plane.Point) (Spiral, error) {
	chord, heading, err := hermite.Chord(to.Sub(start.Point))
	leave, curvature := plane.Wrap(plane.Wrap(start.Angle)-heading), start.Curvature*chord
	if err == nil && !(plane.Point{X: leave, Y: curvature}).Finite() {
		err = hermite.NotFinite("the direction or the curvature")
	}
	if err != nil {
		return Spiral{}, fmt.Errorf("from %v to %v: %w", start, to, err)
	}
	if math.Abs(leave) > math.Pi-hermite.Noise {
		// A point straight behind is reached round the side that the start bends to.
		leave = math.Copysign(math.Pi, -curvature)
	}
	f := fan{leave}
	excess := func(arrive float64) float64 { return f.startCurvature(arrive).value - curvature }
	var best shape
	ends := f.monotoneRanges()
	for i := range len(ends) - 1 {
		if arrive, ok := root.Bisect(excess, ends[i], ends[i+1]); ok {
			var sh shape
			sh.solve(leave, arrive)
			if sh.chord > best.chord {
				best = sh
			}
		}
	}
	if !(best.chord*runaway > 1) {
		least, most := math.Inf(1), math.Inf(-1)
		for _, arrive := range ends {
			k := f.startCurvature(arrive).value / chord
			least, most = min(least, k), max(most, k)
		}
		return Spiral{}, fmt.Errorf("%w: the curvature is %g, and must be between %.4g and %.4g", ErrOutOfReach, start.Curvature, least, most)
	}
	s := Spiral{From: start.Point, To: to}
	s.Length, s.K0, s.K1 = best.parameters(chord)
	return s, nil
}

// A fan is the shapes that leave a chord of length 1 at one angle, and arrive at any.
type fan struct{ leave float64 }

func (f fan) startCurvature(arrive float64) endCurvature {
	var sh shape
	sh.solve(f.leave, arrive)
	start, _ := sh.endCurvatures()
	return start
}

// monotoneRanges cuts the angles of arrival, from -π to π, into ranges on which the
// curvature at the start only rises or only falls.
func (f fan) monotoneRanges() (ends []float64) {
	// This is empirical: enough steps that each holds one extreme at most.
	const steps = 16
	slope := func(arrive float64) float64 { return f.startCurvature(arrive).byArrive }
	ends = append(ends, -math.Pi)
	for i := range steps {
		low, high := ends[len(ends)-1], math.Pi*(2*float64(i+1)/steps-1)
		if extreme, ok := root.Bisect(slope, low, high); ok {
			ends = append(ends, extreme)
		}
		ends = append(ends, high)
	}
	return ends
}
