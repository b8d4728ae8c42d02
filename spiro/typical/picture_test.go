package typical_test

import (
	"math/cmplx"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/gospiro/gospiro/spiro/bezier"
	"github.com/gospiro/gospiro/spiro/internal/gauge"
	"github.com/gospiro/gospiro/spiro/plane"
	"github.com/gospiro/gospiro/spiro/typical"
)

func TestPicture(t *testing.T) {
	picture := gauge.Picture{Width: 800, Height: 260}
	for i, panel := range []struct {
		name     string
		from, to typical.Pose
		least    int
	}{
		{"a C", pose(25, 70, 0.1), pose(190, 200, 2.2), 0},
		{"a loop", pose(330, 190, 0), pose(410, 60, -0.35), 0},
		{"the same C", pose(565, 70, 0.1), pose(730, 200, 2.2), 10},
	} {
		c, err := typical.Fit(panel.from, panel.to, typical.Options{MinDegree: panel.least})
		require.NoError(t, err)
		path, err := c.Path(bezier.Options{Tolerance: 0.1})
		require.NoError(t, err)
		picture.Stroke(gauge.Faint, 1, gauge.Polyline(c.ControlPoints()...))
		picture.Dots(gauge.Faint, 2, c.ControlPoints()...)
		picture.Stroke(gauge.Ink, 1.3, path)
		for _, p := range []typical.Pose{panel.from, panel.to} {
			at := complex(p.X, p.Y)
			picture.Stroke(gauge.Accent, 1.5, gauge.Polyline(plane.FromComplex(at), plane.FromComplex(at+cmplx.Rect(22, p.Angle))))
			picture.Dots(gauge.Accent, 3, plane.FromComplex(at))
		}
		picture.Caption(130+270*float64(i), "%s: degree %d", panel.name, c.Degree)
	}
	picture.Check(t, "../../docs/images/typical.svg")
}
