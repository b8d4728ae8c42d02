package main

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/gospiro/gospiro/spiro/format"
)

// convertMasters draws the fonts of a family alike, and writes them all or none.
func (c *conversion) convertMasters(selected *selection) error {
	// Sketches and guide lines are in no font that ships, and seldom match.
	if len(selected.layers) == 0 {
		selected.layers = []string{foreground}
	}
	paths, err := c.masterPaths()
	if err != nil {
		return err
	}
	fonts, targets := make([]*font, len(c.inputs)), make([]*glifTarget, len(c.inputs))
	for i, input := range c.inputs {
		doc, err := selected.load(input)
		if err == nil {
			fonts[i], err = newFont(doc, input, selected)
		}
		if err == nil && c.format == "glif" {
			targets[i], err = c.planGlifs(fonts[i], paths[i], true)
		}
		if err != nil {
			return err
		}
	}
	sets := pairLayers(fonts)
	tally := c.redrawAll(sets)
	if err := tally.nothingDrawn(); err != nil {
		return err
	}
	for _, set := range sets {
		if err := match(set, fonts); err != nil {
			tally.unmatched++
			c.warn("%v cannot match: %v", set[0], err)
		}
	}
	var files []file
	for i, f := range fonts {
		var more []file
		if c.format == "glif" {
			more, err = c.glifFiles(targets[i], c.wholeGlyphs(f, &tally))
		} else {
			more, err = c.masterFiles(f, paths[i])
		}
		if err != nil {
			return err
		}
		files = append(files, more...)
	}
	if err := c.replaceInFolders(files); err != nil {
		return err
	}
	return tally.verdict(c.console, fonts...)
}

// masterPaths returns where each master goes: to its own name in the output
// folder or, as .glif files, to the UFO of that name if there is one.
func (c *conversion) masterPaths() ([]string, error) {
	var paths []string
	for _, input := range c.inputs {
		whole, err := filepath.Abs(input)
		if err != nil {
			return nil, err
		}
		path := filepath.Join(c.path, strings.TrimSuffix(filepath.Base(whole), ".gz"))
		if c.format == "glif" {
			path = strings.TrimSuffix(path, filepath.Ext(path))
			if isUFO(path + ".ufo") {
				path += ".ufo"
			}
		}
		if at := slices.IndexFunc(paths, func(other string) bool { return strings.EqualFold(other, path) }); at >= 0 {
			return nil, fmt.Errorf("%s and %s would both be written to %s; rename one", c.inputs[at], input, path)
		}
		paths = append(paths, path)
	}
	return paths, nil
}

func (c *conversion) masterFiles(f *font, path string) ([]file, error) {
	files, err := c.redrawnFiles(f)
	if err != nil {
		return nil, err
	}
	return placeFont(path, files)
}

// pairLayers gathers each chosen layer of a glyph from all the masters.
func pairLayers(fonts []*font) (sets [][]*glyphLayer) {
	type key struct {
		glyph, layer string
		repeat       int // a damaged font can have two glyphs of one name
	}
	index := map[key]int{}
	for _, f := range fonts {
		seen := map[key]int{}
		for _, l := range f.chosen {
			named := key{glyph: l.glyph.Name, layer: l.layer}
			k := key{named.glyph, named.layer, seen[named]}
			seen[named]++
			if _, known := index[k]; !known {
				index[k], sets = len(sets), append(sets, nil)
			}
			sets[index[k]] = append(sets[index[k]], l)
		}
	}
	return sets
}

// match judges the glyphs as they will be written, with their plain contours,
// stale ones, components and anchors.
func match(set []*glyphLayer, fonts []*font) error {
	var glyphs []*format.Glif
	var names []string
	stale := 0
	for i, f := range fonts {
		if i >= len(set) || set[i].font != f {
			return fmt.Errorf("it is not in %s", f.input)
		}
		g, err := set[i].glif()
		if err != nil {
			return err
		}
		glyphs, names, stale = append(glyphs, g), append(names, f.input), stale+set[i].stale
	}
	if set[0].mismatch != nil {
		return set[0].mismatch
	}
	err := format.MatchMasters(glyphs, names)
	if err != nil && stale > 0 {
		return fmt.Errorf("%w; it has a stale contour, so --redraw-stale may help", err)
	}
	return err
}
