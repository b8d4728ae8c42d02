package trace

import (
	"math"

	"github.com/gospiro/gospiro/spiro"
	"github.com/gospiro/gospiro/spiro/plane"
)

// slack is how much the measure can be low: flatness for each polyline, and for the sweep.
const slack = 3 * flatness

// measure returns a bound on the two-way distance between the source and a
// spline, both as it is and as libspiro draws it. It also returns that distance
// for each segment that is over a unit, and zero for the others.
//
// bezier.Distance would not do: it takes no spirals, blames no segment, and is
// not as fine as the finest tolerance.
func (t *tracer) measure(spline *spiro.Spline) (worst float64, over []float64) {
	over = make([]float64, len(spline.Segments()))
	blame := func(edge int, distance float64) {
		owner := t.result.owners[edge]
		over[owner] = max(over[owner], distance+slack)
	}
	for _, flatten := range []func(*spiro.Spline){t.result.setSpline, t.result.setDrawing} {
		flatten(spline)
		out := sweep{to: &t.source, beyond: func(ours, _ int, distance float64) { blame(ours, distance) }}
		back := sweep{to: &t.result, beyond: func(_, theirs int, distance float64) { blame(theirs, distance) }}
		worst = max(worst, out.along(&t.result)+slack, back.along(&t.source)+slack)
	}
	return worst, over
}

// A sweep goes along one polyline, and finds how far it gets from another.
type sweep struct {
	to *polyline
	// beyond is called with an edge of each, where they may be over a unit apart.
	beyond func(ours, theirs int, distance float64)
	edge   int // of ours
	most   float64
}

// enough is the distance up to which a point tells nothing new.
func (s *sweep) enough() float64 { return min(s.most, 1-slack) }

func (s *sweep) along(from *polyline) float64 {
	if len(s.to.boxes) == 0 {
		s.to.index(1, span{1, len(s.to.points)})
	}
	s.edge = 1
	last := s.visit(from.points[0], 1)
	for ; s.edge < len(from.points); s.edge++ {
		next := s.visit(from.points[s.edge], last.edge)
		s.visitBetween(last, next)
		last = next
	}
	return s.most
}

// visit measures a point. One that is near enough to the edges from a hint on needs no search.
func (s *sweep) visit(p plane.Point, hint int) foot {
	const ahead = 3 // the two polylines' edges are about as long
	f, all := foot{p, hint, math.Inf(1)}, span{1, len(s.to.points)}
	s.to.try(&f, span{hint, min(hint+ahead, all.end)})
	if enough := s.enough(); f.square <= enough*enough {
		return f
	}
	s.to.search(&f, 1, all)
	distance := math.Sqrt(f.square)
	s.most = max(s.most, distance)
	if distance > 1-slack {
		s.beyond(s.edge, f.edge, distance)
	}
	return f
}

// visitBetween measures the line between two points that have been visited. It is
// no farther than they are if the other polyline keeps close to it from the one
// foot to the other, or if it is too short to get farther.
func (s *sweep) visitBetween(a, b foot) {
	da, db := math.Sqrt(a.square), math.Sqrt(b.square)
	bound := max(s.enough(), da, db) + flatness
	for _, p := range s.to.points[min(a.edge, b.edge):max(a.edge, b.edge)] {
		if squareToEdge(p, a.point, b.point) <= bound*bound {
			continue
		}
		if (da+db+b.point.Sub(a.point).Length())/2 > bound {
			middle := s.visit(between(a.point, b.point, 0.5), a.edge)
			s.visitBetween(a, middle)
			s.visitBetween(middle, b)
		}
		return
	}
}
