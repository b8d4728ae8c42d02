package main

// #include <stdlib.h>
// #include "request.h"
import "C"

import (
	"errors"
	"sync"
	"unsafe"

	"github.com/gospiro/gospiro/capi/environment"
	"github.com/gospiro/gospiro/spiro"
	"github.com/gospiro/gospiro/spiro/bezier"
)

// userOptions returns what SPIRO_TOLERANCE and SPIRO_DRAW ask of libspiro's entry
// points, or nil. They are read at the first drawing only, because getenv is slow
// and races with another thread's setenv.
var userOptions = sync.OnceValue(func() *bezier.Options {
	options, ok := environment.Drawing(hostGetenv)
	if !ok {
		return nil
	}
	return &options
})

// hostGetenv reads the host's environment. The guarded runtime has another.
func hostGetenv(name string) string {
	terminated := append([]byte(name), 0)
	return C.GoString(C.getenv((*C.char)(unsafe.Pointer(&terminated[0]))))
}

var errNotBeziers = errors.New("the host asks for arcs")

// fitFigure draws a figure with the fitter, in the kind of Bézier that the host asks for.
func fitFigure(r *request, f figure, options bezier.Options) error {
	style := styleFor(r.ncq)
	if style == spiro.LibspiroArcs || style == spiro.LibspiroLongArcs {
		return errNotBeziers
	}
	options.Quadratic = style == spiro.LibspiroQuadratics
	path, err := spiro.NewSpline(f.start, f.segments, !f.open).Path(options)
	if err != nil {
		return err
	}
	if err := deliverPaths(r, path); err != nil {
		return err
	}
	if options.Merge {
		nameKnots(r.drawing, f)
	}
	return nil
}

// nameKnots gives each knot that is still a node the index that libspiro would
// pass to mark_knot, by which a host finds its own point. Nodes at knots are exact,
// and come in the contour's order.
func nameKnots(d *C.gospiro_drawing, f figure) {
	pieces, count, next := unsafe.Slice(d.pieces, d.count), len(f.segments), 0
	for i, piece := range piecesOf(d) {
		if !piece.AtKnot {
			continue
		}
		for step := range count {
			knot := (next + step) % count
			if f.segments[knot].From == piece.End {
				pieces[i].knot, next = C.int(knot), knot+1
				break
			}
		}
	}
	pieces[len(pieces)-1].knot = C.int(count) // for SPIRO_INCLUDE_LAST_KNOT
	d.names_knots = true
}
