package space

import (
	"fmt"
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/gospiro/gospiro/spiro/euler"
)

// Complete returns a spiral that leaves one point in one direction and arrives
// at another in another. The directions may have any length.
//
// Ends that lie in one plane give the plane spiral of [euler.Fit]. Others leave
// one degree of freedom, which Complete spends on fairness: of the spirals that
// it finds, it returns the one that bends and twists least, by L∫(κ² + τ²) ds.
// So ends taken from up to a quarter turn of a helix give that helix.
//
// The spiral meets the end to within 1e-11 of its length, and the direction to
// within 1e-11. Tangents that both point back along the chord to within about
// 1e-7, but not in one plane, may give [ErrNoCompletion].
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

	axes := chordAxes(chord.unit(), leave.unit(), arrive.unit())
	c := completion{leave: axes.local(leave.unit()), arrive: axes.local(arrive.unit())}
	best, found := c.search()
	if !found {
		return Spiral{}, ErrNoCompletion
	}
	s := c.spiral(best)
	s.enlarge(chord.norm() / s.last().Point.norm())
	s.place(Sample{Point: from, Tangent: leave, Normal: axes.global(s.Normal)})
	return s, nil
}

// chordAxes returns axes with x along the chord, and with the tangent that is
// more across it in the xy plane.
func chordAxes(chord, leave, arrive Vec) axes {
	side := leave.across(chord)
	if other := arrive.across(chord); other.norm() > side.norm() {
		side = other
	}
	if side.norm() < 1e-14 {
		side = chord.perpendicular()
	}
	up := chord.cross(side.unit()).unit()
	if up.Z < 0 {
		up = up.scale(-1)
	}
	return axes{chord, up.cross(chord), up}
}

// A completion looks for a spiral of length 1 that starts at the origin, ends on
// the x axis, and has two given tangents.
type completion struct {
	leave, arrive Vec
	// bend is the size of the tangents' angles, or 1 if they are large. Curvatures
	// and misses are measured in it, so that nearly straight ends are no harder.
	bend  float64
	table table
}

// A form holds the mean curvature and its slope, the mean torsion and its slope,
// and the roll of the first normal. The slopes are divided by √12, so that the
// squares of the first four add up to the energy.
type form [5]float64

var root3 = math.Sqrt(3)

func (c *completion) spiral(f form) Spiral {
	return Spiral{
		Tangent: c.leave, Normal: c.leave.perpendicular().rotate(c.leave.scale(f[4])), Length: 1,
		Curvature: [2]float64{c.bend * (f[0] - root3*f[1]), c.bend * (f[0] + root3*f[1])},
		Torsion:   [2]float64{f[2] - root3*f[3], f[2] + root3*f[3]},
	}
}

// product is the inner product whose square is the energy.
func (c *completion) product(a, b form) float64 {
	return c.bend*c.bend*(a[0]*b[0]+a[1]*b[1]) + a[2]*b[2] + a[3]*b[3]
}

func (c *completion) energy(f form) float64 { return c.product(f, f) }

// search tries several starts, and keeps the fairest result.
func (c *completion) search() (best form, found bool) {
	c.bend = 1
	flat, err := euler.Fit(
		euler.Pose{Angle: math.Atan2(c.leave.Y, c.leave.X)},
		euler.Pose{X: 1, Angle: math.Atan2(c.arrive.Y, c.arrive.X)})
	if err == nil && math.Abs(c.leave.Z)+math.Abs(c.arrive.Z) < 1e-12 {
		return form{flat.K0, flat.K1 / (2 * root3)}, true
	}
	try := func(start form) {
		if f, ok := c.relax(start); ok && (!found || c.energy(f) < c.energy(best)-1e-9) {
			best, found = f, true
		}
	}
	// lean is a tangent's angle to the chord, as a vector across it.
	lean := func(v Vec) Vec { return Vec{Y: v.Y, Z: v.Z}.unit().scale(v.angle(Vec{X: 1})) }
	a, b := lean(c.leave), lean(c.arrive)
	c.bend = min(a.norm()+b.norm(), 1)
	try(form{flat.K0 / c.bend, flat.K1 / (2 * root3) / c.bend})

	// For small angles the curvature vector is linear, from early to late. Its
	// turn is torsion, but for any half turns that a change of sign stands for.
	early, late := a.scale(-4).plus(-2, b), a.scale(2).plus(4, b)
	roll := math.Atan2(early.Z, early.Y)
	twist := math.Atan2(early.cross(late).X, early.dot(late))
	for _, halfTurns := range []float64{0, 1, -1} {
		k0, k1 := early.norm()/c.bend, late.norm()/c.bend*(1-2*math.Abs(halfTurns))
		try(form{(k0 + k1) / 2, (k1 - k0) / (2 * root3), twist + halfTurns*math.Pi, 0, roll})
	}
	// Tangents that lean far back need a loop, which that says little about.
	if !found || a.norm()+b.norm() > math.Pi/2 {
		for i := range 6 {
			hand, roll := float64(1-2*(i%2)), float64(i)*math.Pi/3
			try(form{4, 0, hand, 0, roll})     // a C
			try(form{0, 4, 4 * hand, 0, roll}) // an S
		}
	}
	return best, found
}

