package format

import (
	"io"

	"github.com/gospiro/gospiro/spiro/bezier"
	"github.com/gospiro/gospiro/spiro/format/internal/glif"
)

// A Glif is a whole glyph as a UFO keeps it: contours, components, anchors,
// advances and code points. See [glif.Glyph] for its fields and methods.
type Glif = glif.Glyph

// WriteGlif writes a glyph in the UFO's GLIF format 2. The y axis points up. A
// Unicode of zero, like a negative one, is no code point. It writes nothing if the
// glyph has no name, or a path is broken or not finite.
func WriteGlif(w io.Writer, g Glyph, paths []bezier.Path) error {
	whole := Glif{Name: g.Name, Width: g.Width, Contours: paths}
	if g.Unicode > 0 {
		whole.CodePoints = []rune{g.Unicode}
	}
	data, err := whole.Encode(2)
	if err != nil {
		return err
	}
	_, err = w.Write(data)
	return err
}

// MatchMasters says why the masters of a glyph cannot be interpolated, calling
// each by its entry in names. If they can, it returns nil, and from then on
// their files leave out only the nodes that TrueType implies in all of them.
func MatchMasters(masters []*Glif, names []string) error { return glif.Match(masters, names) }
