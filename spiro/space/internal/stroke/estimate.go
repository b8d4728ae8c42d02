package stroke

import (
	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/blas/blas64"
	"gonum.org/v1/gonum/lapack/lapack64"

	"github.com/gospiro/gospiro/spiro/space/internal/geom"
)

// Estimate fits a cubic in along to each coordinate of the points, by least
// squares, and returns its Frenet frame, curvature and torsion at one place.
// Too few points get a lower degree. This is the method of independent
// coordinates of Lewiner, Gomes, Lopes and Craizer, which the paper uses.
func (s *Stroke) Estimate(points []geom.Vec, along []float64, at float64) geom.Sample {
	width := max(along[len(along)-1]-at, at-along[0])
	var c [4]geom.Vec
	for terms := min(4, len(points)); terms >= 2 && width > 0; terms-- {
		if fitPolynomial(c[:terms], points, along, at, width) {
			break
		}
	}
	speed := c[1].Norm()
	if speed < geom.Rounding {
		c, speed = [4]geom.Vec{points[0], points[1].Sub(points[0])}, points[1].Distance(points[0])
	}
	e := geom.Sample{Point: c[0], Tangent: c[1].Unit()}
	e.Normal = e.Tangent.Perpendicular()
	bend := c[2].Across(e.Tangent)
	if !s.Flat && bend.Norm() > 1e-9*speed {
		e.Normal = bend.Unit()
		e.Torsion = 3 * e.Tangent.Cross(e.Normal).Dot(c[3]) / (speed * bend.Norm())
	}
	e.Curvature = 2 * bend.Dot(e.Normal) / (speed * speed)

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

// fitPolynomial finds coefficients c in (along − at)/width, and says whether
// the points determine them.
func fitPolynomial(c, points []geom.Vec, along []float64, at, width float64) bool {
	n := len(c)
	var gram [16]float64
	var sums [12]float64
	for i, p := range points {
		u := (along[i] - at) / width
		powers := [4]float64{1, u, u * u, u * u * u}
		p = p.Sub(points[0])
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
	// The last pivot is how far the highest power is from the others. Below this the
	// points nearly coincide in pairs, and that power would be mostly noise.
	const leastPivot = 1e-5
	if !ok || gram[5*(n-1)] < leastPivot {
		return false
	}
	lapack64.Potrs(factor, blas64.General{Rows: n, Cols: 3, Stride: 3, Data: sums[:]})
	for j := range c {
		c[j] = geom.Vec{X: sums[3*j], Y: sums[3*j+1], Z: sums[3*j+2]}
	}
	c[0] = c[0].Add(points[0])
	return true
}
