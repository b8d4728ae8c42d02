package format_test

import (
	"fmt"
	"log"
	"strings"

	"github.com/gospiro/gospiro/spiro"
	"github.com/gospiro/gospiro/spiro/bezier"
	"github.com/gospiro/gospiro/spiro/format"
)

func ExampleFontOf() {
	glyph := "StartChar: period\nFore\nSplineSet\n  Spiro\n    0 50 o\n    50 100 o\n    100 50 o\n    50 0 o\n    0 0 z\n  EndSpiro\nEndSplineSet\nEndChar\n"
	doc, err := format.Read(strings.NewReader(glyph), "period.glyph", format.Options{})
	if err != nil {
		log.Fatal(err)
	}
	dot := doc.Contours[0]
	curve, err := spiro.Solve(dot.Contour)
	if err != nil {
		log.Fatal(err)
	}
	if dot.Path, err = curve.Path(bezier.Options{Tolerance: 1, Round: true}); err != nil {
		log.Fatal(err)
	}
	files, _, err := format.FontOf(doc).Redraw([]format.Contour{dot})
	if err != nil {
		log.Fatal(err)
	}
	for line := range strings.Lines(string(files[0].Data)) {
		if words := strings.Fields(line); len(words) == 8 {
			fmt.Println("a cubic to", words[4], words[5])
		}
	}
	// Output:
	// a cubic to 50 100
	// a cubic to 100 50
	// a cubic to 50 0
	// a cubic to 0 50
}
