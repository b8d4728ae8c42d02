package spiral

import (
	"math"
	"math/cmplx"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"
	"gonum.org/v1/gonum/integrate/quad"
)

var nodes, weights = func() (x, w [200]float64) {
	quad.Legendre{}.FixedLocations(x[:], w[:], 0, 1)
	return
}()

func byQuadrature(k Shape, s0, s1 float64) (sum complex128) {
	for i, x := range nodes {
		sum += cmplx.Rect(weights[i]*(s1-s0), k.Angle(s0+x*(s1-s0)))
	}
	return sum
}

// randomShape leaves some parameters zero, as the error estimate is tightest there.
func randomShape(r *rand.Rand) (k Shape) {
	size := math.Pow(10, 3*r.Float64()-2)
	for j, weight := range []float64{1, 2, 8, 48} {
		if r.IntN(3) > 0 {
			k[j] = size * weight * r.NormFloat64()
		}
	}
	return k
}

func TestKnownValues(t *testing.T) {
	require.Less(t, cmplx.Abs(Shape{1, 2, 3, 4}.Chord(1e-15)-(0.94662744118376+0.07754973048654i)), 1e-14)
	for _, x := range []float64{0.01, 1, 3, 40} {
		require.Less(t, cmplx.Abs(Shape{2 * x}.Chord(1e-15)-complex(math.Sin(x)/x, 0)), 1e-14)
	}
}

func TestChordMeetsItsAccuracy(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for range 3000 {
		k := randomShape(r)
		want := byQuadrature(k, -0.5, 0.5)
		for _, accuracy := range []float64{1e-2, 1e-5, 1e-9, 1e-13} {
			require.LessOrEqual(t, cmplx.Abs(k.Chord(accuracy)-want), accuracy, "%v", k)
		}
	}
}

func TestDisplacementMatchesQuadrature(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 2))
	for range 500 {
		k, s0, s1 := randomShape(r), r.Float64()-0.5, r.Float64()-0.5
		require.Less(t, cmplx.Abs(k.Displacement(s0, s1, 1e-12)-byQuadrature(k, s0, s1)), 1e-12)
	}
}

func TestAbsurdShapesEnd(t *testing.T) {
	require.Equal(t, maxParts, Shape{1e300}.partsFor(1e-9))
	require.True(t, cmplx.IsNaN(Shape{math.NaN()}.Chord(1e-9)))
}
