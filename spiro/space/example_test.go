package space_test

import (
	"context"
	"fmt"
	"log"
	"math"

	"github.com/gospiro/gospiro/spiro/space"
)

func ExampleFit() {
	// Two turns of a helix, and then a sharp turn onto a straight line.
	var points []space.Vec
	for i := range 101 {
		a := 4 * math.Pi * float64(i) / 100
		points = append(points, space.Vec{X: 3 * math.Cos(a), Y: 3 * math.Sin(a), Z: a})
	}
	for i := range 20 {
		points = append(points, space.Vec{X: 3.5 + float64(i)/2, Z: 4 * math.Pi})
	}

	fit, err := space.Fit(context.Background(), points, space.Options{Tolerance: 0.01})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(len(fit.Spirals), "spirals, corners at", fit.Corners, "within tolerance:", fit.Error <= 0.01)
	helix := fit.Spirals[0]
	fmt.Printf("length %.1f, curvature %.2f, torsion %.2f\n", helix.Length, helix.Curvature, helix.Torsion)
	// Output:
	// 2 spirals, corners at [1] within tolerance: true
	// length 39.7, curvature [0.30 0.30], torsion [0.10 0.10]
}

func ExampleComplete() {
	from, leave := space.Vec{}, space.Vec{X: 1}
	to, arrive := space.Vec{X: 4, Y: 3, Z: 1}, space.Vec{Y: 1, Z: 1}
	s, err := space.Complete(from, leave, to, arrive)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("length %.2f, ends at %.2f\n", s.Length, s.At(s.Length).Point)
	// Output: length 5.78, ends at {4.00 3.00 1.00}
}

func ExampleCurve_Samples() {
	quarterCircle := space.Spiral{
		Tangent: space.Vec{X: 1}, Normal: space.Vec{Z: 1},
		Length: math.Pi / 2, Curvature: [2]float64{1, 1},
	}
	samples, err := space.Curve{Spirals: []space.Spiral{quarterCircle}}.Samples(0.05)
	if err != nil {
		log.Fatal(err)
	}
	for _, s := range samples {
		fmt.Printf("%.2f\n", s.Point)
	}
	// Output:
	// {0.00 0.00 0.00}
	// {0.50 0.00 0.13}
	// {0.87 0.00 0.50}
	// {1.00 0.00 1.00}
}
