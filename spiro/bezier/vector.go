package bezier

import "math"

func (p Point) sub(q Point) Point     { return Point{p.X - q.X, p.Y - q.Y} }
func (p Point) times(k float64) Point { return Point{p.X * k, p.Y * k} }
func (p Point) dot(q Point) float64   { return p.X*q.X + p.Y*q.Y }
func (p Point) cross(q Point) float64 { return p.X*q.Y - p.Y*q.X }

// plus returns p + k·q.
func (p Point) plus(k float64, q Point) Point { return Point{p.X + k*q.X, p.Y + k*q.Y} }

// norm is for vectors in units of the tolerance, whose squares cannot overflow.
func (p Point) norm() float64 { return math.Sqrt(p.dot(p)) }

// size is norm for a vector of any size.
func (p Point) size() float64 {
	if n := p.norm(); n > 1e-150 && n < 1e150 {
		return n
	}
	return math.Hypot(p.X, p.Y)
}

// unit returns the direction of a vector, or zero if it has none.
func (p Point) unit() Point {
	n := p.size()
	if n == 0 {
		return Point{}
	}
	return Point{p.X / n, p.Y / n}
}

// within reports whether neither coordinate is NaN or beyond ±limit.
func (p Point) within(limit float64) bool { return math.Abs(p.X) <= limit && math.Abs(p.Y) <= limit }

func (p Point) finite() bool { return p.within(math.MaxFloat64) }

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
		return Point{0, math.Copysign(1, direction.Y)}
	}
	return Point{math.Copysign(1, direction.X), 0}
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
