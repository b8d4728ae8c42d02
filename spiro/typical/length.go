package typical

import (
	"iter"
	"math"
	"math/cmplx"

	"github.com/gospiro/gospiro/spiro/internal/arclength"
	"github.com/gospiro/gospiro/spiro/plane"
)

// ByLength measures the curve, and returns it as a curve by arc length. Lengths
// are exact to about 1e-13 of the whole.
func (c Curve) ByLength() plane.Curve { return arclength.New(parametric{c}) }

// Samples yields n samples at equal steps of t from 0 to 1, each with its arc
// length. Unlike [plane.Samples], they crowd where the curve is tight, and so show
// a curl that is a tiny share of the length.
func (c Curve) Samples(n int) iter.Seq2[float64, plane.Sample] {
	return func(yield func(float64, plane.Sample) bool) {
		p := parametric{c}
		measured := arclength.New(p)
		for i := range n {
			t := float64(i) / float64(max(n-1, 1))
			if !yield(measured.LengthTo(t), p.Sample(t)) {
				return
			}
		}
	}
}

// parametric is a Curve as package arclength needs it.
type parametric struct{ Curve }

func (p parametric) Speed(t float64) float64 { return p.speed(t) }

func (p parametric) Sample(t float64) plane.Sample {
	position, velocity := p.At(t)
	return plane.Sample{Point: position, Angle: velocity.Angle(), Curvature: p.Curvature(t)}
}

// speed returns the size of the derivative that [Curve.At] gives.
func (c Curve) speed(t float64) float64 {
	k := float64(c.Degree)
	return k * c.Edge.Length() * math.Pow(cmplx.Abs(c.base(t)), k-1)
}
