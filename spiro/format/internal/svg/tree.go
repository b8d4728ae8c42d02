package svg

import (
	"encoding/xml"
	"slices"
	"strings"

	"github.com/gospiro/gospiro/spiro/format/internal/markup"
	"github.com/gospiro/gospiro/spiro/format/internal/model"
	"github.com/gospiro/gospiro/spiro/format/internal/text"
)

// Limits on a drawing.
const (
	maxElements = 500_000
	maxEffects  = 64 // on a path, with those of its groups
)

const (
	svgSpace      = "http://www.w3.org/2000/svg"
	inkscapeSpace = "http://www.inkscape.org/namespaces/inkscape"
)

// An element is a node of a drawing.
type element struct {
	name       string // empty for one that is not SVG's
	attributes []attribute
	parent     *element
	children   []*element
	line       int

	// What follows from the attributes. Clones would work it out many times.
	transform model.Matrix
	err       error // of the transform
	style     style
}

type attribute struct{ name, value string }

// usedAttributes are the only ones kept. Inkscape's own have its usual prefix.
var usedAttributes = strings.Fields(`id d transform href x y width height viewBox preserveAspectRatio
	class style display visibility opacity requiredExtensions systemLanguage
	rx ry r cx cy x1 y1 x2 y2 points effect is_visible
	inkscape:groupmode inkscape:label inkscape:path-effect inkscape:original-d`)

// get returns an attribute, or "" if the element lacks it.
func (e *element) get(name string) string {
	for _, a := range e.attributes {
		if a.name == name {
			return a.value
		}
	}
	return ""
}

// describe names an element in a message.
func describe(e *element) string {
	if id := e.get("id"); id != "" {
		return text.Quote(id)
	}
	return "the " + e.name
}

// A tree is a parsed drawing.
type tree struct {
	root    *element
	all     []*element
	byID    map[string]*element
	effects map[string]string // what each id stands for; "" if it is switched off
	sheets  []styleText
}

// A styleText is the content of a style element.
type styleText struct {
	css  []byte
	line int
}

func parseTree(src *text.Source) (*tree, error) {
	t := &tree{byID: map[string]*element{}, effects: map[string]string{}}
	decoder := markup.NewDecoder(src)
	var open *element
	for {
		token, err := decoder.Next()
		if err != nil {
			return nil, err
		}
		switch token := token.(type) {
		case nil:
			if t.root == nil {
				return nil, src.Errorf(0, "this is not an SVG file: it has no svg element")
			}
			return t, nil
		case xml.StartElement:
			if open, err = t.add(src, token, open, decoder.Line); err != nil {
				return nil, err
			}
		case xml.EndElement:
			open = open.parent
		case xml.CharData:
			if open != nil && open.name == "style" {
				sheet := &t.sheets[len(t.sheets)-1]
				sheet.css = append(sheet.css, token...)
			}
		}
	}
}

func (t *tree) add(src *text.Source, start xml.StartElement, parent *element, line int) (*element, error) {
	e := &element{parent: parent, line: line, attributes: keptAttributes(start.Attr)}
	if start.Name.Space == "" || start.Name.Space == svgSpace {
		e.name = start.Name.Local
	}
	switch {
	case t.root == nil && start.Name.Local != "svg":
		return nil, src.Errorf(line, "this is not an SVG file: it starts with the element %s", text.Quote(start.Name.Local))
	case t.root != nil && parent == nil:
		return nil, src.Errorf(line, "the XML is malformed: an element follows the end of the drawing")
	case len(t.all) == maxElements:
		return nil, src.Errorf(line, "the number of elements is %w of %d", text.ErrLimit, maxElements)
	case slices.ContainsFunc(e.attributes, isLongName):
		return nil, src.Errorf(line, "%w", text.ErrLongName)
	case parent == nil:
		t.root = e
	default:
		parent.children = append(parent.children, e)
	}
	t.all = append(t.all, e)
	e.transform = model.Identity
	if e.name != "svg" { // where Inkscape ignores it
		e.transform, e.err = parseTransform(e.get("transform"))
	}
	id := e.get("id")
	if id != "" && t.byID[id] == nil {
		t.byID[id] = e
	}
	if e.name == "style" {
		t.sheets = append(t.sheets, styleText{line: line})
	}
	if start.Name.Local == "path-effect" {
		t.effects[id] = e.get("effect")
		if e.get("is_visible") == "false" {
			t.effects[id] = ""
		}
	}
	return e, nil
}

// keptAttributes knows Inkscape's and XLink's attributes whether or not the file
// declares their namespaces.
func keptAttributes(all []xml.Attr) (kept []attribute) {
	for _, a := range all {
		name := a.Name.Local
		if strings.Contains(a.Name.Space, "inkscape") {
			name = "inkscape:" + name
		} else if a.Name.Space != "" && name != "href" {
			continue
		}
		if at := slices.Index(usedAttributes, name); at >= 0 && len(kept) < len(usedAttributes) {
			kept = append(kept, attribute{usedAttributes[at], a.Value})
		}
	}
	return kept
}

// isLongName reports whether an attribute that clones read again is too long.
func isLongName(a attribute) bool {
	switch a.name {
	case "d", "inkscape:original-d", "points", "transform", "style", "href":
		return false
	case "inkscape:path-effect":
		return len(a.value) > text.MaxName*maxEffects
	}
	return len(a.value) > text.MaxName
}
