package main

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
	"unsafe"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gospiro/gospiro/spiro"
	"github.com/gospiro/gospiro/spiro/bezier"
)

// These set fields whose C types a test cannot name.
func setNumber[T ~int32 | ~uint32 | ~float64, U int | float64](field *T, value U) { *field = T(value) }
func setPointer[T, U any](field **T, to *U)                                       { *field = (*T)(unsafe.Pointer(to)) }
func setNew[T any](field **T)                                                     { *field = new(T) }

// newRequest prepares a request as the C front would, and frees its results after the test.
func newRequest(t testing.TB, points []spiro.Point, ncq int, closed bool) *request {
	r := &request{callbacks: everyKind}
	setPointer(&r.points, &points[0])
	setNumber(&r.count, len(points))
	setNumber(&r.ncq, ncq)
	setPointer(&r.dm, new(scaling))
	setNew(&r.drawing)
	if closed {
		r.closed = true
	}
	t.Cleanup(func() {
		free(unsafe.Pointer(r.drawing.pieces))
		free(unsafe.Pointer(r.array))
		measurements.Delete(r.spline)
		free(unsafe.Pointer(r.spline))
	})
	return r
}

// succeeds serves a request, which may fail but must say why.
func succeeds(t testing.TB, r *request, operation int) bool {
	t.Helper()
	setNumber(&r.operation, operation)
	gospiro_serve(r)
	require.NotEqualValues(t, internalError, r.error.cause, "operation %d on %v", operation, pointsOf(r))
	require.Less(t, r.error.index, r.count)
	return r.error.cause == 0
}

func circle() []spiro.Point {
	return []spiro.Point{{X: 1, Type: spiro.G4}, {Y: 1, Type: spiro.G4}, {X: -1, Type: spiro.G4}, {Y: -1, Type: spiro.G4}}
}

// leastAllocations serves a request several times, since under -race a sync.Pool
// drops items at random.
func leastAllocations(r *request) float64 {
	least := math.Inf(1)
	for range 50 {
		least = min(least, testing.AllocsPerRun(1, func() { gospiro_serve(r) }))
	}
	return least
}

func TestWarmCallsAllocateNothing(t *testing.T) {
	for _, ncq := range []int{0, 0x4000, robustFlag} {
		r := newRequest(t, circle(), ncq, true)
		require.True(t, succeeds(t, r, opDrawPoints))
		buffer := r.drawing.pieces
		assert.Zero(t, leastAllocations(r))
		assert.Same(t, buffer, r.drawing.pieces)
	}
}

func TestPanicBecomesAnError(t *testing.T) {
	r := newRequest(t, circle(), 0, true)
	r.operation, r.count = opDrawPoints, 0 // the C front never lets this through
	gospiro_serve(r)
	assert.EqualValues(t, internalError, r.error.cause)

	r.count = 4
	assert.True(t, succeeds(t, r, opDrawPoints), "the next call is unharmed")
}

// decodePoints makes a point of every three bytes. A coarse grid makes repeated
// and collinear points common.
func decodePoints(data []byte, scale float64) []spiro.Point {
	const types = "oooooooooccccvvvvv[[]]aahh{}zx\x00\xff"
	odd := [...]float64{math.NaN(), math.Inf(1), math.MaxFloat64, -1e299, 5e-324, 1e-160, 1e160}
	coordinate := func(b byte) float64 {
		if int(b) < len(odd) {
			return odd[b]
		}
		return float64(int(b)-128) * scale
	}
	var points []spiro.Point
	for p := range slices.Chunk(data[:min(len(data)/3, 40)*3], 3) {
		letter := types[int(p[0])%len(types)]
		points = append(points, spiro.Point{X: coordinate(p[1]), Y: coordinate(p[2]), Type: spiro.Type(letter)})
	}
	return points
}

func bytesOf(points []spiro.Point) []byte {
	return unsafe.Slice((*byte)(unsafe.Pointer(&points[0])), len(points)*int(unsafe.Sizeof(points[0])))
}

// soundDrawing returns a copy of the request's pieces, after checking them.
func soundDrawing(t *testing.T, r *request) []bezier.Segment {
	pieces := piecesOf(r.drawing)
	for _, p := range pieces {
		require.True(t, allFinite(p.C1.X, p.C1.Y, p.C2.X, p.C2.Y, p.End.X, p.End.Y), "%v draws %v", pointsOf(r), p)
	}
	if !r.drawing.open {
		require.Equal(t, pieces[0].End, pieces[len(pieces)-1].End, "a closed contour ends on its start")
	}
	return slices.Clone(pieces)
}

// randomInputs returns seeds for decodePoints, of one to seven points.
func randomInputs(count int) [][]byte {
	random, inputs := rand.NewChaCha8([32]byte{}), make([][]byte, count)
	for i := range inputs {
		inputs[i] = make([]byte, 3*(1+i%7))
		_, _ = random.Read(inputs[i])
	}
	return inputs
}

func FuzzServe(f *testing.F) {
	random := rand.New(rand.NewPCG(1, 1))
	for i, data := range randomInputs(600) {
		f.Add(data, 1.0, random.Uint32(), i%3 > 0)
	}
	f.Fuzz(func(t *testing.T, data []byte, scale float64, flags uint32, closed bool) {
		points := decodePoints(data, scale)
		if len(points) == 0 {
			return
		}
		given := slices.Clone(bytesOf(points))
		r := newRequest(t, points, int(flags>>1), closed)
		drawn := succeeds(t, r, opDrawPoints)
		if isBadInput(r.error.cause) || r.ncq&reverseFlag == 0 {
			require.Equal(t, given, bytesOf(points), "the caller's array is unchanged")
		}
		if !drawn {
			require.True(t, !isRobust(r) || isBadInput(r.error.cause), "robust mode draws %v", points)
			return
		}
		pieces := soundDrawing(t, r)

		if closed {
			require.True(t, succeeds(t, r, opSolveArray) && succeeds(t, r, opDrawArray), "%v", points)
			require.Equal(t, pieces, soundDrawing(t, r), "the array of %v draws the same", points)
		}
		require.True(t, succeeds(t, r, opSolve) && succeeds(t, r, opLength))
		succeeds(t, r, opReverse)
	})
}

func FuzzEditedArray(f *testing.F) {
	f.Add([]byte("ovah"), 0.5, 100.0, 2.0, uint16(0))
	f.Add([]byte("{hz}"), 1e300, -1e308, 1e10, uint16(0x4100))
	f.Add([]byte("hhaz"), 300.0, 0.0, 0.0, uint16(0x2000))
	f.Fuzz(func(t *testing.T, types []byte, k, x, factor float64, ncq uint16) {
		r := newRequest(t, circle(), int(ncq), true)
		require.True(t, succeeds(t, r, opSolveArray))
		entries := unsafe.Slice(r.array, r.count)
		for i, letter := range types[:min(len(types), len(entries))] {
			*(*byte)(unsafe.Pointer(&entries[i].ty)) = letter
			setNumber(&entries[i].ks[i], k)
		}
		setNumber(&entries[1].x, x)
		scalingOf(r).factor, r.points = factor, nil
		if succeeds(t, r, opDrawArray) {
			r.drawing.open = true // an edit may leave a gap
			soundDrawing(t, r)
		}
	})
}
