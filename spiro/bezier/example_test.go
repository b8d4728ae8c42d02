package bezier_test

import (
	"fmt"
	"log"
	"math"

	"github.com/gospiro/gospiro/spiro/bezier"
)

// sine is one period of y = sin x.
type sine struct{}

func (sine) At(t float64) (position, velocity bezier.Point) {
	x := 2 * math.Pi * t
	return bezier.Point{X: x, Y: math.Sin(x)}, bezier.Point{X: 2 * math.Pi, Y: 2 * math.Pi * math.Cos(x)}
}

func ExampleFit() {
	outline := bezier.Outline{Spans: []bezier.Span{{Curve: sine{}, End: bezier.Point{X: 2 * math.Pi}}}}
	path, err := bezier.Fit(outline, bezier.Options{Tolerance: 0.01, Extrema: true})
	if err != nil {
		log.Fatal(err)
	}
	for _, s := range path.Segments {
		fmt.Printf("%.3f\n", s.End)
	}
	// Output:
	// {1.571 1.000}
	// {4.712 -1.000}
	// {6.283 0.000}
}
