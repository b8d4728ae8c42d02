package bezier_test

import (
	"math"
	"math/cmplx"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/gospiro/gospiro/spiro/bezier"
	"github.com/gospiro/gospiro/spiro/internal/gauge"
	"github.com/gospiro/gospiro/spiro/internal/placed"
	"github.com/gospiro/gospiro/spiro/internal/spiral"
)

func pt(x, y float64) bezier.Point { return bezier.Point{X: x, Y: y} }

// cut returns a curve as an outline of n spans that meet smoothly.
func cut(curve gauge.Func, n int) (o bezier.Outline) {
	o.Start, _ = curve.At(0)
	for i := range n {
		part := gauge.Func(func(t float64) (position, velocity complex128) {
			position, velocity = curve((float64(i) + t) / float64(n))
			return position, velocity / complex(float64(n), 0)
		})
		end, _ := part.At(1)
		o.Spans = append(o.Spans, bezier.Span{Curve: part, End: end, Smooth: true})
	}
	return o
}

// ellipse returns a closed outline of n spans, turned by tilt about the origin.
func ellipse(a, b, tilt float64, n int) bezier.Outline {
	o := cut(func(t float64) (position, velocity complex128) {
		sin, cos := math.Sincos(2 * math.Pi * t)
		return cmplx.Rect(1, tilt) * complex(a*cos, b*sin), cmplx.Rect(2*math.Pi, tilt) * complex(-a*sin, b*cos)
	}, n)
	o.Closed, o.Spans[n-1].End = true, o.Start
	return o
}

func wave(periods, height float64) gauge.Func {
	return func(t float64) (position, velocity complex128) {
		sin, cos := math.Sincos(2 * math.Pi * periods * t)
		return complex(100*periods*t, height*sin), complex(100*periods, height*2*math.Pi*periods*cos)
	}
}

// randomOutline returns n spirals and lines of very different sizes, with a jump
// in curvature at every knot.
func randomOutline(r *rand.Rand, n int, bend float64) (o bezier.Outline) {
	var at complex128
	var angle float64
	for range n {
		var k spiral.Shape
		for j, weight := range []float64{0.5, 1.5, 6, 30} {
			if r.IntN(3) > 0 {
				k[j] = bend * weight * r.NormFloat64()
			}
		}
		smooth := r.IntN(6) > 0
		if !smooth {
			angle += 1 + 4*r.Float64()
		}
		end := at + cmplx.Rect(math.Pow(10, 2.5-3*r.Float64()*r.Float64()), angle-k.Angle(-0.5))*k.Chord(0)
		s := placed.New(k, gauge.Point(at), gauge.Point(end))
		span := bezier.Span{Curve: &s, End: gauge.Point(end), Smooth: smooth}
		if k == (spiral.Shape{}) {
			span.Curve = nil
		}
		o.Spans, at, angle = append(o.Spans, span), end, s.Angle(1)
	}
	return o
}

// fit returns a path that has passed every check.
func fit(t *testing.T, outline bezier.Outline, o bezier.Options) bezier.Path {
	t.Helper()
	path, err := bezier.Fit(outline, o)
	require.NoError(t, err, "%+v", o)
	gauge.Check(t, t.Name(), outline, path, o)
	return path
}
