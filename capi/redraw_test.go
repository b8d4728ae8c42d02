package main

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/gospiro/gospiro/spiro/bezier"
	"github.com/gospiro/gospiro/spiro/plane"
)

func TestOnlyRoundingIsTakenForTheSourcePoint(t *testing.T) {
	given, offset := plane.Point{X: 100}, plane.Point{X: 900}
	assert.True(t, differsByRounding(plane.Point{X: 100 + 5e-13}, given, offset))
	assert.False(t, differsByRounding(plane.Point{X: 100 + 2e-12}, given, offset))
}

func TestKnotsMoveWhereverTheDrawingStartsAndSkips(t *testing.T) {
	at := func(x float64) plane.Point { return plane.Point{X: x} }
	moves := []knotMove{{at(1), at(10)}, {at(2), at(20)}, {at(3), at(30)}, {at(1), at(10)}}
	pieces := []bezier.Segment{
		{End: at(3), AtKnot: true}, {End: at(3.5)}, {End: at(2), AtKnot: true}, {End: at(3)}, {End: at(3), AtKnot: true},
	}
	moveKnots(pieces, moves)
	var ends []float64
	for _, p := range pieces {
		ends = append(ends, p.End.X)
	}
	assert.Equal(t, []float64{30, 3.5, 20, 30, 30}, ends)
}
