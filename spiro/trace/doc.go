// Package trace turns Bézier paths into Spiro points.
//
// [Path] finds few points whose spline stays within a tolerance of the path, and
// the path within that of the spline. The bound holds both for the exact spirals
// and for the cubics that libspiro draws in their place.
//
// # Words
//
// The code measures lengths in a unit that is the tolerance, or less on a path
// that is hardly larger than that. It uses these words:
//
//   - A piece is one line or curve of the path.
//   - A run is a chain of curved pieces between corners and lines. No Spiro
//     constraint crosses its ends, so each run is fitted alone.
//   - A guide is a run's shape, tabulated by arc length.
//   - A station is a place on the guide where the spline's distance is sampled.
//   - A knot is a Spiro point, placed by its arc length along the guide and its
//     offset from it.
//   - A residual is a distance or a fault of style, scaled so that 1 is the most
//     allowed.
//
// # Method
//
// A run gets knots where it is worst until it fits. Then each knot is taken out
// in turn, and stays out if its neighbours can slide, or change type, to make up
// for it. Last, knots move to the extrema where the run still fits.
package trace
