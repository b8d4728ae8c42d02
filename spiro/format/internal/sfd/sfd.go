// Package sfd reads FontForge's fonts: .sfd files, .sfdir folders and their .glyph files.
package sfd

import (
	"encoding/base64"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"golang.org/x/text/encoding/unicode"

	"github.com/gospiro/gospiro/spiro/format/internal/model"
	"github.com/gospiro/gospiro/spiro/format/internal/text"
)

// A fontReader follows the few lines of a FontForge file that concern Spiro.
type fontReader struct {
	doc    *model.Document
	layers map[string]string    // names, by number as written
	ids    map[*model.Glyph]int // the order of glyphs in the font
	points int

	src      *text.Source
	line     int
	glyph    *model.Glyph // nil outside a glyph
	layer    string
	count    int  // of the glyph's contours so far
	first    int  // the first contour of the layer
	parts    int  // the layer's contours and references so far, of any kind
	inBlock  bool // between Spiro and EndSpiro, filling the last contour
	inGuides bool // in the font's guide lines, and not a layer that shares their name
	inUndoes bool // in saved undo history, which repeats old contours
}

func newFontReader(doc *model.Document) *fontReader {
	return &fontReader{doc: doc, layers: map[string]string{}, ids: map[*model.Glyph]int{}}
}

// Read adds the contours of a .sfd or .glyph file to doc.
func Read(src *text.Source, doc *model.Document) error {
	start := strings.TrimSpace(src.Text)
	whole := strings.HasPrefix(start, "SplineFontDB:")
	if !whole && !strings.HasPrefix(start, "StartChar:") {
		return src.Errorf(1, "this is not a FontForge file: it does not start with SplineFontDB")
	}
	r := newFontReader(doc)
	if err := r.read(src); err != nil {
		return err
	}
	if whole && !strings.Contains(src.Text, "EndSplineFont") {
		doc.Notes = append(doc.Notes, src.Errorf(r.line, "EndSplineFont is missing, so the file may be cut short"))
	}
	return nil
}

func (r *fontReader) read(src *text.Source) error {
	r.src, r.line = src, 0
	for line := range strings.Lines(src.Text) {
		r.line++
		line = strings.TrimSpace(line)
		switch {
		case line == "":
		case r.inUndoes:
			r.inUndoes = line != "EndUndoRedoHistory"
		case r.inBlock && !endsBlock(line):
			r.points++
			r.point(line)
		case len(line) > text.MaxName && (strings.HasPrefix(line, "StartChar:") || strings.HasPrefix(line, "Layer:")):
			return src.Errorf(r.line, "%w", text.ErrLongName)
		case line[0] >= 'A':
			r.keyword(line)
		case strings.Contains(line, " m "):
			r.parts++
		}
		if r.points > text.MaxPoints {
			return src.Errorf(r.line, "%w", text.ErrTooManyPoints)
		}
	}
	if r.glyph != nil {
		return src.Errorf(r.line, "the file ends in the middle of glyph %s", text.Quote(r.glyph.Name))
	}
	return nil
}

func endsBlock(line string) bool {
	return line == "Spiro" || strings.HasPrefix(line, "End") || strings.HasPrefix(line, "StartChar:")
}

func (r *fontReader) keyword(line string) {
	key, value, _ := strings.Cut(line, ":")
	value = strings.TrimSpace(value)
	if r.inBlock {
		r.endBlock(key == "EndSpiro")
	}
	switch key {
	case "Ascent":
		setLength(&r.doc.Ascent, value)
	case "Descent":
		setLength(&r.doc.Descent, value)
	case "Grid":
		r.startGlyph("_font", "Grid")
		r.inGuides = true
	case "EndSplineSet":
		if r.inGuides {
			r.endGlyph()
		}
	case "StartChar":
		r.startGlyph(fontString(value), "Fore")
	case "EndChar":
		r.endGlyph()
	case "Fore", "Back":
		r.setLayer(key)
	case "Refer":
		r.parts++
	case "Layer":
		r.startLayer(value)
	case "UndoRedoHistory":
		r.inUndoes = true
	}
	if r.glyph == nil {
		return
	}
	switch key {
	case "Encoding":
		r.encoding(strings.Fields(value))
	case "Width":
		setLength(&r.glyph.Width, value)
	case "Spiro":
		c := model.NewContour(r.src, r.line)
		c.Name, c.Glyph, c.Layer = model.Numbered(r.glyph.Name, r.count), r.glyph, r.layer
		r.doc.Contours = append(r.doc.Contours, c)
		r.count++
		r.points++ // so that empty blocks too are limited
		r.inBlock = true
	}
}

