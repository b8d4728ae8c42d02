package main

// #include "request.h"
import "C"

import (
	"math"
	"unsafe"

	"github.com/gospiro/gospiro/spiro"
	"github.com/gospiro/gospiro/spiro/bezier"
)

// drawArray draws an array that the caller may have edited. Types and shapes
// come from it, and so do positions unless there are source points.
func (w *workspace) drawArray(r *request) error {
	a := array(unsafe.Slice(r.array, r.count))
	if last := len(a) - 1; a.typeAt(last) == closedEnd {
		a = a[:last]
	}
	if len(a) == 0 {
		return spiro.ErrNoPoints
	}
	source, scale := pointsOf(r), *scalingOf(r)
	position := func(i int) bezier.Point {
		if source != nil {
			return bezier.Point{X: source[i].X, Y: source[i].Y}
		}
		return bezier.Point{X: float64(a[i].x)*scale.factor + scale.x, Y: float64(a[i].y)*scale.factor + scale.y}
	}

	// As in the solver, a closed contour that starts with a handle starts at the next knot.
	i := 0
	if a.knotOf(0) != 0 {
		i = a.next(0)
	}
	f := figure{
		start:    position(i),
		segments: w.segments[:0],
		open:     a.isOpen(),
		blank:    a.steps() == 0,
		endsOpen: a.typeAt(len(a)-1) == openEnd,
	}
	for pen, left := f.start, a.steps(); left > 0; left, i = left-1, a.next(i) {
		if a.leadsToHandle(i) {
			continue
		}
		segment := spiro.Segment{From: pen, To: position(a.next(i)), K: *shapeOf(&a[i]), Index: i}
		if !allFinite(segment.K[:]...) {
			return spiro.ErrNotFinite
		}
		f.segments, pen = append(f.segments, segment), segment.To
	}
	w.segments = f.segments
	if err := draw(r, f); err != nil {
		return err
	}
	// The solver has not seen these numbers, so they may overflow.
	for _, p := range piecesOf(r.drawing) {
		if !allFinite(p.C1.X, p.C1.Y, p.C2.X, p.C2.Y, p.End.X, p.End.Y) {
			return spiro.ErrNotFinite
		}
	}
	return nil
}

func allFinite(values ...float64) bool {
	for _, v := range values {
		if math.IsNaN(v) || math.IsInf(v, 0) {
			return false
		}
	}
	return true
}
