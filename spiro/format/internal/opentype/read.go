// Package opentype reads the outlines of OpenType and TrueType fonts, in the
// font's own units and with no hinting.
//
// It takes the tables, names and charstring operators from go-text/typesetting,
// and walks the glyphs itself, so that a glyph that cannot be read is reported
// and a hostile one is cut short. The format is that of Microsoft's OpenType
// specification.
package opentype

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/go-text/typesetting/font"
	ot "github.com/go-text/typesetting/font/opentype"

	"github.com/gospiro/gospiro/spiro/bezier"
	"github.com/gospiro/gospiro/spiro/format/internal/model"
	"github.com/gospiro/gospiro/spiro/format/internal/text"
)

// Opens reports whether a file is a compiled font, of a kind that
// is read or of one that is refused by name.
func Opens(data []byte) bool { return isSFNT(data) || otherKind(data) != "" }

// isSFNT also asks for a count of tables under 256, since "true" may start a table of text.
func isSFNT(data []byte) bool {
	return len(data) > 4 && data[4] == 0 && slices.Contains([]string{"\x00\x01\x00\x00", "OTTO", "true"}, string(data[:4]))
}

func otherKind(data []byte) string {
	for _, kind := range []struct{ magic, name string }{
		{"wOFF", "a WOFF font"}, {"wOF2", "a WOFF2 font"}, {"ttcf\x00", "a font collection"},
		{"\x80\x01", "a Type 1 font"}, {"%!PS-AdobeFont", "a Type 1 font"}, {"%!FontType1", "a Type 1 font"},
	} {
		if bytes.HasPrefix(data, []byte(kind.magic)) {
			return kind.name
		}
	}
	return ""
}

// An outliner returns the closed paths of a glyph. It charges its work to a budget.
type outliner func(glyph int, b *budget) ([]bezier.Path, error)

// A budget is the work left for one glyph: components and subroutines can nest
// so that a small file asks for endless work.
type budget int

// glyphBudget is in points and operators. A glyph may have 65,535 points.
const glyphBudget = 1 << 18

var errTooComplex = fmt.Errorf("the glyph's number of points and operators is %w of %d", text.ErrLimit, glyphBudget)

func (b *budget) spend(work int) error {
	if *b -= budget(work); *b < 0 {
		return errTooComplex
	}
	return nil
}

// Read returns a font's outlines, with components put in place. A glyph that
// cannot be read becomes one contour with an Err.
func Read(name string, data []byte, outlines bool) (*model.Document, error) {
	src := &text.Source{Name: name}
	if kind := otherKind(data); kind != "" {
		return nil, src.Errorf(0, "this is %s, which is not read; save it as one .otf or .ttf", kind)
	}
	if !outlines {
		return nil, src.Errorf(0, "this is an OpenType font, which has no Spiro points; it can be imported")
	}
	var doc *model.Document
	err := guarded(func() (err error) {
		doc, err = read(src, data)
		return err
	})
	if err != nil {
		return nil, &text.Error{File: name, Err: err}
	}
	return doc, nil
}

// guarded turns a panic into an error. The library trusts some of a font's offsets.
func guarded(do func() error) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("the font is damaged: %v", cause)
		}
	}()
	return do()
}

func read(src *text.Source, data []byte) (*model.Document, error) {
	tables, err := splitTables(data)
	if err != nil {
		return nil, err
	}
	f, err := openFace(tables)
	if err != nil {
		return nil, err
	}
	outline, err := f.outliner()
	if err != nil {
		return nil, err
	}
	doc := model.NewDocument(model.Font)
	scale := float64(f.Upem()) / (doc.Ascent + doc.Descent)
	doc.Ascent = float64(int(doc.Ascent * scale))
	doc.Descent = float64(f.Upem()) - doc.Ascent
	if tables["fvar"] != nil {
		doc.Notes = append(doc.Notes, src.Errorf(0, "this is a variable font, of which only the default master is read"))
	}
	work := 0
	for id, glyph := range f.glyphs() {
		var paths []bezier.Path
		left := budget(glyphBudget)
		err := guarded(func() (err error) {
			paths, err = outline(id, &left)
			return err
		})
		if err != nil {
			paths = make([]bezier.Path, 1)
		}
		for i, path := range paths {
			c := model.NewContour(src, 0)
			c.Name, c.Glyph, c.Layer, c.Path, c.Closed = model.Numbered(glyph.Name, i), glyph, "Fore", path, true
			if err != nil {
				model.Fail(&c, 0, err)
			}
			doc.Contours = append(doc.Contours, c)
		}
		if work += glyphBudget - int(left); work > fontBudget {
			return nil, fmt.Errorf("the number of points and operators is %w of %d", text.ErrLimit, fontBudget)
		}
	}
	return doc, nil
}

// fontBudget has room for the 65,535 glyphs of a font of Chinese characters.
const fontBudget = 1 << 24

// splitTables returns a font's tables by their tags.
func splitTables(data []byte) (map[string][]byte, error) {
	const header, record = 12, 16
	errShort := errors.New("the font is cut short, or is damaged")
	if len(data) < header || len(data) < header+record*int(binary.BigEndian.Uint16(data[4:])) {
		return nil, errShort
	}
	tables := map[string][]byte{}
	for i := range int(binary.BigEndian.Uint16(data[4:])) {
		r := data[header+record*i:]
		start := int64(binary.BigEndian.Uint32(r[8:]))
		end := start + int64(binary.BigEndian.Uint32(r[12:]))
		if end > int64(len(data)) {
			return nil, fmt.Errorf("%w: its table %q ends past the file", errShort, r[:4])
		}
		tables[string(r[:4])] = data[start:end:end]
	}
	return tables, nil
}

// A face is a font's tables, and what the library makes of its names and widths.
type face struct {
	*font.Face
	tables map[string][]byte
	count  int // of glyphs
}

// openFace shows the library only the tables that matter, so that a fault in
// another does not.
func openFace(tables map[string][]byte) (*face, error) {
	var shown []ot.Table
	for _, tag := range slices.Sorted(maps.Keys(tables)) {
		if slices.Contains([]string{"CFF ", "OS/2", "cmap", "head", "hhea", "hmtx", "maxp", "post"}, tag) {
			shown = append(shown, ot.Table{Tag: ot.MustNewTag(tag), Content: tables[tag]})
		}
	}
	loader, err := ot.NewLoader(bytes.NewReader(ot.WriteTTF(shown)))
	if err != nil {
		return nil, fmt.Errorf("the font is damaged: %w", err)
	}
	parsed, err := font.NewFont(loader)
	if err != nil {
		return nil, fmt.Errorf("the font is damaged: %w", err)
	}
	return &face{font.NewFace(parsed), tables, int(binary.BigEndian.Uint16(tables["maxp"][4:]))}, nil
}

func (f *face) outliner() (outliner, error) {
	switch {
	case f.tables["glyf"] != nil:
		return f.trueType()
	case f.tables["CFF "] != nil:
		return f.postScript()
	case f.tables["CFF2"] != nil:
		return nil, errors.New("the font's outlines are CFF2, which is not read; save an instance of it as .otf or .ttf")
	}
	return nil, errors.New("the font has no outlines: it has neither a glyf nor a CFF table")
}
