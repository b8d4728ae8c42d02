package format_test

import (
	"fmt"
	"log"
	"strings"

	"github.com/gospiro/gospiro/spiro/format"
)

func ExampleRead() {
	table := "name;x;y;type\nleaf;0;0;v\nleaf;50,5;40;o\nleaf;100;0;v\nstem;0;zero;v\n"
	doc, err := format.Read(strings.NewReader(table), "leaf.csv", format.Options{})
	if err != nil {
		log.Fatal(err)
	}
	for _, c := range doc.Contours {
		if c.Err != nil {
			fmt.Println(c.Err)
			continue
		}
		fmt.Println(c.Name, "has", len(c.Points), "points") // c.Contour is ready for spiro.Solve
	}
	// Output:
	// leaf has 3 points
	// leaf.csv:5: y: "zero" is not a number
}
