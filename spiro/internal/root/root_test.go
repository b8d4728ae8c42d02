package root

import (
	"math"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestBisect(t *testing.T) {
	for _, test := range []struct {
		low, high, want float64
		found           bool
	}{
		{3, 4, math.Pi, true}, {6, 7, 2 * math.Pi, true}, // falling and rising
		{-1, 0, 0, true}, {0, 4, 0, false}, // the high end counts, and the low one does not
		{1, 2, 0, false}, {4, 5, 0, false},
	} {
		got, found := Bisect(math.Sin, test.low, test.high)
		require.Equal(t, test.found, found, test)
		require.InDelta(t, test.want, got, 1e-15, test)
	}
}
