package model

import (
	"github.com/gospiro/gospiro/spiro/format/internal/globe"
	"github.com/gospiro/gospiro/spiro/format/internal/text"
)

// Points is a list of plain points, such as a track or a scanned stroke.
type Points struct {
	// XYZ holds the points in order. Z is 0 where they are Flat.
	XYZ  [][3]float64
	Flat bool
	// Origin is nil unless the file gave latitude and longitude. X and Y are then
	// metres east and north of it, and Z is the elevation in metres.
	Origin *globe.Origin
	// Notes say what the reader had to assume.
	Notes []*text.Error
}
