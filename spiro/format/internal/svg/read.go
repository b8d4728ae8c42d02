// Package svg reads the paths of a drawing that have Inkscape's Spiro effect.
package svg

import (
	"cmp"
	"encoding/xml"
	"errors"
	"io"
	"math"
	"slices"
	"strings"

	"github.com/gospiro/gospiro/spiro"
	"github.com/gospiro/gospiro/spiro/bezier"
	"github.com/gospiro/gospiro/spiro/format/internal/model"
	"github.com/gospiro/gospiro/spiro/format/internal/text"
)

// Limits on a drawing.
const (
	maxDepth   = 256 // of nested elements
	maxEffects = 64  // on a path, with those of its groups
)

// A scope is what an element inherits from those around it.
type scope struct {
	transform model.Matrix
	layer     string
	effects   *effectList
	err       error // of a transform on the way
}

// An effectList holds an element's path effects, and links to those of its groups.
type effectList struct {
	ids   string
	outer *effectList
}

// A shape is an element with path effects, which may be defined further on.
type shape struct {
	scope
	id, element, data string
	line              int
}

type reader struct {
	src     *text.Source
	doc     *model.Document
	effects map[string]string // what each id stands for; "" if it is switched off
	shapes  []shape
	points  int
}

// Read adds the Spiro paths of a drawing to doc.
func Read(src *text.Source, doc *model.Document) error {
	r := reader{src: src, doc: doc, effects: map[string]string{}}
	if err := r.walk(); err != nil {
		return err
	}
	for _, s := range r.shapes {
		if err := r.addShape(s); err != nil {
			return err
		}
	}
	return nil
}

func (r *reader) walk() error {
	decoder := xml.NewDecoder(strings.NewReader(r.src.Text))
	decoder.Entity = xml.HTMLEntity
	decoder.CharsetReader = func(_ string, decoded io.Reader) (io.Reader, error) { return decoded, nil }
	scopes := []scope{{transform: model.Identity}}
	for rooted := false; ; {
		line, _ := decoder.InputPos()
		token, err := decoder.Token()
		if err == io.EOF && rooted {
			return nil
		}
		if syntax, ok := errors.AsType[*xml.SyntaxError](err); ok {
			return r.src.Errorf(syntax.Line, "the XML is malformed: %s", syntax.Msg)
		}
		if err == io.EOF {
			return r.src.Errorf(0, "this is not an SVG file: it has no svg element")
		}
		if err != nil {
			return r.src.Errorf(line, "%w", err)
		}
		switch element := token.(type) {
		case xml.StartElement:
			if !rooted && element.Name.Local != "svg" {
				return r.src.Errorf(line, "this is not an SVG file: it starts with the element %s", text.Quote(element.Name.Local))
			}
			if len(scopes) > maxDepth {
				return r.src.Errorf(line, "the nesting of elements is %w of %d", text.ErrLimit, maxDepth)
			}
			if rooted && element.Name.Local == "svg" {
				r.note(line, "the position and viewBox of an inner svg element are not applied")
			}
			if slices.ContainsFunc(element.Attr, isLongName) {
				return r.src.Errorf(line, "%w", text.ErrLongName)
			}
			rooted = true
			scopes = append(scopes, r.enter(scopes[len(scopes)-1], element, line))
		case xml.EndElement:
			scopes = scopes[:len(scopes)-1]
		}
	}
}

func isLongName(a xml.Attr) bool {
	switch a.Name.Local {
	case "id", "label", "effect":
		return len(a.Value) > text.MaxName
	case "path-effect":
		return len(a.Value) > text.MaxName*maxEffects
	}
	return false
}

func (r *reader) note(line int, format string, args ...any) {
	r.doc.Notes = append(r.doc.Notes, r.src.Errorf(line, format, args...))
}

// attribute finds a plain attribute, or with the prefix "inkscape:" one of
// Inkscape's, whether or not the file declares that namespace.
func attribute(e xml.StartElement, name string) string {
	name, inkscape := strings.CutPrefix(name, "inkscape:")
	for _, a := range e.Attr {
		if a.Name.Local == name && (inkscape && strings.Contains(a.Name.Space, "inkscape") || !inkscape && a.Name.Space == "") {
			return a.Value
		}
	}
	return ""
}