// relax finds a spiral that meets the ends, and then follows the family of such
// spirals down to its least energy, by the secant method on the slope.
func (c *completion) relax(start form) (form, bool) {
	f, along, ok := c.project(start)
	if !ok {
		return f, false
	}
	stiffness := max(c.product(along, along), 0.01)
	for range 30 {
		slope := c.product(f, along)
		step := min(max(-slope/stiffness, -0.5), 0.5)
		if math.Abs(step) < 1e-9 {
			break
		}
		next := f
		floats.AddScaled(next[:], step, along[:])
		next, onward, ok := c.project(next)
		if !ok || c.energy(next) > c.energy(f)+1e-10 {
			stiffness = max(4*stiffness, 8*math.Abs(slope))
			continue
		}
		floats.Scale(math.Copysign(1, floats.Dot(along[:], onward[:])), onward[:])
		stiffness = max((c.product(next, onward)-slope)/step, stiffness/4)
		f, along = next, onward
	}
	return f, true
}

// project changes f as little as it can until the spiral meets its ends. It also
// returns the one direction in which f can then go on changing.
func (c *completion) project(f form) (solved, along form, ok bool) {
	const n, wildEnergy = len(form{}), 900
	var normal mat.SymDense
	var factor mat.Cholesky
	var step, gradient mat.VecDense
	for i := 0; i < 30 && c.energy(f) < wildEnergy; i++ {
		miss, jacobian := c.linearise(f)
		size := miss.Norm(2)
		normal.SymOuterK(1, jacobian.T())
		for k := range n {
			normal.SetSym(k, k, normal.At(k, k)+1e-12+1e-3*size*size)
		}
		gradient.MulVec(jacobian.T(), miss)
		if !factor.Factorize(&normal) || factor.SolveVecTo(&step, &gradient) != nil {
			break
		}
		if size*c.bend*min(c.table.end().Point.norm(), 1) < 1e-13 {
			// Inverse iteration leaves only what the ends do not feel.
			along = form{0.3, 0.5, 0.7, 1.1, 1.3}
			free := mat.NewVecDense(n, along[:])
			ok = factor.SolveVecTo(&step, free) == nil && factor.SolveVecTo(free, &step) == nil
			free.ScaleVec(1/free.Norm(2), free)
			return f, along, ok
		}
		floats.AddScaled(f[:], -1/max(step.Norm(2), 1), step.RawVector().Data)
	}
	return f, along, false
}

// linearise returns how far the chord and the last tangent are from their
// directions, and the derivatives of that by the form.
func (c *completion) linearise(f form) (*mat.VecDense, *mat.Dense) {
	s := c.spiral(f)
	c.table.build(&s, exact)
	c.table.differentiate()
	end := c.table.end()
	var m [5]screw
	c.table.motions(&m, end)
	chord := end.Point.unit()
	column := func(a, b Vec) []float64 {
		a, b = a.scale(1/c.bend), b.scale(1/c.bend)
		return []float64{a.X, a.Y, a.Z, b.X, b.Y, b.Z}
	}
	jacobian := mat.NewDense(6, len(f), nil)
	for k, motion := range [...]screw{
		m[0].plus(1, m[1]).scale(c.bend), m[1].plus(-1, m[0]).scale(c.bend * root3),
		m[2].plus(1, m[3]), m[3].plus(-1, m[2]).scale(root3),
		spin(s.Tangent, s.Start),
	} {
		swing := motion.move(end.Point).across(chord).scale(1 / end.Point.norm())
		jacobian.SetCol(k, column(swing, motion.turn.cross(end.Tangent)))
	}
	return mat.NewVecDense(6, column(chord.sub(Vec{X: 1}), end.Tangent.sub(c.arrive))), jacobian
}
