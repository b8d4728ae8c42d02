package gauge

import (
	"flag"
	"fmt"
	"math"
	"os"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/gospiro/gospiro/spiro/bezier"
)

var redraw = flag.Bool("redraw", false, "write the pictures in docs/images")

// Colours for the pictures.
const (
	Ink    = "#222"
	Accent = "#c33"
	Faint  = "#9bc"
)

// A Picture is an illustration for the docs, with y up.
type Picture struct {
	Width, Height float64
	// Origin is where what is drawn next has its own origin.
	Origin bezier.Point
	body   strings.Builder
}

func (p *Picture) place(q bezier.Point) bezier.Point {
	return bezier.Point{X: math.Round(10*(p.Origin.X+q.X)) / 10, Y: math.Round(10*(p.Height-p.Origin.Y-q.Y)) / 10}
}

// Stroke draws paths in one style.
func (p *Picture) Stroke(colour string, width float64, paths ...bezier.Path) {
	fmt.Fprintf(&p.body, `<path fill="none" stroke="%s" stroke-width="%g" d="`, colour, width)
	for _, path := range paths {
		path.Start, path.Segments = p.place(path.Start), slices.Clone(path.Segments)
		for i, s := range path.Segments {
			path.Segments[i] = bezier.Segment{Kind: s.Kind, C1: p.place(s.C1), C2: p.place(s.C2), End: p.place(s.End)}
		}
		p.body.WriteString(path.String())
	}
	p.body.WriteString("\"/>\n")
}

// Polyline returns the lines through some points.
func Polyline(points ...bezier.Point) bezier.Path {
	path := bezier.Path{Start: points[0]}
	for _, q := range points[1:] {
		path.Segments = append(path.Segments, bezier.Segment{Kind: bezier.Line, End: q})
	}
	return path
}

// Dots marks points.
func (p *Picture) Dots(colour string, radius float64, points ...bezier.Point) {
	for _, q := range points {
		q = p.place(q)
		fmt.Fprintf(&p.body, "<circle cx=\"%g\" cy=\"%g\" r=\"%g\" fill=\"%s\"/>\n", q.X, q.Y, radius, colour)
	}
}

// Caption writes a line at the foot of the picture, centred on x.
func (p *Picture) Caption(x float64, format string, args ...any) {
	fmt.Fprintf(&p.body, "<text x=\"%g\" y=\"%g\">%s</text>\n", x, p.Height-10, fmt.Sprintf(format, args...))
}

var number = regexp.MustCompile(`-?[0-9.]*[0-9]`)

// Check fails the test unless the file shows this picture, give or take the
// rounding of another CPU. With -redraw it writes the file first.
func (p *Picture) Check(tb testing.TB, file string) {
	tb.Helper()
	want := fmt.Sprintf(`<svg xmlns="http://www.w3.org/2000/svg" width="%g" height="%g" font-family="sans-serif" font-size="13" text-anchor="middle">
<rect width="100%%" height="100%%" fill="white"/>
%s</svg>
`, p.Width, p.Height, &p.body)
	if *redraw {
		if err := os.WriteFile(file, []byte(want), 0o666); err != nil {
			tb.Fatal(err)
		}
	}
	got, err := os.ReadFile(file)
	if err != nil {
		tb.Fatal(err)
	}
	near := func(a, b string) bool {
		x, _ := strconv.ParseFloat(a, 64)
		y, _ := strconv.ParseFloat(b, 64)
		return math.Abs(x-y) < 0.5
	}
	if !slices.Equal(number.Split(want, -1), number.Split(string(got), -1)) ||
		!slices.EqualFunc(number.FindAllString(want, -1), number.FindAllString(string(got), -1), near) {
		tb.Fatalf("%s is out of date: run this test with -redraw", file)
	}
}
