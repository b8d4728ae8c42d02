package main

import (
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/gospiro/gospiro/spiro/bezier"
	"github.com/gospiro/gospiro/spiro/format"
)

// A glifTarget is where .glif files go: into folders, or to one file.
type glifTarget struct {
	// folders has an entry for each layer to write. It is nil for one file.
	folders map[string]*glifFolder
}

// A layeredGlif is a glyph that is ready to be written.
type layeredGlif struct {
	*format.Glif
	layer string
}

// wantsFolder reports whether a font's .glif files go to a folder that does not
// exist yet. They cannot share a file, so a new name without that ending is a folder's.
func wantsFolder(path string) bool {
	return path != "" && !exists(path) && !hasExtension(path, ".glif")
}

// planGlifs settles which layers of which glyphs go where, before any is drawn.
func (c *conversion) planGlifs(f *font, path string, isFolder bool) (*glifTarget, error) {
	for _, l := range f.chosen {
		switch {
		case l.partial && (c.masters || inLayer(path)):
			return nil, fmt.Errorf("--glyph chooses only part of %v, and a font needs the whole glyph; name the glyph", l)
		case l.partial:
			c.warn("note: --glyph chooses only part of %v, so the .glif lacks the rest of its outline", l)
		}
	}
	if !isFolder && !wantsFolder(path) {
		return &glifTarget{}, c.chooseOne(f, path)
	}
	path, err := layerOf(path)
	if err != nil {
		return nil, err
	}
	layers := layerNames(f.chosen, func(l *glyphLayer) string { return l.layer })
	if len(layers) > 1 && slices.Contains(layers, foreground) && isUFO(filepath.Join(path, "..")) {
		c.warn("note: %s is one layer of a UFO, so only %s is written; --layer chooses another", path, foreground)
		layers = []string{foreground}
		f.chosen = slices.DeleteFunc(f.chosen, func(l *glyphLayer) bool { return l.layer != foreground })
	}
	if !slices.Contains(layers, foreground) {
		if err := spareForeground(path, layers[0]); err != nil {
			return nil, err
		}
	}
	target := &glifTarget{folders: map[string]*glifFolder{}}
	for layer, dir := range layerFolders(path, layers) {
		if target.folders[layer], err = openGlifFolder(dir); err != nil {
			return nil, err
		}
	}
	c.addBases(f, target)
	return target, nil
}

// chooseOne narrows the choice to the one layer of one glyph that a file holds.
func (c *conversion) chooseOne(f *font, path string) error {
	// Unless glyphs were named, the only one with Spiro contours is the one meant.
	candidates := f.chosen
	if !c.glyphsNamed && slices.ContainsFunc(candidates, hasSpiro) {
		candidates = slices.DeleteFunc(slices.Clone(candidates), func(l *glyphLayer) bool { return !hasSpiro(l) })
	}
	glyph := candidates[0].glyph
	isOther := func(l *glyphLayer) bool { return l.glyph != glyph }
	if slices.ContainsFunc(candidates, isOther) {
		return errors.New("a .glif holds one glyph; choose one with --glyph, or give -o a folder")
	}
	// A glyph's foreground is listed first. Outside a UFO, one with no Spiro
	// contours gives way to a layer that has some.
	f.chosen = slices.DeleteFunc(f.chosen, isOther)
	if len(f.chosen) > 1 {
		at := slices.IndexFunc(f.chosen, hasSpiro)
		if at < 0 || inLayer(path) {
			at = 0
		}
		f.chosen = f.chosen[at : at+1]
		c.warn("note: a .glif holds one layer, so only %s is written; --layer chooses another", f.chosen[0].layer)
	}
	if layer := f.chosen[0].layer; layer != foreground && path != "" {
		return spareForeground(filepath.Dir(path), layer)
	}
	return nil
}

func hasSpiro(l *glyphLayer) bool { return len(l.contours) > 0 }

// spareForeground keeps a sketch from replacing the glyphs of a font.
func spareForeground(dir, layer string) error {
	if isForeground(dir) {
		return fmt.Errorf("%s is the foreground of a UFO, and %s is not the font's; give -o another folder", dir, layer)
	}
	return nil
}

// addBases also chooses the glyphs that the chosen ones refer to, where the
// folder does not have them yet.
func (c *conversion) addBases(f *font, target *glifTarget) {
	chosen := map[*glyphLayer]bool{}
	for _, l := range f.chosen {
		chosen[l] = true
	}
	var added []string
	for i := 0; i < len(f.chosen); i++ {
		l := f.chosen[i]
		for _, glyph := range f.source.Bases(l.glyph, l.layer) {
			base := f.layer(glyph, l.layer)
			if !chosen[base] && !target.folders[l.layer].has(glyph.Name) {
				chosen[base], f.chosen, added = true, append(f.chosen, base), append(added, base.String())
			}
		}
	}
	if len(added) > 0 {
		c.warn("note: also written, as components: %s", strings.Join(added, ", "))
	}
}

