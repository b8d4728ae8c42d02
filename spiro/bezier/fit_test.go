package bezier_test

import (
	"fmt"
	"math"
	"math/cmplx"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/gospiro/gospiro/spiro/bezier"
	"github.com/gospiro/gospiro/spiro/internal/gauge"
)

func TestRandomOutlines(t *testing.T) {
	for seed := range uint64(rounds(100)) {
		r := rand.New(rand.NewPCG(seed, 1))
		outline := randomOutline(r, 6, math.Pow(10, 2.3*r.Float64()-1.3))
		for _, o := range gauge.Modes(math.Pow(10, 4.5*r.Float64()-3)) {
			fit(t, outline, o)
		}
	}
}

// The best cubic misses a quarter of the unit circle by 1.96e-4. The usual one,
// which passes through the middle, misses by 2.73e-4.
func TestHandlesAreNearlyTheBest(t *testing.T) {
	require.Len(t, fit(t, ellipse(1, 1, 0, 4), bezier.Options{Tolerance: 2.15e-4}).Segments, 4)
	require.Len(t, fit(t, ellipse(1, 1, 0, 4), bezier.Options{Tolerance: 1.9e-4}).Segments, 8)
}

func TestTheGaugeSeesASlightExcess(t *testing.T) {
	path := fit(t, ellipse(1, 1, 0, 4), bezier.Options{Tolerance: 2.15e-4})
	require.Greater(t, gauge.Error(ellipse(1, 1, 0, 4), path, 1.9e-4), 1.0)
}

func TestCountFollowsTheOrderOfTheError(t *testing.T) {
	// A cubic on an arc of angle a errs by 0.72·(2/27)·(a/4)⁶ at best.
	for _, tolerance := range []float64{1e-5, 1e-8, 1e-11} {
		fewest := 2 * math.Pi / (4 * math.Pow(tolerance/(0.72*2/27), 1.0/6))
		path := fit(t, ellipse(1, 1, 0, 7), bezier.Options{Tolerance: tolerance, Merge: true})
		require.LessOrEqual(t, float64(len(path.Segments)), 1.05*fewest+1)
	}
}

func TestACubicComesBackAsOne(t *testing.T) {
	cubic := gauge.Bezier(pt(0, 0), pt(60, 10), pt(110, 50), pt(100, 100))
	require.Len(t, fit(t, cut(cubic, 5), bezier.Options{Tolerance: 0.001, Merge: true}).Segments, 1)
	parabola := gauge.Bezier(pt(0, 0), pt(90, 10), pt(100, 100))
	require.Len(t, fit(t, cut(parabola, 5), bezier.Options{Tolerance: 0.001, Merge: true, Quadratic: true}).Segments, 1)
}

func TestPartsAreEven(t *testing.T) {
	controls := gauge.Controls(fit(t, ellipse(100, 100, 0, 1), bezier.Options{Tolerance: 0.01}))
	require.Len(t, controls, 5)
	for _, c := range controls {
		require.InDelta(t, 2*math.Pi/5, cmplx.Phase(gauge.Complex(c[3])/gauge.Complex(c[0])), 1e-3)
	}
}

func TestAwkwardCurves(t *testing.T) {
	for name, curve := range map[string]gauge.Func{
		"cusp":          gauge.Bezier(pt(0, 0), pt(100, 100), pt(0, 100), pt(100, 0)),
		"near cusp":     gauge.Bezier(pt(0, 0), pt(100, 100), pt(0.1, 100), pt(100, 0)),
		"still at ends": gauge.Bezier(pt(0, 0), pt(0, 0), pt(0, 100), pt(100, 50), pt(100, 50)),
		"loop":          gauge.Bezier(pt(0, 0), pt(100, 100), pt(-100, 100), pt(0, 0)),
		"doubles back":  gauge.Bezier(pt(0, 0), pt(200, 0), pt(-100, 0), pt(100, 0)),
		"periodic":      wave(8, 30),
		// It is on its chord and heads along it at both ends and in the middle.
		"two humps": func(t float64) (position, velocity complex128) {
			sin, cos := math.Sincos(4 * math.Pi * t)
			return complex(100*t, 5-5*cos), complex(100, 20*math.Pi*sin)
		},
		"ripples": wave(20, 0.15),
	} {
		t.Run(name, func(t *testing.T) {
			for _, o := range gauge.Modes(0.1) {
				fit(t, cut(curve, 1), o)
			}
		})
	}
}

