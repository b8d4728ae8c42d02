// Circle is a user's program, built against the module as git serves it.
package main

import (
	"fmt"
	"log"

	"github.com/gospiro/gospiro/spiro"
)

func main() {
	spline, err := spiro.Solve(spiro.Contour{Closed: true, Points: []spiro.Point{
		{X: -100, Type: spiro.G4},
		{Y: 100, Type: spiro.G4},
		{X: 100, Type: spiro.G4},
		{Y: -100, Type: spiro.G4},
	}})
	if err != nil {
		log.Fatal(err)
	}
	cubics := spline.LibspiroPath(spiro.LibspiroCubics).Segments
	fmt.Printf("%.1f long, in %d cubics\n", spline.Length(), len(cubics))
}
