package svg

import (
	"bufio"
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"
	"unicode"

	"github.com/gospiro/gospiro/spiro"
	"github.com/gospiro/gospiro/spiro/bezier"
	"github.com/gospiro/gospiro/spiro/format/internal/model"
	"github.com/gospiro/gospiro/spiro/format/internal/text"
	"github.com/gospiro/gospiro/spiro/plane"
)

// A compound is the contours that become one path element, so that a glyph's
// counters are holes in it.
type compound struct {
	compoundKey
	id, effect        string   // the ids of the path and of its effect
	skeletons, curves []string // path data
	nodeTypes         string   // which keep Inkscape's node tool from breaking smooth nodes
}

type compoundKey struct {
	name, layer string
	glyph       *model.Glyph
	filled      bool
	transform   model.Matrix
}

type writer struct {
	*bufio.Writer
	doc       *model.Document
	layers    []string
	compounds map[string][]*compound // by layer
	byKey     map[compoundKey]*compound
	cells     map[*model.Glyph]int // the place of each glyph on the page
	bounds    plane.Box            // of all curves, with each glyph in the first cell
	ids       map[string]bool
}

// Write writes the contours of doc as paths with the Spiro effect. It returns the
// faults of those that it leaves out.
func Write(out io.Writer, doc *model.Document) (faults []*text.Error, err error) {
	w := writer{
		Writer: bufio.NewWriter(out), doc: doc, bounds: plane.EmptyBox(), ids: map[string]bool{},
		compounds: map[string][]*compound{}, byKey: map[compoundKey]*compound{}, cells: map[*model.Glyph]int{},
	}
	for i := range doc.Contours {
		c := &doc.Contours[i]
		if c.Err != nil {
			faults = append(faults, c.Err)
		} else if err := w.add(c); err != nil {
			faults = append(faults, c.Locate(fmt.Errorf("%s: %w", c.Name, err)))
		}
	}
	w.writeDrawing()
	return faults, w.Flush()
}

func (w *writer) add(c *model.Contour) error {
	points := spiro.Contour{Closed: c.Closed}
	for _, p := range c.Points {
		if w.doc.Kind != model.Inkscape {
			p.Y = model.FlipY(p.Y)
		}
		points.Points = append(points.Points, p)
	}
	skeleton, points, err := skeletonOf(points)
	if err != nil {
		return err
	}
	curve, err := draw(points)
	if err != nil {
		return err
	}
	key := compoundKey{name: c.Name, layer: c.Layer, glyph: c.Glyph, filled: c.Closed && c.Glyph != nil, transform: model.Identity}
	if at := strings.LastIndexByte(c.Name, '#'); at >= 0 && c.Name[:at] != model.Unnamed {
		key.name = c.Name[:at]
	}
	if c.Transform != nil {
		key.transform = *c.Transform
	}
	w.bounds = w.bounds.Union(curve.Map(key.transform.Point).ControlBox())
	into := w.compound(key)
	into.skeletons, into.curves = append(into.skeletons, skeleton.String()), append(into.curves, curve.String())
	into.nodeTypes += nodeTypes(points)
	return nil
}

// draw returns the curve for programs that do not know the effect. Inkscape draws
// its own, so a contour that only robust mode can draw is refused.
func draw(c spiro.Contour) (bezier.Path, error) {
	spline, err := spiro.Solver{Libspiro: true}.Solve(c)
	if errors.Is(err, spiro.ErrSeam) {
		spline, err = spiro.Solve(c) // Inkscape's solver has no such rule
	}
	if at, ok := errors.AsType[*spiro.PointError](err); ok {
		err = at.Err // its index is not one of the caller's
	}
	if err != nil {
		return bezier.Path{}, err
	}
	return spline.LibspiroPath(spiro.LibspiroCubics), nil
}

// nodeTypes spells a contour as sodipodi:nodetypes does: c for a cusp, s for a
// smooth node, and a closed path's first node again at its end.
func nodeTypes(c spiro.Contour) string {
	var letters []byte
	for _, p := range c.Points {
		letter := byte('s')
		if p.Type == spiro.Corner {
			letter = 'c'
		}
		letters = append(letters, letter)
	}
	if c.Closed {
		letters = append(letters, letters[0])
	}
	return string(letters)
}

func (w *writer) compound(key compoundKey) *compound {
	if w.byKey[key] == nil {
		if w.compounds[key.layer] == nil {
			w.layers = append(w.layers, key.layer)
		}
		w.byKey[key] = &compound{compoundKey: key, id: w.id(key.name)}
		w.compounds[key.layer] = append(w.compounds[key.layer], w.byKey[key])
	}
	if _, placed := w.cells[key.glyph]; !placed {
		w.cells[key.glyph] = len(w.cells)
	}
	return w.byKey[key]
}

