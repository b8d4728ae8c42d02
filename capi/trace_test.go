package main

import (
	"math"
	"slices"
	"testing"
	"unsafe"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gospiro/gospiro/spiro"
	"github.com/gospiro/gospiro/spiro/bezier"
	"github.com/gospiro/gospiro/spiro/plane"
	"github.com/gospiro/gospiro/spiro/trace"
)

// A cSegment has the layout of gospiro_segment.
type cSegment struct {
	degree      int32
	c1, c2, end plane.Point
}

// traceRequest prepares to trace a path from the origin.
func traceRequest(t *testing.T, segments []cSegment, closed bool, tolerance float64) *request {
	r := new(request)
	setNew(&r.path)
	setNew(&r.trace)
	setNew(&r.contour)
	require.Equal(t, unsafe.Sizeof(cSegment{}), unsafe.Sizeof(*r.path.segments))
	setPointer(&r.path.segments, unsafe.SliceData(segments))
	setNumber(&r.path.count, len(segments))
	setNumber(&r.trace.tolerance, tolerance)
	if closed {
		r.path.closed = 1
	}
	t.Cleanup(func() { free(unsafe.Pointer(r.contour.points)) })
	return r
}

// tracedPoints returns the result with its z.
func tracedPoints(r *request) []spiro.Point {
	return unsafe.Slice((*spiro.Point)(unsafe.Pointer(r.contour.points)), r.contour.count+1)
}

func TestTraceTakesDegreesFromOneToThree(t *testing.T) {
	for degree, valid := range map[int32]bool{-255: false, 0: false, 1: true, 2: true, 3: true, 4: false, 257: false} {
		segment := cSegment{degree, plane.Point{Y: 5}, plane.Point{X: 5, Y: 9}, plane.Point{X: 9, Y: 9}}
		r := traceRequest(t, []cSegment{segment}, false, 0.1)
		require.Equal(t, valid, succeeds(t, r, opTrace), degree)
		assert.Equal(t, valid, r.contour.points != nil)
	}
}

func TestTracedContoursAreTagged(t *testing.T) {
	junk := plane.Point{X: math.NaN()}
	corner := []cSegment{{1, junk, junk, plane.Point{X: 9}}, {1, junk, junk, plane.Point{Y: 9}}}
	for _, c := range []struct {
		segments []cSegment
		closed   bool
		types    string
	}{{corner, true, "vvvz"}, {corner, false, "{v}z"}, {nil, true, "vz"}, {nil, false, "{z"}} {
		r := traceRequest(t, c.segments, c.closed, 0.1)
		require.True(t, succeeds(t, r, opTrace))
		types := ""
		for _, p := range tracedPoints(r) {
			types += string(rune(p.Type))
		}
		assert.Equal(t, c.types, types)
	}
}

func TestTheTracerGetsThePathAndTheOptions(t *testing.T) {
	path := bezier.Path{Closed: true, Segments: []bezier.Segment{
		{Kind: bezier.Line, End: plane.Point{Y: 600}},
		{Kind: bezier.Cubic, C1: plane.Point{X: 300, Y: 600}, C2: plane.Point{X: 450, Y: 500}, End: plane.Point{X: 450, Y: 300}},
		{Kind: bezier.Quadratic, C1: plane.Point{X: 450, Y: 20}, End: plane.Point{X: 100}},
	}}
	var segments []cSegment
	for _, s := range path.Segments {
		segments = append(segments, cSegment{int32(s.Kind), s.C1, s.C2, s.End})
	}
	for inkscape := range 2 {
		want, err := trace.Path(path, trace.Options{Tolerance: 0.05, Inkscape: inkscape == 1})
		require.NoError(t, err)
		r := traceRequest(t, segments, true, 0.05)
		setNumber(&r.trace.inkscape, inkscape)
		require.True(t, succeeds(t, r, opTrace))
		assert.Equal(t, want.Contour.Points, withoutEnd(tracedPoints(r)))
		assert.EqualValues(t, want.Error, r.contour.distance)
	}
}

func TestPointsThatMissTheToleranceAreStillDelivered(t *testing.T) {
	for err, count := range map[error]int{trace.ErrNotReached: 4, trace.ErrTolerance: 0} {
		r := traceRequest(t, nil, true, 1)
		assert.Equal(t, err, deliverTrace(r, trace.Result{Contour: spiro.Contour{Points: circle()}, Error: 2}, err))
		assert.EqualValues(t, count, r.contour.count)
	}
}

// FuzzTrace checks that a traced contour solves, and passes the path's nodes.
func FuzzTrace(f *testing.F) {
	for i, data := range randomInputs(28) {
		f.Add(append(data, data...)[1:], 1.0, 2.0, i%2 == 0)
	}
	f.Fuzz(func(t *testing.T, data []byte, scale, tolerance float64, closed bool) {
		if tolerance > 0 && tolerance < 0.05*math.Abs(scale) { // a fine one takes long
			return
		}
		var segments []cSegment
		points := decodePoints(data, scale)
		for p := range slices.Chunk(points[:min(len(points)/3, 6)*3], 3) {
			at := func(i int) plane.Point { return plane.Point{X: p[i].X, Y: p[i].Y} }
			segments = append(segments, cSegment{3 - int32(p[0].Type)%3, at(0), at(1), at(2)})
		}
		r := traceRequest(t, segments, closed, tolerance)
		if !succeeds(t, r, opTrace) {
			require.Equal(t, errorOf(r.error.cause) == trace.ErrNotReached, r.contour.points != nil)
			return
		}
		require.LessOrEqual(t, float64(r.contour.distance), tolerance)
		solved := newRequest(t, tracedPoints(r), 0, true)
		require.True(t, succeeds(t, solved, opSolve), "%v", segments)
		for _, s := range segments {
			require.LessOrEqual(t, math.Abs(measure(solved.spline).Nearest(s.end).Distance), tolerance, "%v", segments)
		}
	})
}
