package spiro

import (
	"github.com/gospiro/gospiro/spiro/internal/newton"
	"github.com/gospiro/gospiro/spiro/internal/robust"
	"github.com/gospiro/gospiro/spiro/internal/spiral"
)

// Diagnose says what is wrong with a contour in libspiro's mode. It returns the
// error of that mode, or a [*PointError] with [ErrWild] if the mode draws a curve
// that curls or balloons, or else nil.
func Diagnose(c Contour) error {
	var w workspace
	var s Spline
	if err := (Solver{Libspiro: true}).solve(&w, &s, c); err != nil || len(s.segments) == 0 {
		return err
	}
	ch, size := &w.chain, w.chain.size()
	for run := range ch.runs {
		if i := ch.firstWild(run, size); i >= 0 {
			return &PointError{ch.segments[i].Index, ErrWild}
		}
	}
	return nil
}

// firstWild returns the first segment of a solved run that is not calm, or -1.
func (ch *chain) firstWild(run span, size float64) int {
	limits := ch.limits(run)
	for j := range run.length {
		i := ch.wrapped(run.first + j)
		if s := &ch.segments[i]; !limits.Calm(s.K, s.chordLength()/size) {
			return i
		}
	}
	return -1
}

func (ch *chain) limits(run span) robust.Limits {
	for j := range run.length {
		if ch.knots[ch.wrapped(run.first+j)].leave == newton.G4 {
			return robust.WithG4
		}
	}
	return robust.WithoutG4
}

// doubtful reports whether a solved run may be wild, or may need polishing.
func (ch *chain) doubtful(run span) bool {
	for j := range run.length {
		k := (*spiral.Shape)(&ch.segments[ch.wrapped(run.first+j)].K)
		if !robust.Plain(k) || !(spiral.Bend(k[0], k[1], k[2], k[3]) < exactBend) {
			return true
		}
	}
	return false
}

// size returns the longer side of the box round the knots.
func (ch *chain) size() float64 { return sizeOf(ch.segments) }
