// Package robust draws a run whose exact solution is not calm, or does not
// exist. The curve that it gives follows the points continuously, and gives up
// smoothness before it gives up its shape.
//
// It works upwards, from a curve that always exists to the one that was asked for:
//
//  1. The base is the spline of Euler spirals with continuous curvature, with a
//     bound on how far each may lean. A knot that the bound holds is only G1
//     (base.go, settle.go).
//  2. Newton's method goes from the base to the knots' own joints (refine.go).
//  3. If it finds no calm curve, springs pull the strained segments towards the
//     base, which leaves their knots G2. A bisection finds the weakest springs
//     that give a calm curve, so they grow from nothing at the place where the
//     exact solution stops being calm (springs.go).
//
// Where even a tangent would spoil the shape, a corner opens (corners.go). A long
// run is solved in windows (solver.go).
//
// # Words
//
// A segment's lean at one end is the angle from its chord to its tangent there.
// A knot's turn is the angle from the chord that arrives to the one that leaves.
// A segment is calm if it leans by no more than a limit, and does not balloon
// (calm.go). Its strain is how far the first Newton step would bend it from the base.
//
// Lengths are in units of the contour's size.
package robust
