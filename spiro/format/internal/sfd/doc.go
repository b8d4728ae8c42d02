// Package sfd reads FontForge's fonts, and rewrites parts of them in place: .sfd
// files, and .sfdir folders of .glyph files.
//
// A file lists each contour's Béziers a node to a line. These are its stored
// outline, which FontForge shows and builds fonts from. A Spiro contour has a
// block of Spiro points after them, and a plain contour has none.
package sfd
