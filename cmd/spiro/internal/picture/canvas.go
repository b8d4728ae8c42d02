// Package picture lays out curves as SVG for people to look at: sheets of
// glyphs, and plots of a curve with its curvature and torsion.
package picture

import (
	"bufio"
	"encoding/xml"
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"

	"github.com/gospiro/gospiro/spiro/bezier"
	"github.com/gospiro/gospiro/spiro/plane"
)

// A canvas writes SVG. Its y axis points down.
type canvas struct {
	*bufio.Writer
	pixel float64 // the length of a pixel in the canvas's units
}

// newCanvas starts the file. The attributes give its size on a screen.
func newCanvas(w io.Writer, page plane.Box, pixel float64, attributes string) canvas {
	c := canvas{pixel: pixel}
	viewBox := strings.Join([]string{c.number(page.Low.X), c.number(page.Low.Y), c.number(page.Width()), c.number(page.Height())}, " ")
	return openCanvas(w, pixel, `viewBox="`+viewBox+`" `+attributes)
}

// openCanvas starts a file whose attributes give its page too.
func openCanvas(w io.Writer, pixel float64, attributes string) canvas {
	c := canvas{bufio.NewWriter(w), pixel}
	c.printf(`<svg xmlns="http://www.w3.org/2000/svg" %s font-family="sans-serif" font-size="%v">`, attributes, 12*pixel)
	return c
}

// naturalSize shows a page at a pixel a unit, or smaller in a narrow window.
func naturalSize(page plane.Box) string {
	return fmt.Sprintf(`width="%.0f" height="%.0f" style="max-width:100%%;height:auto"`, page.Width(), page.Height())
}

func (c canvas) close() error {
	c.printf("</svg>")
	return c.Flush()
}

// printf writes a line. It rounds each float64 to a tenth of a pixel or less.
func (c canvas) printf(format string, args ...any) {
	for i, arg := range args {
		if v, ok := arg.(float64); ok {
			args[i] = c.number(v)
		}
	}
	fmt.Fprintf(c, format+"\n", args...)
}

func (c canvas) number(v float64) string { return rounded(v, c.pixel/10) }

// rounded writes v with the decimals that keep it within step.
func rounded(v, step float64) string {
	text := strconv.FormatFloat(v, 'f', max(0, int(math.Ceil(-math.Log10(step)))), 64)
	if strings.Contains(text, ".") {
		text = strings.TrimSuffix(strings.TrimRight(text, "0"), ".")
	}
	if text == "-0" {
		return "0"
	}
	return text
}

func (c canvas) rect(b plane.Box, attributes string) {
	c.printf(`<rect x="%v" y="%v" width="%v" height="%v" %s/>`, b.Low.X, b.Low.Y, b.Width(), b.Height(), attributes)
}

// text writes s with its "start", "middle" or "end" at x.
func (c canvas) text(x, y float64, anchor, s string) {
	c.printf(`<text x="%v" y="%v" text-anchor="%s" fill="#333">%s</text>`, x, y, anchor, escape(s))
}

func (c canvas) lines(colour string, pixels float64, polylines ...[]bezier.Point) {
	var data strings.Builder
	for _, line := range polylines {
		command := "M"
		for _, p := range line {
			data.WriteString(command + c.number(p.X) + " " + c.number(p.Y))
			command = " "
		}
	}
	if data.Len() > 0 {
		c.printf(`<path fill="none" stroke="%s" stroke-width="%v" stroke-linecap="round" stroke-linejoin="round" d="%s"/>`,
			colour, pixels*c.pixel, data.String())
	}
}

func escape(s string) string {
	var b strings.Builder
	xml.EscapeText(&b, []byte(s))
	return b.String()
}

func pt(x, y float64) bezier.Point { return bezier.Point{X: x, Y: y} }

func boxAt(x, y, width, height float64) plane.Box {
	return plane.Box{Low: pt(x, y), High: pt(x+width, y+height)}
}

// span returns the longer side of a box, or a length to stand in for it where it is
// a point to within rounding.
func span(b plane.Box) float64 {
	size := b.Size()
	reach := max(math.Abs(b.Low.X), math.Abs(b.Low.Y))
	if !(size > 1e-12*reach && size > 1e-100) {
		return max(1, 1e-6*reach)
	}
	return size
}

// A view takes a drawing's coordinates to the canvas.
type view struct{ scale, shift bezier.Point }

// centred returns the view with this scale that takes from to to.
func centred(from, to, scale bezier.Point) view {
	return view{scale, pt(to.X-scale.X*from.X, to.Y-scale.Y*from.Y)}
}

func (v view) point(p bezier.Point) bezier.Point {
	return pt(v.scale.X*p.X+v.shift.X, v.scale.Y*p.Y+v.shift.Y)
}

func (v view) transform() string {
	return fmt.Sprintf("matrix(%.12g 0 0 %.12g %.12g %.12g)", v.scale.X, v.scale.Y, v.shift.X, v.shift.Y)
}
