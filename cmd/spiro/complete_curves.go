package main

import (
	"cmp"
	"fmt"
	"math"

	"github.com/gospiro/gospiro/cmd/spiro/internal/picture"
	"github.com/gospiro/gospiro/spiro/bezier"
	"github.com/gospiro/gospiro/spiro/euler"
	"github.com/gospiro/gospiro/spiro/plane"
	"github.com/gospiro/gospiro/spiro/space"
	"github.com/gospiro/gospiro/spiro/typical"
)

func pose(end []float64) plane.Pose {
	return plane.Pose{X: end[0], Y: end[1], Angle: radians(math.Mod(end[2], 360))}
}

// draw adds the curve's Béziers to its plot.
func (c *completion) draw(plot *picture.Plot, path func(bezier.Options) (bezier.Path, error)) (err error) {
	o := c.drawing
	o.Tolerance = cmp.Or(o.Tolerance, defaultTolerance*plot.Length())
	plot.Path, err = path(o)
	return err
}

func (c *completion) eulerSpiral() (curve, error) {
	s, err := euler.Fit(pose(c.from), pose(c.to))
	if err != nil {
		return curve{}, err
	}
	plot := picture.FlatPlot(plane.Samples(s.ByLength(), c.samples))
	plot.Title = fmt.Sprintf("An Euler spiral of length %.6g", s.Length)
	err = c.draw(&plot, s.Path)
	return curve{plot, struct {
		Curve     string     `json:"curve"`
		Length    float64    `json:"length"`
		Turn      float64    `json:"turn"`
		Curvature [2]float64 `json:"curvature"`
		Sharpness float64    `json:"sharpness"`
		K0        float64    `json:"k0"`
		K1        float64    `json:"k1"`
		Path      string     `json:"path"`
	}{
		"euler", s.Length, degrees(s.K0), endCurvatures(s.ByLength()), s.Sharpness(), s.K0, s.K1, plot.Path.String(),
	}}, err
}

func endCurvatures(c plane.Curve) [2]float64 {
	return [2]float64{c.At(0).Curvature, c.At(c.Length()).Curvature}
}

// eulerJoin gives an end that has no curvature of its own that of the single spiral.
func (c *completion) eulerJoin() (curve, error) {
	from, to := pose(c.from), pose(c.to)
	single, err := euler.Fit(from, to)
	if err != nil {
		return curve{}, err
	}
	free := endCurvatures(single.ByLength())
	ends := [2]float64{c.fromCurvature.or(free[0]), c.toCurvature.or(free[1])}
	join, err := euler.FitG2(
		plane.Sample{Point: from.Point(), Angle: from.Angle, Curvature: ends[0]},
		plane.Sample{Point: to.Point(), Angle: to.Angle, Curvature: ends[1]})
	if err != nil {
		return curve{}, err
	}
	plot := picture.FlatPlot(plane.Samples(join, c.samples))
	plot.Title = fmt.Sprintf("Three Euler spirals of length %.6g", join.Length())
	var segments []spiralJSON
	for i, s := range join.Spirals() {
		segment := flatSpiralJSON(s)
		segments = append(segments, segment)
		if i > 0 {
			plot.Joints = append(plot.Joints, vec(segment.Start[:]))
		}
	}
	err = c.draw(&plot, join.Path)
	return curve{plot, struct {
		Curve     string       `json:"curve"`
		Length    float64      `json:"length"`
		Turn      float64      `json:"turn"`
		Curvature [2]float64   `json:"curvature"`
		Segments  []spiralJSON `json:"segments"`
		Path      string       `json:"path"`
	}{"euler", join.Length(), degrees(single.K0), ends, segments, plot.Path.String()}}, err
}

// flatSpiralJSON describes a plane spiral as one in space, with its normal to the left.
func flatSpiralJSON(s euler.Spiral) spiralJSON {
	return spiralJSON{
		Start: [3]float64{s.From.X, s.From.Y}, End: [3]float64{s.To.X, s.To.Y},
		Tangent: [3]float64{s.Tangent.X, s.Tangent.Y}, Normal: [3]float64{0 - s.Tangent.Y, s.Tangent.X}, // never -0
		Length: s.Length, Curvature: endCurvatures(s.ByLength()),
	}
}

func (c *completion) typicalCurve() (curve, error) {
	// Directions more than a full turn apart are taken at their word.
	o := c.typical
	if turn := c.to[2] - c.from[2]; math.Abs(turn) > 360 && o.Turns == 0 {
		o.PreferTurn = radians(turn)
	}
	fit, err := typical.Fit(pose(c.from), pose(c.to), o)
	if err != nil {
		return curve{}, err
	}
	plot := picture.FlatPlot(fit.Samples(c.samples))
	plot.Title = fmt.Sprintf("A typical curve of degree %d", fit.Degree)
	var controls [][2]float64
	for _, p := range fit.ControlPoints() {
		controls = append(controls, [2]float64{p.X, p.Y})
	}
	err = c.draw(&plot, fit.Path)
	return curve{plot, struct {
		Curve     string       `json:"curve"`
		Degree    int          `json:"degree"`
		Scale     float64      `json:"scale"`
		Rotation  float64      `json:"rotation"`
		Turn      float64      `json:"turn"`
		Curvature [2]float64   `json:"curvature"`
		Controls  [][2]float64 `json:"controls"`
		Path      string       `json:"path"`
	}{
		"typical", fit.Degree, fit.Scale, degrees(fit.Rotation), degrees(fit.Turn()),
		[2]float64{fit.Curvature(0), fit.Curvature(1)}, controls, plot.Path.String(),
	}}, err
}

func (c *completion) spaceSpiral() (curve, error) {
	s, err := space.Complete(vec(c.from), vec(c.from[3:]), vec(c.to), vec(c.to[3:]))
	if err != nil {
		return curve{}, err
	}
	plot := picture.Plot{Title: fmt.Sprintf("A 3D Euler spiral of length %.6g", s.Length)}
	for i := range c.samples {
		plot.Samples = append(plot.Samples, s.At(float64(i)/float64(c.samples-1)*s.Length))
	}
	err = c.draw(&plot, space.Curve{Spirals: []space.Spiral{s}}.Path)
	return curve{plot, struct {
		Curve string `json:"curve"`
		spiralJSON
	}{"euler", newSpiralJSON(s)}}, err
}
