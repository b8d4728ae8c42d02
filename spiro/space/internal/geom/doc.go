// Package geom is the geometry that package space and its fitters share:
// vectors, 3D Euler spirals and chains of them, the derivatives of a spiral by
// its parameters, and the distance from a point to a curve.
//
// Package space defines public twins of [Vec], [Spiral], [Sample] and [Curve], so
// that its documentation shows their fields and none of the methods here.
package geom
