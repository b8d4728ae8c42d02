package grow

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gospiro/gospiro/spiro/space/internal/geom"
	"github.com/gospiro/gospiro/spiro/space/internal/shapes"
	"github.com/gospiro/gospiro/spiro/space/internal/stroke"
)

// testGrower returns a grower for points that are not scaled.
func testGrower(t *testing.T, tolerance float64, points []geom.Vec) *grower {
	return newGrower(t.Context(), &stroke.Stroke{Points: points, Tolerance: tolerance, Flat: true, CornerAngle: math.Pi / 4})
}

// roadWindow returns a window on one run of flat spirals.
func roadWindow(rows ...[3]float64) *window {
	w := &window{finestCoil: 1}
	for i, s := range shapes.Road(rows...).Spirals {
		w.segments = append(w.segments, segment{Spiral: s, corner: i == 0})
	}
	return w
}

func laid(t *testing.T, w *window) *layout {
	var l layout
	require.True(t, l.lay(w.segments, geom.MaxTurn))
	return &l
}

func TestOrderly(t *testing.T) {
	l := laid(t, roadWindow([3]float64{100}))
	point := func(x, at float64) target { return target{point: geom.Vec{X: x}, radius: 1, at: at, isPoint: true} }
	wide := target{point: geom.Vec{X: 5}, radius: 20, at: 11}
	for name, c := range map[string]struct{ just, beyond []target }{
		"going back":       {[]target{point(10, 10), point(6, 6.1)}, []target{point(10, 10), point(6, 5.9)}},
		"a detour":         {[]target{point(0, 0), point(10, 14.9)}, []target{point(0, 0), point(10, 15.1)}},
		"from the start":   {[]target{point(10, 13.9)}, []target{point(10, 14.1)}},
		"by a wide target": {[]target{point(0, 0), wide, point(10, 21.9)}, []target{point(0, 0), wide, point(10, 22.1)}},
	} {
		end := point(100, 100)
		assert.True(t, l.orderly(append(c.just, end)), name)
		assert.False(t, l.orderly(append(c.beyond, end)), name)
	}
	assert.True(t, l.orderly([]target{point(0, 0), point(90, 86.1)}), "to the end")
	assert.False(t, l.orderly([]target{point(0, 0), point(90, 85.9)}), "to the end")
}

func TestOrderHoldsAcrossACorner(t *testing.T) {
	w := roadWindow([3]float64{10}, [3]float64{10})
	w.segments[1].corner = true
	early := target{point: geom.Vec{X: 9}, radius: 1, at: 9}
	for at, want := range map[float64]bool{2.9: true, 3.1: false} {
		late := target{point: geom.Vec{X: 10 + at}, radius: 1, run: 1, at: at}
		assert.Equal(t, want, laid(t, w).orderly([]target{late, early}))
	}
}

func TestTheCurveMayNotHeadAgainstThePoints(t *testing.T) {
	g := testGrower(t, 0.01, shapes.XY(0, 0, 1, 0))
	for degrees, want := range map[float64]bool{105: true, 115: false, 360: false} {
		w := roadWindow([3]float64{degrees * math.Pi / 180, 1, 1})
		w.targets = []target{{index: 1, at: w.tip().Length}}
		assert.Equal(t, want, laid(t, w).onCourse(w.targets, g.courses), degrees)
	}
}

func TestASmallLoopIsNotFair(t *testing.T) {
	g := testGrower(t, 1, shapes.XY(0, 0, 10, 0, 20, 0))
	for turns, want := range map[float64]bool{0.01: true, 1: false} {
		w := roadWindow([3]float64{9}, [3]float64{2, math.Pi * turns, math.Pi * turns}, [3]float64{10})
		for i, at := range []float64{0, 11, 21} {
			w.targets = append(w.targets, g.pointTarget(i))
			w.targets[i].at = at
		}
		g.now.layout = *laid(t, w)
		assert.Equal(t, want, g.fair(w))
	}
}

func TestACourseLooksBeyondTheNoise(t *testing.T) {
	for back, want := range map[float64]float64{1.9: 1, 2.1: -1} {
		assert.Equal(t, want, courses(shapes.XY(0, 0, -back, 0, 10, 0), 1)[0].leaving.X)
		assert.Equal(t, -want, courses(shapes.XY(10, 0, -back, 0, 0, 0), 1)[2].arriving.X)
	}
}

func TestATargetIsHitWithinItsRadius(t *testing.T) {
	for y, want := range map[float64]bool{0.998: true, 0.9995: false} {
		g, w := testGrower(t, 1, shapes.XY(0, 0, 5, y)), roadWindow([3]float64{10})
		w.targets = []target{g.pointTarget(1)}
		g.now.layout = *laid(t, w)
		assert.Equal(t, want, g.passes(w))
		assert.True(t, w.targets[0].missed, "it is near enough to the edge to be watched")
	}
}

