package trace

import (
	"math"
	"slices"

	"github.com/gospiro/gospiro/spiro/internal/root"
	"github.com/gospiro/gospiro/spiro/plane"
)

// A cubic is a Bézier curve's four control points.
type cubic [4]plane.Point

func between(p, q plane.Point, t float64) plane.Point { return p.AddScaled(t, q.Sub(p)) }

func lineCubic(from, to plane.Point) cubic {
	return cubic{from, between(from, to, 1.0/3), between(from, to, 2.0/3), to}
}

// split cuts the curve at t, by de Casteljau's construction.
func (c cubic) split(t float64) (first, second cubic) {
	a, b, d := between(c[0], c[1], t), between(c[1], c[2], t), between(c[2], c[3], t)
	ab, bd := between(a, b, t), between(b, d, t)
	at := between(ab, bd, t)
	return cubic{c[0], a, ab, at}, cubic{at, bd, d, c[3]}
}

func (c cubic) reversed() cubic { return cubic{c[3], c[2], c[1], c[0]} }

func (c *cubic) at(t float64) plane.Point {
	s := 1 - t
	return c[0].Scale(s*s*s).AddScaled(3*s*s*t, c[1]).AddScaled(3*s*t*t, c[2]).AddScaled(t*t*t, c[3])
}

func (c *cubic) derivatives(t float64) (velocity, acceleration plane.Point) {
	a, b := between(c[1].Sub(c[0]), c[2].Sub(c[1]), t), between(c[2].Sub(c[1]), c[3].Sub(c[2]), t)
	return between(a, b, t).Scale(3), b.Sub(a).Scale(6)
}

func (c *cubic) chord() plane.Point { return c[3].Sub(c[0]) }

// length returns the arc length to a few percent: the mean of the chord and the
// control polygon.
func (c *cubic) length() float64 {
	return (c.chord().Length() + c[1].Sub(c[0]).Length() + c[2].Sub(c[1]).Length() + c[3].Sub(c[2]).Length()) / 2
}

// reach returns how far the controls are from a point. It bounds the curve's distance.
func (c *cubic) reach(from plane.Point) (most float64) {
	for _, p := range c {
		most = max(most, p.Sub(from).Length())
	}
	return most
}

// bulge bounds the curve's distance from its chord.
func (c *cubic) bulge() float64 {
	return math.Sqrt(max(squareToEdge(c[1], c[0], c[3]), squareToEdge(c[2], c[0], c[3])))
}

// handle returns the vector to the first control that is over shortest from the
// start, or else the chord.
func (c cubic) handle(shortest float64) plane.Point {
	for _, p := range c[1:3] {
		if handle := p.Sub(c[0]); handle.Length() > shortest {
			return handle
		}
	}
	return c.chord()
}

// heading returns the vector from the start to where the curve first gets a
// distance from it, or the chord if it stays nearer.
func (c cubic) heading(distance float64) plane.Point {
	near, far := 0.0, 1.0
	for range 24 {
		// The probe stays near the start, as the curve may come back to it.
		t := near + (far-near)/3
		if c.at(t).Sub(c[0]).Length() < distance {
			near = t
		} else {
			far = t
		}
	}
	return c.at(far).Sub(c[0])
}

// cusps returns the parameters inside the curve where its speed is least or
// greatest, and it turns with less than a radius.
func (c *cubic) cusps(radius float64) (places []float64) {
	// These are the first three derivatives of half the squared speed, up to a
	// factor. Each has at most one root between two roots of the next.
	_, first := c.derivatives(0)
	_, last := c.derivatives(1)
	jerk := last.Sub(first)
	rates := [3]func(velocity, acceleration plane.Point) float64{
		func(v, a plane.Point) float64 { return v.Dot(a) },
		func(v, a plane.Point) float64 { return a.Dot(a) + v.Dot(jerk) },
		func(_, a plane.Point) float64 { return a.Dot(jerk) },
	}
	for _, rate := range slices.Backward(rates[:]) {
		ends := slices.Concat([]float64{0}, places, []float64{1})
		places = nil
		for i := range ends[1:] {
			t, found := root.Bisect(func(t float64) float64 { return rate(c.derivatives(t)) }, ends[i], ends[i+1])
			if found && t < 1 {
				places = append(places, t)
			}
		}
	}
	// Where the speed is least or greatest, all of the acceleration bends the curve.
	return slices.DeleteFunc(places, func(t float64) bool {
		velocity, acceleration := c.derivatives(t)
		return velocity.Dot(velocity) >= radius*acceleration.Length()
	})
}

// squareToEdge returns the square of the distance from p to the line between two points.
func squareToEdge(p, from, to plane.Point) float64 {
	edge, offset := to.Sub(from), p.Sub(from)
	along, square := offset.Dot(edge), edge.Dot(edge)
	if along >= square {
		offset = p.Sub(to)
	} else if along > 0 {
		offset = offset.AddScaled(-along/square, edge)
	}
	return offset.Dot(offset)
}

// turn returns the signed angle from one vector to another.
func turn(from, to plane.Point) float64 { return math.Atan2(from.Cross(to), from.Dot(to)) }

// left returns a vector turned by a right angle.
func left(p plane.Point) plane.Point { return plane.Point{X: -p.Y, Y: p.X} }
