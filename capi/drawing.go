package main

// #include "request.h"
import "C"

import (
	"unsafe"

	"github.com/gospiro/gospiro/spiro"
	"github.com/gospiro/gospiro/spiro/bezier"
)

// A figure is a solved contour, with what its types tell libspiro about drawing it.
type figure struct {
	start    bezier.Point
	segments []spiro.Segment
	open     bool
	blank    bool // a lone {, for which libspiro makes no call at all
	endsOpen bool // the last type is }
}

func styleFor(ncq C.int) spiro.Style {
	switch ncq & C.SPIRO_ARC_CUB_QUAD_MASK {
	case C.SPIRO_CUBIC_TO_BEZIER:
		return spiro.LibspiroCubics
	case C.SPIRO_CUBIC_MIN_MAYBE:
		return spiro.LibspiroLongCubics
	case C.SPIRO_ARC_MAYBE:
		return spiro.LibspiroArcs
	case C.SPIRO_ARC_MIN_MAYBE:
		return spiro.LibspiroLongArcs
	}
	return spiro.LibspiroQuadratics
}

// piecesPerSegment sizes the buffer. Real fonts need fewer than two. A contour
// that needs more is drawn on the Go heap, and then copied.
const piecesPerSegment = 3

// draw fills the request's drawing in the way that its ncq names, and to
// the user's tolerance if there is one.
func draw(r *request, f figure) error {
	d := r.drawing
	d.open = C.bool(f.open)
	d.marks_last_knot = C.bool(f.endsOpen && r.ncq&C.SPIRO_INCLUDE_LAST_KNOT != 0)
	if f.blank {
		d.count = 0
		return nil
	}
	if options := userOptions(); options != nil {
		// If the fit fails, libspiro's Béziers serve: a host would draw a failure as a polygon.
		err := fitFigure(r, f, *options)
		if err == nil {
			return nil
		}
	}
	pieces, err := reserve(d, 1+piecesPerSegment*len(f.segments))
	if err != nil {
		return err
	}
	pieces = append(pieces, moveTo(f.start))
	return deliver(r, styleFor(r.ncq).Append(pieces, f.segments))
}

func moveTo(p bezier.Point) bezier.Segment {
	return bezier.Segment{Kind: C.PIECE_MOVE, AtKnot: true, End: p}
}

// reserve returns the drawing's C buffer, emptied, with room for n pieces.
func reserve(d *C.gospiro_drawing, n int) ([]bezier.Segment, error) {
	if int(d.capacity) < n {
		const least = 256 // so that few glyphs make it grow again
		n = max(n, least)
		buffer := allocate(uintptr(n) * C.sizeof_gospiro_piece)
		if buffer == nil {
			return nil, errNoMemory
		}
		free(unsafe.Pointer(d.pieces))
		d.pieces, d.capacity = (*C.gospiro_piece)(buffer), C.size_t(n)
	}
	d.count = 0
	return piecesOf(d), nil
}

func piecesOf(d *C.gospiro_drawing) []bezier.Segment {
	return unsafe.Slice((*bezier.Segment)(unsafe.Pointer(d.pieces)), d.capacity)[:d.count]
}

// everyKind is a request's callbacks when the host has all four.
const everyKind = 1<<(C.PIECE_CUBIC+1) - 1

// deliver completes a drawing. The pieces were appended to its buffer, and are
// still there unless they outgrew it.
func deliver(r *request, pieces []bezier.Segment) error {
	if r.callbacks != everyKind {
		for i := range pieces {
			if r.callbacks>>pieces[i].Kind&1 == 0 {
				return errNoCallback
			}
		}
	}
	if len(pieces) > int(r.drawing.capacity) {
		buffer, err := reserve(r.drawing, len(pieces))
		if err != nil {
			return err
		}
		copy(buffer[:len(pieces)], pieces)
	}
	r.drawing.count, r.drawing.names_knots = C.size_t(len(pieces)), false
	return nil
}
