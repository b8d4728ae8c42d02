package euler_test

import (
	"math/cmplx"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/gospiro/gospiro/spiro/bezier"
	"github.com/gospiro/gospiro/spiro/euler"
	"github.com/gospiro/gospiro/spiro/internal/gauge"
	"github.com/gospiro/gospiro/spiro/plane"
)

func TestPicture(t *testing.T) {
	picture := gauge.Picture{Width: 800, Height: 270}
	stroke := func(path bezier.Path, err error) {
		require.NoError(t, err)
		picture.Stroke(gauge.Ink, 1.3, path)
	}
	fine := bezier.Options{Tolerance: 0.1}

	picture.Origin = bezier.Point{X: 30, Y: 125}
	for arrive := -2.4; arrive < 3; arrive += 0.8 {
		s, err := euler.Fit(pose(0, 0, 1), pose(170, 0, arrive))
		require.NoError(t, err)
		stroke(s.Path(fine))
	}
	picture.Dots(gauge.Accent, 3, bezier.Point{}, bezier.Point{X: 170})
	picture.Caption(125, "Fit, for seven end directions")

	picture.Origin = bezier.Point{X: 320, Y: 70}
	points := []bezier.Point{{X: 0, Y: 50}, {X: 70, Y: 0}, {X: 180, Y: 50}, {X: 160, Y: 140}, {X: 95, Y: 110}, {X: 25, Y: 125}}
	spline, err := euler.Interpolate(t.Context(), points, euler.Options{Closed: true})
	require.NoError(t, err)
	var comb []bezier.Path
	for i := range 90 {
		s := spline.At(spline.Length() * float64(i) / 90)
		comb = append(comb, gauge.Polyline(s.Point, plane.FromComplex(s.Point.Complex()-1i*cmplx.Rect(800*s.Curvature, s.Angle))))
	}
	picture.Stroke(gauge.Faint, 1, comb...)
	stroke(spline.Path(fine))
	picture.Dots(gauge.Accent, 3, points...)
	picture.Caption(410, "Interpolate, with its curvature")

	picture.Origin = bezier.Point{X: 675, Y: 145}
	curve := gauge.Func(func(t float64) (position, velocity complex128) {
		x := 8*t - 4
		return 125 * fresnel(x), 1000 * cmplx.Pow(1i, complex(x*x, 0))
	})
	start, _ := curve.At(0)
	end, _ := curve.At(1)
	stroke(bezier.Fit(bezier.Outline{Start: start, Spans: []bezier.Span{{Curve: curve, End: end}}}, fine))
	picture.Caption(675, "Fresnel, from −4 to 4")
	picture.Check(t, "../../docs/images/euler.svg")
}
