package trace

import "github.com/gospiro/gospiro/spiro"

// A variable is a knot's arc length or its offset.
type variable struct {
	knot   int
	offset bool
}

func (w *window) appendVariables(variables []variable) []variable {
	for i := w.free.first; i < w.free.end; i++ {
		k := w.knots[i]
		if k.kind != spiro.Corner && !k.pinned {
			variables = append(variables, variable{i, false})
		}
		if k.inner() && !k.pinned {
			variables = append(variables, variable{i, true})
		}
	}
	return variables
}

// change adds to a variable.
func (w *window) change(v variable, step float64) {
	k := &w.knots[v.knot]
	if v.offset {
		k.offset += step
	} else {
		k.at += step
	}
	k.point = w.run.place(k.kind, k.at, k.offset).point
}

// differenceStep returns the step for a variable's forward difference. It lies
// well between the solver's 1e-9 of a gap and the scale of the curve.
func (w *window) differenceStep(v variable) float64 {
	return 1e-4 * min(w.gap(v.knot-1), w.gap(v.knot))
}

// differentiate fills t.jacobian, row by row, with the derivatives of t.now's
// residuals by t.variables. It reports whether they could be found.
func (t *tracer) differentiate(w *window) bool {
	count := len(t.variables)
	t.changes = sized(t.changes, count*len(t.now.segments))
	// Open copies are solved at once, end to end, to fill the solver's vector lanes.
	batch := count
	if w.closed {
		batch = 1
	}
	for first := 0; first < count; first += batch {
		if !t.findChanges(w, span{first, first + batch}) {
			return false
		}
	}
	t.jacobian = sized(t.jacobian, count*len(t.now.residuals))
	for i := range t.now.segments {
		rows, changes := t.now.segments[i].rows, t.changes[i*count:][:count]
		for row := rows.first; row < rows.end; row++ {
			g, out := &t.now.gradients[row], t.jacobian[row*count:][:count]
			for v := range changes {
				c := &changes[v]
				out[v] = (g[0]*c[0] + g[1]*c[1] + g[2]*c[2] + g[3]*c[3]) + (g[4]*c[4] + g[5]*c[5] + g[6]*c[6] + g[7]*c[7])
			}
		}
	}
	return true
}

// findChanges solves a copy of the window for each of some variables, with that
// one moved a little, and stores how the segments change.
func (t *tracer) findChanges(w *window, variables span) bool {
	lead := 0
	t.points = t.points[:0]
	for _, v := range t.variables[variables.first:variables.end] {
		was := w.knots[v.knot]
		w.change(v, w.differenceStep(v))
		t.points, lead = w.appendPoints(t.points)
		w.knots[v.knot] = was
	}
	if libspiro.SolveInto(&t.spline, spiro.Contour{Points: t.points, Closed: w.closed}) != nil {
		return false
	}
	stride := len(t.points) / (variables.end - variables.first)
	for v := variables.first; v < variables.end; v++ {
		segments := t.spline.Segments()[(v-variables.first)*stride+lead+w.measured.first:]
		k := 1 / w.differenceStep(t.variables[v])
		for i := range t.now.segments {
			was, is := &t.now.segments[i], &segments[i]
			from, to := is.From.Sub(was.From), is.To.Sub(was.To)
			t.changes[i*len(t.variables)+v] = change{
				k * (is.K[0] - was.K[0]), k * (is.K[1] - was.K[1]), k * (is.K[2] - was.K[2]), k * (is.K[3] - was.K[3]),
				k * from.X, k * from.Y, k * (to.X - from.X), k * (to.Y - from.Y),
			}
		}
	}
	return true
}

// sized returns a slice of n elements with any contents, in the old memory if it fits.
func sized[T any](s []T, n int) []T {
	if cap(s) < n {
		return make([]T, n, 2*n)
	}
	return s[:n]
}
