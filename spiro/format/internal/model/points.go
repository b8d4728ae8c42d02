package model

import "github.com/gospiro/gospiro/spiro/format/internal/text"

// Points is a table of plain points, such as a track or a scanned stroke.
type Points struct {
	// XYZ holds the points in order. Z is 0 where the table is Flat.
	XYZ  [][3]float64
	Flat bool
	// Notes say what the reader had to assume.
	Notes []*text.Error
}
