// Capi is libspiro's C interface. Build it with -buildmode=c-shared.
//
// A call flows one way. The C front checks the arguments and sends one request
// to Go. Go solves, and draws into a C buffer. The front then plays the buffer
// through the host's callbacks, so these never run above a Go frame.
//
// libspiro's quirks of calling live here, and its geometry in package spiro.
package main

// #cgo CFLAGS: -I${SRCDIR}/../include
// #include "request.h"
import "C"

import (
	"unsafe"

	"github.com/gospiro/gospiro/spiro"
)

type request = C.gospiro_request

func main() {}

//export gospiro_serve
func gospiro_serve(r *C.gospiro_request) {
	// This stands if the work panics. The workspace is then dropped.
	r.error = C.gospiro_error{cause: C.GOSPIRO_INTERNAL_ERROR, index: -1}
	defer func() { _ = recover() }()

	pool := poolFor(sizeOf(r))
	w := pool.get()
	r.error = describe(w.serve(r))
	pool.put(w)
}

func (w *workspace) serve(r *request) error {
	switch r.operation {
	case C.OP_DRAW_POINTS:
		return w.drawPoints(r)
	case C.OP_SOLVE_ARRAY:
		return w.solveArray(r)
	case C.OP_DRAW_ARRAY:
		return w.drawArray(r)
	case C.OP_KNOT_ANGLE:
		r.number = C.double(knotAngle(unsafe.Slice(r.array, r.count+1)))
	case C.OP_REVERSE:
		points, err := reversed(pointsOf(r), false)
		copy(pointsOf(r), points)
		return err
	case C.OP_SOLVE:
		return w.solveSpline(r)
	case C.OP_FIT:
		return fit(r)
	case C.OP_LENGTH:
		r.number = C.double(splineOf(r.spline).Length())
	case C.OP_BOUNDS:
		bound(r)
	case C.OP_SAMPLE:
		sample(r)
	}
	return nil
}

// sizeOf returns about how many points a request works on.
func sizeOf(r *request) int {
	switch r.operation {
	case C.OP_KNOT_ANGLE:
		return 1
	case C.OP_FIT:
		return int(r.count) * int((*r.masters).segment_count)
	case C.OP_LENGTH, C.OP_BOUNDS, C.OP_SAMPLE:
		return int(r.spline.segment_count)
	}
	return int(r.count)
}

// pointsOf returns the caller's own array, or nil if it gave none.
func pointsOf(r *request) []spiro.Point {
	if r.points == nil {
		return nil
	}
	return unsafe.Slice((*spiro.Point)(unsafe.Pointer(r.points)), r.count)
}
