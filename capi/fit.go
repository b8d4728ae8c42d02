package main

// #include "request.h"
import "C"

import (
	"unsafe"

	"github.com/gospiro/gospiro/spiro"
	"github.com/gospiro/gospiro/spiro/bezier"
)

// fit serves gospiro_draw and gospiro_draw_masters.
func fit(r *request) error {
	masters := make([]*spiro.Spline, r.count)
	for i, c := range unsafe.Slice(r.masters, r.count) {
		masters[i] = splineOf(c)
	}
	paths, err := spiro.Masters(masters, bezier.Options{
		Tolerance: float64(r.fit.tolerance),
		Quadratic: r.fit.quadratic != 0,
		Merge:     r.fit.merge != 0,
		Extrema:   r.fit.extrema != 0,
		FreeStart: r.fit.free_start != 0,
		Round:     r.fit.round != 0,
	})
	if err != nil {
		return err
	}
	r.drawing.open, r.drawing.marks_last_knot = C.bool(!paths[0].Closed), false
	return deliverPaths(r, paths...)
}

// deliverPaths fills the drawing with paths that have the same number of segments.
func deliverPaths(r *request, paths ...bezier.Path) error {
	pieces, err := reserve(r.drawing, len(paths)*(1+len(paths[0].Segments)))
	if err != nil {
		return err
	}
	for _, path := range paths {
		move := moveTo(path.Start)
		if last := len(path.Segments) - 1; path.Closed && last >= 0 {
			move.AtKnot = path.Segments[last].AtKnot // a free start may be no knot
		}
		pieces = append(append(pieces, move), path.Segments...)
	}
	return deliver(r, pieces)
}
