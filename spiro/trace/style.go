package trace

import (
	"math"

	"github.com/gospiro/gospiro/spiro/internal/spiral"
)

// The limits of style. They are empirical.
const (
	// Knots are at least gapFactor times the root of their piece's length apart,
	// in units, or half of that length. That is 26 units on a bowl of 300.
	gapFactor = 1.5
	// A segment may turn either way by rippleShare times what the guide does
	// there, and rippleTurn more.
	rippleShare, rippleTurn = 1.5, 0.5 * degree
	// roughRipple multiplies rippleTurn for the norm of squares, which so steep
	// a residual would hold up.
	roughRipple = 3.0
)

// addStyle adds the crowding and the ripple of a segment between two arc lengths.
func (a *assessment) addStyle(s *assessedSegment, r *run, from, to float64, n norm) {
	c, _, _ := r.locate((from + to) / 2)
	least := min(gapFactor*math.Sqrt(c.pieceLength), c.pieceLength/2) / c.leniency
	chord := s.To.Sub(s.From)
	square := chord.Dot(chord)
	s.crowding = least * least / square
	a.add(s.crowding, change{6: -2 * s.crowding * chord.X / square, -2 * s.crowding * chord.Y / square})

	allowed := rippleTurn * c.leniency
	if n == squares {
		allowed *= roughRipple
	}
	// An inflection may move a little, so the guide counts from beyond the knots.
	margin := (to - from) / 8
	var gradient change
	s.ripple, gradient = ripple(s.K, r.turning(from-margin, to+margin), allowed)
	a.add(s.ripple, gradient)
}

// ripple returns how much more a spiral turns one way than the guide lets it,
// as a multiple of an angle.
func ripple(shape spiral.Shape, guide turning, angle float64) (residual float64, gradient change) {
	const steps = 16
	// These are the integrals of 1, s, s²/2 and s³/6 where it turns left, and right.
	var moments [2][4]float64
	for i := range steps {
		s, m := (float64(i)+0.5)/steps-0.5, &moments[0]
		if shape.Curvature(s) < 0 {
			m = &moments[1]
		}
		m[0], m[1], m[2], m[3] = m[0]+1, m[1]+s, m[2]+s*s*(1.0/2), m[3]+s*s*s*(1.0/6)
	}
	for side, sign := range [2]float64{1, -1} {
		excess, g, scale := -rippleShare*guide[side]/angle, change{}, sign/(steps*angle)
		for j, moment := range moments[side] {
			g[j] = scale * moment
			excess += g[j] * shape[j]
		}
		if excess > residual {
			residual, gradient = excess, g
		}
	}
	return residual, gradient
}
