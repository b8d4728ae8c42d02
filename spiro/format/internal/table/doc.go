// Package table reads tables of points as people and programs save them, and
// writes tables of Spiro points.
//
// A table is worked out from a sample, its first rows, in four steps: the
// delimiter (rows.go), the header and the first point (header.go), the columns
// (columns.go, guess.go), and the decimal mark and units (table.go, units.go).
//
// The header is the row that names the columns, and a heading is one of its
// cells. A role is what a column holds: x, y, z, a point's type or a contour's
// name. The stem of a heading is what remains of it without its axis and unit:
// "gaze" in "GazeX (px)".
package table
