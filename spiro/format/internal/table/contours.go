package table

import (
	"cmp"
	"encoding/csv"
	"io"
	"strings"

	"github.com/gospiro/gospiro/spiro"
	"github.com/gospiro/gospiro/spiro/format/internal/model"
	"github.com/gospiro/gospiro/spiro/format/internal/text"
)

// A tableReader gathers the rows of a table into contours.
type tableReader struct {
	*table
	doc     *model.Document
	name    string // of the last row that had one
	filling bool   // the last contour takes more points
	hasZRow bool
}

// Read adds the contours of a table to doc. A decimal mark of 0 is worked out.
func Read(src *text.Source, doc *model.Document, decimal byte) error {
	t, err := openTable(src, decimal)
	if err != nil {
		return err
	}
	doc.Notes = t.notes
	if t.columns[roleZ] >= 0 {
		doc.Notes = append(doc.Notes, t.Errorf(0, "Spiro curves are flat, so z is left out"))
	}
	r := tableReader{table: t, doc: doc}
	if err := t.each(r.add); err != nil {
		return err
	}
	total, seen := map[string]int{}, map[string]int{}
	for _, c := range doc.Contours {
		total[c.Name]++
	}
	for i := range doc.Contours {
		c := &doc.Contours[i]
		r.settle(c)
		if name := c.Name; name == "" || total[name] > 1 {
			c.Name = model.Numbered(cmp.Or(name, model.Unnamed), seen[name])
			seen[name]++
		}
	}
	return nil
}

func (r *tableReader) add(row row) error {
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
	if !r.filling || name != r.name || kind == model.OpenMark {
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

func (r *tableReader) last() *model.Contour { return &r.doc.Contours[len(r.doc.Contours)-1] }

// settle decides whether a contour is closed.
func (r *tableReader) settle(c *model.Contour) {
	n := len(c.Points)
	switch {
	case model.SettleEnds(c):
		c.Closed = false
	case n > 2 && c.Points[0].X == c.Points[n-1].X && c.Points[0].Y == c.Points[n-1].Y:
		c.Points, c.Closed = c.Points[:n-1], true
	case !r.hasZRow:
		c.Closed = r.columns[roleType] >= 0 // as in libspiro, where only { opens a contour
	}
}

// Write writes the points of contours as CSV, with the columns contour, x,
// y and type. An open contour runs from { to }.
func Write(w io.Writer, contours []model.Contour) error {
	out := csv.NewWriter(w)
	out.Write([]string{"contour", "x", "y", "type"})
	for _, c := range contours {
		for i, p := range c.Points {
			kind := model.WrittenType(p.Type)
			if !c.Closed && i == 0 {
				kind = model.OpenMark
			} else if !c.Closed && i == len(c.Points)-1 {
				kind = model.EndMark
			}
			out.Write([]string{GuardCell(c.Name), text.FormatNumber(p.X), text.FormatNumber(p.Y), string(rune(kind))})
		}
	}
	out.Flush()
	return out.Error()
}

// GuardCell keeps a name as text in CSV: it puts an apostrophe before one that
// a spreadsheet would run as a formula. [Read] takes it off again.
func GuardCell(name string) string {
	if bare := strings.TrimLeft(name, "'"); bare != "" && strings.IndexByte("=+-@\t\r", bare[0]) >= 0 {
		return "'" + name
	}
	return name
}

func unguardCell(cell string) string {
	if name := strings.TrimPrefix(cell, "'"); GuardCell(name) == cell {
		return name
	}
	return cell
}
