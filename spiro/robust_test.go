package spiro_test

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/gospiro/gospiro/spiro"
	"github.com/gospiro/gospiro/spiro/internal/testkit"
)

const roundedRectangle = "[ 0 0 ] 100 0 [ 120 20 ] 120 100 [ 100 120 ] 0 120 [ -20 100 ] -20 20"

func rotated(c spiro.Contour, by int) spiro.Contour {
	return spiro.Contour{Points: slices.Concat(c.Points[by:], c.Points[:by]), Closed: true}
}

// mostSpread is the size of the largest calm curve over that of its knots: arcs
// that lean by 154° bulge by twice their chord, on either side.
const mostSpread = 5

func requireBounded(tb testing.TB, c spiro.Contour, s *spiro.Spline) {
	tb.Helper()
	require.False(tb, spread(s) > mostSpread, "the curve is %g times the size of its points: %s", spread(s), describe(c))
}

// calmInLibspiro returns the curve of libspiro's mode, if it leans by under 120°.
func calmInLibspiro(c spiro.Contour) (*spiro.Spline, bool) {
	s, err := asLibspiro.Solve(c)
	if err != nil {
		return nil, false
	}
	_, lean := sampled(s)
	return s, lean < 120
}

func TestRobustDrawsWhatLibspiroCannot(t *testing.T) {
	for name, text := range map[string]string{
		"rounded rectangle":    roundedRectangle,
		"circle of anchors":    "a 100 0 h 100 10 a 0 100 h -10 100 a -100 0 h -100 -10 a 0 -100 h 10 -100",
		"repeated point":       "o 100 0 o 0 100 o 0 100 o -100 0 o 0 -100",
		"repeated at the seam": "o 100 0 o 0 100 o -100 0 o 0 -100 o 100 0",
		"line of no length":    "{ 0 0 o 40 50 [ 90 60 ] 90 60 o 150 40 } 200 0",
		"closed pair":          "o 0 0 o 100 0",
		"starts with ]":        "] 60 0 o 100 50 [ 60 100 v 0 100 v 0 0",
	} {
		c := testkit.Parse(t, text)
		_, err := asLibspiro.Solve(c)
		require.Error(t, err, name)
		s := checkedSpline(t, robust, c)
		require.Empty(t, s.Relaxed(), name)
		require.Less(t, spread(s), 4.0, name)
		for by := 1; by < len(c.Points) && c.Closed; by++ {
			require.Less(t, shapeDistance(s, checkedSpline(t, robust, rotated(c, by)), by, len(c.Points)), 1e-6, name)
		}
	}
}

func TestRobustKeepsRealOutlines(t *testing.T) {
	r, relaxed := seeded(7), 0
	all := testkit.Corpus(t)
	for range testkit.Rounds(200) {
		all = append(all, testkit.Named{Name: "generated", Contour: testkit.Outline(r, 5+r.IntN(12))})
	}
	for _, named := range all {
		c := named.Contour
		s := checkedSpline(t, robust, c)
		relaxed += min(1, len(s.Relaxed()))
		// Every real contour that libspiro draws is kept, even the one that leans by 129°.
		if same, calm := calmInLibspiro(c); calm || same != nil && named.Font != "" {
			require.Less(t, shapeDistance(s, same, 0, len(c.Points)), 1e-6, named.Name)
			require.Empty(t, s.Relaxed(), named.Name)
		}
		require.False(t, spread(s) > 1.6, named.Name)
		if by := len(c.Points) / 2; c.Closed {
			require.Less(t, shapeDistance(s, checkedSpline(t, robust, rotated(c, by)), by, len(c.Points)), 1e-6, named.Name)
		}
	}
	t.Logf("%d of %d contours have a relaxed knot", relaxed, len(all))
	require.LessOrEqual(t, relaxed, 1+len(all)/100)
}

