package bezier_test

import (
	"math"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/gospiro/gospiro/spiro/bezier"
	"github.com/gospiro/gospiro/spiro/internal/gauge"
)

func TestASmoothKnotHidesAMilliradian(t *testing.T) {
	for kink, smooth := range map[float64]bool{0.9e-3: true, 1.1e-3: false} {
		outline := walk(0, 0, 0.3).arc(50, 0.2).kink(kink).arc(50, 0.2).Outline
		path, err := bezier.Fit(outline, bezier.Options{Tolerance: 1})
		require.NoError(t, err)
		require.Equal(t, smooth, path.Segments[0].Smooth, kink)
		require.False(t, path.Segments[1].Smooth, "an open end")
	}
}

// A kink matters by how far it moves the shorter of the spans beside it.
func TestMergingStopsAtAKinkThatMatters(t *testing.T) {
	for length, segments := range map[float64]int{220: 1, 280: 2} {
		w := walk(0, 0, 0.3).arc(length, 0.2).kink(0.5e-3).arc(length, 0.2)
		requireCount(t, segments, w, bezier.Options{Tolerance: 1, Merge: true}, length)
	}
}

func TestLinesMergeOnlyIfInLine(t *testing.T) {
	o := bezier.Options{Tolerance: 1, Merge: true}
	requireCount(t, 1, walk(0, 0, 0.3).line(100).kink(1.8e-7).line(100), o)
	requireCount(t, 2, walk(0, 0, 0.3).line(100).kink(2.2e-7).line(100), o)

	// Three lines whose inner knots lie 0.6 from their chord, and then 1.2.
	bowed := func(length float64) *turtle {
		return walk(0, 0, 0).line(length).kink(8e-8).line(1000).kink(8e-8).line(length)
	}
	requireCount(t, 1, bowed(7.5e6), o)
	requireCount(t, 3, bowed(15e6), o)
	o.Round = true
	requireCount(t, 3, bowed(7.5e6), o, "rounding needs the room")
}

func TestASolversNoiseIsLevel(t *testing.T) {
	for heading, level := range map[float64]bool{0.9e-7: true, 1.1e-7: false} {
		path := fit(t, walk(0, 0, heading).arc(100, 1).Outline, withExtrema)
		require.Equal(t, level, path.Segments[0].C1.Y == 0, heading)
	}
}

func TestAKeptKnotStaysANode(t *testing.T) {
	w := walk(0, 0, 0.1).arc(50, 0.3).arc(50, 0.3).arc(50, 0.3).line(10).line(10)
	require.Len(t, fit(t, w.Outline, merged).Segments, 2)
	w.Spans[1].Keep, w.Spans[4].Keep = true, true
	path := fit(t, w.Outline, merged)
	require.Len(t, path.Segments, 4)
	require.Equal(t, w.Spans[0].End, path.Segments[0].End)
	require.True(t, path.Segments[0].Smooth)
}

var freeStart = bezier.Options{Tolerance: 0.5, Merge: true, Extrema: true, FreeStart: true}

func TestAFreeStartMovesToTheNearestExtremum(t *testing.T) {
	for tilt, want := range map[float64]bezier.Point{0.3: pt(100, 0), -0.3: pt(100, 0), 1.3: pt(0, 100), 1e-3: pt(100, 0)} {
		path := fit(t, ellipse(100, 100, tilt, 5), freeStart)
		require.Len(t, path.Segments, 4)
		require.InDelta(t, 0, path.Start.Sub(want).Length(), 1e-6, tilt)
		require.False(t, path.Segments[3].AtKnot)
		require.True(t, path.Segments[3].Smooth)
	}
}

func TestTheStartStaysUnlessItIsFree(t *testing.T) {
	circle := ellipse(100, 100, 0.3, 5)
	kept, open, level := ellipse(100, 100, 0.3, 5), circle, ellipse(100, 100, 0, 5)
	kept.Spans[0].Keep, open.Closed = true, false
	for name, c := range map[string]struct {
		outline bezier.Outline
		o       bezier.Options
	}{
		"not asked":      {circle, bezier.Options{Tolerance: 0.5, Merge: true, Extrema: true}},
		"not merged":     {circle, bezier.Options{Tolerance: 0.5, Extrema: true, FreeStart: true}},
		"no other node":  {circle, bezier.Options{Tolerance: 0.5, Merge: true, FreeStart: true}},
		"kept":           {kept, freeStart},
		"open":           {open, freeStart},
		"on an extremum": {level, freeStart},
	} {
		path := fit(t, c.outline, c.o)
		require.Equal(t, c.outline.Start, path.Start, name)
		require.True(t, path.Segments[len(path.Segments)-1].AtKnot, name)
	}
}

func TestAFreeStartMovesToTheNextKnotThatStays(t *testing.T) {
	// A letter D that starts in its bowl, and one that starts in its stem.
	bowl := walk(0, 0, 0.5).arc(100*(math.Pi-0.5), math.Pi-0.5).turn(math.Pi/2).line(200).turn(math.Pi/2).arc(50, 0.5)
	stem := walk(0, 0, -math.Pi/2).line(50).turn(math.Pi/2).arc(100*math.Pi, math.Pi).turn(math.Pi / 2).line(150)
	for _, w := range []*turtle{bowl, stem} {
		w.Closed, w.Spans[0].Smooth, w.Spans[2].End = true, true, w.Start
		path := fit(t, w.Outline, freeStart)
		require.Equal(t, w.Spans[0].End, path.Start)
		require.Len(t, path.Segments, 3)
	}
}

func TestAFalselySmoothStartStays(t *testing.T) {
	w := walk(0, 0, 1).arc(100, -2).turn(2-math.Pi).arc(100, -2)
	w.Closed, w.Spans[0].Smooth, w.Spans[1].End = true, true, w.Start
	path, err := bezier.Fit(w.Outline, freeStart)
	require.NoError(t, err)
	require.Equal(t, w.Start, path.Start)
	require.LessOrEqual(t, gauge.Error(w.Outline, path, freeStart.Tolerance), 1.0)
}
