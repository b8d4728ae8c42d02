package space

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gospiro/gospiro/spiro/euler"
)

// complete calls Complete, and checks the ends by rungeKutta.
func complete(t *testing.T, from, leave, to, arrive Vec) Spiral {
	t.Helper()
	s, err := Complete(from, leave, to, arrive)
	require.NoError(t, err, "%v %v %v %v", from, leave, to, arrive)
	require.NoError(t, s.check())
	path := rungeKutta(s, 10000)
	end := path[len(path)-1]
	require.Equal(t, from, s.Start)
	require.Less(t, s.Tangent.distance(leave.unit()), 1e-15)
	require.Less(t, end[0].distance(to), 1e-11*s.Length)
	require.Less(t, end[1].distance(arrive.unit()), 1e-11)
	return s
}

func TestCompleteMeetsAnyEnds(t *testing.T) {
	r := seeded(1)
	for range 25 {
		complete(t, gaussian(r), gaussian(r), gaussian(r), gaussian(r))
	}
	for small := 1e-1; small > 1e-15; small /= 30 {
		x := Vec{X: 1}
		straight := complete(t, Vec{}, x.plus(small, gaussian(r)), x, x.plus(small, gaussian(r)))
		assert.Less(t, straight.bend(), 30*small)
		flat := complete(t, Vec{}, Vec{1, 0.8, small}, x, Vec{1, -0.3, small / 3})
		assert.Less(t, math.Abs(flat.Torsion[0])+math.Abs(flat.Torsion[1]), 100*small)
	}
	directions := []Vec{{X: 1}, {X: -1}, {Y: 1}, {Z: -1}}
	for _, leave := range directions {
		for _, arrive := range directions {
			complete(t, Vec{}, leave, Vec{X: 1}, arrive)
		}
	}
}

func TestCompleteInAPlaneIsEulersSpiral(t *testing.T) {
	r := seeded(2)
	for range 20 {
		a, b, tilt := 6*r.Float64(), 6*r.Float64(), gaussian(r)
		want, err := euler.Fit(euler.Pose{Angle: a}, euler.Pose{X: 3, Y: 4, Angle: b})
		require.NoError(t, err)
		leave, to, arrive := Vec{math.Cos(a), math.Sin(a), 0}, Vec{3, 4, 0}, Vec{math.Cos(b), math.Sin(b), 0}
		s := complete(t, Vec{}, leave, to, arrive)
		assert.InDelta(t, want.At(0).Curvature, s.Curvature[0], 1e-10)
		assert.Zero(t, s.At(1).Point.Z)

		tilted := complete(t, Vec{}, leave.rotate(tilt), to.rotate(tilt), arrive.rotate(tilt))
		assert.InEpsilon(t, want.Length, tilted.Length, 1e-10)
		assert.Zero(t, tilted.Torsion)
	}
}

func TestCompleteGivesAHelixBack(t *testing.T) {
	for _, a := range []float64{0.05, 0.7, math.Pi / 2} {
		for _, pitch := range []float64{0.05, 1, -3} {
			sin, cos := math.Sincos(a)
			s := complete(t, Vec{X: 1}, Vec{0, 1, pitch}, Vec{cos, sin, pitch * a}, Vec{-sin, cos, pitch})
			for end := range 2 {
				assert.InDelta(t, 1/(1+pitch*pitch), math.Abs(s.Curvature[end]), 1e-7)
				assert.InDelta(t, pitch/(1+pitch*pitch), s.Torsion[end], 1e-7)
			}
		}
	}
}

func TestCompleteIsSymmetricAndInvariant(t *testing.T) {
	r := seeded(3)
	for range 8 {
		to := gaussian(r).unit()
		leave, arrive, turn := to.plus(0.5, gaussian(r)), to.plus(0.5, gaussian(r)), gaussian(r)
		s := complete(t, Vec{}, leave, to, arrive)
		middle := s.At(s.Length / 2).Point
		back := complete(t, to, arrive.scale(-1), Vec{}, leave.scale(-1))
		assert.Less(t, back.At(back.Length/2).Point.distance(middle), 1e-5)
		moved := complete(t, Vec{}, leave.rotate(turn), to.rotate(turn).scale(50), arrive.rotate(turn))
		assert.Less(t, moved.At(moved.Length/2).Point.distance(middle.rotate(turn).scale(50)), 50e-5)
	}
}

func TestCompleteRefusesBadEnds(t *testing.T) {
	x := Vec{X: 1}
	for _, c := range []struct {
		ends  [4]Vec
		want  error
		place string
	}{
		{[4]Vec{{Z: math.NaN()}, x, x, x}, ErrNotFinite, "the start"},
		{[4]Vec{{}, x, x, {Y: math.Inf(1)}}, ErrNotFinite, "the last tangent"},
		{[4]Vec{{}, {}, x, x}, ErrNoDirection, "the first tangent"},
		{[4]Vec{x, x, x, x}, ErrCoincident, "both at {1 0 0}"},
		{[4]Vec{{}, {-1, 2e-8, -2e-9}, x, {-1, 3e-9, 2e-9}}, ErrNoCompletion, "no spiral"},
	} {
		_, err := Complete(c.ends[0], c.ends[1], c.ends[2], c.ends[3])
		assert.ErrorIs(t, err, c.want)
		assert.ErrorContains(t, err, c.place)
	}
}
