package table

import (
	"github.com/gospiro/gospiro/spiro/format/internal/model"
	"github.com/gospiro/gospiro/spiro/format/internal/text"
)

// ReadPoints reads a table of x, y and perhaps z.
func ReadPoints(src *text.Source, o Options) (*model.Points, error) {
	t, err := openTable(src, o)
	if err != nil {
		return nil, err
	}
	points := new(model.Points)
	firstName, watchNames := "", !t.namesAreLabels()
	err = t.each(func(r row) error {
		// A column of z may be there and empty, so the first point decides.
		hasZ := r.cell(t.columns[roleZ]) != ""
		if len(points.XYZ) == 0 {
			points.Flat = !hasZ
		} else if points.Flat && hasZ {
			return t.Errorf(r.line, "z is given here, and missing in the rows above")
		}
		p, err := t.coordinates(r, !points.Flat)
		if err != nil {
			return t.Errorf(r.line, "%w", err)
		}
		if name := nameKey(r.cell(t.columns[roleName])); firstName == "" {
			firstName = name
		} else if name != "" && name != firstName && watchNames {
			watchNames = false
			t.note(r.line, "the name changes here, but all the points are taken as one curve")
		}
		points.XYZ = append(points.XYZ, p)
		return nil
	})
	if err != nil {
		return nil, err
	}
	points.Origin, points.Notes = t.plane.Origin, t.finish()
	return points, nil
}
