// Package spiral evaluates polynomial spirals, apart from their placement.
//
// The formulas are those of Raph Levien's "Numerical Toolbox", section 1.1.
package spiral

import "math"

// A Shape is a spiral of arc length 1: its curvature and the first three
// derivatives at the middle. Arc length s runs from -1/2 to 1/2, and the middle
// heads along the x axis.
type Shape [4]float64

// Angle returns the direction at s:
//
//	θ(s) = k0·s + k1·s²/2 + k2·s³/6 + k3·s⁴/24
func (k Shape) Angle(s float64) float64 {
	return s * (k[0] + s*(k[1]*(1.0/2)+s*(k[2]*(1.0/6)+s*k[3]*(1.0/24))))
}

// Curvature returns θ′(s).
func (k Shape) Curvature(s float64) float64 {
	return k[0] + s*(k[1]+s*(k[2]*(1.0/2)+s*k[3]*(1.0/6)))
}

// Bend returns an upper bound on the curvature's magnitude, and so on the
// angle that the spiral turns through.
func (k Shape) Bend() float64 { return Bend(k[0], k[1], k[2], k[3]) }

// Bend is [Shape.Bend] for parameters that are in registers.
func Bend(k0, k1, k2, k3 float64) float64 {
	return math.Abs(k0) + math.Abs(k1)*(1.0/2) + (math.Abs(k2)*(1.0/8) + math.Abs(k3)*(1.0/48))
}

// Part returns the shape of the stretch from s0 to s1.
func (k Shape) Part(s0, s1 float64) Shape {
	s, h := (s0+s1)/2, s1-s0
	return Shape{
		h * k.Curvature(s),
		h * h * (k[1] + s*(k[2]+s*k[3]*(1.0/2))),
		h * h * h * (k[2] + s*k[3]),
		h * h * h * h * k[3],
	}
}
