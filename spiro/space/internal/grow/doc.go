// Package grow fits a chain of few spirals that passes every point of a stroke
// within a tolerance. It lengthens a curve that is right so far, refining its
// last few spirals against the points, and adds a spiral only when that fails.
// So the work at each stage does not depend on how much went before.
//
// It works in stages:
//
//	stretch.go, straight.go       find the plain lines and arcs among the points
//	grow.go, seed.go              grow the curve, with a corner wherever it is stuck
//	close.go                      close it, at a corner
//	round.go, fillet.go           round the corners that are not to stay
//	thin.go, kind.go              drop spare knots, and make lines and arcs exact
//
// Each stage edits a window (window.go, chain.go) and hands it to one solver
// (refine.go, system.go, goal.go), which keeps the edit only if the curve then
// passes its targets fairly (targets.go, layout.go, course.go).
//
// Its words:
//
//	segment     one spiral of the chain
//	knot        where a segment meets the next smoothly
//	run         the segments between two corners
//	stretch     points that plainly lie on one line or one circle
//	break       a point at which growth ends a run: a corner, or an end of a stretch
//	window      the few segments that may still change, with their targets
//	tip         a window's last segment
//	target      a ball that the curve must pass through, most often round a point
//	projection  the place on the curve that is nearest to a target
//	miss        the distance from a target's centre to its projection, in its radii
//	reach       the last point that the curve has passed
//	course      the direction in which the points travel
//	goal        a place and a frame on which a window must end exactly
//
// A threshold that is called empirical was chosen for the fewest spirals and the
// least time on the package's tests and benchmarks. None of those affects the
// tolerance, which is checked on each curve before it is kept.
package grow
