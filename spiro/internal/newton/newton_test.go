package newton

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/gospiro/gospiro/spiro/internal/kernel"
	"github.com/gospiro/gospiro/spiro/internal/spiral"
)

// A trial is one run of chords, with the same joint at each inner knot.
type trial struct {
	chords      []complex128
	inner, ends Joint
	cyclic      bool
}

func (c trial) solve(kind kernel.Kind, plan Plan) (shapes []spiral.Shape, result Result) {
	s := System{Kind: kind}
	s.Open(Run{Cyclic: c.cyclic, Before: 0.3, After: 5}, len(c.chords))
	for i, chord := range c.chords {
		start, end := c.inner, c.inner
		if !c.cyclic && i == 0 {
			start = c.ends
		}
		if !c.cyclic && i == len(c.chords)-1 {
			end = c.ends
		}
		s.SetChord(i, real(chord), imag(chord))
		s.SetJoints(i, start, end)
	}
	s.Solve(&plan, func(r *Run, ended Result) {
		shapes, result = make([]spiral.Shape, r.Len()), ended
		for i := range shapes {
			s.Shape(r, i, &shapes[i])
		}
	})
	return shapes, result
}

// ring returns chords that turn once round, each by up to noise more or less than its share.
func ring(r *rand.Rand, n int, noise float64) (chords []complex128) {
	for i := range n {
		sin, cos := math.Sincos(2*math.Pi*float64(i)/float64(n) + noise*(2*r.Float64()-1))
		chords = append(chords, complex(cos, sin)*complex(1+r.Float64(), 0))
	}
	return chords
}

func requireSameShapes(t *testing.T, want, got []spiral.Shape, delta float64) {
	t.Helper()
	for i := range want {
		require.InDeltaSlice(t, want[i][:], got[i][:], delta)
	}
}

func TestEulerRunsEndWhereTheGeneralStepsDo(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for i := range 300 {
		c := trial{ring(r, 4+r.IntN(40), 0.4), G2, []Joint{Free, G2}[i%2], i%3 == 0}
		want, wantResult := c.solve(kernel.General, Libspiro)
		got, gotResult := c.solve(kernel.Euler, Libspiro)
		require.True(t, wantResult.Converged && !wantResult.Kinked)
		bent := slices.ContainsFunc(want, func(k spiral.Shape) bool { return k.Bend() >= kernel.GentleBend })
		require.Equal(t, !bent, wantResult.Gentle)
		require.Equal(t, wantResult, gotResult)
		requireSameShapes(t, want, got, 1e-6)
	}
}

// On a wild cycle the error of libspiro's copies decides between solutions.
func TestAWildEulerStepIsLibspirosStep(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 2))
	for n := 3; n < 30; n++ {
		c := trial{chords: ring(r, n, 0.2), inner: G2, cyclic: true}
		c.chords[1] *= -1
		want, _ := c.solve(kernel.General, Plan{Steps: 1})
		got, _ := c.solve(kernel.Euler, Plan{Steps: 1})
		requireSameShapes(t, want, got, 1e-7)
		exact, _ := c.solve(kernel.General, Plan{Steps: 1, Exact: true})
		require.Equal(t, n < 5, math.Abs(exact[0][1]-got[0][1]) > 1e-2, n)
	}
}

func TestAWildFirstStepTakesTheWholeOverlap(t *testing.T) {
	c := trial{chords: ring(rand.New(rand.NewPCG(3, 3)), 40, 0.2), inner: G4, cyclic: true}
	c.chords[37] *= -1
	exact, _ := c.solve(kernel.General, Plan{Steps: 1, Exact: true})
	got, _ := c.solve(kernel.General, Plan{Steps: 1})
	requireSameShapes(t, exact, got, 1e-5)
}

func TestAPlanLimitsTheIteration(t *testing.T) {
	c := trial{chords: []complex128{1, 1i, 0.05, -1i}, inner: G4, ends: Free}
	capped, result := c.solve(kernel.General, Plan{Steps: 1, Cap: 0.5})
	require.False(t, result.Converged)
	require.InDelta(t, 0.5, max(capped[0].Bend(), capped[1].Bend(), capped[2].Bend(), capped[3].Bend()), 1e-12)

	first, _ := c.solve(kernel.General, Plan{Steps: 1})
	gaveUp, result := c.solve(kernel.General, Plan{Steps: 60, GiveUp: 7})
	require.False(t, result.Converged)
	require.Equal(t, first, gaveUp)
}

func TestAKinkAtTheSeamIsReported(t *testing.T) {
	c := trial{chords: ring(rand.New(rand.NewPCG(4, 4)), 3, 0.5), inner: G4, cyclic: true}
	_, result := c.solve(kernel.General, Plan{Steps: 2})
	require.True(t, result.Kinked)
	_, result = c.solve(kernel.General, Plan{Steps: 2, Exact: true})
	require.False(t, result.Kinked)
}

func TestAnEndlessCircleIsNoSolution(t *testing.T) {
	for gap, converges := range map[float64]bool{1e-4: true, 1e-7: false} {
		c := trial{chords: []complex128{1, complex(-0.5, gap)}, inner: G2, ends: Free}
		_, result := c.solve(kernel.Euler, Libspiro)
		require.Equal(t, converges, result.Converged, gap)
	}
}
