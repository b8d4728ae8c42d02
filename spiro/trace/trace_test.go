package trace

import (
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gospiro/gospiro/spiro"
	"github.com/gospiro/gospiro/spiro/bezier"
	"github.com/gospiro/gospiro/spiro/internal/testkit"
	"github.com/gospiro/gospiro/spiro/plane"
)

func TestLettersMeetEveryTolerance(t *testing.T) {
	for _, path := range letters(t) {
		var counts []int
		for _, tolerance := range []float64{5, 1, 0.05} {
			c, _ := traced(t, path, Options{Tolerance: tolerance})
			traced(t, path, Options{Tolerance: tolerance, Inkscape: true})
			counts = append(counts, len(c.Points))
		}
		assert.IsNonDecreasing(t, counts, "%v", path)
	}
}

func TestScribblesMeetTheTolerance(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 13))
	for i := range testkit.Rounds(80) {
		traced(t, scribble(r), Options{Tolerance: []float64{0.1, 1, 1, 8}[i%4], Inkscape: i%3 == 0})
	}
}

func TestAwkwardPaths(t *testing.T) {
	for name, data := range map[string]string{
		"a drop on one corner":               "M 0 0 C 300 200 -300 200 0 0 Z",
		"a loop":                             "M 0 0 C 400 300 -100 300 300 0",
		"there and back":                     "M 0 0 Q 100 100 200 0 Q 100 100 0 0 Z",
		"a line there and back":              "M 0 0 L 100 0 Z",
		"handles of no length":               "M 0 0 C 0 0 100 100 200 100 C 300 100 400 0 400 0",
		"a line that a flat curve continues": "M 4000 0 Q 2619 0 2000 2000 L 0 8000",
		"a peak between stations":            "M 0 0 L 0.414 0 C 0.5926 32.99 25.285 14.618 0.5608 0",
		"a curve with a hairpin":             "M 0 0 C 500 0 500 6 0 6",
	} {
		t.Run(name, func(t *testing.T) {
			traced(t, parse(t, data), Options{Tolerance: 1})
			traced(t, parse(t, data).Reverse(), Options{Tolerance: 1})
		})
	}
}

// libspiro moves the end of a cubic that is within 1/2000 of the contour's size of a knot.
func TestTightBendSurvivesSnapping(t *testing.T) {
	traced(t, parse(t, "M 0 0 L 1000 0 C 1000.4 0 1000.5 0.2 1000.5 0.3 C 1000.5 0.4 1000.4 0.6 1000 0.6 L 0 0.6"), Options{Tolerance: 0.01})
	two := []sag{{from: -0.5}, {to: 0.5}}
	assert.Equal(t, 7.0, snapError(two, 28, 10))
	assert.Zero(t, snapError(two, 32, 10))
	assert.Zero(t, snapError([]sag{{from: -0.5, to: 0.5}}, 2, 10))
}

func TestLongRuns(t *testing.T) {
	// A flower of many petals is one smooth loop, far longer than a window.
	petals := 4 + testkit.Rounds(40)
	var flower spiro.Contour
	for i := range 2 * petals {
		at := plane.Direction(math.Pi * float64(i) / float64(petals)).Scale(float64(40*petals + 90*(i%2)))
		flower.Points = append(flower.Points, spiro.Point{X: at.X, Y: at.Y, Type: spiro.G2})
	}
	for _, flower.Closed = range []bool{true, false} {
		spline, err := spiro.Solve(flower)
		require.NoError(t, err)
		path, err := spline.Path(bezier.Options{Tolerance: 0.05})
		require.NoError(t, err)
		c, _ := traced(t, path, Options{Tolerance: 1})
		assert.LessOrEqual(t, len(c.Points), 3*petals)
	}
}

