package spiro_test

import (
	"testing"

	"github.com/gospiro/gospiro/spiro"
	"github.com/gospiro/gospiro/spiro/bezier"
	"github.com/gospiro/gospiro/spiro/internal/gauge"
	"github.com/gospiro/gospiro/spiro/internal/testkit"
)

func TestDragPicture(t *testing.T) {
	c := testkit.Parse(t, "o 0 60 o 31 119 o 40 120 o 80 60 o 49 1 o 40 0")
	const frames, width = 7, 128
	picture := gauge.Picture{Width: frames * width, Height: 470}
	for frame := range frames {
		var points []bezier.Point
		for _, p := range c.Points {
			points = append(points, bezier.Point{X: p.X, Y: p.Y})
		}
		picture.Origin = bezier.Point{X: 24 + width*float64(frame), Y: 280}
		if s, err := asLibspiro.Solve(c); err == nil {
			picture.Stroke(gauge.Ink, 1.5, s.LibspiroPath(spiro.LibspiroCubics))
		} else {
			picture.Stroke(gauge.Faint, 1.5, gauge.Polyline(append(points, points[0])...))
		}
		picture.Dots(gauge.Ink, 2.5, points...)

		s := checkedSpline(t, robust, c)
		picture.Origin.Y = 70
		picture.Stroke(gauge.Ink, 1.5, s.LibspiroPath(spiro.LibspiroCubics))
		picture.Dots(gauge.Ink, 2.5, points...)
		for _, knot := range s.Relaxed() {
			picture.Dots(gauge.Accent, 4, points[knot.Index])
		}
		c.Points[1].X, c.Points[1].Y = c.Points[1].X+4.2, c.Points[1].Y-4.2
	}
	picture.Caption(picture.Width/2, "The top left point is dragged down. Above: libspiro. Below: robust mode, with the knots that gave way in red.")
	picture.Check(t, "../docs/images/drag.svg")
}

func TestRobustPicture(t *testing.T) {
	drawings := []string{
		"] 50 0 o 110 70 [ 50 140 v 0 140 v 0 0",
		"[ 35 0 ] 85 0 [ 120 35 ] 120 105 [ 85 140 ] 35 140 [ 0 105 ] 0 35",
		"v 60 150 o 8 60 o 60 0 o 60 0 o 112 60",
		"v 0 140 [ 0 0 v 100 0 v 100 30 ] 60 30 [ 30 60 v 30 140",
	}
	picture := gauge.Picture{Width: 680, Height: 420}
	for i, text := range drawings {
		c := testkit.Parse(t, text)
		if _, err := asLibspiro.Solve(c); err == nil {
			t.Fatalf("libspiro draws %s", text)
		}
		var points []bezier.Point
		for _, p := range c.Points {
			points = append(points, bezier.Point{X: p.X, Y: p.Y})
		}
		picture.Origin = bezier.Point{X: 25 + 170*float64(i), Y: 250}
		picture.Stroke(gauge.Faint, 1.5, gauge.Polyline(append(points, points[0])...))
		picture.Dots(gauge.Ink, 2.5, points...)

		s := checkedSpline(t, robust, c)
		picture.Origin.Y = 55
		picture.Stroke(gauge.Ink, 1.5, s.LibspiroPath(spiro.LibspiroCubics))
		picture.Dots(gauge.Ink, 2.5, points...)
		for _, knot := range s.Relaxed() {
			picture.Dots(gauge.Accent, 5, points[knot.Index])
		}
	}
	picture.Caption(340, "Above: FontForge where libspiro fails. Below: robust mode, with a relaxed knot in red.")
	picture.Check(t, "../docs/images/robust.svg")
}
