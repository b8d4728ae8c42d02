// Package completion joins two points with given tangents by one 3D Euler
// spiral. The problem is that of Harary and Tal, "3D Euler spirals for 3D curve
// completion"; the solver is Gauss–Newton from several starts.
package completion

import (
	"fmt"
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/gospiro/gospiro/spiro/euler"
	"github.com/gospiro/gospiro/spiro/space/internal/geom"
)

// The problem is scaled to a length of 1, so these are pure numbers.
const (
	// A unit tangent is along the chord, or in a plane, if it leaves it by only so much
	// rounding: that of one projection, and that of the caller's own arithmetic.
	alongChord, inPlane = 1e-14, 1e-12
	// endMiss is how nearly the ends are met: a little above the integrator's error.
	endMiss = 1e-13
	// energyNoise is what endMiss can leave in an energy. A later start must gain ten
	// times that, so that of two mirror images the first always wins.
	energyNoise = 1e-10
	// wildEnergy is that of about five turns, from which no fair spiral is reached.
	wildEnergy = 900
	// maxSteps ends an iteration that does not converge.
	maxSteps = 30
)

// Complete returns the spiral of least L∫(κ² + τ²) ds that it finds between two
// points with tangents. Package space states the whole contract.
func Complete(from, leave, to, arrive geom.Vec) (geom.Spiral, error) {
	for i, v := range [4]geom.Vec{from, leave, to, arrive} {
		name := [4]string{"the start", "the first tangent", "the end", "the last tangent"}[i]
		if !v.InRange() {
			return geom.Spiral{}, fmt.Errorf("%s: %w", name, geom.ErrNotFinite)
		}
		if i%2 == 1 && v.Largest() < geom.MinExtent {
			return geom.Spiral{}, fmt.Errorf("%s: %w", name, geom.ErrNoDirection)
		}
	}
	chord := to.Sub(from)
	if chord.Largest() < geom.MinExtent {
		return geom.Spiral{}, fmt.Errorf("%w: the start and the end are both at %v", geom.ErrCoincident, from)
	}

	axes := chordAxes(chord.Unit(), leave.Unit(), arrive.Unit())
	c := problem{leave: axes.Local(leave.Unit()), arrive: axes.Local(arrive.Unit())}
	best, found := c.search()
	if !found {
		return geom.Spiral{}, geom.ErrNoCompletion
	}
	s := c.spiral(best)
	s.Enlarge(chord.Norm() / s.Last().Point.Norm())
	s.Place(geom.Sample{Point: from, Tangent: leave, Normal: axes.Global(s.Normal)})
	return s, nil
}

// chordAxes returns axes with x along the chord, and with the tangent that is
// more across it in the xy plane.
func chordAxes(chord, leave, arrive geom.Vec) geom.Axes {
	side := leave.Across(chord)
	if other := arrive.Across(chord); other.Norm() > side.Norm() {
		side = other
	}
	if side.Norm() < alongChord {
		side = chord.Perpendicular()
	}
	up := chord.Cross(side.Unit()).Unit()
	if up.Z < 0 {
		up = up.Scale(-1)
	}
	return geom.Axes{chord, up.Cross(chord), up}
}

// A problem is the search for a spiral of length 1 that starts at the origin, ends on
// the x axis, and has two given tangents.
type problem struct {
	leave, arrive geom.Vec
	// bend is the size of the tangents' angles, or 1 if they are large. Curvatures
	// and misses are measured in it, so that nearly straight ends are no harder.
	bend  float64
	table geom.Table
}

// A form holds the mean curvature and its slope, the mean torsion and its slope,
// and the roll of the first normal. The slopes are divided by √12, so that the
// squares of the first four add up to the energy.
type form [5]float64

var root3 = math.Sqrt(3)

func (c *problem) spiral(f form) geom.Spiral {
	return geom.Spiral{
		Tangent: c.leave, Normal: c.leave.Perpendicular().Rotate(c.leave.Scale(f[4])), Length: 1,
		Curvature: [2]float64{c.bend * (f[0] - root3*f[1]), c.bend * (f[0] + root3*f[1])},
		Torsion:   [2]float64{f[2] - root3*f[3], f[2] + root3*f[3]},
	}
}

// product is the inner product whose square is the energy.
func (c *problem) product(a, b form) float64 {
	return c.bend*c.bend*(a[0]*b[0]+a[1]*b[1]) + a[2]*b[2] + a[3]*b[3]
}

func (c *problem) energy(f form) float64 { return c.product(f, f) }

