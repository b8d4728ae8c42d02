package spiro

import (
	"math"
	"sync"

	"github.com/gospiro/gospiro/spiro/bezier"
	"github.com/gospiro/gospiro/spiro/internal/newton"
)

// A Solver holds the choices for solving contours. The zero value is robust.
type Solver struct {
	// Libspiro asks for libspiro's behaviour: its curve however wild, and an
	// error where it draws nothing.
	Libspiro bool
	// Previous, if not nil, is the solution of the same contour before a small
	// edit. Robust mode follows it for as long as the curve stays calm, so a loop
	// does not flip as a dragged point crosses a chord. It is ignored if the
	// number of knots differs, or if a knot of it gave way.
	Previous *Spline
}

// Solve finds the spline through a contour's points, in robust mode.
func Solve(c Contour) (*Spline, error) { return Solver{}.Solve(c) }

// Solve finds the spline through a contour's points. An error that concerns
// one point is a [*PointError].
func (s Solver) Solve(c Contour) (*Spline, error) {
	spline := new(Spline)
	if err := s.SolveInto(spline, c); err != nil {
		return nil, err
	}
	return spline, nil
}

// SolveInto is [Solver.Solve] into the memory of dst, which may be s.Previous.
// It allocates nothing once dst has grown. After an error dst is empty.
func (s Solver) SolveInto(dst *Spline, c Contour) error {
	pool := &workspaces
	if len(c.Points) > largeContour {
		pool = &largeWorkspaces
	}
	w, _ := pool.Get().(*workspace)
	if w == nil {
		w = new(workspace)
	}
	err := s.solve(w, dst, c)
	if err != nil {
		dst.start, dst.segments, dst.closed, dst.relaxed = bezier.Point{}, dst.segments[:0], false, dst.relaxed[:0]
	}
	w.chain.segments = nil
	pool.Put(w)
	return err
}

// A workspace is the memory that one solve needs beside its result.
type workspace struct {
	chain  chain
	system newton.System
	robustSpace
}

// Large workspaces have their own pool, or small calls would keep them alive.
var workspaces, largeWorkspaces sync.Pool

const largeContour = 4096

func (s Solver) solve(w *workspace, dst *Spline, c Contour) (err error) {
	if dst.measured.Load() != nil {
		dst.measured.Store(nil)
	}
	if err := s.admit(c); err != nil {
		return err
	}
	if !s.Libspiro {
		w.startFrom(s.Previous, c.Closed)
	}
	ch := &w.chain
	if dst.borrowed {
		dst.segments, dst.relaxed, dst.borrowed = nil, nil, false
	}
	ch.segments = dst.segments
	dst.relaxed = dst.relaxed[:0]
	relaxed := &dst.relaxed
	if s.Libspiro {
		relaxed = nil
	}
	if dst.start, err = ch.read(c, relaxed); err != nil {
		return err
	}
	dst.segments, dst.closed = ch.segments, c.Closed
	switch {
	case len(c.Points) == 1:
		return nil
	case ch.solveAsCircle(s.Libspiro):
		return nil
	case s.Libspiro:
		return w.solveAsLibspiro()
	}
	dst.relaxed = w.solveRobustly(dst.relaxed)
	return nil
}

// admit makes the checks that need no pass over the points.
func (s Solver) admit(c Contour) error {
	last := len(c.Points) - 1
	switch {
	case last < 0:
		return ErrNoPoints
	case last >= MaxPoints:
		return ErrTooManyPoints
	case !s.Libspiro || !c.Closed:
		return nil
	case c.Points[0].Type == LineToCurve || c.Points[0].Type == Handle:
		return &PointError{0, ErrSeam}
	case c.Points[last].Type == CurveToLine || c.Points[last].Type == Anchor:
		return &PointError{last, ErrSeam}
	}
	for i := range c.Points {
		if kind := c.Points[i].Type; last < 2 || kind != CurveToLine && kind != LineToCurve && kind != Anchor && kind != Handle {
			return nil
		}
	}
	return &PointError{0, ErrOnlyPairs}
}

// solveAsCircle solves a closed chain of two knots, if it is the circle on
// their chord. Every circle through them is a solution, so Newton is singular.
// libspiro gets there only if the G4 knot, if any, faces a corner.
func (ch *chain) solveAsCircle(asLibspiro bool) bool {
	if !ch.closed || len(ch.segments) != 2 || ch.straight(0) || ch.straight(1) || ch.segments[0].From == ch.segments[0].To {
		return false
	}
	a, b := &ch.knots[0], &ch.knots[1]
	anchored := a.arrive != a.leave || b.arrive != b.leave
	if anchored || asLibspiro && min(a.leave, b.leave) == newton.G4 {
		return false
	}
	ch.segments[0].K[0], ch.segments[1].K[0] = -math.Pi, -math.Pi
	return true
}

// vastArc is the turn of a circular arc that is 29 times as long as its chord.
const vastArc = 6.075

// isVastCircle reports whether a solved chain is the circle through three points
// that nearly double back at a G4 knot. libspiro draws it or fails as its rounding
// falls, which no other solver can follow, and failing is the more useful answer.
func (ch *chain) isVastCircle() bool {
	return len(ch.segments) == 2 && ch.knots[1].leave == newton.G4 && straight(&ch.knots[0], &ch.knots[2]) &&
		max(math.Abs(ch.segments[0].K[0]), math.Abs(ch.segments[1].K[0])) > vastArc
}

func (w *workspace) solveAsLibspiro() error {
	var failure *PointError
	w.chain.solve(&w.system, &newton.Libspiro, func(run span, result newton.Result) {
		if result.Converged && !w.chain.isVastCircle() {
			return
		}
		index, cause := w.chain.blame(run)
		if failure == nil || index < failure.Index {
			failure = &PointError{index, cause}
		}
	})
	if failure != nil {
		return failure
	}
	return nil
}
