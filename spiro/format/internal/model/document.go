// Package model holds what the readers of all formats produce: a document of
// contours. Package format gives its types their public names.
package model

import (
	"math"
	"unicode/utf8"

	"github.com/gospiro/gospiro/spiro/bezier"
	"github.com/gospiro/gospiro/spiro/format/internal/text"
)

// A Kind is a file format that holds Spiro points.
type Kind uint8

// The formats that hold Spiro points. The y axis points down in Inkscape drawings,
// and up in the others.
const (
	Font Kind = iota + 1
	Plate
	Inkscape
	Table
)

// A Document is the Spiro contours of one file.
type Document struct {
	Kind Kind
	// Ascent and Descent add up to the em. They are 800 and 200 unless a font
	// says otherwise.
	Ascent, Descent float64
	// Contours are in the file's order.
	Contours []Contour
	// Hidden holds the contours of a drawing that it does not show, such as those
	// of hidden layers, markers, clip paths and symbols.
	Hidden []Contour
	// Page is the page of a drawing, and nil in other files.
	Page *Page
	// LayerAliases takes a font's own names for its first two layers to Fore and Back.
	LayerAliases map[string]string
	// Notes say what the reader had to assume or leave out.
	Notes []*text.Error

	origin any
}

// SetOrigin attaches what a reader keeps in order to write the file again.
func SetOrigin(d *Document, origin any) { d.origin = origin }

// Origin returns what [SetOrigin] attached, or nil.
func Origin(d *Document) any { return d.origin }

// Upright turns a position in the document so that y points up, as plates and
// glyphs are written. The y of an Inkscape drawing becomes 800 − y.
func (d *Document) Upright(p bezier.Point) bezier.Point {
	if d.Kind == Inkscape {
		p.Y = FlipY(p.Y)
	}
	return p
}

// A Glyph is a character of a font.
type Glyph struct {
	Name    string
	Unicode rune // negative if it has none
	Width   float64
}

// NewDocument returns an empty document with the default em.
func NewDocument(kind Kind) *Document {
	return &Document{Kind: kind, Ascent: baseline, Descent: 1000 - baseline}
}

// baseline is where y = 0 of a glyph lies in a plate, whose y axis points down.
const baseline = 800

// FlipY goes between a plate's y and a glyph's, either way. It rounds away the
// error of the subtraction, so that there and back gives the same digits.
func FlipY(y float64) float64 {
	const scale = 1e10
	if y = baseline - y; math.Abs(y) < 1e5 {
		y = math.Round(y*scale) / scale
	}
	return y
}

// NoteGuessedEncoding adds a note if a name depends on an assumed code page.
func NoteGuessedEncoding(doc *Document, s *text.Source) {
	if !s.Guessed {
		return
	}
	for _, c := range doc.Contours {
		if utf8.RuneCountInString(c.Name) != len(c.Name) {
			doc.Notes = append(doc.Notes, s.Errorf(c.line,
				"the file is not UTF-8, so %q was read as windows-1252; name the encoding if that is wrong", c.Name))
			return
		}
	}
}
