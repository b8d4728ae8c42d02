package space

import (
	"math"
	"slices"
)

// A survey holds what step 2 of the paper estimates along one smooth run.
type survey struct {
	samples []Sample
	// trust weighs each torsion. It falls to 0 with the curvature, since a
	// straight stretch has no torsion to measure.
	trust []float64
	// doubt is the squared error, summed along the run, that one more line can
	// remove from the estimates by following their noise.
	doubt   float64
	typical float64 // curvature
	reach   int     // how many neighbours on each side went into an estimate
}

// survey estimates curvature and torsion at each station of a run.
func (s *stroke) survey(j *job, run []Vec) (survey, error) {
	points := run
	if stations := gather(run, s.noise); len(stations) > 3 {
		points = make([]Vec, len(stations))
		for i, st := range stations {
			points[i] = st.point
		}
		points[0], points[len(points)-1] = run[0], run[len(run)-1]
	}
	along := odometer(points, 0)
	spacing := along[len(along)-1] / float64(len(along)-1)
	noise := s.noise * math.Sqrt(float64(len(points))/float64(len(run)))

	// Widen the fits until noise hardly moves the torsion, or until they span so
	// much of a turn that a cubic no longer follows the curve.
	const widest, widestTurn = 60, 0.8
	var v survey
	var typical float64
	for reach := 2; ; reach += max(reach/4, 1) {
		if err := j.ctx.Err(); err != nil {
			return v, err
		}
		v.samples = s.estimateAll(v.samples[:0], points, along, reach)
		typical = typicalCurvature(v.samples)
		width := float64(reach) * spacing
		// The standard deviation of a fitted cubic's third derivative.
		jerk := 6 * noise * math.Sqrt(175.0/8/float64(reach)) / (width * width * width)
		wobble := jerk * width / 3
		if !s.flat() {
			wobble = max(wobble, min(jerk/typical, typical))
		}
		if !(wobble > typical/50) || typical*width > widestTurn || reach >= widest || 2*reach >= len(points) {
			// Near an end the cubic is also biased, by the square of its turn.
			bias := typical * math.Pow(typical*width, 2) / 3
			v.doubt, v.typical, v.reach = (20*wobble*wobble+bias*bias)*width, typical, reach
			break
		}
	}
	for _, e := range v.samples {
		v.trust = append(v.trust, e.Curvature*e.Curvature/(e.Curvature*e.Curvature+typical*typical/4+rounding))
	}
	return v, nil
}

// estimateAll appends the estimate at each point from reach neighbours on each
// side, with arc lengths, and with signs that keep the normal continuous.
func (s *stroke) estimateAll(dst []Sample, points []Vec, along []float64, reach int) []Sample {
	for i := range points {
		from := max(min(i-reach, len(points)-2*reach-1), 0)
		to := min(from+2*reach+1, len(points))
		e := s.estimate(points[from:to], along[from:to], along[i])
		if i > 0 {
			before := dst[i-1]
			// An arc is longer than its chord.
			turn := e.Tangent.angle(before.Tangent)
			e.Length = before.Length + max(e.Point.distance(before.Point), rounding)*(1+turn*turn/24)
			if !s.flat() && e.Normal.dot(before.Normal.rotate(before.Tangent.cross(e.Tangent))) < 0 {
				e.Normal, e.Curvature = e.Normal.scale(-1), -e.Curvature
			}
		}
		dst = append(dst, e)
	}
	return dst
}

// typicalCurvature returns the upper quartile of the magnitudes.
func typicalCurvature(samples []Sample) float64 {
	sizes := make([]float64, len(samples))
	for i, e := range samples {
		sizes[i] = math.Abs(e.Curvature)
	}
	slices.Sort(sizes)
	return sizes[len(sizes)*3/4]
}
