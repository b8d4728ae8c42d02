package format

import (
	"encoding/json"
	"io"

	"github.com/gospiro/gospiro/spiro/bezier"
)

// An Outline is a contour drawn as Béziers.
type Outline struct {
	Name  string
	Layer string // may be empty
	Path  bezier.Path
}

// WriteJSON writes {"contours":[{"name","closed","path"}]}, where path is SVG
// path data. An outline on a layer has "layer" too.
func WriteJSON(w io.Writer, outlines []Outline) error {
	type contour struct {
		Name   string `json:"name"`
		Layer  string `json:"layer,omitempty"`
		Closed bool   `json:"closed"`
		Path   string `json:"path"`
	}
	contours := make([]contour, len(outlines))
	for i, o := range outlines {
		contours[i] = contour{o.Name, o.Layer, o.Path.Closed, o.Path.String()}
	}
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	return encoder.Encode(map[string]any{"contours": contours})
}
