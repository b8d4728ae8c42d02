// Package plane is the vocabulary that all of gospiro's plane curves share.
//
// A [Curve] is a curve measured by arc length. Each kind of curve is one, or
// gives one:
//
//	*spiro.Spline, *euler.Spline                are Curves
//	euler.Spiral, typical.Curve, bezier.Path    have a method ByLength
//
// Angles are in radians. Curvature is positive where the angle grows, which is
// anticlockwise if y is up. Left is the side that such a curve turns to.
package plane