func TestRobustOnRandomPoints(t *testing.T) {
	count := testkit.Rounds(2000)
	r := seeded(1)
	var calm, changed, closed, startMatters int
	for range count {
		c := testkit.Random(r, 3+r.IntN(6))
		s := checkedSpline(t, robust, c)
		requireBounded(t, c, s)
		if same, ok := calmInLibspiro(c); ok {
			calm++
			if shapeDistance(s, same, 0, len(c.Points)) > 1e-5 {
				changed++
			}
		}
		if c.Closed {
			closed++
			if shapeDistance(s, checkedSpline(t, robust, rotated(c, 1)), 1, len(c.Points)) > 1e-3 {
				startMatters++
			}
		}
	}
	t.Logf("of %d: %d of %d calm curves change; the start matters in %d of %d", count, changed, calm, startMatters, closed)
	// These are the calm curves that libspiro's steps find only after wandering.
	require.LessOrEqual(t, changed, 2+calm/100)
	require.LessOrEqual(t, startMatters, 1+closed/100)
}

// arcOf returns three points of a circle, whose first segment leans by an angle in degrees.
func arcOf(lean float64, kind spiro.Type) spiro.Contour {
	var c spiro.Contour
	for _, degrees := range []float64{0, 2 * lean, 2*lean + 25} {
		sin, cos := math.Sincos(degrees * math.Pi / 180)
		c.Points = append(c.Points, spiro.Point{X: 70 * cos, Y: 70 * sin, Type: kind})
	}
	return c
}

func TestBigArcsAreKeptUpToTheLimitOfTheirType(t *testing.T) {
	for kind, limit := range map[spiro.Type]float64{spiro.G4: 130, spiro.G2: 151} {
		kept := checkedSpline(t, robust, arcOf(limit-1, kind))
		require.Empty(t, kept.Relaxed())
		require.InDelta(t, (limit-1)*math.Pi/90, kept.Segments()[0].K[0], 1e-7)
		require.NoError(t, spiro.Diagnose(arcOf(limit-1, kind)))

		require.Len(t, checkedSpline(t, robust, arcOf(limit+1, kind)).Relaxed(), 1)
		require.Equal(t, &spiro.PointError{Index: 0, Err: spiro.ErrWild}, spiro.Diagnose(arcOf(limit+1, kind)))
	}
}

func TestDiagnoseGivesTheErrorOfLibspirosMode(t *testing.T) {
	require.ErrorIs(t, spiro.Diagnose(testkit.Parse(t, roundedRectangle)), spiro.ErrOnlyPairs)
	require.NoError(t, spiro.Diagnose(spiro.Contour{Points: []spiro.Point{{X: 1}}}))
}

func TestPointsThatDoubleBackGetACurveNearThem(t *testing.T) {
	for _, kind := range "oc" {
		for _, gap := range []float64{0, 1e-9, 0.1, -0.1, 4, 15} {
			c := testkit.Parse(t, fmt.Sprintf("{ 0 0 %c 300 0 } 180 %v", kind, gap))
			s := checkedSpline(t, robust, c)
			require.Less(t, spread(s), 2.0, describe(c))
			require.Len(t, s.Relaxed(), 1, describe(c))
		}
	}
}

func TestATeardropThatBalloonsIsBroughtIn(t *testing.T) {
	// With no curvature at its ends, a loop grows without bound as its lean nears 140°.
	teardrop := func(lean float64) spiro.Contour {
		sin, cos := math.Sincos(lean * math.Pi / 180)
		return testkit.Parse(t, fmt.Sprintf("{ %v %v ] 0 0 [ 100 0 } %v %v", -10*cos, -10*sin, 100+10*cos, -10*sin))
	}
	require.Empty(t, checkedSpline(t, robust, teardrop(119)).Relaxed())
	require.ErrorIs(t, spiro.Diagnose(teardrop(122)), spiro.ErrWild)
	s := checkedSpline(t, robust, teardrop(122))
	require.Less(t, spread(s), 3.0)
	require.Equal(t, spiro.KeepsTangent, s.Relaxed()[0].To)
}

