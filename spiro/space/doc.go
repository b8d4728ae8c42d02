// Package space works with 3D Euler spirals: curves whose curvature and torsion
// both change at a constant rate along their length. Lines, circles, helices and
// plane Euler spirals are among them.
//
// [Complete] joins two points with given tangents by one [Spiral]. [Fit] turns a
// list of points, noisy or not, in space or in the plane, into a [Curve] of few
// spirals that is smooth between its corners. With a tolerance it keeps every
// point within that distance. Without one it follows the paper below.
//
// # Literature
//
// David Ben-Haim, Gur Harary and Ayellet Tal, "Piecewise 3D Euler spirals". Its
// torsion has the opposite sign to this package's.
package space
