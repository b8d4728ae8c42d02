package plane

import "math"

// A goal is a smooth function of position, whose least value on a curve is wanted.
type goal interface {
	// mayImprove reports whether a point in the box could beat those offered so far.
	mayImprove(Box) bool
	// along returns the function at a station on an arc of a given length. Its value
	// is in units of length, and comparable along that arc until the next offer.
	along(arcLength float64, at station) trend
	// offer proposes a station. It is stationary if the slope is zero there.
	offer(at station, stationary bool)
}

// A trend is a goal's value, and its first two derivatives by arc length.
type trend struct{ value, slope, bend float64 }

// A search finds where a goal is least, by branch and bound. It halves each arc
// that may improve on the best so far, until the arc has one minimum at most.
// Newton's method then finds that.
type search struct {
	goal goal
	// halvings is how many more are allowed. Without a limit, a curve whose
	// samples contradict each other would be halved without end.
	halvings int
	// unsearched holds the arcs that were left when the halvings ran out.
	unsearched Box
}

// maxHalvings is the limit for a whole piece. It is enough for a spiral that
// bends by 65,536 radians, the most that the library draws.
const maxHalvings = 1 << 19

// run searches an arc, whose ends the caller has offered.
func (s *search) run(a arc) {
	if !a.divisible() || !s.goal.mayImprove(a.box()) {
		return
	}
	if a.gentle() {
		from, to := s.goal.along(a.length(), a.from), s.goal.along(a.length(), a.to)
		if !mayHideMinimum(&a, from, to) {
			if from.slope < 0 && to.slope >= 0 {
				s.goal.offer(s.minimum(&a, from.slope, to.slope), true)
			}
			return
		}
	}
	if s.halvings == 0 {
		s.unsearched = s.unsearched.Union(a.box())
		return
	}
	s.halvings--
	first, second := a.halves()
	s.goal.offer(first.to, false)
	s.run(first)
	s.run(second)
}

// mayHideMinimum reports whether the goal's slope may change sign more than once
// on a gentle arc, so that the slopes at the ends do not show every minimum.
//
// The trends at the ends fix a polynomial of degree 5. Its slope changes sign no
// more often than its Bernstein coefficients do (Descartes' rule of signs).
func mayHideMinimum(a *arc, from, to trend) bool {
	length := a.length()
	second, fourth := from.slope+from.bend*length/4, to.slope-to.bend*length/4
	third := 5*(to.value-from.value)/length - (from.slope + second + fourth + to.slope)
	// The third has five times the noise of each of two values.
	noise := 10 * (a.noise + coordinateNoise*math.Abs(from.value)) / length
	changes, falling := 0, from.slope < 0
	for _, c := range [...]float64{second, third, fourth} {
		if math.Abs(c) > noise && (c < 0) != falling {
			changes, falling = changes+1, !falling
		}
	}
	if (to.slope < 0) != falling {
		changes++
	}
	return changes > 1
}

// minimum returns where the slope is zero, on an arc along which it rises through
// zero. It uses Newton's method, and bisects when a step leaves the bracket.
func (s *search) minimum(a *arc, fromSlope, toSlope float64) station {
	// Bisection alone would reach rounding in fewer steps than this.
	const maxSteps = 60
	low, high := a.from.length, a.to.length
	next := min(low+(high-low)*(fromSlope/(fromSlope-toSlope)), high)
	var at station
	for range maxSteps {
		at = stationAt(a.piece, next)
		t := s.goal.along(a.length(), at)
		if t.slope < 0 {
			low = at.length
		} else {
			high = at.length
		}
		step := -t.slope / t.bend
		if t.slope == 0 || min(math.Abs(step), high-low) <= a.noise {
			break
		}
		next += step
		if !(next > low && next < high) {
			next = low + (high-low)/2
		}
	}
	return at
}
