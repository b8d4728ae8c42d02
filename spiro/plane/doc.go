// Package plane is the vocabulary that all of gospiro's plane curves share.
//
// A [Curve] is a curve measured by arc length. Each kind of curve is one, or
// gives one:
//
//	*spiro.Spline, *euler.Spline                are Curves
//	euler.Spiral, typical.Curve, bezier.Path    have a method ByLength
//
// [Bounds], [Samples] and the nearest point, by an [Index], serve them all.
//
// Angles are in radians. Curvature is positive where the angle grows, which is
// anticlockwise if y is up. Left is the side that such a curve turns to.
//
// # Terms
//
// A piece is one of the curves that a longer one is made of, such as the spiral
// between two knots. An arc is a stretch of one piece. An arc is gentle if it is
// close to an Euler spiral that bends little, so that its two ends tell what
// lies between them.
package plane
