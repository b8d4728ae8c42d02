package picture

import (
	"math"
	"slices"

	"github.com/gospiro/gospiro/spiro/plane"
)

// The sizes of a comb, in pixels.
const (
	toothSpacing = 4
	usualTooth   = 14 // four teeth in five are no longer
	longestTooth = 30 // a tight bend would hide the drawing
	// straightRadius is so large that the curvature is rounding on a straight line.
	straightRadius = 1e6
)

// maxTeeth bounds the size of the file, for each curve.
const maxTeeth = 800

// comb draws teeth whose lengths are in proportion to curvature, on the outer
// side of each bend. The shapes share a scale.
func (c canvas) comb(shapes []Shape, v view) {
	pixelOf := func(s Shape) float64 { return c.pixel / v.scale.X / s.stretch() }
	roots := make([][]plane.Sample, len(shapes))
	var sizes []float64 // of the curvatures, in radians a pixel
	for i, s := range shapes {
		if s.Spline != nil {
			roots[i] = toothRoots(s.Spline, pixelOf(s))
		}
		for _, root := range roots[i] {
			sizes = append(sizes, math.Abs(root.Curvature)*pixelOf(s))
		}
	}
	if len(sizes) == 0 {
		return
	}
	slices.Sort(sizes)
	gain := usualTooth / sizes[len(sizes)*4/5]
	var teeth [][]plane.Point
	for i, s := range shapes {
		pixel := pixelOf(s)
		for _, root := range roots[i] {
			reach := min(max(gain*root.Curvature*pixel, -longestTooth), longestTooth) * pixel
			tip := root.Point.AddScaled(reach, plane.Direction(root.Angle-math.Pi/2))
			teeth = append(teeth, []plane.Point{v.point(s.place(root.Point)), v.point(s.place(tip))})
		}
	}
	c.lines(combInk, 0.7, teeth...)
}

// toothRoots samples a curve at equal steps, and leaves out where it is straight.
// A pixel has the given length in the curve's units.
func toothRoots(curve plane.Curve, pixel float64) (roots []plane.Sample) {
	length := curve.Length()
	teeth := min(math.Ceil(length/(toothSpacing*pixel)), maxTeeth)
	for n := 0.5; n < teeth; n++ {
		if s := curve.At(length * n / teeth); math.Abs(s.Curvature)*pixel*straightRadius > 1 {
			roots = append(roots, s)
		}
	}
	return roots
}
