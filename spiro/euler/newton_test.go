package euler

import (
	"math/cmplx"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/gospiro/gospiro/spiro/plane"
)

func TestAStepIsDampedAndCappedUnlessItIsSmall(t *testing.T) {
	for change, want := range map[float64]float64{0.009: 0.009, 0.011: 0.0055, 0.3: 0.15, 0.5: 0.2, -0.5: -0.2} {
		s := system{angles: make([]float64, 2), rows: []row{{diagonal: 1, value: change}, {diagonal: 1}}}
		require.True(t, s.step(attempt{damping: 0.5, longest: 0.2}))
		require.InDelta(t, -want, s.angles[0], 1e-15)
	}
	singular := system{angles: make([]float64, 2), rows: []row{{value: 1}, {diagonal: 1}}}
	require.False(t, singular.step(attempts[0]))
}

func TestEachAttemptSolvesWhatThoseBeforeCannot(t *testing.T) {
	r := rand.New(rand.NewPCG(11, 5))
	firstToSolve := make([]int, 3)
	for range 400 {
		points := make([]plane.Point, 12)
		for i := range points {
			points[i] = plane.Point{X: r.Float64(), Y: r.Float64()}
		}
		s, err := newSystem(points, Options{})
		require.NoError(t, err)
		for i, a := range attempts {
			if _, converged, _ := s.iterate(t.Context(), a); converged {
				firstToSolve[i]++
				break
			}
		}
	}
	require.NotContains(t, firstToSolve, 0)
}

// With outer spirals that are too long, Newton's method can find loops and negative lengths.
func TestTheMiddleOfAJoinKeepsNearItsGuess(t *testing.T) {
	r := rand.New(rand.NewPCG(12, 5))
	shortest, longest := 1.0, 1.0
	for range 1000 {
		leave := 6*r.Float64() - 3
		var g1 shape
		g1.solve(leave, 6*r.Float64()-3)
		j := join{leave: cmplx.Rect(1, leave), chord: g1.chord, start: 9 * r.NormFloat64(), end: 9 * r.NormFloat64(), first: 0.25, last: 0.25}
		_, j.k0, j.k1 = g1.parameters(1)
		if parts, ok := j.newton(); ok {
			shortest, longest = min(shortest, parts[1].length/0.5), max(longest, parts[1].length/0.5)
		}
	}
	require.InDelta(t, 0.3, shortest, 0.05)
	require.InDelta(t, 3.5, longest, 0.5)
}
