package sfd

import (
	"errors"
	"iter"
	"slices"

	"github.com/gospiro/gospiro/spiro/bezier"
	"github.com/gospiro/gospiro/spiro/format/internal/model"
	"github.com/gospiro/gospiro/spiro/format/internal/text"
)

// The names of the layers that every font has, whatever it calls them.
const (
	foreground = "Fore"
	background = "Back"
	guideLayer = "Grid"
)

// A Font is a FontForge font as it was read. Its methods take the contours of
// the same reading, or copies of them, and know each by its place in the file.
// They do not change the font, and may be called from several goroutines.
type Font struct {
	folder   string // of a .sfdir, and otherwise empty
	sources  []*text.Source
	glyphs   []*glyph // in the font's order
	byGlyph  map[*model.Glyph]*glyph
	byID     map[int]*glyph
	bySlot   map[int]*glyph
	contours map[place]*contour
	cutShort bool
	em       float64

	vertical bool            // glyphs have an advance height
	stroked  bool            // every contour is the middle of a pen's stroke
	cursive  map[string]bool // the classes of the entry and exit anchors
}

type place struct {
	file string
	line int
}

type glyph struct {
	*model.Glyph
	src    *text.Source
	id     int // its position in the font, by which references name it
	layers []*layer

	height        float64
	widthSet      bool // the designer has given it a width
	altCodePoints []rune
	anchors       []anchor
	fault         *text.Error // in the lines that only a .glif needs

	validated  []int // the lines that cache FontForge's checks
	usesPoints bool  // it has instructions, or other data that count its points
}

type layer struct {
	name       string
	glyph      *glyph
	quadratic  bool
	stroked    bool
	contours   []*contour
	references []reference
}

func (l *layer) used() bool { return len(l.contours)+len(l.references) > 0 }

// A contour is a stored outline, a block of Spiro points, or the two together.
type contour struct {
	layer *layer
	// nodes is the text of the stored outline, which begins on line. Most uses
	// of a font need few outlines, so each is parsed when it is asked for.
	nodes     string
	line      int
	spiroLine int // 0 for a plain contour
}

type reference struct {
	line   int
	base   int  // the glyph's id
	bySlot bool // base is its slot in the encoding, as in the oldest files
	matrix model.Matrix
}

type anchor struct {
	class, kind string
	at          bezier.Point
	ligature    int // the component of a ligature, from 0
}

// Of returns the font that a document was read from, or nil if it was not read
// from a FontForge file.
func Of(doc *model.Document) *Font {
	font, _ := model.Origin(doc).(*Font)
	return font
}

// IsFolder reports whether the font is a .sfdir.
func (f *Font) IsFolder() bool { return f.folder != "" }

// CutShort reports whether the end of the file is missing, and perhaps glyphs with it.
func (f *Font) CutShort() bool { return f.cutShort }

// Layers lists each layer of a glyph that has something on it, with the
// foreground first. An empty foreground is listed too, unless the glyph is only
// a sketch, which FontForge leaves out of the fonts that it builds.
func (f *Font) Layers() iter.Seq2[*model.Glyph, string] {
	return func(yield func(*model.Glyph, string) bool) {
		for _, g := range f.glyphs {
			onlySketch := !g.widthSet && len(g.anchors) == 0 && slices.ContainsFunc(g.layers, (*layer).used)
			for _, l := range g.layers {
				listed := l.used() || l.name == foreground && !onlySketch
				if listed && !yield(g.Glyph, l.name) {
					return
				}
			}
		}
	}
}

// Bases returns the glyphs that a layer of g refers to.
func (f *Font) Bases(g *model.Glyph, layer string) (bases []*model.Glyph) {
	for _, r := range f.layer(g, layer).references {
		if base := f.base(r); base != nil {
			bases = append(bases, base.Glyph)
		}
	}
	return bases
}

// Quadratic reports whether c is on a layer of quadratics.
func (f *Font) Quadratic(c *model.Contour) bool {
	stored, err := f.find(c)
	return err == nil && stored.layer.quadratic
}

func (f *Font) find(c *model.Contour) (*contour, error) {
	at := c.Locate(nil)
	if stored := f.contours[place{at.File, at.Line}]; stored != nil {
		return stored, nil
	}
	return nil, errors.New("contour " + text.Quote(c.Name) + " was not read from this font")
}

// layer returns an empty layer if the glyph has none of that name.
func (f *Font) layer(of *model.Glyph, name string) *layer {
	g := f.byGlyph[of]
	if g == nil {
		return &layer{}
	}
	for _, l := range g.layers {
		if l.name == name {
			return l
		}
	}
	return &layer{name: name, glyph: g}
}

func (f *Font) base(r reference) *glyph {
	if r.bySlot {
		return f.bySlot[r.base]
	}
	return f.byID[r.base]
}
