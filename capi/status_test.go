package main

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/gospiro/gospiro/spiro"
)

func TestOnlyAContourWithNoCurveIsSoundInput(t *testing.T) {
	sound := []error{spiro.ErrNoConvergence, spiro.ErrSeam, spiro.ErrOnlyPairs, spiro.ErrRepeatedPoint}
	for _, s := range statuses {
		assert.Equal(t, !slices.Contains(sound, s.err), isBadInput(statusOf(s.err)), s.err)
	}
	assert.EqualValues(t, internalError, statusOf(assert.AnError))
	assert.EqualValues(t, 3, describe(&spiro.PointError{Index: 3, Err: spiro.ErrSeam}).index)
}