func TestCuspsAndTinyLoopsCanBeRounded(t *testing.T) {
	for seed := range uint64(rounds(300)) {
		r := rand.New(rand.NewPCG(seed, 12))
		size := math.Pow(10, 2*r.Float64()-0.5)
		point := func() bezier.Point { return pt(size*float64(r.IntN(4)), size*float64(r.IntN(4))) }
		outline := cut(gauge.Bezier(point(), point(), point(), point(), point()), 1)
		fit(t, outline, roundModes(0.75 + r.Float64())[4+seed%4])
	}
}

func TestAnAbsurdSpeedIsRefused(t *testing.T) {
	for speed, want := range map[float64]error{1e10: nil, 1e200: bezier.ErrTolerance} {
		_, err := bezier.Fit(cut(func(t float64) (position, velocity complex128) {
			return complex(math.Sqrt(t), 0), complex(min(0.5/math.Sqrt(t), speed), 0)
		}, 1), bezier.Options{Tolerance: 0.1})
		require.ErrorIs(t, err, want)
	}
}

func TestMergingKeepsAKnotInManyThousands(t *testing.T) {
	for spans, want := range map[int]int{30_000: 1, 35_000: 2} {
		path, err := bezier.Fit(cut(gauge.Bezier(pt(0, 0), pt(50, 20), pt(100, 0)), spans), bezier.Options{Tolerance: 1, Merge: true})
		require.NoError(t, err)
		require.Len(t, path.Segments, want)
	}
}

func TestAnyScale(t *testing.T) {
	for _, o := range gauge.Modes(0.001) {
		want := len(fit(t, ellipse(3, 1, 0.4, 5), o).Segments)
		for _, scale := range []float64{1e-300, 1e-20, 1e20, 1e300} {
			o.Tolerance = 0.001 * scale
			require.Len(t, fit(t, ellipse(3*scale, scale, 0.4, 5), o).Segments, want)
		}
	}
}

func TestFarFromTheOrigin(t *testing.T) {
	outline := cut(func(t float64) (position, velocity complex128) {
		position, velocity = wave(2, 40)(t)
		return position + (9e9 - 9e9i), velocity
	}, 3)
	for _, o := range gauge.Modes(0.01) {
		fit(t, outline, o)
	}
}

func TestToleranceAboveTheSize(t *testing.T) {
	for _, tolerance := range []float64{10, 1e6, 1e250} {
		for _, o := range gauge.Modes(tolerance) {
			fit(t, ellipse(3, 1, 0.4, 5), o)
		}
	}
}

func TestLinesStayLines(t *testing.T) {
	arc := gauge.Bezier(pt(10, 0), pt(20, 0), pt(20, 10))
	outline := bezier.Outline{Closed: true, Spans: []bezier.Span{
		{End: pt(4, 0)}, {End: pt(10, 0), Smooth: true}, {Curve: arc, End: pt(20, 10), Smooth: true},
		{End: pt(20, 30), Smooth: true}, {End: pt(20, 40)}, {End: pt(0, 0)},
	}}
	o := bezier.Options{Tolerance: 5, Quadratic: true, Extrema: true}
	require.Equal(t, "M0 0 L4 0 L10 0 Q20 0 20 10 L20 30 L20 40 L0 0 Z", fit(t, outline, o).String())
	o.Merge = true
	require.Equal(t, "M0 0 L10 0 Q20 0 20 10 L20 30 L20 40 L0 0 Z", fit(t, outline, o).String())
}

