package robust

// A pair is a vector of two.
type pair struct{ u, v float64 }

// A block is a 2×2 matrix, row by row.
type block struct{ a, b, c, d float64 }

func (p pair) plus(q pair) pair  { return pair{p.u + q.u, p.v + q.v} }
func (p pair) minus(q pair) pair { return pair{p.u - q.u, p.v - q.v} }

func (m block) plus(n block) block  { return block{m.a + n.a, m.b + n.b, m.c + n.c, m.d + n.d} }
func (m block) minus(n block) block { return block{m.a - n.a, m.b - n.b, m.c - n.c, m.d - n.d} }
func (m block) apply(p pair) pair   { return pair{m.a*p.u + m.b*p.v, m.c*p.u + m.d*p.v} }

func (m block) times(n block) block {
	return block{m.a*n.a + m.b*n.c, m.a*n.b + m.b*n.d, m.c*n.a + m.d*n.c, m.c*n.b + m.d*n.d}
}

func (m block) inverse() block {
	scale := 1 / (m.a*m.d - m.b*m.c)
	return block{m.d * scale, -m.b * scale, -m.c * scale, m.a * scale}
}

// A blockRow says that below, diagonal and above, times the unknowns of the row
// before, this one and the one after, sum to x.
type blockRow struct {
	below, diagonal, above block
	x                      pair
}

// A blockSystem is block tridiagonal, and may be cyclic.
type blockSystem struct{ rows []blockRow }

// solve replaces each row's x by its unknowns, by the block Thomas algorithm.
//
// The first row is set aside, and every other unknown is found as a function of
// its unknowns. That row then decides them, which closes a cycle exactly.
func (s *blockSystem) solve() {
	first, rest := &s.rows[0], s.rows[1:]
	// Each row becomes: its unknowns = x − above·(the next ones) − below·(the first ones).
	previous := &blockRow{below: block{-1, 0, 0, -1}}
	for i := range rest {
		row := &rest[i]
		pivot := row.diagonal.minus(row.below.times(previous.above)).inverse()
		row.x = pivot.apply(row.x.minus(row.below.apply(previous.x)))
		row.above = pivot.times(row.above)
		row.below = block{}.minus(pivot.times(row.below.times(previous.below)))
		previous = row
	}
	// Then: its unknowns = x − below·(the first ones).
	last, next := previous, &blockRow{below: block{-1, 0, 0, -1}}
	for i := len(rest) - 1; i >= 0; i-- {
		row := &rest[i]
		row.x, row.below = row.x.minus(row.above.apply(next.x)), row.below.minus(row.above.times(next.below))
		next = row
	}
	pivot := first.diagonal.minus(first.above.times(next.below)).minus(first.below.times(last.below))
	first.x = pivot.inverse().apply(first.x.minus(first.above.apply(next.x)).minus(first.below.apply(last.x)))
	for i := range rest {
		rest[i].x = rest[i].x.minus(rest[i].below.apply(first.x))
	}
}
