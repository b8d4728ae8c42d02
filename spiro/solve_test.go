package spiro_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/gospiro/gospiro/spiro"
	"github.com/gospiro/gospiro/spiro/bezier"
	"github.com/gospiro/gospiro/spiro/internal/testkit"
)

var (
	robust     = spiro.Solver{}
	asLibspiro = spiro.Solver{Libspiro: true}
	bothModes  = []spiro.Solver{robust, asLibspiro}
)

func seeded(seed uint64) *rand.Rand { return rand.New(rand.NewPCG(seed, seed)) }

func ring(n int, kind spiro.Type) spiro.Contour {
	c := spiro.Contour{Closed: true}
	for i := range n {
		sin, cos := math.Sincos(2 * math.Pi * float64(i) / float64(n))
		c.Points = append(c.Points, spiro.Point{X: 100 * cos, Y: 100 * sin, Type: kind})
	}
	return c
}

func TestPointsOnACircleGiveIt(t *testing.T) {
	for _, solver := range bothModes {
		for _, kind := range []spiro.Type{spiro.G4, spiro.G2} {
			for _, n := range []int{3, 4, 8, 9, 11, 50, 129, 1000} {
				segments := checkedSpline(t, solver, ring(n, kind)).Segments()
				require.Len(t, segments, n)
				for _, s := range segments {
					require.InDeltaSlice(t, []float64{2 * math.Pi / float64(n), 0, 0, 0}, s.K[:], 1e-6)
				}
			}
		}
	}
}

func TestRoundedCornerHasItsClosedForm(t *testing.T) {
	// With no curvature at either end, κ is a parabola whose area is π/2.
	s := checkedSpline(t, asLibspiro, testkit.Parse(t, "{ 0 0 ] 100 0 [ 120 20 } 120 100")).Segments()
	require.Zero(t, s[0].K)
	require.InDeltaSlice(t, []float64{3 * math.Pi / 4, 0, -6 * math.Pi, 0}, s[1].K[:], 1e-8)
	require.Zero(t, s[2].K)
}

func TestFreeEndsAndG2KnotsMeetTheirOwnConditions(t *testing.T) {
	s := checkedSpline(t, asLibspiro, testkit.Parse(t, "{ 0 0 o 90 40 o 200 30 c 280 70 c 350 60 c 420 90 } 480 160")).Segments()
	start, atG2 := jet(s[0], -0.5, 100), jet(s[2], 0.5, 100)
	require.InDeltaSlice(t, []float64{0, 0, 0}, []float64{start[2], start[3], atG2[3]}, 1e-6)
	require.Equal(t, []float64{0, 0}, s[3].K[2:], "an Euler spiral")
	require.Equal(t, []float64{0, 0, 0}, s[5].K[1:], "an arc")
}

func TestOutlinesKeepTheirContinuity(t *testing.T) {
	r := seeded(1)
	for range testkit.Rounds(300) {
		c := testkit.Outline(r, 8+r.IntN(150))
		s := checkedSpline(t, robust, c)
		if same, calm := calmInLibspiro(c); calm {
			require.Less(t, shapeDistance(s, same, 0, len(c.Points)), 1e-6, describe(c))
		}
	}
}

func TestLibspirosModeFailsOnAVastCircleThroughAG4Knot(t *testing.T) {
	for text, draws := range map[string]bool{
		"{ 0 0 o 800 0 } 400 22":   true,
		"{ 0 0 o 800 0 } 400 20":   false,
		"{ 400 -0.3 o 800 0 } 0 0": false,
		"{ 0 0 c 800 0 } 400 20":   true,
	} {
		_, err := asLibspiro.Solve(testkit.Parse(t, text))
		require.Equal(t, draws, err == nil, text)
	}
}

func TestLibspirosModeRefusesCoilsThatItFindsByWandering(t *testing.T) {
	for _, text := range []string{
		"a 0 0 h 130 -20 c 210 90",
		"c 0 0 o 130 -20 [ 210 90 [ 120 200 v -20 140",
		"[ 0 0 [ 130 -20 a 210 90 h 120 200 c -20 140",
	} {
		// Where the steps wander to depends on the CPU, so a true solution passes too.
		c := testkit.Parse(t, text)
		if s, err := asLibspiro.Solve(c); err == nil {
			require.NoError(t, fault(c, s), text)
		}
	}
}

func TestOpenEndsCanBeAnchors(t *testing.T) {
	s := checkedSpline(t, asLibspiro, testkit.Parse(t, "{ 0 0 h 0 10 a 100 100 } 110 100")).Segments()
	require.Len(t, s, 1)
	leave, arrive := s[0].Tangents()
	require.InDeltaSlice(t, []float64{math.Pi / 2, 0}, []float64{leave, arrive}, 1e-8)
}

