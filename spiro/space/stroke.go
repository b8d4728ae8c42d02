package space

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/mat"
)

// A stroke is the input made ready for fitting. It is moved to the origin and
// scaled to a radius of 1, so that nothing after depends on place or units.
type stroke struct {
	origin Vec
	size   float64

	points    []Vec // none repeats the one before; a closed stroke ends on its first
	closed    bool
	tolerance float64 // what is left of it for the fit; 0 in the paper's method
	noise     float64 // the standard deviation of a coordinate
	plane     Vec     // the unit normal if the stroke is flat, else zero

	corners    []int // indices into points, in order, without the two ends
	seamCorner bool  // the stroke is closed, and starts at a corner
}

const (
	// rounding bounds the error of moving a fit back to the input's
	// coordinates, as a part of the largest of them.
	rounding = 1e-13
	// finestTolerance, as a part of the largest coordinate, is well above rounding.
	finestTolerance = 1e-12
)

func newStroke(points []Vec, o Options) (*stroke, error) {
	if len(points) < 2 {
		return nil, fmt.Errorf("%w: a curve needs 2, and has %d", ErrTooFewPoints, len(points))
	}
	largest := 0.0
	for i, p := range points {
		if !p.inRange() {
			return nil, fmt.Errorf("point %d: %w", i, ErrNotFinite)
		}
		largest = max(largest, p.largest())
	}
	s := &stroke{origin: points[0], closed: o.Closed}
	middle := mean(points)
	for _, p := range points {
		s.size = max(s.size, p.distance(middle))
	}
	s.adopt(points, rounding/10*largest)
	switch {
	case len(s.points) < 2 || s.size < minExtent:
		return nil, fmt.Errorf("%w: all %d are at %v", ErrCoincident, len(points), points[0])
	case s.closed && len(s.points) < 4:
		return nil, fmt.Errorf("%w: a closed curve needs 3 that differ", ErrTooFewPoints)
	case o.Tolerance > 0 && o.Tolerance < finestTolerance*largest:
		return nil, fmt.Errorf("%w: a tolerance of %g is lost in the rounding of coordinates as large as %g",
			ErrOption, o.Tolerance, largest)
	}

	// Beyond these, a fit would lose the stroke's shape, or take it all for noise.
	const coarsestTolerance, mostNoise = 0.5, 0.01
	flatness, noise := 1e-9, mostNoise
	if o.Tolerance > 0 {
		s.tolerance = min((o.Tolerance-rounding*largest)/s.size, coarsestTolerance)
		flatness, noise = s.tolerance/2, s.tolerance/2
	}
	s.flatten(flatness)
	s.noise = min(estimateNoise(s.points), noise)
	return s, nil
}

// adopt takes the points that differ from the one before by more than same.
func (s *stroke) adopt(points []Vec, same float64) {
	s.points = make([]Vec, 1, len(points)+1)
	last := s.origin
	for _, p := range points {
		if p.distance(last) > same {
			s.points, last = append(s.points, p.sub(s.origin).scale(1/s.size)), p
		}
	}
	if s.closed && len(s.points) > 1 {
		if last.distance(s.origin) <= same {
			s.points = s.points[:len(s.points)-1]
		}
		s.points = append(s.points, Vec{})
	}
}

// flatten moves the points into one plane if none is further from it than limit.
func (s *stroke) flatten(limit float64) {
	if !slices.ContainsFunc(s.points, func(p Vec) bool { return p.Z != 0 }) {
		s.plane = Vec{Z: 1}
		return
	}
	middle := mean(s.points)
	axes, _ := singularVectors(s.points, s.points, middle, middle)
	normal := Vec{axes.At(0, 2), axes.At(1, 2), axes.At(2, 2)}
	if normal.Z < 0 {
		normal = normal.scale(-1)
	}
	height := 0.0
	for _, p := range s.points {
		height = max(height, math.Abs(p.sub(middle).dot(normal)))
	}
	if height > limit {
		return
	}
	for i, p := range s.points {
		s.points[i] = middle.add(p.sub(middle).across(normal))
	}
	s.plane = normal
	s.tolerance = math.Sqrt(max(s.tolerance*s.tolerance-height*height, 0))
}

func (s *stroke) flat() bool { return s.plane != Vec{} }

// restore moves a spiral back to the input's coordinates.
func (s *stroke) restore(spiral *Spiral) {
	spiral.enlarge(s.size)
	spiral.Start = spiral.Start.add(s.origin)
}

// estimateNoise measures how far each point lies from the cubic through its
// four neighbours. A smooth curve adds little to that, and corners are too few
// to move a quantile.
func estimateNoise(points []Vec) float64 {
	const fewest = 12
	if len(points) < fewest {
		return 0
	}
	misses := make([]float64, 0, len(points))
	for i := 0; i+5 <= len(points); i++ {
		five := points[i : i+5]
		var at [5]float64
		for j := 1; j < 5; j++ {
			at[j] = at[j-1] + five[j].distance(five[j-1]) + rounding
		}
		// The fourth divided difference, scaled to the variance of one point.
		var miss Vec
		gain := 0.0
		for j := range five {
			weight := 1.0
			for k := range five {
				if k != j {
					weight *= at[4] / (at[j] - at[k])
				}
			}
			miss, gain = miss.plus(weight, five[j].sub(five[2])), gain+weight*weight
		}
		misses = append(misses, miss.norm()/math.Sqrt(gain))
	}
	slices.Sort(misses)
	// The misses lie across the curve, in one or two dimensions, where the upper
	// quartile is 1.15 or 1.67 standard deviations.
	return misses[len(misses)*3/4] / 1.4
}

// A station stands for points so near each other that the directions between
// them are only noise.
type station struct {
	point Vec // their mean
	first int // the index of the first
}

func gather(points []Vec, noise float64) []station {
	stations := []station{{points[0], 0}}
	for i := 1; i < len(points); i++ {
		last := &stations[len(stations)-1]
		if offset := points[i].sub(last.point); offset.norm() > 5*noise {
			stations = append(stations, station{points[i], i})
		} else {
			last.point = last.point.plus(1/float64(i-last.first+1), offset)
		}
	}
	return stations
}

// odometer returns how far along the points each one is. It measures in strides
// that are long beside the noise, which would otherwise add to the length.
func odometer(points []Vec, noise float64) []float64 {
	along := make([]float64, len(points))
	from := 0
	for i := 1; i < len(points); i++ {
		stride := points[i].distance(points[from])
		along[i] = max(along[i-1], along[from]+stride)
		if stride > 10*noise {
			from = i
		}
	}
	return along
}

func mean(points []Vec) Vec {
	var sum Vec
	for _, p := range points {
		sum = sum.add(p.sub(points[0]))
	}
	return points[0].plus(1/float64(len(points)), sum)
}

// singularVectors factors Σ (a − aboutA)(b − aboutB)ᵀ. The vectors are
// columns, with the strongest first.
func singularVectors(a, b []Vec, aboutA, aboutB Vec) (left, right *mat.Dense) {
	var x, y, z Vec
	for i := range a {
		p, q := a[i].sub(aboutA), b[i].sub(aboutB)
		x, y, z = x.plus(p.X, q), y.plus(p.Y, q), z.plus(p.Z, q)
	}
	var svd mat.SVD
	svd.Factorize(mat.NewDense(3, 3, []float64{x.X, x.Y, x.Z, y.X, y.Y, y.Z, z.X, z.Y, z.Z}), mat.SVDFull)
	left, right = new(mat.Dense), new(mat.Dense)
	svd.UTo(left)
	svd.VTo(right)
	return left, right
}
