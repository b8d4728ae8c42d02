// Package engine does the geometry of the npm package.
//
// A request is a list of numbers: an operation and its arguments. A reply is 0 and
// the result, or 1 and a fault. wire.go gives the layout of each value, and
// web/src/wire.ts is the other side.
package engine

import (
	"math"

	"github.com/gospiro/gospiro/spiro"
	"github.com/gospiro/gospiro/spiro/bezier"
	"github.com/gospiro/gospiro/spiro/plane"
	"github.com/gospiro/gospiro/spiro/trace"
)

// An Engine answers requests, one at a time.
type Engine struct {
	in     reader
	out    writer
	solved spiro.Spline
	// JavaScript owns each spline as a list of numbers, so it has nothing to free. It
	// lends the latest few to these slots, where they keep their lengths and index.
	slots [16]*spiro.Spline
}

// operations is in the order of Operation in web/src/wire.ts.
var operations = [...]func(*Engine) error{
	(*Engine).solve, (*Engine).diagnose, (*Engine).reverse, (*Engine).trace,
	(*Engine).hold, (*Engine).length, (*Engine).bounds, (*Engine).at, (*Engine).nearest,
	(*Engine).path, (*Engine).libspiroPath, (*Engine).comb,
	(*Engine).arcs, (*Engine).cubics, (*Engine).place, (*Engine).split, (*Engine).controls,
}

// Serve answers a request. The reply is valid until the next one.
func (e *Engine) Serve(request []float64) []float64 {
	e.in.rest, e.out = request, append(e.out[:0], 0)
	if err := operations[e.in.int()](e); err != nil {
		e.out = append(e.out[:0], 1)
		e.out.fault(err)
	}
	return e.out
}

// spline reads the number of a slot. A negative one is no spline.
func (e *Engine) spline() *spiro.Spline {
	slot := e.in.int()
	if slot < 0 {
		return nil
	}
	return e.slots[slot]
}

func (e *Engine) hold() error {
	slot := e.in.int()
	e.slots[slot] = e.in.spline()
	return nil
}

func (e *Engine) solve() error {
	solver := spiro.Solver{Libspiro: e.in.bool(), Previous: e.spline()}
	if err := solver.SolveInto(&e.solved, e.in.contour()); err != nil {
		return err
	}
	e.out.spline(&e.solved)
	return nil
}

func (e *Engine) diagnose() error { return spiro.Diagnose(e.in.contour()) }

func (e *Engine) reverse() error {
	reversed, err := e.in.contour().Reverse()
	e.out.contour(reversed)
	return err
}

func (e *Engine) trace() error {
	options := trace.Options{Tolerance: e.in.number(), Inkscape: e.in.bool()}
	result, err := trace.Path(e.in.path(), options)
	e.out.contour(result.Contour)
	e.out.numbers(result.Error)
	return err
}

func (e *Engine) length() error {
	e.out.numbers(e.spline().Length())
	return nil
}

func (e *Engine) bounds() error {
	e.out.points(e.spline().Bounds())
	return nil
}

func (e *Engine) at() error {
	s, length := e.spline(), e.in.number()
	if math.IsNaN(length) || math.IsInf(length, 0) {
		return plane.ErrNotFinite
	}
	e.out.sample(s.At(length))
	return nil
}

func (e *Engine) nearest() error {
	s := e.spline()
	near := s.Nearest(e.in.point())
	if !near.Point.Finite() {
		return plane.ErrNotFinite
	}
	e.out.sample(near.Sample)
	e.out.numbers(near.Length, near.Distance, float64(pointBefore(s, near.Length)))
	return nil
}

// pointBefore returns the index of the contour's last knot before an arc length.
func pointBefore(s *spiro.Spline, length float64) (index int) {
	for i, piece := range s.Pieces() {
		index, length = s.Segments()[i].Index, length-piece.Length()
		if length < 0 {
			break
		}
	}
	return index
}

func (e *Engine) path() error {
	path, err := e.spline().Path(bezier.Options{
		Tolerance: e.in.number(), Quadratic: e.in.bool(), Merge: e.in.bool(),
		Extrema: e.in.bool(), FreeStart: e.in.bool(), Round: e.in.bool(),
	})
	e.out.path(path)
	return err
}

func (e *Engine) libspiroPath() error {
	e.out.path(e.spline().LibspiroPath(spiro.LibspiroCubics))
	return nil
}

// comb gives the foot and tip of each tooth of a curvature comb. A tooth stands on
// the outside of its bend. It is scale times the curvature long, but a tight bend's
// levels off at reach, so that it does not cross the whole drawing.
func (e *Engine) comb() error {
	s, teeth, scale, reach := e.spline(), e.in.int(), e.in.number(), e.in.number()
	for _, at := range plane.Samples(s, teeth) {
		if at.Curvature != 0 {
			height := reach * math.Tanh(scale*at.Curvature/reach)
			e.out.points(at.Point, at.Point.AddScaled(height, plane.Direction(at.Angle-math.Pi/2)))
		}
	}
	return nil
}
