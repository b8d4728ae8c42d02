package robust

import (
	"math"

	"github.com/gospiro/gospiro/spiro/internal/kernel"
	"github.com/gospiro/gospiro/spiro/internal/newton"
)

// Refining is Newton's method on all four parameters, as in package newton, but
// with the pulls in the equations. A knot's two unknowns say how far its
// direction and its curvature are from the base's.

const (
	// Newton's method halves its error at each step even where two solutions
	// meet, and is faster elsewhere.
	refineSteps = 16
	// A first step of more than wildStep radians leads to no calm curve, and one
	// under lastStep leaves an error of about its square.
	wildStep, lastStep = 3, 1e-5
	// A step wraps k0 at ±2π, as libspiro's does, so a solution must stop short of that.
	wrappingK0 = 6.28
	// An end's curvature is half way to the base's at this strength of spring.
	halfSpring = 3
)

// refine iterates from the base. It reports whether every step was shorter than
// the one before and the curve is calm, and if so keeps it.
func (s *fader) refine(measureStrains bool) bool {
	s.load(s.baseShapes)
	s.setSides()
	previous := float64(wildStep)
	for step := range refineSteps {
		s.linearise()
		s.system.solve()
		size, calm := s.advance(measureStrains && step == 0)
		if !(size < previous) {
			return false
		}
		if size < lastStep {
			if calm {
				s.save(s.shapes)
			}
			return calm
		}
		previous = size
	}
	return false
}

// A side is one of the two segment ends at a knot, as a function of the knot's
// unknowns x. Its direction and curvature are at + (free·x.u, shear·x.u + x.v).
type side struct {
	at          pair
	free, shear float64
}

func (e *side) moved(x pair) pair { return pair{e.free * x.u, e.shear*x.u + x.v} }

// sides holds both sides of a knot.
type sides struct{ arriving, leaving side }

// setSides measures each knot's unknowns from the base.
func (s *fader) setSides() {
	for i := range s.sides {
		p, pull := &s.places[i], &s.pulls[i]
		arriving, leaving := p.arriving, p.leaving
		if s.isEnd(i) {
			// The curvature is the given one, until a spring draws it to the base's.
			given, share := s.Knots[i].curvature, pull.spring/(pull.spring+halfSpring)
			arriving, leaving = given+share*(arriving-given), given+share*(leaving-given)
		} else if pull.hold == 0 {
			arriving = leaving
		}
		// At a held knot, x.u goes partly into a jump in curvature instead of the direction.
		before, after := s.chordsAt(i)
		s.sides[i].arriving = side{pair{p.lean + p.turn, arriving}, 1 - pull.hold, -2 * pull.hold / before}
		s.sides[i].leaving = side{pair{p.lean, leaving}, 1 - pull.hold, 2 * pull.hold / after}
	}
}

// A mix says what a segment's end adds to its knot's two equations: firstBow·κ″
// to the one that a spring on the direction joins, and secondSlope·κ′ +
// secondBow·κ″ to the other. The signs make a spring add to a segment's own stiffness.
type mix struct{ firstBow, secondSlope, secondBow float64 }

// The mixes of each joint. An end that takes its neighbour's θ and κ adds nothing.
var (
	leavingMix  = [...]mix{newton.Free: {1, -1, 0}, newton.G4: {1, -1, 0}, newton.G2: {0, 0, 1}, newton.Backward: {1, -1, 0}, newton.Forward: {}}
	arrivingMix = [...]mix{newton.Free: {-1, 1, 0}, newton.G4: {-1, 1, 0}, newton.G2: {1, 0, 0}, newton.Backward: {}, newton.Forward: {-1, 1, 0}}
)

// of mixes the values of κ′ and κ″.
func (m mix) of(slope, bow float64) (first, second float64) {
	return m.firstBow * bow, m.secondSlope*slope + m.secondBow*bow
}

// by returns the derivatives of the mixed equations by one knot's unknowns. The
// rows' entries from column on are those by the direction and curvature there.
func (m mix) by(at *side, e *kernel.End, column, lane int) (out block) {
	slope, bow := e.Rows[0][column:column+2], e.Rows[1][column:column+2]
	out.b, out.d = m.of(slope[1][lane], bow[1][lane])
	out.a, out.c = m.of(slope[0][lane], bow[0][lane])
	out.a, out.c = out.a*at.free+out.b*at.shear, out.c*at.free+out.d*at.shear
	return out
}

