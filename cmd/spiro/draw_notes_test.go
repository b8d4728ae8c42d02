package main

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/gospiro/gospiro/spiro"
	"github.com/gospiro/gospiro/spiro/bezier"
	"github.com/gospiro/gospiro/spiro/format"
)

func TestRelaxedKnotsAreSummedUp(t *testing.T) {
	notes := func(relaxed ...spiro.Relaxation) (lines []string) {
		for _, note := range relaxationNotes(&format.Contour{}, spiro.NewSpline(bezier.Point{}, nil, false, relaxed...)) {
			lines = append(lines, note.Err.Error())
		}
		return lines
	}
	const cause = ": a smooth point is repeated"
	at := func(index int, to spiro.Continuity) spiro.Relaxation {
		return spiro.Relaxation{Index: index, To: to, Cause: spiro.ErrRepeatedPoint}
	}
	g1, g2 := spiro.KeepsTangent, spiro.KeepsCurvature
	assert.Equal(t, []string{"point 1: relaxed to G1" + cause, "point 2: relaxed to G1" + cause, "point 3: relaxed to G1" + cause},
		notes(at(1, g1), at(2, g1), at(3, g1)))
	assert.Equal(t, []string{"points 1-2, 9: relaxed to G1" + cause, "point 3: relaxed to G2" + cause},
		notes(at(1, g1), at(2, g1), at(3, g2), at(9, g1)))

	var many []spiro.Relaxation
	for i := range 25 {
		many = append(many, at(2*i, g1))
	}
	assert.Contains(t, notes(many...)[0], "36, 38 and 5 more: relaxed")
	assert.Contains(t, notes(many[:20]...)[0], "36, 38: relaxed")
}
