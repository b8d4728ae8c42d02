package bezier

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"
)

// The bound must hold for any pair of cubics, however unlike their paces. Here
// the true distance is found by brute force, and both are then scaled so that it
// is just over the limit.
func TestTheBoundIsNeverTooLow(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 9))
	near := func(p Point, size float64) Point {
		return p.Add(Point{X: r.NormFloat64(), Y: r.NormFloat64()}.Scale(size))
	}
	proved, trials := 0, 1500
	for i := range trials {
		f := []form{oneCubic, twoQuadratics}[i%2]
		guide := polygon{c1: near(Point{X: 1}, 0.3), c2: near(Point{X: 2}, 0.3), end: Point{X: 3}}
		part, noise := guide, math.Pow(10, -1-r.Float64())
		part.c1 = near(guide.c1.Scale(1+0.2*r.NormFloat64()), noise)
		part.c2 = near(guide.c2.AddScaled(0.2*r.NormFloat64(), guide.end.Sub(guide.c2)), noise)
		if i%4 >= 2 {
			part.start, part.end = near(part.start, noise), near(part.end, noise)
		}
		distance := farthest(f, &part, &guide)
		require.False(t, scaledShaper(f, part, guide, 1.02*limit/distance).follows(), i)
		if scaledShaper(f, part, guide, 0.9*limit/distance).follows() {
			proved++
		}
	}
	require.Greater(t, proved, trials*9/10, "it is seldom 10% too high")
}

// The part is G + φ·G′ for a parabola G, so the hull is a point, and only the
// remainder of Taylor's series tells the two apart.
func TestTheBoundCountsTheRemainder(t *testing.T) {
	guide := polygon{c1: Point{X: 1, Y: 2}, c2: Point{X: 2, Y: 2}, end: Point{X: 3}}
	part := guide
	part.c1, part.c2 = guide.c1.Scale(1.4), guide.c2.AddScaled(0.4, guide.end.Sub(guide.c2))
	distance := farthest(oneCubic, &part, &guide)
	require.False(t, scaledShaper(oneCubic, part, guide, 1.02*limit/distance).follows())
	require.True(t, scaledShaper(oneCubic, part, guide, 0.95*limit/distance).follows())
}

// farthest returns about the greatest distance from a form to a cubic.
func farthest(f form, part, guide *polygon) (worst float64) {
	var a, b polynomial
	a.set(f, part)
	b.set(oneCubic, guide)
	start, _ := a.at(0)
	end, _ := a.at(1)
	worst = max(norm(start.Sub(guide.start)), norm(end.Sub(guide.end)))
	for t := 0.0; t <= 1; t += 1.0 / 32 {
		p, _ := a.at(t)
		nearest, centre := math.Inf(1), 0.5
		for step := 1.0 / 16; step > 1e-5; step /= 8 {
			for i, around := -8.0, centre; i <= 8; i++ {
				u := clamp(around+i*step, 0, 1)
				if q, _ := b.at(u); norm(q.Sub(p)) < nearest {
					nearest, centre = norm(q.Sub(p)), u
				}
			}
		}
		worst = max(worst, nearest)
	}
	return worst
}

// scaledShaper returns a shaper whose guide is one cubic.
func scaledShaper(f form, part, g polygon, scale float64) *shaper {
	whole := piece{p1: g.end.Scale(scale), d0: g.c1.Scale(3 * scale), d1: g.end.Sub(g.c2).Scale(3 * scale)}
	s := &shaper{guide: &guide{pieces: []piece{whole}}, to: node{place: place{0, 1}}}
	s.curve.set(f, &polygon{part.start.Scale(scale), part.c1.Scale(scale), part.c2.Scale(scale), part.end.Scale(scale)})
	return s
}

// The weights must be the derivatives of the polynomial by its control points.
func TestWeightsAgreeWithThePolynomial(t *testing.T) {
	for _, f := range []form{oneCubic, oneQuadratic, twoQuadratics} {
		p := polygon{Point{X: 1, Y: 2}, Point{X: 5, Y: -3}, Point{X: 7, Y: 11}, Point{X: -4, Y: 6}}
		if f == oneQuadratic {
			p.c2 = p.c1
		}
		var q polynomial
		q.set(f, &p)
		for u := 0.05; u < 1; u += 0.1 {
			first, second := f.weights(u)
			sum := p.start.Scale(f.endWeight(1-u)).AddScaled(first, p.c1).AddScaled(second, p.c2).AddScaled(f.endWeight(u), p.end)
			position, velocity := q.at(u)
			ahead, _ := q.at(u + 1e-7)
			require.InDelta(t, 0, norm(sum.Sub(position)), 1e-12)
			require.InDelta(t, 0, norm(ahead.Sub(position).Scale(1e7).Sub(velocity)), 1e-4)
		}
	}
}

// A curve may go back from its start by the limit if it overshoots, and else
// only by a speck.
func TestGoingBackIsBounded(t *testing.T) {
	for _, f := range []form{oneCubic, oneQuadratic, twoQuadratics} {
		deepest := 0.0
		for c1 := -0.01; c1 > -50; c1 *= 1.02 {
			require.False(t, f.leavesInBox(c1, 40, 50, false))
			if !f.leavesInBox(c1, 40, 50, true) {
				continue
			}
			var q polynomial
			q.set(f, &polygon{c1: Point{X: c1}, c2: Point{X: 40}, end: Point{X: 50}})
			for u := 0.0; u < 1; u += 1.0 / 256 {
				p, _ := q.at(u)
				deepest = max(deepest, -p.X)
			}
		}
		require.InDelta(t, 0.9*limit, deepest, 0.1*limit, f)
		require.True(t, f.leavesInBox(-speck/2, 40, 50, false))
	}
}

// A handle that points out of its box, as at a cusp, is cut to a stub that keeps
// the part in. One that overshoots is left alone.
func TestAHandleOutOfItsBoxIsAStub(t *testing.T) {
	s := shaper{boxed: true, chord: Point{X: 100, Y: 10}, length: 101}
	s.from.direction, s.to.direction = Point{X: 0.8, Y: -0.6}, Point{X: 1}
	for overshoots, want := range map[bool]float64{false: speck / 2 / 0.6, true: 30} {
		s.from.overshoots = overshoots
		s.setRange()
		h := s.restrict(handles{30, 30})
		require.InDelta(t, want, h.leave, 1e-12)
		s.setHandles(h)
		require.Equal(t, !overshoots, s.inBox())
	}
}

func TestTangentsAlongTheChordMeetAtItsMiddle(t *testing.T) {
	for angle, want := range map[float64]float64{1e-11: 50, 1e-9: 25} {
		s := shaper{chord: Point{X: 100}, length: 100}
		s.from.direction, s.to.direction = Point{X: 1, Y: 3 * angle}, Point{X: 1, Y: -angle}
		h, ok := s.meetingHandles()
		require.True(t, ok)
		require.InDelta(t, want, h.leave, 1e-9)
	}
}
