// Package bezier holds Bézier paths, and fits them to smooth curves.
//
// An [Outline] is a chain of lines and smooth curves that meet at knots. [Fit]
// draws it as a [Path] of few cubics or quadratics, and [FitMasters] draws
// several outlines with one structure, so that they can be interpolated.
//
// The tolerance bounds the Fréchet distance, and so the distance from any point
// of the path to the outline and from any point of the outline to the path. The
// outline is sampled adaptively, with a margin, and the distance from the
// cubics through those samples is then proved.
//
// # Words used in the source
//
// From the largest to the smallest, the fitter cuts an outline into:
//
//	stretch   what lies between two knots that stay nodes (fitter.go)
//	leg       what lies between two nodes that must be: such knots, and extrema (legs.go)
//	part      what one cubic, one quadratic or a pair of quadratics covers (divide.go)
//
// The other words are:
//
//	form      which of those three a part is (part.go)
//	guide     short cubics, its pieces, that stand in for a stretch (guide.go)
//	probe     a curve's position and velocity at one parameter (guide.go)
//	joint     the two probes at a knot (knots.go)
//	station   a point of the guide at which the distance is estimated (stations.go)
//	strain    that estimate as a multiple of what is allowed (handles.go)
//	level     exactly horizontal or vertical
//	sliver    a segment so short that it is a nuisance to edit (flatten.go)
//	ripple    two extrema in a row on one axis (flatten.go)
//	speck     a feature so small that its shape does not matter (guide.go)
package bezier
