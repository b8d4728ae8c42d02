package robust

import (
	"math"

	"github.com/gospiro/gospiro/spiro/internal/newton"
)

// A corner opens gradually, from 0 to 1. At 1 it takes up all of its knot's turn.
// The angles and strengths here are empirical.
const (
	// As a turn passes π, a smooth tangent must flip from one side to the other.
	// So from foldTurn on, a held knot opens into a corner, which at π has no
	// side. It opens fully only at an excess of foldExcess.
	foldTurn   = 155 * degree
	foldExcess = 0.18
	// A lone segment from a corner to a line has no calm solution past this lean.
	// Most likely it was meant to be a line too, so by a right angle it is one.
	loneLean = 81 * degree
)

// fade rises smoothly from 0 at low to 1 at high.
func fade(x, low, high float64) float64 {
	t := clamp((x-low)/(high-low), 0, 1)
	return t * t * (3 - 2*t)
}

// innerCorner returns how far a knot inside the run opens, given its excess.
func (s *fader) innerCorner(i int, excess float64) float64 {
	return fade(math.Abs(s.Knots[i].Turn), foldTurn, math.Pi) * fade(excess, 0, foldExcess)
}

// endCorner returns how far an end that is given a direction opens. It
// starts to where its lean passes the limit.
func (s *fader) endCorner(i int) float64 {
	k, otherEnd := &s.Knots[i], &s.Knots[len(s.Knots)-1-i]
	if len(s.Knots) == 2 && otherEnd.Joint == newton.Free && !k.Anchor {
		return fade(math.Abs(k.Turn), loneLean, math.Pi/2)
	}
	return fade(math.Abs(k.Turn), s.Limits.lean, math.Pi)
}
