package trace

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gospiro/gospiro/spiro"
	"github.com/gospiro/gospiro/spiro/bezier"
	"github.com/gospiro/gospiro/spiro/internal/spiral"
	"github.com/gospiro/gospiro/spiro/internal/testkit"
	"github.com/gospiro/gospiro/spiro/plane"
)

// firstRun returns a path's first run in its own coordinates, and a tracer for it.
func firstRun(t *testing.T, path bezier.Path) (*tracer, *run) {
	f := frame{unit: 1}
	for _, p := range newOutline(tidy(f.pieces(path), path.Closed, f), path.Closed, f, false).parts {
		if p.run != nil {
			return tracers.New().(*tracer), p.run
		}
	}
	require.Fail(t, "the path has no run")
	return nil, nil
}

func TestJacobianForetellsTheResiduals(t *testing.T) {
	for _, path := range []bezier.Path{parse(t, "M -90 0 L 0 0 C 110 0 300 90 300 300 L 300 390"), ellipse(230, 260, 0.6)} {
		tr, r := firstRun(t, path)
		tr.fit(r)
		w := r.around(1)
		for i := range w.knots {
			w.knots[i].pinned = false
			w.change(variable{knot: i}, 0.3) // off the guide's nodes
		}
		tr.variables = w.appendVariables(nil)
		tr.assess(tr.now, w, squares)
		require.True(t, tr.differentiate(w))
		for column, v := range tr.variables {
			const step = 0.01
			moved := w.clone()
			moved.change(v, step)
			tr.assess(tr.next, moved, squares)
			require.Len(t, tr.next.residuals, len(tr.now.residuals))
			for row, was := range tr.now.residuals {
				assert.InDelta(t, (tr.next.residuals[row]-was)/step, tr.jacobian[row*len(tr.variables)+column], 0.02, "%v, row %d", v, row)
			}
		}
	}
}

func TestSagIsWhereLibspiroDraws(t *testing.T) {
	for _, shape := range []spiral.Shape{{0.99}, {1.9, 0.5}, {0.1, 0.2, 3}, {0.2, 0, 0, 20}} {
		segment := spiro.Segment{To: plane.Point{X: 1000}, K: shape}
		spline := spiro.NewSpline(segment.From, []spiro.Segment{segment}, false)
		drawing := plane.NewIndex(spline.LibspiroPath(spiro.LibspiroCubics).ByLength())
		sags, largest := appendSags(nil, shape, -0.5, 0.5, spline.Length()), 0.0
		for s := -0.45; s < 0.5; s += 0.05 {
			want := -drawing.Nearest(spline.At((s + 0.5) * spline.Length()).Point).Distance
			assert.InDelta(t, want, sagAt(sags, s), 0.05+0.05*math.Abs(want), "%v at %v", shape, s)
			largest = max(largest, math.Abs(want))
		}
		assert.Greater(t, largest, 0.5)
	}
}

func TestGuideFollowsItsCurve(t *testing.T) {
	for _, data := range []string{"M 0 0 C 0 0 900 0 900 900", "M -300 4000 Q 0 -4000 300 4000", "M 0 0 C 40000 0 0 30000 50000 30000"} {
		path := parse(t, data)
		_, r := firstRun(t, path)
		index := plane.NewIndex(path.ByLength())
		for at := 0.0; at < r.length; at += r.length / 997 {
			point, _ := r.pose(at)
			require.InDelta(t, 0, index.Nearest(point).Distance, 0.03, data)
		}
		for _, c := range r.cells {
			assert.Less(t, c.bend.total(), 0.4, data)
		}
	}
}

func TestLoopCountsOnFromLapToLap(t *testing.T) {
	tr, r := firstRun(t, ellipse(100, 100, 0.5523))
	assert.InDelta(t, 4*math.Pi, r.turning(-10, 2*r.length-10)[0], 1e-9)
	tr.fit(r)
	for i, k := range r.knots {
		for _, at := range []float64{k.at - 5, k.at + 5 - 3*r.length, k.at - 5 + r.length} {
			got, onLap := r.nearest(at)
			assert.Equal(t, i, got)
			assert.InDelta(t, k.at, onLap, 5.01)
		}
	}
}

func TestPlainFitEasesTheStyleThatItBreaks(t *testing.T) {
	tr, r := firstRun(t, parse(t, "M -30 400 Q 0 -400 30 400"))
	require.True(t, tr.fitPlainly(r))
	assert.Greater(t, tr.now.worst, 1.0)
	tr.assess(tr.now, r.whole(), eighths)
	assert.Less(t, tr.now.worst, 1.0)

	r.target = 1e-9
	assert.False(t, tr.fitPlainly(r))
	assert.Less(t, len(r.knots), 4*len(r.cells))
}

