package space_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/gospiro/gospiro/spiro/bezier"
	"github.com/gospiro/gospiro/spiro/internal/gauge"
	"github.com/gospiro/gospiro/spiro/space"
	"github.com/gospiro/gospiro/spiro/space/internal/geom"
	"github.com/gospiro/gospiro/spiro/space/internal/shapes"
	"github.com/gospiro/gospiro/spiro/space/internal/verify"
)

func TestPicture(t *testing.T) {
	colours := [2]string{gauge.Ink, gauge.Accent}
	picture := gauge.Picture{Width: 800, Height: 300}
	draw := func(points []geom.Vec, o space.Options, tilt geom.Vec, zoom float64, centre bezier.Point) verify.Fitted {
		middle := geom.Mean(points)
		var dots []bezier.Point
		for i, p := range points {
			points[i] = p.Sub(middle).Rotate(tilt).Scale(zoom)
			dots = append(dots, points[i].XY())
		}
		o.Tolerance *= zoom
		r := verify.Fit(t, points, o)
		picture.Origin = centre
		picture.Dots(gauge.Faint, 2, dots...)
		for i, s := range r.Spirals {
			samples, err := geom.Curve{Spirals: []geom.Spiral{s}}.Samples(0.15)
			require.NoError(t, err)
			var line []bezier.Point
			for _, at := range samples {
				line = append(line, at.Point.XY())
			}
			picture.Stroke(colours[i%2], 1.4, gauge.Polyline(line...))
			if slices.Contains(r.Corners, i) {
				picture.Dots(gauge.Ink, 3.5, s.Start.XY())
			}
		}
		return r
	}

	cone := draw(shapes.Noisy(shapes.ConicalHelix(0, 3).Points(90), 0.02, 1), space.Options{Tolerance: 0.08}, geom.Vec{X: -1.1}, 42, bezier.Point{X: 125, Y: 150})
	picture.Caption(130, "A conical helix: %d spirals", len(cone.Spirals))
	chain := draw(shapes.Noisy(shapes.Along(shapes.KnownChain()).Points(131), 0.012, 1), space.Options{Tolerance: 0.05}, geom.Vec{X: -0.3}, 40, bezier.Point{X: 405, Y: 160})
	picture.Caption(405, "A chain with corners: %d spirals", len(chain.Spirals))
	knot := draw(shapes.Noisy(shapes.Path(shapes.Trefoil).Points(110), 0.02, 1), space.Options{Tolerance: 0.1, Closed: true}, geom.Vec{}, 42, bezier.Point{X: 670, Y: 170})
	picture.Caption(670, "A closed knot: %d spirals", len(knot.Spirals))
	picture.Check(t, "../../docs/images/space.svg")
}
