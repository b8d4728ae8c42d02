package bezier

import "math"

// A shaper finds the handles of one part at a time. It works with the part's
// start as the origin.
type shaper struct {
	// boxed keeps the control points inside the box round the part's ends, so
	// that it has no extremum of its own.
	boxed bool

	guide         *guide
	origin        Point
	form          form
	leave, arrive Point // directions
	c1, c2, end   Point
	length        float64 // of the curve
	low, high     handles
	stations      []station
}

// Handle lengths, as shares of the arc length. Beyond them a cubic has a bump
// in its curvature that shows even when it is within the tolerance.
const (
	minHandle = 0.04
	maxHandle = 0.9
)

var hopeless = verdict{strain: math.Inf(1)}

// fit sets the handles of a part that starts at from.
func (s *shaper) fit(g *guide, from node, p *part) verdict {
	s.guide, s.origin, s.form = g, from.point, p.form
	s.leave, s.arrive = from.direction, p.end.direction
	s.end, s.length = p.end.point.Sub(from.point), p.end.along-from.along

	if p.form == oneQuadratic {
		var ok bool
		if p.handles, ok = s.meetingHandles(); !ok {
			return hopeless
		}
	} else {
		s.setRange()
		p.handles = s.restrict(s.roundHandles())
	}
	// No point of either curve is then further from the nearer end than the limit.
	if s.length <= limit && max(p.leave, p.arrive) <= limit*2/3 {
		return verdict{ok: true}
	}
	s.placeStations(from, p.end)
	if p.form == oneQuadratic {
		s.setHandles(p.handles)
		distance, _ := s.measure()
		return verdict{distance <= limit, distance / limit}
	}
	return s.improve(&p.handles)
}

// improve takes Gauss–Newton steps towards the handles with the least greatest
// distance, until they fit or plainly cannot.
func (s *shaper) improve(h *handles) verdict {
	const steps = 10
	v := hopeless
	for i := range steps {
		s.setHandles(*h)
		distance, paired := s.measure()
		if !paired {
			break
		}
		if distance <= limit/2 {
			return verdict{true, distance / limit}
		}
		next, promise := s.step(*h)
		if distance <= limit {
			return verdict{true, min(distance, promise) / limit}
		}
		v.strain = max(promise/limit, 1)
		moved := math.Abs(next.leave-h.leave) + math.Abs(next.arrive-h.arrive)
		if promise > max(limit, distance/2) && (moved < 0.02*s.length || i > 0 && promise > 4*limit) {
			break
		}
		*h = s.restrict(next)
	}
	return v
}

// step returns better handles, and the distance that they promise. It takes
// each station's offset as linear in the handles, and minimises the greatest by
// Lawson's method: least squares, with weights that grow where the fit is worst.
func (s *shaper) step(h handles) (next handles, promise float64) {
	const (
		rounds = 5
		trust  = 0.12 // the longest step, as a share of the arc length
	)
	reach := trust * s.length
	low := handles{max(s.low.leave-h.leave, -reach), max(s.low.arrive-h.arrive, -reach)}
	high := handles{min(s.high.leave-h.leave, reach), min(s.high.arrive-h.arrive, reach)}
	inner := s.stations[1 : len(s.stations)-1]
	var d handles
	promise, next = math.Inf(1), h
	for round := range rounds + 1 {
		var aa, ab, bb, ae, be, worst float64
		for i := range inner {
			st := &inner[i]
			miss := math.Abs(st.offset + st.byLeave*d.leave + st.byArrive*d.arrive)
			if miss > worst {
				worst = miss
			}
			if round == 0 {
				st.weight = 1
			} else {
				st.weight *= miss
			}
			wa, wb := st.weight*st.byLeave, st.weight*st.byArrive
			aa, ab, bb = aa+wa*st.byLeave, ab+wa*st.byArrive, bb+wb*st.byArrive
			ae, be = ae+wa*st.offset, be+wb*st.offset
		}
		if worst < promise {
			promise, next = worst, handles{h.leave + d.leave, h.arrive + d.arrive}
		}
		// A little damping settles the case where both handles do the same.
		damping := 1e-12*(aa+bb) + 1e-300
		aa, bb = aa+damping, bb+damping
		free := (ab/bb*be - ae) / (aa - ab/bb*ab)
		d.leave = clamp(free, low.leave, high.leave)
		free = -(be + ab*d.leave) / bb
		if d.arrive = clamp(free, low.arrive, high.arrive); d.arrive != free {
			d.leave = clamp(-(ae+ab*d.arrive)/aa, low.leave, high.leave)
		}
	}
	return next, promise
}

// roundHandles returns handles that are right for a circular arc.
func (s *shaper) roundHandles() handles {
	chord := norm(s.end)
	handle := func(direction Point) float64 {
		h := s.length / 2
		if lean := 1.5 * (chord + direction.Dot(s.end)); chord*chord < h*lean {
			h = chord * chord / lean
		}
		if s.form == twoQuadratics {
			return 0.75 * h
		}
		return h
	}
	return handles{handle(s.leave), handle(s.arrive)}
}

// meetingHandles returns the handles of a single quadratic, if there is one.
func (s *shaper) meetingHandles() (h handles, ok bool) {
	chord := norm(s.end)
	rise, fall := s.leave.Cross(s.end), s.end.Cross(s.arrive)
	if max(math.Abs(rise), math.Abs(fall)) <= 1e-10*chord && s.leave.Dot(s.arrive) >= 0 && chord >= s.length/2 {
		return handles{chord / 2, chord / 2}, true
	}
	turn := s.leave.Cross(s.arrive)
	h = handles{fall / turn, rise / turn}
	return h, min(h.leave, h.arrive) >= minHandle*s.length && max(h.leave, h.arrive) <= 2*s.length
}

func (s *shaper) setRange() {
	longest := func(direction Point) float64 {
		h := maxHandle * s.length
		for _, a := range axes {
			room := a.of(s.end) / a.of(direction)
			if !(room > 0) {
				room = speck / math.Abs(a.of(direction)) // it points out of the box, as at a cusp
			}
			if s.boxed && room < h {
				h = room
			}
		}
		return h
	}
	s.high = handles{longest(s.leave), longest(s.arrive)}
	s.low = handles{min(minHandle*s.length, s.high.leave), min(minHandle*s.length, s.high.arrive)}
}

func (s *shaper) restrict(h handles) handles {
	h = handles{clamp(h.leave, s.low.leave, s.high.leave), clamp(h.arrive, s.low.arrive, s.high.arrive)}
	if s.boxed && s.form == twoQuadratics {
		// Each quadratic has a box of its own, so the handles share the room.
		for _, a := range axes {
			if room := a.of(s.end) / a.of(s.leave.Scale(h.leave).AddScaled(h.arrive, s.arrive)); room > 0 && room < 1 {
				h = handles{h.leave * room, h.arrive * room}
			}
		}
	}
	return h
}

func (s *shaper) setHandles(h handles) {
	s.c1, s.c2 = s.leave.Scale(h.leave), s.end.AddScaled(-h.arrive, s.arrive)
}
