package space

import (
	"slices"

	"github.com/gospiro/gospiro/spiro/bezier"
	"github.com/gospiro/gospiro/spiro/plane"
	"github.com/gospiro/gospiro/spiro/space/internal/geom"
)

// Path returns Béziers within o.Tolerance of the curve's projection on the xy
// plane, with the joints as knots; see [bezier.Fit].
func (c Curve) Path(o bezier.Options) (bezier.Path, error) { return path(c.internal(), o) }

func path(c geom.Curve, o bezier.Options) (bezier.Path, error) {
	if err := c.Check(); err != nil {
		return bezier.Path{}, err
	}
	outline := bezier.Outline{Start: c.Spirals[0].Start.XY(), Closed: c.Closed}
	for i := range c.Spirals {
		var t geom.Table
		t.Build(&c.Spirals[i], geom.Exact)
		_, corner := slices.BinarySearch(c.Corners, i)
		span := bezier.Span{End: t.End().Point.XY(), Smooth: !corner}
		if i+1 < len(c.Spirals) || c.Closed {
			span.End = c.Spirals[(i+1)%len(c.Spirals)].Start.XY()
		}
		if t.Spiral.MaxCurvature()*t.Spiral.Length > geom.Rounding {
			span.Curve = topView{t}
		}
		outline.Spans = append(outline.Spans, span)
	}
	return bezier.Fit(outline, o)
}

// A topView is a spiral seen from above, as a [bezier.Curve].
type topView struct{ geom.Table }

func (p topView) At(t float64) (position, velocity plane.Point) {
	length := p.Spiral.Length
	var at geom.Sample
	p.Table.At(&at, t*length, geom.Exact*length)
	return at.Point.XY(), at.Tangent.Scale(length).XY()
}
