package spiral

import (
	"fmt"
	"math"
	"math/cmplx"
	"testing"

	"github.com/stretchr/testify/require"
)

//go:generate go run ./seriesgen -order 16 -each -o orders_series_test.go

// inParts is [Shape.ChordInParts] by the series of any order.
func inParts(k Shape, order, n int) (sum complex128) {
	series := seriesOfOrder[order]
	if n == 1 {
		return complex(series(k[0], k[1], k[2], k[3]))
	}
	h := 1 / float64(n)
	for i := range n {
		s := (float64(i)+0.5)*h - 0.5
		part := k.Part(s-h/2, s+h/2)
		sum += cmplx.Rect(h, k.Angle(s)) * complex(series(part[0], part[1], part[2], part[3]))
	}
	return sum
}

// example is the shape on which the toolbox paper compares the orders.
var example = Shape{1, 2, 3, 4}

func TestErrorFallsWithTheOrder(t *testing.T) {
	for order := 2; order <= 16; order += 2 {
		miss := func(size float64) float64 {
			k := example.Part(-size/2, size/2)
			return cmplx.Abs(inParts(k, order, 1) - byQuadrature(k, -0.5, 0.5))
		}
		// This size keeps the error above rounding, and its first term dominant.
		size := float64(order) / 16
		require.InDelta(t, order, math.Log2(miss(size)/miss(size/2)), 0.5, "order %d", order)
	}
}

// BenchmarkOrders times each order on the fewest parts that reach an accuracy. The
// last row is the series that chooses its order as it runs.
func BenchmarkOrders(b *testing.B) {
	want := byQuadrature(example, -0.5, 0.5)
	for _, accuracy := range []float64{1e-3, 1e-6, 1e-9, 1e-12} {
		for order := 2; order <= 16; order += 2 {
			n := 1
			for cmplx.Abs(inParts(example, order, n)-want) > accuracy {
				n += 1 + n/50
			}
			b.Run(fmt.Sprintf("%g/order=%d/parts=%d", accuracy, order, n), func(b *testing.B) {
				for b.Loop() {
					inParts(example, order, n)
				}
			})
		}
		b.Run(fmt.Sprintf("%g/any", accuracy), func(b *testing.B) {
			for b.Loop() {
				NewPolynomial(example[:]).Chord(accuracy)
			}
		})
	}
}
