package plane

import "iter"

// A Sample is the state of a curve at one place.
type Sample struct {
	Point Point
	// Angle is the tangent's direction in radians, from -π to π.
	Angle float64
	// Curvature is positive where the angle grows: anticlockwise, if y is up.
	Curvature float64
}

// A Curve is a plane curve measured by arc length.
//
// A curve that is made of others should also have the method [Chain.Pieces].
// Then [Bounds] and [Index] take its corners exactly, and need not search for
// them.
type Curve interface {
	// Length returns the arc length of the whole.
	Length() float64
	// At returns the sample at an arc length from the start, from 0 to Length.
	At(length float64) Sample
}

// Samples yields n samples at equal steps from the curve's start to its end,
// each with its arc length. If n is 1, that is the start.
func Samples(c Curve, n int) iter.Seq2[float64, Sample] {
	return func(yield func(float64, Sample) bool) {
		for i := range n {
			length := float64(i) / float64(max(n-1, 1)) * c.Length()
			if !yield(length, c.At(length)) {
				return
			}
		}
	}
}

// piecesOf returns the pieces of a curve, of which there is at least one.
func piecesOf(c Curve) []Curve {
	if chain, ok := c.(interface{ Pieces() []Curve }); ok && len(chain.Pieces()) > 0 {
		return chain.Pieces()
	}
	return []Curve{c}
}
