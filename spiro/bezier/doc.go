// Package bezier holds Bézier paths, and fits them to smooth curves.
//
// An [Outline] is a chain of lines and smooth curves that meet at knots. [Fit]
// draws it as a [Path] of few cubics or quadratics, and [FitMasters] draws
// several outlines with one structure, so that they can be interpolated.
//
// The tolerance bounds the Fréchet distance, and so the distance from any point
// of the path to the outline and from any point of the outline to the path. The
// bound is measured by adaptive sampling with a margin, not proved.
package bezier
