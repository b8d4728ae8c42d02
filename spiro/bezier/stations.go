package bezier

import "math"

// A station is a point of the guide, paired with the point of the part that
// lies on its normal. A few of them estimate the distance, and show how to
// lessen it.
type station struct {
	point, tangent Point // the point is from the shaper's origin

	t      float64 // the part's parameter
	offset float64 // the distance to the part, positive on the left
	// gradient is how the offset changes as the part's point moves.
	gradient Point

	byLeave, byArrive float64 // derivatives of the offset by the handles
	weight            float64 // in the least squares
}

// evenStations is how many stations a part starts with. The error of a good fit
// has up to four lobes, and seven stations see each.
const evenStations = 7

// placeStations spreads the stations evenly along the guide.
func (s *shaper) placeStations() {
	s.stations = s.stations[:0]
	pieces, i := s.guide.pieces, s.from.piece
	for n := 1; n <= evenStations; n++ {
		share := float64(n) / (evenStations + 1)
		along := s.from.along + share*s.length
		for i < s.to.piece && pieces[i+1].start <= along {
			i++
		}
		s.addStation(place{i, pieces[i].parameterAt(along)}, share)
	}
}

// addStation adds a station at a place, with a guess at the part's parameter.
func (s *shaper) addStation(at place, t float64) {
	position, velocity := s.guide.pieces[at.piece].at(at.u)
	s.stations = append(s.stations, station{})
	st := &s.stations[len(s.stations)-1]
	st.point, st.tangent, st.t, st.weight = position.Sub(s.from.point), velocity.Scale(1/norm(velocity)), t, 1
}

// measure pairs every station with the curve, and returns the greatest offset.
// It is infinite if the curve does not pass a station in the guide's direction.
func (s *shaper) measure() (worst float64) {
	// The last step of a pairing runs along the curve's tangent, and errs by
	// κ·step²/2. With this bound on step², that is a hundredth of the tolerance
	// for each radian that the part turns.
	lastStep := s.length/50 + speck*speck
	for i := range s.stations {
		st := &s.stations[i]
		paired := s.pair(st, lastStep)
		if !paired {
			return math.Inf(1)
		}
		worst = larger(worst, math.Abs(st.offset))
	}
	return worst
}

// pair finds where the curve crosses a station's normal, by Newton's method.
func (s *shaper) pair(st *station, lastStep float64) bool {
	const steps = 8
	for range steps {
		t := clamp(st.t, 0, 1)
		position, velocity := s.curve.at(t)
		miss, pace := position.Sub(st.point), velocity.Dot(st.tangent)
		if !(pace > 0) {
			return false
		}
		perPace, ahead := 1/pace, miss.Dot(st.tangent)
		st.t = t - ahead*perPace
		if ahead*ahead <= lastStep {
			st.gradient = Point{X: -velocity.Y * perPace, Y: velocity.X * perPace}
			first, second := s.form.weights(st.t)
			st.offset = st.gradient.Dot(miss)
			st.byLeave, st.byArrive = first*st.gradient.Dot(s.from.direction), -second*st.gradient.Dot(s.to.direction)
			return true
		}
	}
	return false
}

// step returns better handles, and the distance that they promise. It takes
// each station's offset as linear in the handles, and minimises the greatest by
// Lawson's method: least squares, with weights that grow where the fit is worst
// (C. L. Lawson, Contributions to the theory of linear least maximum
// approximation, 1961).
func (s *shaper) step(h handles) (next handles, promise float64) {
	const (
		rounds = 4
		trust  = 0.12 // the longest step, as a share of the arc length
	)
	reach := trust * s.length
	low := handles{larger(s.low.leave-h.leave, -reach), larger(s.low.arrive-h.arrive, -reach)}
	high := handles{smaller(s.high.leave-h.leave, reach), smaller(s.high.arrive-h.arrive, reach)}
	var d handles
	promise, next = math.Inf(1), h
	for round := 0; ; round++ {
		var aa, ab, bb, ae, be, worst float64
		for i := range s.stations {
			st := &s.stations[i]
			miss, weight := math.Abs(st.offset+st.byLeave*d.leave+st.byArrive*d.arrive), 1.0
			worst = max(worst, miss)
			if round > 0 {
				weight = st.weight * miss
			}
			st.weight = weight
			wa, wb := weight*st.byLeave, weight*st.byArrive
			aa, ab, bb = aa+wa*st.byLeave, ab+wa*st.byArrive, bb+wb*st.byArrive
			ae, be = ae+wa*st.offset, be+wb*st.offset
		}
		if worst < promise {
			promise, next = worst, handles{h.leave + d.leave, h.arrive + d.arrive}
		}
		if round == rounds {
			return next, promise
		}
		// A little damping settles the case where both handles do the same.
		damping := 1e-12*(aa+bb) + 1e-100
		aa, bb = aa+damping, bb+damping
		d.leave = clamp((ab*be-bb*ae)/(aa*bb-ab*ab), low.leave, high.leave)
		free := -(be + ab*d.leave) / bb
		d.arrive = clamp(free, low.arrive, high.arrive)
		if d.arrive != free {
			d.leave = clamp(-(ae+ab*d.arrive)/aa, low.leave, high.leave)
		}
	}
}
