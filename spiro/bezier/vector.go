package bezier

import "math"

// norm is the length of a vector in units of the tolerance, whose squares cannot overflow.
func norm(p Point) float64 { return math.Sqrt(p.Dot(p)) }

// within reports whether neither coordinate is NaN or beyond ±limit.
func within(p Point, limit float64) bool { return math.Abs(p.X) <= limit && math.Abs(p.Y) <= limit }

// An axis picks one coordinate of a point.
type axis uint8

const (
	xAxis axis = iota
	yAxis
)

var axes = [...]axis{xAxis, yAxis}

func (a axis) of(p Point) float64 {
	if a == xAxis {
		return p.X
	}
	return p.Y
}

// level returns the unit vector nearest to direction that has no part along a.
func (a axis) level(direction Point) Point {
	if a == xAxis {
		return Point{Y: math.Copysign(1, direction.Y)}
	}
	return Point{X: math.Copysign(1, direction.X)}
}

// clamp is cheaper than min and max, which must look after NaN and signed zero.
func clamp(x, low, high float64) float64 {
	if x < low {
		return low
	}
	if x > high {
		return high
	}
	return x
}

// larger and smaller are cheaper than max and min, for the same reason.
func larger(a, b float64) float64 {
	if b > a {
		return b
	}
	return a
}

func smaller(a, b float64) float64 {
	if b < a {
		return b
	}
	return a
}

// isLevel reports whether a direction lies exactly along an axis.
func isLevel(direction Point) bool { return (direction.X == 0) != (direction.Y == 0) }
