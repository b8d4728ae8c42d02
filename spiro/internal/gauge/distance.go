// Package gauge checks and pictures Bézier paths for tests. It shares no method
// with the fitting that it checks.
package gauge

import (
	"math"
	"math/cmplx"

	"github.com/gospiro/gospiro/spiro/bezier"
)

// A Func is a curve in the complex plane, with its derivative.
type Func func(t float64) (position, velocity complex128)

// At makes a Func a [bezier.Curve].
func (f Func) At(t float64) (position, velocity bezier.Point) {
	p, v := f(t)
	return Point(p), Point(v)
}

// Point returns z as a point.
func Point(z complex128) bezier.Point { return bezier.Point{X: real(z), Y: imag(z)} }

// Complex returns p as a number.
func Complex(p bezier.Point) complex128 { return complex(p.X, p.Y) }

// Bezier returns the curve that has the given control points.
func Bezier(points ...bezier.Point) Func {
	return func(t float64) (position, velocity complex128) {
		row := make([]complex128, 0, 4)
		for _, p := range points {
			row = append(row, Complex(p))
		}
		for ; len(row) > 1; row = row[:len(row)-1] {
			velocity = times(float64(len(points)-1), row[1]-row[0])
			for i := range len(row) - 1 {
				row[i] += times(t, row[i+1]-row[i])
			}
		}
		return row[0], velocity
	}
}

func times(k float64, z complex128) complex128 { return complex(k*real(z), k*imag(z)) }

// Controls returns each segment's control points, from its start to its end.
func Controls(path bezier.Path) (controls [][]bezier.Point) {
	start := path.Start
	for _, s := range path.Segments {
		points := []bezier.Point{start, s.C1, s.C2}[:s.Kind]
		controls, start = append(controls, append(points, s.End)), s.End
	}
	return controls
}

// Error samples both densely, and returns the greatest distance from the outline
// to the path or back, as a multiple of the tolerance. Under 1 it may be high.
func Error(outline bezier.Outline, path bezier.Path, tolerance float64) float64 {
	truth, drawn := chain{unit: tolerance}, chain{unit: tolerance}
	start := outline.Start
	truth.add(Bezier(start), 1)
	for _, s := range outline.Spans {
		if s.Curve == nil {
			truth.add(Bezier(start, s.End), 4)
		} else {
			truth.add(s.Curve, 16*(1+len(path.Segments)/len(outline.Spans)))
		}
		start = s.End
	}
	drawn.add(Bezier(path.Start), 1)
	for _, points := range Controls(path) {
		drawn.add(Bezier(points...), 32)
	}
	return max(truth.furthestFrom(&drawn), drawn.furthestFrom(&truth))
}

// A chain is curves cut into short arcs, in units of the tolerance.
type chain struct {
	unit float64
	arcs []arc
}

type arc struct {
	curve  bezier.Curve
	t0, t1 float64
	p0, p1 complex128
}

func (c *chain) at(curve bezier.Curve, t float64) (position, velocity complex128) {
	p, v := curve.At(t)
	return times(1/c.unit, Complex(p)), times(1/c.unit, Complex(v))
}

func (c *chain) add(curve bezier.Curve, arcs int) {
	for i := range arcs {
		c.addArc(curve, float64(i)/float64(arcs), float64(i+1)/float64(arcs))
	}
}

// addArc halves an arc until it is nearly straight.
func (c *chain) addArc(curve bezier.Curve, t0, t1 float64) {
	p0, v0 := c.at(curve, t0)
	p1, v1 := c.at(curve, t1)
	if bulge := norm(times(t1-t0, v0)-(p1-p0)) + norm(times(t1-t0, v1)-(p1-p0)); bulge > 0.15*norm(p1-p0)+0.01 && t1-t0 > 1e-12 {
		c.addArc(curve, t0, (t0+t1)/2)
		c.addArc(curve, (t0+t1)/2, t1)
		return
	}
	c.arcs = append(c.arcs, arc{curve, t0, t1, p0, p1})
}

func norm(z complex128) float64 { return math.Sqrt(real(z)*real(z) + imag(z)*imag(z)) }

// furthestFrom returns the greatest distance from c's samples to the other chain.
func (c *chain) furthestFrom(other *chain) (worst float64) {
	hint := 0
	for _, a := range c.arcs {
		// The search starts at the last match, and ends on any that is near enough.
		nearest := math.Inf(1)
		for i, first := 0, hint; i < len(other.arcs) && nearest > 1; i++ {
			j := (first + i) % len(other.arcs)
			b := other.arcs[j]
			if norm(b.p0-a.p1)+norm(b.p1-a.p1) > 1.1*norm(b.p1-b.p0)+2*min(nearest, 4) {
				continue
			}
			if d := other.distance(b, a.p1); d < nearest {
				nearest, hint = d, j
			}
		}
		worst = max(worst, nearest)
	}
	return worst
}

// distance projects a point on to an arc.
func (c *chain) distance(a arc, point complex128) float64 {
	nearest := min(norm(a.p0-point), norm(a.p1-point))
	t := (a.t0 + a.t1) / 2
	for range 20 {
		p, v := c.at(a.curve, t)
		nearest = min(nearest, norm(p-point))
		next := min(max(t+real((point-p)*cmplx.Conj(v))/real(v*cmplx.Conj(v)), a.t0), a.t1)
		if !(math.Abs(next-t)*norm(v) > 1e-3) {
			break
		}
		t = next
	}
	return nearest
}
