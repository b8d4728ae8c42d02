//go:build !race

// The race detector makes sync.Pool drop what it is given.

package spiro_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/gospiro/gospiro/spiro/internal/gauge"
)

func TestAWarmFitAllocatesOnlyItsResult(t *testing.T) {
	s := solved(t, letters[0])
	for _, o := range gauge.FontModes(1) {
		require.Equal(t, 1.0, testing.AllocsPerRun(5, func() {
			if _, err := s.Path(o); err != nil {
				t.Fatal(err)
			}
		}), "%+v", o)
	}
}
