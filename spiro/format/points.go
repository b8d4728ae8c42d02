package format

import (
	"io"

	"github.com/gospiro/gospiro/spiro/format/internal/model"
	"github.com/gospiro/gospiro/spiro/format/internal/table"
	"github.com/gospiro/gospiro/spiro/format/internal/text"
)

// Points is a table of plain points, such as a track or a scanned stroke.
// See [model.Points] for its fields.
type Points = model.Points

// ReadPoints reads a table of x, y and perhaps z. The name is for messages.
func ReadPoints(r io.Reader, name string, o Options) (*Points, error) {
	src, err := text.Load(r, name, o.Encoding, text.MaxBytes)
	if err != nil {
		return nil, err
	}
	if kindOf(src) != Table {
		return nil, src.Errorf(0, "this is not a table of points")
	}
	return table.ReadPoints(src, o.Decimal)
}
