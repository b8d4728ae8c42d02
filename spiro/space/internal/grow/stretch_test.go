package grow

import (
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/gospiro/gospiro/spiro/space/internal/geom"
	"github.com/gospiro/gospiro/spiro/space/internal/shapes"
)

func TestAnEdgeIsStraightIfItRunsIntoAnEvenBend(t *testing.T) {
	// The edges have these lengths, and turn by these angles between them.
	straight := func(noise, in, first, second, turn, next float64) bool {
		step := func(length, angle float64) geom.Vec { return geom.Vec{X: length}.Rotate(geom.Vec{Z: angle}) }
		run := []geom.Vec{{X: -in}, {}, step(first, turn), step(first, turn).Add(step(second, turn+next))}
		f := finder{run: run, tolerance: 0.01}
		return f.bendBeyond(1, 1, noiseBand*noise) == plainBend
	}
	assert.True(t, straight(0.049, 3.1, 1, 1.4, 0.11, 0.2))
	assert.False(t, straight(0.051, 3.1, 1, 1.4, 0.11, 0.2), "the bend may be noise")
	assert.False(t, straight(0, 2.9, 1, 1.4, 0.11, 0.2), "the edge is short")
	assert.False(t, straight(0, 3.1, 1, 1.6, 0.11, 0.2), "the steps are uneven")
	assert.False(t, straight(0, 3.1, 1, 0.6, 0.11, 0.2), "the steps are uneven")
	assert.False(t, straight(0, 3.1, 1, 1.4, 0.13, 0.2), "the edge is no tangent")
	assert.False(t, straight(0, 3.1, 1, 1.4, -0.11, 0.2), "the edge is no tangent")
}

func TestAStretchMustEndAbruptly(t *testing.T) {
	// At 1.5 half-lengths Chebyshev's cubic is 9, and his quartic 23.5.
	for k, limit := range map[kind]float64{line: 21, arc: 50} {
		for share, want := range map[float64]bool{0.95: false, 1.05: true} {
			f := finder{run: shapes.XY(-1, 0, -0.5, 0, 0.5, 0, 1, 0, 1.5, share*limit*1e-4)}
			assert.Equal(t, want, f.endsAbruptly(k, stretch{0, 3, k}, 1e-4), "kind %d", k)
		}
	}
}

func TestAFaintBendIsATangentWithinTheNoise(t *testing.T) {
	for entry, want := range map[float64]bend{0.075: faintBend, 0.085: noBend} {
		step := func(angle float64) geom.Vec { return geom.Vec{X: 1}.Rotate(geom.Vec{Z: angle}) }
		f := finder{run: []geom.Vec{{X: -9}, {}, step(entry), step(entry).Add(step(entry + 0.05))}}
		assert.Equal(t, want, f.bendBeyond(1, 1, 0.1), entry)
	}
}

func TestAFaintBendCountsOnlyBesideAPlainOne(t *testing.T) {
	straights := func(rows ...[3]float64) int {
		run := shapes.Drawing(shapes.Road(rows...), 4)
		for i := range run {
			run[i].Y += 0.02 * float64(i%2)
		}
		f := finder{run: run, taken: make([]bool, len(run)-1), tolerance: 0.001, band: 0.2}
		f.takeStraights()
		return len(f.found)
	}
	long, faint, plain := [3]float64{300}, [3]float64{16, 0.005, 0.005}, [3]float64{80, 0.01, 0.01}
	assert.Equal(t, 3, straights(long, faint, long, plain, long))
	assert.Equal(t, 0, straights(long, faint, long, faint, long))
}

func TestScatterBoundsNoiseAndIgnoresBends(t *testing.T) {
	road := shapes.Road([3]float64{300}, [3]float64{60, 0.02, 0.02}, [3]float64{300}, [3]float64{90, -0.01, -0.01}, [3]float64{200})
	assert.Less(t, scatter(shapes.Drawing(road, 4)), 1e-9)
	assert.InDelta(t, 0.015, scatter(shapes.NoisyXY(shapes.Along(road).Points(1000), 0.01, 1)), 0.003)
	assert.Zero(t, scatter(shapes.XY(0, 0, 1, 1, 2, 0)))
}

func TestAnOuterLineNeedsOneArcAndAKnownLine(t *testing.T) {
	// The points are 1 apart, and the first 10 are known to be a stretch.
	takes := func(known kind, bend [3]float64, straight float64) bool {
		road := shapes.Road([3]float64{9}, bend, [3]float64{straight})
		run := shapes.Along(road).Points(int(math.Round(road.Length())) + 1)
		last := len(run) - 1
		var taken [2]bool
		for i, s := range [2]stretch{{0, 9, known}, {last - 9, last, known}} {
			f := finder{run: run, taken: make([]bool, last), tolerance: 0.016}
			f.take(s)
			f.takeOuterLines()
			taken[i] = len(f.found) == 2
			slices.Reverse(run)
		}
		assert.Equal(t, taken[0], taken[1], "the two ends differ")
		return taken[0]
	}
	bend := [3]float64{10, 0.1, 0.1}
	assert.True(t, takes(line, bend, 4))
	assert.False(t, takes(line, bend, 3), "too few points are in line")
	assert.False(t, takes(arc, bend, 4), "no line is known")
	assert.False(t, takes(line, [3]float64{10, 0.1, 0.11}, 4), "the bend is no arc")
	assert.True(t, takes(line, [3]float64{3, 0.1, 0.1}, 4))
	assert.False(t, takes(line, [3]float64{2, 0.1, 0.1}, 4), "any three points lie on a circle")
	assert.False(t, takes(line, [3]float64{10, 1e-4, 1e-4}, 4), "one arc takes in the line too")
}

func TestAStretchMustBeLongerThanItsBand(t *testing.T) {
	f := finder{run: shapes.XY(-1, 0, 0, 0, 1, 0)}
	assert.True(t, f.endsAbruptly(line, stretch{0, 2, line}, 0.9))
	assert.False(t, f.endsAbruptly(line, stretch{0, 2, line}, 1.1))
}

func TestAStraightMayHaveAMiddlePointWithinHalfTheTolerance(t *testing.T) {
	// The best line misses the middle point by two thirds of its offset.
	for offset, want := range map[float64]int{0.7: 1, 0.8: 0} {
		f := finder{run: shapes.XY(-100, 0, 0, offset, 100, 0), taken: make([]bool, 2), tolerance: 1}
		f.takeStraights()
		assert.Len(t, f.found, want, offset)
	}
}
