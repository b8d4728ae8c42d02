package bezier_test

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/gospiro/gospiro/spiro/bezier"
	"github.com/gospiro/gospiro/spiro/internal/gauge"
)

func fitMasters(t *testing.T, o bezier.Options, masters ...bezier.Outline) []bezier.Path {
	t.Helper()
	paths, err := bezier.FitMasters(masters, o)
	require.NoError(t, err)
	gauge.CheckMasters(t, t.Name(), masters, paths, o)
	return paths
}

func TestMastersShareTheirExtrema(t *testing.T) {
	for _, o := range gauge.Modes(0.5)[4:] {
		paths := fitMasters(t, o, ellipse(300, 100, 0.4, 3), ellipse(300, 150, 0.35, 3), ellipse(200, 100, 0.4, 3))
		horizontal, vertical := levelNodes(paths[0])
		require.Len(t, append(horizontal, vertical...), 4)
		for _, path := range paths[1:] {
			h, v := levelNodes(path)
			require.Equal(t, [][]int{horizontal, vertical}, [][]int{h, v})
		}
	}
}

// Lines face curves, corners face smooth knots, and the extrema do not pair up.
func TestUnrelatedMasters(t *testing.T) {
	for seed := range uint64(rounds(64)) {
		r := rand.New(rand.NewPCG(seed, 2))
		fitMasters(t, gauge.Modes(0.3)[seed%8], randomOutline(r, 5, 1), randomOutline(r, 5, 0.2), randomOutline(r, 5, 3))
	}
}

func TestAMasterMayShrinkToAPoint(t *testing.T) {
	dot := bezier.Outline{Spans: make([]bezier.Span, 3), Closed: true}
	for _, o := range gauge.Modes(0.1) {
		paths, err := bezier.FitMasters([]bezier.Outline{dot, ellipse(30, 10, 1, 3)}, o)
		require.NoError(t, err)
		require.Len(t, paths[0].Segments, len(paths[1].Segments))
		for i, s := range paths[0].Segments {
			require.Equal(t, bezier.Segment{Kind: paths[1].Segments[i].Kind, AtKnot: paths[1].Segments[i].AtKnot, Smooth: s.Smooth}, s)
		}
	}
}

func TestMastersMustMatch(t *testing.T) {
	open := ellipse(1, 1, 0, 3)
	open.Closed = false
	_, err := bezier.FitMasters([]bezier.Outline{ellipse(1, 1, 0, 4), open}, bezier.Options{Tolerance: 1})
	require.ErrorIs(t, err, bezier.ErrMasters)
	require.ErrorContains(t, err, "master 0 is closed with 4 spans, and master 1 is open with 3 spans")
}

func TestMastersStartOnTheSameExtremum(t *testing.T) {
	// The first knots lie on either side of the rightmost point, and on it.
	for _, o := range []bezier.Options{freeStart, roundModes(1)[6]} {
		paths := fitMasters(t, o, ellipse(100, 100, 0.9, 5), ellipse(120, 120, -0.2, 5), ellipse(150, 150, 0, 5))
		for i, radius := range []float64{100, 120, 150} {
			require.Len(t, paths[i].Segments, 4)
			require.InDelta(t, 0, paths[i].Start.Sub(pt(radius, 0)).Length(), 1e-6)
		}
	}
}

// Both masters end with a hill. One has a ripple first, whose top must not be
// taken for the counterpart of the other's hill.
func TestARippleInOneMasterLeavesTheOtherExtremaPaired(t *testing.T) {
	rippled := walk(0, 0, 0.2).arc(100, -0.4).arc(100, 0.7).arc(300, -1)
	plain := walk(0, 0, 0.5).arc(100, -0.2).arc(100, 0.2).arc(300, -1)
	paths := fitMasters(t, merged, rippled.Outline, plain.Outline)
	three, _ := levelNodes(paths[0])
	one, _ := levelNodes(paths[1])
	require.Len(t, three, 3)
	require.Equal(t, three[2:], one)
}

func TestUnrelatedMastersOfAFont(t *testing.T) {
	for seed := range uint64(rounds(64)) {
		r := rand.New(rand.NewPCG(seed, 8))
		o := gauge.FontModes(1)[seed%16]
		fitMasters(t, o, randomOutline(r, 4, 1), randomOutline(r, 4, 0.2))
		fitMasters(t, o, ellipse(200*r.Float64(), 50, 7*r.Float64(), 3), ellipse(80, 200*r.Float64(), 7*r.Float64(), 3))
	}
}

func TestAnErrorNamesTheMaster(t *testing.T) {
	broken := walk(0, 0, 0).arc(100, 1).Outline
	broken.Start.X = 1
	_, err := bezier.FitMasters([]bezier.Outline{walk(0, 0, 0).line(9).Outline, broken}, bezier.Options{Tolerance: 1})
	require.ErrorContains(t, err, "master 1: the outline is broken")
}

// The node that faces one master's extremum falls in the other's flattened
// ripple, where the curve heads down. The path there must still not.
func TestANodeInAFlattenedRippleIsLevel(t *testing.T) {
	angle, curvature := dipping(20, 0.045)
	rippled := walk(0, 0, -angle-60*curvature).arc(60, 60*curvature).arc(60, -60*curvature)
	hill := walk(0, 0, 0.3).arc(60, -0.3).arc(60, -0.3)
	paths := fitMasters(t, merged, rippled.Outline, hill.Outline)
	horizontal, _ := levelNodes(paths[0])
	require.Equal(t, []int{0}, horizontal)
}

func TestMastersWithEquallyManyExtremaPairThemInOrder(t *testing.T) {
	early := walk(0, 0, 0.3).arc(100, -0.6).arc(100, 0.6).arc(100, -0.6).arc(600, -0.1)
	late := walk(0, 0, 0.4).arc(600, -0.1).arc(100, -0.6).arc(100, 0.6).arc(100, -0.6)
	paths := fitMasters(t, merged, early.Outline, late.Outline)
	first, _ := levelNodes(paths[0])
	second, _ := levelNodes(paths[1])
	require.Len(t, first, 3)
	require.Equal(t, first, second)
}
