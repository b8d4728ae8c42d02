package bezier

import "math"

// A shaper finds the handles of one part at a time. It works with the part's
// start as the origin.
type shaper struct {
	// boxed keeps the control points inside the box round the part's ends, so
	// that it has no extremum of its own.
	boxed bool
	// goodEnough is a distance that is not worth lessening.
	goodEnough float64

	guide     *guide
	form      form
	from, to  node
	chord     Point
	length    float64 // of the guide between the nodes
	low, high handles

	controls polygon
	curve    polynomial
	stations []station
	stray    place // where the curve was last found too far from the guide
}

// Handle lengths, as shares of the arc length. Beyond them a cubic has a bump
// in its curvature that shows even when it is within the tolerance.
const (
	minHandle = 0.04
	maxHandle = 0.9
)

// A verdict is the outcome of fitting one part.
type verdict struct {
	ok bool
	// strain estimates the distance that the best handles leave, as a multiple
	// of what is allowed. It is infinite when the part is nothing like the curve.
	strain float64
}

var hopeless = verdict{strain: math.Inf(1)}

// begin turns to a part that starts at from.
func (s *shaper) begin(g *guide, from *node, p *part) {
	s.guide, s.form, s.from, s.to = g, p.form, *from, p.end
	s.chord, s.length = p.end.point.Sub(from.point), p.end.along-from.along
	s.placeStations()
}

// fit sets the handles of the part that was begun.
func (s *shaper) fit(h *handles) verdict {
	if s.form != oneQuadratic {
		s.setRange()
		*h = s.restrict(s.circularHandles())
		return s.improve(h)
	}
	meeting, ok := s.meetingHandles()
	if !ok {
		return hopeless
	}
	*h = meeting
	s.setHandles(meeting)
	distance := s.measure()
	if distance > limit && !math.IsInf(distance, 1) {
		return verdict{false, distance / limit}
	}
	if s.inBox() && s.follows() {
		return verdict{true, min(distance/limit, 1)}
	}
	return verdict{false, max(distance/limit, 1)}
}

// improve takes Gauss–Newton steps towards the handles with the least greatest
// distance, until they fit or plainly cannot. Where the stations have missed a
// peak, one more is put on it.
func (s *shaper) improve(h *handles) verdict {
	const (
		steps = 10
		// Steps are given up when they promise too much distance, and either
		// move the handles by less than a share of the arc length, or miss by far.
		stalled = 0.02
		byFar   = 4 * limit
	)
	v := hopeless
	for i := range steps {
		s.setHandles(*h)
		distance := s.measure()
		if math.IsInf(distance, 1) {
			// A part of about the tolerance's size may fit without being alike.
			if i == 0 && s.inBox() && s.follows() {
				return verdict{ok: true}
			}
			break
		}
		next, promise := *h, distance
		if distance > s.goodEnough {
			next, promise = s.step(*h)
		}
		if distance <= limit {
			if !s.inBox() {
				break
			}
			if s.follows() {
				return verdict{true, promise / limit}
			}
			s.addStation(s.stray, (s.guide.alongAt(s.stray)-s.from.along)/s.length)
			distance = s.measure()
			if math.IsInf(distance, 1) {
				break
			}
			next, promise = s.step(*h)
		}
		v.strain = max(promise/limit, 1)
		moved := math.Abs(next.leave-h.leave) + math.Abs(next.arrive-h.arrive)
		if moved == 0 || promise > max(limit, distance/2) && (moved < stalled*s.length || i > 0 && promise > byFar) {
			break
		}
		*h = s.restrict(next)
	}
	return v
}

// circularHandles returns handles that are right for a circular arc.
func (s *shaper) circularHandles() handles {
	chord := norm(s.chord)
	handle := func(direction Point) float64 {
		// An arc that leaves its chord at an angle α takes chord / (1.5·(1 + cos α)).
		h := s.length / 2
		if lean := 1.5 * (chord + direction.Dot(s.chord)); chord*chord < h*lean {
			h = chord * chord / lean
		}
		if s.form == twoQuadratics {
			return 0.75 * h // the pair then has the cubic's middle point
		}
		return h
	}
	return handles{handle(s.from.direction), handle(s.to.direction)}
}

// meetingHandles returns the handles of a single quadratic, if there is one.
func (s *shaper) meetingHandles() (h handles, ok bool) {
	// Tangents this near to the chord are on it, and meet wherever rounding says.
	const straight = 1e-10
	leave, arrive, chord := s.from.direction, s.to.direction, norm(s.chord)
	rise, fall := leave.Cross(s.chord), s.chord.Cross(arrive)
	if max(math.Abs(rise), math.Abs(fall)) <= straight*chord && leave.Dot(arrive) >= 0 && chord >= s.length/2 {
		return handles{chord / 2, chord / 2}, true
	}
	turn := leave.Cross(arrive)
	h = handles{fall / turn, rise / turn}
	return h, min(h.leave, h.arrive) >= minHandle*s.length && max(h.leave, h.arrive) <= 2*s.length
}

func (s *shaper) setRange() {
	s.high = handles{maxHandle * s.length, maxHandle * s.length}
	if s.boxed {
		s.high = handles{smaller(s.high.leave, s.longestInBox(&s.from)), smaller(s.high.arrive, s.longestInBox(&s.to))}
	}
	s.low = handles{smaller(minHandle*s.length, s.high.leave), smaller(minHandle*s.length, s.high.arrive)}
}

func (s *shaper) restrict(h handles) handles {
	h = handles{clamp(h.leave, s.low.leave, s.high.leave), clamp(h.arrive, s.low.arrive, s.high.arrive)}
	if s.boxed && s.form == twoQuadratics {
		return s.shareBox(h)
	}
	return h
}

func (s *shaper) setHandles(h handles) {
	s.controls.start, s.controls.end = Point{}, s.chord
	s.controls.c1, s.controls.c2 = s.from.direction.Scale(h.leave), s.chord.AddScaled(-h.arrive, s.to.direction)
	s.curve.set(s.form, &s.controls)
}
