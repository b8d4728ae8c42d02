package main

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"github.com/gospiro/gospiro/spiro/format"
)

// A font is a FontForge font on its way to a rewritten font or to .glif files.
type font struct {
	input  string
	doc    *format.Document
	source *format.FontSource
	layers map[layerKey]*glyphLayer
	chosen []*glyphLayer
}

type layerKey struct {
	glyph *format.Glyph
	layer string
}

// A glyphLayer is one layer of one glyph.
type glyphLayer struct {
	layerKey
	font     *font
	contours []format.Contour // its Spiro contours, or those that were chosen
	partial  bool             // some were not chosen
	outcome
}

func (l *glyphLayer) String() string { return l.glyph.Name + " in " + l.layer }

// newFont applies the selection to a whole font. Unlike a picture, a font also
// needs the glyphs that have no Spiro contours.
func newFont(doc *format.Document, input string, selected *selection) (*font, error) {
	f := &font{input: input, doc: doc, source: format.FontOf(doc), layers: map[layerKey]*glyphLayer{}}
	if f.source == nil {
		return nil, fmt.Errorf("%s is not a FontForge font, which --masters and the formats sfd and sfdir need", displayName(input))
	}
	var all []*glyphLayer
	for glyph, layer := range f.source.Layers() {
		all = append(all, f.layer(glyph, layer))
	}
	for _, c := range doc.Contours {
		l := f.layer(c.Glyph, c.Layer)
		l.contours = append(l.contours, c)
	}
	// The selection matches contours, so a layer with none gets a stand-in.
	for _, l := range all {
		if len(l.contours) == 0 {
			doc.Contours = append(doc.Contours, format.Contour{Name: l.glyph.Name + "#", Glyph: l.glyph, Layer: l.layer})
		}
	}
	if err := selected.choose(doc, input); err != nil {
		return nil, err
	}
	kept := map[*glyphLayer][]format.Contour{}
	for _, c := range doc.Contours {
		l := f.layer(c.Glyph, c.Layer)
		kept[l] = append(kept[l], c)
	}
	for _, l := range all {
		if kept[l] == nil {
			continue
		}
		if len(l.contours) > 0 {
			l.contours, l.partial = kept[l], len(kept[l]) < len(l.contours)
		}
		f.chosen = append(f.chosen, l)
	}
	if len(f.chosen) == 0 {
		return nil, fmt.Errorf("%s has no glyphs", displayName(input))
	}
	return f, nil
}

func (f *font) layer(glyph *format.Glyph, name string) *glyphLayer {
	key := layerKey{glyph, name}
	if f.layers[key] == nil {
		f.layers[key] = &glyphLayer{layerKey: key, font: f}
	}
	return f.layers[key]
}

// convertFont writes a font as .sfd, .sfdir or .glif.
func (c *conversion) convertFont(f *font) error {
	var target *glifTarget
	var err error
	if c.format == "glif" {
		target, err = c.planGlifs(f, c.path, c.isFolder())
	} else {
		err = c.fitsFont(f.source)
	}
	if err != nil {
		return err
	}
	var sets [][]*glyphLayer
	for _, l := range f.chosen {
		sets = append(sets, []*glyphLayer{l})
	}
	tally := c.redrawAll(sets)
	if err := tally.nothingDrawn(); err != nil {
		return err
	}
	if c.format == "glif" {
		err = c.writeGlifs(target, c.wholeGlyphs(f, &tally))
	} else {
		err = c.rewrite(f)
	}
	if err != nil {
		return err
	}
	return tally.verdict(c.console, f)
}

func (c *conversion) rewrite(f *font) error {
	files, err := c.redrawnFiles(f)
	if err != nil {
		return err
	}
	return c.writeFont(f.source, files)
}

func (c *conversion) redrawnFiles(f *font) ([]format.FontFile, error) {
	var redrawn []format.Contour
	for _, l := range f.chosen {
		redrawn = append(redrawn, l.redrawn...)
	}
	files, notes, err := f.source.Redraw(redrawn)
	for _, note := range notes {
		c.warn("note: %s: %s", displayName(f.input), note)
	}
	return files, err
}

// settleFontFormat gives the format that a folder's name or content asks for,
// if the command writes it and --format names none.
func (l *commandLine) settleFontFormat() {
	if l.Changed("format") || !l.isFolder() {
		return
	}
	implied := ""
	if hasExtension(l.path, ".sfdir") {
		implied = "sfdir"
	} else if isUFO(l.path) || isUFO(filepath.Join(l.path, "..")) && isLayer(l.path) {
		implied = "glif"
	}
	if slices.Contains(l.formats, implied) {
		l.format = implied
	}
}

// fitsFont refuses to turn a .sfd into a .sfdir, or back: only FontForge knows
// how to share the lines out.
func (o output) fitsFont(source *format.FontSource) error {
	switch {
	case source.IsFolder() && (o.format != "sfdir" || o.path == ""):
		return errors.New("a .sfdir is rewritten as a .sfdir; give -o a name that ends so")
	case !source.IsFolder() && o.format != "sfd":
		return errors.New("a .sfd is rewritten as a .sfd; give -o a name that ends so")
	}
	return nil
}

// writeFont writes the files of a rewritten font.
func (o output) writeFont(source *format.FontSource, files []format.FontFile) error {
	if err := o.fitsFont(source); err != nil {
		return err
	}
	if !source.IsFolder() {
		return o.write(func(w io.Writer) error {
			_, err := w.Write(files[0].Data)
			return err
		})
	}
	placed, err := placeFont(o.path, files)
	if err != nil {
		return err
	}
	return o.replaceInFolders(placed)
}

// placeFont gives the files of a font their paths. It refuses a folder with
// glyphs of another font, since FontForge would take them for part of this one.
func placeFont(path string, files []format.FontFile) ([]file, error) {
	placed, ours := make([]file, len(files)), map[string]bool{}
	for i, f := range files {
		placed[i], ours[filepath.ToSlash(f.Name)] = file{filepath.Join(path, f.Name), f.Data}, true
	}
	for _, pattern := range []string{"*.glyph", "*.subfont/*.glyph"} {
		there, _ := fs.Glob(os.DirFS(path), pattern)
		if at := slices.IndexFunc(there, func(name string) bool { return !ours[name] }); at >= 0 {
			return nil, fmt.Errorf("%s has %s, which this font lacks; remove the folder, or give -o another name", path, there[at])
		}
	}
	return placed, nil
}
