package spiro

// A Type says how the curve passes through a point. Its value is the letter
// that Spiro files use.
type Type byte

// The types of point.
const (
	// Corner lets the direction change at once.
	Corner Type = 'v'
	// G4 keeps the direction, the curvature and its first two derivatives.
	G4 Type = 'o'
	// G2 keeps the direction and the curvature.
	G2 Type = 'c'
	// CurveToLine makes the arriving curve take the direction and curvature
	// of what leaves, which is often a line, without bending it.
	CurveToLine Type = '['
	// LineToCurve makes the leaving curve take the direction and curvature of
	// what arrives, which is often a line, without bending it.
	LineToCurve Type = ']'
	// Anchor is a point where the curve has no curvature and heads for the
	// Handle that must follow it.
	Anchor Type = 'a'
	// Handle gives its Anchor a direction. The curve does not pass through it.
	Handle Type = 'h'
)

// A Point is a position and the way in which the curve passes through it.
type Point struct {
	X, Y float64
	Type Type
}

// A Contour is the input of the solver.
//
// The types of an open contour's first and last points are not read. Each is a
// free end, except that a first point before a [Handle] is its anchor, and a
// last point after an [Anchor] is its handle.
type Contour struct {
	Points []Point
	Closed bool
}

// MaxPoints is the length of the longest contour that the solver takes.
const MaxPoints = 1_000_000
