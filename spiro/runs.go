package spiro

import (
	"math"

	"github.com/gospiro/gospiro/spiro/internal/kernel"
	"github.com/gospiro/gospiro/spiro/internal/newton"
	"github.com/gospiro/gospiro/spiro/internal/spiral"
	"github.com/gospiro/gospiro/spiro/plane"
)

// batchSize is the number of segments after which the runs so far are solved.
// It fills the vector lanes, and stays in the first-level cache.
const batchSize = 48

// wrapped returns the index of a segment, for i up to twice their number.
func (ch *chain) wrapped(i int) int {
	if i >= len(ch.segments) {
		return i - len(ch.segments)
	}
	return i
}

func (ch *chain) straight(i int) bool { return straight(&ch.knots[i], &ch.knots[i+1]) }

// firstRun returns a segment that no run crosses into, or says that the whole
// chain is one cyclic run.
func (ch *chain) firstRun() (segment int, cyclic bool) {
	if !ch.closed {
		return 0, false
	}
	for i := range ch.segments {
		if ch.knots[i].splits || ch.straight(i) {
			return i, false
		}
	}
	return 0, true
}

// A span is some consecutive segments of a chain. It may wrap round a closed one.
type span struct {
	first, length int
	cyclic        bool // its end joins its start
}

// runs cuts the chain at its corners and lines.
func (ch *chain) runs(yield func(span) bool) {
	first, cyclic := ch.firstRun()
	for at, end := first, first+len(ch.segments); at < end; {
		i := ch.wrapped(at)
		if ch.straight(i) {
			at++
			continue
		}
		length := 1
		for j := i; at+length < end && !ch.knots[j+1].splits; length++ {
			j = ch.wrapped(j + 1)
			if ch.straight(j) {
				break
			}
		}
		if !yield(span{i, length, cyclic}) {
			return
		}
		at += length
	}
}

// solve solves every run by a plan, and calls done for each.
func (ch *chain) solve(system *newton.System, plan *newton.Plan, done func(span, newton.Result)) {
	system.Reset()
	if ch.allEuler {
		system.Kind = kernel.Euler
	}
	for run := range ch.runs {
		if run.length > 2*windowLength {
			ch.flush(system, plan, done)
			// Only libspiro's own steps are worth taking again on the whole run.
			if result := ch.solveInWindows(system, plan, run); result.Converged || plan != &newton.Libspiro {
				done(run, result)
				continue
			}
		}
		ch.addRun(system, run)
		if system.Len() >= batchSize {
			ch.flush(system, plan, done)
		}
	}
	ch.flush(system, plan, done)
	system.Kind = kernel.General
}

// flush solves the runs added so far, and keeps the shapes of those that converge.
func (ch *chain) flush(system *newton.System, plan *newton.Plan, done func(span, newton.Result)) {
	if system.Len() == 0 {
		return
	}
	system.Solve(plan, func(run *newton.Run, result newton.Result) {
		if result.Converged {
			ch.take(system, run, 0, run.Len())
		}
		done(span{run.First, run.Len(), run.Cyclic}, result)
	})
}

func (ch *chain) addRun(system *newton.System, run span) {
	before, after := ch.directions(run)
	lane := system.Open(newton.Run{First: run.first, Cyclic: run.cyclic, Before: before, After: after}, run.length)
	// Powers of the chords up to the sixth must stay in range.
	dx, dy := ch.segments[run.first].chord()
	scale := 1 / (math.Abs(dx) + math.Abs(dy))
	for j := range run.length {
		i := ch.wrapped(run.first + j)
		dx, dy := ch.segments[i].chord()
		system.SetChord(lane+j, dx*scale, dy*scale)
		system.SetJoints(lane+j, ch.knots[i].leave, ch.knots[i+1].arrive)
	}
}

// directions returns those that a run is given at its ends, by a knot or a line.
func (ch *chain) directions(run span) (before, after float64) {
	end := ch.wrapped(run.first+run.length-1) + 1
	before, after = ch.knots[run.first].direction, ch.knots[end].direction
	if !run.cyclic && !ch.knots[run.first].splits {
		before = ch.before(run.first).heading()
	}
	if !run.cyclic && !ch.knots[end].splits {
		after = ch.segments[ch.wrapped(end)].heading()
	}
	return before, after
}

// before returns the segment that ends where the i-th starts.
func (ch *chain) before(i int) *Segment { return &ch.segments[ch.wrapped(i+len(ch.segments)-1)] }

// take copies some of a run's shapes into its segments.
func (ch *chain) take(system *newton.System, run *newton.Run, from, to int) {
	for j := from; j < to; j++ {
		system.Shape(run, j, (*spiral.Shape)(&ch.segments[ch.wrapped(run.First+j)].K))
	}
}

func (s *Segment) chord() (dx, dy float64) { return s.To.X - s.From.X, s.To.Y - s.From.Y }

func (s *Segment) chordLength() float64 { return s.To.Sub(s.From).Length() }

// sizeOf returns the longer side of the box round the knots of at least one segment.
func sizeOf(segments []Segment) float64 {
	box := boxOfStarts(segments)
	box.Add(segments[len(segments)-1].To)
	return box.Size()
}

func boxOfStarts(segments []Segment) plane.Box {
	box := plane.EmptyBox()
	for i := range segments {
		box.Add(segments[i].From)
	}
	return box
}

// heading returns the chord's direction, or NaN if it has none.
func (s *Segment) heading() float64 {
	dx, dy := s.chord()
	if dx == 0 && dy == 0 {
		return math.NaN()
	}
	return math.Atan2(dy, dx)
}
