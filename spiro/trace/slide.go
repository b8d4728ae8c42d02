package trace

import (
	"math"
)

// A norm stands in for the largest residual, which is not smooth: it is the
// root of the mean square, or the eighth root of the mean eighth power.
type norm int

const (
	squares norm = 2
	eighths norm = 8
)

// weight returns x to the power of the norm less two.
func (n norm) weight(x float64) float64 {
	if n == squares {
		return 1
	}
	x *= x
	return x * x * x
}

func (n norm) of(residuals []float64, count float64) float64 {
	sum := 0.0
	for _, x := range residuals {
		sum += n.weight(x) * x * x
	}
	if sum = math.Sqrt(sum / count); n == squares {
		return sum
	}
	return math.Sqrt(math.Sqrt(sum))
}

var (
	maxSteps     = 12
	firstDamping = 0.1
	nearSquares  = 0.6
	hopeFactor   = 3.0
	stall        = 0.01
	innerSteps   = 2
)

// slide moves the free knots to bring the worst residual down to a goal, by the
// method of Levenberg and Marquardt. It stops early when the goal is out of
// reach. It returns the worst residual, and leaves the assessment in t.now.
func (t *tracer) slide(r *run, knots []knot, w window, goal float64) float64 {
	t.assess(t.now, r, knots, w)
	t.variables = r.appendVariables(t.variables[:0], knots, w.free)
	if math.IsInf(t.now.worst, 1) || len(t.variables) == 0 {
		return t.now.worst
	}
	count := float64(len(t.now.residuals))
	n, damping := squares, firstDamping
	if t.now.worst < 1.5 {
		n = eighths
	}
	for step := 0; step < maxSteps && t.now.worst > goal; step++ {
		if !t.differentiate(t.now, r, knots, w) {
			break
		}
		was, is := n.of(t.now.residuals, count), math.Inf(1)
		for try := 0; try < 3 && !(is < was); try++ {
			t.trial = append(t.trial[:0], knots...)
			if t.step(r, knots, n, count, damping) {
				t.move(r, t.trial)
				t.assess(t.next, r, t.trial, w)
				if !math.IsInf(t.next.worst, 1) {
					is = n.of(t.next.residuals, count)
				}
			}
			damping *= 8
		}
		if is < was {
			t.now, t.next, damping = t.next, t.now, damping/24
			copy(knots, t.trial)
		}
		gain := max(was-is, 0)
		is = was - gain
		if n == squares {
			if is < nearSquares && (gain < 0.3*is || t.now.worst < 1.5) {
				n, damping = eighths, min(damping, firstDamping)
			} else if is-hopeFactor*gain > nearSquares {
				break
			}
		} else if gain < stall*is || t.now.worst*(1-hopeFactor*gain/is) > 1.05 {
			break
		}
	}
	return t.now.worst
}

// step sets t.delta to the step that lowers the norm of the linearised
// residuals most, less a penalty on changing the gaps. It reports whether there is one.
func (t *tracer) step(r *run, knots []knot, n norm, count, damping float64) bool {
	m := len(t.variables)
	t.delta, t.direction = sized(t.delta, m), sized(t.direction, m)
	clear(t.delta)
	t.linear = append(t.linear[:0], t.now.residuals...)
	t.slope, t.ahead = sized(t.slope, len(t.linear)), sized(t.ahead, len(t.linear))
	size := n.of(t.linear, count)
	t.setPenalty(r, knots, damping*size*size)
	for range innerSteps {
		t.matrix = append(t.matrix[:0], t.penalty...)
		for i := range m {
			t.direction[i] = -dot(t.penalty[i*m:][:m], t.delta)
		}
		for row, x := range t.linear {
			weight := n.weight(x/size) / count
			if weight*count < 1e-3 {
				continue
			}
			gradient := t.jacobian[row*m:][:m]
			for i, g := range gradient {
				t.direction[i] -= weight * x * g
				k, out := float64(n-1)*weight*g, t.matrix[i*m:][:i+1]
				for j := range out {
					out[j] += k * gradient[j]
				}
			}
		}
		if !solveCholesky(t.matrix, t.direction) {
			return false
		}
		if n == squares {
			copy(t.delta, t.direction)
			return true
		}
		size = t.searchLine(n, count, size)
	}
	return true
}

