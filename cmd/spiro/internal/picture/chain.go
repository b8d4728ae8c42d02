package picture

import (
	"slices"

	"github.com/gospiro/gospiro/spiro/plane"
	"github.com/gospiro/gospiro/spiro/space"
)

// PointsPlot returns a plot that holds only the points that a curve is to fit.
func PointsPlot(points [][3]float64) Plot {
	p := Plot{Flat: true}
	for _, xyz := range points {
		p.Given = append(p.Given, space.Vec{X: xyz[0], Y: xyz[1], Z: xyz[2]})
		p.Flat = p.Flat && xyz[2] == 0
	}
	return p
}

// Size returns the longest side of the box round the given points.
func (p Plot) Size() float64 {
	above, beside := plane.EmptyBox(), plane.EmptyBox()
	for _, v := range p.Given {
		above.Add(plane.Point{X: v.X, Y: v.Y})
		beside.Add(plane.Point{X: v.X, Y: v.Z})
	}
	return max(above.Size(), beside.Size())
}

// AddChain gives the plot a curve's joints, corners and samples. The samples have
// both ends of each spiral, so that a graph jumps where the curve does.
func (p *Plot) AddChain(c space.Curve, closeness float64) error {
	before := 0.0
	for i, s := range c.Spirals {
		if _, corner := slices.BinarySearch(c.Corners, i); corner {
			p.Corners = append(p.Corners, s.Start)
		} else if i > 0 {
			p.Joints = append(p.Joints, s.Start)
		}
		samples, err := space.Curve{Spirals: c.Spirals[i : i+1]}.Samples(closeness)
		if err != nil {
			return err
		}
		for _, sample := range samples {
			sample.Length += before
			p.Samples = append(p.Samples, sample)
		}
		before += s.Length
	}
	return nil
}
