package model

import (
	"math"

	"github.com/gospiro/gospiro/spiro/bezier"
)

// A Matrix is an affine map, in the order of SVG's matrix(a b c d e f):
// x′ = a·x + c·y + e and y′ = b·x + d·y + f.
type Matrix [6]float64

// Identity leaves every point where it is.
var Identity = Matrix{1, 0, 0, 1, 0, 0}

// Point returns the image of p.
func (m Matrix) Point(p bezier.Point) bezier.Point {
	return bezier.Point{X: m[0]*p.X + m[2]*p.Y + m[4], Y: m[1]*p.X + m[3]*p.Y + m[5]}
}

// Stretch returns the most by which m lengthens a distance.
func (m Matrix) Stretch() float64 {
	turning, mirroring := m.parts()
	return turning + mirroring
}

// parts returns the scales of the rotation and the reflection that add up to m.
func (m Matrix) parts() (turning, mirroring float64) {
	return math.Hypot(m[0]+m[3], m[1]-m[2]) / 2, math.Hypot(m[0]-m[3], m[1]+m[2]) / 2
}

// KeepsShape reports whether m maps circles to circles, to the eight digits
// that Inkscape writes.
func KeepsShape(m Matrix) bool {
	turning, mirroring := m.parts()
	return min(turning, mirroring) <= 1e-8*max(turning, mirroring)
}

// Compose returns the map that applies n and then m.
func Compose(m, n Matrix) Matrix {
	origin := m.Point(bezier.Point{X: n[4], Y: n[5]})
	return Matrix{
		m[0]*n[0] + m[2]*n[1], m[1]*n[0] + m[3]*n[1],
		m[0]*n[2] + m[2]*n[3], m[1]*n[2] + m[3]*n[3],
		origin.X, origin.Y,
	}
}
