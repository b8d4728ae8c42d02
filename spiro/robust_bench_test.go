package spiro_test

import (
	"fmt"
	"math"
	"slices"
	"testing"
	"time"

	"github.com/gospiro/gospiro/spiro"
	"github.com/gospiro/gospiro/spiro/internal/testkit"
)

// BenchmarkSlowest reports the longest that one of many 30-point scribbles takes.
func BenchmarkSlowest(b *testing.B) {
	r := seeded(5)
	var contours []spiro.Contour
	for _, kinds := range []string{"o", "c", "oc", "ooooccv", "ov", "oocv[]"} {
		for i := range 200 {
			c := testkit.Random(r, 30-i%2*r.IntN(28))
			for i := range c.Points {
				c.Points[i].Type = spiro.Type(kinds[r.IntN(len(kinds))])
			}
			contours = append(contours, c)
		}
	}
	// The least of several timings leaves out the machine's interruptions.
	least := slices.Repeat([]time.Duration{time.Hour}, len(contours))
	var s spiro.Spline
	for b.Loop() {
		for i, c := range contours {
			start := time.Now()
			_ = robust.SolveInto(&s, c)
			least[i] = min(least[i], time.Since(start))
		}
	}
	b.ReportMetric(float64(slices.Max(least))/1e6, "ms/slowest")
}

// BenchmarkStroke solves long strokes, with more and more noise beside the spacing of the points.
func BenchmarkStroke(b *testing.B) {
	for _, n := range []int{4000, 40000} {
		for _, noise := range []float64{0, 0.4, 1.5, 5} {
			r, c := seeded(1), spiro.Contour{}
			for i := range n {
				x, y := float64(i), 30*math.Sin(float64(i)/40)
				c.Points = append(c.Points, spiro.Point{X: x + noise*(2*r.Float64()-1), Y: y + noise*(2*r.Float64()-1), Type: spiro.G4})
			}
			b.Run(fmt.Sprintf("points=%d/noise=%v", n, noise), func(b *testing.B) {
				var s spiro.Spline
				for b.Loop() {
					_ = robust.SolveInto(&s, c)
				}
				b.ReportMetric(float64(b.Elapsed())/float64(b.N*n), "ns/point")
			})
		}
	}
}