func TestDesignersContoursComeBackInNoMorePoints(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 13))
	var own, corpus []spiro.Contour
	for range testkit.Rounds(20) {
		own = append(own, testkit.Outline(r, 8+r.IntN(8)))
	}
	for i, c := range testkit.Corpus(t) {
		if i%12 == 0 {
			corpus = append(corpus, c.Contour)
		}
	}
	// Random points leave nothing to save. Designers' points do, but not in every small sample.
	corpusShare := 0.6
	if testing.Short() {
		corpusShare = 1
	}
	for limit, contours := range map[float64][]spiro.Contour{1.1: own, corpusShare: corpus} {
		designed, found := 0, 0
		for _, c := range contours {
			spline, err := spiro.Solver{Libspiro: true}.Solve(c)
			if err != nil {
				continue
			}
			path, err := spline.Path(bezier.Options{Tolerance: 0.05})
			require.NoError(t, err)
			result, err := Path(path, Options{Tolerance: 1})
			require.NoError(t, err)
			designed, found = designed+len(c.Points), found+len(result.Contour.Points)
		}
		t.Logf("%d points came back as %d", designed, found)
		assert.LessOrEqual(t, float64(found), limit*float64(designed))
	}
}

func TestPlaceAndScaleDoNotMatter(t *testing.T) {
	path := parse(t, letterN)
	want, _ := traced(t, path, Options{Tolerance: 1})
	for _, scale := range []float64{0x1p-400, 0x1p-20, 0x1p20, 0x1p400} {
		moved := path.Map(func(p plane.Point) plane.Point { return p.Add(plane.Point{X: 1 << 20}).Scale(scale) })
		result, err := Path(moved, Options{Tolerance: scale})
		require.NoError(t, err)
		assert.Equal(t, types(want), types(result.Contour))
	}
}

func TestResultIsTheSameOnEveryGoroutine(t *testing.T) {
	path := parse(t, letterS)
	want, _ := traced(t, path, Options{Tolerance: 1})
	var group sync.WaitGroup
	for _, other := range letters(t) {
		group.Go(func() {
			Path(other, Options{Tolerance: 2})
			result, err := Path(path, Options{Tolerance: 1})
			assert.NoError(t, err)
			assert.Equal(t, want, result.Contour)
		})
	}
	group.Wait()
	assert.Equal(t, parse(t, letterS), path)
}

func TestPathOfNoLengthIsOnePoint(t *testing.T) {
	for _, data := range []string{"M 3 4", "M 3 4 Z", "M 3 4 L 3 4 C 3 4 3 4 3 4 Z"} {
		path := parse(t, data)
		result, err := Path(path, Options{Tolerance: 1})
		require.NoError(t, err)
		assert.Equal(t, Result{Contour: spiro.Contour{Points: []spiro.Point{{X: 3, Y: 4, Type: spiro.Corner}}, Closed: path.Closed}}, result)
	}
}

func TestClosingLineIsImplied(t *testing.T) {
	path := parse(t, "M 0 0 L 100 0 L 0 100")
	path.Closed = true
	result, err := Path(path, Options{Tolerance: 1})
	require.NoError(t, err)
	assert.Equal(t, "vvv", types(result.Contour))
	assert.Less(t, result.Error, 0.02)
}

func TestSmallDotStaysRound(t *testing.T) {
	c, _ := traced(t, ellipse(0.4, 0.4, 0.5523), Options{Tolerance: 1})
	assert.Equal(t, "cccc", types(c))
}

