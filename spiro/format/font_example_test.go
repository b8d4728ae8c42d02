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
	before, _, _ := strings.Cut(string(files[0].Data), "  Spiro")
	fmt.Print(before)
	// Output:
	// StartChar: period
	// Fore
	// SplineSet
	// 0 50 m 0
	//  0 78 22 100 50 100 c 0
	//  78 100 100 78 100 50 c 0
	//  100 22 78 0 50 0 c 0
	//  22 0 0 22 0 50 c 0
}
