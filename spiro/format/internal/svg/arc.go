package svg

import (
	"math"
	"math/cmplx"

	"github.com/gospiro/gospiro/spiro/bezier"
	"github.com/gospiro/gospiro/spiro/plane"
)

// An arc is part of an ellipse. At the angle t from its start it has moved by
// sin t · along + (1 − cos t) · inward. This form needs no centre, so it keeps its
// digits where the radius is huge.
type arc struct {
	along, inward plane.Point
	sweep         float64 // above 0
}

// newArc takes the terms of SVG's A command, with radii that are not 0. See the
// implementation notes of the SVG specification, on elliptical arcs.
func newArc(chord, radii plane.Point, degrees float64, large, clockwise bool) *arc {
	// On the unit circle that the ellipse is an image of, the tangent at the start
	// makes half of the arc's angle with the chord.
	rx, ry := math.Abs(radii.X), math.Abs(radii.Y)
	axis := cmplx.Rect(1, degrees*math.Pi/180)
	c := chord.Complex() / axis
	c = complex(real(c)/rx, imag(c)/ry)
	length := cmplx.Abs(c)
	half := math.Asin(min(1, length/2))
	if large {
		half = math.Pi - half
	}
	side := -1.0
	if clockwise {
		side = 1
	}
	// Radii too small to span the chord grow until they do.
	tangent := cmplx.Rect(max(1, length/2), cmplx.Phase(c)-side*half)
	image := func(z complex128) plane.Point { return plane.FromComplex(complex(real(z)*rx, imag(z)*ry) * axis) }
	return &arc{image(tangent), image(tangent * complex(0, side)), 2 * half}
}

func (a *arc) offset(t float64) plane.Point {
	sinHalf := math.Sin(t / 2)
	return a.along.Scale(math.Sin(t)).AddScaled(2*sinHalf*sinHalf, a.inward)
}

func (a *arc) velocity(t float64) plane.Point {
	return a.along.Scale(math.Cos(t)).AddScaled(math.Sin(t), a.inward)
}

// maxCubicSweep keeps a cubic within 4e-7 of the arc's larger radius. The error
// is 2.7e-4 for a quarter turn, and goes as the sixth power of the angle.
const maxCubicSweep = math.Pi / 6

// cubics returns how many cubics the arc takes. A quarter turn that rounding has
// made a little more still takes three.
func (a *arc) cubics() int {
	const slack = 1e-3
	if n := math.Ceil(a.sweep/maxCubicSweep - slack); n > 1 {
		return int(n)
	}
	return 1
}

// appendCubics draws the arc between its ends.
func (a *arc) appendCubics(segments []bezier.Segment, from, to plane.Point) []bezier.Segment {
	n := a.cubics()
	step := a.sweep / float64(n)
	handle := 4.0 / 3 * math.Tan(step/4)
	at := from
	for i := range n {
		t := float64(i+1) * step
		end := from.Add(a.offset(t))
		if i == n-1 {
			end = to
		}
		segments = append(segments, bezier.Segment{
			Kind: bezier.Cubic, C1: at.AddScaled(handle, a.velocity(t-step)), C2: end.AddScaled(-handle, a.velocity(t)), End: end,
		})
		at = end
	}
	return segments
}
