package trace

import (
	"math"

	"github.com/gospiro/gospiro/spiro"
)

// A variable is a knot's arc length or its offset.
type variable struct {
	knot   int
	offset bool
}

func (r *run) appendVariables(variables []variable, knots []knot, free span) []variable {
	for i := free.first; i < free.end; i++ {
		k := knots[i]
		if k.kind != spiro.Corner && !k.pinned {
			variables = append(variables, variable{i, false})
		}
		if k.inner() && !k.pinned {
			variables = append(variables, variable{i, true})
		}
	}
	return variables
}

// differenceStep is the step of the differences, as a share of the shorter gap
// beside a knot. It lies well between the solver's 1e-9 and a curve's scale.
const differenceStep = 1e-4

// differentiate fills t.jacobian, row by row, with the residuals' derivatives by
// t.variables. Those of the segments come from solving again with each variable
// moved. It reports whether every such solve succeeded.
func (t *tracer) differentiate(a *assessment, r *run, knots []knot, w window) bool {
	count, closed := len(t.variables), r.closes(knots, w.solved)
	t.changes = sized(t.changes, count*len(a.segments))
	t.steps = sized(t.steps, count)
	// Open copies are laid end to end and solved at once, to fill the solver's
	// vector lanes.
	batch := count
	if closed {
		batch = 1
	}
	for done := 0; done < count; done += batch {
		first := 0
		t.points = t.points[:0]
		for v := done; v < done+batch; v++ {
			i := t.variables[v].knot
			t.steps[v] = differenceStep * r.room(knots, i)
			was := knots[i]
			knots[i] = r.moved(was, t.variables[v], t.steps[v])
			start := len(t.points)
			t.points, first = r.appendPoints(t.points, knots, w.solved)
			knots[i], first = was, first-start
		}
		if libspiro.SolveInto(&t.spline, spiro.Contour{Points: t.points, Closed: closed}) != nil {
			return false
		}
		for v := done; v < done+batch; v++ {
			segments := t.spline.Segments()[(v-done)*len(t.points)/batch+first+w.measured.first-w.solved.first:]
			for i := range a.segments {
				t.changes[i*count+v] = difference(&a.segments[i].Segment, &segments[i], t.steps[v])
			}
		}
	}
	t.jacobian = sized(t.jacobian, count*len(a.residuals))
	for i, s := range a.segments {
		changes := t.changes[i*count:][:count]
		for row := s.rows.first; row < s.rows.end; row++ {
			g, out := &a.gradients[row], t.jacobian[row*count:][:count]
			for v := range changes {
				c := &changes[v]
				out[v] = (g[0]*c[0] + g[1]*c[1] + g[2]*c[2] + g[3]*c[3]) + (g[4]*c[4] + g[5]*c[5] + g[6]*c[6] + g[7]*c[7])
			}
		}
	}
	t.work += count * len(a.segments) / 4
	return true
}

func difference(was, is *spiro.Segment, step float64) change {
	from, to, k := is.From.Sub(was.From), is.To.Sub(was.To), 1/step
	return change{
		k * (is.K[0] - was.K[0]), k * (is.K[1] - was.K[1]), k * (is.K[2] - was.K[2]), k * (is.K[3] - was.K[3]),
		k * from.X, k * from.Y, k * (to.X - from.X), k * (to.Y - from.Y),
	}
}

func (r *run) moved(k knot, v variable, step float64) knot {
	if v.offset {
		return r.place(k.kind, k.at, k.offset+step)
	}
	return r.place(k.kind, k.at+step, k.offset)
}

// room returns the shorter gap beside a knot.
func (r *run) room(knots []knot, i int) float64 {
	room := math.Inf(1)
	if r.loop || i > 0 {
		room = r.gap(knots, i-1)
	}
	if i < r.segments(knots) {
		room = min(room, r.gap(knots, i))
	}
	return room
}

// sized returns a slice of n elements with any contents, in the old memory if it fits.
func sized[T any](s []T, n int) []T {
	if cap(s) < n {
		return make([]T, n, 2*n)
	}
	return s[:n]
}
