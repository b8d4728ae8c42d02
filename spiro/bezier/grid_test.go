package bezier_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/gospiro/gospiro/spiro/bezier"
	"github.com/gospiro/gospiro/spiro/internal/gauge"
)

// kinkAfter returns the angle between segment i and the next, in degrees.
func kinkAfter(controls [][]bezier.Point, i int) float64 {
	c, next := controls[i], controls[(i+1)%len(controls)]
	in, out := next[0].Sub(c[len(c)-2]), next[1].Sub(next[0])
	return math.Acos(min(in.Unit().Dot(out.Unit()), 1)) * 180 / math.Pi
}

// worstKink returns the greatest angle at a smooth node.
func worstKink(path bezier.Path) (worst float64) {
	controls := gauge.Controls(path)
	for i, s := range path.Segments {
		if s.Smooth {
			worst = max(worst, kinkAfter(controls, i))
		}
	}
	return worst
}

func roundModes(tolerance float64) []bezier.Options { return gauge.FontModes(tolerance)[8:] }

func TestRoundingNeedsRoom(t *testing.T) {
	// Every knot is as far from the grid as it can be.
	outline := walk(0.5, 0.5, 0).line(10).arc(20*math.Pi, math.Pi).arc(math.Pi/2, math.Pi).Outline
	for _, o := range roundModes(0.75) {
		fit(t, outline, o)
		o.Tolerance = 0.74
		_, err := bezier.Fit(outline, o)
		require.ErrorIs(t, err, bezier.ErrTolerance)
		require.ErrorContains(t, err, "at least 0.75 for rounding")
	}
}

func TestRoundedRandomOutlines(t *testing.T) {
	for seed := range uint64(rounds(200)) {
		r := rand.New(rand.NewPCG(seed, 7))
		outline := randomOutline(r, 5, math.Pow(10, 1.6*r.Float64()-1))
		fit(t, outline, roundModes(0.75 + 3*r.Float64()*r.Float64()*r.Float64())[seed%8])
	}
}

// Rounding each point on its own leaves kinks of several degrees here.
func TestRoundingKeepsSmoothNodesSmooth(t *testing.T) {
	var plain float64
	for i := range rounds(40) {
		outline := ellipse(60+float64(i), 45, 0.1+0.37*float64(i), 9)
		for _, o := range roundModes(1)[:3] {
			require.Less(t, worstKink(fit(t, outline, o)), map[bool]float64{false: 1, true: 2}[o.Quadratic], "%d %+v", i, o)
		}
		plain = max(plain, worstKink(fit(t, outline, bezier.Options{Tolerance: 1}).Trim(0)))
	}
	require.Greater(t, plain, 3.0)
}

func TestARoundedHandleFollowsTheRoundedLine(t *testing.T) {
	for i := range rounds(40) {
		// The outline closes with a line, which the first handle must foresee.
		w := walk(0.37*float64(i), 0.2, 0.3+0.11*float64(i)).arc(70, math.Pi).line(90).arc(70, math.Pi).line(90)
		w.Closed, w.Spans[0].Smooth, w.Spans[3].End = true, true, w.Start
		require.Less(t, worstKink(fit(t, w.Outline, bezier.Options{Tolerance: 1, Round: true})), 1.0, i)
	}
}

func TestRoundedExtremaAreExactlyLevel(t *testing.T) {
	for _, o := range roundModes(1)[4:] {
		horizontal, vertical := levelNodes(fit(t, ellipse(300.3, 100.6, 0.4, 5), o))
		require.Len(t, horizontal, 2)
		require.Len(t, vertical, 2)
	}
}

func TestARoundedCircleIsSymmetric(t *testing.T) {
	for radius := 20.0; radius < 400; radius += 10 {
		controls := gauge.Controls(fit(t, ellipse(radius, radius, 0, 4), bezier.Options{Tolerance: 1, Extrema: true, Round: true}))
		require.Len(t, controls, 4)
		for _, c := range controls {
			require.Equal(t, controls[0][1].Y, c[1].Sub(c[0]).Length(), radius)
			require.Equal(t, controls[0][1].Y, c[3].Sub(c[2]).Length(), radius)
		}
	}
}

func TestRoundedQuadraticsKeepTheirImpliedNodes(t *testing.T) {
	path := fit(t, ellipse(300.3, 100.6, 0.4, 1), bezier.Options{Tolerance: 1, Quadratic: true, Round: true})
	implied := 0
	for i := range path.Segments {
		if path.Implied(i) {
			implied++
		}
	}
	require.GreaterOrEqual(t, implied, len(path.Segments)/2-1)
	require.Positive(t, implied)
}

