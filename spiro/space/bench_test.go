package space

import (
	"fmt"
	"math"
	"testing"

	"github.com/stretchr/testify/require"
)

// BenchmarkFit keeps the spacing, so that ten times the points is ten times the curve.
func BenchmarkFit(b *testing.B) {
	for _, c := range []struct {
		name    string
		shape   func(n float64) shape
		options Options
	}{
		{"helix", func(n float64) shape { return helix(n/200, 0.2) }, Options{Tolerance: 0.02}},
		{"meander", func(n float64) shape { return meander(n / 100) }, Options{Tolerance: 0.02}},
		{"paper", func(n float64) shape { return meander(n / 100) }, Options{}},
	} {
		for _, n := range []int{1000, 10_000, 100_000} {
			b.Run(fmt.Sprint(c.name, "/", n), func(b *testing.B) {
				benchmarkFit(b, noisy(c.shape(float64(n)).points(n), 0.002, 1), c.options)
			})
		}
	}
	for _, stride := range []float64{12, 30} {
		b.Run(fmt.Sprint("ramble/", stride, "m"), func(b *testing.B) {
			benchmarkFit(b, noisy(ramble(10_000, stride), 1, 1), Options{Tolerance: 10})
		})
	}
	b.Run("below-noise/1000", func(b *testing.B) {
		benchmarkFit(b, noisy(meander(10).points(1000), 0.002, 1), Options{Tolerance: 0.001})
	})
}

// ramble is a walk whose heading and slope drift at random, as on a GPS track.
func ramble(n int, stride float64) []Vec {
	r, points := seeded(1), make([]Vec, n)
	var heading, slope float64
	for i := 1; i < n; i++ {
		heading, slope = heading+0.3*r.NormFloat64(), 0.95*slope+0.05*r.NormFloat64()
		points[i] = points[i-1].plus(stride*(0.3+1.4*r.Float64()), Vec{math.Cos(heading), math.Sin(heading), slope})
	}
	return points
}

func benchmarkFit(b *testing.B, points []Vec, o Options) {
	b.ReportAllocs()
	for b.Loop() {
		r, err := Fit(b.Context(), points, o)
		require.NoError(b, err)
		b.ReportMetric(float64(len(r.Spirals)), "spirals")
	}
}

func BenchmarkComplete(b *testing.B) {
	for b.Loop() {
		_, err := Complete(Vec{}, Vec{1, 0.5, 0}, Vec{X: 1}, Vec{1, -0.2, 0.6})
		require.NoError(b, err)
	}
}
