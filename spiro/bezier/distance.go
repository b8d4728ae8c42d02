package bezier

import "math"

// A match pairs a point of the guide with a point of a part. Matches that run
// along both in order bound the Fréchet distance between the two.
type match struct {
	u               float64 // the piece's parameter
	point, velocity Point   // the guide's, from the shaper's origin

	t          float64 // the part's parameter
	miss, pace Point   // the vector to the part's point, and the part's velocity
}

// follows reports whether the shaper's curve is within the limit of the guide.
// That is proved, and not sampled. If it is not, s.stray is where the proof failed.
func (s *shaper) follows() bool {
	var a, b match
	first, last := s.from.piece, s.to.piece
	for i := first; i <= last; i++ {
		p := &s.guide.pieces[i]
		s.stray.piece = i
		if i == first {
			s.place(&a, p, s.from.u)
			s.pairAt(&a, 0)
		} else {
			a = b
			a.u, a.velocity = 0, p.d0
		}
		if i == last {
			s.place(&b, p, s.to.u)
			s.pairAt(&b, 1)
		} else {
			s.place(&b, p, 1)
			step := (1 - a.u) * p.length / max(norm(a.pace), s.length/2, math.SmallestNonzeroFloat64)
			s.project(&b, a.t+step, a.t, 1)
		}
		if !s.near(&b) || !s.nearBetween(p, &a, &b, 0) {
			return false
		}
	}
	return true
}

// place puts the guide's side of a match at u in a piece.
func (s *shaper) place(m *match, p *piece, u float64) {
	position, velocity := p.p1, p.d1
	if u != 1 {
		position, velocity = p.at(u)
	}
	m.u, m.point, m.velocity = u, position.Sub(s.from.point), velocity
}

func (s *shaper) pairAt(m *match, t float64) {
	position, velocity := s.curve.at(t)
	m.t, m.miss, m.pace = t, position.Sub(m.point), velocity
}

// project pairs a match with about the nearest point of the part between low
// and high, by Newton's method from t. Any point would be valid: a poor one only
// makes the bound higher.
func (s *shaper) project(m *match, t, low, high float64) {
	const (
		steps = 6
		// A miss of this much along the curve adds 0.2% to a distance near the limit.
		closeEnough = 1.0 / 16
	)
	for range steps {
		s.pairAt(m, clamp(t, low, high))
		ahead, speedSquared := m.miss.Dot(m.pace), m.pace.Dot(m.pace)
		if ahead*ahead <= closeEnough*closeEnough*speedSquared {
			return
		}
		t = m.t - ahead/speedSquared
	}
}

func (s *shaper) near(m *match) bool {
	s.stray.u = m.u
	return m.miss.Dot(m.miss) <= limit*limit
}

// nearBetween reports whether the curves stay within the limit between two
// matches in one piece. It halves the interval until the bound shows that.
func (s *shaper) nearBetween(p *piece, a, b *match, depth int) bool {
	// The bound's excess falls at least fourfold with each halving, so by this
	// depth the distance is the limit to within rounding.
	const deepest = 12
	if s.bounded(a, b) {
		return true
	}
	if depth == deepest {
		return false
	}
	var middle match
	s.place(&middle, p, (a.u+b.u)/2)
	s.project(&middle, (a.t+b.t)/2, a.t, b.t)
	return s.near(&middle) && s.nearBetween(p, a, &middle, depth+1) && s.nearBetween(p, &middle, b, depth+1)
}

// bounded reports whether a convex hull shows the curves to be within the limit
// between two matches.
//
// Let x run from 0 to 1 between them. The part B(x) and the guide G(x) are both
// cubics, but they keep different paces. So B(x) is compared with G(x + φ(x)),
// where the cubic φ is zero at both ends and makes the paces agree there. By
// Taylor's theorem their difference is the quintic B - G - φ·G′, which lies in
// the hull of its Bézier control points, and a remainder of at most φ²·|G″|/2.
func (s *shaper) bounded(a, b *match) bool {
	du, dt := b.u-a.u, b.t-a.t
	// The control points of G′, and the derivatives of B - G at the ends.
	g0, g2 := a.velocity.Scale(du), b.velocity.Scale(du)
	g1 := b.point.Sub(a.point).Scale(3).Sub(g0).Sub(g2)
	drift0, drift1 := a.pace.Scale(dt).Sub(g0), b.pace.Scale(dt).Sub(g2)

	// These are φ′(0) and -φ′(1). Within ±½, x + φ(x) never runs backwards.
	lead := clamp(drift0.Dot(g0)/(g0.Dot(g0)+math.SmallestNonzeroFloat64), -0.5, 0.5)
	lag := clamp(-drift1.Dot(g2)/(g2.Dot(g2)+math.SmallestNonzeroFloat64), -0.5, 0.5)
	// |φ| is at most a quarter of the larger, and |G″| twice the longer difference.
	bend0, bend1 := g1.Sub(g0), g2.Sub(g1)
	room := limit - larger(lead*lead, lag*lag)/16*math.Sqrt(larger(bend0.Dot(bend0), bend1.Dot(bend1)))
	if s.curve.hasLate && a.t < 0.5 && b.t > 0.5 {
		// B is then no cubic. The cubic with its ends and derivatives misses it
		// by at most 0.0325 of the late term, wherever that begins.
		room -= norm(s.curve.late) * dt * dt / 30
	}

	d1, d2 := a.miss.AddScaled(1.0/3, drift0), b.miss.AddScaled(-1.0/3, drift1)
	q1 := a.miss.AddScaled(0.2, drift0.AddScaled(-lead, g0))
	q2 := a.miss.AddScaled(6, d1).AddScaled(3, d2).AddScaled(-lag, g0).AddScaled(-2*lead, g1).Scale(0.1)
	q3 := b.miss.AddScaled(6, d2).AddScaled(3, d1).AddScaled(-lead, g2).AddScaled(-2*lag, g1).Scale(0.1)
	q4 := b.miss.AddScaled(-0.2, drift1.AddScaled(lag, g2))
	square := room * room
	return room > 0 && q2.Dot(q2) <= square && q3.Dot(q3) <= square && q1.Dot(q1) <= square && q4.Dot(q4) <= square &&
		a.miss.Dot(a.miss) <= square && b.miss.Dot(b.miss) <= square
}
