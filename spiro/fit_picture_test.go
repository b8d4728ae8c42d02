package spiro_test

import (
	"testing"

	"github.com/gospiro/gospiro/spiro"
	"github.com/gospiro/gospiro/spiro/bezier"
	"github.com/gospiro/gospiro/spiro/internal/gauge"
)

func TestBeziersPicture(t *testing.T) {
	s := solved(t, "v 128 152 o 100 186 o 44 190 o 12 150 o 44 104 o 92 72 o 94 34 o 52 24 v 14 54 "+
		"v 2 32 o 46 2 o 112 16 o 118 84 o 66 120 o 38 152 o 84 168 v 108 138")
	picture := gauge.Picture{Width: 800, Height: 260}
	for i, panel := range []struct {
		name string
		path bezier.Path
	}{
		{"libspiro", s.LibspiroPath(spiro.LibspiroCubics)},
		{"knots kept", checkedPath(t, "kept", s, bezier.Options{Tolerance: 0.25})},
		{"merged", checkedPath(t, "merged", s, bezier.Options{Tolerance: 0.25, Merge: true})},
		{"merged, with extrema", checkedPath(t, "extrema", s, bezier.Options{Tolerance: 0.25, Merge: true, Extrema: true})},
	} {
		picture.Origin = bezier.Point{X: 35 + 200*float64(i), Y: 45}
		var handles []bezier.Path
		var nodes []bezier.Point
		for _, c := range gauge.Controls(panel.path) {
			if nodes = append(nodes, c[0]); len(c) == 4 {
				handles = append(handles, gauge.Polyline(c[:2]...), gauge.Polyline(c[2:]...))
			}
		}
		picture.Stroke(gauge.Faint, 1.5, handles...)
		picture.Stroke(gauge.Ink, 1, panel.path)
		picture.Dots(gauge.Accent, 2.5, nodes...)
		picture.Caption(100+200*float64(i), "%s: %d", panel.name, countCubics(panel.path))
	}
	picture.Check(t, "../docs/images/beziers.svg")
}
