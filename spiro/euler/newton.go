package euler

import (
	"context"
	"fmt"
	"math"

	"github.com/gospiro/gospiro/spiro/internal/hermite"
	"github.com/gospiro/gospiro/spiro/plane"
)

// A system is the equations of a spline. There is one unknown at each point, the
// direction, and one equation: that the curvature is the same on both sides.
type system struct {
	Options
	chords []float64 // the length of the chord that leaves each point
	turns  []float64 // the angle at each point from the arriving chord to the leaving one
	// angles are the unknowns, measured from the leaving chord, or at an open
	// spline's last point from the arriving one.
	angles []float64
	rows   []row
	done   int // the progress reported so far
}

func newSystem(points []plane.Point, o Options) (*system, error) {
	n := len(points)
	s := &system{Options: o, chords: make([]float64, n), turns: make([]float64, n), angles: make([]float64, n), rows: make([]row, n)}
	if !o.Closed {
		s.chords = s.chords[:n-1]
	}
	headings := make([]float64, len(s.chords))
	for i := range s.chords {
		from, to := points[i], points[s.next(i)]
		var err error
		s.chords[i], headings[i], err = hermite.Chord(to.Sub(from))
		if err != nil {
			return nil, fmt.Errorf("points %d and %d: %w", i, s.next(i), err)
		}
	}
	for i := range s.chords {
		if j := s.next(i); s.inner(j) {
			s.turns[j] = plane.Wrap(headings[j] - headings[i])
		}
	}
	if o.StartAngle != nil {
		s.angles[0] = plane.Wrap(plane.Wrap(*o.StartAngle) - headings[0])
	}
	if o.EndAngle != nil {
		s.angles[n-1] = plane.Wrap(plane.Wrap(*o.EndAngle) - headings[n-2])
	}
	return s, nil
}

func (s *system) next(i int) int {
	if i+1 == len(s.angles) {
		return 0
	}
	return i + 1
}

// inner reports whether a point has a spiral on both sides.
func (s *system) inner(i int) bool { return s.Closed || i > 0 && i < len(s.angles)-1 }

// chordBefore returns the length of the chord that arrives at an inner point.
func (s *system) chordBefore(i int) float64 { return s.chords[(i+len(s.chords)-1)%len(s.chords)] }

// endAngles returns the angles from chord i to the tangents at its ends.
func (s *system) endAngles(i int) (leave, arrive float64) {
	j := s.next(i)
	return plane.Wrap(s.angles[i]), plane.Wrap(s.angles[j] + s.turns[j])
}

// A spiral this many times its chord is running away to an infinite circle, whose
// zero curvature would solve any equation.
const runaway = 1e6

// digits is how many decimals of each equation must be correct.
const digits = 12

// An attempt is one run of Newton's method.
type attempt struct {
	steps   int
	damping float64 // the share of each step that is taken, until it is small
	longest float64 // the most that one angle may change in a step
}

// The attempts are tried in order, and their numbers are empirical.
// Full steps converge fastest, and half steps more often. Capped steps keep one
// troubled point from throwing its neighbours into loops.
var attempts = []attempt{{20, 1, math.Inf(1)}, {60, 0.5, math.Inf(1)}, {150, 0.5, 0.2}}

// solve returns the shape on each chord.
func (s *system) solve(ctx context.Context) ([]shape, error) {
	if len(s.angles) == 2 && s.StartAngle == nil && s.EndAngle == nil {
		return s.shapes(), ctx.Err() // any arc would do, and the line is the fairest
	}
	var failure error
	for _, a := range attempts {
		troubled, converged, err := s.iterate(ctx, a)
		if err != nil {
			return nil, err
		}
		if !converged {
			failure = fmt.Errorf("point %d: %w", troubled, ErrNoConvergence)
			continue
		}
		shapes := s.shapes()
		failure = s.checkNearPoints(shapes)
		if failure == nil {
			return shapes, nil
		}
	}
	return nil, failure
}

// iterate makes one attempt. If that does not converge, it returns the worst point.
func (s *system) iterate(ctx context.Context, a attempt) (troubled int, converged bool, err error) {
	s.guess()
	for range a.steps {
		var residual float64
		residual, troubled, err = s.linearise(ctx)
		if err != nil || math.IsNaN(residual) {
			break
		}
		correct := int(min(-math.Log10(residual), digits))
		s.report(correct)
		if correct == digits {
			return 0, true, nil
		}
		if !s.step(a) {
			break
		}
	}
	return troubled, false, err
}