func TestLayRefusesARunaway(t *testing.T) {
	var l layout
	assert.True(t, l.lay(roadWindow([3]float64{22.9, 1, 1}).segments, turnLimit(1)))
	assert.False(t, l.lay(roadWindow([3]float64{23.1, 1, 1}).segments, turnLimit(1)))
	assert.True(t, l.lay(roadWindow([3]float64{2 * geom.Rounding}).segments, 1))
	assert.False(t, l.lay(roadWindow([3]float64{geom.Rounding / 2}).segments, 1))
}

func TestConform(t *testing.T) {
	window := func(kinds ...kind) *window {
		w := roadWindow([3]float64{1, 1, 2}, [3]float64{1, 2, 4}, [3]float64{1, 4, 5})
		for i, k := range kinds {
			w.segments[i].kind = k
		}
		return w
	}
	w := window(general, arc)
	require.True(t, w.conform())
	assert.Equal(t, [][2]float64{{1, 3}, {3, 3}, {3, 5}}, [][2]float64{w.segments[0].Curvature, w.segments[1].Curvature, w.segments[2].Curvature})
	assert.True(t, window(line, general, arc).conform())
	assert.False(t, window(line, arc).conform(), "they would share a curvature")
	w = window(line)
	w.segments[0].corner = false
	assert.False(t, w.conform(), "the start belongs to the segment before")
}

func TestMergingKeepsTheTurn(t *testing.T) {
	w := roadWindow([3]float64{2, 0, 0.1}, [3]float64{1, 0.1, 0.5}, [3]float64{3, 0.5, -0.1}, [3]float64{2, -0.1, 0})
	want := laid(t, w).end().Tangent
	require.True(t, w.merge(1))
	require.Len(t, w.segments, 3)
	assert.Less(t, laid(t, w).end().Tangent.Distance(want), 1e-12)
}

func TestABluntCornerIsOneThatTheCurveOrThePointsLack(t *testing.T) {
	direction := func(degrees float64) geom.Vec { return shapes.Helix(1, 0)(degrees / 360) }
	for _, c := range []struct {
		curve, points float64
		blunt         bool
	}{{44.5, 90, false}, {43.5, 90, true}, {90, 44.5, false}, {90, 43.5, true}} {
		g := testGrower(t, 0.01, []geom.Vec{{X: -1}, {}, direction(c.points)})
		w := roadWindow([3]float64{1}, [3]float64{1})
		w.segments[1].corner, w.segments[1].Tangent = true, direction(c.curve)
		w.targets = []target{g.endTarget(1, atRunEnd)}
		g.done = w.shedAll()
		assert.Equal(t, c.blunt, g.isBlunt(1), "%+v", c)
		assert.False(t, g.isBlunt(0), "an open curve's start is no corner")
	}
}

func TestAnInlaidFilletLeavesTheRestAlone(t *testing.T) {
	for _, degrees := range []float64{10, 90, 179} {
		g, w := testGrower(t, 0.01, shapes.XY(0, 0, 1, 0)), roadWindow([3]float64{1}, [3]float64{1, 0.2, 0.3})
		b := &w.segments[1]
		b.corner, b.Tangent = true, shapes.Helix(1, 0)(degrees/360)
		b.Normal = b.Tangent.Perpendicular()
		w.targets = []target{g.pointTarget(1)}
		w.targets[0].at = 1
		rounded := g.inlay(w, 1, 4, 0.005)
		require.NotNil(t, rounded, degrees)
		assert.Less(t, laid(t, rounded).end().Point.Distance(b.Last().Point), 1e-11)
		if degrees >= 90 {
			assert.Nil(t, g.inlay(w, 1, 4, 0.1), "it misses the corner's point")
		}
	}
}

func TestABridgeClosesThroughTheSeamsPoint(t *testing.T) {
	g := testGrower(t, 0.01, shapes.XY(0.5, 1, 0, 0, 1, 0, 0.5, 1))
	g.last, g.done = 2, roadWindow([3]float64{1}).shedAll()
	g.bridge()
	require.Len(t, g.done, 3)
	assert.Less(t, g.done[2].Start.Distance(g.Points[0]), 1e-15)
	assert.Less(t, g.done[2].Last().Point.Norm(), 1e-15)
	assert.Len(t, g.done[1].targets, 1)
}

func TestCornerRoom(t *testing.T) {
	assert.Equal(t, 1.9, cornerRoom(geom.Vec{}, geom.Vec{X: 1}, geom.Vec{Y: 1.9}))
	assert.Equal(t, 2.0, cornerRoom(geom.Vec{}, geom.Vec{X: 1}, geom.Vec{Y: 50}))
}

