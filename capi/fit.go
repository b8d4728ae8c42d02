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
	})
	if err != nil {
		return err
	}
	pieces, err := reserve(r.drawing, len(paths)*(1+len(paths[0].Segments)))
	if err != nil {
		return err
	}
	for _, path := range paths {
		pieces = append(append(pieces, moveTo(path.Start)), path.Segments...)
	}
	r.drawing.open, r.drawing.marks_last_knot = C.bool(!paths[0].Closed), false
	return deliver(r, pieces)
}