// search tries several starts, and keeps the fairest result.
func (c *problem) search() (best form, found bool) {
	c.bend = 1
	flat, err := euler.Fit(
		euler.Pose{Angle: math.Atan2(c.leave.Y, c.leave.X)},
		euler.Pose{X: 1, Angle: math.Atan2(c.arrive.Y, c.arrive.X)})
	if err == nil && math.Abs(c.leave.Z)+math.Abs(c.arrive.Z) < inPlane {
		return form{flat.K0, flat.K1 / (2 * root3)}, true
	}
	try := func(start form) {
		if f, ok := c.relax(start); ok && (!found || c.energy(f) < c.energy(best)-10*energyNoise) {
			best, found = f, true
		}
	}
	// lean is a tangent's angle to the chord, as a vector across it.
	lean := func(v geom.Vec) geom.Vec { return geom.Vec{Y: v.Y, Z: v.Z}.Unit().Scale(v.Angle(geom.Vec{X: 1})) }
	a, b := lean(c.leave), lean(c.arrive)
	c.bend = min(a.Norm()+b.Norm(), 1)
	try(form{flat.K0 / c.bend, flat.K1 / (2 * root3) / c.bend})

	// For small angles the curvature vector is linear, from early to late. Its
	// turn is torsion, but for any half turns that a change of sign stands for.
	early, late := a.Scale(-4).AddScaled(-2, b), a.Scale(2).AddScaled(4, b)
	roll := math.Atan2(early.Z, early.Y)
	twist := math.Atan2(early.Cross(late).X, early.Dot(late))
	for _, halfTurns := range []float64{0, 1, -1} {
		k0, k1 := early.Norm()/c.bend, late.Norm()/c.bend*(1-2*math.Abs(halfTurns))
		try(form{(k0 + k1) / 2, (k1 - k0) / (2 * root3), twist + halfTurns*math.Pi, 0, roll})
	}
	// Tangents that lean far back need a loop, which that says little about.
	if !found || a.Norm()+b.Norm() > math.Pi/2 {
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
func (c *problem) relax(start form) (form, bool) {
	f, along, ok := c.project(start)
	if !ok {
		return f, false
	}
	// Stiffness is the energy's second derivative along the family. The first two
	// values are empirical, and the last moves the spiral by less than can be seen.
	const leastStiffness, longestStep, settledStep = 0.01, 0.5, 1e-9
	stiffness := max(c.product(along, along), leastStiffness)
	for range maxSteps {
		slope := c.product(f, along)
		step := min(max(-slope/stiffness, -longestStep), longestStep)
		if math.Abs(step) < settledStep {
			break
		}
		next := f
		floats.AddScaled(next[:], step, along[:])
		next, onward, ok := c.project(next)
		if !ok || c.energy(next) > c.energy(f)+energyNoise {
			stiffness = 4 * max(stiffness, math.Abs(slope)/longestStep) // a quarter of the step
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
func (c *problem) project(f form) (solved, along form, ok bool) {
	const n = len(form{})
	// The equations leave one direction free, so they need damping. It falls with
	// the squared miss, which keeps the convergence quadratic. Both are empirical.
	const leastDamping, dampingByMiss = 1e-12, 1e-3
	var normal mat.SymDense
	var factor mat.Cholesky
	var step, gradient mat.VecDense
	for i := 0; i < maxSteps && c.energy(f) < wildEnergy; i++ {
		miss, jacobian := c.linearise(f)
		size := miss.Norm(2)
		normal.SymOuterK(1, jacobian.T())
		for k := range n {
			normal.SetSym(k, k, normal.At(k, k)+leastDamping+dampingByMiss*size*size)
		}
		gradient.MulVec(jacobian.T(), miss)
		if !factor.Factorize(&normal) || factor.SolveVecTo(&step, &gradient) != nil {
			break
		}
		if size*c.bend*min(c.table.End().Point.Norm(), 1) < endMiss {
			// Inverse iteration leaves only what the ends do not feel. It starts
			// from any vector that no symmetry makes perpendicular to that.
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
func (c *problem) linearise(f form) (*mat.VecDense, *mat.Dense) {
	s := c.spiral(f)
	c.table.Build(&s, geom.Exact)
	c.table.Differentiate()
	end := c.table.End()
	var m [5]geom.Screw
	c.table.Motions(&m, end)
	chord := end.Point.Unit()
	column := func(a, b geom.Vec) []float64 {
		a, b = a.Scale(1/c.bend), b.Scale(1/c.bend)
		return []float64{a.X, a.Y, a.Z, b.X, b.Y, b.Z}
	}
	jacobian := mat.NewDense(6, len(f), nil)
	for k, motion := range [...]geom.Screw{
		m[0].AddScaled(1, m[1]).Scale(c.bend), m[1].AddScaled(-1, m[0]).Scale(c.bend * root3),
		m[2].AddScaled(1, m[3]), m[3].AddScaled(-1, m[2]).Scale(root3),
		geom.Spin(s.Tangent, s.Start),
	} {
		swing := motion.Move(end.Point).Across(chord).Scale(1 / end.Point.Norm())
		jacobian.SetCol(k, column(swing, motion.Turn.Cross(end.Tangent)))
	}
	return mat.NewVecDense(6, column(chord.Sub(geom.Vec{X: 1}), end.Tangent.Sub(c.arrive))), jacobian
}
