package spiro_test

import (
	"fmt"
	"math"
	"math/cmplx"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/gospiro/gospiro/spiro"
	"github.com/gospiro/gospiro/spiro/bezier"
	"github.com/gospiro/gospiro/spiro/internal/gauge"
	"github.com/gospiro/gospiro/spiro/internal/placed"
	"github.com/gospiro/gospiro/spiro/internal/testkit"
)

// trueOutline returns a spline's curves at full accuracy.
func trueOutline(s *spiro.Spline) bezier.Outline {
	o := bezier.Outline{Start: s.Start(), Closed: s.Closed()}
	for _, segment := range s.Segments() {
		curve := placed.New(segment.K, segment.From, segment.To)
		span := bezier.Span{End: segment.To, Smooth: segment.Smooth, Keep: segment.Anchor}
		if segment.From != segment.To {
			span.Curve = &curve
		}
		o.Spans = append(o.Spans, span)
	}
	return o
}

func checkedPath(t *testing.T, name string, s *spiro.Spline, o bezier.Options) bezier.Path {
	t.Helper()
	path, err := s.Path(o)
	require.NoError(t, err, name)
	outline := trueOutline(s)
	if o.Merge {
		outline = withoutRepeats(outline)
	}
	gauge.Check(t, name, outline, path, o)
	return path
}

// withoutRepeats leaves out the spans of no length, and keeps their corners.
func withoutRepeats(o bezier.Outline) bezier.Outline {
	spans, from := slices.Clone(o.Spans), o.Start
	o.Spans = nil
	for i, span := range spans {
		if cmplx.Abs(gauge.Complex(span.End)-gauge.Complex(from)) > 1e-12 {
			o.Spans = append(o.Spans, span)
		} else if i+1 < len(spans) {
			spans[i+1].Smooth, spans[i+1].Keep = spans[i+1].Smooth && span.Smooth, spans[i+1].Keep || span.Keep
		} else if last := len(o.Spans) - 1; last >= 0 {
			o.Spans[0].Smooth, o.Spans[last].End = o.Spans[0].Smooth && span.Smooth, span.End
		}
		from = span.End
	}
	return o
}

func countCubics(path bezier.Path) (n int) {
	for _, s := range path.Segments {
		if s.Kind == bezier.Cubic {
			n++
		}
	}
	return n
}

func solved(tb testing.TB, text string) *spiro.Spline {
	s, err := spiro.Solve(testkit.Parse(tb, text))
	require.NoError(tb, err)
	return s
}

func TestPathOfGeneratedContours(t *testing.T) {
	r := rand.New(rand.NewPCG(4, 3))
	for i := range testkit.Rounds(120) {
		c := testkit.Outline(r, 4+r.IntN(12))
		if i%2 == 0 {
			c = testkit.Random(r, 3+r.IntN(6))
		}
		checkedPath(t, fmt.Sprint(c), checkedSpline(t, robust, c), gauge.Modes(math.Pow(10, 1-3*r.Float64()))[i/2%8])
	}
}

// letters are drawn as a type designer draws, with many more knots than a
// Bézier outline has nodes. Unlike the corpus, they are always there.
var letters = []string{
	"v 640 760 o 585 865 o 500 930 o 360 962 o 220 950 o 105 872 o 60 750 o 98 615 o 220 520 o 350 450 o 460 360 " +
		"o 492 262 o 470 170 o 380 118 o 260 120 o 155 172 v 70 270 v 10 160 o 105 62 o 230 10 o 410 8 o 560 80 o 622 240 " +
		"o 590 420 o 480 528 o 330 600 o 222 670 o 190 760 o 275 842 o 420 840 o 492 780 v 540 690",
	"o 480 250 o 462 358 o 410 445 o 335 497 o 250 512 o 162 495 o 88 440 o 38 355 o 20 250 o 37 144 o 90 56 o 165 3 " +
		"o 250 -12 o 338 5 o 412 60 o 463 146",
	"v 60 0 v 60 500 v 140 500 v 140 430 o 205 490 o 290 512 o 370 493 o 425 440 o 450 380 [ 456 310 v 456 0 v 372 0 " +
		"] 372 290 o 366 348 o 345 395 o 312 425 o 270 436 o 200 410 v 144 350 v 144 0",
	"{ 100 600 ] 100 200 c 108 130 c 140 70 c 200 38 c 270 40 c 330 80 c 356 140 } 360 200",
}

// fontSplines returns the letters, and the contours of the corpus that libspiro
// draws, by font.
func fontSplines(tb testing.TB) map[string][]*spiro.Spline {
	fonts := map[string][]*spiro.Spline{}
	for _, text := range letters {
		fonts["letters"] = append(fonts["letters"], solved(tb, text))
	}
	for _, c := range testkit.Corpus(tb) {
		if s, err := (spiro.Solver{Libspiro: true}).Solve(c.Contour); err == nil {
			fonts[c.Font] = append(fonts[c.Font], s)
		}
	}
	return fonts
}