func TestAStemThatMeetsALineSquarelyIsALine(t *testing.T) {
	s := checkedSpline(t, robust, testkit.Parse(t, "{ 0 200 [ 0 0 } 80 0"))
	require.Equal(t, []spiro.Relaxation{{Index: 1, To: spiro.KeepsPosition, Cause: spiro.ErrNoConvergence}}, s.Relaxed())
	require.InDeltaSlice(t, []float64{0, 0, 0, 0}, s.Segments()[0].K[:], 1e-12)
	require.False(t, s.Segments()[1].Smooth)
}

func TestRelaxingStaysInTheTroubledRun(t *testing.T) {
	const sound = "v 0 0 o -60 40 o -50 120 "
	s := checkedSpline(t, robust, testkit.Parse(t, sound+"v 0 200 [ 100 200 o 100 130 o 100 60 v 100 0"))
	require.Equal(t, spiro.Relaxation{Index: 4, To: spiro.KeepsCurvature, Cause: spiro.ErrNoConvergence}, s.Relaxed()[0])
	alone := checkedSpline(t, asLibspiro, testkit.Parse(t, sound+"v 0 200")).Segments()
	for i := range 3 {
		require.InDeltaSlice(t, alone[i].K[:], s.Segments()[i].K[:], 1e-7)
	}
}

func TestASmoothPointOnACornerIsReported(t *testing.T) {
	s := checkedSpline(t, robust, testkit.Parse(t, "{ 0 0 o 30 40 o 90 60 v 90 60 } 100 0"))
	require.Equal(t, []spiro.Relaxation{{Index: 2, To: spiro.KeepsPosition, Cause: spiro.ErrRepeatedPoint}}, s.Relaxed())
}

func TestAnAnchorAtTheEndIsReportedByItsOwnIndex(t *testing.T) {
	for text, want := range map[string]spiro.Relaxation{
		"{ 5 5 a 5 5 } 9 9":        {Index: 1, To: spiro.KeepsPosition, Cause: spiro.ErrRepeatedPoint},
		"{ 0 0 a 5 5 } 5 5":        {Index: 1, To: spiro.KeepsPosition, Cause: spiro.ErrShortHandle},
		"{ 0 0 a 5 5 h 5 5 } 9 0":  {Index: 1, To: spiro.KeepsCurvature, Cause: spiro.ErrShortHandle},
		"{ 0 0 v 0 9 a 9 9 } 9 19": {Index: 2, To: spiro.KeepsTangent, Cause: spiro.ErrNoConvergence},
	} {
		require.Equal(t, []spiro.Relaxation{want}, checkedSpline(t, robust, testkit.Parse(t, text)).Relaxed(), text)
	}
}

func TestAKinkAtTheSeamIsNoSolution(t *testing.T) {
	checkedSpline(t, robust, testkit.Parse(t, "c 2 6 o 3 7 ] 1 2"))
}

func TestPointsThatDifferByRoundingAreOne(t *testing.T) {
	for _, text := range []string{
		"o 100 0 o 0 100 o 2.8e-14 100 o -100 0 o 0 -100",
		// libspiro's steps succeed here, and cross the gap at 45°.
		"c 100 0 c 0 100 c -2.8e-14 99.99999999999997 c -100 0 c 0 -100",
	} {
		require.InDelta(t, 200*math.Pi, solved(t, text).Length(), 1e-4, text)
	}
}

func TestTwoKnotsGiveTheCircleFromEitherStart(t *testing.T) {
	for _, text := range []string{"c 0 0 ] 60 80", "o 0 0 [ 60 80", "] 0 0 ] 60 80", "c 0 0 c 60 80 o 60 80"} {
		c := testkit.Parse(t, text)
		s := checkedSpline(t, robust, c)
		require.InDelta(t, 100*math.Pi, s.Length(), 1e-6, text)
		require.Less(t, shapeDistance(s, checkedSpline(t, robust, rotated(c, 1)), 1, len(c.Points)), 1e-6, text)
	}
	for _, text := range []string{"c 0 0 ] 60 80", "[ 0 0 c 60 80"} {
		require.InDelta(t, 100*math.Pi, checkedSpline(t, asLibspiro, testkit.Parse(t, text)).Length(), 1e-6, text)
	}
}

