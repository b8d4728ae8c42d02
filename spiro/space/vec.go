package space

import "math"

// A Vec is a point or a direction in space. Points in the plane leave Z at 0.
type Vec struct{ X, Y, Z float64 }

func (a Vec) add(b Vec) Vec             { return Vec{a.X + b.X, a.Y + b.Y, a.Z + b.Z} }
func (a Vec) sub(b Vec) Vec             { return Vec{a.X - b.X, a.Y - b.Y, a.Z - b.Z} }
func (a Vec) scale(k float64) Vec       { return Vec{k * a.X, k * a.Y, k * a.Z} }
func (a Vec) plus(k float64, b Vec) Vec { return Vec{a.X + k*b.X, a.Y + k*b.Y, a.Z + k*b.Z} }
func (a Vec) dot(b Vec) float64         { return a.X*b.X + a.Y*b.Y + a.Z*b.Z }
func (a Vec) norm() float64             { return math.Sqrt(a.dot(a)) }
func (a Vec) distance(b Vec) float64    { return a.sub(b).norm() }
func (a Vec) angle(b Vec) float64       { return math.Atan2(a.cross(b).norm(), a.dot(b)) }
func (a Vec) largest() float64          { return max(math.Abs(a.X), math.Abs(a.Y), math.Abs(a.Z)) }

func (a Vec) cross(b Vec) Vec {
	return Vec{a.Y*b.Z - a.Z*b.Y, a.Z*b.X - a.X*b.Z, a.X*b.Y - a.Y*b.X}
}

// across returns the part of a that is perpendicular to a unit axis.
func (a Vec) across(axis Vec) Vec { return a.plus(-a.dot(axis), axis) }

// unit returns the direction of a, or zero if it has none.
func (a Vec) unit() Vec {
	n := a.norm()
	if n == 0 {
		return Vec{}
	}
	return Vec{a.X / n, a.Y / n, a.Z / n}
}

// perpendicular returns a unit vector at a right angle to the unit vector a.
// For one in the xy plane it is the one to its left.
func (a Vec) perpendicular() Vec {
	if math.Abs(a.Z) < 0.9 {
		return Vec{-a.Y, a.X, 0}.unit()
	}
	return Vec{0, -a.Z, a.Y}.unit()
}

// rotate turns a about the axis of turn, by its length in radians.
func (a Vec) rotate(turn Vec) Vec {
	axis := turn.unit()
	sin, cos := math.Sincos(turn.norm())
	return a.plus(sin, axis.cross(a)).plus(cos-1, a.across(axis))
}

// Lengths between these have cubes that neither overflow nor vanish.
const (
	maxCoordinate = 1e100
	minExtent     = 1e-100
)

func (a Vec) inRange() bool { return a.largest() <= maxCoordinate }

// axes are three perpendicular unit vectors.
type axes [3]Vec

func (a axes) local(v Vec) Vec  { return Vec{v.dot(a[0]), v.dot(a[1]), v.dot(a[2])} }
func (a axes) global(v Vec) Vec { return a[0].scale(v.X).plus(v.Y, a[1]).plus(v.Z, a[2]) }
