package svg

import (
	"cmp"
	"slices"
	"strings"

	"github.com/gospiro/gospiro/spiro/format/internal/markup"
	"github.com/gospiro/gospiro/spiro/format/internal/model"
	"github.com/gospiro/gospiro/spiro/format/internal/text"
	"github.com/gospiro/gospiro/spiro/plane"
)

// Limits on what is drawn. Clones of clones multiply each other.
const (
	maxClonedElements = 1_000_000
	maxContours       = 200_000
)

// maxNotes is how many notes a drawing gets before the rest are dropped.
const maxNotes = 100

// A scope is what an element inherits from those that it is drawn in.
type scope struct {
	transform model.Matrix // to the page
	err       error        // of a transform or a length on the way
	viewport  plane.Point
	layers    []string // from the outermost
	depth     int
	clone     *element // the outermost use element, if there is one

	template  bool // in a definition, which only a clone draws
	hidden    bool
	invisible bool // by the visibility property, which Inkscape ignores
}

// A sighting is a contour that the walk has come upon.
type sighting struct {
	model.Contour
	shape, owner *element // the owner gives the name: the shape, or a clone of it
	template     bool
	drawn        bool
}

type reader struct {
	*tree
	src      *text.Source
	doc      *model.Document
	outlines bool

	figures   map[figureKey]*figures
	sightings []sighting
	entered   map[*element]bool // the elements that the walk is in
	noted     map[string]bool

	points, clonedElements int
}

// Read adds the paths of a drawing to doc: those with the Spiro effect as
// points or, if outlines is set, all of its shapes as Béziers.
func Read(src *text.Source, doc *model.Document, outlines bool) error {
	t, err := parseTree(src)
	if err != nil {
		return err
	}
	r := reader{
		tree: t, src: src, doc: doc, outlines: outlines,
		figures: map[figureKey]*figures{}, entered: map[*element]bool{}, noted: map[string]bool{},
	}
	if err := r.applyStyles(); err != nil {
		return err
	}
	doc.Page = pageOf(t.root)
	viewport := doc.Page.Box.High.Sub(doc.Page.Box.Low)
	if err := r.visit(t.root, nil, scope{transform: model.Identity, viewport: viewport}); err != nil {
		return err
	}
	r.gather()
	return nil
}

// note adds a note once, however many clones repeat its cause.
func (r *reader) note(line int, format string, args ...any) {
	if len(r.noted) > maxNotes {
		return
	}
	note := r.src.Errorf(line, format, args...)
	if len(r.noted) == maxNotes {
		note = r.src.Errorf(0, "further notes are left out")
	}
	if !r.noted[note.Error()] {
		r.noted[note.Error()] = true
		r.doc.Notes = append(r.doc.Notes, note)
	}
}

func (s scope) drawn() bool { return !s.template && !s.hidden }

// apply adds a transform. One that shrinks all to a point hides it.
func (s *scope) apply(m model.Matrix, err error) {
	s.hidden = s.hidden || err == nil && m.Stretch() == 0
	s.transform, s.err = model.Compose(s.transform, m), cmp.Or(s.err, err)
}

// enter returns the scope inside an element.
func (s scope) enter(e *element) scope {
	s.depth++
	s.hidden = s.hidden || e.style.hidesAll() || !meetsConditions(e)
	if v := e.style.visibility; v != "" && v != "inherit" {
		s.invisible = v == "hidden" || v == "collapse"
	}
	if e.get("inkscape:groupmode") == "layer" && s.clone == nil {
		s.layers = append(slices.Clip(s.layers), cmp.Or(e.get("inkscape:label"), e.get("id")))
	}
	s.apply(e.transform, e.err)
	return s
}

// visit walks an element and all that it draws. Use is nil, or the use element
// that clones it.
func (r *reader) visit(e, use *element, s scope) error {
	if s.clone != nil {
		r.clonedElements++
	}
	switch {
	case r.clonedElements > maxClonedElements:
		return r.src.Errorf(s.clone.line, "the number of elements in clones is %w of %d", text.ErrLimit, maxClonedElements)
	case s.depth >= markup.MaxDepth:
		return r.src.Errorf(s.clone.line, "the nesting of clones is %w of %d", text.ErrLimit, markup.MaxDepth)
	}
	s = s.enter(e)
	r.entered[e] = true
	defer delete(r.entered, e)
	switch {
	case isShape(e.name):
		return r.addShape(e, s)
	case e.name == "use":
		return r.visitClone(e, s)
	case e.name == "svg" && e != r.root || e.name == "symbol" && use != nil:
		s.enterViewport(e, use)
	case r.outlines && s.drawn() && (e.name == "text" || e.name == "flowRoot" || e.name == "image"):
		r.note(e.line, "the %s is left out; turn it into a path first", e.name)
		s.template = true
	case e != r.root && e.name != "g" && e.name != "a" && e.name != "switch":
		s.template = true
	}
	return r.visitChildren(e, s)
}

