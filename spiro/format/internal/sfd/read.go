package sfd

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/gospiro/gospiro/spiro/format/internal/model"
	"github.com/gospiro/gospiro/spiro/format/internal/text"
)

// A reader follows the lines of a FontForge file that concern outlines.
type reader struct {
	doc    *model.Document
	font   *Font
	header header
	items  int // points, contours and the like so far, which are limited together

	src        *text.Source
	line       int
	start, end int // of the line, in the text

	glyph      *glyph            // nil outside a glyph
	layers     map[string]*layer // the glyph's, by name
	layer      *layer
	spiroCount int      // of the glyph's Spiro blocks so far
	open       *contour // the contour whose nodes are being read, or that may yet get a block
	openStart  int      // where its nodes begin in the text

	inSplines bool // between SplineSet and EndSplineSet, where all data are nodes
	inBlock   bool // between Spiro and EndSpiro, filling the document's last contour
	inGuides  bool // in the font's guide lines, and not a layer that shares their name
	inUndoes  bool // in saved undo history, which repeats old contours
}

func newReader(doc *model.Document) *reader {
	font := &Font{
		byGlyph: map[*model.Glyph]*glyph{}, byID: map[int]*glyph{}, bySlot: map[int]*glyph{},
		contours: map[place]*contour{}, cursive: map[string]bool{},
	}
	model.SetOrigin(doc, font)
	return &reader{doc: doc, font: font, header: newHeader()}
}

// Read adds the contours of a .sfd or .glyph file to doc: those with Spiro
// points or, if plain is set, the outlines of those without.
func Read(src *text.Source, doc *model.Document, plain bool) error {
	start := strings.TrimSpace(src.Text)
	whole := strings.HasPrefix(start, "SplineFontDB:")
	if !whole && !strings.HasPrefix(start, "StartChar:") {
		return src.Errorf(1, "this is not a FontForge file: it does not start with SplineFontDB")
	}
	r := newReader(doc)
	if err := r.read(src); err != nil {
		return err
	}
	if whole && !strings.Contains(src.Text, "EndSplineFont") {
		r.font.cutShort = true
		doc.Notes = append(doc.Notes, src.Errorf(r.line, "EndSplineFont is missing, so the file may be cut short"))
	}
	return r.finish(plain)
}

