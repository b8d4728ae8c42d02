// Package stroke prepares a list of points for either fitter. It scales them,
// measures their noise, finds their corners (step 1 of the paper) and estimates
// curvature and torsion from a few of them (the core of step 2).
package stroke

import (
	"fmt"
	"math"
	"slices"

	"github.com/gospiro/gospiro/spiro/space/internal/geom"
)

// A Stroke is the input made ready for fitting. It is moved to the origin and
// scaled to a radius of 1, so that nothing after depends on place or units.
type Stroke struct {
	origin geom.Vec
	size   float64
	axes   geom.Axes

	Points    []geom.Vec // none repeats the one before; a closed stroke ends on its first
	Closed    bool
	Tolerance float64 // what is left of it for the fit; 0 in the paper's method
	Noise     float64 // the standard deviation of a coordinate
	// Flat says that the points lay in one plane, which is now that of x and y.
	Flat bool

	// Stray is how far the curve may be from the edges, or 0 for any distance.
	Stray float64

	CornerAngle float64 // the least turn that is a corner
	Corners     []int   // indices into points, in order, without the two ends
	SeamCorner  bool    // the stroke is closed, and starts at a corner
}

// strayShare is the most that the tolerance may be, as a part of the stray. The
// rest is room for flattening, and for the curve between the points.
const strayShare = 0.6

// finestTolerance, as a part of the largest coordinate, is well above rounding.
const finestTolerance = 1e-12

// New prepares the points for a fit within a tolerance, or by the paper's method
// if that is 0. A stray that is not 0 needs a tolerance. It keeps no reference to them.
func New(points []geom.Vec, closed bool, tolerance, stray float64) (*Stroke, error) {
	if len(points) < 2 {
		return nil, fmt.Errorf("%w: a curve needs 2, and has %d", geom.ErrTooFewPoints, len(points))
	}
	largest := 0.0
	for i, p := range points {
		if !p.InRange() {
			return nil, fmt.Errorf("point %d: %w", i, geom.ErrNotFinite)
		}
		largest = max(largest, p.Largest())
	}
	s := &Stroke{origin: points[0], axes: geom.Axes{{X: 1}, {Y: 1}, {Z: 1}}, Closed: closed}
	middle := geom.Mean(points)
	for _, p := range points {
		s.size = max(s.size, p.Distance(middle))
	}
	s.adopt(points, geom.Rounding/10*largest)
	switch {
	case len(s.Points) < 2 || s.size < geom.MinExtent:
		return nil, fmt.Errorf("%w: all %d are at %v", geom.ErrCoincident, len(points), points[0])
	case s.Closed && len(s.Points) < 4:
		return nil, fmt.Errorf("%w: a closed curve needs 3 that differ", geom.ErrTooFewPoints)
	case tolerance > 0 && tolerance < finestTolerance*largest:
		return nil, fmt.Errorf("%w: a tolerance of %g is lost in the rounding of coordinates as large as %g",
			geom.ErrOption, tolerance, largest)
	case stray > 0 && strayShare*stray < finestTolerance*largest:
		return nil, fmt.Errorf("%w: a stray of %g is lost in the rounding of coordinates as large as %g",
			geom.ErrOption, stray, largest)
	}

	// Beyond these, a fit would lose the stroke's shape, or take it all for noise.
	const coarsestTolerance, mostNoise = 0.5, 0.01
	flatness, noise := 1e-9, mostNoise
	if tolerance > 0 {
		s.Tolerance = min((tolerance-geom.Rounding*largest)/s.size, coarsestTolerance)
		flatness, noise = s.Tolerance/2, s.Tolerance/2
	}
	if stray > 0 {
		// A curve that keeps so near the edges is about as near the points.
		s.Stray = (stray - geom.Rounding*largest) / s.size
		s.Tolerance = min(s.Tolerance, strayShare*s.Stray)
		flatness, noise = s.Tolerance/2, s.Tolerance/2
	}
	s.flatten(flatness)
	s.Noise = min(estimateNoise(s.Points), noise)
	return s, nil
}

// adopt takes the points that differ from the one before by more than same.
func (s *Stroke) adopt(points []geom.Vec, same float64) {
	s.Points = make([]geom.Vec, 1, len(points)+1)
	last := s.origin
	for _, p := range points {
		if p.Distance(last) > same {
			s.Points, last = append(s.Points, p.Sub(s.origin).Scale(1/s.size)), p
		}
	}
	if s.Closed && len(s.Points) > 1 {
		if last.Distance(s.origin) <= same {
			s.Points = s.Points[:len(s.Points)-1]
		}
		s.Points = append(s.Points, geom.Vec{})
	}
}

// flatten moves the points into their best plane if none is further from it than
// limit, and makes that the xy plane, which rounding cannot lead a curve out of.
func (s *Stroke) flatten(limit float64) {
	s.Flat = !slices.ContainsFunc(s.Points, func(p geom.Vec) bool { return p.Z != 0 })
	if s.Flat {
		return
	}
	middle := geom.Mean(s.Points)
	axes := geom.PrincipalAxes(s.Points, middle)
	if axes[2].Z < 0 {
		axes[1], axes[2] = axes[1].Scale(-1), axes[2].Scale(-1)
	}
	height := 0.0
	for _, p := range s.Points {
		height = max(height, math.Abs(p.Sub(middle).Dot(axes[2])))
	}
	if height > limit {
		return
	}
	for i, p := range s.Points {
		s.Points[i] = axes.Local(p.Sub(middle))
		s.Points[i].Z = 0
	}
	s.Flat, s.origin, s.axes = true, s.origin.AddScaled(s.size, middle), axes
	s.Tolerance = math.Sqrt(max(s.Tolerance*s.Tolerance-height*height, 0))
	s.Stray = max(s.Stray-height, 0)
}

// Restore moves a spiral back to the input's coordinates.
func (s *Stroke) Restore(spiral *geom.Spiral) {
	spiral.Enlarge(s.size)
	spiral.Start = s.axes.Global(spiral.Start).Add(s.origin)
	spiral.Tangent, spiral.Normal = s.axes.Global(spiral.Tangent), s.axes.Global(spiral.Normal)
}