// Each letter is drawn in every mode, and each contour of the corpus in one.
func TestPathOfCorpus(t *testing.T) {
	modes := append(gauge.Modes(0.5), gauge.FontModes(1)...)
	for _, text := range letters {
		for _, o := range modes {
			checkedPath(t, text, solved(t, text), o)
		}
	}
	for i, c := range testkit.Corpus(t) {
		checkedPath(t, c.Font+" "+c.Name, checkedSpline(t, robust, c.Contour), modes[i%len(modes)])
	}
}

func TestCubicCounts(t *testing.T) {
	var allLibspiro, allMerged int
	for font, splines := range fontSplines(t) {
		var libspiro, kept, merged int
		for _, s := range splines {
			libspiro += countCubics(s.LibspiroPath(spiro.LibspiroCubics))
			kept += countCubics(checkedPath(t, font, s, bezier.Options{Tolerance: 0.25}))
			merged += countCubics(checkedPath(t, font, s, bezier.Options{Tolerance: 0.5, Merge: true}))
		}
		t.Logf("%s: libspiro %d, knots kept at 0.25 %d, merged at 0.5 %d", font, libspiro, kept, merged)
		require.LessOrEqual(t, kept, libspiro, font)
		if font == "letters" {
			// Our own letters have few points, which leaves less to merge.
			require.LessOrEqual(t, 3*merged, libspiro)
			continue
		}
		allLibspiro, allMerged = allLibspiro+libspiro, allMerged+merged
	}
	require.LessOrEqual(t, 4*allMerged, allLibspiro)
}

func TestAnAnchorStaysANode(t *testing.T) {
	anchor := bezier.Point{X: 50, Y: 250}
	for _, text := range []string{
		"{ 300 500 a 50 250 h 55 200 o 200 0 } 400 80",
		"o 300 500 a 50 250 h 55 200 o 200 0 o 400 80",
		"a 50 250 h 55 200 o 200 0 o 400 80 o 300 500",
		"o 200 0 o 400 80 o 300 500 a 50 250 h 55 200",
		"o 300 500 o 50 250 a 50 250 h 55 200 o 200 0 o 400 80",
		"o 50 250 o 200 0 o 400 80 o 300 500 a 50 250 h 55 200",
	} {
		for _, o := range gauge.FontModes(2) {
			path, err := solved(t, text).Path(o)
			require.NoError(t, err)
			isAnchor := func(s bezier.Segment) bool { return s.AtKnot && s.End == anchor }
			require.True(t, slices.ContainsFunc(path.Segments, isAnchor), "%s, %+v", text, o)
		}
	}
}

func TestPathRefusesANilSpline(t *testing.T) {
	_, err := (*spiro.Spline)(nil).Path(bezier.Options{Tolerance: 1})
	require.ErrorIs(t, err, bezier.ErrMasters)
}

func TestPathOfDegenerateSplines(t *testing.T) {
	a, b := bezier.Point{X: 3, Y: 4}, bezier.Point{X: 103, Y: 4}
	for name, s := range map[string]*spiro.Spline{
		"empty":     {},
		"one point": spiro.NewSpline(a, nil, false),
		"no length": spiro.NewSpline(a, []spiro.Segment{{From: a, To: a, K: [4]float64{1, 2}}}, true),
		"repeated corner": spiro.NewSpline(a, []spiro.Segment{
			{From: a, To: b, K: [4]float64{1}}, {From: b, To: b}, {From: b, To: a, K: [4]float64{1}},
		}, true),
		"many turns": spiro.NewSpline(a, []spiro.Segment{{From: a, To: b, K: [4]float64{5, 300, -900, 4000}}}, false),
	} {
		for _, o := range gauge.Modes(0.1) {
			checkedPath(t, name, s, o)
		}
	}
}

func TestMergingPassesARepeatedSmoothPoint(t *testing.T) {
	a, b, c := bezier.Point{X: 100}, bezier.Point{X: 100 / math.Sqrt2, Y: 100 / math.Sqrt2}, bezier.Point{Y: 100}
	arc := [4]float64{math.Pi / 4}
	s := spiro.NewSpline(a, []spiro.Segment{
		{From: a, To: b, K: arc}, {From: b, To: b, Smooth: true}, {From: b, To: c, K: arc, Smooth: true},
	}, false)
	require.Len(t, checkedPath(t, "kept", s, bezier.Options{Tolerance: 0.1}).Segments, 3)
	require.Len(t, checkedPath(t, "merged", s, bezier.Options{Tolerance: 0.1, Merge: true}).Segments, 1)
}