func TestShapeIgnoresScale(t *testing.T) {
	c := testkit.Outline(seeded(2), 20)
	want := checkedSpline(t, asLibspiro, c)
	for _, scale := range []float64{1e-280, 1e-9, 1e12, 1e280} {
		scaled := spiro.Contour{Closed: c.Closed}
		for _, p := range c.Points {
			scaled.Points = append(scaled.Points, spiro.Point{X: p.X * scale, Y: p.Y * scale, Type: p.Type})
		}
		for _, solver := range bothModes {
			require.Less(t, shapeDistance(want, checkedSpline(t, solver, scaled), 0, 20), 1e-8)
		}
	}
}

func TestReversalGivesTheSameCurveBackwards(t *testing.T) {
	r := seeded(3)
	for range 100 {
		c := testkit.Outline(r, 12+r.IntN(20))
		back, err := c.Reverse()
		require.NoError(t, err)
		forwards := map[bezier.Point][4]float64{}
		for _, s := range checkedSpline(t, robust, c).Segments() {
			forwards[s.To] = s.K
		}
		for _, s := range checkedSpline(t, robust, back).Segments() {
			k := forwards[s.From]
			require.InDeltaSlice(t, []float64{-k[0], k[1], -k[2], k[3]}, s.K[:], 1e-4, describe(c))
		}
	}
	_, err := testkit.Parse(t, "v 0 0 a 5 5 v 9 0").Reverse()
	require.Equal(t, &spiro.PointError{Index: 1, Err: spiro.ErrBrokenPair}, err)
}

func TestErrorsNameTheCauseAndThePoint(t *testing.T) {
	for _, test := range []struct {
		contour      string
		index        int
		cause        error
		onlyLibspiro bool
	}{
		{"v 0 0 v NaN 1 v 2 0", 1, spiro.ErrNotFinite, false},
		{"{ 0 0 o 1 1 } 2 -Inf", 2, spiro.ErrNotFinite, false},
		{"v 0 0 v 1.7e308 1 v -1.7e308 0", 1, spiro.ErrNotFinite, false},
		{"v 0 0 x 1 1 v 2 0", 1, spiro.ErrUnknownType, false},
		{"v 0 0 a 1 1 v 2 0", 1, spiro.ErrBrokenPair, false},
		{"v 0 0 o 1 1 h 2 0", 2, spiro.ErrBrokenPair, false},
		{"v 0 0 a 1 1 h 1 1 v 2 0", 2, spiro.ErrShortHandle, true},
		{"] 0 0 o 5 5 [ 9 0 v 4 -5", 0, spiro.ErrSeam, true},
		{"v 4 -5 ] 0 0 o 5 5 [ 9 0", 3, spiro.ErrSeam, true},
		{roundedRectangle, 0, spiro.ErrOnlyPairs, true},
		{"{ 0 0 o 5 5 o 5 5 } 9 0", 1, spiro.ErrRepeatedPoint, true},
		{"v 0 0 v 0 0 v 0 90 [ 40 90 o 40 60 o 40 30 v 40 0", 3, spiro.ErrNoConvergence, true},
	} {
		c := testkit.Parse(t, test.contour)
		_, err := asLibspiro.Solve(c)
		require.Equal(t, &spiro.PointError{Index: test.index, Err: test.cause}, err, test.contour)
		require.ErrorIs(t, err, test.cause)
		_, robustErr := robust.Solve(c)
		require.Equal(t, test.onlyLibspiro, robustErr == nil, test.contour)
	}
}

func TestRefusesNoPointsAndTooMany(t *testing.T) {
	s := checkedSpline(t, robust, ring(4, spiro.G4))
	require.ErrorIs(t, robust.SolveInto(s, spiro.Contour{}), spiro.ErrNoPoints)
	require.Empty(t, s.Segments())
	require.ErrorIs(t, robust.SolveInto(s, spiro.Contour{Points: make([]spiro.Point, spiro.MaxPoints+1)}), spiro.ErrTooManyPoints)
}

func TestSolvingLeavesTheContourAlone(t *testing.T) {
	r := seeded(4)
	for range 50 {
		c := testkit.Random(r, 8)
		before := slices.Clone(c.Points)
		checkedSpline(t, robust, c)
		require.Equal(t, before, c.Points)
	}
}

func TestLongRunsKeepTheirContinuity(t *testing.T) {
	for i, kinds := range []string{"o", "c", "oc", "oooooooo]"} {
		r := seeded(uint64(i))
		c := ring(1100+1000*i, spiro.G4)
		for j := range c.Points {
			c.Points[j].X += 0.02 * r.Float64()
			c.Points[j].Type = spiro.Type(kinds[j%len(kinds)])
		}
		for _, c.Closed = range []bool{false, true} {
			checkedSpline(t, asLibspiro, c)
		}
	}
}
