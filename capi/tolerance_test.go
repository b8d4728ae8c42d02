package main

import (
	"math"
	"testing"
	"unsafe"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gospiro/gospiro/spiro"
	"github.com/gospiro/gospiro/spiro/bezier"
)

// asUser stands in for the environment until the test ends.
func asUser(t testing.TB, options bezier.Options) {
	original := userOptions
	t.Cleanup(func() { userOptions = original })
	userOptions = func() *bezier.Options { return &options }
}

// ring spaces points of the given types round a circle of radius 100.
func ring(types string) (points []spiro.Point) {
	for i, letter := range types {
		sin, cos := math.Sincos(2 * math.Pi * float64(i) / float64(len(types)))
		points = append(points, spiro.Point{X: 100 * cos, Y: 100 * sin, Type: spiro.Type(letter)})
	}
	return points
}

func drawn(t *testing.T, points []spiro.Point, ncq int) []bezier.Segment {
	r := newRequest(t, points, ncq, true)
	require.True(t, succeeds(t, r, opDrawPoints))
	return soundDrawing(t, r)
}

func TestTheUsersToleranceLeavesArcsAlone(t *testing.T) {
	const cubics, longCubics, arcs, longArcs, quadratics = 0x0000, 0x1000, 0x2000, 0x3000, 0x4000
	plain := map[int][]bezier.Segment{}
	for _, ncq := range []int{cubics, longCubics, arcs, longArcs, quadratics} {
		plain[ncq] = drawn(t, ring("ooo"), ncq)
	}
	asUser(t, bezier.Options{Tolerance: 0.5})
	for ncq, before := range plain {
		after := drawn(t, ring("ooo"), ncq)
		assert.Equal(t, before[1].Kind, after[1].Kind)
		assert.Equal(t, ncq == arcs || ncq == longArcs, len(before) == len(after), "ncq %#x", ncq)
	}
}

func TestAFailedFitGivesLibspirosBeziers(t *testing.T) {
	plain := drawn(t, ring("ooo"), 0)
	asUser(t, bezier.Options{Tolerance: 1e-200, Merge: true})
	assert.Equal(t, plain, drawn(t, ring("ooo"), 0))
}

// namedKnots returns the indices that a drawing's knots are marked with.
func namedKnots(r *request) (knots []int) {
	for _, piece := range unsafe.Slice(r.drawing.pieces, r.drawing.count) {
		if piece.at_knot {
			knots = append(knots, int(piece.knot))
		}
	}
	return knots
}

func TestMergedKnotsKeepTheirIndices(t *testing.T) {
	asUser(t, bezier.Options{Tolerance: 0.5, Merge: true, FreeStart: true, Extrema: true})
	loop := []spiro.Point{{Type: 'v'}, {X: 9, Type: 'v'}, {Y: 9, Type: 'v'}, {Type: 'v'}, {X: -9, Y: -5, Type: 'v'}}
	for _, c := range []struct {
		points []spiro.Point
		knots  []int // the last is for SPIRO_INCLUDE_LAST_KNOT
	}{
		{ring("{oovoovoo}"), []int{0, 3, 6, 9}},
		{loop, []int{0, 1, 2, 3, 4, 5}},
	} {
		r := newRequest(t, c.points, 0, true)
		require.True(t, succeeds(t, r, opDrawPoints))
		assert.True(t, bool(r.drawing.names_knots))
		assert.Equal(t, c.knots, namedKnots(r))

		r.ncq = 0x2000 // arcs, into the same buffer
		require.True(t, succeeds(t, r, opDrawPoints))
		assert.False(t, bool(r.drawing.names_knots))
	}
}

func TestAFreeStartIsNotMarkedAsAKnot(t *testing.T) {
	asUser(t, bezier.Options{Tolerance: 0.5, Merge: true, FreeStart: true, Extrema: true})
	assert.True(t, drawn(t, ring("ooooo"), 0)[0].AtKnot, "this first knot is on an extremum")
	assert.False(t, drawn(t, ring("ooooo")[1:], 0)[0].AtKnot, "these knots are on none")
}

// FuzzUsersTolerance checks that a tolerance never changes whether a contour is drawn.
func FuzzUsersTolerance(f *testing.F) {
	for i, data := range randomInputs(200) {
		f.Add(data, 1.0, 0.5, uint8(i))
	}
	f.Fuzz(func(t *testing.T, data []byte, scale, tolerance float64, flags uint8) {
		points := decodePoints(data, scale)
		if len(points) == 0 || tolerance < 1e-3*math.Abs(scale) { // a fine one takes long
			return
		}
		r := newRequest(t, points, int(flags&1)*robustFlag|int(flags>>1&1)*0x4000, flags&4 != 0)
		plain := succeeds(t, r, opDrawPoints)
		merge := flags&8 != 0
		asUser(t, bezier.Options{Tolerance: tolerance, Merge: merge, FreeStart: merge, Extrema: flags&16 != 0})
		require.Equal(t, plain, succeeds(t, r, opDrawPoints))
		if !plain {
			return
		}
		soundDrawing(t, r)
		if r.drawing.names_knots {
			for _, knot := range namedKnots(r) {
				require.True(t, 0 <= knot && knot <= len(points), "%v names knot %d", points, knot)
			}
		}
	})
}
