package trace

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gospiro/gospiro/spiro"
	"github.com/gospiro/gospiro/spiro/bezier"
	"github.com/gospiro/gospiro/spiro/internal/spiral"
	"github.com/gospiro/gospiro/spiro/plane"
)

func TestLettersTakeFewPoints(t *testing.T) {
	// Halving alone takes about twice these.
	for i, most := range []int{15, 18, 16, 9, 8} {
		c, _ := traced(t, letters(t)[i], Options{Tolerance: 1})
		assert.LessOrEqual(t, len(c.Points), most, "%d: %s", i, types(c))
	}
}

func TestRingGetsItsExtrema(t *testing.T) {
	// Turned, the ring has its nodes elsewhere.
	turned := ellipse(100, 100, 0.5523).Map(func(p plane.Point) plane.Point {
		return plane.FromComplex(p.Complex() * plane.Direction(0.5).Complex())
	})
	for _, path := range []bezier.Path{ellipse(100, 110, 0.5523), turned} {
		c, _ := traced(t, path, Options{Tolerance: 1})
		require.Len(t, c.Points, 4)
		for _, p := range c.Points {
			assert.InDelta(t, 0, min(math.Abs(p.X), math.Abs(p.Y)), 0.3)
		}
	}
}

func TestKnotMovesToAnExtremumOnlyForFree(t *testing.T) {
	const arch = "M 0 0 C 20 60 60 100 130 100 C 160 100 180 94 200 84"
	top := spiro.Point{X: 130, Y: 100, Type: spiro.G2}
	loose, _ := traced(t, parse(t, arch), Options{Tolerance: 4})
	assert.Equal(t, []spiro.Point{top}, loose.Points[1:len(loose.Points)-1])
	tight, _ := traced(t, parse(t, arch), Options{Tolerance: 1})
	assert.Len(t, tight.Points, 4)
	assert.NotContains(t, tight.Points, top)
}

func TestG4IsUsedWhereItSavesPoints(t *testing.T) {
	spline, err := spiro.Solve(spiro.Contour{Points: []spiro.Point{{}, {X: 300, Y: 200, Type: spiro.G4}, {X: 600, Y: 100, Type: spiro.G4}, {X: 900, Y: 300}}})
	require.NoError(t, err)
	path, err := spline.Path(bezier.Options{Tolerance: 0.01})
	require.NoError(t, err)
	with, _ := traced(t, path, Options{Tolerance: 1})
	without, _ := traced(t, path, Options{Tolerance: 1, Inkscape: true})
	assert.Contains(t, types(with), "o")
	assert.Less(t, len(with.Points), len(without.Points))
}

// Where curvature jumps, a spline comes nearest with two points side by side and
// a bend the wrong way before them.
func TestJumpInCurvatureGetsNoPairAndNoRipple(t *testing.T) {
	for _, data := range []string{
		"M -600 40 C -400 10 -200 0 0 0 C 55 0 100 45 100 100 C 100 155 55 200 0 200",
		"M -60 0 L 0 0 C 110 0 200 90 200 200 L 200 260",
		"M -400 0 C -200 -1 -100 0 0 0 C 30 0 50 20 50 50 C 50 200 45 300 30 500",
	} {
		_, spline := traced(t, parse(t, data), Options{Tolerance: 1})
		for _, s := range spline.Segments() {
			assert.Greater(t, s.To.Sub(s.From).Length(), 12.0, data)
			wrongWay := 0.0
			for at := -0.495; at < 0.5; at += 0.01 {
				wrongWay += 0.01 * max(-spiral.Shape(s.K).Curvature(at), 0)
			}
			assert.Less(t, wrongWay, 1*degree, data)
		}
	}
}

func TestRippleCountsOnlyTurningThatTheGuideLacks(t *testing.T) {
	// The curvature runs from -0.4 to 0.4, so it turns by 0.1 each way.
	shape := spiral.Shape{0, 0.8}
	for _, c := range []struct {
		guide turning
		want  float64
	}{{turning{0.1, 0.1}, 0}, {turning{0.1, 0}, 10}, {turning{0.04, 0.1}, 4}} {
		got, _ := ripple(shape, c.guide, 0.01)
		assert.InDelta(t, c.want, got, 1e-9)
	}
}

func TestNudgedPointMovesTheCurveLittle(t *testing.T) {
	for _, path := range letters(t) {
		c, spline := traced(t, path, Options{Tolerance: 1})
		for i := range c.Points {
			c.Points[i].X += 1
			nudged, err := libspiro.Solve(c)
			require.NoError(t, err)
			c.Points[i].X -= 1
			assert.Less(t, bezier.Distance(spline.LibspiroPath(spiro.LibspiroCubics), nudged.LibspiroPath(spiro.LibspiroCubics), 0.5), 5.0)
		}
	}
}

func TestPointsHaveFewDigits(t *testing.T) {
	for tolerance, scale := range map[float64]float64{1: 100, 0.2: 1000} {
		c, _ := traced(t, parse(t, letterS), Options{Tolerance: tolerance})
		for _, p := range c.Points {
			assert.Equal(t, math.Round(p.X*scale)/scale, p.X)
		}
	}
}

func TestRippleIsLimitedToHalfADegree(t *testing.T) {
	// The guide turns left, and a knot to the left of it makes the spline turn right.
	// Each half turns by half a degree when the knot is 0.22 from the chord, or 0.27 from the guide.
	tr, r := firstRun(t, parse(t, "M 0 0 Q 50 -0.1 100 0"))
	for offset, allowed := range map[float64]bool{0.25: true, 0.29: false} {
		r.knots = []knot{r.endKnot(0), r.place(spiro.G2, 50, offset), r.endKnot(1)}
		tr.assess(tr.now, r.whole(), eighths)
		assert.Equal(t, allowed, tr.now.segments[0].ripple <= 1, offset)
	}
}

func TestStyleGivesWayOnlyAfterSomeRounds(t *testing.T) {
	for round, eased := range map[int]bool{2: false, 3: true} {
		tr, r := firstRun(t, parse(t, "M 0 0 Q 100 50 200 0"))
		r.knots = []knot{r.endKnot(0), r.place(spiro.G2, 100, 0), r.place(spiro.G2, 110, 0), r.endKnot(1)}
		tr.mend(r.around(1), round)
		there, _, _ := r.locate(105)
		elsewhere, _, _ := r.locate(10)
		assert.Equal(t, eased, there.leniency > 1)
		assert.Equal(t, 1.0, elsewhere.leniency)
	}
}
