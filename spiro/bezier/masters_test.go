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
	for seed := range uint64(64) {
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
