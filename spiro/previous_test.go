package spiro_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/gospiro/gospiro/spiro"
	"github.com/gospiro/gospiro/spiro/internal/testkit"
)

func TestWarmStartKeepsADraggedLoop(t *testing.T) {
	// A point is dragged across the place where a cold solve flips.
	at := func(y float64) spiro.Contour {
		c := testkit.Parse(t, "{ -100 0 c 0 0 c 100 0 c 50 0 c -50 0 } -150 0")
		c.Points[3].Y = y
		return c
	}
	var coldJump, warmJump float64
	cold, warm := checkedSpline(t, robust, at(4)), checkedSpline(t, robust, at(4))
	for y := 3.5; y > -4; y -= 0.5 {
		nextCold, nextWarm := checkedSpline(t, robust, at(y)), checkedSpline(t, spiro.Solver{Previous: warm}, at(y))
		coldJump, warmJump = max(coldJump, shapeDistance(cold, nextCold, 0, 6)), max(warmJump, shapeDistance(warm, nextWarm, 0, 6))
		cold, warm = nextCold, nextWarm
	}
	require.Greater(t, coldJump, 3.0)
	require.Less(t, warmJump, 0.3)
}

func TestWarmStartKeepsItsRelaxedKnots(t *testing.T) {
	for _, text := range []string{
		"o 0 300 v 200 200 ] 200 0",
		"[ 649 920 o 58 941 o 675 247 [ 124 325 v 762 83 o 709 555 ] 672 745 v 151 383 ] 321 503 [ 59 432 ] 101 770 o 427 164 o 95 238",
		"o 101 770 v 427 164 o 95 238 c 257 327 v 579 501 v 286 103 c 687 773 o 598 571",
	} {
		c := testkit.Parse(t, text)
		cold := checkedSpline(t, robust, c)
		require.NotEmpty(t, cold.Relaxed(), text)
		c.Points[0].X += 0.01
		stored := spiro.NewSpline(cold.Start(), cold.Segments(), cold.Closed(), cold.Relaxed()...)
		warm := checkedSpline(t, spiro.Solver{Previous: stored}, c)
		require.Equal(t, cold.Relaxed(), warm.Relaxed(), text)
		require.Less(t, shapeDistance(cold, warm, 0, len(c.Points)), 0.01, text)
	}
}

func TestDraggedScribblesKeepTheirClaims(t *testing.T) {
	r := seeded(6)
	for range testkit.Rounds(200) {
		c := testkit.Random(r, 3+r.IntN(8))
		for i := range c.Points {
			c.Points[i].Type = spiro.Type("oocv[]"[r.IntN(6)])
		}
		s := checkedSpline(t, robust, c)
		for range 5 {
			c.Points[1].X += 5
			s = checkedSpline(t, spiro.Solver{Previous: s}, c)
		}
	}
}

func TestSolvingIntoAMadeSplineLeavesItsSourceAlone(t *testing.T) {
	source := checkedSpline(t, robust, testkit.Parse(t, "{ 0 0 o 300 0 } 180 1"))
	segments, relaxed := slices.Clone(source.Segments()), slices.Clone(source.Relaxed())
	made := spiro.NewSpline(source.Start(), source.Segments(), false, source.Relaxed()...)
	require.NoError(t, robust.SolveInto(made, testkit.Parse(t, "o 5 5 v 5 5")))
	require.Equal(t, segments, source.Segments())
	require.Equal(t, relaxed, source.Relaxed())
}

func TestWarmStartFromAnotherContourIsHarmless(t *testing.T) {
	r := seeded(4)
	for range 300 {
		previous := checkedSpline(t, robust, testkit.Random(r, 5+r.IntN(2)))
		c := testkit.Random(r, 5)
		require.NoError(t, spiro.Solver{Previous: previous}.SolveInto(previous, c))
		require.NoError(t, fault(c, previous), describe(c))
	}
}
