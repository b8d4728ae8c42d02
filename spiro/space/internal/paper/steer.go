package paper

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/mat"

	"github.com/gospiro/gospiro/spiro/space/internal/geom"
	"github.com/gospiro/gospiro/spiro/space/internal/stroke"
)

// These are empirical. They were chosen on torus knots with the paper's noise.
const (
	// A window holds up to so many spirals, so that those that leave it head the right
	// way. Only a few are new to it, and those cannot have drifted far.
	windowSpirals, newSpirals = 9, 3
	// marksPerSpiral is about how many estimates a spiral is drawn to. It gets as
	// many again for each half turn.
	marksPerSpiral = 12
	// reluctance is the miss, as a part of a spiral's length, that costs as much as
	// a radian of change. It keeps step 3's values where the positions say little.
	reluctance = 0.01
	// The steps end after so many, or with one of less than so many radians.
	maxSteps, settledStep = 40, 0.01
	// The damping falls by this factor after a good step, and rises after a bad one.
	dampingFactor = 5
	// A pin's two marks lie up to this part of a spiral apart, and of a radian. Each
	// weighs as much as so many spirals.
	pinSpan, pinWeight = 0.2, 100
	// markAccuracy is the error allowed in a place, as a part of its spiral's length.
	markAccuracy = 1e-10
)

// steer takes out the drift that integration builds up. It keeps the number of
// spirals, and changes their values until they pass the estimated positions.
// It works along the run in windows, so its time is linear.
func (r *run) steer(j *stroke.Job, s *stroke.Stroke) error {
	n := len(r.spirals)
	steered := *r
	steered.spirals = slices.Clone(r.spirals)
	for end := newSpirals; end < n+newSpirals; end += newSpirals {
		if err := j.Ctx.Err(); err != nil {
			return err
		}
		from := max(end-windowSpirals, 0)
		copy(steered.spirals[from:], steered.newWindow(from, min(end, n), s.Flat).descend())
	}
	// From very rough points the steps can fall into a coil, and lose their way.
	if steered.centre(s) < r.centre(s) {
		*r = steered
	}
	return nil
}

// A mark is a position that a window's curve is drawn to.
type mark struct {
	spiral int
	share  float64 // of the spiral's length
	point  geom.Vec
	weight float64 // the length of curve that it stands for
}

// A window is the least-squares problem of a few spirals. Its unknowns are changes
// in radians: three turns and three shifts of the start, and then for each knot its
// curvature, its torsion and the logarithm of the length after it.
type window struct {
	spirals []geom.Spiral // before the changes
	marks   []mark
	units   []float64 // of each unknown; 0 for one that is fixed
	length  float64   // of the mean spiral

	// Buffers.
	tables   []geom.Table
	jacobian mat.Dense // transposed
}

const rigidUnknowns, knotUnknowns = 6, 3

// unknownsOf returns those that shape spiral k, in the order of [geom.Table.Motions].
func unknownsOf(k int) [5]int {
	start := rigidUnknowns + knotUnknowns*k
	end := start + knotUnknowns
	return [5]int{start, end, start + 1, end + 1, start + 2}
}

func (r *run) newWindow(from, to int, flat bool) *window {
	w := &window{spirals: slices.Clone(r.spirals[from:to]), tables: make([]geom.Table, to-from)}
	w.length = geom.Curve{Spirals: w.spirals}.Length() / float64(to-from)
	w.units = make([]float64, rigidUnknowns+knotUnknowns*(to-from+1))
	twist := 1.0
	if flat {
		twist = 0
	}
	for k := range w.spirals {
		s := &w.spirals[k]
		if from+k > 0 { // the window before may have changed the knot
			before := &r.spirals[from+k-1]
			s.Curvature[0], s.Torsion[0] = before.Curvature[1], before.Torsion[1]
		}
		u := unknownsOf(k)
		w.units[u[1]], w.units[u[3]], w.units[u[4]] = 1/w.length, twist/w.length, 1
		w.addMarks(k, r.samples[r.knots[from+k]:r.knots[from+k+1]+1])
		if r.seam != nil && from+k == 0 {
			w.pin(k, 0, r.seam)
		}
		if r.seam != nil && from+k == len(r.spirals)-1 {
			w.pin(k, 1, r.seam)
		}
	}
	if from == 0 {
		copy(w.units, []float64{twist, twist, 1, w.length, w.length, twist * w.length, 1 / w.length, twist / w.length})
	}
	return w
}

// addMarks draws spiral k to some of its estimates.
func (w *window) addMarks(k int, samples []geom.Sample) {
	last := len(samples) - 1
	count := min(last, int(marksPerSpiral*(1+w.spirals[k].Turn()/math.Pi)))
	along := func(i int) float64 { return samples[min(max(i, 0), count)*last/count].Length }
	for i := range count + 1 {
		share := (along(i) - along(0)) / (along(count) - along(0))
		w.marks = append(w.marks, mark{k, share, samples[i*last/count].Point, (along(i+1) - along(i-1)) / 2})
	}
}

// pin holds the start or the end of spiral k, at a share of 0 or 1, to a place. A
// second mark a little way in gives it the direction too.
func (w *window) pin(k int, end float64, at *geom.Sample) {
	s := &w.spirals[k]
	for _, offset := range [2]float64{0, math.Copysign(pinSpan/(1+s.Turn()), 0.5-end)} {
		d := offset * s.Length
		point := at.Point.AddScaled(d, at.Tangent).AddScaled(at.Curvature*d*d/2, at.Normal)
		w.marks = append(w.marks, mark{k, end + offset, point, pinWeight * w.length})
	}
}

