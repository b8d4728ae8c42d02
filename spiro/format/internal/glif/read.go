package glif

import (
	"encoding/xml"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/gospiro/gospiro/spiro/bezier"
	"github.com/gospiro/gospiro/spiro/format/internal/markup"
	"github.com/gospiro/gospiro/spiro/format/internal/model"
	"github.com/gospiro/gospiro/spiro/format/internal/text"
)

// Opens reports whether a file is a .glif, by its root element or else by its name.
func Opens(src *text.Source) bool {
	root := markup.Root(src)
	return root == "glyph" || root == "" && strings.EqualFold(filepath.Ext(src.Name), ".glif")
}

// Read returns a .glif file as a font of one glyph. The file has no Spiro points,
// so the document has no contours unless outlines are asked for.
func Read(src *text.Source, outlines bool) (*model.Document, error) {
	f, err := parse(src)
	if err != nil {
		return nil, err
	}
	doc := model.NewDocument(model.Font)
	if !outlines {
		return doc, nil
	}
	glyph := &model.Glyph{Name: f.Name, Unicode: -1, Width: f.Width}
	if len(f.CodePoints) > 0 {
		glyph.Unicode = f.CodePoints[0]
	}
	for i, listed := range f.contours {
		c := model.NewContour(src, listed.line)
		c.Name, c.Glyph, c.Layer, c.Partial = model.Numbered(f.Name, i), glyph, "Fore", f.components > 0
		if c.Path, err = listed.path(); err != nil {
			model.Fail(&c, listed.line, err)
		}
		c.Closed = c.Path.Closed
		doc.Contours = append(doc.Contours, c)
	}
	if f.components > 0 {
		doc.Notes = append(doc.Notes, src.Errorf(0, "the glyph's components are in other files, and are left out"))
	}
	return doc, nil
}

// A file is a parsed .glif. Its Glyph has all but the outline.
type file struct {
	Glyph
	format     int
	contours   []pointList
	components int
	// The outline element, or the place for one, is between these offsets in the text.
	outlineStart, outlineEnd int
	hasOutline               bool
	rootEnd                  int
}

// A pointList is a contour as the file has it.
type pointList struct {
	line   int
	points []point
}

type point struct {
	at         bezier.Point
	kind, name string // the kind is empty off the curve
}

func parse(src *text.Source) (*file, error) {
	f, decoder := new(file), markup.NewDecoder(src)
	var open []string // the names of the elements round the token
	for elements := 0; ; {
		offset := decoder.Offset()
		token, err := decoder.Next()
		if err != nil {
			return nil, err
		}
		if token == nil {
			return nil, src.Errorf(0, "this is not a .glif: it has no glyph element")
		}
		line := decoder.Line
		switch token := token.(type) {
		case xml.StartElement:
			open, elements = append(open, token.Name.Local), elements+1
			if err := f.element(open, token.Attr, line, offset); err != nil {
				return nil, src.Errorf(line, "%w", err)
			}
			if elements > text.MaxPoints {
				return nil, src.Errorf(line, "%w", text.ErrTooManyPoints)
			}
		case xml.EndElement:
			if len(open) == 1 {
				f.finish(offset, decoder.Offset())
				return f, nil
			}
			if len(open) == 2 && open[1] == "outline" {
				f.outlineEnd = decoder.Offset()
			}
			open = open[:len(open)-1]
		}
	}
}

// element takes the start of the last of the open elements.
func (f *file) element(open []string, list []xml.Attr, line, offset int) error {
	const deepestRead = 4
	switch {
	case open[0] != "glyph":
		return errors.New("this is not a .glif: its root is not a glyph element")
	case len(open) > deepestRead:
		return nil
	}
	a := attributes{list: list}
	switch strings.Join(open[1:], "/") {
	case "":
		f.Name, f.format = a.text("name"), int(a.number("format"))
		if len(f.Name) > text.MaxName {
			return text.ErrLongName
		}
	case "advance":
		f.Width, f.Height = a.number("width"), a.number("height")
	case "unicode":
		code, err := strconv.ParseInt(a.text("hex"), 16, 32)
		if err != nil {
			return fmt.Errorf("%s is not a code point", text.Quote(a.text("hex")))
		}
		f.CodePoints = append(f.CodePoints, rune(code))
	case "anchor":
		f.Anchors = append(f.Anchors, Anchor{a.text("name"), a.position()})
	case "outline":
		if f.hasOutline {
			return errors.New("the glyph has two outline elements")
		}
		f.hasOutline, f.outlineStart = true, offset
	case "outline/component":
		f.components++
	case "outline/contour":
		f.contours = append(f.contours, pointList{line: line})
	case "outline/contour/point":
		c, p := &f.contours[len(f.contours)-1], point{a.position(), a.text("type"), a.text("name")}
		if p.kind == "offcurve" {
			p.kind = ""
		}
		c.points = append(c.points, p)
	}
	return a.err
}

