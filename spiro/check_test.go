package spiro_test

import (
	"fmt"
	"math"
	"math/cmplx"
	"strings"
	"testing"

	"gonum.org/v1/gonum/integrate/quad"

	"github.com/gospiro/gospiro/spiro"
)

// This file checks a spline against what it claims. It shares no code with the
// solver, and integrates by gonum's quadrature.

var checkNodes, checkWeights = func() (x, w [64]float64) {
	quad.Legendre{}.FixedLocations(x[:], w[:], 0, 1)
	return
}()

func angleAt(k [4]float64, s float64) float64 {
	return k[0]*s + k[1]*s*s/2 + k[2]*s*s*s/6 + k[3]*s*s*s*s/24
}

func integralTo(k [4]float64, s float64) (sum complex128) {
	for i, x := range checkNodes {
		sum += cmplx.Rect(checkWeights[i]*(s+0.5), angleAt(k, x*(s+0.5)-0.5))
	}
	return sum
}

// fitOf returns the factor that takes a segment's shape to its place.
func fitOf(s spiro.Segment) complex128 {
	return complex(s.To.X-s.From.X, s.To.Y-s.From.Y) / integralTo(s.K, 0.5)
}

// jet returns the direction, the curvature and its first two derivatives at an
// end (s = ±1/2), with lengths in the given unit.
func jet(segment spiro.Segment, s, unit float64) [4]float64 {
	k, fit := segment.K, fitOf(segment)
	per := unit / cmplx.Abs(fit)
	return [4]float64{
		cmplx.Phase(fit) + angleAt(k, s),
		per * (k[0] + k[1]*s + k[2]*s*s/2 + k[3]*s*s*s/6),
		per * per * (k[1] + k[2]*s + k[3]*s*s/2),
		per * per * per * (k[2] + k[3]*s),
	}
}

// sizeOf returns the longer side of the box round some points.
func sizeOf(points []complex128) float64 {
	size := 0.0
	for _, part := range []func(complex128) float64{
		func(z complex128) float64 { return real(z) }, func(z complex128) float64 { return imag(z) },
	} {
		low, high := math.Inf(1), math.Inf(-1)
		for _, p := range points {
			low, high = min(low, part(p)), max(high, part(p))
		}
		size = max(size, high-low)
	}
	return size
}

// spread returns the size of the curve over that of its knots.
func spread(s *spiro.Spline) float64 {
	var knots, curve []complex128
	for _, segment := range s.Segments() {
		from, fit := complex(segment.From.X, segment.From.Y), fitOf(segment)
		knots = append(knots, from, complex(segment.To.X, segment.To.Y))
		for i := 0.0; i <= 12; i++ {
			curve = append(curve, from+fit*integralTo(segment.K, i/12-0.5))
		}
	}
	return sizeOf(curve) / sizeOf(knots)
}

// orders returns how many of θ, κ, κ′ and κ″ each point claims to keep.
func orders(c spiro.Contour, s *spiro.Spline) []int {
	claims := make([]int, len(c.Points))
	for i, p := range c.Points {
		claims[i] = map[spiro.Type]int{'o': 4, 'c': 2, '[': 2, ']': 2, 'a': 2}[p.Type]
	}
	for _, r := range s.Relaxed() {
		claims[r.Index] = int(r.To)
	}
	return claims
}

// fault returns how a spline breaks its claims, if it does.
func fault(c spiro.Contour, s *spiro.Spline) error {
	segments, claims := s.Segments(), orders(c, s)
	var long []spiro.Segment
	for i, segment := range segments {
		if p := c.Points[segment.Index]; segment.From.X != p.X || segment.From.Y != p.Y {
			return fmt.Errorf("segment %d misses its point", i)
		}
		if next := segments[(i+1)%len(segments)]; (c.Closed || i+1 < len(segments)) && next.From != segment.To {
			return fmt.Errorf("segment %d does not reach the next", i)
		}
		if sum := segment.K[0] + segment.K[1] + segment.K[2] + segment.K[3]; math.IsNaN(sum) || math.IsInf(sum, 0) {
			return fmt.Errorf("segment %d is not finite", i)
		}
		if segment.From != segment.To {
			long = append(long, segment)
		}
	}
	for i, after := range long {
		if i == 0 && !c.Closed || len(long) == 1 || after.Index == 0 && !c.Closed {
			continue
		}
		before := long[(i+len(long)-1)%len(long)]
		unit := min(cmplx.Abs(fitOf(before)), cmplx.Abs(fitOf(after)))
		left, right := jet(before, 0.5, unit), jet(after, -0.5, unit)
		right[0] = left[0] + math.Remainder(right[0]-left[0], 2*math.Pi)
		if claims[after.Index] > 0 && !after.Smooth {
			return fmt.Errorf("point %d is smooth, but its segment denies it", after.Index)
		}
		for order := range claims[after.Index] {
			scale := []float64{1, 10, 100, 1000}[order] + math.Abs(left[order])
			if jump := math.Abs(left[order] - right[order]); !(jump <= 1e-6*scale) {
				return fmt.Errorf("derivative %d of the direction jumps by %g at point %d", order, jump, after.Index)
			}
		}
		if p := c.Points[after.Index]; p.Type == spiro.Anchor && claims[after.Index] > 0 {
			handle := c.Points[(after.Index+1)%len(c.Points)]
			if (handle.X != p.X || handle.Y != p.Y) && !(math.Abs(math.Remainder(math.Atan2(handle.Y-p.Y, handle.X-p.X)-right[0], 2*math.Pi)) < 1e-6) {
				return fmt.Errorf("anchor %d does not head for its handle", after.Index)
			}
		}
	}
	return nil
}

// checkedSpline solves a contour, and fails the test if the result has a fault.
func checkedSpline(tb testing.TB, solver spiro.Solver, c spiro.Contour) *spiro.Spline {
	tb.Helper()
	s, err := solver.Solve(c)
	if err == nil {
		err = fault(c, s)
	}
	if err != nil {
		tb.Fatalf("%v\n%s", err, describe(c))
	}
	return s
}

// describe writes a contour as testkit.Parse reads it.
func describe(c spiro.Contour) string {
	var b strings.Builder
	for i, p := range c.Points {
		if !c.Closed && i == 0 {
			p.Type = '{'
		} else if !c.Closed && i == len(c.Points)-1 {
			p.Type = '}'
		}
		fmt.Fprintf(&b, "%c %v %v ", p.Type, p.X, p.Y)
	}
	return b.String()
}

// shapeDistance returns the largest difference in bend between two splines'
// segments, where b's points are those of a moved down by shift.
func shapeDistance(a, b *spiro.Spline, shift, points int) (worst float64) {
	shapes := map[int][4]float64{}
	for _, s := range b.Segments() {
		shapes[(s.Index+shift)%points] = s.K
	}
	for _, s := range a.Segments() {
		for j, weight := range []float64{1, 2, 8, 48} {
			worst = max(worst, math.Abs(s.K[j]-shapes[s.Index][j])/weight)
		}
	}
	return worst
}
