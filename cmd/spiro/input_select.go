package main

import (
	"fmt"
	"path"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/gospiro/gospiro/spiro/format"
)

// choose leaves in doc.Contours those that the flags ask for. A hidden contour
// needs a name that matches nothing drawn, since that name can only mean it.
func (s *selection) choose(doc *format.Document, file string) error {
	noun := "Spiro contour"
	if s.text.Outlines {
		noun = "outline"
	}
	byGlyph := nameFilter{flag: "--glyph", noun: noun, matches: matchesGlyph}
	byLayer := nameFilter{flag: "--layer", noun: noun, matches: layerMatcher(doc.LayerAliases), hint: func() string { return layerHint(doc) }}
	drawn, hidden := doc.Contours, doc.Hidden
	var err error
	if drawn, hidden, err = byGlyph.keep(s.glyphs, drawn, hidden); err == nil {
		drawn, hidden, err = byLayer.keep(s.layers, drawn, hidden)
	}
	if err != nil {
		return &format.Error{File: displayName(file), Err: err}
	}
	left := 0
	for _, c := range hidden {
		if byGlyph.reveals(c) || byLayer.reveals(c) {
			drawn = append(drawn, c)
		} else if !c.Cloned {
			left++
		}
	}
	if left > 0 {
		s.warn("note: %s: left out: %s that the drawing does not show; --glyph or --layer takes one by name",
			displayName(file), count(left, noun))
	}
	doc.Contours, doc.Hidden = drawn, nil
	if s.closed || s.open {
		for i := range doc.Contours {
			doc.Contours[i].Closed = s.closed
		}
	}
	return nil
}

// A nameFilter chooses contours by the names given to one flag.
type nameFilter struct {
	flag, noun string
	matches    func(name string, c format.Contour) bool
	hint       func() string // ends the message for a name that matches nothing
	onlyHidden []string      // the names that match nothing drawn
}

// keep returns the contours that match the flag's values. A name that matches
// nothing is most likely misspelt, so it is an error.
func (f *nameFilter) keep(values []string, drawn, hidden []format.Contour) (keptDrawn, keptHidden []format.Contour, err error) {
	if len(values) == 0 {
		return drawn, hidden, nil
	}
	occurs := func(name string, contours []format.Contour) bool {
		return slices.ContainsFunc(contours, func(c format.Contour) bool { return f.matches(name, c) })
	}
	var names []string
	for _, value := range values {
		if occurs(value, drawn) || occurs(value, hidden) {
			names = append(names, value) // a name may hold a comma
			continue
		}
		for name := range strings.SplitSeq(value, ",") {
			names = append(names, strings.TrimSpace(name))
		}
	}
	for _, name := range names {
		if occurs(name, drawn) {
			continue
		}
		if !occurs(name, hidden) {
			return nil, nil, f.noMatch(name)
		}
		f.onlyHidden = append(f.onlyHidden, name)
	}
	kept := func(contours []format.Contour) []format.Contour {
		return slices.DeleteFunc(slices.Clone(contours), func(c format.Contour) bool { return !f.matchesAny(names, c) })
	}
	return kept(drawn), kept(hidden), nil
}

func (f *nameFilter) noMatch(name string) error {
	hint := ""
	if f.hint != nil {
		hint = f.hint()
	}
	return fmt.Errorf("%s %q matches no %s%s", f.flag, name, f.noun, hint)
}

func (f *nameFilter) matchesAny(names []string, c format.Contour) bool {
	return slices.ContainsFunc(names, func(name string) bool { return f.matches(name, c) })
}

func (f *nameFilter) reveals(c format.Contour) bool { return f.matchesAny(f.onlyHidden, c) }

func matchesGlyph(pattern string, c format.Contour) bool {
	pattern, name := norm.NFC.String(pattern), norm.NFC.String(c.Name)
	owner := name
	if at := strings.LastIndexByte(owner, '#'); at >= 0 {
		owner = owner[:at]
	}
	wild, _ := path.Match(pattern, owner) // a malformed pattern can still be a name
	return wild || pattern == owner || pattern == name
}

// layerMatcher matches a layer by any of its names, and with it its sublayers.
func layerMatcher(aliases map[string]string) func(string, format.Contour) bool {
	return func(name string, c format.Contour) bool {
		isNamed := func(layer string) bool { return strings.EqualFold(norm.NFC.String(name), norm.NFC.String(layer)) }
		for alias, layer := range aliases {
			if layer == c.Layer && isNamed(alias) {
				return true
			}
		}
		return isNamed(c.Layer) || slices.ContainsFunc(c.OuterLayers, isNamed)
	}
}

// layerHint lists the layers that have contours.
func layerHint(doc *format.Document) string {
	const mostListed = 20
	var layers []string
	add := func(layer string) {
		if layer != "" && len(layers) < mostListed && !slices.Contains(layers, layer) {
			layers = append(layers, layer)
		}
	}
	for _, c := range slices.Concat(doc.Contours, doc.Hidden) {
		for _, outer := range c.OuterLayers {
			add(outer)
		}
		add(c.Layer)
	}
	if len(layers) == 0 {
		return "; the file has no layers"
	}
	for i, layer := range layers {
		layers[i] = fmt.Sprintf("%q", layer)
		for alias, aliased := range doc.LayerAliases {
			if aliased == layer && alias != layer {
				layers[i] += fmt.Sprintf(" (or %q)", alias)
			}
		}
	}
	return "; the layers are " + strings.Join(layers, ", ")
}
