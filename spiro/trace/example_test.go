package trace_test

import (
	"fmt"

	"github.com/gospiro/gospiro/spiro/bezier"
	"github.com/gospiro/gospiro/spiro/trace"
)

func ExamplePath() {
	// A stem that turns into an arm.
	path := bezier.Path{Segments: []bezier.Segment{
		{Kind: bezier.Line, End: bezier.Point{Y: 300}},
		{Kind: bezier.Quadratic, C1: bezier.Point{Y: 360}, End: bezier.Point{X: 60, Y: 360}},
		{Kind: bezier.Line, End: bezier.Point{X: 200, Y: 360}},
	}}
	result, err := trace.Path(path, trace.Options{Tolerance: 1})
	if err != nil {
		panic(err)
	}
	for _, p := range result.Contour.Points {
		fmt.Printf("%c", p.Type)
	}
	fmt.Println("", result.Error <= 1)
	// Output: v][v true
}