// glif puts the layer together, once.
func (l *glyphLayer) glif() (whole *format.Glif, err error) {
	if l.whole == nil {
		l.whole, err = l.font.source.Glif(l.glyph, l.layer, l.redrawn)
	}
	return l.whole, err
}

// part returns a glyph of only the contours that were chosen.
func (l *glyphLayer) part() (*format.Glif, error) {
	if l.failed > 0 {
		return nil, errors.New("a contour has no curve")
	}
	g := &format.Glif{Name: l.glyph.Name, Width: l.glyph.Width}
	if l.glyph.Unicode >= 0 {
		g.CodePoints = []rune{l.glyph.Unicode}
	}
	for _, c := range l.redrawn {
		g.Contours = append(g.Contours, c.Path)
	}
	return g, nil
}

// wholeGlyphs names and leaves out the glyphs that would lack a part.
func (c *conversion) wholeGlyphs(f *font, t *tally) (glyphs []layeredGlif) {
	for _, l := range f.chosen {
		assemble := l.glif
		if l.partial {
			assemble = l.part
		}
		g, err := assemble()
		if err != nil {
			t.unwritten++
			c.warn("%s: %v is not written: %v", displayName(f.input), l, err)
			continue
		}
		glyphs = append(glyphs, layeredGlif{g, l.layer})
	}
	return glyphs
}

func (c *conversion) writeGlifs(target *glifTarget, glyphs []layeredGlif) error {
	switch {
	case len(glyphs) == 0:
		return undrawn{errors.New("no glyph could be written whole, so nothing was written")}
	case target.folders == nil:
		return c.writeGlif(glyphs[0].Glif, true)
	}
	files, err := c.glifFiles(target, glyphs)
	if err != nil {
		return err
	}
	return c.replaceInFolders(files)
}

func (c *conversion) glifFiles(target *glifTarget, glyphs []layeredGlif) (files []file, err error) {
	var open []string
	for _, g := range glyphs {
		if g.layer == foreground && slices.ContainsFunc(g.Contours, func(p bezier.Path) bool { return !p.Closed && len(p.Segments) > 0 }) {
			open = append(open, g.Name)
		}
		if err := target.folders[g.layer].add(g.Glif); err != nil {
			return nil, err
		}
	}
	for _, layer := range layerNames(glyphs, func(g layeredGlif) string { return g.layer }) {
		files = append(files, target.folders[layer].finish(c.console)...)
	}
	if len(open) > 0 {
		c.warn("note: fontmake needs --keep-overlaps for the open contours of: %s", strings.Join(open, " "))
	}
	return files, nil
}

// writeGlif writes one file. In a UFO's layer it replaces only the outline, and
// if the glyph has a name of its own, only that of the same glyph.
func (c *conversion) writeGlif(g *format.Glif, named bool) error {
	if dir := filepath.Dir(c.path); c.path != "" && isLayer(dir) && hasExtension(c.path, ".glif") {
		folder, err := openGlifFolder(dir)
		if err == nil {
			err = folder.addAs(filepath.Base(c.path), g, named)
		}
		if err != nil {
			return err
		}
		return c.replace(folder.finish(c.console))
	}
	return c.write(func(w io.Writer) error {
		data, err := g.Encode(glifFormat)
		if err == nil {
			_, err = w.Write(data)
		}
		return err
	})
}

// drawingGlif makes a glyph of what is no font, as wide as it reaches.
func (c *conversion) drawingGlif(g group) *format.Glif {
	whole := &format.Glif{Name: g.glyph.Name}
	for _, s := range g.shapes {
		whole.Contours = append(whole.Contours, s.Path.Map(c.doc.Upright))
		for _, segment := range s.Path.Segments {
			whole.Width = max(whole.Width, segment.End.X)
		}
	}
	return whole
}

// saveDrawingGlif writes a drawing as one glyph.
func (c *conversion) saveDrawingGlif(g group) error {
	if !c.isFolder() {
		return c.writeGlif(c.drawingGlif(g), false)
	}
	dir, err := layerOf(c.path)
	if err != nil {
		return err
	}
	folder, err := openGlifFolder(dir)
	if err == nil {
		err = folder.add(c.drawingGlif(g))
	}
	if err != nil {
		return err
	}
	return c.replaceInFolders(folder.finish(c.console))
}

// inLayer reports whether path is a UFO, a layer of one, or a file in a layer.
func inLayer(path string) bool {
	return path != "" && (isUFO(path) || isLayer(path) || isLayer(filepath.Dir(path)))
}
