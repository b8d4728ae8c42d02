package spiro

import (
	"math"

	"github.com/gospiro/gospiro/spiro/bezier"
)

// A Style is one of libspiro's ways of drawing. Each halves a spiral until its
// pieces bend little, and promises no accuracy: for that, see [Spline.Path].
type Style uint8

// The styles. A long piece bends by up to a right angle, any other by up to a
// radian.
const (
	// LibspiroCubics makes each piece a cubic whose handles are a third of its
	// arc length.
	LibspiroCubics Style = iota
	// LibspiroLongCubics does so with long pieces.
	LibspiroLongCubics
	// LibspiroArcs describes each piece as a circular arc: it comes as a
	// [bezier.Quadratic] whose C1 is no control, but the midpoint on the curve.
	LibspiroArcs
	// LibspiroLongArcs does so with long pieces.
	LibspiroLongArcs
	// LibspiroQuadratics makes each piece two quadratics that meet at its midpoint.
	LibspiroQuadratics
)

const (
	straightBend = 1e-8 // a piece that bends no more is a line
	maxHalvings  = 6
	// A piece that ends this near its spiral's end, as a share of the
	// contour's size, is given that end exactly.
	snapShare = 0.0005
)

func (style Style) bendLimit() float64 {
	if style == LibspiroLongCubics || style == LibspiroLongArcs {
		return math.Pi/2 + 1e-6
	}
	return 1
}

// LibspiroPath draws the spline as libspiro would.
func (s *Spline) LibspiroPath(style Style) bezier.Path {
	return bezier.Path{Start: s.start, Segments: style.Append(nil, s.segments), Closed: s.closed}
}

// Append draws the segments of one contour, and appends the result to dst.
func (style Style) Append(dst []bezier.Segment, segments []Segment) []bezier.Segment {
	p := pens.Get().(*pen)
	p.style, p.limit, p.contour, p.snap, p.out = style, style.bendLimit(), segments, -1, dst
	for len(segments) > 0 {
		segments = segments[p.drawBatch(segments):]
	}
	dst, p.contour, p.out = p.out, nil, nil
	pens.Put(p)
	return dst
}
