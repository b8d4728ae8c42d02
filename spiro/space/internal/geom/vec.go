package geom

import (
	"math"

	"github.com/gospiro/gospiro/spiro/plane"
)

// A Vec is a point or a direction in space. Points in the plane leave Z at 0.
type Vec struct{ X, Y, Z float64 }

func (a Vec) Add(b Vec) Vec                  { return Vec{a.X + b.X, a.Y + b.Y, a.Z + b.Z} }
func (a Vec) Sub(b Vec) Vec                  { return Vec{a.X - b.X, a.Y - b.Y, a.Z - b.Z} }
func (a Vec) Scale(k float64) Vec            { return Vec{k * a.X, k * a.Y, k * a.Z} }
func (a Vec) AddScaled(k float64, b Vec) Vec { return Vec{a.X + k*b.X, a.Y + k*b.Y, a.Z + k*b.Z} }
func (a Vec) Dot(b Vec) float64              { return a.X*b.X + a.Y*b.Y + a.Z*b.Z }
func (a Vec) Norm() float64                  { return math.Sqrt(a.Dot(a)) }
func (a Vec) Distance(b Vec) float64         { return a.Sub(b).Norm() }
func (a Vec) Angle(b Vec) float64            { return math.Atan2(a.Cross(b).Norm(), a.Dot(b)) }
func (a Vec) Largest() float64               { return max(math.Abs(a.X), math.Abs(a.Y), math.Abs(a.Z)) }

func (a Vec) Cross(b Vec) Vec {
	return Vec{a.Y*b.Z - a.Z*b.Y, a.Z*b.X - a.X*b.Z, a.X*b.Y - a.Y*b.X}
}

// Across returns the part of a that is perpendicular to a unit axis.
func (a Vec) Across(axis Vec) Vec { return a.AddScaled(-a.Dot(axis), axis) }

// Unit returns the direction of a, or zero if it has none.
func (a Vec) Unit() Vec {
	n := a.Norm()
	if n == 0 {
		return Vec{}
	}
	return Vec{a.X / n, a.Y / n, a.Z / n}
}

// Perpendicular returns a unit vector at a right angle to the unit vector a.
// For one in the xy plane it is the one to its left.
func (a Vec) Perpendicular() Vec {
	if math.Abs(a.Z) < 0.9 {
		return Vec{-a.Y, a.X, 0}.Unit()
	}
	return Vec{0, -a.Z, a.Y}.Unit()
}

// Rotate turns a about the axis of turn, by its length in radians.
func (a Vec) Rotate(turn Vec) Vec {
	axis := turn.Unit()
	sin, cos := math.Sincos(turn.Norm())
	return a.AddScaled(sin, axis.Cross(a)).AddScaled(cos-1, a.Across(axis))
}

// Lengths between these have cubes that neither overflow nor vanish.
const (
	maxCoordinate = 1e100
	MinExtent     = 1e-100
)

// Rounding bounds the error of moving a fit back to the input's coordinates, as
// a part of the largest of them. The fitters treat a smaller length as zero.
const Rounding = 1e-13

// InRange reports whether every coordinate is a number of at most 1e100.
func (a Vec) InRange() bool { return a.Largest() <= maxCoordinate }

// Axes are three perpendicular unit vectors.
type Axes [3]Vec

func (a Axes) Local(v Vec) Vec  { return Vec{v.Dot(a[0]), v.Dot(a[1]), v.Dot(a[2])} }
func (a Axes) Global(v Vec) Vec { return a[0].Scale(v.X).AddScaled(v.Y, a[1]).AddScaled(v.Z, a[2]) }

// XY returns the vector as seen from above.
func (a Vec) XY() plane.Point { return plane.Point{X: a.X, Y: a.Y} }

// TurnTo returns the rotation from one set of axes to another, in their own
// coordinates, as [Vec.Rotate] takes it. Half a turn has no axis, and gives 0.
func (a Axes) TurnTo(b Axes) Vec {
	var sine Vec
	cosine := -0.5
	for i := range a {
		sine, cosine = sine.AddScaled(0.5, a[i].Cross(b[i])), cosine+a[i].Dot(b[i])/2
	}
	return a.Local(sine.Unit().Scale(math.Atan2(sine.Norm(), cosine)))
}
