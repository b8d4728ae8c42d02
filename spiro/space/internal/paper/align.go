package paper

import (
	"math"

	"github.com/gospiro/gospiro/spiro/space/internal/geom"
	"github.com/gospiro/gospiro/spiro/space/internal/stroke"
)

// pairs returns the positions that were estimated from the input, and the places
// at the same shares of the run's spirals.
func (r *run) pairs() (fitted, wanted []geom.Vec) {
	for k := range r.spirals {
		s, first, last := &r.spirals[k], r.knots[k], r.knots[k+1]
		start, scale := r.samples[first].Length, s.Length/(r.samples[last].Length-r.samples[first].Length)
		at := s.First()
		for _, e := range r.samples[first+min(k, 1) : last+1] {
			at = s.Walk(at, (e.Length-start)*scale)
			fitted, wanted = append(fitted, at.Point), append(wanted, e.Point)
		}
	}
	return fitted, wanted
}

// move turns the run about a pivot, and then takes the pivot to another place.
func (r *run) move(turn func(geom.Vec) geom.Vec, pivot, to geom.Vec) {
	for i := range r.spirals {
		s := &r.spirals[i]
		s.Place(geom.Sample{Point: to.Add(turn(s.Start.Sub(pivot))), Tangent: turn(s.Tangent), Normal: turn(s.Normal)})
	}
}

// centre moves the run rigidly to lie nearest the input, and returns the sum of
// its squared misses there.
func (r *run) centre(s *stroke.Stroke) (squares float64) {
	fitted, wanted := r.pairs()
	pivot, to := geom.Mean(fitted), geom.Mean(wanted)
	turn := bestRotation(s, fitted, wanted, pivot, to)
	r.move(turn, pivot, to)
	for i, p := range fitted {
		miss := turn(p.Sub(pivot)).Sub(wanted[i].Sub(to))
		squares += miss.Dot(miss)
	}
	return squares
}

// align is step 5. It hangs each run on the end of the one before, turned about
// that corner to lie nearest the input, and then moves the whole curve rigidly.
// The first run has no corner to hang on, so it turns about its middle.
func align(s *stroke.Stroke, runs []run) {
	var allFitted, allWanted []geom.Vec
	for i := range runs {
		fitted, wanted := runs[i].pairs()
		if i == 0 {
			runs[i].centre(s)
		} else {
			pivot, to := fitted[0], allFitted[len(allFitted)-1]
			runs[i].move(bestRotation(s, fitted, wanted, pivot, to), pivot, to)
		}
		fitted, _ = runs[i].pairs()
		allFitted, allWanted = append(allFitted, fitted...), append(allWanted, wanted...)
	}
	pivot, to := geom.Mean(allFitted), geom.Mean(allWanted)
	turn := bestRotation(s, allFitted, allWanted, pivot, to)
	for i := range runs {
		runs[i].move(turn, pivot, to)
	}
}

// bestRotation returns the rotation that takes points, seen from a pivot,
// nearest to wanted, seen from another: the method of Kabsch (1976). A flat stroke turns
// only in its plane.
func bestRotation(s *stroke.Stroke, points, wanted []geom.Vec, pivot, to geom.Vec) func(geom.Vec) geom.Vec {
	if s.Flat {
		var sin, cos float64
		for i := range points {
			p, q := points[i].Sub(pivot), wanted[i].Sub(to)
			sin, cos = sin+p.Cross(q).Z, cos+p.Dot(q)
		}
		turn := geom.Vec{Z: math.Atan2(sin, cos)}
		return func(v geom.Vec) geom.Vec { return v.Rotate(turn) }
	}
	from, onto := geom.SingularAxes(points, wanted, pivot, to)
	return func(v geom.Vec) geom.Vec { return onto.Global(from.Local(v)) }
}
