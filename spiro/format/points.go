package format

import (
	"io"

	"github.com/gospiro/gospiro/spiro/format/internal/globe"
	"github.com/gospiro/gospiro/spiro/format/internal/gpx"
	"github.com/gospiro/gospiro/spiro/format/internal/markup"
	"github.com/gospiro/gospiro/spiro/format/internal/model"
	"github.com/gospiro/gospiro/spiro/format/internal/table"
	"github.com/gospiro/gospiro/spiro/format/internal/text"
)

// Points is a list of plain points, such as a track or a scanned stroke.
// See [model.Points] for its fields.
type Points = model.Points

// An Origin is the place from which points given in degrees are measured in
// metres. See [globe.Origin] for its fields, and for the way back to degrees.
type Origin = globe.Origin

// ReadPoints reads a table of x, y and perhaps z, or a GPX file. The name is for
// messages.
//
// Latitude and longitude become metres east and north of the first point, on the
// plane that touches the WGS 84 ellipsoid there. A point more than 250 km from
// the first is refused with [ErrLimit].
func ReadPoints(r io.Reader, name string, o Options) (*Points, error) {
	src, err := text.Load(r, name, o.Encoding, text.MaxBytes)
	switch {
	case err != nil:
		return nil, err
	case isGPX(src) && (o.Columns != "" || o.FirstLine > 0):
		return nil, src.Errorf(0, "--columns and --first-line are for tables, and this is a GPX file")
	case isGPX(src):
		return gpx.Read(src)
	case kindOf(src) != Table:
		return nil, src.Errorf(0, "this is not a table of points")
	}
	return table.ReadPoints(src, o.forTable())
}

func isGPX(src *text.Source) bool { return markup.Root(src) == "gpx" }
