package grow

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/blas/blas64"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/lapack/lapack64"

	"github.com/gospiro/gospiro/spiro/space/internal/geom"
)

// A system is the linearised least-squares problem of a window. Its unknowns
// are pure numbers of the size of radians, so that one trust region suits all.
type system struct {
	slots []slot
	units []float64 // of each unknown
	flat  bool

	// upstream holds, for each segment and then for the end, the motion of its
	// start by each unknown.
	upstream            []geom.Screw
	hessian, factor     []float64 // upper triangles
	gradient, step, row []float64
	moved               []segment
}

// A slot says which unknowns shape one segment.
type slot struct {
	// unknowns is in the order of [geom.Table.Motions]. A value that is fixed has -1.
	unknowns [5]int
	// The unknowns from rigid on are turns of the segment's start, and then shifts,
	// along these axes of its frame.
	rigid         int
	turns, shifts []int
	end           int // no unknown from here on moves the segment
	roughness     roughness
	length        float64 // when the descent began
}

// arrange numbers the unknowns. Segments that meet smoothly share the curvature and
// the torsion there, and a flat window has no unknown that leaves its plane.
func (s *system) arrange(w *window, flat bool) {
	s.slots, s.units, s.flat = s.slots[:0], s.units[:0], flat
	unknown := func(unit float64) int {
		s.units = append(s.units, unit)
		return len(s.units) - 1
	}
	turns, shifts := []int{0, 1, 2}, []int{0, 1, 2}
	profiles := []int{curvatures, torsions}
	if flat {
		turns, shifts, profiles = turns[2:], shifts[:2], profiles[:1]
	}
	for i, l := range w.segments {
		sl := slot{unknowns: [5]int{-1, -1, -1, -1, -1}, rigid: len(s.units), length: l.Length, roughness: w.roughness(i)}
		if l.corner {
			sl.turns = turns
		}
		if i == 0 && w.loose {
			sl.shifts = shifts
		}
		for range sl.turns {
			unknown(1)
		}
		for range sl.shifts {
			unknown(l.Length)
		}
		reach := l.Length
		if i+1 < len(w.segments) && !w.segments[i+1].corner {
			reach = max(reach, w.segments[i+1].Length)
		}
		// A change early in the window swings all that follows, so it gets less room:
		// half for each later segment, down to a quarter.
		const mostHalvings = 2
		room := math.Pow(0.5, float64(min(len(w.segments)-1-i, mostHalvings)))
		for _, p := range profiles {
			atStart, atEnd := w.freeEnds(i, p)
			if l.corner && atStart {
				sl.unknowns[p] = unknown(room / l.Length)
			} else if !l.corner && i > 0 {
				sl.unknowns[p] = s.slots[i-1].unknowns[p+1]
			}
			if l.kind == arc {
				sl.unknowns[p+1] = sl.unknowns[p]
			} else if atEnd {
				sl.unknowns[p+1] = unknown(room / reach)
			}
		}
		sl.unknowns[4] = unknown(room / 2)
		sl.end = len(s.units)
		s.slots = append(s.slots, sl)
	}
}

// Where a segment's pairs of values begin among its unknowns.
const curvatures, torsions = 0, 2

// freeEnds says whether the kinds of segment i and the next leave its curvatures,
// or its torsions, free to change. Torsion only rolls a line, so it stays as it
// is at an end where no smooth neighbour needs that.
func (w *window) freeEnds(i, profile int) (atStart, atEnd bool) {
	fixes := func(l *segment) bool {
		return l != nil && (l.kind == line && profile == curvatures || l.kind == arc && profile == torsions)
	}
	l, after := &w.segments[i], w.after(i)
	return !fixes(l) && l.kind != line, !fixes(l) && !fixes(after) && (l.kind != line || w.goesOn(i))
}

func (l *segment) axes() geom.Axes { return geom.Axes{l.Tangent, l.Normal, l.Tangent.Cross(l.Normal)} }

func zeroed[T any](s []T, n int) []T {
	s = slices.Grow(s[:0], n)[:n]
	clear(s)
	return s
}

// linearise builds the normal equations at a state.
func (s *system) linearise(at *state, g *goal, steepness float64) {
	n := len(s.units)
	s.hessian, s.gradient, s.row = zeroed(s.hessian, n*n), zeroed(s.gradient, n), zeroed(s.row, n)
	s.upstream = zeroed(s.upstream, n*(len(s.slots)+1))
	for i := range s.slots {
		s.addSegment(at, i)
	}
	for i := range at.projections {
		s.addMiss(at, &at.projections[i], at.targets[i].radius, steepness)
	}
	if g != nil {
		g.linearise(s, &at.layout)
	}
}

// addSegment works out the motions up to the end of segment i, and adds its roughness.
func (s *system) addSegment(at *state, i int) {
	n, sl, l, t := len(s.units), &s.slots[i], &at.segments[i], &at.tables[i]
	here, next := s.upstream[i*n:][:n], s.upstream[(i+1)*n:][:n]
	axes := l.axes()
	if l.corner {
		for k, axis := range sl.turns {
			here[sl.rigid+k] = geom.Spin(axes[axis], l.Start)
		}
		for k, axis := range sl.shifts {
			here[sl.rigid+len(sl.turns)+k] = geom.Screw{Shift: axes[axis].Scale(sl.length)}
		}
		// A corner passes on the motion of its point, but not of the frame.
		for k := range sl.rigid {
			here[k] = geom.Screw{Shift: here[k].Move(l.Start)}
		}
	}
	t.Differentiate()
	copy(next, here)
	var motions [5]geom.Screw
	t.Motions(&motions, t.End())
	for k, motion := range motions {
		if u := sl.unknowns[k]; u >= 0 {
			next[u] = next[u].AddScaled(s.units[u], motion)
		}
	}
	for _, term := range sl.roughness {
		row := zeroed(s.row, sl.end)
		for k, weight := range term {
			if u := sl.unknowns[k]; u >= 0 {
				row[u] += weight * s.units[u]
			}
		}
		s.add(row, 1, term.of(l))
	}
}