func TestAFalseClaimOfSmoothnessIsACorner(t *testing.T) {
	outline := bezier.Outline{Spans: []bezier.Span{
		{Curve: gauge.Bezier(pt(0, 0), pt(5, 5), pt(10, 0)), End: pt(10, 0)},
		{Curve: gauge.Bezier(pt(10, 0), pt(15, 5), pt(20, 0)), End: pt(20, 0), Smooth: true},
	}}
	path, err := bezier.Fit(outline, bezier.Options{Tolerance: 0.01, Merge: true})
	require.NoError(t, err)
	require.Len(t, path.Segments, 2)
	require.LessOrEqual(t, gauge.Error(outline, path, 0.01), 1.0)
}

func TestAbsurdTolerances(t *testing.T) {
	for _, tolerance := range []float64{0, -1, math.NaN(), math.Inf(1), 5e-324, 1e-300, 1e-11} {
		_, err := bezier.Fit(ellipse(100, 50, 0, 4), bezier.Options{Tolerance: tolerance})
		require.ErrorIs(t, err, bezier.ErrTolerance, tolerance)
	}
	_, err := bezier.Fit(cut(wave(1e6, 100), 1), bezier.Options{Tolerance: 0.01})
	require.ErrorIs(t, err, bezier.ErrTolerance)
}

func TestControlPointsMustNotOverflow(t *testing.T) {
	// The arc stays under the largest number, but its control points would not.
	hill := func(foot float64) bezier.Outline { return walk(0, foot, 1).arc(1e306, -2).Outline }
	_, err := bezier.Fit(hill(1.794e308), bezier.Options{Tolerance: 1e305})
	require.NoError(t, err)
	_, err = bezier.Fit(hill(1.7951e308), bezier.Options{Tolerance: 1e305})
	require.ErrorIs(t, err, bezier.ErrOutline)
	require.ErrorContains(t, err, "overflows")
}

func TestNothingToFit(t *testing.T) {
	paths, err := bezier.FitMasters(nil, bezier.Options{Tolerance: 1})
	require.NoError(t, err)
	require.Nil(t, paths)
	for _, o := range gauge.FontModes(1) {
		require.Equal(t, "M3 4 Z", fit(t, bezier.Outline{Start: pt(3, 4), Closed: true}, o).String())
	}
}

func TestBrokenOutlines(t *testing.T) {
	faulty := func(fault complex128) bezier.Outline {
		return cut(func(t float64) (position, velocity complex128) {
			if t > 0.3 && t < 0.6 {
				return complex(t, 0) + fault, 1
			}
			return complex(t, 0), 1
		}, 1)
	}
	for message, outline := range map[string]bezier.Outline{
		"knot 0 is not finite":      {Start: pt(math.NaN(), 0)},
		"knot 1 is not finite":      {Spans: []bezier.Span{{End: pt(0, math.Inf(1))}}},
		"does not end on its start": {Spans: []bezier.Span{{End: pt(1, 0)}}, Closed: true},
		"does not join its knots":   {Spans: []bezier.Span{{Curve: wave(1, 1), End: pt(1, 0)}}},
		"span 0 is not finite":      faulty(cmplx.NaN()),
		"span 0 jumps":              faulty(1i),
	} {
		_, err := bezier.Fit(outline, bezier.Options{Tolerance: 0.01})
		require.ErrorIs(t, err, bezier.ErrOutline, message)
		require.ErrorContains(t, err, message)
	}
}

// Each span is sampled a bounded number of times, however long the outline is.
func TestMergingAsksForLinearlyManySamples(t *testing.T) {
	calls := func(spans int) (n float64) {
		_, err := bezier.Fit(cut(func(t float64) (position, velocity complex128) {
			n++
			return wave(float64(spans)/5, 30)(t)
		}, spans), bezier.Options{Tolerance: 0.25, Merge: true})
		require.NoError(t, err)
		return n
	}
	require.Less(t, calls(2000), 11*calls(200))
}

