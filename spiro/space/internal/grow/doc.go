// Package grow fits a chain of few spirals that passes every point of a stroke
// within a tolerance. It lengthens a curve that is right so far, refining its
// last few spirals against the points, and adds a spiral only when that fails.
// So the work at each stage does not depend on how much went before.
//
// Its words:
//
//	segment     one spiral of the chain
//	knot        where a segment meets the next smoothly
//	run         the segments between two corners
//	window      the few segments that may still change, with their targets
//	target      a ball that the curve must pass through, most often round a point
//	projection  the place on the curve that is nearest to a target
//	miss        the distance from a target's centre to its projection, in its radii
//	reach       the last point that the curve has passed
//	goal        a place and a frame on which a window must end exactly
//
// A threshold that is called empirical was chosen for the fewest spirals and the
// least time on the package's tests and benchmarks. None of those affects the
// tolerance, which is checked on each curve before it is kept.
package grow
