package geom

// A Polyline measures how far spirals stray from the edges between points.
type Polyline struct {
	points []Vec
	tree   tree
}

// NewPolyline indexes two or more points, and keeps a reference to them.
func NewPolyline(points []Vec) *Polyline {
	return &Polyline{points, newTree(len(points)-1, func(i int) sphere {
		return sphere{points[i].Add(points[i+1]).Scale(0.5), points[i].Distance(points[i+1]) / 2}
	})}
}

// fromChord returns the distance of p from the straight piece between a and b.
func fromChord(p, a, b Vec) float64 {
	chord, offset := b.Sub(a), p.Sub(a)
	if square := chord.Dot(chord); square > 0 {
		offset = offset.AddScaled(-min(max(offset.Dot(chord)/square, 0), 1), chord)
	}
	return offset.Norm()
}

// fromEdge returns the distance of p from the edge that starts at point i.
func (l *Polyline) fromEdge(i int, p Vec) float64 { return fromChord(p, l.points[i], l.points[i+1]) }

// chordBound returns a distance from the polyline that no place on a chord
// exceeds. The distance from an edge is convex, so on a chord, or on a part of one,
// it is greatest at an end.
func (l *Polyline) chordBound(a, b located) float64 {
	bound := min(max(a.distance, l.fromEdge(a.edge, b.Point)), max(b.distance, l.fromEdge(b.edge, a.Point)))
	if a.edge-b.edge == 1 || b.edge-a.edge == 1 {
		vertex := l.points[max(a.edge, b.edge)]
		bound = min(bound, max(a.distance, b.distance, fromChord(vertex, a.Point, b.Point)))
	}
	return bound
}

// A located is a place on a spiral, with the nearest edge and its distance.
type located struct {
	Sample
	edge     int
	distance float64
}

func (l *Polyline) locate(at Sample) located {
	edge, distance := l.tree.nearest(at.Point, func(i int) float64 { return l.fromEdge(i, at.Point) })
	return located{at, edge, distance}
}

// StrayAccuracy is the part by which [Polyline.Stray] may fall short.
const StrayAccuracy = 1e-3

// Stray returns the greatest distance from a place on a valid spiral to the
// polyline, or floor if that is greater. A high floor saves time. The search is
// by branch and bound, so it overlooks no bulge.
func (l *Polyline) Stray(s *Spiral, floor float64) float64 {
	worst, noise := floor, Rounding*(s.Start.Largest()+s.Length)
	var search func(a, b located)
	search = func(a, b located) {
		// The arc is within κh²/8 of its chord, and no distance grows faster than the
		// arc length.
		h := b.Length - a.Length
		bound := min(l.chordBound(a, b)+s.MaxCurvature()*h*h/8, (a.distance+b.distance+h)/2)
		if bound <= worst*(1+StrayAccuracy)+noise {
			return
		}
		middle := l.locate(s.Walk(a.Sample, a.Length+h/2))
		worst = max(worst, middle.distance)
		search(a, middle)
		search(middle, b)
	}
	var places []located
	for _, at := range s.divide(nil, s.parts()) {
		place := l.locate(at)
		places, worst = append(places, place), max(worst, place.distance)
	}
	for i := range len(places) - 1 {
		search(places[i], places[i+1])
	}
	return worst
}
