package trace

import "math"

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

// A model is the residuals as linear functions of the variables. Its matrices
// are stored row by row.
type model struct {
	variables []variable
	jacobian  []float64
	// step is a change of the variables, and expected the residuals after it.
	step, expected []float64
	// penalty is the quadratic form that damps the step.
	penalty []float64

	matrix, direction, slopes, ahead []float64
}

// newtonSteps on the model are enough for eighth powers. Squares need one.
const newtonSteps = 2

// findStep finds the step that most lowers the squared norm of the residuals
// plus a penalty, and returns the norm that it expects. The step is zero if none does.
func (m *model) findStep(w *window, residuals []float64, n norm, count, damping float64) float64 {
	m.step, m.direction = sized(m.step, len(m.variables)), sized(m.direction, len(m.variables))
	m.expected = append(m.expected[:0], residuals...)
	m.slopes, m.ahead = sized(m.slopes, len(residuals)), sized(m.ahead, len(residuals))
	clear(m.step)
	m.setPenalty(w, damping)
	size := n.of(residuals, count)
	for i := 0; i < newtonSteps && (i == 0 || n != squares) && m.findDirection(n, count, size); i++ {
		for row := range m.slopes {
			m.slopes[row] = dot(m.direction, m.jacobian[row*len(m.step):])
		}
		length := 1.0
		if n != squares {
			length = m.searchLine(n, count)
		}
		addScaled(m.step, length, m.direction)
		addScaled(m.expected, length, m.slopes)
		size = n.of(m.expected, count)
	}
	return size
}

// findDirection sets m.direction to Newton's step, and reports whether there is one.
func (m *model) findDirection(n norm, count, size float64) bool {
	const negligible = 0.01 // of the weight of a residual as large as the norm
	width := len(m.step)
	m.matrix = append(m.matrix[:0], m.penalty...)
	for i := range m.direction {
		m.direction[i] = -dot(m.step, m.penalty[i*width:])
	}
	for row, x := range m.expected {
		weight := n.weight(x / size)
		if weight < negligible {
			continue
		}
		weight /= count
		gradient := m.jacobian[row*width:][:width]
		addScaled(m.direction, -weight*x, gradient)
		for i, g := range gradient {
			addScaled(m.matrix[i*width:][:i+1], float64(n-1)*weight*g, gradient)
		}
	}
	return solveCholesky(m.matrix, m.direction)
}

// searchLine returns the best of a few multiples of m.direction. Newton's step
// on a high power falls short by a factor of up to that power.
func (m *model) searchLine(n norm, count float64) (best float64) {
	cost := func(k float64) float64 {
		copy(m.ahead, m.expected)
		addScaled(m.ahead, k, m.slopes)
		size := n.of(m.ahead, count)
		sum := size * size
		for i := range m.step {
			row := m.penalty[i*len(m.step):]
			sum += (m.step[i] + k*m.direction[i]) * (dot(m.step, row) + k*dot(m.direction, row))
		}
		return sum
	}
	least := cost(0)
	for _, k := range [...]float64{0.25, 1, 2, 4} {
		c := cost(k)
		if !(c < least) {
			break
		}
		best, least = k, c
	}
	return best
}

// setPenalty sets the penalty to a multiple of the gaps' squared relative changes.
func (m *model) setPenalty(w *window, damping float64) {
	// The residuals are nearly linear in the offsets, which need only be kept finite.
	const offsetWeight = 1e-3
	width := len(m.variables)
	m.penalty = sized(m.penalty, width*width)
	clear(m.penalty)
	for i, v := range m.variables {
		if v.offset {
			m.penalty[i*width+i] = damping * offsetWeight
			continue
		}
		before, after := w.gap(v.knot-1), w.gap(v.knot)
		m.penalty[i*width+i] = damping/(before*before) + damping/(after*after)
		for j, next := range m.variables {
			if !next.offset && next.knot == (v.knot+1)%len(w.knots) {
				m.penalty[i*width+j] -= damping / (after * after)
				m.penalty[j*width+i] -= damping / (after * after)
			}
		}
	}
}

// takeStep moves the knots by the step, shortened so that no gap loses over half,
// and no knot goes further than the run is long. Nothing else stops a ring's knots
// from all going round together.
func (m *model) takeStep(w *window) {
	shift := func(knot int) float64 {
		for i, v := range m.variables {
			if !v.offset && v.knot == (knot+len(w.knots))%len(w.knots) {
				return m.step[i]
			}
		}
		return 0
	}
	share := 1.0
	for i := w.free.first - 1; i < w.free.end; i++ {
		share = min(share, w.run.length/math.Abs(shift(i)))
		if loss := shift(i) - shift(i+1); loss > 0 {
			share = min(share, w.gap(i)/(2*loss))
		}
	}
	for i, v := range m.variables {
		w.change(v, share*m.step[i])
	}
}

// dot and addScaled read as many elements of b as a has.
func dot(a, b []float64) (sum float64) {
	b = b[:len(a)]
	for i, x := range a {
		sum += x * b[i]
	}
	return sum
}

func addScaled(a []float64, k float64, b []float64) {
	for i, x := range b[:len(a)] {
		a[i] += k * x
	}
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
		addScaled(b[:i], -b[i], matrix[i*m:])
	}
	return true
}
