package robust

import (
	"math/cmplx"

	"github.com/gospiro/gospiro/spiro/internal/newton"
	"github.com/gospiro/gospiro/spiro/internal/spiral"
)

// A Run is a chain of curved segments, one after each knot. Unless it is cyclic,
// one more knot ends it.
type Run struct {
	Knots  []Knot
	Cyclic bool
	Limits Limits
}

// A Knot is a joint of a run, and the chord that leaves it.
type Knot struct {
	// Joint is Free at an end of the run, unless a line or an anchor gives the
	// curve its direction there.
	Joint newton.Joint
	// Turn is in [-π, π]. At an end that has a direction, it is the lean.
	Turn  float64
	Chord float64
	// Anchor says that an end's direction is an anchor's, and not a line's.
	Anchor bool
	// curvature is the one that such an end is given. Only a window's is not zero.
	curvature float64
}

// Kept is what stays continuous across a knot.
type Kept uint8

// What a knot can keep.
const (
	Position Kept = iota
	Tangent
	Curvature
	Everything // that its joint asks for
)

// A Solver holds the memory for solving runs, and the last result. The zero
// value is ready.
type Solver struct {
	// Shapes has one entry for each segment, and Kept one for each knot.
	Shapes []spiral.Shape
	Kept   []Kept

	// probe searches for the tension on a part of the fader's run.
	fader, probe fader
	window       []Knot
}

// A longer run is solved in windows, so that trouble stays in its own and the
// work stays in the cache. A window does not search for the weakest springs. That
// costs ten times the rest, and what it spares is small beside such a contour.
const (
	windowLength = 500
	// A knot's influence falls by 0.43 a segment, so it hardly crosses this margin.
	windowMargin = 32
	// Two windows agree at a knot if the difference of their shapes bends by less than this.
	windowAgreement = 1e-7
	// Few windows need a retry at this tension.
	windowTension = 4 * fullTension
	// The search needs only a few digits, and so a smaller margin.
	searchMargin = 8
)

// Solve finds the curve of a run. Its chords must be positive and finite.
func (s *Solver) Solve(run Run) {
	n := len(run.Knots)
	if !run.Cyclic {
		n--
	}
	s.Shapes, s.Kept = resize(s.Shapes, n), resize(s.Kept, len(run.Knots))
	if n > windowLength {
		s.solveInWindows(run)
		return
	}
	if !s.fader.begin(run) {
		s.fader.finish(s.searchTension(run))
	}
	copy(s.Shapes, s.fader.shapes)
	for i := range s.Kept {
		s.Kept[i] = s.fader.kept(i)
	}
}

// searchTension returns the weakest for the run that the fader has begun. Where
// only a small stretch is strained, it searches on that alone.
func (s *Solver) searchTension(run Run) float64 {
	from, to := s.fader.strained()
	from, to = from-searchMargin, to+searchMargin
	if !run.Cyclic {
		from, to = max(from, 0), min(to, len(s.Shapes))
	}
	if 2*(to-from) > len(s.Shapes) {
		return s.fader.weakestTension()
	}
	s.cutWindow(run, from, to)
	if s.probe.begin(Run{Knots: s.window, Limits: run.Limits}) {
		return leastTension
	}
	return s.probe.weakestTension()
}

// cutWindow sets the window to some segments of a run, which may wrap round a
// cyclic one. Its ends are free, unless they are the run's own.
func (s *Solver) cutWindow(run Run, from, to int) {
	s.window = s.window[:0]
	for i := from; i <= to; i++ {
		knot := run.Knots[(i+len(run.Knots))%len(run.Knots)]
		if isOwnEnd := !run.Cyclic && (i == 0 || i == len(run.Knots)-1); (i == from || i == to) && !isOwnEnd {
			knot.Joint = newton.Free
		}
		s.window = append(s.window, knot)
	}
}

// solveInWindows solves each window with a margin beyond it. The next one starts
// in the direction and with the curvature that this found.
func (s *Solver) solveInWindows(run Run) {
	n := len(s.Shapes)
	windows := (n + windowLength - 1) / windowLength
	for i := range s.Kept {
		s.Kept[i] = Everything
	}
	// These are the segments after the last window and before the first, as those found them.
	var next, closing spiral.Shape
	for w := range windows {
		from, to := int(int64(n)*int64(w)/int64(windows)), int(int64(n)*int64(w+1)/int64(windows))
		before, after := 0, min(windowMargin, n-to)
		if run.Cyclic && from == 0 {
			before = windowMargin
		}
		s.cutWindow(run, from-before, to+after)
		first, last := &s.window[0], &s.window[len(s.window)-1]
		if from > 0 {
			*first = endOf(next, -0.5, first.Chord)
		}
		if to == n && run.Cyclic {
			*last = endOf(closing, 0.5, run.Knots[n-1].Chord)
		}

		if !s.fader.begin(Run{Knots: s.window, Limits: run.Limits}) {
			s.fader.finish(windowTension)
		}
		shapes := s.fader.shapes[before:]
		copy(s.Shapes[from:to], shapes)
		for i := from; i <= to; i++ {
			kept := &s.Kept[i%len(s.Kept)]
			*kept = min(*kept, s.fader.kept(before+i-from))
		}
		if from > 0 {
			s.join(run, from, next, shapes[0])
		} else if run.Cyclic {
			closing = s.fader.shapes[before-1]
		}
		if to < n {
			next = shapes[to-from]
		} else if run.Cyclic {
			s.join(run, 0, closing, s.Shapes[n-1])
		}
	}
}

// endOf returns the end of a run that is like a segment's start (-1/2) or end (1/2).
func endOf(k spiral.Shape, at, chord float64) Knot {
	length, angle := cmplx.Polar(k.Chord(1e-12))
	end := Knot{Joint: newton.Forward, Turn: k.Angle(at) - angle, Chord: chord, Anchor: true, curvature: k.Curvature(at) * length / chord}
	if at > 0 {
		end.Joint = newton.Backward
	}
	return end
}

// join judges the knot between two windows, by the two shapes that they found for a segment beside it.
func (s *Solver) join(run Run, knot int, a, b spiral.Shape) {
	if run.Knots[knot].Joint != newton.G2 && !(spiral.Bend(a[0]-b[0], a[1]-b[1], a[2]-b[2], a[3]-b[3]) < windowAgreement) {
		s.Kept[knot] = min(s.Kept[knot], Curvature)
	}
}
