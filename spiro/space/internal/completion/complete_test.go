package completion_test

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gospiro/gospiro/spiro/euler"
	"github.com/gospiro/gospiro/spiro/space"
	"github.com/gospiro/gospiro/spiro/space/internal/completion"
	"github.com/gospiro/gospiro/spiro/space/internal/geom"
	"github.com/gospiro/gospiro/spiro/space/internal/shapes"
	"github.com/gospiro/gospiro/spiro/space/internal/verify"
)

// complete calls Complete, and checks the ends by rungeKutta.
func complete(t *testing.T, from, leave, to, arrive geom.Vec) geom.Spiral {
	t.Helper()
	s, err := completion.Complete(from, leave, to, arrive)
	require.NoError(t, err, "%v %v %v %v", from, leave, to, arrive)
	require.NoError(t, s.Check())
	path := verify.RungeKutta(s, 10000)
	end := path[len(path)-1]
	require.Equal(t, from, s.Start)
	require.Less(t, s.Tangent.Distance(leave.Unit()), 1e-15)
	require.Less(t, end[0].Distance(to), 1e-11*s.Length)
	require.Less(t, end[1].Distance(arrive.Unit()), 1e-11)
	return s
}

func TestCompleteMeetsAnyEnds(t *testing.T) {
	r := shapes.Seeded(1)
	for range shapes.Trials(25) {
		complete(t, shapes.Gaussian(r), shapes.Gaussian(r), shapes.Gaussian(r), shapes.Gaussian(r))
	}
	for small := 1e-1; small > 1e-15; small /= 30 {
		x := geom.Vec{X: 1}
		straight := complete(t, geom.Vec{}, x.AddScaled(small, shapes.Gaussian(r)), x, x.AddScaled(small, shapes.Gaussian(r)))
		assert.Less(t, straight.MaxCurvature(), 30*small)
		flat := complete(t, geom.Vec{}, geom.Vec{X: 1, Y: 0.8, Z: small}, x, geom.Vec{X: 1, Y: -0.3, Z: small / 3})
		assert.Less(t, math.Abs(flat.Torsion[0])+math.Abs(flat.Torsion[1]), 100*small)
	}
	directions := []geom.Vec{{X: 1}, {X: -1}, {Y: 1}, {Z: -1}}
	for _, leave := range directions {
		for _, arrive := range directions {
			complete(t, geom.Vec{}, leave, geom.Vec{X: 1}, arrive)
		}
	}
}

func TestCompleteInAPlaneIsEulersSpiral(t *testing.T) {
	r := shapes.Seeded(2)
	for range 20 {
		a, b, tilt := 6*r.Float64(), 6*r.Float64(), shapes.Gaussian(r)
		want, err := euler.Fit(euler.Pose{Angle: a}, euler.Pose{X: 3, Y: 4, Angle: b})
		require.NoError(t, err)
		leave, to, arrive := geom.Vec{X: math.Cos(a), Y: math.Sin(a), Z: 0}, geom.Vec{X: 3, Y: 4, Z: 0}, geom.Vec{X: math.Cos(b), Y: math.Sin(b), Z: 0}
		s := complete(t, geom.Vec{}, leave, to, arrive)
		assert.InDelta(t, want.At(0).Curvature, s.Curvature[0], 1e-10)
		assert.Zero(t, s.At(1).Point.Z)

		tilted := complete(t, geom.Vec{}, leave.Rotate(tilt), to.Rotate(tilt), arrive.Rotate(tilt))
		assert.InEpsilon(t, want.Length, tilted.Length, 1e-10)
		assert.Zero(t, tilted.Torsion)
	}
}

func TestCompleteGivesAHelixBack(t *testing.T) {
	for _, a := range []float64{0.05, 0.7, math.Pi / 2} {
		for _, pitch := range []float64{0.05, 1, -3} {
			sin, cos := math.Sincos(a)
			s := complete(t, geom.Vec{X: 1}, geom.Vec{X: 0, Y: 1, Z: pitch}, geom.Vec{X: cos, Y: sin, Z: pitch * a}, geom.Vec{X: -sin, Y: cos, Z: pitch})
			for end := range 2 {
				assert.InDelta(t, 1/(1+pitch*pitch), math.Abs(s.Curvature[end]), 1e-7)
				assert.InDelta(t, pitch/(1+pitch*pitch), s.Torsion[end], 1e-7)
			}
		}
	}
}

func TestCompleteIsSymmetricAndInvariant(t *testing.T) {
	r := shapes.Seeded(3)
	for range shapes.Trials(8) {
		to := shapes.Gaussian(r).Unit()
		leave, arrive, turn := to.AddScaled(0.5, shapes.Gaussian(r)), to.AddScaled(0.5, shapes.Gaussian(r)), shapes.Gaussian(r)
		s := complete(t, geom.Vec{}, leave, to, arrive)
		middle := s.At(s.Length / 2).Point
		back := complete(t, to, arrive.Scale(-1), geom.Vec{}, leave.Scale(-1))
		assert.Less(t, back.At(back.Length/2).Point.Distance(middle), 1e-5)
		moved := complete(t, geom.Vec{}, leave.Rotate(turn), to.Rotate(turn).Scale(50), arrive.Rotate(turn))
		assert.Less(t, moved.At(moved.Length/2).Point.Distance(middle.Rotate(turn).Scale(50)), 50e-5)
	}
}

func TestCompleteRefusesBadEnds(t *testing.T) {
	x := geom.Vec{X: 1}
	for _, c := range []struct {
		ends  [4]geom.Vec
		want  error
		place string
	}{
		{[4]geom.Vec{{Z: math.NaN()}, x, x, x}, space.ErrNotFinite, "the start"},
		{[4]geom.Vec{{}, x, x, {Y: math.Inf(1)}}, space.ErrNotFinite, "the last tangent"},
		{[4]geom.Vec{{}, {}, x, x}, space.ErrNoDirection, "the first tangent"},
		{[4]geom.Vec{x, x, x, x}, space.ErrCoincident, "both at {1 0 0}"},
		{[4]geom.Vec{{}, {X: -1, Y: 2e-8, Z: -2e-9}, x, {X: -1, Y: 3e-9, Z: 2e-9}}, space.ErrNoCompletion, "no spiral"},
	} {
		_, err := completion.Complete(c.ends[0], c.ends[1], c.ends[2], c.ends[3])
		assert.ErrorIs(t, err, c.want)
		assert.ErrorContains(t, err, c.place)
	}
}

// The starts that small angles suggest reach only 50.9, 30.3 and 46.2 here.
func TestTangentsThatLeanBackGetTheFairestLoop(t *testing.T) {
	meanSquare := func(ends [2]float64) float64 { return (ends[0]*ends[0] + ends[0]*ends[1] + ends[1]*ends[1]) / 3 }
	for energy, tangents := range map[float64][2]geom.Vec{
		26.86: {{X: -4, Y: 1}, {Y: 2, Z: -1}},
		22.30: {{X: 1, Y: -2, Z: -2}, {X: -1, Y: -1, Z: 1}},
		24.33: {{X: -3, Y: 1}, {Z: 1}},
	} {
		s := complete(t, geom.Vec{}, tangents[0], geom.Vec{X: 1}, tangents[1])
		assert.InDelta(t, energy, s.Length*s.Length*(meanSquare(s.Curvature)+meanSquare(s.Torsion)), 0.01)
	}
}
