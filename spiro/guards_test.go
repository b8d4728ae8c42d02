package spiro

import (
	"math"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/gospiro/gospiro/spiro/internal/newton"
	"github.com/gospiro/gospiro/spiro/internal/spiral"
)

func chainOf(t *testing.T, closed bool, points ...Point) *chain {
	ch := new(chain)
	_, err := ch.read(Contour{points, closed}, nil)
	require.NoError(t, err)
	return ch
}

func TestBlameWeighsATurnByItsUnequalChords(t *testing.T) {
	blamed := func(short float64) int {
		// The first knot turns by 90° between equal chords, and the second by 45°.
		ch := chainOf(t, false, Point{-1, 0, G4}, Point{0, 0, G4}, Point{0, 1, G4}, Point{-short / math.Sqrt2, 1 + short/math.Sqrt2, G4})
		index, _ := ch.blame(span{length: 3})
		return index
	}
	require.Equal(t, 1, blamed(0.3))
	require.Equal(t, 2, blamed(0.2))
}

func TestWindowsThatDisagreeHaveNotConverged(t *testing.T) {
	// Along one-way knots an influence does not die away, so a window's start is felt at its end.
	for kind, agree := range map[Type]bool{G4: true, LineToCurve: false} {
		var points []Point
		for i := range 3 * windowLength {
			sin, cos := math.Sincos(float64(i) / 300)
			points = append(points, Point{cos, sin, G4})
			if math.Abs(float64(i-windowLength)) < windowMargin+1 {
				points[i].Type = kind
			}
		}
		points[windowLength-windowMargin-2].X += 1e-8
		ch := chainOf(t, false, points...)
		require.Equal(t, agree, ch.solveInWindows(new(newton.System), &newton.Libspiro, span{length: len(ch.segments)}).Converged)
	}
}

func TestPointsRepeatWithinAShareOfTheSize(t *testing.T) {
	for gap, segments := range map[float64]int{0.9e-9: 3, 1.1e-9: 4, 1e-8: 4} {
		ch := chainOf(t, true, Point{0, 0, G4}, Point{gap, gap, G4}, Point{100, 0, G4}, Point{0, 100, G4})
		require.Equal(t, gap < 1e-8, ch.mayRepeat())
		var merged chain
		merged.mergeRepeats(ch, new([]Relaxation), new([]spiral.Shape))
		require.Len(t, merged.segments, segments)
	}
}

func TestCoordinatesHaveALimit(t *testing.T) {
	for x, want := range map[float64]error{-1e300: nil, -1.01e300: ErrNotFinite} {
		_, err := Solve(Contour{Points: []Point{{}, {X: x}}})
		require.ErrorIs(t, err, want)
	}
}
