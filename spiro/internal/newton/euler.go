package newton

import "github.com/gospiro/gospiro/spiro/internal/kernel"

// A run of G2 knots is made of Euler spirals, whose end directions decide them.
// Its linear system is tridiagonal, with one unknown a knot. The steps are the
// same as those of sweep.go, at a third of the cost.

// An eulerCarry is the last segment's end, where the direction is now at. After a
// change y of it the curvature is value + row·y, plus seam times the change at
// the start of a cyclic run.
type eulerCarry struct{ row, value, seam, at float64 }

// An eulerGain recovers a segment's start from its end: the direction there changes
// by offset + gain·y, plus seam as above. The end before it changes by gap more.
type eulerGain struct{ offset, gain, seam, gap float64 }

// findEulerStep sets the Change of each segment of a run.
func (s *System) findEulerStep(r *Run) {
	switch {
	case !r.Cyclic:
		s.findOpenEulerStep(r)
	case s.fresh:
		s.findCyclicEulerStep(r)
		if !s.smallStep(r) {
			s.findEulerStepInCopies(r)
		}
	case s.tame(r):
		s.findCyclicEulerStep(r)
	default:
		s.findEulerStepInCopies(r)
	}
}

// beginEuler starts a sweep with a segment whose start is known in terms of its end.
func (s *System) beginEuler(lane int, g eulerGain) eulerCarry {
	s.eulerGains[lane] = g
	end, i := &s.linearised(lane/kernel.Width).End, lane%kernel.Width
	byLeave, byArrive := end.CurvatureBy(i)
	return eulerCarry{byArrive + byLeave*g.gain, end.Curvature[i] + byLeave*g.offset, byLeave * g.seam, end.Direction[i]}
}

func (s *System) startDirection(lane int) float64 {
	return s.linearised(lane / kernel.Width).Start.Direction[lane%kernel.Width]
}

func (s *System) findOpenEulerStep(r *Run) {
	// A free end is that of a circular arc, whose ends turn by opposite angles.
	first := eulerGain{gain: -1}
	if s.joints[r.from][0] == G2 {
		first = eulerGain{offset: kernel.Turn(s.startDirection(r.from), r.Before)}
	}
	gains := s.eulerGains[r.from:r.to]
	c := s.eliminateEuler(s.beginEuler(r.from, first), r.from+1, gains[1:])
	last := &gains[len(gains)-1]
	y := -last.offset / (1 + last.gain)
	if s.joints[r.to-1][1] == G2 {
		y = kernel.Turn(c.at, r.After)
	}
	s.substituteEuler(y, 0, r.from, gains)
}

// findCyclicEulerStep takes the true Newton step on a cyclic run. Every change is
// found as a function of u, that at the first knot, whose equation then gives u.
func (s *System) findCyclicEulerStep(r *Run) {
	start, i := &s.linearised(r.from/kernel.Width).Start, r.from%kernel.Width
	direction, curvature := start.Direction[i], start.Curvature[i]
	byLeave, byArrive := start.CurvatureBy(i)

	gains := s.eulerGains[r.from:r.to]
	c := s.eliminateEuler(s.beginEuler(r.from, eulerGain{seam: 1}), r.from+1, gains[1:])
	gap := kernel.Turn(c.at, direction)
	gains[0].gap = gap // for seamGap
	// The end of each segment in turn, back to the first, changes by fixed + perU·u.
	fixed, perU := gap, 1.0
	for j := len(gains) - 1; j > 0; j-- {
		g := &gains[j]
		fixed, perU = g.offset+g.gap+g.gain*fixed, g.seam+g.gain*perU
	}
	u := (curvature + byArrive*fixed - c.value - c.row*gap) / (c.row + c.seam - byLeave - byArrive*perU)
	s.substituteEuler(u+gap, u, r.from, gains)
}

// findEulerStepInCopies takes libspiro's step on a cyclic run; see cyclic.go. The
// first copy starts with the curvature before it, and the last ends in the
// direction after it.
func (s *System) findEulerStepInCopies(r *Run) {
	overlap := min(r.Len(), wildOverlap)
	gains, outer := s.eulerGains[r.from:r.to], s.eulerGains[s.Len():][:overlap]
	cut := r.to - overlap
	before := r.previous(cut)
	end, i := &s.linearised(before/kernel.Width).End, before%kernel.Width
	c := s.eliminateEuler(eulerCarry{value: end.Curvature[i], at: end.Direction[i]}, cut, outer)
	c = s.eliminateEuler(c, r.from, gains)
	c = s.eliminateEuler(c, r.from, outer)
	y := kernel.Turn(c.at, s.startDirection(r.from+overlap%r.Len()))
	for j := overlap - 1; j >= 0; j-- {
		y = outer[j].offset + outer[j].gap + outer[j].gain*y
	}
	s.substituteEuler(y, 0, r.from, gains)
}

// eliminateEuler sweeps forward over len(gains) segments.
func (s *System) eliminateEuler(c eulerCarry, lane int, gains []eulerGain) eulerCarry {
	for len(gains) > 0 {
		linear, first := s.linearised(int(uint(lane)/kernel.Width)), lane&(kernel.Width-1)
		start, end := &linear.Start, &linear.End
		n := min(kernel.Width-first, len(gains))
		for j := range gains[:n] {
			i, g := (first+j)&(kernel.Width-1), &gains[j]
			byLeave, byArrive := start.CurvatureBy(i)
			endByLeave, endByArrive := end.CurvatureBy(i)
			scale := 1 / (c.row - byLeave)
			g.gap = kernel.Turn(c.at, start.Direction[i])
			offset, seam := (start.Curvature[i]-c.row*g.gap-c.value)*scale, -c.seam*scale
			g.offset, g.gain, g.seam = offset, byArrive*scale, seam
			c = eulerCarry{endByArrive + endByLeave*byArrive*scale, end.Curvature[i] + endByLeave*offset, endByLeave * seam, end.Direction[i]}
		}
		gains, lane = gains[n:], lane+n
	}
	return c
}

// substituteEuler sweeps backward from the change y at the last segment's end,
// given the change u at the start of a cyclic run.
func (s *System) substituteEuler(y, u float64, first int, gains []eulerGain) {
	for j := len(gains) - 1; j >= 0; j-- {
		lane, g := uint(first+j), &gains[j]
		change, i := &s.blocks[lane/kernel.Width].Change, lane%kernel.Width
		leave := g.offset + g.seam*u + g.gain*y
		change[0][i], change[2][i] = leave, y
		y = leave + g.gap
	}
}
