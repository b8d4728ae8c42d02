package space_test

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gospiro/gospiro/spiro/bezier"
	"github.com/gospiro/gospiro/spiro/internal/gauge"
	"github.com/gospiro/gospiro/spiro/space"
	"github.com/gospiro/gospiro/spiro/space/internal/geom"
	"github.com/gospiro/gospiro/spiro/space/internal/shapes"
	"github.com/gospiro/gospiro/spiro/space/internal/verify"
)

func knownChain() space.Curve {
	chain := shapes.KnownChain()
	c := space.Curve{Corners: chain.Corners}
	for _, s := range chain.Spirals {
		c.Spirals = append(c.Spirals, space.Spiral{
			Start: space.Vec(s.Start), Tangent: space.Vec(s.Tangent), Normal: space.Vec(s.Normal),
			Length: s.Length, Curvature: s.Curvature, Torsion: s.Torsion,
		})
	}
	return c
}

func TestCurveAt(t *testing.T) {
	c := knownChain()
	assert.Equal(t, 26.0, c.Length())
	assert.Equal(t, c.Spirals[0].At(0), c.At(-1))
	assert.Equal(t, c.Spirals[3].Tangent, c.At(11).Tangent, "a corner belongs to the spiral after it")
	assert.InDelta(t, 0.5, c.At(13).Curvature, 1e-15)
	assert.Equal(t, 26.0, c.At(math.Inf(1)).Length)
	assert.True(t, math.IsNaN(c.At(math.NaN()).Point.X))
	assert.True(t, math.IsNaN(space.Curve{}.At(0).Point.X))
}

func TestSamplesKeepChordsNearTheCurve(t *testing.T) {
	c := knownChain()
	for _, tolerance := range []float64{1, 1e-2, 1e-4} {
		samples, err := c.Samples(tolerance)
		require.NoError(t, err)
		assert.Equal(t, c.At(0), samples[0])
		assert.Equal(t, c.Length(), samples[len(samples)-1].Length)
		worst := 0.0
		for i, to := range samples[1:] {
			from := samples[i]
			require.Greater(t, to.Length, from.Length)
			require.Less(t, geom.Vec(to.Point).Distance(geom.Vec(c.At(to.Length).Point)), 1e-12)
			worst = max(worst, geom.Vec(c.At((from.Length+to.Length)/2).Point).Distance(geom.Vec(from.Point).Add(geom.Vec(to.Point)).Scale(0.5)))
		}
		assert.LessOrEqual(t, worst, tolerance)
		assert.Greater(t, worst, tolerance/3, "more samples than needed")
	}
	for _, tolerance := range []float64{0, -1, math.NaN(), 1e-30} {
		_, err := c.Samples(tolerance)
		assert.ErrorIs(t, err, space.ErrOption, "tolerance %g", tolerance)
	}
}

func TestPathIsWithinTolerance(t *testing.T) {
	upright := space.Spiral{Tangent: space.Vec{X: 1}, Normal: space.Vec{Z: 1}, Length: 6, Curvature: [2]float64{1, 1}}
	for name, c := range map[string]space.Curve{
		"chain":          knownChain(),
		"closed":         verify.Fit(t, shapes.Path(shapes.Trefoil).Points(100), space.Options{Tolerance: 0.05, Closed: true}).Curve,
		"seen edge on":   {Spirals: []space.Spiral{upright}},
		"a line":         {Spirals: []space.Spiral{{Tangent: space.Vec{X: 1}, Normal: space.Vec{Y: 1}, Length: 1}}},
		"seen as points": {Spirals: []space.Spiral{{Tangent: space.Vec{Z: 1}, Normal: space.Vec{Y: 1}, Length: 1}}},
	} {
		const tolerance = 1e-3
		path, err := c.Path(bezier.Options{Tolerance: tolerance})
		require.NoError(t, err, name)
		assert.Equal(t, c.Closed, path.Closed, name)
		outline := bezier.Outline{Start: geom.Vec(c.At(0).Point).XY()}
		for _, s := range c.Spirals {
			seen := gauge.Func(func(u float64) (position, velocity complex128) {
				at := s.At(u * s.Length)
				return gauge.Complex(geom.Vec(at.Point).XY()), gauge.Complex(geom.Vec(at.Tangent).Scale(s.Length).XY())
			})
			outline.Spans = append(outline.Spans, bezier.Span{Curve: seen, End: geom.Vec(s.At(s.Length).Point).XY()})
		}
		assert.LessOrEqual(t, gauge.Error(outline, path, tolerance), 1.0, name)
	}
}

func TestBadSpiralsAreRefused(t *testing.T) {
	for cause, spoil := range map[string]func(*space.Spiral){
		"not finite":     func(s *space.Spiral) { s.Start.Y = math.NaN() },
		"length is 0":    func(s *space.Spiral) { s.Length = 0 },
		"length is +Inf": func(s *space.Spiral) { s.Length = math.Inf(1) },
		"unit vectors":   func(s *space.Spiral) { s.Normal = s.Tangent },
		"turns by NaN":   func(s *space.Spiral) { s.Torsion[1] = math.NaN() },
		"turns by 3e+30": func(s *space.Spiral) { s.Curvature[0] = 1e30 },
	} {
		c := knownChain()
		spoil(&c.Spirals[1])
		assert.True(t, math.IsNaN(c.Spirals[1].At(1).Point.X), cause)
		_, err := c.Samples(1)
		assert.ErrorIs(t, err, space.ErrBadSpiral)
		assert.ErrorContains(t, err, "spiral 1: ")
		assert.ErrorContains(t, err, cause)
		_, err = c.Path(bezier.Options{Tolerance: 1})
		assert.ErrorIs(t, err, space.ErrBadSpiral)
	}
	_, err := space.Curve{}.Samples(1)
	assert.ErrorIs(t, err, space.ErrBadSpiral)
}
