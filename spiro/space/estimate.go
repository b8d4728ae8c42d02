package space

import (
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