// addMiss adds the cost of one miss. A projection that can slide along the curve
// feels only the motion across it.
func (s *system) addMiss(at *state, f *projection, radius, steepness float64) {
	sl := &s.slots[f.segment]
	upstream := s.upstream[f.segment*len(s.units):][:sl.end]
	var motions [5]geom.Screw
	at.tables[f.segment].Motions(&motions, &f.Sample)
	add := func(direction geom.Vec, weight, pull float64) {
		g, row := geom.MotionProbe(f.Point, direction.Scale(1/radius)), s.row[:sl.end]
		for u := range upstream {
			row[u] = g.Read(&upstream[u])
		}
		for k, u := range sl.unknowns {
			if u >= 0 {
				row[u] += s.units[u] * g.Read(&motions[k])
			}
		}
		s.add(row, weight, pull)
	}

	miss := f.miss
	if !f.stopped {
		miss = miss.Across(f.Tangent)
	}
	u, outward := miss.Norm(), miss.Unit()
	const noDirection = 1e-9 // radii: a smaller miss points where rounding takes it
	if u < noDirection {
		outward = f.Normal
	}
	// The cost's half derivatives, outward and sideways.
	pull, firm, sideways := u, 1.0, 1.0
	if u > barrierStart {
		pull += steepness * (u - barrierStart)
		firm, sideways = 1+steepness, pull/u
	}
	add(outward, firm, pull)
	if f.stopped {
		side := outward.Perpendicular()
		add(side, sideways, 0)
		add(outward.Cross(side), sideways, 0)
	} else if !s.flat {
		add(outward.Cross(f.Tangent), sideways, 0)
	}
}

// add adds weight·row·rowᵀ to the Hessian, and pull·row to the gradient.
func (s *system) add(row []float64, weight, pull float64) {
	n := len(s.units)
	for i, x := range row {
		if x == 0 {
			continue
		}
		s.gradient[i] += pull * x
		x *= weight
		rest := row[i:]
		line := s.hessian[i*n+i:][:len(rest)]
		for k, y := range rest {
			line[k] += x * y
		}
	}
}

// solve finds the best step no longer than about radius, by Moré and Sorensen's
// method. It returns its length, and the fall in cost that it promises.
func (s *system) solve(radius float64) (length, promise float64) {
	const (
		// The damping starts above the Hessian's rounding, and at least where a radian
		// costs as much as a miss of 0.03 radii. It holds what no target determines.
		rounding, leastDamping = 1e-15, 1e-3
		// A step may be this many radii long, since the radius is itself a guess.
		longEnough = 1.3
		// maxTrials bounds the work on a Hessian that is not finite.
		maxTrials = 30
	)
	n := len(s.units)
	largest := 0.0
	for i := range n {
		largest = max(largest, s.hessian[i*n+i])
	}
	damping := max(rounding*largest, leastDamping)
	for range maxTrials {
		s.factor = append(s.factor[:0], s.hessian...)
		for i := range n {
			s.factor[i*n+i] += damping
		}
		factor, ok := lapack64.Potrf(blas64.Symmetric{Uplo: blas.Upper, N: n, Stride: n, Data: s.factor})
		if !ok {
			damping *= 10
			continue
		}
		s.step = append(s.step[:0], s.gradient...)
		floats.Scale(-1, s.step)
		blas64.Trsv(blas.Trans, factor, blas64.Vector{N: n, Inc: 1, Data: s.step})
		blas64.Trsv(blas.NoTrans, factor, blas64.Vector{N: n, Inc: 1, Data: s.step})
		length = floats.Norm(s.step, 2)
		if length <= longEnough*radius {
			return length, damping*length*length - floats.Dot(s.gradient, s.step)
		}
		blas64.Trsv(blas.Trans, factor, blas64.Vector{N: n, Inc: 1, Data: s.step})
		damping += math.Pow(length/floats.Norm(s.step, 2), 2) * (length - radius) / radius
	}
	return 0, 0
}

// apply returns the segments after the step. They have yet to be joined up.
func (s *system) apply(segments []segment) []segment {
	s.moved = append(s.moved[:0], segments...)
	for i := range s.moved {
		l, sl := &s.moved[i], &s.slots[i]
		for k, value := range [4]*float64{&l.Curvature[0], &l.Curvature[1], &l.Torsion[0], &l.Torsion[1]} {
			if u := sl.unknowns[k]; u >= 0 {
				*value += s.units[u] * s.step[u]
			}
		}
		l.Length *= math.Exp(s.units[sl.unknowns[4]] * s.step[sl.unknowns[4]])
		if !l.corner {
			continue
		}
		axes, at := l.axes(), l.First()
		var turn geom.Vec
		for k, axis := range sl.turns {
			turn = turn.AddScaled(s.step[sl.rigid+k], axes[axis])
		}
		for k, axis := range sl.shifts {
			at.Point = at.Point.AddScaled(sl.length*s.step[sl.rigid+len(sl.turns)+k], axes[axis])
		}
		at.Tangent, at.Normal = at.Tangent.Rotate(turn), at.Normal.Rotate(turn)
		l.Place(at)
	}
	return s.moved
}
