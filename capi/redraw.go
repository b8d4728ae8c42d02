package main

// #include "request.h"
import "C"

import (
	"math"
	"unsafe"

	"github.com/gospiro/gospiro/spiro"
	"github.com/gospiro/gospiro/spiro/bezier"
	"github.com/gospiro/gospiro/spiro/plane"
)

// drawArray draws an array that the caller may have edited. As in libspiro, the
// curve comes from the array and dm. Source points, if any, only replace its knots.
func (w *workspace) drawArray(r *request) error {
	a := array(unsafe.Slice(r.array, r.count))
	if last := len(a) - 1; a.typeAt(last) == closedEnd {
		a = a[:last]
	}
	if len(a) == 0 {
		return spiro.ErrNoPoints
	}
	source, scale := pointsOf(r), *scalingOf(r)
	edited := false
	position := func(i int) plane.Point {
		offset := plane.Point{X: scale.x, Y: scale.y}
		p := offset.AddScaled(scale.factor, plane.Point{X: float64(a[i].x), Y: float64(a[i].y)})
		if source == nil {
			return p
		}
		if differsByRounding(p, positionOf(source[i]), offset) {
			return positionOf(source[i])
		}
		edited = true
		return p
	}

	// As in the solver, a closed contour that starts with a handle starts at the next knot.
	first := 0
	if a.knotOf(0) != 0 {
		first = a.next(0)
	}
	f := figure{
		start:    position(first),
		segments: w.segments[:0],
		open:     a.isOpen(),
		blank:    a.steps() == 0,
		endsOpen: a.typeAt(len(a)-1) == openEnd,
	}
	for pen, left, i := f.start, a.steps(), first; left > 0; left, i = left-1, a.next(i) {
		if a.leadsToHandle(i) {
			continue
		}
		segment := spiro.Segment{
			From: pen, To: position(a.next(i)), K: *shapeOf(&a[i]), Index: i,
			Smooth: !isOneOf(a.typeAt(i), "v{}"), Anchor: a.knotOf(i) != i,
		}
		if !allFinite(segment.K[:]...) {
			return spiro.ErrNotFinite
		}
		f.segments, pen = append(f.segments, segment), segment.To
	}
	w.segments = f.segments
	if err := draw(r, f); err != nil {
		return err
	}
	if edited {
		moves := []knotMove{{f.start, positionOf(source[first])}}
		for _, segment := range f.segments {
			moves = append(moves, knotMove{segment.To, positionOf(source[a.next(segment.Index)])})
		}
		pieces := piecesOf(r.drawing)
		if len(f.segments) == 1 {
			// libspiro finds an end knot by its distance, as a share of the box round
			// the segments' starts. That box is empty here, so it finds none.
			pieces = pieces[:1]
		}
		moveKnots(pieces, moves)
	}
	// The solver has not seen these numbers, so they may overflow.
	for _, p := range piecesOf(r.drawing) {
		if !p.C1.Finite() || !p.C2.Finite() || !p.End.Finite() {
			return spiro.ErrNotFinite
		}
	}
	return nil
}

func positionOf(p spiro.Point) plane.Point { return plane.Point{X: p.X, Y: p.Y} }

// differsByRounding reports whether p could be the given point, scaled about
// the offset and back. That takes four operations, which each round by 1e-16.
func differsByRounding(p, given, offset plane.Point) bool {
	const roundingShare = 1e-15
	return p.Sub(given).Length() <= roundingShare*(given.Length()+offset.Length())
}

// A knotMove takes a knot from where it was drawn to where the source has it.
type knotMove struct{ from, to plane.Point }

// moveKnots moves the ends of the pieces that lie on knots, and no control
// point. The moves are in the contour's order. A merged drawing can skip knots,
// and start at any.
func moveKnots(pieces []bezier.Segment, moves []knotMove) {
	next := 0
	for i := range pieces {
		p := &pieces[i]
		for skipped := 0; p.AtKnot && moves[next].from != p.End && skipped < len(moves); skipped++ {
			next = (next + 1) % len(moves)
		}
		if moves[next].from == p.End {
			p.End = moves[next].to
		}
		if p.AtKnot {
			next = (next + 1) % len(moves)
		}
	}
}

func allFinite(values ...float64) bool {
	for _, v := range values {
		if math.IsNaN(v) || math.IsInf(v, 0) {
			return false
		}
	}
	return true
}
