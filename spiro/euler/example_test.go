package euler_test

import (
	"context"
	"fmt"
	"log"
	"math"

	"github.com/gospiro/gospiro/spiro/bezier"
	"github.com/gospiro/gospiro/spiro/euler"
	"github.com/gospiro/gospiro/spiro/plane"
)

func ExampleFit() {
	// A change of lane: 3.5 m to the left within 50 m.
	spiral, err := euler.Fit(euler.Pose{X: 0, Y: 0, Angle: 0}, euler.Pose{X: 50, Y: 3.5, Angle: 0})
	if err != nil {
		log.Fatal(err)
	}
	path, err := spiral.Path(bezier.Options{Tolerance: 0.01})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("length %.2f, least radius %.1f, %d cubic\n", spiral.Length, 1/spiral.At(0).Curvature, len(path.Segments))
	// Output: length 50.15, least radius 119.6, 1 cubic
}

func ExampleInterpolate() {
	points := []bezier.Point{{X: 0, Y: 0}, {X: 40, Y: 50}, {X: 100, Y: 20}, {X: 150, Y: 60}}
	spline, err := euler.Interpolate(context.Background(), points, euler.Options{StartAngle: new(math.Pi / 2)})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%d spirals, length %.2f\n", len(spline.Spirals()), spline.Length())
	// Output: 3 spirals, length 213.71
}

func ExampleFresnel() {
	c, s := euler.Fresnel(1)
	fmt.Printf("%.12f %.12f\n", c, s)
	// Output: 0.779893400377 0.438259147390
}

func ExampleFitG2() {
	// From a straight into a left bend with a radius of 40 m.
	from := euler.Sample{}
	to := euler.Sample{Point: plane.Point{X: 60, Y: 15}, Angle: math.Pi / 4, Curvature: 1.0 / 40}
	join, err := euler.FitG2(from, to)
	if err != nil {
		log.Fatal(err)
	}
	for _, s := range join.Spirals() {
		fmt.Printf("%.2f m to a radius of %.0f m\n", s.Length, 1/s.At(s.Length).Curvature)
	}
	// Output:
	// 21.20 m to a radius of 162 m
	// 21.21 m to a radius of 54 m
	// 21.20 m to a radius of 40 m
}

func ExampleSpiroIntegral() {
	chord, err := euler.SpiroIntegral([]float64{1, 2, 3, 4}, 1e-12)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.11f\n", chord)
	// Output: (0.94662744118+0.07754973049i)
}
