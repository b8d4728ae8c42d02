package bezier

import "github.com/gospiro/gospiro/spiro/plane"

// A Point is a position in the plane.
type Point = plane.Point

// A Kind is the degree of a [Segment].
type Kind uint8

// The kinds of segment.
const (
	Line      Kind = 1
	Quadratic Kind = 2
	Cubic     Kind = 3
)

// A Segment is one Bézier curve. It starts where the one before it ends.
type Segment struct {
	Kind Kind
	// AtKnot says that End is a knot of the curve that was drawn, and not a
	// node that the drawing added.
	AtKnot bool
	// Smooth says that the path is meant to carry on in the same direction at
	// End, even if rounding has left a slight kink.
	Smooth bool
	// C1 and C2 are the control points. A quadratic uses C1, a line neither.
	C1, C2 Point
	End    Point
}

// A Path is a chain of Bézier curves. A closed one ends on its start: the
// closing segment is never implied.
type Path struct {
	Start    Point
	Segments []Segment
	Closed   bool
}