// descend returns the spirals at the least cost that Levenberg–Marquardt steps reach.
func (w *window) descend() []geom.Spiral {
	change := mat.NewVecDense(len(w.units), nil)
	best, cost := w.lay(change)
	damping := cost // this keeps the first step under half a radian, and out of a coil
	normal, gradient := w.linearise(change)
	for range maxSteps {
		step := solveDamped(normal, gradient, damping)
		trial := new(mat.VecDense)
		trial.SubVec(change, step)
		spirals, c := w.lay(trial)
		if c < cost {
			change, best, cost, damping = trial, spirals, c, damping/dampingFactor
			normal, gradient = w.linearise(change)
		} else {
			damping = max(damping, w.stiffness()) * dampingFactor
		}
		if mat.Norm(step, 2) < settledStep {
			break
		}
	}
	return best
}

// solveDamped solves normal equations with a damping added to their diagonal. It
// returns zeros if they are singular.
func solveDamped(normal *mat.SymDense, gradient *mat.VecDense, damping float64) *mat.VecDense {
	n := gradient.Len()
	damped, step := mat.NewSymDense(n, nil), mat.NewVecDense(n, nil)
	damped.CopySym(normal)
	for u := range n {
		damped.SetSym(u, u, damped.At(u, u)+damping)
	}
	var factor mat.Cholesky
	if factor.Factorize(damped) {
		_ = factor.SolveVecTo(step, gradient) // a poor step fails to lower the cost
	}
	return step
}

// stiffness returns the cost of a squared radian of change.
func (w *window) stiffness() float64 { return math.Pow(reluctance*w.length, 2) * w.length }

// lay returns the spirals after a change, and their cost. It builds their tables.
func (w *window) lay(change *mat.VecDense) (spirals []geom.Spiral, cost float64) {
	by := func(u int) float64 { return w.units[u] * change.AtVec(u) }
	spirals = slices.Clone(w.spirals)
	at, turn := spirals[0].First(), geom.Vec{X: by(0), Y: by(1), Z: by(2)}
	at.Point = at.Point.Add(geom.Vec{X: by(3), Y: by(4), Z: by(5)})
	at.Tangent, at.Normal = at.Tangent.Rotate(turn), at.Normal.Rotate(turn)
	for k := range spirals {
		s, u := &spirals[k], unknownsOf(k)
		s.Curvature = [2]float64{s.Curvature[0] + by(u[0]), s.Curvature[1] + by(u[1])}
		s.Torsion = [2]float64{s.Torsion[0] + by(u[2]), s.Torsion[1] + by(u[3])}
		s.Length *= math.Exp(by(u[4]))
		s.Place(at)
		if !(s.Turn() <= 2*w.spirals[k].Turn()+math.Pi && s.Length > geom.Rounding*w.spirals[k].Length) {
			return nil, math.Inf(1) // a wild step, which would be slow to walk
		}
		w.tables[k].Build(s, geom.Exact)
		at = *w.tables[k].End()
	}
	cost = w.stiffness() * mat.Dot(change, change)
	for _, m := range w.marks {
		miss := w.placeOf(m).Point.Sub(m.point)
		cost += m.weight * miss.Dot(miss)
	}
	return spirals, cost
}

// placeOf returns the sample of the laid curve that is drawn to a mark.
func (w *window) placeOf(m mark) (at geom.Sample) {
	t := &w.tables[m.spiral]
	t.At(&at, m.share*t.Spiral.Length, markAccuracy*t.Spiral.Length)
	return at
}

// linearise returns the normal equations at the change that was laid last.
func (w *window) linearise(change *mat.VecDense) (normal *mat.SymDense, gradient *mat.VecDense) {
	n := len(w.units)
	// upstream holds the motion of the start of the spiral in hand, by each unknown.
	upstream, motions := make([]geom.Screw, n), make([]geom.Screw, n)
	for i, axis := range [3]geom.Vec{{X: 1}, {Y: 1}, {Z: 1}} {
		upstream[i], upstream[3+i] = geom.Spin(axis, w.tables[0].Spiral.Start), geom.Screw{Shift: axis}
	}
	addOwn := func(sums []geom.Screw, k int, at *geom.Sample) {
		var own [5]geom.Screw
		w.tables[k].Motions(&own, at)
		for i, u := range unknownsOf(k) {
			sums[u] = sums[u].AddScaled(1, own[i])
		}
	}
	w.jacobian.Reset()
	w.jacobian.ReuseAs(n, 3*len(w.marks))
	jacobian, misses := &w.jacobian, mat.NewVecDense(3*len(w.marks), nil)
	for i, m := range w.marks {
		if i == 0 || m.spiral > w.marks[i-1].spiral {
			w.tables[m.spiral].Differentiate()
			if m.spiral > 0 {
				addOwn(upstream, m.spiral-1, w.tables[m.spiral-1].End())
			}
		}
		at, root := w.placeOf(m), math.Sqrt(m.weight)
		copy(motions, upstream)
		addOwn(motions, m.spiral, &at)
		put := func(row []float64, v geom.Vec) { row[3*i], row[3*i+1], row[3*i+2] = root*v.X, root*v.Y, root*v.Z }
		put(misses.RawVector().Data, at.Point.Sub(m.point))
		for u, motion := range motions {
			put(jacobian.RawRowView(u), motion.Move(at.Point).Scale(w.units[u]))
		}
	}
	normal, gradient = new(mat.SymDense), new(mat.VecDense)
	normal.SymOuterK(1, jacobian)
	gradient.MulVec(jacobian, misses)
	gradient.AddScaledVec(gradient, w.stiffness(), change)
	for u := range n {
		normal.SetSym(u, u, normal.At(u, u)+w.stiffness())
	}
	return normal, gradient
}
