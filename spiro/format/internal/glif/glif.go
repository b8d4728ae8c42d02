// Package glif writes glyphs in the UFO's GLIF format.
package glif

import (
	"bufio"
	"encoding/xml"
	"fmt"
	"io"

	"github.com/gospiro/gospiro/spiro/bezier"
	"github.com/gospiro/gospiro/spiro/format/internal/edge"
	"github.com/gospiro/gospiro/spiro/format/internal/model"
	"github.com/gospiro/gospiro/spiro/format/internal/text"
)

// Write writes a glyph in the UFO's GLIF format 2. The y axis points up.
func Write(w io.Writer, g model.Glyph, paths []bezier.Path) error {
	b := bufio.NewWriter(w)
	b.WriteString(xml.Header + `<glyph name="`)
	xml.EscapeText(b, []byte(g.Name))
	fmt.Fprintf(b, "\" format=\"2\">\n  <advance width=\"%s\"/>\n", text.FormatNumber(g.Width))
	if g.Unicode >= 0 {
		fmt.Fprintf(b, "  <unicode hex=\"%04X\"/>\n", g.Unicode)
	}
	b.WriteString("  <outline>\n")
	for _, p := range paths {
		writeGlifContour(b, p)
	}
	b.WriteString("  </outline>\n</glyph>\n")
	return b.Flush()
}

// A node's type in GLIF is that of the segment that arrives at it.
var glifTypes = map[bezier.Kind]string{bezier.Line: "line", bezier.Quadratic: "qcurve", bezier.Cubic: "curve"}

func writeGlifContour(b *bufio.Writer, p bezier.Path) {
	point := func(at bezier.Point, attributes string) {
		fmt.Fprintf(b, "      <point x=\"%s\" y=\"%s\"%s/>\n", text.FormatNumber(at.X), text.FormatNumber(at.Y), attributes)
	}
	n := len(p.Segments)
	node := func(i int) {
		attributes := ` type="` + glifTypes[p.Segments[i].Kind] + `"`
		if (p.Closed || i < n-1) && smoothAfter(p, i) {
			attributes += ` smooth="yes"`
		}
		point(p.Segments[i].End, attributes)
	}
	b.WriteString("    <contour>\n")
	if p.Closed && n > 0 {
		node(n - 1)
	} else {
		point(p.Start, ` type="move"`)
	}
	for i, s := range p.Segments {
		if s.Kind != bezier.Line {
			point(s.C1, "")
		}
		if s.Kind == bezier.Cubic {
			point(s.C2, "")
		}
		if !p.Closed || i < n-1 {
			node(i)
		}
	}
	b.WriteString("    </contour>\n")
}

// smoothAfter reports whether the direction carries on at the end of segment i.
func smoothAfter(p bezier.Path, i int) bool {
	const roundingTurn = 1e-3 // radians
	from := p.Start
	if i > 0 {
		from = p.Segments[i-1].End
	}
	before, after := p.Segments[i], p.Segments[(i+1)%len(p.Segments)]
	in, out := edge.OfSegment(from, before), edge.OfSegment(before.End, after)
	return (before.Kind != bezier.Line || after.Kind != bezier.Line) && edge.Turn(in, out) < roundingTurn
}
