package format

import "io"

// Points is a table of plain points, such as a track or a scanned stroke.
type Points struct {
	// XYZ holds the points in order. Z is 0 where the table is Flat.
	XYZ  [][3]float64
	Flat bool
	// Notes say what the reader had to assume.
	Notes []*Error
}

// ReadPoints reads a table of x, y and perhaps z. The name is for messages.
func ReadPoints(r io.Reader, name string, o Options) (*Points, error) {
	src, err := load(r, name, o, maxBytes)
	if err != nil {
		return nil, err
	}
	if src.kind() != Table {
		return nil, src.errorf(0, "this is not a table of points")
	}
	t, err := openTable(src, o)
	if err != nil {
		return nil, err
	}
	points := &Points{Notes: t.notes}
	firstName, mixed := "", false
	err = t.each(func(r row) error {
		// A column of z may be there and empty, so the first point decides.
		hasZ := r.cell(t.columns[roleZ]) != ""
		if len(points.XYZ) == 0 {
			points.Flat = !hasZ
		} else if points.Flat && hasZ {
			return t.errorf(r.line, "z is given here, and missing in the rows above")
		}
		p, err := t.coordinates(r, !points.Flat)
		if err != nil {
			return t.errorf(r.line, "%w", err)
		}
		if name := r.cell(t.columns[roleName]); firstName == "" {
			firstName = name
		} else if name != "" && name != firstName && !mixed {
			mixed = true
			points.Notes = append(points.Notes, t.errorf(r.line, "the name changes here, but all the points are taken as one curve"))
		}
		points.XYZ = append(points.XYZ, p)
		return nil
	})
	if err != nil {
		return nil, err
	}
	return points, nil
}
