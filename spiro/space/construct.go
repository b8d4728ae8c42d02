package space

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/mat"
)

// A run is the part of the paper's fit between two corners.
type run struct {
	spirals []Spiral
	samples []Sample // estimated from the input
}

// construct is steps 2 to 5 of the paper.
func (s *stroke) construct(j *job, epsilon float64) (Curve, error) {
	ends := slices.Concat([]int{0}, s.corners, []int{len(s.points) - 1})
	runs := make([]run, len(ends)-1)
	for i := range runs {
		v, err := s.survey(j, s.points[ends[i]:ends[i+1]+1])
		if err != nil {
			return Curve{}, err
		}
		both := v.series()
		knots, err := segment(j, both, v.price(both, epsilon))
		if err != nil {
			return Curve{}, err
		}
		runs[i] = integrate(v.samples, knots, both[0].connect(knots), both[1].connect(knots))
		if err := j.advance(ends[i+1]); err != nil {
			return Curve{}, err
		}
	}
	s.align(runs)

	c := Curve{Closed: s.closed}
	for i, r := range runs {
		if i > 0 || s.seamCorner {
			c.Corners = append(c.Corners, len(c.Spirals))
		}
		c.Spirals = append(c.Spirals, r.spirals...)
	}
	if s.closed {
		return c, s.closeByCompletion(&c)
	}
	return c, nil
}

// integrate is step 4: it builds each spiral from the end of the one before.
func integrate(samples []Sample, knots []int, curvature, torsion []float64) run {
	// Where a local cubic stalls, its estimates have no bound. Points cannot show
	// more than half a turn from one to the next.
	for k := range len(knots) - 1 {
		limit := math.Pi * float64(knots[k+1]-knots[k]) / (samples[knots[k+1]].Length - samples[knots[k]].Length)
		for _, value := range [4]*float64{&curvature[k], &curvature[k+1], &torsion[k], &torsion[k+1]} {
			*value = min(max(*value, -limit), limit)
		}
	}
	r := run{samples: samples}
	at := samples[0]
	for k := range len(knots) - 1 {
		s := Spiral{
			Length:    samples[knots[k+1]].Length - samples[knots[k]].Length,
			Curvature: [2]float64(curvature[k:]),
			Torsion:   [2]float64(torsion[k:]),
		}
		s.place(at)
		r.spirals, at = append(r.spirals, s), s.last()
	}
	return r
}

// pairs returns the places on the run's spirals, and those estimated from the
// input at the same arc lengths.
func (r *run) pairs() (fitted, wanted []Vec) {
	k, before, at := 0, 0.0, r.spirals[0].first()
	for _, e := range r.samples {
		for k+1 < len(r.spirals) && e.Length > before+r.spirals[k].Length {
			before += r.spirals[k].Length
			k++
			at = r.spirals[k].first()
		}
		at = r.spirals[k].walk(at, e.Length-before)
		fitted, wanted = append(fitted, at.Point), append(wanted, e.Point)
	}
	return fitted, wanted
}

// move turns the run about a pivot, and then takes the pivot to another place.
func (r *run) move(turn func(Vec) Vec, pivot, to Vec) {
	for i := range r.spirals {
		s := &r.spirals[i]
		s.place(Sample{Point: to.add(turn(s.Start.sub(pivot))), Tangent: turn(s.Tangent), Normal: turn(s.Normal)})
	}
}

// align is step 5. It hangs each run on the end of the one before, turned about
// that corner to lie nearest the input, and then moves the whole curve rigidly.
// The first run has no corner to hang on, so it turns about its middle.
func (s *stroke) align(runs []run) {
	var allFitted, allWanted []Vec
	for i := range runs {
		fitted, wanted := runs[i].pairs()
		pivot, to := mean(fitted), mean(wanted)
		if i > 0 {
			pivot, to = fitted[0], allFitted[len(allFitted)-1]
		}
		turn := s.bestRotation(fitted, wanted, pivot, to)
		runs[i].move(turn, pivot, to)
		fitted, _ = runs[i].pairs()
		allFitted, allWanted = append(allFitted, fitted...), append(allWanted, wanted...)
	}
	pivot, to := mean(allFitted), mean(allWanted)
	turn := s.bestRotation(allFitted, allWanted, pivot, to)
	for i := range runs {
		runs[i].move(turn, pivot, to)
	}
}

// bestRotation returns the rotation that takes points, seen from a pivot,
// nearest to wanted, seen from another: Kabsch's method. A flat stroke turns
// only in its plane.
func (s *stroke) bestRotation(points, wanted []Vec, pivot, to Vec) func(Vec) Vec {
	if s.flat() {
		var sin, cos float64
		for i := range points {
			p, q := points[i].sub(pivot), wanted[i].sub(to)
			sin, cos = sin+p.cross(q).dot(s.plane), cos+p.dot(q)
		}
		turn := s.plane.scale(math.Atan2(sin, cos))
		return func(v Vec) Vec { return v.rotate(turn) }
	}
	left, right := singularVectors(points, wanted, pivot, to)
	from, onto := rightHanded(left), rightHanded(right)
	return func(v Vec) Vec { return onto.global(from.local(v)) }
}

// rightHanded returns the first two columns of m, and their cross product.
func rightHanded(m *mat.Dense) axes {
	a, b := Vec{m.At(0, 0), m.At(1, 0), m.At(2, 0)}, Vec{m.At(0, 1), m.At(1, 1), m.At(2, 1)}
	return axes{a, b, a.cross(b)}
}

// closeByCompletion replaces the end of the curve by one spiral to its start.
// That takes several times the gap, so that it need not bend hard.
func (s *stroke) closeByCompletion(c *Curve) error {
	first, end := c.Spirals[0], c.Spirals[len(c.Spirals)-1].last()
	arrive := first.Tangent
	if s.seamCorner {
		arrive = end.Tangent
	}
	lastRun := 0
	if len(c.Corners) > 0 {
		lastRun = c.Corners[len(c.Corners)-1]
	}
	length := Curve{Spirals: c.Spirals[lastRun:]}.Length()
	cut := min(max(5*end.Point.distance(first.Start), length/50), length/3)
	for cut >= c.Spirals[len(c.Spirals)-1].Length {
		cut -= c.Spirals[len(c.Spirals)-1].Length
		c.Spirals = c.Spirals[:len(c.Spirals)-1]
	}
	last := &c.Spirals[len(c.Spirals)-1]
	last.resize(last.Length - cut)
	end = last.last()
	closing, err := Complete(end.Point, end.Tangent, first.Start, arrive)
	if err != nil {
		return fmt.Errorf("closing the curve: %w", err)
	}
	if closing.Normal.dot(end.Normal) < 0 {
		closing.flip()
	}
	c.Spirals = append(c.Spirals, closing)
	return nil
}
