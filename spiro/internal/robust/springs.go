package robust

import (
	"math"
	"slices"
)

// A pull is how a knot is drawn towards the base.
type pull struct {
	// hold is the share of the tangent's freedom that a held knot gives up, from
	// 0 to 1. Its curvature jumps to make up for it.
	hold float64
	// spring is the sum of the strengths of the springs on the segments beside it.
	spring float64
	// byDirection and byCurvature are the stiffness that those add to its equations.
	byDirection, byCurvature float64
}

// A spring of strength 1 adds about a tenth of a straight segment's own
// stiffness. All the springs of a run follow from one number, the tension. The
// figures here are empirical, and were chosen for the fewest jumps in drags.
const (
	// Segments that are strained by less than this have no spring at a low tension.
	slackStrain = 0.08
	// A strain of more than this many times the slack one adds no more strength.
	mostStrain = 10
	// Under leastTension no spring can be seen. At fullTension the strained
	// segments are so near the base that it hardly matters how much more they need.
	leastTension, fullTension = 1e-4, 30
	// halvings finds the tension to about 1%.
	halvings = 10
	// The weakest springs leave the curve on the edge of being calm, where it is
	// most sensitive. So they are made stronger, and the more so the more they are needed.
	leastMargin, marginPerTension = 1.8, 0.3
	// Each retry takes four times the tension. These reach from the least to where no strain is slack.
	retries = 16

	// halfHeld is the excess at which a held knot's tangent is half fixed.
	halfHeld = 0.05
	// A knot that is not held has an excess only if the base did not settle.
	// Newton's method removes one of less than this.
	settledExcess = 1e-3
)

// weakestTension returns the least that gives a calm curve, or fullTension if it is more.
func (s *fader) weakestTension() float64 {
	low, high := leastTension, float64(fullTension)
	if !s.refineAt(high, 1) {
		return high
	}
	for range halvings {
		if middle := math.Sqrt(low * high); s.refineAt(middle, 1) {
			high = middle
		} else {
			low = middle
		}
	}
	return high
}

// finish sets the shapes by springs of a tension with its margin, or of more if
// they give no calm curve.
func (s *fader) finish(tension float64) {
	for range retries {
		if s.refineAt(tension, leastMargin+marginPerTension*tension) {
			return
		}
		tension *= 4
	}
	s.fallBackToBase()
}

// strained returns the shortest stretch that holds every segment with a spring at
// full tension. In a cyclic run it may end past the last segment.
func (s *fader) strained() (from, to int) {
	least := s.strainUnit() / 2
	isStrained := func(strain float64) bool { return strain > least }
	from = max(slices.IndexFunc(s.strains, isStrained), 0)
	// The stretch leaves out the longest gap between two such segments.
	gapEnd, gap, previous := from, 0, from
	for j := from + 1; j < len(s.strains); j++ {
		if isStrained(s.strains[j]) {
			if j-previous > gap {
				gapEnd, gap = j, j-previous
			}
			previous = j
		}
	}
	if s.Cyclic && gap > from+len(s.strains)-previous {
		return gapEnd, gapEnd + len(s.strains) - gap + 1
	}
	return from, previous + 1
}

// strainUnit returns the strain under which a segment has no spring at a low
// tension. The most strained one always has.
func (s *fader) strainUnit() float64 { return min(slackStrain, slices.Max(s.strains)/2) }

// holdKnots passes on the jumps in the base's curvature: those of the knots that
// are held, or have more than this excess.
func (s *fader) holdKnots(settled float64) {
	for i := range s.places {
		p := &s.places[i]
		s.pulls[i] = pull{}
		if excess := p.excess(); !s.isEnd(i) && (p.held || excess > settled) {
			s.pulls[i].hold = excess / (excess + halfHeld)
		}
	}
}

func (s *fader) refineAt(tension, margin float64) bool {
	s.setSprings(tension, margin)
	return s.refine(false)
}

// setSprings gives each segment a spring by its strain. The higher the tension,
// the less strain it takes to have one, so that enough tension always succeeds.
func (s *fader) setSprings(tension, margin float64) {
	for i := range s.pulls {
		s.pulls[i] = pull{hold: s.pulls[i].hold}
	}
	unit := s.strainUnit()
	slack := 1 / (1 + tension/fullTension)
	for j, strain := range s.strains {
		spring := margin * tension * (min(strain/unit, mostStrain) - slack)
		if !(spring > 0) {
			continue
		}
		// A straight segment's own stiffness is 192/chord³ and 9/chord.
		perChord := 1 / s.Knots[j].Chord
		for _, p := range [2]*pull{&s.pulls[j], &s.pulls[s.next(j)]} {
			p.spring += spring
			p.byDirection += spring * 20 * perChord * perChord * perChord
			p.byCurvature += spring * perChord
		}
	}
}

// fallBackToBase makes the base the result. That is left only when chords differ
// so much that rounding spoils the Newton steps.
func (s *fader) fallBackToBase() {
	copy(s.shapes, s.baseShapes)
	s.holdKnots(1e-8)
	for i := range s.pulls {
		s.pulls[i].spring = 1
	}
}