// searchLine adds to t.delta the best of a few multiples of t.direction, and
// returns the norm there. Newton's step on a high power falls short by a factor
// of up to that power.
func (t *tracer) searchLine(n norm, count, size float64) float64 {
	m := len(t.variables)
	for row := range t.linear {
		t.slope[row] = dot(t.jacobian[row*m:][:m], t.direction)
	}
	cost := func(k float64) float64 {
		for row, x := range t.linear {
			t.ahead[row] = x + k*t.slope[row]
		}
		sum := n.of(t.ahead, count)
		sum *= sum
		for i := range m {
			row := t.penalty[i*m:][:m]
			sum += (t.delta[i] + k*t.direction[i]) * (dot(row, t.delta) + k*dot(row, t.direction))
		}
		return sum
	}
	best, least := 0.0, cost(0)
	for _, k := range [...]float64{0.25, 1, 2, 4} {
		c := cost(k)
		if !(c < least) {
			break
		}
		best, least = k, c
	}
	for i := range m {
		t.delta[i] += best * t.direction[i]
	}
	for row := range t.linear {
		t.linear[row] += best * t.slope[row]
	}
	return n.of(t.linear, count)
}

// setPenalty sets t.penalty to the quadratic form of the gaps' relative changes.
// Offsets count far less, as the residuals are nearly linear in them.
func (t *tracer) setPenalty(r *run, knots []knot, weight float64) {
	m := len(t.variables)
	t.penalty = sized(t.penalty, m*m)
	clear(t.penalty)
	for v, a := range t.variables {
		if a.offset {
			t.penalty[v*m+v] = weight * 1e-3
			continue
		}
		for _, segment := range [2]int{a.knot - 1, a.knot} {
			if !r.loop && (segment < 0 || segment == len(knots)-1) {
				continue
			}
			gap := r.gap(knots, segment)
			t.penalty[v*m+v] += weight / (gap * gap)
			for u, b := range t.variables {
				if segment == a.knot && !b.offset && b.knot == (a.knot+1)%len(knots) {
					t.penalty[v*m+u] -= weight / (gap * gap)
					t.penalty[u*m+v] -= weight / (gap * gap)
				}
			}
		}
	}
}

// move applies t.delta to the knots, shortened so that no gap loses over half.
func (t *tracer) move(r *run, knots []knot) {
	t.shifts = sized(t.shifts, len(knots))
	clear(t.shifts)
	for v, a := range t.variables {
		if !a.offset {
			t.shifts[a.knot] = t.delta[v]
		}
	}
	share := 1.0
	for i := range r.segments(knots) {
		if loss := t.shifts[i] - t.shifts[(i+1)%len(knots)]; loss > 0 {
			share = min(share, r.gap(knots, i)/(2*loss))
		}
	}
	for v, a := range t.variables {
		knots[a.knot] = r.moved(knots[a.knot], a, share*t.delta[v])
	}
}

func dot(a, b []float64) (sum float64) {
	for i, x := range a {
		sum += x * b[i]
	}
	return sum
}

// solveCholesky overwrites b with the solution of a symmetric system, of which
// it reads the lower triangle. It reports whether that is positive definite.
func solveCholesky(matrix, b []float64) bool {
	m := len(b)
	for i := range m {
		row := matrix[i*m:][:m]
		for j := range i {
			row[j] = (row[j] - dot(row[:j], matrix[j*m:])) / matrix[j*m+j]
		}
		pivot := row[i] - dot(row[:i], row)
		if !(pivot > 0) {
			return false
		}
		row[i] = math.Sqrt(pivot)
		b[i] = (b[i] - dot(row[:i], b)) / row[i]
	}
	for i := m - 1; i >= 0; i-- {
		b[i] /= matrix[i*m+i]
		for j := range i {
			b[j] -= matrix[i*m+j] * b[i]
		}
	}
	return true
}
