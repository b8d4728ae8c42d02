package sfd

import (
	"errors"
	"slices"
	"strconv"
	"unicode"

	"github.com/gospiro/gospiro/spiro/bezier"
	"github.com/gospiro/gospiro/spiro/format/internal/glif"
	"github.com/gospiro/gospiro/spiro/format/internal/model"
)

// Glif returns a whole layer of a glyph. The redrawn contours have their Path as
// [Font.Redraw] would store it, and the others their stored outline. It fails if
// any part of the glyph would be missing.
func (f *Font) Glif(of *model.Glyph, layer string, redrawn []model.Contour) (*glif.Glyph, error) {
	l := f.layer(of, layer)
	g := l.glyph
	switch {
	case g == nil:
		return nil, errors.New("the glyph was not read from this font")
	case g.fault != nil:
		return nil, g.fault
	case l.stroked || f.stroked && len(l.contours) > 0:
		return nil, errors.New("its contours are stroked, which a .glif cannot say; expand the strokes in FontForge")
	}
	paths, err := f.paths(redrawn)
	if err != nil {
		return nil, err
	}
	whole := &glif.Glyph{Name: g.Name, Width: g.Width, CodePoints: g.codePoints()}
	if f.vertical {
		whole.Height = g.height
	}
	for _, stored := range l.contours {
		o, fault := stored.parse()
		path, isRedrawn := paths[stored]
		switch {
		case isRedrawn:
			o = o.redrawn(path)
		case fault != nil:
			return nil, fault
		case stored.nodes == "":
			return nil, g.src.Errorf(stored.line, "a contour has no outline")
		}
		o.addTo(whole)
	}
	for _, r := range l.references {
		base := f.base(r)
		if base == nil {
			return nil, g.src.Errorf(r.line, "it refers to glyph %d, which the font lacks", r.base)
		}
		whole.Components = append(whole.Components, glif.Component{Base: base.Name, Transform: r.matrix})
	}
	if layer == foreground {
		for _, a := range g.anchors {
			whole.Anchors = append(whole.Anchors, glif.Anchor{Name: f.anchorName(a), At: a.at})
		}
	}
	if err := glif.Check(whole); err != nil {
		return nil, err
	}
	return whole, nil
}

func (o outline) addTo(g *glif.Glyph) {
	g.Contours = append(g.Contours, o.Path)
	for i, l := range o.labels {
		if l.name == "" {
			continue
		}
		if g.PointNames == nil {
			g.PointNames = map[bezier.Point]string{}
		}
		g.PointNames[o.node(i)] = fontString(l.name)
	}
}

// codePoints has the main one first. FontForge marks the lack of one with −1.
func (g *glyph) codePoints() (codes []rune) {
	seen := map[rune]bool{}
	for _, code := range slices.Concat([]rune{g.Unicode}, g.altCodePoints) {
		if code >= 0 && code <= unicode.MaxRune && !seen[code] {
			codes, seen[code] = append(codes, code), true
		}
	}
	return codes
}

// anchorName follows the convention from which fontmake builds mark and cursive attachment.
func (f *Font) anchorName(a anchor) string {
	switch a.kind {
	case "mark":
		return "_" + a.class
	case "baselig":
		return a.class + "_" + strconv.Itoa(a.ligature+1)
	case "entry", "exit":
		if len(f.cursive) == 1 {
			return a.kind
		}
		return a.kind + "." + a.class
	}
	return a.class
}