func TestASegmentWithinARunNeedsEvidence(t *testing.T) {
	for points, want := range map[int][]kind{4: nil, 5: {line}, 6: {line, arc}} {
		g, w := testGrower(t, 0.01, shapes.Polygon(geom.Vec{}, geom.Vec{X: 1}).Points(points)), roadWindow([3]float64{2}, [3]float64{1})
		for i := range points {
			w.targets = append(w.targets, g.pointTarget(i))
		}
		g.done = w.shedAll()
		assert.Equal(t, want, g.simpler(0))
	}
}

func TestLongest(t *testing.T) {
	for want := range 20 {
		assert.Equal(t, want, longest(func(n int) bool { return n <= want }))
	}
}

func TestTheStrayBoundsSpiralsFilletsAndTargets(t *testing.T) {
	bounded := func(stray float64, points []geom.Vec) *grower {
		return newGrower(t.Context(), &stroke.Stroke{Points: points, Tolerance: 1, Stray: stray, Flat: true})
	}
	level := shapes.Road([3]float64{1}).Spirals[0]
	for height, want := range map[float64]bool{0.995: true, 0.9999: false} {
		assert.Equal(t, want, bounded(1, shapes.XY(0, height, 1, height)).nearPolyline(&level))
	}
	g := bounded(1, shapes.XY(0, 0, 1, 0))
	assert.Equal(t, []float64{0.8, 0.85}, []float64{g.within(0.8), g.within(3)})

	// This fillet passes about 0.05 inside the corner's two edges.
	w := roadWindow([3]float64{1}, [3]float64{1})
	w.segments[1].corner, w.segments[1].Tangent, w.segments[1].Normal = true, geom.Vec{Y: 1}, geom.Vec{X: -1}
	assert.NotNil(t, bounded(0.1, shapes.XY(0, 0, 1, 0, 1, 1)).inlay(w, 1, 2, 0.3))
	assert.Nil(t, bounded(0.02, shapes.XY(0, 0, 1, 0, 1, 1)).inlay(w, 1, 2, 0.3))
}

// onRoad returns a grower for points on a window's curve, and gives it their targets.
func onRoad(t *testing.T, tolerance float64, w *window) *grower {
	const n = 40
	curve := spiralsOf(w.segments)
	g := testGrower(t, tolerance, shapes.Along(curve).Points(n+1))
	for i := range n + 1 {
		w.targets = append(w.targets, g.pointTarget(i))
		w.targets[i].at = curve.Length() * float64(i) / n
	}
	return g
}

func TestAKnotIsDroppedIfItIsSpare(t *testing.T) {
	for height, want := range map[float64]int{0.002: 1, 0.1: 2} {
		w := roadWindow([3]float64{1, 0.5, 0.5 + height}, [3]float64{1, 0.5 + height, 0.5})
		g := onRoad(t, 5e-4, w)
		assert.Len(t, g.pruned(w).segments, want)
		g.done = w.shedAll()
		g.thin()
		assert.Len(t, g.done, want)
	}
}

func TestAnArcIsFinishedOnAllItsPoints(t *testing.T) {
	w := roadWindow([3]float64{1, 1, 1})
	g := onRoad(t, 0.1, w)
	// Every point but those that a hasty descent looks at is further out.
	for i := range w.targets {
		if at := w.segments[0].At(w.targets[i].at); i%4 != 0 {
			w.targets[i].point = at.Point.AddScaled(-0.04*math.Sin(math.Pi*at.Length), at.Normal)
		}
	}
	w.segments[0].kind, w.loose = arc, true
	var points []geom.Vec
	for _, m := range w.targets {
		points = append(points, m.point)
	}
	g.done = w.shedAll()
	g.finish()
	assert.InEpsilon(t, math.Abs(geom.FitCircle(points).Curvature), g.done[0].Curvature[0], 0.02)
}

func TestAFilletMayNotLoop(t *testing.T) {
	assert.True(t, isCompact(roadWindow([3]float64{2}, [3]float64{0.9}).segments, 1))
	assert.False(t, isCompact(roadWindow([3]float64{2}, [3]float64{1.1}).segments, 1))
}

func TestACutIsShortOfHalfASegmentAndOfMuchTurn(t *testing.T) {
	for curvature, want := range map[float64]float64{0: 4, 0.12: 4, 0.25: 2} {
		w := roadWindow([3]float64{10}, [3]float64{20, 0, curvature})
		assert.Equal(t, want, widestCut(&w.segments[0], &w.segments[1]))
		assert.Equal(t, want, widestCut(&w.segments[1], &w.segments[0]))
	}
}
