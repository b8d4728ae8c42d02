package bezier

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/gospiro/gospiro/spiro/plane"
)

// A unitArc is an arc of the unit circle, by its angle.
type unitArc float64

func (a unitArc) At(t float64) (position, velocity Point) {
	position = plane.Direction(float64(a) * t)
	return position, Point{X: -position.Y, Y: position.X}.Scale(float64(a))
}

// piecesOf samples an arc that is no larger than the tolerance.
func piecesOf(a unitArc, budget int) (int, error) {
	end, _ := a.At(1)
	g := guide{outline: Outline{Start: Point{X: 1}, Spans: []Span{{Curve: a, End: end}}}, unit: 1, scale: 1, budget: budget}
	var from, to probe
	g.probe(&from, 0, 0)
	g.probe(&to, 0, 1)
	err := g.extend(0, &from, &to)
	return len(g.pieces), err
}

func TestAPieceTurnsByAboutHalfARadian(t *testing.T) {
	for angle, want := range map[unitArc]int{1: 2, 1.1: 4} {
		pieces, err := piecesOf(angle, 100)
		require.NoError(t, err)
		require.Equal(t, want, pieces)
	}
}

func TestSamplingKeepsToItsBudget(t *testing.T) {
	_, err := piecesOf(1.1, 4)
	require.NoError(t, err)
	_, err = piecesOf(1.1, 2)
	require.ErrorIs(t, err, ErrTolerance)
}
