package euler

import (
	"math"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestTheStartCurvatureIsMonotoneOnEachRange(t *testing.T) {
	const samples = 40
	for leave := -3.1; leave < math.Pi; leave += 0.1 {
		f := fan{leave}
		ends := f.monotoneRanges()
		for i, low := range ends[:len(ends)-1] {
			rises, falls := false, false
			for k := range samples {
				slope := f.startCurvature(low + (ends[i+1]-low)*(float64(k)+0.5)/samples).byArrive
				rises, falls = rises || slope > 1e-9, falls || slope < -1e-9
			}
			require.False(t, rises && falls, "leaving at %g, and arriving from %g", leave, low)
		}
	}
}
