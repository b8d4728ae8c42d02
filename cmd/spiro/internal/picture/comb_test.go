package picture

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/gospiro/gospiro/spiro/euler"
)

func TestWhereACombHasTeeth(t *testing.T) {
	for _, test := range []struct {
		radius, length float64 // in pixels
		teeth          int
	}{{50, 100, 25}, {50, 101, 26}, {50, 3196, 799}, {50, 1e5, 800}, {0.9e6, 100, 25}, {-0.9e6, 100, 25}, {1.1e6, 100, 0}} {
		const pixel = 0.25
		arc, err := euler.NewSpiral(euler.Sample{Curvature: 1 / (test.radius * pixel)}, 0, test.length*pixel)
		require.NoError(t, err)
		require.Len(t, toothRoots(arc.ByLength(), pixel), test.teeth, test)
	}
}
