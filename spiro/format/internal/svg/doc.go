// Package svg reads the paths of an SVG drawing as Inkscape shows them, and
// writes drawings whose paths have Inkscape's Spiro effect.
//
// A file is parsed into a tree of elements (tree.go, style.go, selector.go). A walk of the
// tree finds where each shape is drawn (read.go, viewport.go). A shape's figures
// are its subpaths in its own coordinates, as Spiro points or as Béziers
// (figures.go); they are worked out once, however often it is cloned.
package svg
