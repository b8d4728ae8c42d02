package typical_test

import (
	"fmt"
	"log"
	"math"

	"github.com/gospiro/gospiro/spiro/bezier"
	"github.com/gospiro/gospiro/spiro/typical"
)

func ExampleFit() {
	from, to := typical.Pose{X: 0, Y: 0, Angle: 0}, typical.Pose{X: 50, Y: 50, Angle: 2 * math.Pi / 3}
	curve, err := typical.Fit(from, to, typical.Options{})
	if err != nil {
		log.Fatal(err)
	}
	path, err := curve.Path(bezier.Options{Tolerance: 0.01})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("degree %d, scale %.5f, %d cubics\n", curve.Degree, curve.Scale, len(path.Segments))
	fmt.Printf("curvature from %.4f to %.4f\n", curve.Curvature(0), curve.Curvature(1))
	// Output:
	// degree 5, scale 0.79736, 2 cubics
	// curvature from 0.0115 to 0.0448
}