// finish takes the end of the root element, which is between these offsets.
func (f *file) finish(start, end int) {
	f.rootEnd = end
	if !f.hasOutline {
		f.outlineStart, f.outlineEnd = start, start
	}
	f.contours = slices.DeleteFunc(f.contours, func(c pointList) bool {
		isAnchor := f.format == 1 && len(c.points) == 1 && c.points[0].kind == "move" && c.points[0].name != ""
		if isAnchor {
			f.Anchors = append(f.Anchors, Anchor{c.points[0].name, c.points[0].at})
		}
		return isAnchor || len(c.points) == 0
	})
}

// attributes keeps the first fault in the numbers that are asked of it.
type attributes struct {
	list []xml.Attr
	err  error
}

func (a *attributes) text(name string) string {
	for _, attribute := range a.list {
		if attribute.Name.Local == name {
			return attribute.Value
		}
	}
	return ""
}

// number returns 0 for an attribute that is not there.
func (a *attributes) number(name string) float64 {
	value := strings.TrimSpace(a.text(name))
	if value == "" {
		return 0
	}
	v, err := text.ParseNumber(value)
	if err != nil && a.err == nil {
		a.err = fmt.Errorf("%s: %w", name, err)
	}
	return v
}

func (a *attributes) position() bezier.Point {
	if (a.text("x") == "" || a.text("y") == "") && a.err == nil {
		a.err = errors.New("x or y is missing")
	}
	return bezier.Point{X: a.number("x"), Y: a.number("y")}
}

func (c pointList) path() (bezier.Path, error) {
	points := c.points
	first := slices.IndexFunc(points, func(p point) bool { return p.kind != "" })
	if first < 0 {
		// A TrueType contour may have only control points. It starts between the last and the first.
		start := point{at: points[0].at.Add(points[len(points)-1].at).Scale(0.5), kind: "qcurve"}
		points, first = slices.Concat([]point{start}, points), 0
	}
	p := bezier.Path{Start: points[first].at, Closed: points[0].kind != "move"}
	rest := points[1:]
	if p.Closed {
		rest = slices.Concat(points[first+1:], points[:first+1])
	}
	var controls []bezier.Point
	for _, next := range rest {
		if next.kind == "" {
			controls = append(controls, next.at)
			continue
		}
		switch n := len(controls); {
		case next.kind != "line" && next.kind != "curve" && next.kind != "qcurve":
			return bezier.Path{}, fmt.Errorf("a point of type %s cannot stand here", text.Quote(next.kind))
		case n == 0:
			p.Segments = append(p.Segments, bezier.Segment{Kind: bezier.Line, End: next.at})
		case next.kind == "curve" && n == 2:
			p.Segments = append(p.Segments, bezier.Segment{Kind: bezier.Cubic, C1: controls[0], C2: controls[1], End: next.at})
		case next.kind == "qcurve" || next.kind == "curve" && n == 1:
			p.Segments = appendQuadratics(p.Segments, controls, next.at)
		default:
			return bezier.Path{}, fmt.Errorf("a %s has too many control points: %d", next.kind, n)
		}
		controls = controls[:0]
	}
	if len(controls) > 0 {
		return bezier.Path{}, errors.New("the open contour ends in a control point")
	}
	return p, nil
}

// appendQuadratics puts back the nodes that are implied between control points.
func appendQuadratics(segments []bezier.Segment, controls []bezier.Point, end bezier.Point) []bezier.Segment {
	for i, control := range controls {
		s := bezier.Segment{Kind: bezier.Quadratic, C1: control, End: end}
		if i+1 < len(controls) {
			s.End = control.Add(controls[i+1]).Scale(0.5)
		}
		segments = append(segments, s)
	}
	return segments
}
