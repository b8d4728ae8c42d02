package spiro_test

import (
	"fmt"
	"log"

	"github.com/gospiro/gospiro/spiro"
	"github.com/gospiro/gospiro/spiro/bezier"
)

// oval returns a closed spline through four points.
func oval(width float64) *spiro.Spline {
	spline, err := spiro.Solve(spiro.Contour{Closed: true, Points: []spiro.Point{
		{X: width / 2, Y: 0, Type: spiro.G4},
		{X: 0, Y: 250, Type: spiro.G4},
		{X: -width / 2, Y: 0, Type: spiro.G4},
		{X: 0, Y: -250, Type: spiro.G4},
	}})
	if err != nil {
		log.Fatal(err)
	}
	return spline
}

func ExampleSpline_Path() {
	spline := oval(400)
	path, err := spline.Path(bezier.Options{Tolerance: 0.5, Merge: true, Extrema: true})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%d cubics, the first with %.0f\n", len(path.Segments), path.Segments[0].C1)
	// Output: 4 cubics, the first with {200 147}
}

func ExampleMasters() {
	narrow, wide := oval(250), oval(500)
	paths, err := spiro.Masters([]*spiro.Spline{narrow, wide}, bezier.Options{Tolerance: 0.5, Quadratic: true})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(len(paths[0].Segments), len(paths[1].Segments))
	// Output: 12 12
}

func ExampleSpline_At() {
	circle := oval(500)
	low, high := circle.Bounds()
	sample := circle.At(circle.Length() / 8)
	fmt.Printf("%.1f %.0f %.0f\n", circle.Length(), low, high)
	fmt.Printf("%.1f %.3f %.3f\n", sample.Point, sample.Angle, sample.Curvature)
	// Output:
	// 1570.8 {-250 -250} {250 250}
	// {176.8 176.8} 2.356 0.004
}