func (r *reader) read(src *text.Source) error {
	r.src, r.line, r.end, r.inUndoes = src, 0, 0, false
	r.font.sources = append(r.font.sources, src)
	for line := range strings.Lines(src.Text) {
		r.line, r.start, r.end = r.line+1, r.end, r.end+len(line)
		line = strings.TrimSpace(line)
		switch {
		case line == "":
			continue
		case r.inUndoes:
			r.inUndoes = line != "EndUndoRedoHistory"
		case r.inBlock && isMove(line):
			r.endBlock(false)
			r.node(line)
		case r.inBlock && !endsBlock(line):
			r.items++
			r.spiroPoint(line)
		case len(line) > text.MaxName && (strings.HasPrefix(line, "StartChar:") || strings.HasPrefix(line, "Layer:")):
			return src.Errorf(r.line, "%w", text.ErrLongName)
		case line[0] >= 'A' && line[0] <= 'Z':
			r.keyword(line)
		case r.glyph != nil:
			r.node(line)
		}
		if r.items > text.MaxPoints {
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

func (r *reader) keyword(line string) {
	key, value, _ := strings.Cut(line, ":")
	value = strings.TrimSpace(value)
	if r.inBlock {
		r.endBlock(key == "EndSpiro")
	}
	switch {
	case key == "StartChar":
		r.startGlyph(fontString(value))
		r.setLayer(r.header.layer("1"))
	case key == "Grid":
		r.startGlyph("_font")
		r.setLayer(layerInfo{guideLayer, r.header.quadraticGuides})
		r.inGuides, r.inSplines = true, true
	case key == "UndoRedoHistory":
		r.inUndoes, r.open = true, nil
	case r.glyph == nil:
		r.headerLine(key, value)
	case key == pointNameKey && r.open != nil:
		r.extendOutline()
	case key == "Spiro":
		r.startBlock()
	default:
		r.layerLine(key, value)
	}
}

// layerLine reads the lines that divide a glyph into layers and sets of contours.
func (r *reader) layerLine(key, value string) {
	// Any other attribute of a contour may stand between its nodes and its block.
	if key != "Named" && key != "PathFlags" && key != "PathStart" {
		r.open = nil
	}
	switch key {
	case "Back":
		r.setLayer(r.header.layer("0"))
	case "Fore":
		r.setLayer(r.header.layer("1"))
	case "Layer":
		// In a font of several painted layers the number is followed by: fill? stroke?
		fields := append(strings.Fields(value), "", "", "")
		r.setLayer(r.header.layer(fields[0]))
		r.layer.stroked = r.layer.stroked || r.header.painted && fields[2] == "1"
	case "SplineSet":
		r.inSplines = true
	case "EndSplineSet":
		r.inSplines = false
		if r.inGuides {
			r.glyph = nil
		}
	case "EndChar":
		r.glyph = nil
	default:
		r.glyphLine(key, value)
	}
}

func (r *reader) startGlyph(name string) {
	r.glyph = &glyph{Glyph: &model.Glyph{Name: name, Unicode: -1}, src: r.src, height: r.doc.Ascent + r.doc.Descent}
	r.font.glyphs, r.font.byGlyph[r.glyph.Glyph] = append(r.font.glyphs, r.glyph), r.glyph
	r.layers, r.spiroCount, r.inGuides = map[string]*layer{}, 0, false
	r.items++
}

func (r *reader) setLayer(info layerInfo) {
	r.layer, r.open, r.inSplines = r.layers[info.name], nil, false
	if r.layer == nil {
		r.layer = &layer{name: info.name, glyph: r.glyph, quadratic: info.quadratic}
		r.layers[info.name], r.glyph.layers = r.layer, append(r.glyph.layers, r.layer)
		r.items++
	}
}

// node takes a line of data, which is a node if it is in or begins an outline.
func (r *reader) node(line string) {
	if isMove(line) || r.open == nil && r.inSplines {
		r.open, r.openStart = r.addContour(), r.start
		// Only quadratic nodes have point numbers. A lone .glyph file has no other sign.
		r.layer.quadratic = r.layer.quadratic || !r.header.seen && hasPointNumbers(line)
	}
	if r.open != nil {
		r.extendOutline()
	}
}

func (r *reader) extendOutline() { r.open.nodes = r.src.Text[r.openStart:r.end] }

func (r *reader) addContour() *contour {
	c := &contour{layer: r.layer, line: r.line}
	r.layer.contours = append(r.layer.contours, c)
	r.items++
	return c
}

func (r *reader) startBlock() {
	stored := r.open
	if stored == nil {
		stored = r.addContour()
	}
	stored.spiroLine, r.font.contours[place{r.src.Name, r.line}] = r.line, stored
	r.doc.Contours = append(r.doc.Contours, stored.named(r.spiroCount, r.line))
	r.spiroCount, r.open, r.inBlock = r.spiroCount+1, nil, true
}

// named returns an empty contour of the document, the nth of its glyph.
func (c *contour) named(n, line int) model.Contour {
	g := c.layer.glyph
	named := model.NewContour(g.src, line)
	named.Name, named.Glyph, named.Layer = model.Numbered(g.Name, n), g.Glyph, c.layer.name
	return named
}

func (r *reader) block() *model.Contour { return &r.doc.Contours[len(r.doc.Contours)-1] }

func (r *reader) spiroPoint(line string) {
	c := r.block()
	var fields [3]string
	if split(line, fields[:]) != len(fields) {
		model.Fail(c, r.line, fmt.Errorf("%s is not x, y and a type", text.Quote(line)))
		return
	}
	if fields[2] == string(model.CloseMark) {
		return // its coordinates can be anything
	}
	p, err := model.ParsePoint(fields[0], fields[1], fields[2])
	if err != nil {
		model.Fail(c, r.line, err)
		return
	}
	model.AddPoint(c, p, r.line)
}

func (r *reader) endBlock(properly bool) {
	c := r.block()
	if !properly {
		model.Fail(c, r.line, errors.New("EndSpiro is missing"))
	}
	c.Closed = !model.SettleEnds(c)
	r.inBlock = false
}

// finish settles what needs the whole font.
func (r *reader) finish(plain bool) error {
	r.doc.LayerAliases, r.font.em = r.header.aliases, r.doc.Ascent+r.doc.Descent
	if r.font.IsFolder() {
		// The order of the same font saved as one file.
		slices.SortStableFunc(r.font.glyphs, func(a, b *glyph) int { return cmp.Compare(a.id, b.id) })
		slices.SortStableFunc(r.doc.Contours, func(a, b model.Contour) int {
			return cmp.Compare(r.font.byGlyph[a.Glyph].id, r.font.byGlyph[b.Glyph].id)
		})
	}
	if plain {
		return r.listPlain()
	}
	partial := map[*layer]bool{}
	for _, g := range r.font.glyphs {
		for _, l := range g.layers {
			partial[l] = len(l.references) > 0 || slices.ContainsFunc(l.contours, (*contour).plain)
		}
	}
	for i := range r.doc.Contours {
		c := &r.doc.Contours[i]
		stored, err := r.font.find(c)
		c.Partial = err == nil && partial[stored.layer]
	}
	return nil
}

func (c *contour) plain() bool { return c.spiroLine == 0 }

// listPlain puts the plain contours in the place of the Spiro contours. Each is
// numbered as it will be once they all have Spiro points.
func (r *reader) listPlain() error {
	r.doc.Contours = nil
	for _, g := range r.font.glyphs {
		var all []*contour
		for _, l := range g.layers {
			all = append(all, l.contours...)
		}
		slices.SortFunc(all, func(a, b *contour) int { return cmp.Compare(a.line, b.line) })
		for n, stored := range all {
			if !stored.plain() {
				continue
			}
			r.items += strings.Count(stored.nodes, "\n")
			if r.items > text.MaxPoints {
				return g.src.Errorf(stored.line, "%w", text.ErrTooManyPoints)
			}
			c := stored.named(n, stored.line)
			o, fault := stored.parse()
			c.Path, c.Closed, c.Err = o.Path, o.Closed, fault
			r.doc.Contours, r.font.contours[place{g.src.Name, stored.line}] = append(r.doc.Contours, c), stored
		}
	}
	return nil
}
