package bezier_test

import (
	"math"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/gospiro/gospiro/spiro/bezier"
	"github.com/gospiro/gospiro/spiro/internal/gauge"
)

// levelNodes returns the indices of the segments that end between two exactly
// horizontal handles, and between two exactly vertical ones.
func levelNodes(path bezier.Path) (horizontal, vertical []int) {
	controls := gauge.Controls(path)
	for i, c := range controls {
		before, node, after := c[len(c)-2], c[len(c)-1], controls[(i+1)%len(controls)][1]
		if before.Y == node.Y && after.Y == node.Y {
			horizontal = append(horizontal, i)
		}
		if before.X == node.X && after.X == node.X {
			vertical = append(vertical, i)
		}
	}
	return horizontal, vertical
}

func TestExtremaOfAnEllipse(t *testing.T) {
	const a, b, tilt = 300, 100, 0.4
	sin, cos := math.Sincos(tilt)
	for _, o := range gauge.Modes(0.5)[4:] {
		path := fit(t, ellipse(a, b, tilt, 5), o)
		horizontal, vertical := levelNodes(path)
		require.Len(t, horizontal, 2)
		require.Len(t, vertical, 2)
		for i := range 2 {
			require.InDelta(t, math.Hypot(a*sin, b*cos), math.Abs(path.Segments[horizontal[i]].End.Y), 1e-10)
			require.InDelta(t, math.Hypot(a*cos, b*sin), math.Abs(path.Segments[vertical[i]].End.X), 1e-10)
		}
	}
}

func TestAKnotTakesOverANearExtremum(t *testing.T) {
	for _, tilt := range []float64{0, 1e-9, -1e-9, 1e-3, -1e-3} {
		for _, merge := range []bool{false, true} {
			path := fit(t, ellipse(100, 100, tilt, 4), bezier.Options{Tolerance: 0.5, Extrema: true, Merge: merge})
			horizontal, vertical := levelNodes(path)
			require.Equal(t, [][]int{{0, 2}, {1, 3}}, [][]int{horizontal, vertical}, tilt)
			require.Len(t, path.Segments, 4)
		}
	}
}

func TestTwoExtremaNearAnInflection(t *testing.T) {
	outline := cut(func(t float64) (position, velocity complex128) {
		x := t - 0.37
		return complex(1000*t, 300*(x*x*x-3e-4*x)), complex(1000, 300*(3*x*x-3e-4))
	}, 1)
	path := fit(t, outline, bezier.Options{Tolerance: 0.5, Extrema: true})
	require.Len(t, path.Segments, 3)
	require.InDelta(t, 360, path.Segments[0].End.X, 1e-6)
	require.InDelta(t, 380, path.Segments[1].End.X, 1e-6)
}