func (s *system) shapes() []shape {
	shapes := make([]shape, len(s.chords))
	for i := range shapes {
		shapes[i].solve(s.endAngles(i))
	}
	return shapes
}

// checkNearPoints refuses a solution with a spiral that swings far from its points.
// Where the points double back, a huge circle solves the equations, or nearly so.
func (s *system) checkNearPoints(shapes []shape) error {
	// A spiral may be this many times as long as its chord and the two beside it.
	// That admits the whole circle through three points that span a twentieth of it.
	const maxDetour = 10
	if len(s.chords) == 1 {
		return nil // the caller's end directions fix a lone spiral
	}
	for i, chord := range s.chords {
		nearby := chord
		if s.inner(i) {
			nearby += s.chordBefore(i)
		}
		if j := s.next(i); s.inner(j) {
			nearby += s.chords[j]
		}
		if length := chord / shapes[i].chord; length > maxDetour*nearby {
			return fmt.Errorf("point %d: %w near the points: the spiral from there would be %.3g long, on a chord of %.3g", i, ErrNoConvergence, length, chord)
		}
	}
	return nil
}

// report counts each correct digit as one unit of work, and the spirals as one more.
func (s *system) report(done int) {
	if done > s.done && s.Progress != nil {
		s.done = done
		s.Progress(done, digits+1)
	}
}

// guess shares each turn between the two chords as a circle through the three
// points would, to first order.
func (s *system) guess() {
	for i := range s.chords {
		if j := s.next(i); s.inner(j) {
			s.angles[j] = -s.turns[j] * (s.chords[j] / (s.chords[i] + s.chords[j]))
		}
	}
	last := len(s.angles) - 1
	if !s.Closed && s.EndAngle == nil {
		s.angles[last] = -s.angles[last-1]
	}
	if !s.Closed && s.StartAngle == nil {
		s.angles[0] = -s.angles[1] - s.turns[1]
	}
}

// linearise fills the rows with the residuals and their derivatives, and returns
// the largest residual and its point. Each is scaled to be about an angle.
func (s *system) linearise(ctx context.Context) (worst float64, point int, err error) {
	// The context is asked about once a millisecond.
	const chordsPerPoll = 4096
	clear(s.rows)
	for i, chord := range s.chords {
		if i%chordsPerPoll == 0 && ctx.Err() != nil {
			return 0, 0, ctx.Err()
		}
		var sh shape
		sh.solve(s.endAngles(i))
		if !(sh.chord*runaway > 1) {
			return math.NaN(), i, nil
		}
		start, end := sh.endCurvatures()
		j := s.next(i)
		// The weight w scales a curvature by the product of the two chords at its point,
		// over their sum.
		if s.inner(i) {
			w := 1 / (1 + chord/s.chordBefore(i))
			s.rows[i].add(row{diagonal: -w * start.byLeave, above: -w * start.byArrive, value: -w * start.value})
		}
		if s.inner(j) {
			w := 1 / (1 + chord/s.chords[j])
			s.rows[j].add(row{below: w * end.byLeave, diagonal: w * end.byArrive, value: w * end.value})
		}
	}
	if !s.Closed {
		s.setEndRows()
	}
	for i, r := range s.rows {
		if size := math.Abs(r.value); size > worst || math.IsNaN(size) {
			worst, point = size, i
		}
	}
	return worst, point, nil
}

// setEndRows holds an end's angle, or else asks for opposite end angles, which
// make a circular arc.
func (s *system) setEndRows() {
	last := len(s.rows) - 1
	s.rows[0], s.rows[last] = row{diagonal: 1}, row{diagonal: 1}
	if s.StartAngle == nil {
		leave, arrive := s.endAngles(0)
		s.rows[0].above, s.rows[0].value = 1, leave+arrive
	}
	if s.EndAngle == nil {
		leave, arrive := s.endAngles(last - 1)
		s.rows[last].below, s.rows[last].value = 1, leave+arrive
	}
}

// step corrects the angles, and reports whether the rows could be solved.
func (s *system) step(a attempt) bool {
	// Below this change Newton's method is safe, and damping only slows it.
	const small = 0.01
	solveRows(s.rows)
	var largest float64
	for _, r := range s.rows {
		largest = max(largest, math.Abs(r.value))
	}
	if !(largest <= math.MaxFloat64) {
		return false
	}
	if largest < small {
		a.damping = 1
	}
	for i, r := range s.rows {
		s.angles[i] = plane.Wrap(s.angles[i] - min(max(a.damping*r.value, -a.longest), a.longest))
	}
	return true
}