func TestVeryUnequalChordsGetCurves(t *testing.T) {
	r := seeded(8)
	for range testkit.Rounds(500) {
		c := testkit.Random(r, 3+r.IntN(10))
		for i := range c.Points {
			c.Points[i].Type = spiro.Type("ooocc[]v"[r.IntN(8)])
			if scale := math.Pow(10, -8*r.Float64()); i > 0 && r.IntN(3) == 0 {
				c.Points[i].X, c.Points[i].Y = c.Points[i-1].X+1000*scale*r.NormFloat64(), c.Points[i-1].Y+1000*scale*r.NormFloat64()
			}
		}
		requireBounded(t, c, checkedSpline(t, robust, c))
	}
}

func TestLongScribblesGetCurves(t *testing.T) {
	r := seeded(2)
	for _, n := range []int{30, 30, 30, 300, 2000} {
		c := testkit.Random(r, n)
		for i := range c.Points {
			c.Points[i].Type = spiro.G4
		}
		s := checkedSpline(t, robust, c)
		require.LessOrEqual(t, spread(s), 3.0)
		_, lean := sampled(s)
		require.LessOrEqual(t, lean, 133.01)
	}
}

func TestLongNoisyStrokesKeepTheirClaims(t *testing.T) {
	r := seeded(9)
	for i := range testkit.Rounds(40) {
		c, noise := ring(505+r.IntN(1200), spiro.G4), []float64{0.2, 0.45, 0.7, 3}[i%4]
		noise *= 600 / float64(len(c.Points))
		for j := range c.Points {
			p := &c.Points[j]
			p.X, p.Y, p.Type = p.X+noise*(2*r.Float64()-1), p.Y+noise*(2*r.Float64()-1), spiro.Type("ooooooc"[r.IntN(7)])
		}
		c.Closed = i%3 > 0
		requireBounded(t, c, checkedSpline(t, robust, c))
	}
}

func TestOneBadSpotInALongRunCostsFewKnots(t *testing.T) {
	c := ring(5000, spiro.G4)
	for i, p := range testkit.Random(seeded(3), 12).Points {
		c.Points[1700+i].X += p.X / 1000
		c.Points[1700+i].Y += p.Y / 1000
	}
	_, err := asLibspiro.Solve(c)
	require.Error(t, err)
	relaxed := checkedSpline(t, robust, c).Relaxed()
	require.NotEmpty(t, relaxed)
	for _, r := range relaxed {
		require.InDelta(t, 1706, r.Index, 10)
	}
}

// gridContour makes a valid contour of bytes. Its coarse grid gives repeated
// points, straight runs and exact reversals.
func gridContour(data []byte, closed bool) spiro.Contour {
	c := spiro.Contour{Closed: closed}
	for ; len(data) >= 2; data = data[2:] {
		p := spiro.Point{X: float64(data[0] % 8), Y: float64(data[0] / 32), Type: spiro.Type("ooccv[]a"[data[1]%8])}
		if c.Points = append(c.Points, p); p.Type == spiro.Anchor {
			c.Points = append(c.Points, spiro.Point{X: p.X + float64(data[1]/64) - 1, Y: p.Y + float64(data[1]/8%3), Type: spiro.Handle})
		}
	}
	return c
}

func requireACurve(tb testing.TB, data []byte, closed bool) {
	if c := gridContour(data, closed); len(c.Points) > 0 {
		requireBounded(tb, c, checkedSpline(tb, robust, c))
	}
}

func TestAnyValidContourGetsACurve(t *testing.T) {
	contours := rapid.SliceOfN(rapid.Byte(), 2, 24)
	for seed := range testkit.Rounds(3000) {
		requireACurve(t, contours.Example(seed), seed%2 == 0)
	}
}

func FuzzRobust(f *testing.F) {
	f.Add([]byte("a Spiro through anything"), true)
	f.Fuzz(func(t *testing.T, data []byte, closed bool) { requireACurve(t, data[:min(len(data), 120)], closed) })
}
