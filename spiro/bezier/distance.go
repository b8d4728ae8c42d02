package bezier

import "math"

// A station is a point of the guide, paired with the point of the part that
// lies on its normal. The pairs run along both curves in order, so their
// greatest distance bounds the distance from either curve to the other.
type station struct {
	place
	point, tangent Point

	t      float64 // the part's parameter
	pace   float64 // the part's speed along the tangent
	offset float64 // the distance to the part, positive on the left
	slope  float64 // the tangent of the angle between the two curves

	byLeave, byArrive float64 // derivatives of the offset by the handles
	weight            float64
}

// maxSlope is the steepest that a part may cross its curve, about 31°.
const maxSlope = 0.6

// placeStations puts a station at the end of every piece between two nodes, and
// more where those are too few to show the shape of the error.
func (s *shaper) placeStations(from, to node) {
	const fewest = 7
	s.stations = append(s.stations[:0], station{place: from.place, tangent: from.direction})
	for i := from.piece; i <= to.piece; i++ {
		u0, u1 := 0.0, 1.0
		if i == from.piece {
			u0 = from.u
		}
		if i == to.piece {
			u1 = to.u
		}
		n := int(math.Ceil(fewest * (u1 - u0) * s.guide.pieces[i].length / s.length))
		for j := 1; j <= n; j++ {
			s.stations = append(s.stations, station{})
			s.locate(&s.stations[len(s.stations)-1], place{i, u0 + (u1-u0)*float64(j)/float64(n)})
		}
	}
	s.stations[len(s.stations)-1].point = s.end
	s.stations[len(s.stations)-1].tangent = to.direction
}

func (s *shaper) locate(st *station, at place) {
	p := &s.guide.pieces[at.piece]
	position, velocity := p.p1, p.d1
	if at.u != 1 {
		position, velocity = p.at(at.u)
	}
	st.place, st.point, st.tangent = at, position.Sub(s.origin), p.heading(velocity)
}

// measure pairs every station with the part, and returns the greatest offset,
// between the stations as well as at them. It stops once past the limit.
func (s *shaper) measure() (worst float64, paired bool) {
	for i := range s.stations {
		st := &s.stations[i]
		t, gap := 0.0, 1.0
		if i == len(s.stations)-1 {
			t = 1
		} else if i > 0 {
			before := &s.stations[i-1]
			gap = norm(st.point.Sub(before.point))
			t = before.t + gap/max(before.pace, s.length/2)
		}
		if !s.pair(st, t, gap) {
			return math.Inf(1), false
		}
		if offset := math.Abs(st.offset); offset > worst {
			worst = offset
		}
	}
	for i := 1; i < len(s.stations) && worst <= limit; i++ {
		worst = max(worst, s.distanceBetween(&s.stations[i-1], &s.stations[i], 0))
	}
	return worst, true
}

// pair finds where the part crosses a station's normal, by Newton's method from
// t. The gap to the next station limits how sharply the curves can bend.
func (s *shaper) pair(st *station, t, gap float64) bool {
	for range 8 {
		t = clamp(t, 0, 1)
		w, dw := s.form.blendAt(t)
		miss := s.c1.Scale(w.c1).AddScaled(w.c2, s.c2).AddScaled(w.end, s.end).Sub(st.point)
		velocity := s.c1.Scale(dw.c1).AddScaled(dw.c2, s.c2).AddScaled(dw.end, s.end)
		st.pace = velocity.Dot(st.tangent)
		if !(st.pace > 0) {
			return false
		}
		perPace, ahead := 1/st.pace, miss.Dot(st.tangent)
		t -= ahead * perPace
		// The last step is taken along the part's tangent, and errs by ahead²·κ/2.
		if ahead*ahead <= speck*(gap+speck) {
			st.t, st.slope = t, st.tangent.Cross(velocity)*perPace
			st.offset = st.tangent.Cross(miss) - ahead*st.slope
			st.byLeave = w.c1 * velocity.Cross(s.leave) * perPace
			st.byArrive = -w.c2 * velocity.Cross(s.arrive) * perPace
			return true
		}
	}
	return false
}

// distanceBetween predicts the offset between two stations from its values and
// slopes at them, and tests the prediction at a new station in the middle. It
// looks closer while the doubt that is left could hide too great a distance.
func (s *shaper) distanceBetween(a, b *station, depth int) float64 {
	const deepest = 6
	gap, dt := norm(b.point.Sub(a.point)), b.t-a.t
	if gap <= speck && math.Abs(dt)*s.length <= speck {
		return max(math.Abs(a.offset), math.Abs(b.offset))
	}
	if !(dt > 0) || max(math.Abs(a.slope), math.Abs(b.slope)) > maxSlope {
		return math.Inf(1)
	}
	u := a.u
	if a.piece != b.piece {
		u = 0
	}
	var middle station
	s.locate(&middle, place{b.piece, (u + b.u) / 2})
	if !s.pair(&middle, a.t+dt*(0.5+(b.pace-a.pace)/(4*(a.pace+b.pace))), gap/2) {
		return math.Inf(1)
	}
	if offset := math.Abs(middle.offset); offset > limit {
		return offset
	}
	// Slopes become derivatives by a parameter that runs from a to b.
	da, dm, db := a.slope*gap, middle.slope*gap, b.slope*gap
	surprise := math.Abs((a.offset+b.offset)/2+(da-db)/8-middle.offset) +
		math.Abs(1.5*(b.offset-a.offset)-(da+db)/4-dm)/2
	peak := max(cubicPeak(a.offset, da/2, middle.offset, dm/2), cubicPeak(middle.offset, dm/2, b.offset, db/2))
	switch {
	case s.steady(a, &middle, b) && (peak+surprise/2 <= limit || peak-surprise/2 > 1.1*limit):
		return peak
	case depth == deepest:
		return math.Inf(1)
	}
	left := s.distanceBetween(a, &middle, depth+1)
	if left > limit {
		return left
	}
	return max(left, s.distanceBetween(&middle, b, depth+1))
}

// steady reports whether the part passes three stations in order and at an even
// pace, which leaves no room for a hook or a fold between them.
func (s *shaper) steady(a, b, c *station) bool {
	slowest, fastest := min(a.pace, b.pace, c.pace), max(a.pace, b.pace, c.pace)
	if s.form == twoQuadratics && a.t < 0.5 && c.t > 0.5 {
		// The pace has a corner where the two meet, which samples can straddle.
		slowest = min(slowest, 2*s.c2.Sub(s.c1).Dot(b.tangent))
	}
	return a.t < b.t && b.t < c.t && c.t-a.t <= 0.3 && fastest <= 2*slowest
}

// cubicPeak bounds the magnitude of the cubic with given values and derivatives
// at 0 and 1, by the control points of its two halves.
func cubicPeak(y0, d0, y1, d1 float64) float64 {
	middle, slope := (y0+y1)/2+(d0-d1)/8, 1.5*(y1-y0)-(d0+d1)/4
	peak := math.Abs(middle) + math.Abs(slope)/6
	for _, y := range [...]float64{y0, y0 + d0/6, y1 - d1/6, y1} {
		if y = math.Abs(y); y > peak {
			peak = y
		}
	}
	return peak
}
