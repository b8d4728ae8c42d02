package files

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/gospiro/gospiro/spiro"
	"github.com/gospiro/gospiro/spiro/bezier"
	"github.com/gospiro/gospiro/spiro/format"
	"github.com/gospiro/gospiro/spiro/plane"
	"github.com/gospiro/gospiro/spiro/trace"
)

const (
	// traceShare is how near to Béziers their Spiro points stay, as a share of the em
	// or of a drawing's size. It is the default of spiro import.
	traceShare = 1e-3
	// The page does not respond while it traces, and takes some seconds over this
	// many Béziers. More points than maxPoints could not be dragged smoothly.
	maxTraced = 2000
	maxPoints = 20_000
)

// A Reader holds the file that was opened last, so that one glyph after another can
// be taken from it.
type Reader struct {
	doc      *format.Document
	drawings []*drawing
}

// A drawing is one layer of a glyph, or the whole of a file that has no glyphs.
type drawing struct {
	Name      string `json:"name"`
	Character string `json:"character"`
	contours  []format.Contour
}

type opened struct {
	Drawings []*drawing `json:"drawings"`
	Notes    []string   `json:"notes"`
}

type taken struct {
	Contours []contour `json:"contours"`
	Traced   int       `json:"traced"` // how many of them were Béziers
	Notes    []string  `json:"notes"`
}

// Serve answers {"open": NAME}, which the file follows after a newline, or {"take": INDEX}.
func (r *Reader) Serve(request []byte) []byte {
	head, content, _ := bytes.Cut(request, []byte("\n"))
	var asked struct {
		Open string
		Take *int
	}
	if err := json.Unmarshal(head, &asked); err != nil {
		return reply(nil, err)
	}
	if asked.Take != nil {
		return reply(r.take(*asked.Take))
	}
	return reply(r.open(asked.Open, content))
}

// open keeps the file before it if it fails.
func (r *Reader) open(name string, content []byte) (*opened, error) {
	doc, err := readWhole(name, content)
	if err != nil {
		return nil, err
	}
	drawings := group(doc, name)
	if len(drawings) == 0 {
		return nil, fmt.Errorf("%s has no Spiro points and no outlines", name)
	}
	r.doc, r.drawings = doc, drawings
	notes := []string{}
	for _, note := range doc.Notes {
		if !slices.Contains(notes, note.Error()) {
			notes = append(notes, note.Error())
		}
	}
	return &opened{drawings, notes}, nil
}

// readWhole returns a file's Spiro contours, and its outlines that have no points.
func readWhole(name string, content []byte) (*format.Document, error) {
	outlines, err := format.Read(bytes.NewReader(content), name, format.Options{Outlines: true})
	if err != nil || outlines.Kind == format.Plate || outlines.Kind == format.Table {
		return outlines, err
	}
	doc, err := format.Read(bytes.NewReader(content), name, format.Options{})
	if err != nil {
		return outlines, nil // the format holds only Béziers, as OpenType does
	}
	// A font gives only the outlines that lack points, but a drawing gives them all.
	withPoints := map[string][]format.Contour{}
	if doc.Kind == format.Inkscape {
		for _, c := range doc.Contours {
			withPoints[pathName(c)] = append(withPoints[pathName(c)], c)
		}
	}
	for _, c := range outlines.Contours {
		if !slices.ContainsFunc(withPoints[pathName(c)], func(source format.Contour) bool { return drawnFrom(c, source) }) {
			c.Contour = spiro.Contour{}
			doc.Contours = append(doc.Contours, c)
		}
	}
	doc.Notes = outlines.Notes
	return doc, nil
}

// drawnFrom reports whether an outline is the curve of a Spiro contour with the same
// path name. Paths with no id share a name, so those must also start on a knot.
func drawnFrom(outline, source format.Contour) bool {
	const unnamed = "contour"
	near := traceShare * outline.Path.ControlBox().Size()
	return pathName(source) != unnamed ||
		slices.ContainsFunc(placed(source), func(p plane.Point) bool { return p.Sub(outline.Path.Start).Length() <= near })
}

// placed returns a contour's points as they lie on the page.
func placed(c format.Contour) []plane.Point {
	points := make([]plane.Point, len(c.Points))
	for i, p := range c.Points {
		points[i] = plane.Point{X: p.X, Y: p.Y}
		if c.Transform != nil {
			points[i] = c.Transform.Point(points[i])
		}
	}
	return points
}

