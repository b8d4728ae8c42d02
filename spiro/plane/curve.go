package plane

// A Sample is the state of a curve at one place.
type Sample struct {
	Point Point
	// Angle is the tangent's direction in radians, from -π to π.
	Angle float64
	// Curvature is positive where the angle grows: anticlockwise, if y is up.
	Curvature float64
}

// A Curve is a plane curve measured by arc length.
type Curve interface {
	// Length returns the arc length of the whole.
	Length() float64
	// At returns the sample at an arc length from the start, from 0 to Length.
	At(length float64) Sample
}
