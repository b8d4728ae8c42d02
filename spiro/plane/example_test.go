package plane_test

import (
	"fmt"
	"log"

	"github.com/gospiro/gospiro/spiro/euler"
	"github.com/gospiro/gospiro/spiro/plane"
)

func ExampleIndex_Nearest() {
	lane, err := euler.Fit(plane.Pose{X: 0, Y: 0}, plane.Pose{X: 50, Y: 3.5})
	if err != nil {
		log.Fatal(err)
	}
	index := plane.NewIndex(lane.ByLength())
	car := index.Nearest(plane.Point{X: 20, Y: 0.5})
	fmt.Printf("%.2f m along, %.2f m to the left\n", car.Length, car.Distance)
	// Output: 19.97 m along, -0.73 m to the left
}
