package plane_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/gospiro/gospiro/spiro/plane"
)

func TestBoundsAgreeWithBruteForce(t *testing.T) {
	forEachKind(t, 20, func(t *testing.T, _ *rand.Rand, c plane.Curve) {
		box, brute := plane.Bounds(c), newBruteForce(c)
		for _, inwards := range []plane.Point{pt(1, 0), pt(-1, 0), pt(0, 1), pt(0, -1)} {
			got, want := min(box.Low.Dot(inwards), box.High.Dot(inwards)), brute.least(inwards.Dot)
			require.LessOrEqual(t, got, want+1e-12*c.Length())
			require.GreaterOrEqual(t, got, want-1e-10*c.Length())
		}
	})
}

func TestBoundsOfAPolygonAreExact(t *testing.T) {
	require.Equal(t, plane.Box{Low: pt(0.1, -7), High: pt(3, 0.3)}, plane.Bounds(polygon(true, pt(0.1, 0.3), pt(3, 0.3), pt(3, -7))))
	require.Equal(t, plane.Box{Low: pt(1, 2), High: pt(1, 2)}, plane.Bounds(polygon(false, pt(1, 2))))
}

// A liar stands still, though it claims to curl without end.
type liar struct{}

func (liar) Length() float64         { return 2 }
func (liar) At(float64) plane.Sample { return plane.Sample{Curvature: math.MaxFloat64} }

func TestSearchesOfAnImpossibleCurveEnd(t *testing.T) {
	if testing.Short() {
		t.Skip("it takes millions of samples")
	}
	box := plane.Bounds(liar{})
	require.InDelta(t, 1, box.Width(), 1e-9, "the half that was not searched must be allowed for")
	require.Equal(t, 5.0, plane.NewIndex(liar{}).Nearest(pt(3, 4)).Distance)
	require.Zero(t, plane.NewIndex(liar{}).Nearest(pt(0, 0)).Distance)
}
