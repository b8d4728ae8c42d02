// Package format reads the files in which people keep Spiro points, and writes
// points and Béziers for other programs.
//
// [ReadFile] and [Read] take FontForge fonts (.sfd, .sfdir and .glyph), plate
// files, Inkscape drawings that use the Spiro path effect, and tables. They
// tell these apart by content, in any common encoding. [ReadPoints] takes a
// table of plain 2D or 3D points, or a GPX track. With Outlines among the
// [Options], Read gives the Béziers of a font or a drawing in place of its points.
//
// A fault in one contour stays with that [Contour], so that the rest of the
// file can be used. Faults name their file and line: see [Error].
//
// [WriteJSON] and [WriteGlif] write Béziers. [WritePlate], [WriteTable] and
// [WriteInkscape] write points. [FontOf] gives a font that was read, to be written
// again with other outlines or with Spiro points added, or as whole [Glif] glyphs.
package format
