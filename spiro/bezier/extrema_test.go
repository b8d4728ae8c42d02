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

// In these tests the tolerance is 1, so lengths are in the fitter's own units.
var (
	withExtrema = bezier.Options{Tolerance: 1, Extrema: true}
	merged      = bezier.Options{Tolerance: 1, Extrema: true, Merge: true}
)

// dipping returns the heading and the curvature with which an arc reaches its
// lowest point after a length, at a depth.
func dipping(length, depth float64) (heading, curvature float64) {
	return -2 * depth / length, 2 * depth / (length * length)
}

func TestACornerTakesOverASlightExtremum(t *testing.T) {
	for _, c := range []struct {
		length, depth    float64
		kept, whenMerged int
	}{
		{9, 0.3, 1, 1},
		{11, 0.3, 2, 2},
		{5, 0.6, 1, 1},
		{5, 0.75, 2, 2},
		{30, 0.09, 2, 1},
		{30, 0.11, 2, 2},
	} {
		heading, curvature := dipping(c.length, c.depth)
		w := walk(0, 0, heading).arc(3*c.length, 3*c.length*curvature)
		requireCount(t, c.kept, w, withExtrema, c)
		requireCount(t, c.whenMerged, w, merged, c)
		if c.whenMerged == 1 {
			require.Zero(t, fit(t, w.Outline, merged).Segments[0].C1.Y, "the handle is level")
		}
	}
}

func TestASmoothKnotTurnsToTakeOverAnExtremum(t *testing.T) {
	for _, c := range []struct {
		length, angle float64
		level         bool
		segments      int
	}{
		{9, 0.05, true, 2},
		{11, 0.05, false, 3},
		{5, 0.09, true, 2},
		{5, 0.11, false, 3}, // it is too steep to turn
	} {
		curvature := c.angle / c.length
		w := walk(0, 0, -c.angle-20*curvature).arc(20, 20*curvature).arc(40, 40*curvature)
		requireCount(t, c.segments, w, withExtrema, c)
		s := fit(t, w.Outline, withExtrema).Segments[0]
		require.Equal(t, c.level, s.C2.Y == s.End.Y, c)
		back := fit(t, reversed(w.Outline), withExtrema).Segments[c.segments-2]
		require.Equal(t, c.level, back.C2.Y == back.End.Y, c)
	}
}

func TestASlightExtremumAfterALineIsANodeUnlessItMayOvershoot(t *testing.T) {
	for depth, fewest := range map[float64]int{0.05: 2, 0.6: 2, 0.75: 3} {
		heading, curvature := dipping(6, depth)
		w := walk(0, 0, heading).line(100).arc(20, 20*curvature)
		for _, o := range gauge.Modes(1)[4:] {
			requireCount(t, 3, w, o, o)
			o.FreeStart = true
			if o.Merge {
				requireCount(t, fewest, w, o, o)
			} else {
				requireCount(t, 3, w, o, o)
			}
		}
	}
	heading, curvature := dipping(6, 0.4)
	w := walk(0, 0, heading).line(100).arc(20, 20*curvature)
	requireCount(t, 2, w, bezier.Options{Tolerance: 1, Extrema: true, Round: true})
}

func TestMergingFlattensAFaintRipple(t *testing.T) {
	for depth, segments := range map[float64]int{0.09: 1, 0.11: 3} {
		// The two extrema lie 40 apart, on either side of the inflection.
		angle, curvature := dipping(20, depth/2)
		w := walk(0, 0, angle+60*curvature).arc(60, -60*curvature).arc(60, 60*curvature)
		requireCount(t, segments, w, merged, depth)
	}
}

func TestACutInAFlattenedRippleIsLevel(t *testing.T) {
	angle, curvature := dipping(20, 0.045)
	w := walk(0, 0, -0.5-angle-60*curvature).arc(100, 0.5).arc(60, 60*curvature).arc(60, -60*curvature).arc(100, -0.5)
	path := fit(t, w.Outline, merged)
	horizontal, _ := levelNodes(path)
	require.Equal(t, []int{len(path.Segments)/2 - 1}, horizontal)
}

func TestASmallLoopKeepsItsExtrema(t *testing.T) {
	o := bezier.Options{Tolerance: 1, Extrema: true, Merge: true, FreeStart: true}
	require.Len(t, fit(t, ellipse(0.2, 0.1, 0.4, 3), o).Segments, 4)
}