func TestLeanIsLimited(t *testing.T) {
	for lean, want := range map[float64]float64{45: 1.0 / 16, 90: 1, 114: math.Pow(114.0/90, 4), 116: math.Inf(1)} {
		shape := spiral.Shape{-2 * lean * degree}
		walk := startWalk(shape)
		for s := -0.4; s < 0.55; s += 0.1 {
			walk.advance(&shape, s)
		}
		assert.InDelta(t, 1/want, 1/new(assessment).addLean(&shape, &walk), 1e-6, lean)
	}
}

func TestMeasureFindsBothWaysAndBlamesTheSegment(t *testing.T) {
	spline, err := libspiro.Solve(spiro.Contour{Points: []spiro.Point{{}, {X: 100, Type: spiro.Corner}, {X: 200}}})
	require.NoError(t, err)
	for _, c := range []struct {
		source []plane.Point
		worst  float64
		over   []float64
	}{
		{[]plane.Point{{}, {X: 150, Y: 0.9}, {X: 200}}, 0.9, []float64{0, 0}},
		{[]plane.Point{{}, {X: 150}, {X: 150, Y: 3}, {X: 150}, {X: 200}}, 3, []float64{0, 3}},
		{[]plane.Point{{X: 2}, {X: 200}}, 2, []float64{2, 0}},
	} {
		var tr tracer
		tr.source.start(c.source[0])
		for _, p := range c.source[1:] {
			tr.source.add(p, 0)
		}
		worst, over := tr.measure(spline)
		assert.InDelta(t, c.worst+slack, worst, flatness)
		assert.InDeltaSlice(t, c.over, over, 0.02)
	}
}

// A square and a bow tie have the same corners, and are apart only between them.
func TestSweepLooksBetweenPoints(t *testing.T) {
	square := polyline{points: []plane.Point{{}, {X: 100}, {X: 100, Y: 100}, {Y: 100}, {}}}
	bowTie := polyline{points: []plane.Point{{}, {X: 100, Y: 100}, {X: 100}, {Y: 100}, {}}}
	s := sweep{to: &square, beyond: func(int, int, float64) {}}
	assert.InDelta(t, 50, s.along(&bowTie), flatness)
}

func TestStepKeepsKnotsInOrderAndOnTheirLap(t *testing.T) {
	tr, r := firstRun(t, ellipse(100, 100, 0.5523))
	r.seed()
	tr.variables = []variable{{knot: 0}, {knot: 1}, {knot: 2}, {knot: 3}}
	for _, c := range []struct {
		step  []float64
		moves float64
	}{{[]float64{10, 0, 0, 0}, 10}, {[]float64{1e3, 0, 0, 0}, r.length / 8}, {[]float64{1e18, 1e18, 1e18, 1e18}, r.length}} {
		w := r.around(2)
		was := w.knots[0].at
		tr.step = c.step
		tr.takeStep(w)
		assert.InDelta(t, c.moves, w.knots[0].at-was, 1)
	}
}

func TestLineThatIsOffBlamesItsNeighbours(t *testing.T) {
	a, b, c := new(run), new(run), new(run)
	got := distancesOfRuns([]*run{a, nil, b, b, c}, []float64{0, 2, 3, 0, 0})
	assert.Equal(t, []float64{2, 3, 0}, []float64{got[a], got[b], got[c]})
}

func TestProbeFarAlongTheCircleIsNotTakenForNear(t *testing.T) {
	// The spiral leaves the origin along x with a radius of 10. Each probe is on
	// the parabola that stands in for that circle.
	shape := spiral.Shape{1}
	segment := spiro.Segment{To: plane.Point{X: 10 * math.Sin(1), Y: 10 - 10*math.Cos(1)}, K: shape}
	end := startWalk(shape)
	for s := -0.4; s < 0.55; s += 0.1 {
		end.advance(&shape, s)
	}
	for along, want := range map[float64]float64{9: 0, 11: math.Hypot(11, 6.05)} {
		tr := tracer{probes: []probe{{station{point: plane.Point{X: along, Y: along * along / 20}}, startWalk(shape)}, {walk: end}}}
		assert.InDelta(t, want, tr.addDistances(new(assessment), &segment, &run{target: 1}, false, squares), 1e-3)
	}
}

func TestACoilIsNotMeasured(t *testing.T) {
	r, coils := rand.New(rand.NewPCG(1, 1)), 0
	for range 1000 {
		c := testkit.Random(r, 4)
		s, err := libspiro.Solve(c)
		if err != nil || !slices.ContainsFunc(s.Segments(), func(s spiro.Segment) bool { return spiral.Shape(s.K).Bend() > wildBend }) {
			continue
		}
		coils++
		worst, _ := new(tracer).check(c, frame{unit: 1})
		require.Equal(t, math.Inf(1), worst)
	}
	require.Positive(t, coils)
}
