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
	"github.com/gospiro/gospiro/spiro/plane"
)

// Tests cannot use cgo, so what they need of C has a Go name.
type request = C.gospiro_request

const (
	opDrawPoints = C.OP_DRAW_POINTS
	opSolveArray = C.OP_SOLVE_ARRAY
	opDrawArray  = C.OP_DRAW_ARRAY
	opKnotAngle  = C.OP_KNOT_ANGLE
	opReverse    = C.OP_REVERSE
	opSolve      = C.OP_SOLVE
	opFit        = C.OP_FIT
	opLength     = C.OP_LENGTH
	opBounds     = C.OP_BOUNDS
	opSample     = C.OP_SAMPLE
	opNearest    = C.OP_NEAREST
	opForget     = C.OP_FORGET
	opTrace      = C.OP_TRACE

	internalError = C.GOSPIRO_INTERNAL_ERROR
)

func main() {}

//export gospiro_serve
func gospiro_serve(r *C.gospiro_request) {
	// This stands if the work panics. The workspace is then dropped.
	r.error = C.gospiro_error{cause: internalError, index: -1}
	defer func() { _ = recover() }()

	pool := poolFor(r)
	w := pool.get()
	r.error = describe(w.serve(r))
	pool.put(w)
}

func (w *workspace) serve(r *request) error {
	switch r.operation {
	case opDrawPoints:
		return w.drawPoints(r)
	case opSolveArray:
		return w.solveArray(r)
	case opDrawArray:
		return w.drawArray(r)
	case opKnotAngle:
		r.number = C.double(knotAngle(unsafe.Slice(r.array, r.count+1)))
	case opReverse:
		points, err := reversed(pointsOf(r), false)
		copy(pointsOf(r), points)
		return err
	case opSolve:
		return w.solveSpline(r)
	case opFit:
		return fit(r)
	case opLength:
		r.number = C.double(measure(r.spline).Length())
	case opBounds:
		bound(r)
	case opSample:
		sample(r)
	case opNearest:
		return findNearest(r)
	case opForget:
		forget(r.spline)
	case opTrace:
		return tracePath(r)
	}
	return nil
}

// pointsOf returns the caller's own array, or nil if it gave none.
func pointsOf(r *request) []spiro.Point {
	if r.points == nil {
		return nil
	}
	return unsafe.Slice((*spiro.Point)(unsafe.Pointer(r.points)), r.count)
}

func pointAt(x, y C.double) plane.Point { return plane.Point{X: float64(x), Y: float64(y)} }
