package stroke

import (
	"math"
	"slices"

	"github.com/gospiro/gospiro/spiro/space/internal/geom"
)

// FindCorners is step 1 of the paper. A closed stroke with corners is turned so
// that it starts at one.
func (s *Stroke) FindCorners(threshold float64) {
	s.CornerAngle = threshold
	if threshold >= math.Pi {
		return
	}
	points := s.Points
	if s.Closed {
		points = points[:len(points)-1]
	}
	d := detector{points: points, closed: s.Closed, stations: Gather(points, s.Noise), threshold: threshold}
	if n := len(d.stations); s.Closed && n > 3 && d.stations[n-1].Point.Distance(d.stations[0].Point) < stationRadius*s.Noise {
		d.stations = d.stations[:n-1]
	}
	d.smoothTangents()
	s.Corners = d.visible(d.sharp(), max(2*s.Tolerance, 20*s.Noise))
	if s.Closed && len(s.Corners) > 0 {
		first := s.Corners[0]
		s.Points = slices.Concat(points[first:], points[:first+1])
		s.Corners, s.SeamCorner = s.Corners[1:], true
		for i := range s.Corners {
			s.Corners[i] -= first
		}
	}
}

// Both are empirical.
const (
	// evenSpacing is how much longer than its neighbours an edge may be, and still
	// be taken to cut across a corner. A cut is shorter than the way round.
	evenSpacing = 1.3
	// leastVisible is the part of the threshold that a corner must keep when it is
	// seen from a distance.
	leastVisible = 0.75
)

// A detector finds corners. Edge i joins station i to the next.
type detector struct {
	points    []geom.Vec
	closed    bool
	stations  []Station
	threshold float64
	edges     []geom.Vec
	tangents  []geom.Vec // of the edges, smoothed
}

// wrap maps i into a list of n, and says whether it is there.
func (d *detector) wrap(i, n int) (int, bool) {
	if d.closed {
		return (i%n + n) % n, true
	}
	return i, 0 <= i && i < n
}

// smoothTangents is Tomasi and Manduchi's bilateral filter: a neighbour counts for less the
// further away it is, and the more its direction differs. The paper weighs
// direction by the cosine, which smooths a corner of 60° down to 22°; the
// fourth power leaves it at 55°.
func (d *detector) smoothTangents() {
	var raw []geom.Vec
	for i, from := range d.stations {
		if next, ok := d.wrap(i+1, len(d.stations)); ok {
			edge := d.stations[next].Point.Sub(from.Point)
			d.edges, raw = append(d.edges, edge), append(raw, edge.Unit())
		}
	}
	const reach, spread = 5, 2.0 // in edges
	d.tangents = make([]geom.Vec, len(raw))
	for offset := -reach; offset <= reach; offset++ {
		nearness := math.Exp(-float64(offset*offset) / (2 * spread * spread))
		for i := range raw {
			if j, ok := d.wrap(i+offset, len(raw)); ok {
				cos := max(raw[i].Dot(raw[j]), 0)
				d.tangents[i] = d.tangents[i].AddScaled(nearness*cos*cos*cos*cos, raw[j])
			}
		}
	}
}

// turn returns the angle from one edge to another, or 0 past an end.
func (d *detector) turn(from, to int) float64 {
	i, hasFrom := d.wrap(from, len(d.edges))
	j, hasTo := d.wrap(to, len(d.edges))
	if !hasFrom || !hasTo {
		return 0
	}
	return d.tangents[i].Angle(d.tangents[j])
}

// cutsCorner says whether an edge cuts across a corner that has no point of its
// own, and by what margin: the turn is shared by its two ends, and stands out
// from the turns beyond them.
func (d *detector) cutsCorner(edge int) float64 {
	before, hasBefore := d.wrap(edge-1, len(d.edges))
	after, hasAfter := d.wrap(edge+1, len(d.edges))
	if !hasBefore || !hasAfter || len(d.edges) < 5 {
		return 0
	}
	edge, _ = d.wrap(edge, len(d.edges))
	if d.edges[edge].Norm() > evenSpacing*min(d.edges[before].Norm(), d.edges[after].Norm()) {
		return 0
	}
	beyond := max(d.turn(edge-2, edge-1), d.turn(edge+1, edge+2))
	if beyond > d.threshold {
		return 0
	}
	return max(d.turn(edge-1, edge+1)-beyond-d.threshold, 0)
}

// sharp returns the points, in order, at which the smoothed tangent jumps.
func (d *detector) sharp() []int {
	var corners []int
	taken := make([]bool, len(d.stations))
	for i := range d.edges {
		next, _ := d.wrap(i+1, len(d.stations))
		if cut := d.cutsCorner(i); cut > 0 && !taken[i] && !taken[next] && cut >= d.cutsCorner(i+1) {
			corners = append(corners, d.apex(i-1, i+1))
			taken[i], taken[next] = true, true
		}
	}
	for i := range d.stations {
		if !taken[i] && d.turn(i-1, i) > d.threshold {
			corners = append(corners, d.apex(i-1, i))
		}
	}
	slices.Sort(corners)
	return slices.Compact(corners)
}

// apex returns the point between two edges that juts out furthest.
func (d *detector) apex(in, out int) int {
	in, _ = d.wrap(in, len(d.edges))
	out, _ = d.wrap(out, len(d.edges))
	outward := d.tangents[in].Unit().Sub(d.tangents[out].Unit())
	best := d.stations[(in+1)%len(d.stations)].first
	end := d.stations[(out+1)%len(d.stations)].first
	for i := best; i != end; i = (i + 1) % len(d.points) {
		if d.points[i].Sub(d.points[best]).Dot(outward) > geom.Rounding {
			best = i
		}
	}
	return best
}

// visible keeps the corners that still show from a distance, and the sharper of
// two that are nearer each other than that. The others are jitter.
func (d *detector) visible(corners []int, distance float64) []int {
	var kept []int
	sharpest := 0.0
	for _, corner := range corners {
		before, hasBefore := d.leave(corner, -1, distance)
		after, hasAfter := d.leave(corner, 1, distance)
		if !hasBefore || !hasAfter {
			continue
		}
		p := d.points[corner]
		angle := p.Sub(d.points[before]).Angle(d.points[after].Sub(p))
		if angle < leastVisible*d.threshold {
			continue
		}
		if last := len(kept) - 1; last < 0 || kept[last] <= before && before < corner {
			kept, sharpest = append(kept, corner), angle
		} else if angle > sharpest+geom.Rounding {
			kept[last], sharpest = corner, angle
		}
	}
	return kept
}

// leave returns the first point, going one way, that is beyond a distance.
func (d *detector) leave(from, way int, distance float64) (int, bool) {
	for steps := 1; steps < len(d.points); steps++ {
		i, ok := d.wrap(from+way*steps, len(d.points))
		if !ok || d.points[i].Distance(d.points[from]) > distance {
			return i, ok
		}
	}
	return 0, false
}
