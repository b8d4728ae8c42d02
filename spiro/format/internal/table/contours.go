package table

import (
	"cmp"

	"golang.org/x/text/unicode/norm"

	"github.com/gospiro/gospiro/spiro"
	"github.com/gospiro/gospiro/spiro/format/internal/model"
	"github.com/gospiro/gospiro/spiro/format/internal/text"
)

// A contourReader gathers the rows of a table into contours.
type contourReader struct {
	*table
	doc     *model.Document
	name    string // of the last row that had one
	filling bool   // the last contour takes more points
	hasZRow bool
}

// Read adds the contours of a table to doc.
func Read(src *text.Source, doc *model.Document, o Options) error {
	t, err := openTable(src, o)
	if err != nil {
		return err
	}
	if t.columns[roleZ] != none {
		t.note(0, "Spiro curves are flat, so z is left out")
	}
	if t.namesAreLabels() {
		t.note(0, "the names in %s never repeat, so they are taken for labels of points", t.describe(t.columns[roleName]))
		t.columns[roleName] = none
	}
	r := contourReader{table: t, doc: doc}
	if err := t.each(r.add); err != nil {
		return err
	}
	doc.Notes = t.finish()
	total, seen := map[string]int{}, map[string]int{}
	for _, c := range doc.Contours {
		total[nameKey(c.Name)]++
	}
	for i := range doc.Contours {
		c := &doc.Contours[i]
		r.settle(c)
		if key := nameKey(c.Name); key == "" || total[key] > 1 {
			c.Name = model.Numbered(cmp.Or(c.Name, model.Unnamed), seen[key])
			seen[key]++
		}
	}
	return nil
}

// nameKey is the same for names that differ only in how an accent is encoded.
func nameKey(name string) string { return norm.NFC.String(name) }

// namesAreLabels reports whether each point has a name of its own, though a ring
// may end on its first. A written table does have contours of one point.
func (t *table) namesAreLabels() bool {
	if t.columns[roleName] == none || t.isWritten() {
		return false
	}
	const smallestRing = 3
	seen := map[string]bool{}
	first, ringClosed := "", false
	for r, err := range t.rows() {
		if err != nil || t.isAside(r) || t.typeOf(r) == model.CloseMark {
			continue
		}
		name := nameKey(r.cell(t.columns[roleName]))
		closesRing := name == first && len(seen) >= smallestRing
		if name == "" || ringClosed || seen[name] && !closesRing {
			return false
		}
		first, ringClosed, seen[name] = cmp.Or(first, name), closesRing, true
	}
	return len(seen) > 1
}

func (t *table) typeOf(r row) spiro.Type {
	kind, _ := model.ParseType(r.cell(t.columns[roleType]))
	return kind
}

func (r *contourReader) add(row row) error {
	kind, typeErr := spiro.G4, error(nil)
	if cell := row.cell(r.columns[roleType]); cell != "" {
		kind, typeErr = model.ParseType(cell)
	}
	if kind == model.CloseMark {
		if r.filling {
			r.last().Closed = true
		}
		r.filling, r.hasZRow = false, true
		return nil
	}
	// An empty name continues the one above, as merged cells are saved.
	name := cmp.Or(unguardCell(row.cell(r.columns[roleName])), r.name)
	if len(name) > text.MaxName {
		return r.Errorf(row.line, "%w", text.ErrLongName)
	}
	if !r.filling || nameKey(name) != nameKey(r.name) || kind == model.OpenMark {
		r.doc.Contours = append(r.doc.Contours, model.NewContour(r.Source, row.line))
		r.last().Name = name
	}
	r.name, r.filling = name, kind != model.EndMark
	if p, err := r.coordinates(row, false); err != nil || typeErr != nil {
		model.Fail(r.last(), row.line, cmp.Or(err, typeErr))
	} else {
		model.AddPoint(r.last(), spiro.Point{X: p[0], Y: p[1], Type: kind}, row.line)
	}
	return nil
}

func (r *contourReader) last() *model.Contour { return &r.doc.Contours[len(r.doc.Contours)-1] }

// settle decides whether a contour is closed.
func (r *contourReader) settle(c *model.Contour) {
	n := len(c.Points)
	switch {
	case model.SettleEnds(c):
		c.Closed = false
	case n > 2 && c.Points[0].X == c.Points[n-1].X && c.Points[0].Y == c.Points[n-1].Y:
		c.Points, c.Closed = c.Points[:n-1], true
	case !r.hasZRow:
		c.Closed = r.columns[roleType] != none // as in libspiro, where only { opens a contour
	}
}
