package files

import (
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"strings"

	"github.com/gospiro/gospiro/spiro"
	"github.com/gospiro/gospiro/spiro/bezier"
	"github.com/gospiro/gospiro/spiro/format"
	"github.com/gospiro/gospiro/spiro/plane"
)

// Write answers {"format": "svg", "plate" or "csv", "contours": [...]} with the text
// of the file. SVG needs the "paths" that the page shows in place of the contours,
// as in {"start", "segments": [{"degree", "c1", "c2", "end"}], "closed"}.
func Write(request []byte) []byte {
	var asked struct {
		Format   string
		Contours []contour
		Paths    []path
	}
	if err := json.Unmarshal(request, &asked); err != nil {
		return reply(nil, err)
	}
	if len(asked.Contours)+len(asked.Paths) == 0 {
		return reply(nil, errors.New("there is nothing to save"))
	}
	plain, named := make([]spiro.Contour, len(asked.Contours)), make([]format.Contour, len(asked.Contours))
	for i, c := range asked.Contours {
		plain[i] = c.spiro()
		named[i] = format.Contour{Contour: plain[i], Name: fmt.Sprint("contour#", i)}
	}
	var text strings.Builder
	var err error
	switch asked.Format {
	case "svg":
		writeSVG(&text, asked.Paths)
	case "plate":
		err = format.WritePlate(&text, plain)
	case "csv":
		err = format.WriteTable(&text, named)
	default:
		err = fmt.Errorf("%q is not a format", asked.Format)
	}
	return reply(text.String(), err)
}

type path struct {
	Start    plane.Point
	Segments []struct {
		Degree      bezier.Kind
		C1, C2, End plane.Point
	}
	Closed bool
}

// onPage returns the path with its y axis down, in the way that reading undoes.
func (p path) onPage() bezier.Path {
	result := bezier.Path{Start: p.Start, Closed: p.Closed}
	for _, s := range p.Segments {
		result.Segments = append(result.Segments, bezier.Segment{Kind: s.Degree, C1: s.C1, C2: s.C2, End: s.End})
	}
	return result.Map((&format.Document{Kind: format.Inkscape}).Upright)
}

// writeSVG fills the closed paths as one shape, so that counters are holes, and
// strokes the open ones.
func writeSVG(w *strings.Builder, paths []path) {
	const (
		digits      = 6    // of the drawing's size
		marginShare = 0.05 // likewise
		strokeShare = 0.004
	)
	box := plane.EmptyBox()
	for _, p := range paths {
		box = box.Union(p.onPage().ControlBox())
	}
	size := box.Size()
	if !(size > 0) {
		size = 1
	}
	var closed, open []string
	for _, p := range paths {
		data := p.onPage().Trim(max(0, digits-int(math.Ceil(math.Log10(size))))).String()
		if p.Closed {
			closed = append(closed, data)
		} else {
			open = append(open, data)
		}
	}
	margin := marginShare * size
	fmt.Fprintf(w, `<svg xmlns="http://www.w3.org/2000/svg" viewBox="%.9g %.9g %.6g %.6g">`+"\n",
		box.Low.X-margin, box.Low.Y-margin, box.Width()+2*margin, box.Height()+2*margin)
	if len(closed) > 0 {
		fmt.Fprintf(w, `  <path d="%s"/>`+"\n", strings.Join(closed, " "))
	}
	if len(open) > 0 {
		fmt.Fprintf(w, `  <path fill="none" stroke="black" stroke-width="%.2g" d="%s"/>`+"\n", strokeShare*size, strings.Join(open, " "))
	}
	w.WriteString("</svg>\n")
}
