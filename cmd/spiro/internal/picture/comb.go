package picture

import (
	"math"
	"slices"

	"github.com/gospiro/gospiro/spiro"
	"github.com/gospiro/gospiro/spiro/bezier"
)

// comb draws teeth whose lengths are in proportion to curvature, on the outer
// side of each bend. The shapes share a scale.
func (c canvas) comb(shapes []Shape, v view) {
	const (
		spacing  = 4   // pixels
		typical  = 14  // pixels, for a tooth longer than most
		longest  = 30  // pixels; a tight bend would hide the drawing
		maxTeeth = 800 // on a shape
	)
	pixel := c.pixel / v.scale.X
	samples := make([][]spiro.Sample, len(shapes))
	var sizes []float64
	for i, s := range shapes {
		if s.Spline == nil {
			continue
		}
		length := s.Spline.Length()
		teeth := min(math.Ceil(length*s.stretch()/(spacing*pixel)), maxTeeth)
		for n := 0.5; n < teeth; n++ {
			// A radius of a million pixels is rounding on a straight line.
			if sample := s.Spline.At(length * n / teeth); math.Abs(sample.Curvature)*pixel > 1e-6*s.stretch() {
				samples[i] = append(samples[i], sample)
				sizes = append(sizes, math.Abs(sample.Curvature)/s.stretch())
			}
		}
	}
	if len(sizes) == 0 {
		return
	}
	slices.Sort(sizes)
	gain := typical / sizes[len(sizes)*4/5]
	var teeth [][]bezier.Point
	for i, s := range shapes {
		for _, sample := range samples[i] {
			reach := min(max(gain*sample.Curvature/s.stretch(), -longest), longest) * pixel / s.stretch()
			sin, cos := math.Sincos(sample.Angle)
			tip := pt(sample.Point.X+reach*sin, sample.Point.Y-reach*cos)
			teeth = append(teeth, []bezier.Point{v.point(s.place(sample.Point)), v.point(s.place(tip))})
		}
	}
	c.lines(combInk, 0.7, teeth...)
}
