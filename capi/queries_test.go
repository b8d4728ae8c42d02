package main

import (
	"math"
	"sync"
	"testing"
	"unsafe"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gospiro/gospiro/spiro"
)

// solvedRequest returns a request that holds a spline, and room for each query's answer.
func solvedRequest(t testing.TB, points []spiro.Point) *request {
	r := newRequest(t, points, robustFlag, true)
	require.True(t, succeeds(t, r, opSolve))
	setNew(&r.box)
	setNew(&r.projection)
	return r
}

func isMeasured(r *request) bool {
	_, ok := measurements.Load(r.spline)
	return ok
}

func TestASplineIsMeasuredOnceAndForgotten(t *testing.T) {
	r := solvedRequest(t, circle())
	assert.False(t, isMeasured(r), "a solve does not pay for queries")
	require.True(t, succeeds(t, r, opLength))
	first := measure(r.spline)
	for operation, most := range map[int]float64{opLength: 0, opBounds: 0, opNearest: 1} {
		require.True(t, succeeds(t, r, operation))
		assert.LessOrEqual(t, leastAllocations(r), most, "operation %d", operation)
	}
	assert.Same(t, first, measure(r.spline))
	assert.Equal(t, r.spline.measured_in, r.spline.indexed_in)

	require.True(t, succeeds(t, r, opForget))
	assert.False(t, isMeasured(r))
}

func TestQueriesDescribeAShiftedCircle(t *testing.T) {
	r := solvedRequest(t, contourOf("oooo", 12, 20, 10, 22, 8, 20, 10, 18))
	require.True(t, succeeds(t, r, opBounds))
	assert.InDeltaSlice(t, []float64{8, 18, 12, 22}, (*[4]float64)(unsafe.Pointer(r.box))[:], 1e-6)

	lengths, samples := [2]float64{0, math.Pi / 2}, [8]float64{}
	setPointer(&r.lengths, &lengths)
	setPointer(&r.samples, &samples)
	r.count = 2
	require.True(t, succeeds(t, r, opSample))
	assert.InDeltaSlice(t, []float64{12, 20, math.Pi / 2, 0.5, 10 + math.Sqrt2, 20 + math.Sqrt2, 3 * math.Pi / 4, 0.5}, samples[:], 1e-6)
}

func TestAWarmStartKeepsTheLoopThatADragMade(t *testing.T) {
	at := func(angle float64) []spiro.Point {
		sin, cos := math.Sincos(angle)
		return contourOf("{ccc}", -200, 0, -100, 30, 0, 30, 60*cos, 30+60*sin, -100, 150)
	}
	r, widest := solvedRequest(t, at(2)), 0.0
	for angle := 2.0; angle < 3.4; angle += 0.02 {
		previous := r.spline
		setPointer(&r.points, &at(angle)[0])
		require.True(t, succeeds(t, r, opSolve))
		free(unsafe.Pointer(previous))
		widest = max(widest, math.Abs(splineOf(r.spline).Length()-splineOf(solvedRequest(t, at(angle)).spline).Length()))
	}
	assert.Greater(t, widest, 10.0, "a cold solve flips to another curve")
}

func TestANewSplineDoesNotInheritTheMeasurementsAtItsAddress(t *testing.T) {
	r := solvedRequest(t, circle())
	measurements.Store(r.spline, &measured{Spline: new(spiro.Spline)})
	require.True(t, succeeds(t, r, opLength))
	assert.InDelta(t, 2*math.Pi, float64(r.number), 1e-6)
}

func TestAMarkFromAnotherProcessIsRenewed(t *testing.T) {
	r := solvedRequest(t, circle())
	setNumber(&r.spline.measured_in, int(processID())+1)
	require.True(t, succeeds(t, r, opLength))
	assert.InDelta(t, 2*math.Pi, float64(r.number), 1e-6)
	assert.EqualValues(t, processID(), r.spline.measured_in)
}

func TestThreadsShareASpline(t *testing.T) {
	shared := solvedRequest(t, circle())
	var threads sync.WaitGroup
	for i := range 8 {
		threads.Go(func() {
			r := request{operation: opNearest, spline: shared.spline}
			setNumber(&r.target_x, 2+i)
			setNew(&r.projection)
			gospiro_serve(&r)
			assert.InDelta(t, -1-i, float64(r.projection.distance), 1e-6)
		})
	}
	threads.Wait()
}

func TestOnlyHugeWorkIsGivenBack(t *testing.T) {
	// With a count above zero no goroutine starts, or resets it.
	defer hugeCalls.Store(hugeCalls.Swap(1))
	noted := func(r *request, operation int) bool {
		before := hugeCalls.Load()
		require.True(t, succeeds(t, r, operation))
		return hugeCalls.Load() > before
	}
	r := solvedRequest(t, circle())
	r.size = hugeSize - 1
	assert.False(t, noted(r, opLength))
	r.size = hugeSize
	assert.True(t, noted(r, opLength))

	r.size, r.spline.segment_count = 1, hugeSize-1
	assert.False(t, noted(r, opForget))
	r.spline.segment_count = hugeSize
	assert.True(t, noted(r, opForget))
}

func TestNearestRefusesATargetThatIsNotFinite(t *testing.T) {
	r := solvedRequest(t, circle())
	setNumber(&r.target_y, math.Inf(1))
	assert.False(t, succeeds(t, r, opNearest))
	assert.Equal(t, spiro.ErrNotFinite, errorOf(r.error.cause))
	assert.Zero(t, *r.projection)
}

// FuzzNearest checks that no knot is nearer than the answer, which lies where its length says.
func FuzzNearest(f *testing.F) {
	for i, data := range randomInputs(60) {
		f.Add(data, 1.0, float64(7*i-200), float64(100-3*i), i%2 == 0)
	}
	f.Fuzz(func(t *testing.T, data []byte, scale, x, y float64, closed bool) {
		points := decodePoints(data, scale)
		if len(points) == 0 {
			return
		}
		r := newRequest(t, points, robustFlag, closed)
		setNew(&r.projection)
		setNumber(&r.target_x, x)
		setNumber(&r.target_y, y)
		if !succeeds(t, r, opSolve) || !succeeds(t, r, opNearest) {
			return
		}
		spline, found := measure(r.spline), *(*[6]float64)(unsafe.Pointer(r.projection))
		require.True(t, allFinite(found[0], found[1], found[2], found[4]), "%v", found)
		noise := 1e-9*(spline.Length()+math.Abs(x)+math.Abs(y)+math.Abs(found[0])+math.Abs(found[1])) + 1e-300
		for _, segment := range spline.Segments() {
			require.LessOrEqual(t, math.Abs(found[5]), math.Hypot(segment.To.X-x, segment.To.Y-y)+noise, "%v", points)
		}
		at := spline.At(found[4]).Point
		require.LessOrEqual(t, math.Hypot(at.X-found[0], at.Y-found[1]), noise, "%v", points)
	})
}

func TestACSplineKeepsItsRelaxedKnots(t *testing.T) {
	points := contourOf("vovv", 0, 0, 100, 0, 100, 0, 100, 100)
	want, err := spiro.Solve(spiro.Contour{Points: points, Closed: true})
	require.NoError(t, err)
	require.NotEmpty(t, want.Relaxed())
	got := splineOf(solvedRequest(t, points).spline)
	assert.Equal(t, want.Relaxed(), got.Relaxed())
	assert.Equal(t, want.Segments(), got.Segments())
}
