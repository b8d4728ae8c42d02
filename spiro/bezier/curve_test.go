package bezier_test

import (
	"math"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/gospiro/gospiro/spiro/bezier"
	"github.com/gospiro/gospiro/spiro/plane"
)

// The parabola y = x², from x = 0 to 1, after a line of length 5.
func TestAPathByLength(t *testing.T) {
	end := plane.Point{X: 1, Y: 1}
	for _, parabola := range []bezier.Segment{
		{Kind: bezier.Quadratic, C1: plane.Point{X: 0.5}, End: end},
		{Kind: bezier.Cubic, C1: plane.Point{X: 1.0 / 3}, C2: plane.Point{X: 2.0 / 3, Y: 1.0 / 3}, End: end},
	} {
		curve := bezier.Path{Start: plane.Point{Y: 5}, Segments: []bezier.Segment{{Kind: bezier.Line}, parabola}}.ByLength()
		require.Equal(t, plane.Sample{Point: plane.Point{Y: 2.5}, Angle: -math.Pi / 2}, curve.At(2.5))
		for x := 0.0; x <= 1; x += 0.125 {
			speed := math.Hypot(1, 2*x)
			s := curve.At(5 + x*speed/2 + math.Asinh(2*x)/4)
			require.InDeltaSlice(t, []float64{x, x * x, math.Atan(2 * x), 2 / (speed * speed * speed)},
				[]float64{s.Point.X, s.Point.Y, s.Angle, s.Curvature}, 1e-13)
		}
		require.Equal(t, end, curve.At(curve.Length()).Point)
	}
}

func TestDirectionsAtHandlesOfNoLength(t *testing.T) {
	start, corner, end := plane.Point{}, plane.Point{X: 1}, plane.Point{X: 1, Y: 1}
	for _, test := range []struct {
		c1, c2        plane.Point
		leave, arrive float64 // in eighths of a turn
		bends         bool
	}{
		{start, corner, 0, 2, true}, {corner, end, 0, 2, true},
		{start, end, 1, 1, false}, {start, start, 1, 1, false}, {end, end, 1, 1, false},
	} {
		curve := bezier.Path{Segments: []bezier.Segment{{Kind: bezier.Cubic, C1: test.c1, C2: test.c2, End: end}}}.ByLength()
		first, last := curve.At(0), curve.At(curve.Length())
		require.InDeltaSlice(t, []float64{test.leave * math.Pi / 4, test.arrive * math.Pi / 4}, []float64{first.Angle, last.Angle}, 1e-15, test)
		require.Equal(t, []plane.Point{start, end}, []plane.Point{first.Point, last.Point})
		require.Equal(t, test.bends, first.Curvature+last.Curvature > 1e4, test)
	}
}

func TestACubicOfNoLength(t *testing.T) {
	curve := bezier.Path{Segments: []bezier.Segment{{Kind: bezier.Cubic}}}.ByLength()
	require.Equal(t, plane.Sample{}, curve.(*plane.Chain).Pieces()[0].At(0))
}
