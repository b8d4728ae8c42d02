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
	// A window holds so many spirals, and settles the first few. The others look
	// ahead, so that those few do not leave the curve heading the wrong way.
	windowSpirals, settledSpirals = 9, 3
	// marksPerSpiral is about how many estimates a spiral is drawn to. It gets as
	// many again for each half turn.
	marksPerSpiral = 12
	// reluctance is the miss, as a part of a spiral's length, that costs as much as
	// a radian of change. It keeps step 3's values where the positions say little.
	reluctance = 0.01
	// The steps end after so many, or with one that gains less than a part of the cost.
	maxSteps, leastGain = 20, 0.01
	// shortestStep is the least part of a Gauss–Newton step that is tried.
	shortestStep = 1.0 / 64
	// negligibleDrift, as a part of the length, is left alone. So a line stays exact.
	negligibleDrift = 1e-9
)

// steer takes out the drift that integration builds up. It keeps the number of
// spirals, and changes their values until they pass the estimated positions.
// It works along the run in windows, so its time is linear.
func (r *run) steer(j *stroke.Job, flat bool) error {
	for from := 0; ; from += settledSpirals {
		if err := j.Ctx.Err(); err != nil {
			return err
		}
		to := min(from+windowSpirals, len(r.spirals))
		w := r.newWindow(from, to, flat)
		copy(r.spirals[from:], w.descend())
		if to == len(r.spirals) {
			return nil
		}
	}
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
	tables  []geom.Table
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

// descend returns the spirals at the least cost that Gauss–Newton steps reach.
func (w *window) descend() []geom.Spiral {
	change := mat.NewVecDense(len(w.units), nil)
	best, cost := w.lay(change)
	floor := math.Pow(negligibleDrift*w.length, 2) * w.length
	for steps := 0; steps < maxSteps && cost > floor; steps++ {
		step, before := w.solve(change), cost
		for part := 1.0; cost == before && part >= shortestStep; part /= 2 {
			trial := new(mat.VecDense)
			trial.AddScaledVec(change, -part, step)
			if spirals, c := w.lay(trial); c < cost {
				change, best, cost = trial, spirals, c
			}
		}
		if cost > (1-leastGain)*before {
			break
		}
	}
	return best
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
	t.At(&at, m.share*t.Spiral.Length, negligibleDrift*t.Spiral.Length/10)
	return at
}

// solve returns the Gauss–Newton step, to be subtracted from the change that was laid last.
func (w *window) solve(change *mat.VecDense) *mat.VecDense {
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
	jacobian, misses := mat.NewDense(n, 3*len(w.marks), nil), mat.NewVecDense(3*len(w.marks), nil)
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
	var normal mat.SymDense
	var gradient mat.VecDense
	normal.SymOuterK(1, jacobian)
	gradient.MulVec(jacobian, misses)
	gradient.AddScaledVec(&gradient, w.stiffness(), change)
	for u := range n {
		normal.SetSym(u, u, normal.At(u, u)+w.stiffness())
	}
	var factor mat.Cholesky
	step := mat.NewVecDense(n, nil)
	if factor.Factorize(&normal) {
		_ = factor.SolveVecTo(step, &gradient) // a poor step fails to lower the cost
	}
	return step
}
