package hermite

import (
	"math"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/gospiro/gospiro/spiro/plane"
)

func TestTheRangeOfAChord(t *testing.T) {
	for size, want := range map[float64]error{0.9e-290: ErrCoincident, 1.1e-290: nil, 0.9e290: nil, 1.1e290: plane.ErrNotFinite, math.NaN(): plane.ErrNotFinite} {
		_, _, err := Chord(plane.Point{Y: size})
		require.Equal(t, want, err, size)
	}
}

func TestRelativeAngles(t *testing.T) {
	const pi = math.Pi
	for given, want := range map[[2]float64][2]float64{
		{1 + 4*pi, -2 - 2*pi}:       {1, -2},
		{pi - 0.9e-13, -1}:          {-pi, -1},
		{pi - 1.1e-13, -1}:          {pi, -1},
		{1, -pi + 0.9e-13}:          {1, pi},
		{1, -pi + 1.1e-13}:          {1, -pi},
		{pi - 0.9e-5, -pi + 0.9e-5}: {pi, pi},
		{pi - 1.1e-5, -pi + 0.9e-5}: {pi, -pi},
		{pi - 0.9e-5, -pi + 1.1e-5}: {pi, -pi},
		{pi, pi}:                    {pi, pi},
	} {
		chord, leave, arrive, err := Relative(plane.Pose{Angle: given[0]}, plane.Pose{X: 2, Angle: given[1]})
		require.NoError(t, err)
		require.InDeltaSlice(t, []float64{2, want[0], want[1]}, []float64{chord, leave, arrive}, 2e-5, given)
	}
}

func TestAHugeAngleKeepsItsDirection(t *testing.T) {
	_, leave, arrive, err := Relative(plane.Pose{Angle: 1e20}, plane.Pose{Y: 1, Angle: -1e20})
	require.NoError(t, err)
	require.InDeltaSlice(t, []float64{math.Sin(1e20), -math.Sin(1e20)}, []float64{math.Cos(leave), math.Cos(arrive)}, 1e-15)
}

func TestABadDirectionIsNamed(t *testing.T) {
	_, _, _, err := Relative(plane.Pose{}, plane.Pose{X: 1, Angle: math.Inf(1)})
	require.ErrorIs(t, err, plane.ErrNotFinite)
	require.EqualError(t, err, "one of the directions, 0 and +Inf, is not finite, or is too large")
}
