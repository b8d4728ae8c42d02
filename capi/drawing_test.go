package main

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gospiro/gospiro/spiro"
	"github.com/gospiro/gospiro/spiro/bezier"
)

func TestEachWayOfDrawingHasItsStyle(t *testing.T) {
	assert.Equal(t, spiro.LibspiroCubics, styleFor(0x0100))
	assert.Equal(t, spiro.LibspiroLongCubics, styleFor(0x1100))
	assert.Equal(t, spiro.LibspiroArcs, styleFor(0x2000))
	assert.Equal(t, spiro.LibspiroLongArcs, styleFor(0x3000))
	assert.Equal(t, spiro.LibspiroQuadratics, styleFor(0x4000))
}

func TestADrawingNeedsOnlyTheCallbacksThatItUses(t *testing.T) {
	for missing, ok := range map[bezier.Kind]bool{0: false, bezier.Line: true, bezier.Quadratic: true, bezier.Cubic: false} {
		r := newRequest(t, circle(), 0, true)
		r.callbacks &^= 1 << missing
		assert.Equal(t, ok, succeeds(t, r, opDrawPoints), missing)
	}
}

func TestTheLastKnotIsMarkedOnlyOnRequestAtAnOpenEnd(t *testing.T) {
	const lastKnotFlag = 0x0100
	for _, c := range []struct {
		types  string
		ncq    int
		marked bool
	}{{"{o}", lastKnotFlag, true}, {"{o}", 0, false}, {"ooo", lastKnotFlag, false}} {
		r := newRequest(t, ring(c.types), c.ncq, true)
		require.True(t, succeeds(t, r, opDrawPoints))
		assert.Equal(t, c.marked, bool(r.drawing.marks_last_knot), "%+v", c)
	}
}

func TestALoneOpenPointDrawsNothing(t *testing.T) {
	for types, pieces := range map[string]bool{"{": false, "v": true} {
		r := newRequest(t, ring(types), 0, true)
		require.True(t, succeeds(t, r, opDrawPoints))
		assert.Equal(t, pieces, r.drawing.count > 0)
	}
}

func TestPiecesThatOutgrowTheBufferAreCopied(t *testing.T) {
	r := newRequest(t, circle(), 0, true)
	require.True(t, succeeds(t, r, opDrawPoints))
	pieces := make([]bezier.Segment, r.drawing.capacity+1)
	pieces[len(pieces)-1].End.X = 7
	require.NoError(t, deliver(r, pieces))
	assert.Equal(t, pieces, piecesOf(r.drawing))
}

func TestReserveReportsThatMemoryIsShort(t *testing.T) {
	_, err := reserve(newRequest(t, circle(), 0, true).drawing, 1<<56)
	assert.Equal(t, errNoMemory, err)
}

func TestEachFitOptionReachesTheFitter(t *testing.T) {
	r := solvedRequest(t, ring("ooooooo")[1:])
	master := r.spline
	setPointer(&r.masters, &master)
	setNew(&r.fit)
	r.count, r.fit.tolerance = 1, 1
	options := bezier.Options{Tolerance: 1}
	for _, ask := range []func(){
		func() { r.fit.merge, options.Merge = 1, true },
		func() { r.fit.extrema, options.Extrema = 1, true },
		func() { r.fit.free_start, options.FreeStart = 1, true },
		func() { r.fit.round, options.Round = 1, true },
		func() { r.fit.quadratic, options.Quadratic = 1, true },
	} {
		ask()
		want, err := splineOf(master).Path(options)
		require.NoError(t, err)
		require.True(t, succeeds(t, r, opFit))
		assert.Equal(t, want.Segments, piecesOf(r.drawing)[1:], "%+v", options)
		assert.False(t, bool(r.drawing.open))
	}
}
