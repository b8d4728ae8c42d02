package main

// #include "request.h"
import "C"

import (
	"unsafe"

	"github.com/gospiro/gospiro/spiro"
)

// solveSpline replaces the request's spline, which is the warm start or nil, with a new one.
func (w *workspace) solveSpline(r *request) error {
	solver := solverFor(r)
	if r.spline != nil {
		solver.Previous = splineOf(r.spline)
	}
	if err := w.solve(solver, pointsOf(r), bool(r.closed)); err != nil {
		return err
	}
	r.spline = export(&w.spline)
	if r.spline == nil {
		return errNoMemory
	}
	return nil
}

// export copies a spline into one block of C memory, or returns nil.
func export(s *spiro.Spline) *C.gospiro_spline {
	segments, relaxed := s.Segments(), s.Relaxed()
	relaxedAt := C.sizeof_gospiro_spline + uintptr(len(segments))*unsafe.Sizeof(spiro.Segment{})
	block := allocate(relaxedAt + uintptr(len(relaxed))*C.sizeof_gospiro_relaxation)
	if block == nil {
		return nil
	}
	// Go's write barrier reads the pointers that it replaces, so they must not be junk.
	clear(unsafe.Slice((*byte)(block), C.sizeof_gospiro_spline))
	c := (*C.gospiro_spline)(block)
	c.start_x, c.start_y = C.double(s.Start().X), C.double(s.Start().Y)
	c.closed = C.bool(s.Closed())
	c.segment_count, c.relaxation_count = C.int(len(segments)), C.int(len(relaxed))
	c.segments = unsafe.Add(block, C.sizeof_gospiro_spline)
	c.relaxations = (*C.gospiro_relaxation)(unsafe.Add(block, relaxedAt))

	copy(segmentsOf(c), segments)
	list := unsafe.Slice(c.relaxations, len(relaxed))
	for i, knot := range relaxed {
		list[i] = C.gospiro_relaxation{
			index: C.int(knot.Index), to: C.gospiro_continuity(knot.To), cause: statusOf(knot.Cause),
		}
	}
	return c
}

func segmentsOf(c *C.gospiro_spline) []spiro.Segment {
	return unsafe.Slice((*spiro.Segment)(c.segments), c.segment_count)
}

// splineOf returns a view of a C spline, which must not outlive it.
func splineOf(c *C.gospiro_spline) *spiro.Spline {
	var relaxed []spiro.Relaxation
	for _, knot := range unsafe.Slice(c.relaxations, c.relaxation_count) {
		relaxed = append(relaxed, spiro.Relaxation{
			Index: int(knot.index), To: spiro.Continuity(knot.to), Cause: errorOf(knot.cause),
		})
	}
	return spiro.NewSpline(pointAt(c.start_x, c.start_y), segmentsOf(c), bool(c.closed), relaxed...)
}
