package euler_test

import (
	"context"
	"fmt"
	"log"
	"math"

	"github.com/gospiro/gospiro/spiro/bezier"
	"github.com/gospiro/gospiro/spiro/euler"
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
