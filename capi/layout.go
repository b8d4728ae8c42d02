package main

// #include "request.h"
import "C"

import (
	"unsafe"

	"github.com/gospiro/gospiro/spiro"
	"github.com/gospiro/gospiro/spiro/bezier"
)

// Go and C share points, pieces and constants without converting them. Each
// line indexes an array of one element by a difference, so it compiles only if
// that is zero.
func _() {
	var (
		equal   [1]struct{}
		point   spiro.Point
		cp      C.spiro_cp
		segment bezier.Segment
		piece   C.gospiro_piece
	)
	_ = equal[unsafe.Sizeof(point)-unsafe.Sizeof(cp)]
	_ = equal[unsafe.Offsetof(point.Y)-unsafe.Offsetof(cp.y)]
	_ = equal[unsafe.Offsetof(point.Type)-unsafe.Offsetof(cp.ty)]

	_ = equal[unsafe.Sizeof(segment)-unsafe.Sizeof(piece)]
	_ = equal[unsafe.Offsetof(segment.AtKnot)-unsafe.Offsetof(piece.at_knot)]
	_ = equal[unsafe.Offsetof(segment.C1)-unsafe.Offsetof(piece.x1)]
	_ = equal[unsafe.Offsetof(segment.C2)-unsafe.Offsetof(piece.x2)]
	_ = equal[unsafe.Offsetof(segment.End)-unsafe.Offsetof(piece.x)]
	_ = equal[bezier.Line-C.PIECE_LINE]
	_ = equal[bezier.Quadratic-C.PIECE_QUADRATIC]
	_ = equal[bezier.Cubic-C.PIECE_CUBIC]

	_ = equal[spiro.KeepsPosition-C.GOSPIRO_KEEPS_POSITION]
	_ = equal[spiro.KeepsTangent-C.GOSPIRO_KEEPS_TANGENT]
	_ = equal[spiro.KeepsCurvature-C.GOSPIRO_KEEPS_CURVATURE]
	_ = equal[spiro.MaxPoints-C.GOSPIRO_MAX_POINTS]
}