func TestBadInputIsRefused(t *testing.T) {
	line := parse(t, "M 0 0 L 1000 0")
	for _, tolerance := range []float64{0, -1, math.NaN(), math.Inf(1), 0.9e-4} {
		_, err := Path(line, Options{Tolerance: tolerance})
		assert.ErrorIs(t, err, ErrTolerance, tolerance)
	}
	_, err := Path(line, Options{Tolerance: 1.1e-4})
	assert.NoError(t, err)

	for _, data := range []string{"M NaN 0", "M 0 0 L 0 Inf", "M 0 0 Q 2e150 0 1 1", "M 0 0 C 1 1 0 NaN 2 2"} {
		_, err := Path(parse(t, data), Options{Tolerance: 1})
		assert.ErrorIs(t, err, ErrPath, data)
		assert.ErrorIs(t, err, spiro.ErrNotFinite, data)
	}
	for _, kind := range []bezier.Kind{0, 4} {
		_, err := Path(bezier.Path{Segments: []bezier.Segment{{Kind: kind}}}, Options{Tolerance: 1})
		assert.ErrorIs(t, err, ErrPath)
	}
	// A line has no controls to check.
	_, err = Path(bezier.Path{Segments: []bezier.Segment{{Kind: bezier.Line, C1: plane.Point{X: math.NaN()}, End: plane.Point{X: 1e150}}}}, Options{Tolerance: 1e149})
	assert.NoError(t, err)
}

// So far out, coordinates are 16 apart, and no point can be placed within the tolerance.
func TestToleranceOutOfReachIsReported(t *testing.T) {
	path := parse(t, letterS).Map(func(p plane.Point) plane.Point { return p.Add(plane.Point{X: 1e17, Y: 1e17}) })
	result, err := Path(path, Options{Tolerance: 1})
	assert.ErrorIs(t, err, ErrNotReached)
	assert.Greater(t, result.Error, 1.0)
	assert.NotEmpty(t, result.Contour.Points)

	// This is too small to compute with, so it becomes one point.
	_, err = Path(parse(t, "M 0 0 L 1e-160 0"), Options{Tolerance: 1e-161})
	assert.ErrorIs(t, err, ErrNotReached)
}

func TestClosedContoursStartWhereTheirHostsAccept(t *testing.T) {
	const leaf = "M 0 0 L 200 0 Q 230 0 230 30 L 230 200 Z"
	assert.Equal(t, "v][v", typesOf(t, leaf))
	// This has only lines and the curves between them, so it needs a point more.
	assert.Equal(t, 1, strings.Count(typesOf(t, roundedBox), "c"))

	// Here each corner follows a [, which libspiro does not take last.
	const lens = "M 0 0 L 180 60 Q 210 70 240 60 L 420 0 L 240 -60 Q 210 -70 180 -60 Z"
	for _, o := range []Options{{Tolerance: 1}, {Tolerance: 1, Inkscape: true}} {
		c, _ := traced(t, parse(t, lens), o)
		assert.Equal(t, map[bool]string{false: "[v][v]", true: "c[v][v]"}[o.Inkscape], types(c))
	}
}

func FuzzPath(f *testing.F) {
	f.Add([]byte{3, 0, 0, 90, 0, 90, 90, 0, 90, 1, 0, 0}, 1.0, 1.0, true, false)
	f.Add([]byte{2, 10, 10, 200, 10, 2, 10, 10, 0, 0}, 0.05, 3.0, false, true)
	f.Fuzz(func(t *testing.T, data []byte, tolerance, scale float64, isClosed, inkscape bool) {
		path := bezier.Path{Closed: isClosed}
		for len(data) > 0 && len(path.Segments) < 6 {
			s := bezier.Segment{Kind: bezier.Kind(1 + (data[0]+2)%3)}
			v := slices.Concat(data[1:], make([]byte, 6))
			points := []*plane.Point{&s.C1, &s.C2, &s.End}
			for i, p := range append(points[:s.Kind-1], &s.End) {
				*p = plane.Point{X: float64(v[2*i]), Y: float64(v[2*i+1])}.Scale(scale)
			}
			path.Segments, data = append(path.Segments, s), data[min(len(data), 1+2*int(s.Kind)):]
		}
		o := Options{Tolerance: tolerance, Inkscape: inkscape}
		if size := path.ControlBox().Size(); size > 1e-9 && size < 1e9 && tolerance > 2e-5*size && tolerance < size {
			traced(t, closed(path), o)
		} else if result, err := Path(path, o); err == nil {
			require.LessOrEqual(t, result.Error, tolerance)
		}
	})
}
