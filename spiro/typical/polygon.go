package typical

import (
	"math"

	"github.com/gospiro/gospiro/spiro/internal/root"
)

// A polygon is a control polygon whose edges have known directions, measured
// from the chord, and shrink by an unknown scale s.
type polygon struct {
	first, rotation float64
	edges           int
}

// sine is exactly zero along the chord.
func sine(angle float64) float64 {
	if math.Abs(angle) == math.Pi {
		return 0
	}
	return math.Sin(angle)
}

// close returns the largest scale, up to the cosine of the rotation, at which the
// edges sum to the chord, and the first edge's length for a chord of 1. That
// scale is a root of
//
//	Σ sⁱ·sin(first + i·rotation)
func (p polygon) close() (scale, edge float64, ok bool) {
	sin, cos := math.Sincos(p.rotation)
	first := complex(math.Cos(p.first), sine(p.first))
	sum := func(s float64) complex128 {
		w, sum := complex(s*cos, s*sin), first
		for range p.edges - 1 {
			sum = first + sum*w
		}
		return sum
	}
	height := func(s float64) float64 { return imag(sum(s)) }
	ends := p.isolate(cos)
	for i := len(ends) - 1; i > 0; i-- {
		// At half the roots the polygon ends behind its start.
		if s, ok := root.Bisect(height, ends[i-1], ends[i]); ok && real(sum(s)) > 0 {
			return s, 1 / real(sum(s)), true
		}
	}
	return 0, 0, false
}

// isolate cuts the scales from 0 to limit into ranges with at most one root each.
//
// The sum is geometric. With k edges, and sin(i) short for the sine of edge i's
// direction, a positive multiple of it has only four terms:
//
//	sin(k-1)·sᵏ⁺¹ - sin(k)·sᵏ - sin(-1)·s + sin(0)
//
// Its second derivative has one positive root at most, so its first has two.
func (p polygon) isolate(limit float64) []float64 {
	k := float64(p.edges)
	sin := func(i float64) float64 { return math.Sin(p.first + i*p.rotation) }
	a, b, c := (k+1)*sin(k-1), k*sin(k), sin(-1)
	slope := func(s float64) float64 { return math.Pow(s, k-1)*(a*s-b) - c }
	bends := []float64{0, limit}
	if inflection := (k - 1) * b / (k * a); inflection > 0 && inflection < limit {
		bends = []float64{0, inflection, limit}
	}
	ends := []float64{0}
	for i := range len(bends) - 1 {
		if s, ok := root.Bisect(slope, bends[i], bends[i+1]); ok {
			ends = append(ends, s)
		}
	}
	return append(ends, limit)
}
