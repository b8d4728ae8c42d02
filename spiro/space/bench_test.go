package space_test

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/gospiro/gospiro/spiro/space"
	"github.com/gospiro/gospiro/spiro/space/internal/geom"
	"github.com/gospiro/gospiro/spiro/space/internal/shapes"
	"github.com/gospiro/gospiro/spiro/space/internal/verify"
)

// BenchmarkFit keeps the spacing, so that ten times the points is ten times the curve.
func BenchmarkFit(b *testing.B) {
	for _, c := range []struct {
		name    string
		shape   func(n float64) shapes.Path
		options space.Options
	}{
		{"helix", func(n float64) shapes.Path { return shapes.Helix(n/200, 0.2) }, space.Options{Tolerance: 0.02}},
		{"meander", func(n float64) shapes.Path { return shapes.Meander(n / 100) }, space.Options{Tolerance: 0.02}},
		{"paper", func(n float64) shapes.Path { return shapes.Meander(n / 100) }, space.Options{}},
	} {
		for _, n := range []int{1000, 10_000, 100_000} {
			b.Run(fmt.Sprint(c.name, "/", n), func(b *testing.B) {
				benchmarkFit(b, shapes.Noisy(c.shape(float64(n)).Points(n), 0.002, 1), c.options)
			})
		}
	}
	for _, stride := range []float64{12, 30} {
		b.Run(fmt.Sprint("ramble/", stride, "m"), func(b *testing.B) {
			benchmarkFit(b, shapes.Noisy(shapes.Ramble(10_000, stride), 1, 1), space.Options{Tolerance: 10})
		})
	}
	b.Run("below-noise/1000", func(b *testing.B) {
		benchmarkFit(b, shapes.Noisy(shapes.Meander(10).Points(1000), 0.002, 1), space.Options{Tolerance: 0.001})
	})
}

func benchmarkFit(b *testing.B, points []geom.Vec, o space.Options) {
	public := verify.Public(points)
	b.ReportAllocs()
	for b.Loop() {
		r, err := space.Fit(b.Context(), public, o)
		require.NoError(b, err)
		b.ReportMetric(float64(len(r.Spirals)), "spirals")
	}
}

func BenchmarkComplete(b *testing.B) {
	for b.Loop() {
		_, err := space.Complete(space.Vec{}, space.Vec{X: 1, Y: 0.5, Z: 0}, space.Vec{X: 1}, space.Vec{X: 1, Y: -0.2, Z: 0.6})
		require.NoError(b, err)
	}
}
