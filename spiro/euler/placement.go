package euler

import (
	"math"
	"math/cmplx"

	"github.com/gospiro/gospiro/spiro/bezier"
	"github.com/gospiro/gospiro/spiro/internal/placed"
	"github.com/gospiro/gospiro/spiro/internal/spiral"
	"github.com/gospiro/gospiro/spiro/plane"
)

// A placement is a [Spiral] that is ready to be sampled. It is a [plane.Curve].
// Its parameter t is the share of the arc length, from 0 to 1.
type placement struct {
	// ends are the positions at t = 0 and t = 1, and velocities their derivatives.
	ends, velocities [2]complex128
	k0, k1, length   float64
}

func (p *placement) set(s *Spiral) {
	p.ends[0], p.ends[1] = s.From.Complex(), s.To.Complex()
	p.k0, p.k1, p.length = s.K0, s.K1, s.Length
	var leave plane.Point
	var turn complex128
	if s.Tangent != (plane.Point{}) {
		leave, turn = s.Tangent.Unit().Scale(s.Length), cmplx.Rect(1, s.K0)
	} else {
		var chord complex128
		chord, turn = unitChord(s.K0, s.K1)
		leave = plane.FromComplex((p.ends[1] - p.ends[0]) * inverse(chord))
		// The ends and the shape fix the length. Length is used if it agrees, as it
		// does within this share even on Fit's longest circles.
		const agreement = 1e-9
		if length := leave.Length(); !(math.Abs(length-s.Length) <= agreement*length) {
			p.length = length
		}
	}
	p.velocities[0], p.velocities[1] = leave.Complex(), leave.Complex()*turn
}

// inverse returns 1/z for z of moderate size, faster than a complex division.
func inverse(z complex128) complex128 {
	scale := 1 / (real(z)*real(z) + imag(z)*imag(z))
	return complex(real(z)*scale, -imag(z)*scale)
}

func (p *placement) Length() float64 { return p.length }

func (p *placement) At(length float64) Sample {
	if !(p.length > 0) {
		return Sample{Point: plane.FromComplex(p.ends[0])}
	}
	t := length / p.length
	if !(t > 0) {
		t = 0
	} else if t > 1 {
		t = 1
	}
	position, _ := p.state(t)
	angle := cmplx.Phase(p.velocities[0]) + t*p.curvature(t/2)
	return Sample{Point: position, Angle: plane.Wrap(angle), Curvature: p.curvature(t) / p.length}
}

// curvature returns the curvature at t of a copy of length 1.
func (p *placement) curvature(t float64) float64 { return p.k0 + p.k1*(t-0.5) }

// state returns the position at t and its derivative. It integrates from the nearer
// end, so that both ends are exact.
func (p *placement) state(t float64) (position, velocity plane.Point) {
	// An index costs less than a branch that cannot be predicted.
	end := math.RoundToEven(t)
	nearer, step := int(end)&1, t-end
	chord, turn := unitChord(step*p.curvature(t-step/2), step*step*p.k1)
	origin, along := plane.FromComplex(p.ends[nearer]), p.velocities[nearer]
	return origin.AddScaled(step, plane.FromComplex(along*chord)), plane.FromComplex(along * turn)
}

// A drawable is a placement as a [bezier.Curve].
type drawable struct{ placement }

func (d *drawable) At(t float64) (position, velocity plane.Point) { return d.state(t) }

// draw fits Béziers to spirals that meet smoothly.
func draw(spirals []Spiral, closed bool, o bezier.Options) (bezier.Path, error) {
	outline := bezier.Outline{Spans: make([]bezier.Span, len(spirals)), Closed: closed}
	curves := make([]drawable, len(spirals))
	for i, s := range spirals {
		if i == 0 {
			outline.Start = s.From
		}
		curve := &curves[i]
		curve.set(&s)
		outline.Spans[i] = bezier.Span{End: s.To, Smooth: true}
		straight, err := placed.Straight(spiral.Shape{s.K0, s.K1}, curve.length, o.Tolerance)
		if err != nil {
			return bezier.Path{}, err
		}
		if !straight {
			outline.Spans[i].Curve = curve
		}
	}
	return bezier.Fit(outline, o)
}
