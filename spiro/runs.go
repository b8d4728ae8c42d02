package spiro

import (
	"math"

	"github.com/gospiro/gospiro/spiro/internal/newton"
	"github.com/gospiro/gospiro/spiro/internal/spiral"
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

// solve cuts the chain into runs at its corners and lines, and solves each.
// done is to read the shapes of those that it wants, with [chain.take].
func (ch *chain) solve(system *newton.System, plan *newton.Plan, done func(*newton.Run, newton.Result)) {
	first, cyclic := ch.firstRun()
	n := len(ch.segments)
	system.Reset()
	for at := first; at < first+n; {
		i := ch.wrapped(at)
		if ch.straight(i) {
			at++
			continue
		}
		length := 1
		for j := i; at+length < first+n && !ch.knots[j+1].splits; length++ {
			if j = ch.wrapped(j + 1); ch.straight(j) {
				break
			}
		}
		ch.addRun(system, i, length, cyclic)
		at += length
		if system.Len() >= batchSize && plan.Guess == nil {
			system.Solve(plan, done)
		}
	}
	if system.Len() > 0 {
		system.Solve(plan, done)
	}
}

func (ch *chain) addRun(system *newton.System, first, length int, cyclic bool) {
	if length > batchSize {
		system.Reserve(length)
	}
	// Powers of the chords up to the sixth must stay in range.
	dx, dy := ch.segments[first].chord()
	scale := 1 / (math.Abs(dx) + math.Abs(dy))
	last := first
	for j := range length {
		last = ch.wrapped(first + j)
		dx, dy := ch.segments[last].chord()
		system.Add(dx*scale, dy*scale, ch.knots[last].leave, ch.knots[last+1].arrive)
	}
	run := newton.Run{First: first, Cyclic: cyclic, Before: ch.knots[first].direction, After: ch.knots[last+1].direction}
	if !cyclic && !ch.knots[first].splits {
		run.Before = ch.segments[ch.wrapped(first+len(ch.segments)-1)].heading()
	}
	if !cyclic && !ch.knots[last+1].splits {
		run.After = ch.segments[ch.wrapped(last+1)].heading()
	}
	system.Close(run)
}

// take copies a run's shapes into its segments.
func (ch *chain) take(system *newton.System, run *newton.Run) {
	for j := range run.Len() {
		system.Shape(run, j, (*spiral.Shape)(&ch.segments[ch.wrapped(run.First+j)].K))
	}
}

func (s *Segment) chord() (dx, dy float64) { return s.To.X - s.From.X, s.To.Y - s.From.Y }

// heading returns the chord's direction, or NaN if it has none.
func (s *Segment) heading() float64 {
	dx, dy := s.chord()
	if dx == 0 && dy == 0 {
		return math.NaN()
	}
	return math.Atan2(dy, dx)
}
