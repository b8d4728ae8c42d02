package main

// #include "request.h"
import "C"

import (
	"errors"
	"fmt"
	"unsafe"

	"github.com/gospiro/gospiro/spiro"
	"github.com/gospiro/gospiro/spiro/bezier"
	"github.com/gospiro/gospiro/spiro/trace"
)

// tracePath serves gospiro_trace.
func tracePath(r *request) error {
	path, err := pathOf(r.path)
	if err != nil {
		return err
	}
	result, err := trace.Path(path, trace.Options{Tolerance: float64(r.trace.tolerance), Inkscape: r.trace.inkscape != 0})
	return deliverTrace(r, result, err)
}

// deliverTrace passes on what [trace.Path] returned. Points that miss the tolerance
// come with their error.
func deliverTrace(r *request, result trace.Result, err error) error {
	if err != nil && !errors.Is(err, trace.ErrNotReached) {
		return err
	}
	count := len(result.Contour.Points)
	block := allocate(uintptr(count+1) * C.sizeof_spiro_cp)
	if block == nil {
		return errNoMemory
	}
	tag(unsafe.Slice((*spiro.Point)(block), count+1), result.Contour)
	*r.contour = C.gospiro_contour{points: (*C.spiro_cp)(block), count: C.int(count), distance: C.double(result.Error)}
	return err
}

func pathOf(c *C.gospiro_path) (bezier.Path, error) {
	path := bezier.Path{Start: pointAt(c.x, c.y), Segments: make([]bezier.Segment, c.count), Closed: c.closed != 0}
	for i, s := range unsafe.Slice(c.segments, c.count) {
		// A Kind is a byte, in which 257 would pass for a line.
		if s.degree < C.PIECE_LINE || s.degree > C.PIECE_CUBIC {
			return bezier.Path{}, fmt.Errorf("%w: segment %d has degree %d", trace.ErrPath, i, s.degree)
		}
		segment := &path.Segments[i]
		segment.Kind, segment.End = bezier.Kind(s.degree), pointAt(s.x, s.y)
		// The host need not set the controls that a segment lacks.
		if segment.Kind >= bezier.Quadratic {
			segment.C1 = pointAt(s.x1, s.y1)
		}
		if segment.Kind == bezier.Cubic {
			segment.C2 = pointAt(s.x2, s.y2)
		}
	}
	return path, nil
}

// tag copies a contour to an array that is one longer, with libspiro's marks for its ends.
func tag(array []spiro.Point, c spiro.Contour) {
	count := copy(array, c.Points)
	array[count] = spiro.Point{Type: closedEnd}
	if !c.Closed && count > 0 {
		array[count-1].Type = openEnd
		array[0].Type = openStart
	}
}
