package picture

import (
	"fmt"
	"io"
	"iter"
	"math"

	"github.com/gospiro/gospiro/spiro/bezier"
	"github.com/gospiro/gospiro/spiro/plane"
	"github.com/gospiro/gospiro/spiro/space"
)

// A Plot shows a curve from above and, unless it is flat, from the side, over
// graphs of its curvature and torsion.
type Plot struct {
	Title string
	Flat  bool
	// Path is the curve seen from above. Samples are close enough for the rest.
	Path    bezier.Path
	Samples []space.Sample
	// Given are the points that the curve was made from.
	Given []space.Vec
	// Joints are where the curve's pieces meet, and Corners those that are not smooth.
	Joints, Corners []space.Vec
}

// FlatPlot returns the plot of a plane curve, from samples with their arc lengths.
func FlatPlot(samples iter.Seq2[float64, plane.Sample]) Plot {
	p := Plot{Flat: true}
	for length, s := range samples {
		p.Samples = append(p.Samples, space.Sample{Length: length, Point: space.Vec{X: s.Point.X, Y: s.Point.Y}, Curvature: s.Curvature})
	}
	return p
}

// Length returns the arc length up to the last sample.
func (p Plot) Length() float64 { return p.Samples[len(p.Samples)-1].Length }

// Detour returns the length, as a multiple of the distance from end to end.
func (p Plot) Detour() float64 {
	from, to := p.Samples[0].Point, p.Samples[len(p.Samples)-1].Point
	return p.Length() / math.Hypot(math.Hypot(to.X-from.X, to.Y-from.Y), to.Z-from.Z)
}

var (
	givenMark = &mark{"given", "given point", `<circle r="2.3" fill="#d55e00"/>`}
	jointMark = &mark{"joint", "joint", g2Mark.shape}
	bendMark  = &mark{"corner", "corner", cornerMark.shape}
)

// Sizes in pixels.
const (
	plotWidth   = 960
	plotTop     = 64
	viewHeight  = 420
	graphHeight = 150
	leftGap     = 76 // for an axis's numbers
	bottomGap   = 56
	rightGap    = 24
)

// Write writes the plot as SVG.
func (p Plot) Write(w io.Writer) error {
	panels := 2
	if p.Flat {
		panels = 1
	}
	page := boxAt(0, 0, plotWidth, float64(plotTop+viewHeight+bottomGap+panels*(graphHeight+bottomGap)-10))
	c := newCanvas(w, page, 1, naturalSize(page))
	marks := []*mark{givenMark}
	if len(p.Joints) > 0 {
		marks = append(marks, jointMark)
	}
	if len(p.Corners) > 0 {
		marks = append(marks, bendMark)
	}
	c.define(marks)
	c.rect(page, `fill="#fff"`)
	c.text(leftGap, 22, "start", p.Title)
	c.legend(marks, pt(plotWidth-float64(len(marks))*legendWidth, 44), len(marks))

	column := float64(plotWidth-rightGap) / float64(panels)
	p.view(c, boxAt(leftGap, plotTop, column-leftGap, viewHeight), "y", func(v space.Vec) bezier.Point { return pt(v.X, v.Y) })
	graph := boxAt(leftGap, plotTop+viewHeight+bottomGap, plotWidth-leftGap-rightGap, graphHeight)
	p.graph(c, graph, "curvature", func(s space.Sample) float64 { return s.Curvature })
	if !p.Flat {
		p.view(c, boxAt(column+leftGap, plotTop, column-leftGap, viewHeight), "z", func(v space.Vec) bezier.Point { return pt(v.X, v.Z) })
		graph = boxAt(graph.Low.X, graph.High.Y+bottomGap, graph.Width(), graphHeight)
		p.graph(c, graph, "torsion", func(s space.Sample) float64 { return s.Torsion })
	}
	return c.close()
}

