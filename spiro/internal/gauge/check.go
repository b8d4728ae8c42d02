package gauge

import (
	"math"
	"math/cmplx"
	"slices"
	"testing"

	"github.com/gospiro/gospiro/spiro/bezier"
)

// Check fails the test unless the path keeps every promise of [bezier.Fit].
func Check(tb testing.TB, name string, outline bezier.Outline, path bezier.Path, o bezier.Options) {
	tb.Helper()
	fail := func(format string, args ...any) {
		tb.Helper()
		tb.Fatalf("%s, %+v: "+format, append([]any{name, o}, args...)...)
	}
	if path.Start != outline.Start || path.Closed != outline.Closed {
		fail("the path starts at %v, and closed is %v", path.Start, path.Closed)
	}
	if e := Error(outline, path, o.Tolerance); !(e <= 1) {
		fail("the distance is %.4f times the tolerance", e)
	}
	controls := Controls(path)
	span := 0
	for i, s := range path.Segments {
		if s.Kind != bezier.Line && (s.Kind == bezier.Quadratic) != o.Quadratic {
			fail("segment %d is of degree %d", i, s.Kind)
		}
		if o.Extrema && overshoot(controls[i]) > o.Tolerance/100 {
			fail("segment %d has an extremum inside it: %v", i, controls[i])
		}
		smooth := true
		if s.AtKnot {
			last := i == len(path.Segments)-1 // an outline may pass its end before
			for o.Merge && span < len(outline.Spans)-1 && (last || outline.Spans[span].End != s.End) && isSmooth(outline, span+1) {
				span++
			}
			if span == len(outline.Spans) || outline.Spans[span].End != s.End {
				fail("segment %d ends at %v, which is not the next knot", i, s.End)
			}
			span++
			smooth = isSmooth(outline, span)
		}
		if next := controls[(i+1)%len(controls)]; smooth && kinked(controls[i], next) {
			fail("the tangent jumps after segment %d, from %v to %v", i, controls[i], next)
		}
	}
	if n := len(path.Segments); span != len(outline.Spans) || n > 0 && !path.Segments[n-1].AtKnot {
		fail("the path ends after knot %d of %d", span, len(outline.Spans))
	}
}

// CheckMasters is [Check] for [bezier.FitMasters].
func CheckMasters(tb testing.TB, name string, outlines []bezier.Outline, paths []bezier.Path, o bezier.Options) {
	tb.Helper()
	for i, outline := range outlines {
		Check(tb, name, outline, paths[i], o)
		if !slices.EqualFunc(paths[0].Segments, paths[i].Segments, func(a, b bezier.Segment) bool {
			return a.Kind == b.Kind && a.AtKnot == b.AtKnot
		}) {
			tb.Fatalf("%s, %+v: master %d differs in structure", name, o, i)
		}
	}
}

func isSmooth(outline bezier.Outline, knot int) bool {
	return (outline.Closed || knot < len(outline.Spans)) && outline.Spans[knot%len(outline.Spans)].Smooth
}

// kinked reports whether two segments' handles are out of line by more than
// rounding explains. Lines are as straight as their knots.
func kinked(before, after []bezier.Point) bool {
	node := Complex(after[0])
	in, out := node-Complex(before[len(before)-2]), Complex(after[1])-node
	if len(before) == 2 && (len(after) == 2 || in == 0) || len(after) == 2 && out == 0 {
		return false
	}
	rounding := 1e-14 * cmplx.Abs(node) / min(cmplx.Abs(in), cmplx.Abs(out))
	return in == 0 || out == 0 || math.Abs(cmplx.Phase(out/in)) > 1e-9+rounding
}

// overshoot returns how far a segment leaves the box round its ends.
func overshoot(points []bezier.Point) (most float64) {
	a, b, curve := points[0], points[len(points)-1], Bezier(points...)
	for t := 1.0 / 64; t < 1; t += 1.0 / 32 {
		p, _ := curve.At(t)
		most = max(most, p.X-max(a.X, b.X), min(a.X, b.X)-p.X, p.Y-max(a.Y, b.Y), min(a.Y, b.Y)-p.Y)
	}
	return most
}

// Modes returns every combination of options at one tolerance.
func Modes(tolerance float64) (modes []bezier.Options) {
	for i := range 8 {
		modes = append(modes, bezier.Options{Tolerance: tolerance, Quadratic: i&1 != 0, Merge: i&2 != 0, Extrema: i&4 != 0})
	}
	return modes
}