// grid lays glyphs out in a square. It returns the number of columns, and the box
// of the first cell, which has room for any glyph and a margin.
func (w *writer) grid() (columns int, cell plane.Box) {
	const margin = 0.05
	cell = w.bounds
	if cell.Empty() {
		cell = plane.Box{High: plane.Point{X: 1, Y: 1}}
	}
	room := math.Ceil(margin * cell.Size())
	cell.Low = plane.Point{X: math.Floor(cell.Low.X - room), Y: math.Floor(cell.Low.Y - room)}
	cell.High = plane.Point{X: math.Ceil(cell.High.X + room), Y: math.Ceil(cell.High.Y + room)}
	return max(1, int(math.Ceil(math.Sqrt(float64(len(w.cells)))))), cell
}

func (w *writer) writeDrawing() {
	const strokesAcrossCell = 500
	columns, cell := w.grid()
	rows := max(1, (len(w.cells)+columns-1)/columns)
	page := w.doc.Page
	if page == nil {
		width, height := text.FormatNumber(float64(columns)*cell.Width()), text.FormatNumber(float64(rows)*cell.Height())
		page = &model.Page{Width: width, Height: height, ViewBox: strings.Join([]string{text.FormatNumber(cell.Low.X), text.FormatNumber(cell.Low.Y), width, height}, " ")}
	}
	fmt.Fprintf(w, `%s<svg xmlns=%q xmlns:inkscape=%q xmlns:sodipodi="http://sodipodi.sourceforge.net/DTD/sodipodi-0.dtd" %s>`+"\n",
		xml.Header, svgSpace, inkscapeSpace, page.Attributes())
	stroke := fmt.Sprintf("fill:none;stroke:#000;stroke-width:%.2g", cmp.Or(max(w.bounds.Size(), 0), 1)/strokesAcrossCell)
	w.writeEffects()
	for _, layer := range w.layers {
		if layer != "" {
			fmt.Fprintf(w, `<g id="%s" inkscape:groupmode="layer" inkscape:label="%s">`+"\n", w.id("layer-"+layer), escape(layer))
		}
		for _, c := range w.compounds[layer] {
			at := w.cells[c.glyph]
			shift := translation(float64(at%columns)*cell.Width(), float64(at/columns)*cell.Height())
			w.writePath(c, model.Compose(shift, c.transform), stroke)
		}
		if layer != "" {
			w.WriteString("</g>\n")
		}
	}
	w.WriteString("</svg>\n")
}

// writeEffects gives each path an effect of its own, as when Inkscape adds one.
// They come before the paths, or Inkscape would not apply them on loading.
func (w *writer) writeEffects() {
	w.WriteString("<defs>\n")
	for _, layer := range w.layers {
		for _, c := range w.compounds[layer] {
			c.effect = w.id("spiro-" + c.id)
			fmt.Fprintf(w, `<inkscape:path-effect id="%s" effect="spiro" is_visible="true" lpeversion="1"/>`+"\n", c.effect)
		}
	}
	w.WriteString("</defs>\n")
}

func (w *writer) writePath(c *compound, m model.Matrix, style string) {
	if c.filled {
		style = "fill:#000"
	}
	fmt.Fprintf(w, `<path id="%s" inkscape:label="%s" style="%s"`, c.id, escape(c.name), style)
	if m != model.Identity {
		fmt.Fprintf(w, ` transform="matrix(%v %v %v %v %v %v)"`, m[0], m[1], m[2], m[3], m[4], m[5])
	}
	fmt.Fprintf(w, "\n  inkscape:path-effect=\"#%s\" sodipodi:nodetypes=%q\n  inkscape:original-d=%q\n  d=%q/>\n",
		c.effect, c.nodeTypes, strings.Join(c.skeletons, " "), strings.Join(c.curves, " "))
}

// id returns an id that is valid in XML, new in the drawing, and like the name.
func (w *writer) id(name string) string {
	const longest = text.MaxName / 2 // which leaves room for a prefix and a number
	stem := strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) || r == '.' || r == '-' {
			return r
		}
		return '_'
	}, name[:min(len(name), longest)])
	if stem == "" || strings.ContainsAny(stem[:1], ".-0123456789") {
		stem = "_" + stem
	}
	id := stem
	// Counting on from the number taken finds a free id at once, however many clash.
	for n := len(w.ids); w.ids[id]; n++ {
		id = stem + "-" + strconv.Itoa(n)
	}
	w.ids[id] = true
	return id
}

func escape(s string) string {
	var b strings.Builder
	xml.EscapeText(&b, []byte(s))
	return b.String()
}
