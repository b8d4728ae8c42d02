package bezier

import "math"

// With Extrema, a part keeps to the box round its ends, so that it has no
// extremum of its own. Only a node that overshoots lets it out.

// longestInBox returns the longest handle at a node that stays in the box.
func (s *shaper) longestInBox(n *node) float64 {
	longest := math.Inf(1)
	for _, a := range axes {
		slope := a.of(n.direction)
		if room := a.of(s.chord) / slope; room > 0 {
			longest = smaller(longest, room)
		} else if !n.overshoots {
			// The handle points out of the box, as it does at a cusp.
			longest = smaller(longest, speck/2/math.Abs(slope))
		}
	}
	return longest
}

// shareBox shortens the handles of two quadratics until they do not pass each
// other, since each quadratic has a box of its own.
func (s *shaper) shareBox(h handles) handles {
	for _, a := range axes {
		if room := a.of(s.chord) / (h.leave*a.of(s.from.direction) + h.arrive*a.of(s.to.direction)); room > 0 && room < 1 {
			h = handles{h.leave * room, h.arrive * room}
		}
	}
	return h
}

// inBox reports whether the curve keeps to the box round its ends, as far as it must.
func (s *shaper) inBox() bool {
	if !s.boxed {
		return true
	}
	p := &s.controls
	for _, a := range axes {
		// Measure from the start towards the end.
		sense := math.Copysign(1, a.of(p.end)-a.of(p.start))
		c1, c2, end := sense*a.of(p.c1.Sub(p.start)), sense*a.of(p.c2.Sub(p.start)), sense*a.of(p.end.Sub(p.start))
		if s.form == twoQuadratics && c2 < c1-speck {
			return false
		}
		if !s.form.leavesInBox(c1, c2, end, s.from.overshoots) || !s.form.leavesInBox(end-c2, end-c1, end, s.to.overshoots) {
			return false
		}
	}
	return true
}

// leavesInBox reports whether a coordinate that goes from 0 to end, by the
// control values c1 and c2, stays above 0. If it overshoots, it may start by
// going back as far as the limit.
func (f form) leavesInBox(c1, c2, end float64, overshoots bool) bool {
	switch {
	case c1 >= -speck:
		return c2 >= -speck
	case !overshoots:
		return false
	case f == oneCubic:
		// The coordinate is least at the first root of its derivative.
		a, b := end-3*c2+3*c1, c2-2*c1
		t := -c1 / (b + math.Sqrt(b*b-a*c1))
		return t*(3*c1+t*(3*b+t*a)) >= -limit
	case f == twoQuadratics:
		end = (c1 + c2) / 2
	}
	// A quadratic's least value is -c1²/(end - 2·c1).
	return c1*c1 <= limit*(end-2*c1)
}
