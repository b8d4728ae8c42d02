package spiral

import (
	"math"
	"math/cmplx"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestAPolynomialAgreesWithItsShape(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 3))
	for range 500 {
		k := randomShape(r)
		p, want := NewPolynomial(k[:]), byQuadrature(k, -0.5, 0.5)
		require.InDelta(t, k.Bend(), p.Bend(), 1e-13)
		for _, accuracy := range []float64{1e-2, 1e-7, 1e-13} {
			require.LessOrEqual(t, cmplx.Abs(p.Chord(accuracy)-want), accuracy, "%v", k)
		}
	}
}

func TestAPolynomialLosesNoDigitsToCancellation(t *testing.T) {
	for half := 0.1; half < 12; half += 0.1 {
		require.Less(t, cmplx.Abs(NewPolynomial([]float64{2 * half}).Chord(0)-complex(math.Sin(half)/half, 0)), 3e-16, half)
	}
}

func TestAHugeDegreeIsCutShort(t *testing.T) {
	k := make([]float64, 10_000)
	for j := range k {
		k[j] = 1
	}
	require.Less(t, len(NewPolynomial(k)), 161)
}