func (r *reader) visitChildren(e *element, s scope) error {
	if s.template && s.clone != nil {
		return nil // a clone's definitions are the original's
	}
	for _, child := range e.children {
		inner := s
		if e.name == "switch" {
			chosen := isChoice(child)
			inner.hidden, s.hidden = s.hidden || !chosen, s.hidden || chosen
		}
		if err := r.visit(child, nil, inner); err != nil {
			return err
		}
	}
	return nil
}

// isChoice reports whether a switch can choose this child. It draws only the
// first that it can.
func isChoice(e *element) bool {
	draws := isShape(e.name) || slices.Contains([]string{"g", "a", "svg", "switch", "use", "text", "image"}, e.name)
	return draws && meetsConditions(e)
}

// meetsConditions takes the language to be English, and no extension to be there.
func meetsConditions(e *element) bool {
	languages := strings.FieldsFunc(e.get("systemLanguage"), func(r rune) bool { return r == ',' || r == ' ' || r == '-' })
	return e.get("requiredExtensions") == "" && (len(languages) == 0 || slices.Contains(languages, "en"))
}

func (r *reader) visitClone(use *element, s scope) error {
	if s.template {
		return nil
	}
	href := use.get("href")
	href = strings.TrimSpace(href[:min(len(href), 2*text.MaxName)])
	id, local := strings.CutPrefix(href, "#")
	original := r.byID[id]
	switch {
	case !local || original == nil:
		r.note(use.line, "the clone of %s is left out, since that is not in the file", text.Quote(href))
		return nil
	case r.entered[original]:
		r.note(use.line, "the clone of %s is left out, since that holds the clone", text.Quote(href))
		return nil
	}
	lengths := ruler{element: use, viewport: s.viewport}
	shift := lengths.point("x", "y")
	s.apply(translation(shift.X, shift.Y), lengths.err)
	s.clone = cmp.Or(s.clone, use)
	return r.visit(original, use, s)
}

func (r *reader) addShape(e *element, s scope) error {
	f, err := r.figuresOf(e, s.viewport)
	if err != nil {
		return err
	}
	count := len(f.contours) + len(f.outlines)
	if count == 0 && f.err == nil {
		return nil
	}
	r.points += f.points
	switch {
	case r.points > text.MaxPoints:
		return r.src.Errorf(e.line, "%w", text.ErrTooManyPoints)
	case len(r.sightings)+max(count, 1) > maxContours:
		return r.src.Errorf(e.line, "the number of contours is %w of %d", text.ErrLimit, maxContours)
	}
	if s.invisible && s.drawn() {
		r.note(e.line, "%s is read, since Inkscape draws it although its visibility is hidden", describe(e))
	}
	blank := model.NewContour(r.src, e.line)
	if n := len(s.layers); n > 0 {
		blank.OuterLayers, blank.Layer = slices.Clip(s.layers[:n-1]), s.layers[n-1]
	}
	var contours []model.Contour
	if err := cmp.Or(s.err, f.err); err != nil {
		model.Fail(&blank, e.line, err)
		contours = append(contours, blank)
	} else {
		contours = f.placed(blank, s.transform)
	}
	for _, c := range contours {
		r.sightings = append(r.sightings, sighting{c, e, cmp.Or(s.clone, e), s.template, s.drawn()})
	}
	return nil
}

// gather names the contours, and parts those drawn from those hidden.
func (r *reader) gather() {
	total, shown := map[*element]int{}, map[*element]bool{}
	for _, s := range r.sightings {
		total[s.owner]++
		shown[s.shape] = shown[s.shape] || s.drawn
	}
	seen := map[*element]int{}
	for i, s := range r.sightings {
		switch s.Name = s.owner.get("id"); {
		case s.Name == "":
			s.Name = model.Numbered(model.Unnamed, i)
		case total[s.owner] > 1:
			s.Name = model.Numbered(s.Name, seen[s.owner])
		}
		seen[s.owner]++
		if s.drawn {
			r.doc.Contours = append(r.doc.Contours, s.Contour)
		} else {
			s.Cloned = s.template && shown[s.shape]
			r.doc.Hidden = append(r.doc.Hidden, s.Contour)
		}
	}
}
