package placed

import (
	"math"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/gospiro/gospiro/spiro/bezier"
	"github.com/gospiro/gospiro/spiro/internal/spiral"
	"github.com/gospiro/gospiro/spiro/plane"
)

// unitCircle returns the arc that runs anticlockwise from (1, 0) through an angle.
func unitCircle(turn float64) Spiral {
	return New(spiral.Shape{turn}, plane.Point{X: 1}, plane.Direction(turn))
}

func TestPointsOnCircles(t *testing.T) {
	for turn, milestones := range map[float64]int{1: 0, 7.9: 0, 8.1: 3, 100: 14, 65_000: 8126} {
		s := unitCircle(turn)
		require.Len(t, s.milestones, milestones)
		curve := s.ByLength()
		require.InEpsilon(t, turn, curve.Length(), 1e-8)
		for length, got := range plane.Samples(curve, 12) {
			angle := length / curve.Length() * turn
			require.Less(t, got.Point.Sub(plane.Direction(angle)).Length(), 1e-13*turn)
			require.InDelta(t, 0, plane.Wrap(got.Angle-angle-math.Pi/2), 1e-13*turn)
			require.InDelta(t, 1, got.Curvature, 1e-13*turn)
		}
		require.Equal(t, []plane.Point{{X: 1}, plane.Direction(turn)}, []plane.Point{curve.At(math.NaN()).Point, curve.At(2 * turn).Point})
	}
}

func TestAnAbsurdSpiralIsRoughAndIsNotDrawn(t *testing.T) {
	for turn, absurd := range map[float64]bool{65_536: false, 65_537: true, 1e300: true} {
		s := unitCircle(turn)
		require.Len(t, s.milestones, 8193)
		require.Equal(t, absurd, s.position(0.5) == s.position(0.50001))
		_, err := s.Span(true, 1)
		if absurd {
			require.ErrorIs(t, err, bezier.ErrOutline)
		} else {
			require.NoError(t, err)
		}
	}
}

func TestWhatIsDrawnAsALine(t *testing.T) {
	for _, test := range []struct {
		bend, length, tolerance float64
		line                    bool
	}{{0, 1, 1e-9, true}, {1, 0, 1, true}, {0.9e-8, 1, 1, true}, {1.1e-8, 1, 1, false}, {1e-9, 1, 1.1e-7, true}, {1e-9, 1, 0.9e-7, false}} {
		s := New(spiral.Shape{test.bend}, plane.Point{}, plane.Point{X: test.length})
		span, err := s.Span(true, test.tolerance)
		require.NoError(t, err)
		require.Equal(t, test.line, span.Curve == nil, test)
	}
}

func TestASpanIsFarMoreExactThanItsTolerance(t *testing.T) {
	for tolerance, want := range map[float64]float64{1: 1e-8, 1e-6: 1e-11 / 5} {
		s := unitCircle(5)
		_, err := s.Span(true, tolerance)
		require.NoError(t, err)
		require.InEpsilon(t, want, s.accuracy, 1e-9)
	}
}

func TestASpiralOfNoLength(t *testing.T) {
	p := plane.Point{X: 1, Y: 2}
	s := New(spiral.Shape{1}, p, p)
	require.Equal(t, plane.Sample{Point: p}, s.ByLength().At(1))
}
