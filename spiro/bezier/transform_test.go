package bezier_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/gospiro/gospiro/spiro/bezier"
	"github.com/gospiro/gospiro/spiro/plane"
)

func xy(x, y float64) bezier.Point { return bezier.Point{X: x, Y: y} }

// arch is a line, a parabola and a cubic, anticlockwise.
var arch = bezier.Path{Closed: true, Segments: []bezier.Segment{
	{Kind: bezier.Line, End: xy(6, 0)},
	{Kind: bezier.Quadratic, C1: xy(6, 3), End: xy(3, 3), AtKnot: true},
	{Kind: bezier.Cubic, C1: xy(1, 3), C2: xy(0, 2)},
}}

func TestMapAndControlBox(t *testing.T) {
	moved := arch.Map(func(p bezier.Point) bezier.Point { return xy(p.X+10, -p.Y-1) })
	assert.Equal(t, "M10 -1 L16 -1 Q16 -4 13 -4 C11 -4 10 -3 10 -1 Z", moved.String())
	assert.Equal(t, plane.Box{Low: xy(10, -4), High: xy(16, -1)}, moved.ControlBox())
	assert.Equal(t, xy(6, 0), arch.Segments[0].End, "the original is untouched")
}

func TestReverseAndArea(t *testing.T) {
	back := arch.Reverse()
	assert.Equal(t, "M0 0 C0 2 1 3 3 3 Q6 3 6 0 L0 0 Z", back.String())
	assert.True(t, back.Segments[0].AtKnot)
	assert.Equal(t, arch, back.Reverse())
	assert.Equal(t, "M3 3 Q6 3 6 0 L0 0", bezier.Path{Segments: arch.Segments[:2]}.Reverse().String())
	// Both curves are parabolas, which each add 3 to a triangle of 9.
	assert.InDelta(t, 15, arch.Area(), 1e-12)
	assert.InDelta(t, -15, back.Area(), 1e-12)
}

func TestTrimKeepsImpliedNodes(t *testing.T) {
	lens := func(off float64, closed bool) bezier.Path {
		return bezier.Path{Start: xy(0.52, 0), Closed: closed, Segments: []bezier.Segment{
			{Kind: bezier.Quadratic, C1: xy(0.06, 1), End: xy(0.52+off, 0)},
			{Kind: bezier.Quadratic, C1: xy(0.98, -1), End: xy(0.52, 0)},
		}}
	}
	assert.Equal(t, "M0.55 0 Q0.1 1 0.55 0 Q1 -1 0.55 0 Z", lens(1e-6, true).Trim(1).String())
	assert.Equal(t, "M0.5 0 Q0.1 1 0.5 0 Q1 -1 0.5 0", lens(1e-5, false).Trim(1).String())
}

// pointsAlong samples a path by de Casteljau's rule.
func pointsAlong(p bezier.Path) (points []bezier.Point) {
	from := p.Start
	for _, s := range p.Segments {
		for step := range 201 {
			c := append([]bezier.Point{from, s.C1, s.C2}[:s.Kind], s.End)
			for n := len(c) - 1; n > 0; n-- {
				for i := range n {
					c[i] = c[i].AddScaled(float64(step)/200, c[i+1].Sub(c[i]))
				}
			}
			points = append(points, c[0])
		}
		from = s.End
	}
	return points
}

func TestDistanceAgreesWithSamples(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	shake := func(p bezier.Point) bezier.Point { return p.Add(xy(r.NormFloat64(), r.NormFloat64())) }
	farthest := func(from, to []bezier.Point) (worst float64) {
		for _, p := range from {
			least := math.Inf(1)
			for _, q := range to {
				least = min(least, p.Sub(q).Length())
			}
			worst = max(worst, least)
		}
		return worst
	}
	for range 8 {
		a, b := arch.Map(shake), arch.Map(shake)
		want := max(farthest(pointsAlong(a), pointsAlong(b)), farthest(pointsAlong(b), pointsAlong(a)))
		assert.InDelta(t, want, bezier.Distance(a, b, 1e-3), 0.02)
	}
}

func TestDistanceAtTheExtremes(t *testing.T) {
	open := bezier.Path{Segments: []bezier.Segment{{Kind: bezier.Line, End: xy(0, 9)}, {Kind: bezier.Line, End: xy(4, 9)}, {Kind: bezier.Line, End: xy(4, 0)}}}
	closed := bezier.Path{Closed: true, Segments: append(open.Segments[:3:3], bezier.Segment{Kind: bezier.Line})}
	assert.InDelta(t, 2, bezier.Distance(open, closed, 1e-3), 1e-3, "the farthest point is no node")
	assert.InDelta(t, 5, bezier.Distance(bezier.Path{}, bezier.Path{Start: xy(3, 4)}, 0), 1e-12)
	assert.Zero(t, bezier.Distance(bezier.Path{}, bezier.Path{}, 0))
	huge := arch.Map(func(p bezier.Point) bezier.Point { return p.Scale(1e99) })
	assert.Less(t, bezier.Distance(huge, huge.Reverse(), 0), 6e94)
}
