package main

import (
	"math"
	"testing"
	"unsafe"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gospiro/gospiro/spiro"
)

const retroFlag = 0x0400 // SPIRO_RETRO_VER1

// contourOf pairs types with coordinates.
func contourOf(types string, xy ...float64) (points []spiro.Point) {
	for i, letter := range types {
		points = append(points, spiro.Point{X: xy[2*i], Y: xy[2*i+1], Type: spiro.Type(letter)})
	}
	return points
}

// solvedArray returns the entries, with the extra one at the end.
func solvedArray(t *testing.T, points []spiro.Point, ncq int) (array, scaling) {
	r := newRequest(t, points, ncq, true)
	require.True(t, succeeds(t, r, opSolveArray))
	return unsafe.Slice(r.array, len(withoutEnd(points))+1), *scalingOf(r)
}

func TestArrayScaling(t *testing.T) {
	for name, c := range map[string]struct {
		points []spiro.Point
		ncq    int
		want   scaling
	}{
		"wide":                  {contourOf("vvv", 0, 0, 1000, 0, 0, 200), 0, scaling{2, 500, 100}},
		"tall":                  {contourOf("vvv", 0, 0, 200, 0, 0, 1000), 0, scaling{2, 100, 500}},
		"not asked for":         {contourOf("vvv", 0, 0, 1000, 0, 0, 200), retroFlag, unscaled},
		"no size":               {contourOf("v", 3, 4), 0, unscaled},
		"without the open end":  {contourOf("{v}", 0, 0, 1000, 0, 0, 9000), 0, scaling{2, 500, 0}},
		"without a long handle": {contourOf("vahv", 0, 0, 500, 100, 9000, 100, 1000, 0), 0, scaling{2, 500, 50}},
	} {
		_, got := solvedArray(t, c.points, c.ncq)
		assert.Equal(t, c.want, got, name)
	}
}

func TestArrayEndsOnItsFirstPointOrOnZ(t *testing.T) {
	for types, last := range map[string]spiro.Type{"cooo": 'c', "coooz": 'z'} {
		a, _ := solvedArray(t, ring(types), retroFlag)
		assert.Equal(t, last, a.typeAt(4))
		assert.EqualValues(t, 100, a[4].x)
	}
}

func TestArrayBendsOnlyAtSmoothPointsBetweenSteps(t *testing.T) {
	for types, quarterTurns := range map[string][]float64{"ovoo": {1, 0, 1, 1}, "{ooo": {0, 1, 1, 0}} {
		a, _ := solvedArray(t, ring(types), 0)
		for i, want := range quarterTurns {
			assert.InDelta(t, want*math.Pi/2, float64(a[i].bend_th), 1e-12, "%s, point %d", types, i)
		}
	}
}

func TestAHandlesEntryIsTheStepFromItsAnchor(t *testing.T) {
	a, _ := solvedArray(t, contourOf("{ah}", 0, 0, 30, 40, 40, 40, 70, 10), retroFlag)
	assert.Equal(t, []float64{30, 10, 50}, []float64{float64(a[2].x), float64(a[1].seg_ch), float64(a[2].seg_ch)})
	assert.Zero(t, *shapeOf(&a[1]))
	assert.NotZero(t, *shapeOf(&a[2]))
}

func TestAnOpenArrayKeepsItsEndsInPlace(t *testing.T) {
	for types, want := range map[string][]int{"{hoo": {0, 0, 2, 3}, "{oah": {0, 1, 2, 3}, "{ooa": {0, 1, 2, 3}} {
		a := make(array, len(types))
		for i := range a {
			*(*byte)(unsafe.Pointer(&a[i].ty)) = types[i]
		}
		assert.Equal(t, want, []int{a.knotOf(0), a.knotOf(1), a.knotOf(2), a.knotOf(3)}, types)
	}
}

func TestKnotAngleIsTheTangent(t *testing.T) {
	a, _ := solvedArray(t, ring("oooo"), 0)
	for i := range 4 {
		assert.InDelta(t, 0, math.Remainder(knotAngle(a[:i+1])-float64(i+1)*math.Pi/2, 2*math.Pi), 1e-6, i)
	}
}
