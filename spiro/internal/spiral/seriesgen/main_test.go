package main

import (
	"os"
	"testing"

	"github.com/stretchr/testify/require"
)

// Package spiral tests what these files compute.
func TestCheckedInFilesAreCurrent(t *testing.T) {
	for file, o := range map[string]options{"../series.go": {order: 12}, "../orders_series_test.go": {order: 16, each: true}} {
		want, err := generate(o)
		require.NoError(t, err)
		got, err := os.ReadFile(file)
		require.NoError(t, err)
		require.Equal(t, string(want), string(got), "run go generate")
	}
}

func TestRefusesOddOrders(t *testing.T) {
	for _, order := range []int{-2, 0, 7} {
		_, err := generate(options{order: order})
		require.ErrorContains(t, err, "not even")
	}
}