// view draws the curve with x across and the named axis up, at one scale.
func (p Plot) view(c canvas, frame plane.Box, up string, project func(space.Vec) bezier.Point) {
	bounds, curve := plane.EmptyBox(), make([]bezier.Point, len(p.Samples))
	for i, s := range p.Samples {
		curve[i] = project(s.Point)
		bounds.Add(curve[i])
	}
	for _, given := range p.Given {
		bounds.Add(project(given))
	}
	// The curve fills most of the frame. A straight one is given some breadth.
	least := span(bounds) / 100
	scale := 0.92 * min(frame.Width()/max(bounds.Width(), least), frame.Height()/max(bounds.Height(), least))
	v := centred(bounds.Centre(), frame.Centre(), pt(scale, -scale))
	c.axes(frame, v, "x", up)
	put := func(m *mark, points []space.Vec) {
		for _, at := range thin(v, points, project) {
			c.put(m, at, "")
		}
	}
	put(givenMark, p.Given)
	if up == "y" {
		c.printf(`<path fill="none" stroke="%s" stroke-width="%s" stroke-linejoin="round" transform="%s" d="%s"/>`,
			ink, rounded(1.5/scale, 0.01/scale), v.transform(), p.Path)
	} else {
		c.lines(ink, 1.5, thin(v, curve, same))
	}
	put(jointMark, p.Joints)
	put(bendMark, p.Corners)
}

func same(p bezier.Point) bezier.Point { return p }

// thin places points on the canvas, less those that the one before would hide.
func thin[T any](v view, points []T, project func(T) bezier.Point) []bezier.Point {
	var kept []bezier.Point
	for i, p := range points {
		at := v.point(project(p))
		if n := len(kept); n == 0 || i == len(points)-1 || at.Sub(kept[n-1]).Length() > 1 {
			kept = append(kept, at)
		}
	}
	return kept
}

// graph draws a quantity against arc length.
func (p Plot) graph(c canvas, frame plane.Box, name string, value func(space.Sample) float64) {
	project := func(s space.Sample) bezier.Point { return pt(s.Length, value(s)) }
	bounds := plane.Box{}
	for _, s := range p.Samples {
		bounds.Add(project(s))
	}
	// A turn of a thousandth of a radian over the whole curve shows as none.
	height := max(bounds.Height(), 1e-3/bounds.Width())
	v := centred(bounds.Centre(), frame.Centre(), pt(frame.Width()/bounds.Width(), -0.85*frame.Height()/height))
	c.axes(frame, v, "arc length", name)
	c.lines("#0072b2", 1.5, thin(v, p.Samples, project))
}

func (c canvas) axes(frame plane.Box, v view, across, up string) {
	var grid [][]bezier.Point
	for _, t := range ticks(frame.Low.X, frame.High.X, v.scale.X, v.shift.X, 70) {
		grid = append(grid, []bezier.Point{pt(t.at, frame.Low.Y), pt(t.at, frame.High.Y)})
		c.text(t.at, frame.High.Y+16, "middle", t.label)
	}
	for _, t := range ticks(frame.High.Y, frame.Low.Y, v.scale.Y, v.shift.Y, 28) {
		grid = append(grid, []bezier.Point{pt(frame.Low.X, t.at), pt(frame.High.X, t.at)})
		c.text(frame.Low.X-6, t.at+4, "end", t.label)
	}
	c.lines("#eceef1", 1, grid...)
	c.rect(frame, `fill="none" stroke="`+faint+`"`)
	c.text(frame.Centre().X, frame.High.Y+32, "middle", across)
	c.text(frame.Low.X, frame.Low.Y-7, "start", up)
}

type tick struct {
	at    float64 // on the canvas
	label string
}

// ticks returns round values along an axis, at least gap pixels apart. The axis
// runs from from to to on the canvas, where a value lies at scale·value + shift.
func ticks(from, to, scale, shift, gap float64) []tick {
	least := gap / math.Abs(scale)
	step := math.Pow(10, math.Floor(math.Log10(least)))
	// The step grows from a power of ten to 2, 5 or 10 times that.
	for _, factor := range []float64{2, 2.5, 2} {
		if step < least {
			step *= factor
		}
	}
	first := math.Ceil((from - shift) / scale / step)
	var all []tick
	for i := 0.0; i <= math.Abs(to-from)/gap; i++ {
		if value := (first + i) * step; value <= (to-shift)/scale {
			all = append(all, tick{scale*value + shift, fmt.Sprintf("%.10g", value+0)}) // adding 0 turns −0 into 0
		}
	}
	return all
}