func setLength(dst *float64, value string) {
	if v, err := text.ParseNumber(value); err == nil {
		*dst = v
	}
}

func (r *fontReader) startGlyph(name, layer string) {
	r.glyph, r.count, r.inGuides = &model.Glyph{Name: name, Unicode: -1}, 0, false
	r.setLayer(layer)
}

func (r *fontReader) endGlyph() {
	r.glyph = nil
	r.setLayer("")
}

func (r *fontReader) setLayer(name string) {
	ended := r.doc.Contours[r.first:]
	for i := range ended {
		ended[i].Partial = r.parts > len(ended)
	}
	r.layer, r.first, r.parts = name, len(r.doc.Contours), 0
}

// encoding reads a glyph's slot, code point and id.
func (r *fontReader) encoding(fields []string) {
	if len(fields) > 1 {
		if code, err := strconv.ParseInt(fields[1], 10, 32); err == nil {
			r.glyph.Unicode = rune(code)
		}
	}
	if len(fields) > 2 {
		r.ids[r.glyph], _ = strconv.Atoi(fields[2])
	}
}

// startLayer reads both the header's `Layer: 2 0 "Name" 1` and a glyph's `Layer: 2`.
func (r *fontReader) startLayer(value string) {
	number, _, _ := strings.Cut(value, " ")
	if at := strings.IndexByte(value, '"'); at >= 0 && r.glyph == nil {
		r.layers[number] = fontString(value[at:])
	}
	switch name := r.layers[number]; {
	case number == "0":
		r.setLayer("Back")
	case number == "1":
		r.setLayer("Fore")
	case name != "":
		r.setLayer(name)
	default:
		r.setLayer(number)
	}
}

func (r *fontReader) block() *model.Contour { return &r.doc.Contours[len(r.doc.Contours)-1] }

func (r *fontReader) point(line string) {
	c := r.block()
	var fields [3]string
	n := 0
	for field := range strings.FieldsSeq(line) {
		if n < len(fields) {
			fields[n] = field
		}
		n++
	}
	if n != len(fields) {
		model.Fail(c, r.line, fmt.Errorf("%s is not x, y and a type", text.Quote(line)))
		return
	}
	if fields[2] == string(model.CloseMark) {
		return // its coordinates can be anything
	}
	if p, err := model.ParsePoint(fields[0], fields[1], fields[2]); err != nil {
		model.Fail(c, r.line, err)
	} else {
		model.AddPoint(c, p, r.line)
	}
}

func (r *fontReader) endBlock(properly bool) {
	c := r.block()
	if !properly {
		model.Fail(c, r.line, errors.New("EndSpiro is missing"))
	}
	c.Closed = !model.SettleEnds(c)
	r.inBlock = false
}

// fontString reads a name, which is either bare or quoted UTF-7.
func fontString(s string) string {
	rest, quoted := strings.CutPrefix(s, `"`)
	if !quoted {
		return s
	}
	rest, _, _ = strings.Cut(rest, `"`)
	var name strings.Builder
	for {
		plain, shifted, found := strings.Cut(rest, "+")
		name.WriteString(plain)
		if !found {
			return name.String()
		}
		rest = strings.TrimLeft(shifted, "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/")
		if run := shifted[:len(shifted)-len(rest)]; run == "" {
			name.WriteByte('+')
		} else {
			// A broken run gives what there is of it. FontForge pads with zero bits.
			units, _ := base64.RawStdEncoding.DecodeString(run)
			decoded, _ := unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM).NewDecoder().Bytes(units[:len(units)&^1])
			name.WriteString(strings.TrimRight(string(decoded), "\x00"))
		}
		rest = strings.TrimPrefix(rest, "-")
	}
}