// The search is tuned by thresholds that cannot break a promise. What they do
// decide is the number of segments, and the work.
func TestCountsAndWorkOnRandomOutlines(t *testing.T) {
	var segments, samples int
	for seed := range uint64(40) {
		outline := randomOutline(rand.New(rand.NewPCG(seed, 5)), 6, 1)
		for i, span := range outline.Spans {
			if span.Curve != nil {
				outline.Spans[i].Curve = gauge.Func(func(t float64) (complex128, complex128) {
					samples++
					position, velocity := span.Curve.At(t)
					return position.Complex(), velocity.Complex()
				})
			}
		}
		for _, o := range gauge.Modes(0.05) {
			path, err := bezier.Fit(outline, o)
			require.NoError(t, err)
			segments += len(path.Segments)
		}
	}
	// These are 0.2% and 2% above what is measured, as CPUs round differently.
	require.LessOrEqual(t, segments, 4085)
	require.LessOrEqual(t, samples, 34900)
}

func TestHandlesAreNeitherStubsNorSpikes(t *testing.T) {
	shortest, longest := 1.0, 0.0
	for seed := range uint64(60) {
		path, err := bezier.Fit(randomOutline(rand.New(rand.NewPCG(seed, 6)), 6, 1), bezier.Options{Tolerance: 0.3, Merge: true})
		require.NoError(t, err)
		for i, c := range gauge.Controls(path) {
			length := bezier.Path{Start: c[0], Segments: path.Segments[i : i+1]}.ByLength().Length()
			if len(c) == 4 && length > 30 {
				leave, arrive := c[1].Sub(c[0]).Length()/length, c[3].Sub(c[2]).Length()/length
				shortest, longest = min(shortest, leave, arrive), max(longest, leave, arrive)
			}
		}
	}
	require.InDelta(t, 0.04, shortest, 0.005)
	require.InDelta(t, 0.9, longest, 0.05)
}

func TestACurveMayMissItsKnotByASpeck(t *testing.T) {
	for gap, want := range map[float64]error{0.003: nil, 0.005: bezier.ErrOutline} {
		for _, end := range []bool{false, true} {
			outline := walk(0, 0, 0).arc(100, 1).Outline
			if end {
				outline.Spans[0].End.Y += gap
			} else {
				outline.Start.X += gap
			}
			_, err := bezier.Fit(outline, bezier.Options{Tolerance: 1})
			require.ErrorIs(t, err, want)
		}
	}
}

func TestString(t *testing.T) {
	path := bezier.Path{Start: pt(math.Copysign(0, -1), 0.1), Closed: true, Segments: []bezier.Segment{
		{Kind: bezier.Line, End: pt(1234567, -2)},
		{Kind: bezier.Quadratic, C1: pt(1e-9, 1e30), End: pt(3, 4)},
		{Kind: bezier.Cubic, C1: pt(1, 2), C2: pt(1.0/3, 4), End: pt(0, 0.1)},
	}}
	require.Equal(t, "M0 0.1 L1234567 -2 Q1e-09 1e+30 3 4 C1 2 0.3333333333333333 4 0 0.1 Z", path.String())
	require.Equal(t, "M0 0", bezier.Path{}.String())
}

func BenchmarkMerge(b *testing.B) {
	for _, spans := range []int{1000, 10_000, 100_000} {
		outline := cut(wave(float64(spans)/5, 30), spans)
		b.Run(fmt.Sprint(spans), func(b *testing.B) {
			for b.Loop() {
				if _, err := bezier.Fit(outline, bezier.Options{Tolerance: 0.25, Merge: true}); err != nil {
					b.Fatal(err)
				}
			}
			b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*spans), "ns/span")
		})
	}
}
