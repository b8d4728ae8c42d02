// Package euler works with Euler spirals, also called clothoids or Cornu
// spirals: curves whose curvature changes at a constant rate along their length.
//
// [Fit] joins two points with given tangents by one spiral. [Interpolate] passes
// a chain of spirals through any number of points, with continuous curvature.
// [Fresnel] gives the coordinates of the standard spiral.
//
// Angles are in radians. Curvature is positive where the angle grows, which is
// anticlockwise if y is up.
//
// # Literature
//
// Raph Levien, "Numerical Toolbox", sections 1.2 and 1.3.1.
package euler
