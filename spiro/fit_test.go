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
			spans[i+1].Smooth = spans[i+1].Smooth && span.Smooth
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

func splinesOfFont(tb testing.TB, font string) (splines []*spiro.Spline) {
	for _, c := range testkit.Corpus(tb) {
		if s, err := (spiro.Solver{Libspiro: true}).Solve(c.Contour); err == nil && c.Font == font {
			splines = append(splines, s)
		}
	}
	return splines
}

func solved(tb testing.TB, text string) *spiro.Spline {
	s, err := spiro.Solve(testkit.Parse(tb, text))
	require.NoError(tb, err)
	return s
}

func TestPathOfGeneratedContours(t *testing.T) {
	r := rand.New(rand.NewPCG(4, 3))
	for i := range 120 {
		c := testkit.Outline(r, 4+r.IntN(12))
		if i%2 == 0 {
			c = testkit.Random(r, 3+r.IntN(6))
		}
		checkedPath(t, fmt.Sprint(c), checkedSpline(t, robust, c), gauge.Modes(math.Pow(10, 1-3*r.Float64()))[i/2%8])
	}
}

// Each contour is drawn in one of the modes; TestCubicCounts covers two for all.
func TestPathOfCorpus(t *testing.T) {
	for i, c := range testkit.Corpus(t) {
		checkedPath(t, c.Font+" "+c.Name, checkedSpline(t, robust, c.Contour), gauge.Modes(0.5)[i%8])
	}
}

func TestCubicCounts(t *testing.T) {
	var allLibspiro, allMerged int
	for _, font := range []string{"cantarell", "chomsky", "monoid"} {
		var libspiro, kept, merged int
		for _, s := range splinesOfFont(t, font) {
			libspiro += countCubics(s.LibspiroPath(spiro.LibspiroCubics))
			kept += countCubics(checkedPath(t, font, s, bezier.Options{Tolerance: 0.25}))
			merged += countCubics(checkedPath(t, font, s, bezier.Options{Tolerance: 0.5, Merge: true}))
		}
		t.Logf("%s: libspiro %d, knots kept at 0.25 %d, merged at 0.5 %d", font, libspiro, kept, merged)
		require.LessOrEqual(t, kept, libspiro, font)
		allLibspiro, allMerged = allLibspiro+libspiro, allMerged+merged
	}
	require.LessOrEqual(t, 4*allMerged, allLibspiro)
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
	for i := range 32 {
		light := testkit.Outline(r, 5+r.IntN(6))
		bold := spiro.Contour{Points: slices.Clone(light.Points), Closed: light.Closed}
		for j, p := range bold.Points {
			bold.Points[j].X, bold.Points[j].Y = 1.5*p.X+30*r.Float64(), p.Y+30*r.Float64()
		}
		a, errA := spiro.Solve(light)
		b, errB := spiro.Solve(bold)
		require.NoError(t, errA)
		require.NoError(t, errB)
		o := gauge.Modes(0.5)[i%8]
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

// BenchmarkPath draws the Chomsky font, or generated outlines without the corpus.
func BenchmarkPath(b *testing.B) {
	splines := splinesOfFont(b, "chomsky")
	for r, missing := rand.New(rand.NewPCG(1, 1)), splines == nil; missing && len(splines) < 500; {
		if s, err := spiro.Solve(testkit.Outline(r, 20)); err == nil {
			splines = append(splines, s)
		}
	}
	segments := 0
	for _, s := range splines {
		segments += len(s.Segments())
	}
	for _, o := range gauge.Modes(0.25) {
		b.Run(fmt.Sprintf("quadratic=%v,merge=%v,extrema=%v", o.Quadratic, o.Merge, o.Extrema), func(b *testing.B) {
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
