package space

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/gospiro/gospiro/spiro/bezier"
	"github.com/gospiro/gospiro/spiro/internal/gauge"
)

func TestPicture(t *testing.T) {
	colours := [2]string{gauge.Ink, gauge.Accent}
	picture := gauge.Picture{Width: 800, Height: 300}
	draw := func(points []Vec, o Options, tilt Vec, zoom float64, centre bezier.Point) Result {
		middle := mean(points)
		var dots []bezier.Point
		for i, p := range points {
			points[i] = p.sub(middle).rotate(tilt).scale(zoom)
			dots = append(dots, points[i].xy())
		}
		o.Tolerance *= zoom
		r := fit(t, points, o)
		picture.Origin = centre
		picture.Dots(gauge.Faint, 2, dots...)
		for i, s := range r.Spirals {
			samples, err := Curve{Spirals: []Spiral{s}}.Samples(0.15)
			require.NoError(t, err)
			var line []bezier.Point
			for _, at := range samples {
				line = append(line, at.Point.xy())
			}
			picture.Stroke(colours[i%2], 1.4, gauge.Polyline(line...))
			if slices.Contains(r.Corners, i) {
				picture.Dots(gauge.Ink, 3.5, s.Start.xy())
			}
		}
		return r
	}

	cone := draw(noisy(conicalHelix(0, 3).points(90), 0.02, 1), Options{Tolerance: 0.08}, Vec{X: -1.1}, 42, bezier.Point{X: 125, Y: 150})
	picture.Caption(130, "A conical helix: %d spirals", len(cone.Spirals))
	chain := draw(noisy(shape(knownChain().shape).points(131), 0.012, 1), Options{Tolerance: 0.05}, Vec{X: -0.3}, 40, bezier.Point{X: 405, Y: 160})
	picture.Caption(405, "A chain with corners: %d spirals", len(chain.Spirals))
	knot := draw(noisy(shape(trefoil).points(110), 0.02, 1), Options{Tolerance: 0.1, Closed: true}, Vec{}, 42, bezier.Point{X: 670, Y: 170})
	picture.Caption(670, "A closed knot: %d spirals", len(knot.Spirals))
	picture.Check(t, "../../docs/images/space.svg")
}
