package glif

import (
	"encoding/xml"
	"fmt"
	"strings"

	"github.com/gospiro/gospiro/spiro/bezier"
	"github.com/gospiro/gospiro/spiro/format/internal/edge"
	"github.com/gospiro/gospiro/spiro/format/internal/model"
	"github.com/gospiro/gospiro/spiro/format/internal/text"
)

// Encode returns the glyph as a file in GLIF format 2, or in format 1 for a UFO
// older than version 3. It leaves out the nodes that TrueType implies.
func (g *Glyph) Encode(format int) ([]byte, error) {
	if format != 1 && format != 2 {
		return nil, fmt.Errorf("GLIF has no format %d", format)
	}
	if err := Check(g); err != nil {
		return nil, err
	}
	w := writer{indent: "  ", newline: "\n"}
	w.WriteString(xml.Header)
	w.line(0, `<glyph%s format="%d">`, attribute("name", g.Name), format)
	w.line(1, `<advance%s%s/>`, number("width", g.Width), numberUnless(0, "height", g.Height))
	for _, code := range g.CodePoints {
		w.line(1, `<unicode hex="%04X"/>`, code)
	}
	if format == 2 {
		for _, a := range g.Anchors {
			w.line(1, `<anchor%s%s/>`, position(a.At), attribute("name", a.Name))
		}
		w.outline(g, nil)
	} else {
		w.outline(g, g.Anchors)
	}
	w.line(0, "</glyph>")
	return []byte(w.String()), nil
}

type writer struct {
	strings.Builder
	indent, newline string
}

func (w *writer) line(depth int, format string, args ...any) {
	w.WriteString(strings.Repeat(w.indent, depth))
	fmt.Fprintf(w, format, args...)
	w.WriteString(w.newline)
}

// transformNames are a component's attributes, in the order of a [model.Matrix].
var transformNames = [...]string{"xScale", "xyScale", "yxScale", "yScale", "xOffset", "yOffset"}

// outline writes the anchors given as format 1 has them: as contours of one named point.
func (w *writer) outline(g *Glyph, anchors []Anchor) {
	w.line(1, "<outline>")
	for i := range g.Contours {
		w.line(2, "<contour>")
		w.points(g, i)
		w.line(2, "</contour>")
	}
	for _, a := range anchors {
		w.line(2, "<contour>")
		w.line(3, `<point%s type="move"%s/>`, position(a.At), attribute("name", a.Name))
		w.line(2, "</contour>")
	}
	for _, c := range g.Components {
		attributes := attribute("base", c.Base)
		for i, name := range transformNames {
			attributes += numberUnless(model.Identity[i], name, c.Transform[i])
		}
		w.line(2, "<component%s/>", attributes)
	}
	w.line(1, "</outline>")
}

// A node's type in GLIF is that of the segment that arrives at it.
var nodeTypes = [...]string{bezier.Line: "line", bezier.Quadratic: "qcurve", bezier.Cubic: "curve"}

func (w *writer) points(g *Glyph, contour int) {
	p := g.Contours[contour]
	onCurve := func(at bezier.Point, attributes string) {
		if name := g.PointNames[at]; name != "" {
			attributes += attribute("name", name)
		}
		w.line(3, "<point%s%s/>", position(at), attributes)
	}
	end := func(i int) {
		s := p.Segments[i]
		if g.implied(node{contour, i}) {
			return
		}
		attributes := attribute("type", nodeTypes[s.Kind])
		if edge.SmoothAfter(p, i) {
			attributes += ` smooth="yes"`
		}
		onCurve(s.End, attributes)
	}
	last := len(p.Segments) - 1
	if p.Closed && last >= 0 {
		end(last)
	} else {
		onCurve(p.Start, ` type="move"`)
	}
	for i, s := range p.Segments {
		for _, control := range []bezier.Point{s.C1, s.C2}[:s.Kind-1] {
			w.line(3, "<point%s/>", position(control))
		}
		if !p.Closed || i < last {
			end(i)
		}
	}
}

// implied reports whether a node is left out of the file.
func (g *Glyph) implied(n node) bool {
	p := g.Contours[n.contour]
	return p.Implied(n.segment) && !g.explicit[n] && g.PointNames[p.Segments[n.segment].End] == ""
}

func attribute(name, value string) string {
	var escaped strings.Builder
	xml.EscapeText(&escaped, []byte(value))
	return " " + name + `="` + escaped.String() + `"`
}

func number(name string, v float64) string { return " " + name + `="` + text.FormatNumber(v) + `"` }

// numberUnless leaves out an attribute that has its default value.
func numberUnless(usual float64, name string, v float64) string {
	if v == usual {
		return ""
	}
	return number(name, v)
}

func position(p bezier.Point) string { return number("x", p.X) + number("y", p.Y) }
