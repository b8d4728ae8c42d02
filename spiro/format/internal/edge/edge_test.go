package edge

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/gospiro/gospiro/spiro/bezier"
	"github.com/gospiro/gospiro/spiro/plane"
)

func TestHandlesTooShortToCount(t *testing.T) {
	with := func(control plane.Point) Edge {
		return OfSegment(plane.Point{}, bezier.Segment{Kind: bezier.Quadratic, C1: control, End: plane.Point{X: 10}})
	}
	assert.True(t, with(plane.Point{X: 5, Y: 0.9e-6}).Straight)
	assert.False(t, with(plane.Point{X: 5, Y: 1.1e-6}).Straight)
	assert.Equal(t, plane.Point{X: 10}, with(plane.Point{Y: 0.4e-6}).Leave)
	assert.Equal(t, plane.Point{Y: 0.6e-6}, with(plane.Point{Y: 0.6e-6}).Leave)
	assert.Equal(t, plane.Point{X: 10}, with(plane.Point{X: 10, Y: 0.4e-6}).Arrive)
	assert.Equal(t, plane.Point{Y: -0.6e-6}, with(plane.Point{X: 10, Y: 0.6e-6}).Arrive)
}

func TestLoopIsNotStraight(t *testing.T) {
	loop := OfSegment(plane.Point{}, bezier.Segment{Kind: bezier.Cubic, C1: plane.Point{X: 1}, C2: plane.Point{Y: 1}})
	assert.False(t, loop.Straight)
	assert.Equal(t, math.Pi/2, Turn(loop, loop))
	assert.Equal(t, math.Pi, Turn(loop, Edge{}))
}
