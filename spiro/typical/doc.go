// Package typical joins two points with given tangents by a typical curve: one
// Bézier curve whose curvature only rises or only falls.
//
// Each edge of a typical curve's control polygon is the one before it, turned by
// an angle θ and scaled by s. The curvature is monotone exactly when s ≤ cos θ or
// s·cos θ ≥ 1. As the degree grows, the curve tends to a logarithmic spiral. It
// bends one way only, so it takes a loop where an Euler spiral takes an S.
//
// Angles are in radians. Curvature is positive where the angle grows, which is
// anticlockwise if y is up.
//
// # Literature
//
// He, Zhao, Wang and others, "Typical curve with G1 constraints for curve
// completion", Visual Computing for Industry, Biomedicine, and Art 4, 28 (2021).
package typical
