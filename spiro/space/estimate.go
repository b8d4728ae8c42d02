package space

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/blas/blas64"
	"gonum.org/v1/gonum/lapack/lapack64"
)

// estimate fits a cubic in along to each coordinate of the points, by least
// squares, and returns its Frenet frame, curvature and torsion at one place.
// Too few points get a lower degree.
func (s *stroke) estimate(points []Vec, along []float64, at float64) Sample {
	width := max(along[len(along)-1]-at, at-along[0])
	var c [4]Vec
	for terms := min(4, len(points)); terms >= 2 && width > 0; terms-- {
		if fitPolynomial(c[:terms], points, along, at, width) {
			break
		}
	}
	speed := c[1].norm()
	if speed < rounding {
		c, speed = [4]Vec{points[0], points[1].sub(points[0])}, points[1].distance(points[0])
	}
	e := Sample{Point: c[0], Tangent: c[1].unit()}
	e.Normal = s.beside(e.Tangent)
	bend := c[2].across(e.Tangent)
	if !s.flat() && bend.norm() > 1e-9*speed {
		e.Normal = bend.unit()
		e.Torsion = 3 * e.Tangent.cross(e.Normal).dot(c[3]) / (speed * bend.norm())
	}
	e.Curvature = 2 * bend.dot(e.Normal) / (speed * speed)

	// A cubic falls short of a helix by these factors, to second order in its turn.
	n := float64(len(points))
	spacing := (along[len(along)-1] - along[0]) / (n - 1)
	bending := e.Curvature * e.Curvature
	twisting := min(e.Torsion*e.Torsion, 9*bending) // far more than that is only noise
	turn := min((bending+twisting)*spacing*spacing*(n*n/4-13.0/12), 2)
	if len(points) > 4 {
		e.Curvature /= 1 - turn/14
		e.Torsion *= (1 - turn/14) / (1 - turn/18)
	}
	return e
}

// beside returns a normal for a straight line, in the stroke's plane if it has one.
func (s *stroke) beside(tangent Vec) Vec {
	if s.flat() {
		return s.plane.cross(tangent).unit()
	}
	return tangent.perpendicular()
}

// fitPolynomial finds coefficients c in (along − at)/width, and says whether
// the points determine them.
func fitPolynomial(c, points []Vec, along []float64, at, width float64) bool {
	n := len(c)
	var gram [16]float64
	var sums [12]float64
	for i, p := range points {
		u := (along[i] - at) / width
		powers := [4]float64{1, u, u * u, u * u * u}
		p = p.sub(points[0])
		for j, power := range powers[:n] {
			for k := j; k < n; k++ {
				gram[4*j+k] += power * powers[k]
			}
			sums[3*j] += power * p.X
			sums[3*j+1] += power * p.Y
			sums[3*j+2] += power * p.Z
		}
	}
	factor, ok := lapack64.Potrf(blas64.Symmetric{Uplo: blas.Upper, N: n, Stride: 4, Data: gram[:]})
	if !ok || gram[5*(n-1)] < 1e-5 {
		return false
	}
	lapack64.Potrs(factor, blas64.General{Rows: n, Cols: 3, Stride: 3, Data: sums[:]})
	for j := range c {
		c[j] = Vec{sums[3*j], sums[3*j+1], sums[3*j+2]}
	}
	c[0] = c[0].add(points[0])
	return true
}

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
