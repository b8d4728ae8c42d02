package euler_test

import (
	"math"
	"math/cmplx"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/gospiro/gospiro/spiro/euler"
)

func TestSpiroIntegralMeetsItsAccuracy(t *testing.T) {
	r := rand.New(rand.NewPCG(10, 5))
	var worst float64
	for range sized(1000) {
		// Each term that is not zero adds about the same to the curvature at the ends.
		k, weight := make([]float64, r.IntN(14)), math.Pow(10, 4*r.Float64()-2.5)
		for j := range k {
			k[j] = weight * r.NormFloat64() * float64(r.IntN(2))
			weight *= 2 * float64(j+1)
		}
		angle := func(s float64) (sum float64) {
			for j, derivative := range slices.Backward(k) {
				sum = (sum + derivative) * s / float64(j+1)
			}
			return sum
		}
		var want complex128
		for s := -0.5; s < 0.5; s += 0.125 {
			want += integrate(angle, s, s+0.125)
		}
		for _, accuracy := range []float64{math.Inf(1), 1e-2, 1e-6, 1e-12, 0, -1} {
			got, err := euler.SpiroIntegral(k, accuracy)
			require.NoError(t, err)
			worst = max(worst, cmplx.Abs(got-want)-max(accuracy, 0))
		}
	}
	t.Logf("worst error beyond the accuracy: %.2g", worst)
	require.Less(t, worst, 2e-15)
}

func TestSpiroIntegralOfCircles(t *testing.T) {
	for _, half := range []float64{1e-9, 1, 1.9, 5, 5.5, 9, 40, 32_768} {
		// Zeros cost nothing, however many there are.
		got, err := euler.SpiroIntegral(append([]float64{2 * half}, make([]float64, 100_000)...), 0)
		require.NoError(t, err)
		require.Less(t, cmplx.Abs(got-complex(math.Sin(half)/half, 0)), 2e-16, half)
	}
}

func TestSpiroIntegralRefusesBadNumbers(t *testing.T) {
	for _, k := range [][]float64{{math.NaN()}, {1, math.Inf(-1)}, {65_537}, {0, 0, 8 * 65_537}, append(make([]float64, 500), math.Inf(1))} {
		_, err := euler.SpiroIntegral(k, 1e-9)
		require.ErrorIs(t, err, euler.ErrNotFinite)
	}
	_, err := euler.SpiroIntegral(nil, math.NaN())
	require.EqualError(t, err, "the accuracy, NaN, is not finite, or is too large")
}
