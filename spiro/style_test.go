package spiro_test

import (
	"math"
	"math/cmplx"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/gospiro/gospiro/spiro"
	"github.com/gospiro/gospiro/spiro/bezier"
	"github.com/gospiro/gospiro/spiro/internal/testkit"
)

func TestStylesOnACircle(t *testing.T) {
	circle := checkedSpline(t, asLibspiro, ring(4, spiro.G4))
	radius := func(p bezier.Point) float64 { return math.Hypot(p.X, p.Y) }
	for style, want := range map[spiro.Style]struct {
		count  int
		kind   bezier.Kind
		handle float64 // from the end that C1 belongs to, along the tangent
	}{
		spiro.LibspiroCubics:     {8, bezier.Cubic, 100 * math.Pi / 12},
		spiro.LibspiroLongCubics: {4, bezier.Cubic, 100 * math.Pi / 6},
		spiro.LibspiroArcs:       {8, bezier.Quadratic, 0},
		spiro.LibspiroLongArcs:   {4, bezier.Quadratic, 0},
		spiro.LibspiroQuadratics: {16, bezier.Quadratic, 100 * math.Pi / 24},
	} {
		path := circle.LibspiroPath(style)
		require.Len(t, path.Segments, want.count)
		for i, s := range path.Segments {
			require.Equal(t, want.kind, s.Kind)
			require.Equal(t, (i+1)%(want.count/4) == 0, s.AtKnot)
			require.InDelta(t, 100, radius(s.End), 1e-6)
			require.InDelta(t, math.Hypot(100, want.handle), radius(s.C1), 1e-6)
		}
		require.Equal(t, path.Start, path.Segments[want.count-1].End)
	}
}

func TestPiecesPerSegmentAreLibspiros(t *testing.T) {
	s := checkedSpline(t, asLibspiro, testkit.Parse(t, "{ 233 143 o 341 138 o 386 72 } 444 141"))
	counts, n := []int{}, 0
	for _, piece := range s.LibspiroPath(spiro.LibspiroCubics).Segments {
		if n++; piece.AtKnot {
			counts, n = append(counts, n), 0
		}
	}
	require.Equal(t, []int{2, 1, 9}, counts)
}

// Both sides of the bend at which drawing changes its method, and past the
// limit of halvings.
func TestPiecesOfAnArcEndOnIt(t *testing.T) {
	for turn, count := range map[float64]int{3: 4, 7.9: 8, 8.1: 16, 15: 16} {
		arc := spiro.Segment{To: bezier.Point{X: 100}, K: [4]float64{turn}}
		centre := complex(50, 50/math.Tan(turn/2))
		pieces := spiro.LibspiroCubics.Append(nil, []spiro.Segment{arc})
		require.Len(t, pieces, count)
		for _, p := range pieces {
			require.InDelta(t, cmplx.Abs(centre), cmplx.Abs(complex(p.End.X, p.End.Y)-centre), 1e-4)
		}
	}
	require.Len(t, spiro.LibspiroCubics.Append(nil, []spiro.Segment{{To: bezier.Point{X: 1}, K: [4]float64{1e6}}}), 64)
}

func TestCornersGiveLinesToThePointsExactly(t *testing.T) {
	c := ring(200, spiro.Corner)
	for i, s := range checkedSpline(t, robust, c).LibspiroPath(spiro.LibspiroCubics).Segments {
		p := c.Points[(i+1)%200]
		require.Equal(t, bezier.Segment{Kind: bezier.Line, AtKnot: true, End: bezier.Point{X: p.X, Y: p.Y}}, s)
	}
}

func TestAPieceThatEndsNearItsKnotEndsOnIt(t *testing.T) {
	// The arc's first half ends 0.57 from its end on the longer axis.
	arc := spiro.Segment{To: bezier.Point{X: 1.14}, K: [4]float64{1.5}}
	for size, snaps := range map[float64]bool{1100: false, 1200: true} {
		far := spiro.Segment{From: bezier.Point{Y: size}}
		pieces := spiro.LibspiroCubics.Append(nil, []spiro.Segment{arc, far})
		require.Equal(t, snaps, pieces[0].End == arc.To, size)
	}
}

func TestASegmentThatHardlyBendsIsALine(t *testing.T) {
	for _, style := range []spiro.Style{spiro.LibspiroCubics, spiro.LibspiroArcs} {
		for bend, line := range map[float64]bool{0.9e-8: true, 1.1e-8: false} {
			pieces := style.Append(nil, []spiro.Segment{{To: bezier.Point{X: 1}, K: [4]float64{bend}}})
			require.Len(t, pieces, 1)
			require.Equal(t, line, pieces[0].Kind == bezier.Line)
		}
	}
}
