// Package glif reads and writes glyphs in the UFO's GLIF format.
package glif

import (
	"errors"
	"fmt"
	"strings"
	"unicode"

	"github.com/gospiro/gospiro/spiro/bezier"
	"github.com/gospiro/gospiro/spiro/format/internal/model"
)

// A Glyph is what a .glif file holds. The y axis points up.
type Glyph struct {
	Name string
	// Width and Height are the advances.
	Width, Height float64
	// CodePoints has the main one first.
	CodePoints []rune
	Anchors    []Anchor
	Contours   []bezier.Path
	Components []Component
	// PointNames gives names to the nodes at these places.
	PointNames map[bezier.Point]string

	// explicit marks the nodes that are written even if they are implied, since
	// another master needs them.
	explicit map[node]bool
}

// A node is the end of a segment of a contour.
type node struct{ contour, segment int }

// An Anchor is a place where a mark or another glyph attaches.
type Anchor struct {
	Name string
	At   bezier.Point
}

// A Component is another glyph, placed in this one.
type Component struct {
	Base      string
	Transform model.Matrix
}

// Check refuses a glyph that would not be valid GLIF.
func Check(g *Glyph) error {
	if g.Name == "" {
		return errors.New("a .glif needs a name for its glyph")
	}
	if strings.ContainsFunc(g.Name, unicode.IsControl) {
		return errors.New("the name of a .glif's glyph cannot have control characters")
	}
	for _, code := range g.CodePoints {
		if code < 0 || code > unicode.MaxRune {
			return fmt.Errorf("%#x is not a code point", code)
		}
	}
	if err := model.CheckPoint(bezier.Point{X: g.Width, Y: g.Height}); err != nil {
		return fmt.Errorf("the advance: %w", err)
	}
	for _, a := range g.Anchors {
		if err := model.CheckPoint(a.At); err != nil {
			return fmt.Errorf("anchor %s: %w", a.Name, err)
		}
	}
	for i, p := range g.Contours {
		if err := model.CheckPath(p); err != nil {
			return fmt.Errorf("contour %d: %w", i, err)
		}
	}
	for i, c := range g.Components {
		if c.Base == "" {
			return fmt.Errorf("component %d names no glyph", i)
		}
		for j := 0; j < len(c.Transform); j += 2 {
			if err := model.CheckPoint(bezier.Point{X: c.Transform[j], Y: c.Transform[j+1]}); err != nil {
				return fmt.Errorf("component %d: %w", i, err)
			}
		}
	}
	return nil
}
