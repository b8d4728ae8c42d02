package model

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestFlipYTurnsAPlateOverAndBack(t *testing.T) {
	assert.Equal(t, 800.0, FlipY(0))
	assert.Equal(t, 0.1, FlipY(FlipY(0.1)))
	assert.Equal(t, -1e300, FlipY(1e300), "rounding would overflow")
}
