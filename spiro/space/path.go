package space

import (
	"slices"

	"github.com/gospiro/gospiro/spiro/bezier"
)

// Path returns Béziers within o.Tolerance of the curve's projection on the xy
// plane, with the joints as knots; see [bezier.Fit].
func (c Curve) Path(o bezier.Options) (bezier.Path, error) {
	if err := c.check(); err != nil {
		return bezier.Path{}, err
	}
	outline := bezier.Outline{Start: c.Spirals[0].Start.xy(), Closed: c.Closed}
	for i := range c.Spirals {
		var t table
		t.build(&c.Spirals[i], exact)
		_, corner := slices.BinarySearch(c.Corners, i)
		span := bezier.Span{End: t.end().Point.xy(), Smooth: !corner}
		if i+1 < len(c.Spirals) || c.Closed {
			span.End = c.Spirals[(i+1)%len(c.Spirals)].Start.xy()
		}
		if t.spiral.bend()*t.spiral.Length > rounding {
			span.Curve = projection{t}
		}
		outline.Spans = append(outline.Spans, span)
	}
	return bezier.Fit(outline, o)
}

// A projection is a spiral seen from above, as a [bezier.Curve].
type projection struct{ table }

func (p projection) At(t float64) (position, velocity bezier.Point) {
	length := p.spiral.Length
	var at Sample
	p.at(&at, t*length, exact*length)
	return at.Point.xy(), at.Tangent.scale(length).xy()
}

func (a Vec) xy() bezier.Point { return bezier.Point{X: a.X, Y: a.Y} }