func (r *reader) enter(s scope, e xml.StartElement, line int) scope {
	id := attribute(e, "id")
	own, err := parseTransform(attribute(e, "transform"))
	s.transform, s.err = model.Compose(s.transform, own), cmp.Or(s.err, err)
	if attribute(e, "inkscape:groupmode") == "layer" {
		s.layer = cmp.Or(attribute(e, "inkscape:label"), id)
	}
	if ids := attribute(e, "inkscape:path-effect"); ids != "" {
		s.effects = &effectList{ids, s.effects}
	}
	switch element := e.Name.Local; element {
	case "path-effect":
		r.effects[id] = attribute(e, "effect")
		if attribute(e, "is_visible") == "false" {
			r.effects[id] = ""
		}
	case "path", "rect", "circle", "ellipse", "polygon", "polyline":
		if s.effects != nil {
			data := cmp.Or(attribute(e, "inkscape:original-d"), attribute(e, "d"))
			r.shapes = append(r.shapes, shape{s, cmp.Or(id, model.Unnamed), element, data, line})
		}
	}
	return s
}

// effectsOn lists the effects that are switched on, in the order in which they apply.
func (r *reader) effectsOn(s shape) ([]string, error) {
	var names []string
	count := 0
	for list := s.effects; list != nil; list = list.outer {
		for id := range strings.SplitSeq(list.ids, ";") {
			if count++; count > maxEffects {
				return nil, r.src.Errorf(s.line, "the number of effects on a path is %w of %d", text.ErrLimit, maxEffects)
			}
			id = strings.TrimPrefix(strings.TrimSpace(id), "#")
			if name, defined := r.effects[id]; name != "" {
				names = append(names, name)
			} else if !defined && id != "" {
				r.note(s.line, "%s names the path effect %s, which is not defined", text.Quote(s.id), text.Quote(id))
			}
		}
	}
	return names, nil
}

func (r *reader) addShape(s shape) error {
	effects, err := r.effectsOn(s)
	if err != nil || !slices.Contains(effects, "spiro") {
		return err
	}
	if s.element != "path" {
		r.note(s.line, "%s is a %s and is left out; turn it into a path first", text.Quote(s.id), s.element)
		return nil
	}
	if others := slices.DeleteFunc(effects, func(name string) bool { return name == "spiro" }); len(others) > 0 {
		r.note(s.line, "only Spiro is applied to %s, and not %s", text.Quote(s.id), text.Quote(strings.Join(others, ", ")))
	}
	subpaths, err := parsePath(s.data, text.MaxPoints-r.points)
	if errors.Is(err, text.ErrLimit) {
		return r.src.Errorf(s.line, "%w", err)
	}
	c := model.NewContour(r.src, s.line)
	c.Name, c.Layer = s.id, s.layer
	if err = cmp.Or(s.err, err); err != nil {
		model.Fail(&c, s.line, err)
		r.doc.Contours = append(r.doc.Contours, c)
		return nil
	}
	subpaths = slices.DeleteFunc(subpaths, func(p subpath) bool { return len(p.edges) == 0 })
	for i, p := range subpaths {
		part := c
		part.Contour = p.contour()
		if len(subpaths) > 1 {
			part.Name = model.Numbered(s.id, i)
		}
		if s.id == model.Unnamed {
			part.Name = model.Numbered(model.Unnamed, len(r.doc.Contours))
		}
		place(&part, s.transform)
		r.points += len(part.Points)
		r.doc.Contours = append(r.doc.Contours, part)
	}
	return nil
}

// place moves the points if the curve follows them, and else keeps m for later.
func place(c *model.Contour, m model.Matrix) {
	if !model.KeepsShape(m) {
		c.Transform = &m
	}
	for i, p := range c.Points {
		q := m.Point(bezier.Point{X: p.X, Y: p.Y})
		if !(max(math.Abs(q.X), math.Abs(q.Y), m.Stretch()) <= text.Largest) {
			c.Points, c.Transform = nil, nil
			model.Fail(c, model.Line(c), &spiro.PointError{Index: i, Err: spiro.ErrNotFinite})
			return
		}
		if c.Transform == nil {
			c.Points[i].X, c.Points[i].Y = q.X, q.Y
		}
	}
}