// The line ends at y = 0.4. An extremum that rounds to the same height could
// only be reached by a level handle, which would be a kink.
func TestAnExtremumThatRoundsAwayGetsNoNode(t *testing.T) {
	o := bezier.Options{Tolerance: 1, Extrema: true, Round: true}
	for _, c := range []struct {
		y, depth float64
		segments int
	}{{0.4, 0.8, 2}, {0.2, 0.8, 3}, {0.4, 0.3, 2}} {
		heading, curvature := dipping(20, c.depth)
		w := walk(0, c.y-100*math.Sin(heading), heading).line(100).arc(60, 60*curvature)
		requireCount(t, c.segments, w, o, c)
		require.Less(t, worstKink(fit(t, w.Outline, o)), 2.0, c)
	}
	for y, segments := range map[float64]int{0.4: 1, -0.3: 2} {
		heading, curvature := dipping(20, 0.3)
		requireCount(t, segments, walk(0, y, heading).arc(80, 80*curvature), o, "at a corner")
	}
}

func TestAnExtremumBeyondTheToleranceKeepsItsNode(t *testing.T) {
	heading, curvature := dipping(20, 0.9)
	w := walk(0, 0.45-100*math.Sin(heading), heading).line(100).arc(60, 60*curvature)
	require.Equal(t, pt(120, 0), fit(t, w.Outline, bezier.Options{Tolerance: 0.75, Extrema: true, Round: true}).Segments[1].End)
}

// Small outlines leave the least choice, so they show what the rounding's
// thresholds and costs are worth.
func TestFaultsOfSmallRoundedOutlines(t *testing.T) {
	var kinks, noHandles, spikes int
	for seed := range uint64(150) {
		r := rand.New(rand.NewPCG(seed, 11))
		outline := ellipse(3+25*r.Float64(), 3+25*r.Float64(), 7*r.Float64(), 5+r.IntN(12))
		path, err := bezier.Fit(outline, bezier.Options{Tolerance: 1, Round: true, Quadratic: seed%2 == 0})
		require.NoError(t, err)
		controls := gauge.Controls(path)
		for i, c := range controls {
			if kinkAfter(controls, i) > 2 {
				kinks++
			}
			leave, arrive := c[1].Sub(c[0]).Length(), c[len(c)-1].Sub(c[len(c)-2]).Length()
			if leave*arrive == 0 {
				noHandles++
			}
			if max(leave, arrive) > 1.5+c[len(c)-1].Sub(c[0]).Length() {
				spikes++
			}
		}
	}
	// These are a little above what is measured, in some 2,000 segments.
	require.LessOrEqual(t, kinks, 24)
	require.LessOrEqual(t, noHandles, 2)
	require.LessOrEqual(t, spikes, 7)
}

// A corner's level handle has no handle across the node to keep it in line.
func TestALevelHandleStaysLevel(t *testing.T) {
	for i := range 40 {
		w := walk(0, 0.49, 0).arc(30+float64(i), 1.2).arc(6, 1).line(30)
		s := fit(t, w.Outline, bezier.Options{Tolerance: 1, Round: true, Quadratic: i%2 == 0}).Segments[0]
		require.Zero(t, s.C1.Y, i)
	}
}

func TestHandlesLineUpAcrossALineThatRoundsToAPoint(t *testing.T) {
	for i := range 20 {
		w := walk(0, 0, 0.3*float64(i)).arc(30, 0.7).line(1e-3).arc(30, 0.7)
		path := fit(t, w.Outline, bezier.Options{Tolerance: 1, Round: true, Merge: true})
		require.Len(t, path.Segments, 2)
		require.Less(t, worstKink(path), 1.0, i)
	}
}

// The corner rounds away from the extremum beside it, so a level handle there
// would pass too far from the extremum.
func TestFlatteningGivesWayToTheTolerance(t *testing.T) {
	heading, curvature := dipping(5, 0.45)
	w := walk(0, 0.55, heading).arc(20, 20*curvature)
	requireCount(t, 2, w, bezier.Options{Tolerance: 0.75, Extrema: true, Round: true})
	requireCount(t, 1, w, bezier.Options{Tolerance: 0.75, Extrema: true})
}

func TestMergingDropsWhatRoundsToAPoint(t *testing.T) {
	outline := bezier.Outline{Start: pt(-0.2, 0), Closed: true, Spans: []bezier.Span{
		{End: pt(0.2, 0), Smooth: true}, {End: pt(10, 10)}, {End: pt(10.2, 10.1)}, {End: pt(-20, 0)}, {End: pt(-0.2, 0)},
	}}
	o := bezier.Options{Tolerance: 1, Round: true}
	require.Equal(t, "M0 0 L0 0 L10 10 L10 10 L-20 0 L0 0 Z", fit(t, outline, o).String())
	o.Merge = true
	path := fit(t, outline, o)
	require.Equal(t, "M0 0 L10 10 L-20 0 L0 0 Z", path.String())
	require.False(t, path.Segments[2].Smooth, "the corner is now at the start")
	require.False(t, math.Signbit(path.Start.X), "no -0")

	require.Equal(t, "M0 0 L0 0", fit(t, walk(0, 0, 0).line(0.1).turn(1).line(0.1).Outline, o).String())
}

func TestRoundingALongSmoothOutline(t *testing.T) {
	path := fit(t, cut(wave(60, 10), 400), bezier.Options{Tolerance: 1, Round: true})
	require.Len(t, path.Segments, 400)
	require.Less(t, worstKink(path), 2.0)
}
