// Package euler works with Euler spirals, also called clothoids or Cornu
// spirals: curves whose curvature changes at a constant rate along their length.
//
// [Fit] joins two points with given tangents by one spiral, and [FitG2] meets their
// curvatures too, with three. [NewSpiral] and [FitToPoint] go on from a start with
// a given tangent and curvature. [Interpolate] passes a chain of spirals through
// any number of points, with continuous curvature. [Fresnel] gives the coordinates
// of the standard spiral, and [SpiroIntegral] the chord of a spiral whose curvature
// is any polynomial.
//
// Angles are in radians. Curvature is positive where the angle grows, which is
// anticlockwise if y is up.
//
// # Terms
//
// A spiral's shape is what is left of it apart from position, direction and size.
// Its chord runs from its start to its end. Its sharpness is the derivative of its
// curvature by arc length. Its eyes are the two points that it winds into, if it is
// continued for ever.
//
// # Literature
//
// Raph Levien, "Numerical Toolbox", sections 1.1, 1.2 and 1.3.1.
//
// Enrico Bertolazzi and Marco Frego, "On the G2 Hermite interpolation problem with
// clothoids" (2018).
package euler
