package plane

import (
	"errors"
	"math"
)

// ErrNotFinite is the fault of a number that is NaN, infinite, or so large that
// computing with it would overflow. Every package's ErrNotFinite is this one.
var ErrNotFinite = errors.New("a coordinate is not finite, or is too large")

// A Point is a position in the plane, or the vector from one to another.
type Point struct{ X, Y float64 }

// FromComplex returns the point whose coordinates are the two parts of z.
func FromComplex(z complex128) Point { return Point{real(z), imag(z)} }

// Direction returns the unit vector at an angle from the x axis.
func Direction(angle float64) Point {
	sin, cos := math.Sincos(angle)
	return Point{cos, sin}
}

// Complex returns X + iY.
func (p Point) Complex() complex128 { return complex(p.X, p.Y) }

// Add returns p + q.
func (p Point) Add(q Point) Point { return Point{p.X + q.X, p.Y + q.Y} }

// Sub returns p - q.
func (p Point) Sub(q Point) Point { return Point{p.X - q.X, p.Y - q.Y} }

// Scale returns k·p.
func (p Point) Scale(k float64) Point { return Point{p.X * k, p.Y * k} }

// AddScaled returns p + k·q.
func (p Point) AddScaled(k float64, q Point) Point { return Point{p.X + k*q.X, p.Y + k*q.Y} }

// Dot returns the scalar product.
func (p Point) Dot(q Point) float64 { return p.X*q.X + p.Y*q.Y }

// Cross returns the signed area that p and q span. It is positive if q points
// to the left of p.
func (p Point) Cross(q Point) float64 { return p.X*q.Y - p.Y*q.X }

// Length returns the vector's length, without needless overflow or underflow.
func (p Point) Length() float64 {
	// Within this range the squares are exact enough, and Hypot is slower.
	if square := p.Dot(p); square > 1e-300 && square < 1e300 {
		return math.Sqrt(square)
	}
	return math.Hypot(p.X, p.Y)
}

// Angle returns the vector's direction, from -π to π.
func (p Point) Angle() float64 { return math.Atan2(p.Y, p.X) }

// Unit returns the vector scaled to length 1. The zero vector stays zero.
func (p Point) Unit() Point {
	length := p.Length()
	if length == 0 {
		return Point{}
	}
	return Point{p.X / length, p.Y / length}
}

// Finite reports whether neither coordinate is NaN or infinite.
func (p Point) Finite() bool {
	return math.Abs(p.X) <= math.MaxFloat64 && math.Abs(p.Y) <= math.MaxFloat64
}

// A Pose is a point and a direction of travel.
type Pose struct{ X, Y, Angle float64 }

// Point returns the pose's position.
func (p Pose) Point() Point { return Point{p.X, p.Y} }

// Wrap returns the same direction as an angle from -π to π. An angle that is
// not finite gives NaN.
func Wrap(angle float64) float64 {
	// Up to this size the rounding of 2π does not show.
	const fewTurns = 16
	if angle*angle > fewTurns*fewTurns {
		angle = wrapFar(angle)
	}
	return angle - 2*math.Pi*math.RoundToEven(angle*(1/(2*math.Pi)))
}

// wrapFar relies on the exact reduction of the sine and cosine.
func wrapFar(angle float64) float64 { return math.Atan2(math.Sincos(angle)) }
