package model

import (
	"fmt"
	"html"
	"strings"

	"github.com/gospiro/gospiro/spiro/plane"
)

// A Page is what gives a drawing its size and its units.
type Page struct {
	// These are the attributes of the root element as written. Any may be empty.
	Width, Height, ViewBox, PreserveAspectRatio string
	// Box is the page in the coordinates of the contours. It is zero if the drawing
	// gives no size.
	Box plane.Box
}

// Attributes returns the attributes that put another SVG file on the same page.
func (p *Page) Attributes() string {
	var written []string
	for _, a := range [][2]string{{"width", p.Width}, {"height", p.Height}, {"viewBox", p.ViewBox}, {"preserveAspectRatio", p.PreserveAspectRatio}} {
		if a[1] != "" {
			written = append(written, fmt.Sprintf(`%s="%s"`, a[0], html.EscapeString(a[1])))
		}
	}
	return strings.Join(written, " ")
}
