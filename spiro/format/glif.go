package format

import (
	"io"

	"github.com/gospiro/gospiro/spiro/bezier"
	"github.com/gospiro/gospiro/spiro/format/internal/glif"
)

// WriteGlif writes a glyph in the UFO's GLIF format 2. The y axis points up.
func WriteGlif(w io.Writer, g Glyph, paths []bezier.Path) error { return glif.Write(w, g, paths) }
