package format

import (
	"github.com/gospiro/gospiro/spiro/format/internal/model"
	"github.com/gospiro/gospiro/spiro/format/internal/text"
)

// A Kind is a file format that holds Spiro points.
type Kind = model.Kind

// The formats that [Read] takes. The y axis points down in Inkscape drawings,
// and up in the others.
const (
	Font     = model.Font
	Plate    = model.Plate
	Inkscape = model.Inkscape
	Table    = model.Table
)

// A Document is the Spiro contours of one file, with notes on what the reader
// had to assume. See [model.Document] for its fields and methods.
type Document = model.Document

// A Contour is a run of Spiro points, with its name and where it came from.
// See [model.Contour] for its fields and methods.
type Contour = model.Contour

// A Glyph is a character of a font. See [model.Glyph] for its fields.
type Glyph = model.Glyph

// A Matrix is an affine map, in the order of SVG's matrix(a b c d e f).
// See [model.Matrix] for its methods.
type Matrix = model.Matrix

// A Page is the size and units of a drawing. See [model.Page] for its fields.
type Page = model.Page

// An Error is a fault at a place in a file. See [text.Error] for its fields.
type Error = text.Error

// ErrLimit is the cause when a file is too large, too deeply nested or the like.
// The message gives the limit.
var ErrLimit = text.ErrLimit
