// Package spiro draws fair curves through points.
//
// A [Contour] is a list of points on the curve, each with a [Type] that says how
// smoothly the curve passes it. [Solve] joins them with polynomial spirals,
// whose curvature is a cubic in arc length, and returns a [Spline]. Ask the
// spline for Béziers within a tolerance ([Spline.Path]), or measure it
// ([Spline.Length], [Spline.Bounds], [Spline.At]).
//
// Every contour with finite points and valid types gets a curve. Where no
// sensible one has all the smoothness asked for, a few knots get less, and
// [Spline.Relaxed] names them. A [Solver] can instead behave as the C library
// libspiro does, and [Spline.LibspiroPath] draws as it does.
//
// Angles are in radians, and turn from the x axis towards the y axis.
//
// # Literature
//
// The splines and the spiro integral are Raph Levien's, from the chapter
// "Numerical Toolbox" of his thesis.
package spiro