// pathName returns a contour's name without its number.
func pathName(c format.Contour) string {
	name, _, _ := strings.Cut(c.Name, "#")
	return name
}

func group(doc *format.Document, file string) (drawings []*drawing) {
	byName := map[string]*drawing{}
	for _, c := range doc.Contours {
		name, character := file, ""
		if c.Glyph != nil {
			name = c.Glyph.Name
			if layer := cmp.Or(doc.LayerAliases[c.Layer], c.Layer); layer != "Fore" && layer != "" {
				name += " (" + c.Layer + ")"
			}
			if unicode.IsGraphic(c.Glyph.Unicode) {
				character = string(c.Glyph.Unicode)
			}
		}
		if byName[name] == nil {
			byName[name] = &drawing{Name: name, Character: character}
			drawings = append(drawings, byName[name])
		}
		byName[name].contours = append(byName[name].contours, c)
	}
	return drawings
}

// take returns a drawing as Spiro points. A contour with a fault becomes a note.
func (r *Reader) take(index int) (*taken, error) {
	if index < 0 || index >= len(r.drawings) {
		return nil, errors.New("the file has no such drawing")
	}
	contours := r.drawings[index].contours
	if err := checkSize(contours); err != nil {
		return nil, err
	}
	result := &taken{Contours: []contour{}, Notes: []string{}}
	tolerance := traceShare * r.scale(contours)
	for _, c := range contours {
		points, traced, err := r.pointsOf(c, tolerance)
		if err == nil && len(points.Points) == 0 {
			err = spiro.ErrNoPoints
		}
		if err != nil {
			result.Notes = append(result.Notes, fmt.Sprintf("%s is left out: %v", c.Name, err))
			continue
		}
		result.Contours = append(result.Contours, contourOf(points))
		if traced {
			result.Traced++
		}
	}
	if len(result.Contours) == 0 {
		return nil, errors.New(result.Notes[0])
	}
	// A glyph's plain contours are here too, so what is still missing is a reference.
	if !slices.ContainsFunc(contours, func(c format.Contour) bool { return !c.Partial }) {
		result.Notes = append(result.Notes, "Its references to other glyphs are left out")
	}
	return result, nil
}

func checkSize(contours []format.Contour) error {
	points, traced := 0, 0
	for _, c := range contours {
		points, traced = points+len(c.Points), traced+len(c.Path.Segments)
	}
	switch {
	case points > maxPoints:
		return fmt.Errorf("the drawing has %d points, and the page takes %d; spiro convert takes more", points, maxPoints)
	case traced > maxTraced:
		return fmt.Errorf("the drawing has %d Béziers, and the page traces %d; spiro import takes more", traced, maxTraced)
	}
	return nil
}

// scale returns a font's em, or the size of a drawing.
func (r *Reader) scale(contours []format.Contour) float64 {
	if em := r.doc.Ascent + r.doc.Descent; r.doc.Kind == format.Font && em > 0 {
		return em
	}
	box := plane.EmptyBox()
	for _, c := range contours {
		if len(c.Path.Segments) > 0 {
			box = box.Union(c.Path.ControlBox())
		}
		for _, p := range placed(c) {
			box.Add(p)
		}
	}
	if box.Empty() || box.Size() == 0 {
		return 1
	}
	return box.Size()
}

func (r *Reader) pointsOf(c format.Contour, tolerance float64) (points spiro.Contour, traced bool, err error) {
	if c.Err != nil {
		return points, false, c.Err
	}
	if len(c.Points) > 0 && c.Transform == nil {
		points = spiro.Contour{Points: slices.Clone(c.Points), Closed: c.Closed}
		for i, p := range points.Points {
			points.Points[i].Y = r.doc.Upright(plane.Point{X: p.X, Y: p.Y}).Y
		}
		return points, false, nil
	}
	path := c.Path
	if len(c.Points) > 0 {
		path, err = stretched(c, tolerance/10)
		if err != nil {
			return points, false, err
		}
	}
	result, err := trace.Path(path.Map(r.doc.Upright), trace.Options{Tolerance: tolerance})
	return result.Contour, true, err
}

// stretched draws a contour under its transform. A stretched spiral is no spiral, so
// moving the points would change the curve.
func stretched(c format.Contour, tolerance float64) (bezier.Path, error) {
	spline, err := spiro.Solve(c.Contour)
	if err != nil {
		return bezier.Path{}, err
	}
	path, err := spline.Path(bezier.Options{Tolerance: tolerance / c.Transform.Stretch()})
	return path.Map(c.Transform.Point), err
}
