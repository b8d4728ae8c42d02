package main

import (
	"os"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestCheckedInFileIsCurrent(t *testing.T) {
	want, err := generate(intervals)
	require.NoError(t, err)
	got, err := os.ReadFile("../../fresnel_table.go")
	require.NoError(t, err)
	require.Equal(t, string(want), string(got), "run go generate")
}

func TestRefusesTooFewIntervals(t *testing.T) {
	_, err := generate(intervals / 2)
	require.ErrorContains(t, err, "errs by")
}

// At x = 1 the phase is a quarter turn, so C = 1/2 + f and S = 1/2 - g.
func TestSeriesAndFractionAgree(t *testing.T) {
	near, far, half := head(number(1)), tail(number(1)), number(0.5)
	c, _ := sub(near[0], add(half, far[1])).Float64()
	s, _ := sub(near[1], sub(half, far[0])).Float64()
	require.InDeltaSlice(t, []float64{0, 0}, []float64{c, s}, 1e-24)
}
