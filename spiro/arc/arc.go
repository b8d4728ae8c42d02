// Package arc evaluates one polynomial spiral by the share of its length.
//
// An [Arc] is a few numbers and refers to nothing, so it can be stored anywhere or
// handed to another language. To measure a whole spline, see package spiro.
package arc

import (
	"github.com/gospiro/gospiro/spiro/internal/spiral"
	"github.com/gospiro/gospiro/spiro/plane"
)

// accuracy is that of positions, as a share of the arc length. Most spirals of a
// font reach it without being cut into parts.
const accuracy = 1e-10

// An Arc is a spiral between two points. Its parameter t is the share of its arc
// length, from 0 to 1. Outside that range the spiral carries on.
type Arc struct {
	// K is the shape, as in spiro.Segment.
	K        [4]float64
	From, To plane.Point
	// Middle is the velocity at t = 1/2. [Arc.Place] sets it.
	Middle plane.Point
}

// Place turns and scales the shape so that it runs from From to To. Equal points
// give an arc of no length.
func (a *Arc) Place() {
	a.Middle = a.To.Sub(a.From)
	if a.Bend() != 0 {
		chord := plane.FromComplex(a.shape().Chord(accuracy))
		a.Middle = plane.Point{X: chord.Dot(a.Middle), Y: chord.Cross(a.Middle)}.Scale(1 / chord.Dot(chord))
	}
}

func (a *Arc) shape() *spiral.Shape { return (*spiral.Shape)(&a.K) }

// Length returns the arc length.
func (a *Arc) Length() float64 { return a.Middle.Length() }

// Bend returns an upper bound on the angle that the arc turns through.
func (a *Arc) Bend() float64 { return spiral.Bend(a.K[0], a.K[1], a.K[2], a.K[3]) }

// At returns the position at t, within 1e-9 of the arc length. The ends are exact.
func (a *Arc) At(t float64) plane.Point {
	end, endT := a.From, 0.0
	if t > 0.5 {
		end, endT = a.To, 1
	}
	if t == endT || a.Bend() == 0 {
		return end.AddScaled(t-endT, a.Middle)
	}
	chord := a.shape().Part(endT-0.5, t-0.5).Chord(accuracy)
	return end.AddScaled(t-endT, plane.FromComplex(a.Velocity((endT+t)/2).Complex()*chord))
}

// Velocity returns the derivative of the position by t. Its size is the arc length.
func (a *Arc) Velocity(t float64) plane.Point {
	x, y := velocity(a.K[0], a.K[1], a.K[2], a.K[3], a.Middle.X, a.Middle.Y, t)
	return plane.Point{X: x, Y: y}
}

// Part returns the stretch from t0 to t1.
func (a *Arc) Part(t0, t1 float64) Arc {
	return Arc{a.shape().Part(t0-0.5, t1-0.5), a.At(t0), a.At(t1), a.Velocity((t0 + t1) / 2).Scale(t1 - t0)}
}

// PartBend returns the [Arc.Bend] of a part, without the cost of placing it.
func (a *Arc) PartBend(t0, t1 float64) float64 { return a.shape().Part(t0-0.5, t1-0.5).Bend() }

// Controls returns the control points of the cubic that has the arc's velocity at
// both ends. It is close to an arc that bends by less than about a radian.
func (a *Arc) Controls() (c1, c2 plane.Point) {
	return a.From.AddScaled(1.0/3, a.Velocity(0)), a.To.AddScaled(-1.0/3, a.Velocity(1))
}
