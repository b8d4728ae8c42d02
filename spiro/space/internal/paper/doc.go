// Package paper is the fitter of David Ben-Haim, Gur Harary and Ayellet Tal,
// "Piecewise 3D Euler spirals". It fits lines to curvature and torsion and
// integrates them. It bounds no distance.
//
//	Step 1  corners                            package stroke
//	Step 2  curvature and torsion              survey.go
//	Step 3  knots, and lines between them      segment.go
//	Step 4  spirals, and closing the curve     construct.go
//	        taking out the drift (ours)        steer.go
//	Step 5  rigid motions                      align.go
//
// A run is the part of a curve between two corners, and a knot is the place
// where one spiral of a run meets the next.
package paper
