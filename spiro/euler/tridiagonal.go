package euler

// A row is one equation of a cyclic tridiagonal system:
//
//	below·x[i-1] + diagonal·x[i] + above·x[i+1] = value
//
// The indices wrap round. With the two corners zero it is a plain one.
type row struct{ below, diagonal, above, value float64 }

func (r *row) add(s row) {
	*r = row{r.below + s.below, r.diagonal + s.diagonal, r.above + s.above, r.value + s.value}
}

// solveRows solves two or more rows in linear time, and leaves x in their values.
// It is the Thomas algorithm, with the last unknown carried along as a column.
// It does not pivot, as a spline's rows are diagonally dominant unless it is
// wild. A zero pivot gives values that are not finite.
func solveRows(rows []row) {
	// First solve the other rows in terms of the last unknown. On the way, below
	// becomes each row's coefficient of it.
	n := len(rows) - 1
	for i := 1; i < n; i++ {
		r, before := &rows[i], rows[i-1]
		factor := r.below / before.diagonal
		r.below = -factor * before.below
		r.diagonal -= factor * before.above
		r.value -= factor * before.value
	}
	after := row{below: -1} // x[n] - x[n] = 0
	for i := n - 1; i >= 0; i-- {
		r := &rows[i]
		r.below = (r.below - r.above*after.below) / r.diagonal
		r.value = (r.value - r.above*after.value) / r.diagonal
		after = *r
	}
	last, first, before := &rows[n], rows[0], rows[n-1]
	last.value = (last.value - last.below*before.value - last.above*first.value) /
		(last.diagonal - last.below*before.below - last.above*first.below)
	for i := range n {
		rows[i].value -= rows[i].below * last.value
	}
}
