package engine

import (
	"github.com/gospiro/gospiro/spiro"
	"github.com/gospiro/gospiro/spiro/arc"
)

// These are how the npm package spiro draws, as its output shows.
const (
	straightBend = 1e-8 // an arc that bends no more is a line
	maxParts     = 32   // of the cubics for one arc
)

// solveAnyhow gives libspiro's curve, which the npm package spiro draws too. Where
// libspiro has none, it gives robust mode's. There is a segment for every step from
// one point to the next, since that package has no anchors.
func (e *Engine) solveAnyhow() ([]spiro.Segment, error) {
	c := e.in.contour()
	if err := (spiro.Solver{Libspiro: true}).SolveInto(&e.solved, c); err != nil {
		if err := (spiro.Solver{}).SolveInto(&e.solved, c); err != nil {
			return nil, err
		}
	}
	if start := e.solved.Start(); c.Closed && len(c.Points) == 1 {
		return []spiro.Segment{{From: start, To: start}}, nil
	}
	return e.solved.Segments(), nil
}

func (e *Engine) arcs() error {
	segments, err := e.solveAnyhow()
	var a arc.Arc
	for i := range segments {
		placeSegment(&a, &segments[i])
		e.out.arc(&a)
	}
	return err
}

func placeSegment(a *arc.Arc, s *spiro.Segment) {
	a.K, a.From, a.To = s.K, s.From, s.To
	a.Place()
}

// cubics gives, for each segment, a count and that many cubics. A count of 0 is a line.
func (e *Engine) cubics() error {
	maxBend := e.in.number()
	segments, err := e.solveAnyhow()
	var a arc.Arc
	for i := range segments {
		placeSegment(&a, &segments[i])
		n := partsFor(&a, maxBend)
		e.out.numbers(n)
		for j := 0.0; j < n; j++ {
			part := a.Part(j/n, (j+1)/n)
			c1, c2 := part.Controls()
			e.out.points(c1, c2, part.To)
		}
	}
	return err
}

// partsFor returns the fewest equal parts of which none bends by more than maxBend.
func partsFor(a *arc.Arc, maxBend float64) float64 {
	if a.Bend() <= straightBend {
		return 0
	}
	n := 1.0
	for j := 0.0; j < n && n < maxParts; j++ {
		if a.PartBend(j/n, (j+1)/n) > maxBend {
			n, j = n+1, -1 // start again, with one part more
		}
	}
	return n
}

func (e *Engine) place() error {
	a := e.in.arc()
	e.out.arc(&a)
	return nil
}

func (e *Engine) split() error {
	a := e.in.arc()
	t := e.in.number()
	before, after := a.Part(0, t), a.Part(t, 1)
	e.out.arc(&before)
	e.out.arc(&after)
	return nil
}

func (e *Engine) controls() error {
	a := e.in.arc()
	e.out.points(a.Controls())
	return nil
}
