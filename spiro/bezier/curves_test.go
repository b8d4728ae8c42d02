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

// A turtle builds an outline of lines and circular arcs.
type turtle struct {
	bezier.Outline
	at      complex128
	heading float64
	corner  bool
}

func walk(x, y, heading float64) *turtle {
	return &turtle{Outline: bezier.Outline{Start: pt(x, y)}, at: complex(x, y), heading: heading, corner: true}
}

func (w *turtle) add(curve bezier.Curve, end complex128) *turtle {
	w.Spans = append(w.Spans, bezier.Span{Curve: curve, End: gauge.Point(end), Smooth: !w.corner})
	w.at, w.corner = end, false
	return w
}

func (w *turtle) line(length float64) *turtle { return w.add(nil, w.at+cmplx.Rect(length, w.heading)) }

// arc turns by an angle over an arc length.
func (w *turtle) arc(length, angle float64) *turtle {
	from, velocity := w.at, cmplx.Rect(length, w.heading)
	curve := gauge.Func(func(t float64) (complex128, complex128) {
		return from + velocity*cmplx.Rect(2*math.Sin(angle*t/2)/angle, angle*t/2), velocity * cmplx.Rect(1, angle*t)
	})
	end, _ := curve(1)
	w.heading += angle
	return w.add(curve, end)
}

// kink turns on the spot, and still claims to be smooth.
func (w *turtle) kink(angle float64) *turtle {
	w.heading += angle
	return w
}

func (w *turtle) turn(angle float64) *turtle {
	w.corner = true
	return w.kink(angle)
}

// reversed returns an open outline run the other way.
func reversed(o bezier.Outline) (r bezier.Outline) {
	r.Start = o.Spans[len(o.Spans)-1].End
	for i := len(o.Spans) - 1; i >= 0; i-- {
		span := bezier.Span{End: o.Start, Smooth: i+1 < len(o.Spans) && o.Spans[i+1].Smooth}
		if i > 0 {
			span.End = o.Spans[i-1].End
		}
		if curve := o.Spans[i].Curve; curve != nil {
			span.Curve = gauge.Func(func(t float64) (complex128, complex128) {
				position, velocity := curve.At(1 - t)
				return position.Complex(), -velocity.Complex()
			})
		}
		r.Spans = append(r.Spans, span)
	}
	return r
}

// requireCount fits an open outline both ways round, and checks the number of segments.
func requireCount(t *testing.T, want int, w *turtle, o bezier.Options, about ...any) {
	t.Helper()
	require.Len(t, fit(t, w.Outline, o).Segments, want, about...)
	require.Len(t, fit(t, reversed(w.Outline), o).Segments, want, about...)
}

// rounds returns how many generated cases a test takes, of the n that it wants.
func rounds(n int) int {
	if testing.Short() {
		return n / 10
	}
	return n
}
