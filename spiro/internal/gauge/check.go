package gauge

import (
	"errors"
	"fmt"
	"math"
	"math/cmplx"
	"slices"
	"testing"

	"github.com/gospiro/gospiro/spiro/bezier"
)

// Check fails the test unless the path keeps every promise of [bezier.Fit].
func Check(tb testing.TB, name string, outline bezier.Outline, path bezier.Path, o bezier.Options) {
	tb.Helper()
	if err := errors.Join(checkShape(outline, path, o), checkSegments(path, o), checkKnots(outline, path, o)); err != nil {
		tb.Fatalf("%s, %+v: %v", name, o, err)
	}
}

func checkShape(outline bezier.Outline, path bezier.Path, o bezier.Options) error {
	n := len(path.Segments)
	if path.Closed != outline.Closed || path.Closed && n > 0 && path.Segments[n-1].End != path.Start {
		return fmt.Errorf("closed is %v, and the path is %v", path.Closed, path)
	}
	if e := Error(outline, path, o.Tolerance); !(e <= 1) {
		return fmt.Errorf("the distance is %.4f times the tolerance", e)
	}
	return nil
}

func checkSegments(path bezier.Path, o bezier.Options) error {
	controls := Controls(path)
	for i, s := range path.Segments {
		allowed := o.Tolerance / 100
		before := path.Segments[(i+len(controls)-1)%len(controls)]
		if (o.Merge && o.FreeStart || o.Round) && (s.AtKnot && s.Smooth || before.AtKnot && before.Smooth) {
			allowed = o.Tolerance
		}
		switch next := controls[(i+1)%len(controls)]; {
		case s.Kind != bezier.Line && (s.Kind == bezier.Quadratic) != o.Quadratic:
			return fmt.Errorf("segment %d is of degree %d", i, s.Kind)
		case o.Extrema && overshoot(controls[i]) > allowed:
			return fmt.Errorf("segment %d has an extremum inside it: %v", i, controls[i])
		case o.Round && slices.ContainsFunc(controls[i], func(p bezier.Point) bool { return p != rounded(p) }):
			return fmt.Errorf("segment %d is not on whole units: %v", i, controls[i])
		case !o.Round && !s.AtKnot && !s.Smooth:
			return fmt.Errorf("segment %d ends on a corner that is no knot", i)
		case !o.Round && s.Smooth && kinked(controls[i], next):
			return fmt.Errorf("the tangent jumps after segment %d, from %v to %v", i, controls[i], next)
		}
	}
	return nil
}

// checkKnots checks that the path's knots are the outline's, from some start
// that the options allow.
func checkKnots(outline bezier.Outline, path bezier.Path, o bezier.Options) error {
	err := checkKnotsFrom(0, outline, path, o)
	if err == nil || !o.FreeStart || !mayMerge(outline, 0, o) {
		return err
	}
	if !slices.ContainsFunc(path.Segments, func(s bezier.Segment) bool { return s.AtKnot }) && o.Extrema {
		for knot := range outline.Spans {
			if !mayMerge(outline, knot, o) {
				return fmt.Errorf("knot %d is no node", knot)
			}
		}
		return nil
	}
	for start := range outline.Spans {
		if checkKnotsFrom(start, outline, path, o) == nil {
			return nil
		}
	}
	return err
}

func checkKnotsFrom(start int, outline bezier.Outline, path bezier.Path, o bezier.Options) error {
	n := len(outline.Spans)
	knotAt := func(knot int) bezier.Point {
		p := outline.Start
		if knot > 0 {
			p = outline.Spans[(knot-1)%n].End
		}
		if o.Round {
			return rounded(p)
		}
		return p
	}
	if path.Start != knotAt(start) {
		return fmt.Errorf("the path starts at %v", path.Start)
	}
	// Rounding can bring knots together, and merging then leaves one node for them.
	knot, finish, at := start, start+n, path.Start
	passed := func(knot int) bool { return mayMerge(outline, knot, o) || o.Round && o.Merge && knotAt(knot) == at }
	controls := Controls(path)
	for i, s := range path.Segments {
		if !s.AtKnot {
			continue
		}
		last := i == len(path.Segments)-1 // an outline may pass its end before
		for knot++; knot < finish && (last || knotAt(knot) != s.End) && (passed(knot) || o.Round && o.Merge && knotAt(knot) == s.End); {
			knot++
		}
		if knot > finish || knotAt(knot) != s.End {
			return fmt.Errorf("segment %d ends at %v, which is not the next knot", i, s.End)
		}
		if next := controls[(i+1)%len(controls)]; !o.Round && isSmooth(outline, knot) && kinked(controls[i], next) {
			return fmt.Errorf("the tangent jumps after segment %d, from %v to %v", i, controls[i], next)
		}
		if s.Smooth && !o.Round && !isSmooth(outline, knot) {
			return fmt.Errorf("segment %d ends on a corner, and is marked smooth", i)
		}
		at = s.End
	}
	if segments := len(path.Segments); knot != finish || segments > 0 && !path.Segments[segments-1].AtKnot {
		return fmt.Errorf("the path ends after knot %d of %d", knot-start, n)
	}
	return nil
}

func rounded(p bezier.Point) bezier.Point {
	return bezier.Point{X: math.Floor(p.X + 0.5), Y: math.Floor(p.Y + 0.5)}
}

func mayMerge(outline bezier.Outline, knot int, o bezier.Options) bool {
	return o.Merge && len(outline.Spans) > 0 && isSmooth(outline, knot) && !outline.Spans[knot%len(outline.Spans)].Keep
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

// Modes returns every combination of Quadratic, Merge and Extrema at one tolerance.
func Modes(tolerance float64) (modes []bezier.Options) {
	for i := range 8 {
		modes = append(modes, bezier.Options{Tolerance: tolerance, Quadratic: i&1 != 0, Merge: i&2 != 0, Extrema: i&4 != 0})
	}
	return modes
}

// FontModes returns the [Modes] that a font asks for: with a free start, and
// then the same rounded. The tolerance must be enough for rounding.
func FontModes(tolerance float64) (modes []bezier.Options) {
	for _, round := range []bool{false, true} {
		for _, o := range Modes(tolerance) {
			o.FreeStart, o.Round = true, round
			modes = append(modes, o)
		}
	}
	return modes
}
