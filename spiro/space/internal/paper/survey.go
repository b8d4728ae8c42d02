package paper

import (
	"math"
	"slices"

	"github.com/gospiro/gospiro/spiro/space/internal/geom"
	"github.com/gospiro/gospiro/spiro/space/internal/stroke"
)

// A survey holds what step 2 of the paper estimates along one smooth run.
type survey struct {
	samples []geom.Sample
	// trust weighs each torsion. It falls to 0 with the curvature, since a
	// straight stretch has no torsion to measure.
	trust []float64
	// doubt is the squared error, summed along the run, that one more line can
	// remove from the estimates by following their noise.
	doubt   float64
	typical float64 // curvature
	reach   int     // how many neighbours on each side went into an estimate
}

const (
	// noiseShare is the error from noise that an estimate may keep, as a part of the
	// typical curvature. It is empirical: less blurs the knots of a known chain.
	noiseShare = 1.0 / 50
	// widestTurn is how far the curve may turn on each side of an estimate, in
	// radians. It is empirical: a cubic then starts to cut off the bends.
	widestTurn = 1
	// widestReach, in neighbours on each side, bounds the time of an estimate.
	widestReach = 60
	// cubicVariance is the variance of the cubic coefficient of a least-squares fit
	// on [−1, 1], for unit noise and one point on each side: 7·(5/2)²/2, from the
	// third Legendre polynomial.
	cubicVariance = 175.0 / 8
	// noiseGain is the squared error that a knot can remove by following noise, in
	// variances of one estimate. It is empirical: at less a noisy helix gets knots,
	// and at several times more a noisy trefoil loses those that give it its shape.
	noiseGain = 0.6
	// endBias is the error of curvature near an end, as a part of the curvature, for
	// a squared radian of turn. It is empirical: a sparse helix then gets no knot.
	endBias = 0.08
	// halfTrust is the part of the typical curvature at which a torsion has half
	// its weight. It is empirical.
	halfTrust = 0.5
)

// newSurvey estimates curvature and torsion at each station of a run.
func newSurvey(j *stroke.Job, s *stroke.Stroke, run []geom.Vec) (survey, error) {
	points := run
	if stations := stroke.Gather(run, s.Noise); len(stations) > 3 {
		points = make([]geom.Vec, len(stations))
		for i, st := range stations {
			points[i] = st.Point
		}
		points[0], points[len(points)-1] = run[0], run[len(run)-1]
	}
	along := stroke.Odometer(points, 0)
	spacing := along[len(along)-1] / float64(len(along)-1)
	noise := s.Noise * math.Sqrt(float64(len(points))/float64(len(run)))

	// Widen the fits until noise hardly moves the torsion, or until they span so
	// much of a turn that a cubic no longer follows the curve.
	var v survey
	var typical float64
	for reach := 2; ; reach += max(reach/4, 1) {
		if err := j.Ctx.Err(); err != nil {
			return v, err
		}
		v.samples = estimateAll(s, v.samples[:0], points, along, reach)
		typical = typicalCurvature(v.samples)
		width := float64(reach) * spacing
		// The standard deviation of a fitted cubic's third derivative. Curvature
		// errs by that times a third of the width, and torsion by that over curvature.
		thirdError := 6 * noise * math.Sqrt(cubicVariance/float64(reach)) / (width * width * width)
		estimateError := thirdError * width / 3
		if !s.Flat {
			estimateError = max(estimateError, min(thirdError/typical, typical))
		}
		if !(estimateError > noiseShare*typical) || typical*width > widestTurn || reach >= widestReach || 2*reach >= len(points) {
			// Near an end the cubic is also biased, by the square of its turn.
			bias := endBias * typical * math.Pow(typical*width, 2)
			v.doubt, v.typical, v.reach = (noiseGain*estimateError*estimateError+bias*bias)*width, typical, reach
			break
		}
	}
	measureTurns(v.samples, s.Flat)
	for _, e := range v.samples {
		v.trust = append(v.trust, e.Curvature*e.Curvature/(e.Curvature*e.Curvature+halfTrust*halfTrust*typical*typical+geom.Rounding))
	}
	return v, nil
}

// estimateAll appends the estimate at each point from reach neighbours on each
// side, with arc lengths, and with signs that keep the normal continuous.
func estimateAll(s *stroke.Stroke, dst []geom.Sample, points []geom.Vec, along []float64, reach int) []geom.Sample {
	for i := range points {
		from := max(min(i-reach, len(points)-2*reach-1), 0)
		to := min(from+2*reach+1, len(points))
		e := s.Estimate(points[from:to], along[from:to], along[i])
		if i > 0 {
			before := dst[i-1]
			// An arc is longer than its chord.
			turn := e.Tangent.Angle(before.Tangent)
			e.Length = before.Length + max(e.Point.Distance(before.Point), geom.Rounding)*(1+turn*turn/24)
			if !s.Flat && e.Normal.Dot(before.Normal.Rotate(before.Tangent.Cross(e.Tangent))) < 0 {
				e.Normal, e.Curvature = e.Normal.Scale(-1), -e.Curvature
			}
		}
		dst = append(dst, e)
	}
	return dst
}

// estimateSeam returns the estimate at the start of a closed stroke, from reach
// neighbours on each side. Those at the ends of a run see only one side.
func estimateSeam(s *stroke.Stroke, reach int) *geom.Sample {
	last := len(s.Points) - 1
	reach = min(reach, last/2)
	points := slices.Concat(s.Points[last-reach:last], s.Points[:reach+1])
	along := stroke.Odometer(points, 0)
	seam := s.Estimate(points, along, along[reach])
	return &seam
}

// measureTurns replaces each curvature and torsion by the rate at which the frame
// turns between the samples on each side. The paper takes them from each cubic's
// own derivatives, but then their errors add up when they are integrated. Those of
// differences cancel, so the fitted frame stays near the estimated one.
func measureTurns(samples []geom.Sample, flat bool) {
	last := len(samples) - 1
	// The angles about the binormal and the tangent, from sample i−1 to sample i.
	bend, roll := make([]float64, last+2), make([]float64, last+2)
	for i := 1; i <= last; i++ {
		turn := samples[i-1].Axes().TurnTo(samples[i].Axes())
		bend[i] = turn.Z
		if !flat {
			roll[i] = turn.X
		}
	}
	for i := range samples {
		span := samples[min(i+1, last)].Length - samples[max(i-1, 0)].Length
		samples[i].Curvature, samples[i].Torsion = (bend[i]+bend[i+1])/span, (roll[i]+roll[i+1])/span
	}
}

// typicalCurvature returns the upper quartile of the magnitudes.
func typicalCurvature(samples []geom.Sample) float64 {
	sizes := make([]float64, len(samples))
	for i, e := range samples {
		sizes[i] = math.Abs(e.Curvature)
	}
	slices.Sort(sizes)
	return sizes[len(sizes)*3/4]
}