// after returns the mixed equations' values after a change of the segment's ends.
func (m mix) after(change *[4]float64, e *kernel.End, lane int) (out pair) {
	value := func(row *kernel.Row) float64 {
		return row[4][lane] + row[0][lane]*change[0] + row[1][lane]*change[1] + row[2][lane]*change[2] + row[3][lane]*change[3]
	}
	out.u, out.v = m.of(value(&e.Rows[0]), value(&e.Rows[1]))
	return out
}

// linearise sets the system, and each segment's change to the base's ends.
func (s *fader) linearise() {
	for i := range s.system.rows {
		row, p := &s.system.rows[i], &s.pulls[i]
		*row = blockRow{}
		switch joint := s.Knots[i].Joint; {
		case s.isEnd(i) && joint != newton.Free:
			row.diagonal = block{1, 0, 0, 1} // it stays where setSides puts it
		case joint != newton.Free && joint != newton.G2:
			row.diagonal = block{p.byDirection, 0, 0, p.byCurvature}
		}
	}
	for n := range s.blocks {
		b := &s.blocks[n]
		first, count, mask := s.lanes(n)
		kernel.General.Linearise(b, &s.linear, mask, &s.progress[n], true)
		for i := range count {
			s.addSegment(b, first+i)
		}
	}
}

func (s *fader) addSegment(b *kernel.Block, j int) {
	i, next := j&(kernel.Width-1), s.next(j)
	from, to := &s.sides[j].leaving, &s.sides[next].arriving
	start, end := &s.linear.Start, &s.linear.End
	change := [4]float64{
		from.at.u - start.Direction[i], from.at.v - start.Curvature[i],
		to.at.u - end.Direction[i], to.at.v - end.Curvature[i],
	}
	b.Change[0][i], b.Change[1][i], b.Change[2][i], b.Change[3][i] = change[0], change[1], change[2], change[3]

	m, row := leavingMix[s.Knots[j].Joint], &s.system.rows[j]
	row.diagonal, row.above = row.diagonal.plus(m.by(from, start, 0, i)), m.by(to, start, 2, i)
	row.x = row.x.minus(m.after(&change, start, i))

	m, row = arrivingMix[s.Knots[next].Joint], &s.system.rows[next]
	row.below, row.diagonal = m.by(from, end, 0, i), row.diagonal.plus(m.by(to, end, 2, i))
	row.x = row.x.minus(m.after(&change, end, i))
}

// advance takes the step that the system holds. It returns the most that a
// segment bent in it, and whether all are calm.
func (s *fader) advance(measureStrains bool) (size float64, calm bool) {
	limits, calm := Limits{s.Limits.lean + leeway}, true
	for n := range s.blocks {
		b := &s.blocks[n]
		first, count, mask := s.lanes(n)
		for i := range count {
			j, next, chord := first+i, s.next(first+i), s.Knots[first+i].Chord
			from, to := &s.sides[j].leaving, &s.sides[next].arriving
			leave, arrive := from.moved(s.system.rows[j].x), to.moved(s.system.rows[next].x)
			calm = calm && limits.allow(from.at.u+leave.u, to.at.u+arrive.u, b.ArcPerChord(i), chord)
			calm = calm && math.Abs(b.K[0][i]) < wrappingK0
			b.Change[0][i] += leave.u
			b.Change[1][i] += leave.v
			b.Change[2][i] += arrive.u
			b.Change[3][i] += arrive.v
			bent := deflection(b.Step(i))
			if measureStrains {
				s.strains[j] = bent
			}
			size = max(size, bent)
		}
		kernel.General.Advance(b, mask, &s.progress[n])
	}
	return size, calm
}

// deflection returns about the root mean square of the change in a segment's
// direction, for a change of its shape. One that is not finite counts as very large.
func deflection(k0, k1, k2, k3 float64) float64 {
	// These are the curvature's coefficients in Legendre polynomials.
	p0, p1, p2, p3 := k0+k2/24, k1/2+k3/80, k2/12, k3/120
	if square := p0*p0*(1.0/12) + p1*p1*(1.0/180) + p2*p2*(1.0/1000) + p3*p3*(1.0/2500); square < 1e6 {
		return math.Sqrt(square)
	}
	return 1e3
}
