package euler_test

import (
	"math"
	"math/cmplx"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/gospiro/gospiro/spiro/euler"
)

func fresnel(x float64) complex128 { return complex(euler.Fresnel(x)) }

func TestFresnelMatchesQuadrature(t *testing.T) {
	const step = 1.0 / 16
	var want complex128
	for x := step; x <= 12; x += step {
		want += integrate(func(t float64) float64 { return math.Pi / 2 * t * t }, x-step, x)
		require.Less(t, cmplx.Abs(fresnel(x)-want), 5e-15, x)
		require.Equal(t, -fresnel(x), fresnel(-x))
	}
}

func TestFresnelOfSmallArguments(t *testing.T) {
	for _, x := range []float64{1e-4, 1e-20, 1e-90} {
		c, s := euler.Fresnel(x)
		require.InEpsilon(t, x, c, 1e-15)
		require.InEpsilon(t, math.Pi/6*x*x*x, s, 1e-15)
	}
	require.Zero(t, fresnel(0))
}

// Far out, the spiral circles its limit at a radius of 1/πx. For x = 2ⁿ + 1/2,
// x² is 1/4 more than a multiple of 4, though it may not fit in a float.
func TestFresnelOfLargeArguments(t *testing.T) {
	for n := 20; n <= 50; n += 5 {
		x := math.Ldexp(1, n) + 0.5
		require.Less(t, cmplx.Abs(fresnel(x)-(0.5+0.5i-1i*cmplx.Rect(1/(math.Pi*x), math.Pi/8))), 2e-16, x)
	}
	// The square of an odd number is 1 more than a multiple of 4.
	for _, x := range []float64{67_108_863, 94_906_267, 1_234_567_891, 987_654_321_987_653} {
		require.Less(t, cmplx.Abs(fresnel(x)-complex(0.5+1/(math.Pi*x), 0.5)), 2e-16, x)
	}
	require.Equal(t, 0.5+0.5i, fresnel(1e300))
	require.Equal(t, -0.5-0.5i, fresnel(math.Inf(-1)))
	require.True(t, cmplx.IsNaN(fresnel(math.NaN())))
}