func TestMergingLeavesNoLineAtARepeatedPoint(t *testing.T) {
	for repeated, plain := range map[string]string{
		"o 100 0 o 0 100 o 2.8e-14 100 o -100 0 o 0 -100":   "o 100 0 o 0 100 o -100 0 o 0 -100",
		"o 100 0 o 0 100 o -100 0 o 0 -100 o 100 1e-13":     "o 100 0 o 0 100 o -100 0 o 0 -100",
		"o 100 1e-13 o 100 0 o 0 100 o -100 0 o 0 -100":     "o 100 0 o 0 100 o -100 0 o 0 -100",
		"{ 0 0 o 0 0 o 50 40 o 100 0 } 100 1e-13":           "{ 0 0 o 50 40 } 100 0",
		"{ 0 0 o 50 40 v 100 0 v 100 0 o 150 -40 } 200 0":   "{ 0 0 o 50 40 v 100 0 o 150 -40 } 200 0",
		"{ 100 0 o 71 71 v 0 100 o 0 100 o -71 71 } -100 0": "{ 100 0 o 71 71 v 0 100 o -71 71 } -100 0",
	} {
		o := bezier.Options{Tolerance: 0.1, Merge: true}
		path := checkedPath(t, repeated, solved(t, repeated), o)
		require.Len(t, path.Segments, len(checkedPath(t, plain, solved(t, plain), o).Segments), repeated)
		require.Equal(t, len(path.Segments), countCubics(path), repeated)
	}
}

func TestSmoothPointsInLineGiveLines(t *testing.T) {
	s := solved(t, "{ 0 0 o 10 7 o 30 21 } 70 49")
	require.Equal(t, "M0 0 L10 7 L30 21 L70 49", checkedPath(t, "kept", s, bezier.Options{Tolerance: 0.1}).String())
	require.Equal(t, "M0 0 L70 49", checkedPath(t, "merged", s, bezier.Options{Tolerance: 0.1, Merge: true}).String())
}

func TestPathRefusesAnAbsurdSpiral(t *testing.T) {
	for _, k := range [][4]float64{{0, 1e12}, {math.NaN()}, {math.Inf(1)}} {
		s := spiro.NewSpline(bezier.Point{}, []spiro.Segment{{To: bezier.Point{X: 1}, K: k, Index: 7}}, false)
		_, err := s.Path(bezier.Options{Tolerance: 0.1})
		require.ErrorIs(t, err, bezier.ErrOutline)
		require.ErrorContains(t, err, "point 7")
	}
}

func TestMastersOfGeneratedContours(t *testing.T) {
	r := rand.New(rand.NewPCG(5, 3))
	for i := range 48 {
		light := testkit.Outline(r, 5+r.IntN(6))
		bold := spiro.Contour{Points: slices.Clone(light.Points), Closed: light.Closed}
		for j, p := range bold.Points {
			bold.Points[j].X, bold.Points[j].Y = 1.5*p.X+30*r.Float64(), p.Y+30*r.Float64()
		}
		a, errA := spiro.Solve(light)
		b, errB := spiro.Solve(bold)
		require.NoError(t, errA)
		require.NoError(t, errB)
		o := append(gauge.Modes(0.5), gauge.FontModes(1)...)[i%24]
		paths, err := spiro.Masters([]*spiro.Spline{a, b}, o)
		require.NoError(t, err)
		gauge.CheckMasters(t, fmt.Sprint(light), []bezier.Outline{trueOutline(a), trueOutline(b)}, paths, o)
	}
}

func TestMastersMustMatch(t *testing.T) {
	three, four := solved(t, "c 0 0 c 9 0 c 5 8"), solved(t, "c 0 0 c 9 0 c 9 9 c 0 9")
	for _, splines := range [][]*spiro.Spline{{three, four}, {four, three}, {three, nil}} {
		_, err := spiro.Masters(splines, bezier.Options{Tolerance: 1, Merge: true})
		require.ErrorIs(t, err, bezier.ErrMasters)
	}
}

// BenchmarkPath draws the Chomsky font, or the letters without the corpus.
func BenchmarkPath(b *testing.B) {
	fonts := fontSplines(b)
	splines := fonts["chomsky"]
	if splines == nil {
		splines = fonts["letters"]
	}
	segments := 0
	for _, s := range splines {
		segments += len(s.Segments())
	}
	for _, o := range append(gauge.Modes(0.25), gauge.FontModes(1)[14:]...) {
		b.Run(fmt.Sprintf("quadratic=%v,merge=%v,extrema=%v,round=%v", o.Quadratic, o.Merge, o.Extrema, o.Round), func(b *testing.B) {
			for b.Loop() {
				for _, s := range splines {
					if _, err := s.Path(o); err != nil {
						b.Fatal(err)
					}
				}
			}
			b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*segments), "ns/segment")
		})
	}
}
