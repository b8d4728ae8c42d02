//go:build !race

// The race detector makes sync.Pool drop what it is given.

package spiro_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/gospiro/gospiro/spiro"
	"github.com/gospiro/gospiro/spiro/bezier"
	"github.com/gospiro/gospiro/spiro/internal/testkit"
)

func TestAWarmCallDoesNotAllocate(t *testing.T) {
	var s spiro.Spline
	var drawn []bezier.Segment
	outline, troubled := testkit.Outline(seeded(1), 100), testkit.Random(seeded(1), 30)
	require.Zero(t, testing.AllocsPerRun(10, func() {
		for _, solver := range []spiro.Solver{asLibspiro, robust, {Previous: &s}} {
			if err := solver.SolveInto(&s, outline); err != nil {
				t.Fatal(err)
			}
			drawn = spiro.LibspiroCubics.Append(drawn[:0], s.Segments())
		}
		if err := robust.SolveInto(&s, troubled); err != nil {
			t.Fatal(err)
		}
	}))
}
