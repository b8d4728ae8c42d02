package spiro

import (
	"math"

	"github.com/gospiro/gospiro/spiro/internal/newton"
	"github.com/gospiro/gospiro/spiro/internal/spiral"
)

// guessAtRandom returns Euler spirals between tangents that stray from the
// natural ones.
func (r *repairer) guessAtRandom(run span) []spiral.Shape {
	r.effort -= 2 * run.length
	before, after := r.directions(run)
	if joint := r.knots[run.first].leave; run.cyclic || joint == newton.Free || joint == newton.Backward {
		before = r.strayDirection(run.first)
	}
	r.guess = r.guess[:0]
	for j, leave := 0, before; j < run.length; j++ {
		i := r.wrapped(run.first + j)
		arrive := r.strayDirection(i + 1)
		if joint := r.knots[i+1].arrive; j == run.length-1 && run.cyclic {
			arrive = before
		} else if j == run.length-1 && joint != newton.Free && joint != newton.Forward {
			arrive = after
		}
		r.guess, leave = append(r.guess, r.roughEuler(i, leave, arrive)), arrive
	}
	return r.guess
}

// roughEuler returns about the Euler spiral over chord i with these tangents.
func (r *repairer) roughEuler(i int, leave, arrive float64) spiral.Shape {
	start, end := wrap(leave-r.headings[i]), wrap(arrive-r.headings[i])
	k0 := end - start
	return spiral.Shape{k0, 6 * (start + end) * (1 - k0*k0/70)}
}

// naturalDirection returns a tangent for knot i between its chords, nearer the
// shorter, and at most 120° from either.
func (r *repairer) naturalDirection(i int) float64 {
	n := len(r.segments)
	if !r.closed && (i == 0 || i == n) {
		return r.headings[min(i, n-1)]
	}
	before, after := r.wrapped(i+n-1)%n, i%n
	share := r.lengths[before] / (r.lengths[before] + r.lengths[after])
	return r.headings[before] + (1+share)/3*wrap(r.headings[after]-r.headings[before])
}

// strayDirection returns a tangent for knot i from a fixed random sequence. It
// is mostly near the natural one, but may take the turn the other way round.
func (r *repairer) strayDirection(i int) float64 {
	r.random = r.random*6364136223846793005 + 1442695040888963407
	stray := float64(int64(r.random)) / (1 << 63)
	return r.naturalDirection(i) + math.Pi*stray*stray*stray
}

// shake gives the guess new tangents at knot i and its neighbours.
func (r *repairer) shake(run span, i int) {
	leave, middle, arrive := r.strayDirection(r.wrapped(i+len(r.segments)-1)), r.strayDirection(i), r.strayDirection(i+1)
	at := r.wrapped(i + len(r.segments) - run.first)
	r.guess[(at+run.length-1)%run.length] = r.roughEuler(r.wrapped(i+len(r.segments)-1), leave, middle)
	r.guess[at] = r.roughEuler(i, middle, arrive)
}
