package spiro_test

import (
	"errors"
	"fmt"
	"log"

	"github.com/gospiro/gospiro/spiro"
	"github.com/gospiro/gospiro/spiro/bezier"
)

func Example() {
	drop := spiro.Contour{Closed: true, Points: []spiro.Point{
		{X: 0, Y: 300, Type: spiro.Corner},
		{X: -100, Y: 100, Type: spiro.G4},
		{X: 0, Y: 0, Type: spiro.G4},
		{X: 100, Y: 100, Type: spiro.G4},
	}}
	spline, err := spiro.Solve(drop)
	if err != nil {
		log.Fatal(err)
	}
	path, err := spline.Path(bezier.Options{Tolerance: 0.5})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%d cubics, %.0f units long\n", len(path.Segments), spline.Length())
	// Output: 4 cubics, 779 units long
}

func ExampleSpline_Relaxed() {
	// The second point asks for a smooth join at a right angle between two lines.
	stem := spiro.Contour{Points: []spiro.Point{
		{X: 0, Y: 200},
		{X: 0, Y: 0, Type: spiro.CurveToLine},
		{X: 80, Y: 0},
	}}
	_, err := spiro.Solver{Libspiro: true}.Solve(stem)
	if fault, ok := errors.AsType[*spiro.PointError](err); ok {
		fmt.Println("libspiro fails at point", fault.Index)
	}

	spline, err := spiro.Solve(stem)
	if err != nil {
		log.Fatal(err)
	}
	for _, knot := range spline.Relaxed() {
		fmt.Printf("point %d: relaxed to %v\n", knot.Index, knot.To)
	}
	// Output:
	// libspiro fails at point 1
	// point 1: relaxed to corner
}

func ExampleSolver_SolveInto() {
	wave := spiro.Contour{Points: []spiro.Point{
		{X: 0, Y: 0},
		{X: 100, Y: 40, Type: spiro.G2},
		{X: 200, Y: 0, Type: spiro.G2},
		{X: 300, Y: 40},
	}}
	var spline spiro.Spline
	dragging := spiro.Solver{Previous: &spline}
	for range 3 {
		wave.Points[1].Y += 20
		if err := dragging.SolveInto(&spline, wave); err != nil {
			log.Fatal(err)
		}
		fmt.Printf("%.0f ", spline.Length())
	}
	// Output: 365 404 451
}
