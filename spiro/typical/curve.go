package typical

import (
	"math/cmplx"

	"github.com/gospiro/gospiro/spiro/bezier"
	"github.com/gospiro/gospiro/spiro/plane"
)

// A Curve is a typical curve, as [Fit] returns it. Edge i of its control polygon
// is Edge, scaled by Scaleⁱ and turned by i·Rotation. It is a [bezier.Curve].
type Curve struct {
	From, To plane.Point
	Degree   int
	Edge     plane.Point
	// Scale is above 1 if the curve straightens, and below 1 if it tightens.
	Scale    float64
	Rotation float64
}

// Turn returns the angle that the tangent turns through.
func (c Curve) Turn() float64 { return float64(c.Degree-1) * c.Rotation }

// ControlPoints returns the Degree+1 control points, from From to To.
func (c Curve) ControlPoints() []plane.Point {
	points := []plane.Point{c.From}
	sum, edge, w := c.From.Complex(), c.Edge.Complex(), c.ratio()
	for range c.Degree - 1 {
		sum, edge = sum+edge, edge*w
		points = append(points, plane.FromComplex(sum))
	}
	return append(points, c.To)
}

// At returns the position at t, from 0 to 1, and its derivative by t.
//
// With w the ratio of neighbouring edges as a complex number, and q = 1-t + t·w,
// the derivative of a curve of degree k is k·Edge·qᵏ⁻¹, and its position is
// From + Edge·t·(1 + q + … + qᵏ⁻¹).
func (c Curve) At(t float64) (position, velocity plane.Point) {
	q := c.base(t)
	term := c.Edge.Complex()
	sum := term
	for range c.Degree - 1 {
		term *= q
		sum += term
	}
	position = plane.FromComplex(c.From.Complex() + complex(t, 0)*sum)
	if t == 1 {
		position = c.To
	}
	return position, plane.FromComplex(complex(float64(c.Degree), 0) * term)
}

// Curvature returns the curvature at t, from 0 to 1.
func (c Curve) Curvature(t float64) float64 {
	size := cmplx.Abs(c.base(t))
	return float64(c.Degree-1) * imag(c.ratio()) / (size * size) / c.speed(t)
}

// Path returns cubics or quadratics within o.Tolerance of the curve; see
// [bezier.Fit]. A curve of low enough degree is drawn exactly, as one segment,
// unless o.Extrema cuts it or o.Round moves it.
func (c Curve) Path(o bezier.Options) (bezier.Path, error) {
	path, err := bezier.Fit(bezier.Outline{Start: c.From, Spans: []bezier.Span{{Curve: c, End: c.To}}}, o)
	if err != nil || o.Extrema || o.Round || c.Degree > 3 || c.Degree == 3 && o.Quadratic {
		return path, err
	}
	p := c.ControlPoints()
	exact := bezier.Segment{Kind: bezier.Cubic, AtKnot: true, End: c.To}
	switch {
	case c.Degree == 3:
		exact.C1, exact.C2 = p[1], p[2]
	case o.Quadratic:
		exact.Kind, exact.C1 = bezier.Quadratic, p[1]
	default:
		exact.C1 = plane.FromComplex(c.From.Complex() + c.Edge.Complex()*(2.0/3))
		exact.C2 = plane.FromComplex(c.To.Complex() - c.Edge.Complex()*c.ratio()*(2.0/3))
	}
	path.Segments = append(path.Segments[:0], exact)
	return path, nil
}

func (c Curve) ratio() complex128 { return cmplx.Rect(c.Scale, c.Rotation) }

func (c Curve) base(t float64) complex128 { return complex(1-t, 0) + complex(t, 0)*c.ratio() }
