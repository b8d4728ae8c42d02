package space

import (
	"math"
	"slices"
)

// findCorners is step 1 of the paper. A closed stroke with corners is turned so
// that it starts at one.
func (s *stroke) findCorners(threshold float64) {
	if threshold >= math.Pi {
		return
	}
	points := s.points
	if s.closed {
		points = points[:len(points)-1]
	}
	d := detector{points: points, closed: s.closed, stations: gather(points, s.noise), threshold: threshold}
	if n := len(d.stations); s.closed && n > 3 && d.stations[n-1].point.distance(d.stations[0].point) < 5*s.noise {
		d.stations = d.stations[:n-1]
	}
	d.smoothTangents()
	s.corners = d.visible(d.sharp(), max(2*s.tolerance, 20*s.noise))
	if s.closed && len(s.corners) > 0 {
		first := s.corners[0]
		s.points = slices.Concat(points[first:], points[:first+1])
		s.corners, s.seamCorner = s.corners[1:], true
		for i := range s.corners {
			s.corners[i] -= first
		}
	}
}

// A detector finds corners. Edge i joins station i to the next.
type detector struct {
	points    []Vec
	closed    bool
	stations  []station
	threshold float64
	edges     []Vec
	tangents  []Vec // of the edges, smoothed
}

// wrap maps i into a list of n, and says whether it is there.
func (d *detector) wrap(i, n int) (int, bool) {
	if d.closed {
		return (i%n + n) % n, true
	}
	return i, 0 <= i && i < n
}

// smoothTangents is the bilateral filter: a neighbour counts for less the
// further away it is, and the more its direction differs. The paper weighs
// direction by the cosine, which smooths a corner of 60° down to 22°; the
// fourth power leaves it at 55°.
func (d *detector) smoothTangents() {
	var raw []Vec
	for i, from := range d.stations {
		if next, ok := d.wrap(i+1, len(d.stations)); ok {
			edge := d.stations[next].point.sub(from.point)
			d.edges, raw = append(d.edges, edge), append(raw, edge.unit())
		}
	}
	const reach, spread = 5, 2.0 // in edges
	d.tangents = make([]Vec, len(raw))
	for offset := -reach; offset <= reach; offset++ {
		nearness := math.Exp(-float64(offset*offset) / (2 * spread * spread))
		for i := range raw {
			if j, ok := d.wrap(i+offset, len(raw)); ok {
				cos := max(raw[i].dot(raw[j]), 0)
				d.tangents[i] = d.tangents[i].plus(nearness*cos*cos*cos*cos, raw[j])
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
	return d.tangents[i].angle(d.tangents[j])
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
	if d.edges[edge].norm() > 1.3*min(d.edges[before].norm(), d.edges[after].norm()) {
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
	outward := d.tangents[in].unit().sub(d.tangents[out].unit())
	best := d.stations[(in+1)%len(d.stations)].first
	end := d.stations[(out+1)%len(d.stations)].first
	for i := best; i != end; i = (i + 1) % len(d.points) {
		if d.points[i].sub(d.points[best]).dot(outward) > rounding {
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
		angle := p.sub(d.points[before]).angle(d.points[after].sub(p))
		switch last := len(kept) - 1; {
		case angle < 0.75*d.threshold:
		case last < 0 || kept[last] <= before && before < corner:
			kept, sharpest = append(kept, corner), angle
		case angle > sharpest+rounding:
			kept[last], sharpest = corner, angle
		}
	}
	return kept
}

// leave returns the first point, going one way, that is beyond a distance.
func (d *detector) leave(from, way int, distance float64) (int, bool) {
	for steps := 1; steps < len(d.points); steps++ {
		i, ok := d.wrap(from+way*steps, len(d.points))
		if !ok || d.points[i].distance(d.points[from]) > distance {
			return i, ok
		}
	}
	return 0, false
}
