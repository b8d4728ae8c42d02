package space

import (
	"fmt"
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

// Complete returns a spiral that leaves one point in one direction and arrives
// at another in another. The directions may have any length.
//
// The ends leave one degree of freedom. Complete spends it on fairness: of the
// spirals that it finds, it returns the one that bends and twists least,
// L∫(κ² + τ²) ds. Ends that lie in one plane give the plane Euler spiral, and
// ends taken from less than a turn of a helix give that helix. The spiral meets
// the end to within 1e-12 of its length, and the direction to within 1e-12.
func Complete(from, leave, to, arrive Vec) (Spiral, error) {
	for i, v := range [4]Vec{from, leave, to, arrive} {
		name := [4]string{"the start", "the first tangent", "the end", "the last tangent"}[i]
		if !v.inRange() {
			return Spiral{}, fmt.Errorf("%s: %w", name, ErrNotFinite)
		}
		if i%2 == 1 && v.largest() < minExtent {
			return Spiral{}, fmt.Errorf("%s: %w", name, ErrNoDirection)
		}
	}
	chord := to.sub(from)
	if chord.largest() < minExtent {
		return Spiral{}, fmt.Errorf("%w: the start and the end are both at %v", ErrCoincident, from)
	}
	c := completion{leave: leave.unit(), arrive: arrive.unit(), chord: chord.unit()}
	best, found := c.search()
	if !found {
		return Spiral{}, ErrNoCompletion
	}
	s := c.spiral(best)
	s.enlarge(chord.norm() / s.last().Point.norm())
	s.Start = from
	return s, nil
}

// A completion looks for a spiral of length 1 from the origin, with given
// directions for its two tangents and its chord.
type completion struct {
	leave, arrive, chord Vec
	normal               Vec // from which the roll is measured
}

// A form holds the mean curvature and its slope, the mean torsion and its
// slope, and the roll of the first normal. The slopes are divided by √12, so
// that the squares of the first four add up to the energy.
type form [5]float64

func (f form) energy() float64 { return f[0]*f[0] + f[1]*f[1] + f[2]*f[2] + f[3]*f[3] }

func (c *completion) spiral(f form) Spiral {
	root3 := math.Sqrt(3)
	return Spiral{
		Tangent: c.leave, Normal: c.normal.rotate(c.leave.scale(f[4])), Length: 1,
		Curvature: [2]float64{f[0] - root3*f[1], f[0] + root3*f[1]},
		Torsion:   [2]float64{f[2] - root3*f[3], f[2] + root3*f[3]},
	}
}

// search tries starts all round the first tangent, and keeps the fairest result.
func (c *completion) search() (best form, found bool) {
	// The plane that holds the chord and the tangent that is more across it.
	binormal := c.chord.cross(c.leave)
	if other := c.chord.cross(c.arrive); other.norm() > binormal.norm() {
		binormal = other
	}
	if binormal.norm() < 1e-14 {
		binormal = c.chord.cross(c.chord.perpendicular())
	}
	if binormal = binormal.across(c.chord).unit(); binormal.Z < 0 {
		binormal = binormal.scale(-1)
	}
	left := binormal.cross(c.chord)
	if c.normal = binormal.cross(c.leave).unit(); c.normal == (Vec{}) {
		c.normal = left
	}
	angle := func(v Vec) float64 { return math.Atan2(v.dot(left), v.dot(c.chord)) }
	first, last := angle(c.leave), angle(c.arrive)
	// Exact for small angles.
	planar := form{last - first, math.Sqrt(3) * (first + last)}
	if math.Abs(c.leave.dot(binormal))+math.Abs(c.arrive.dot(binormal)) < 1e-13 {
		if f, ok := c.solve(planar, 2); ok {
			return f, true
		}
	}

	try := func(start form) {
		if f, ok := c.solve(start, len(start)); ok && (!found || f.energy() < best.energy()-1e-9) {
			best, found = f, true
		}
	}
	try(planar)
	// For small angles the curvature vector is linear, and this is its start and its end.
	a, b := c.leave.across(c.chord).unit().scale(c.leave.angle(c.chord)), c.arrive.across(c.chord).unit().scale(c.arrive.angle(c.chord))
	early, late := a.scale(-4).plus(-2, b), a.scale(2).plus(4, b)
	roll := math.Atan2(early.dot(binormal), early.dot(left))
	twist := math.Atan2(early.cross(late).dot(c.chord), early.dot(late))
	for _, halfTurns := range []float64{0, 1, -1} {
		k0, k1 := early.norm(), late.norm()*(1-2*math.Abs(halfTurns))
		for _, gain := range []float64{1, 0.6} {
			w := twist + halfTurns*math.Pi
			try(form{gain * (k0 + k1) / 2, gain * (k1 - k0) / math.Sqrt(12), w, 0, roll})
			try(form{gain * (k0 + k1) / 2, gain * (k1 - k0) / math.Sqrt(12), 1.5 * w, 0, roll - w/4})
		}
	}
	return best, found
}

// miss returns how far the chord and the last tangent are from their directions.
func (c *completion) miss(f form) [6]float64 {
	s := c.spiral(f)
	end := s.last()
	a, b := end.Point.unit().sub(c.chord), end.Tangent.sub(c.arrive)
	return [6]float64{a.X, a.Y, a.Z, b.X, b.Y, b.Z}
}

// solve moves the first n numbers of f until the spiral meets its ends. It is
// Gauss–Newton on the miss plus a weight times the energy. As the weight fades
// to nothing, the path ends on the fairest solution nearby.
func (c *completion) solve(f form, n int) (form, bool) {
	const (
		nudge      = 1e-7 // for the derivatives
		wildEnergy = 900
	)
	// Misses are in proportion to the angles, and the weight must keep step.
	weight := 1e-2 * min(math.Sqrt(f.energy()), 1)
	if n < len(f) {
		weight = 0
	}
	system, target := mat.NewDense(6+2*n, n, nil), mat.NewVecDense(6+2*n, nil)
	var step mat.VecDense
	for i := range 100 {
		miss := c.miss(f)
		size := floats.Norm(miss[:], 2)
		if size < 1e-13 && (weight == 0 || i == 0 && f.energy() == 0) {
			return f, true
		}
		for k := range n {
			moved := f
			moved[k] += nudge
			for row, m := range c.miss(moved) {
				system.Set(row, k, (m-miss[row])/nudge)
				target.SetVec(row, -miss[row])
			}
			if k < 4 {
				system.Set(6+k, k, weight)
				target.SetVec(6+k, -weight*f[k])
			}
			// Damping keeps the step short along what the ends leave free.
			system.Set(6+n+k, k, weight/2+1e-2*size+1e-7*min(math.Sqrt(f.energy()), 1)+1e-15)
		}
		if err := step.SolveVec(system, target); err != nil {
			return f, false
		}
		length := step.Norm(2)
		for k := range n {
			f[k] += step.AtVec(k) / max(length, 1)
		}
		if !(f.energy() < wildEnergy) {
			return f, false
		}
		if length < 1e-7 || i >= 60 {
			weight = 0
		}
	}
	return f, false
}
