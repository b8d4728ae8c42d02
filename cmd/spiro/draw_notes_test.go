package main

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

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

func TestRelaxedKnotsAreNotedAndMarked(t *testing.T) {
	doc, err := format.Read(strings.NewReader(curled), "a.csv", format.Options{})
	require.NoError(t, err)
	spline, err := spiro.Solve(doc.Contours[0].Contour)
	require.NoError(t, err)
	require.NotEmpty(t, spline.Relaxed())

	r := runWith(curled, "convert", "-")
	assert.Equal(t, len(relaxationGroups(spline)), strings.Count(r.stderr, "relaxed to"))
	assert.Equal(t, len(spline.Relaxed())+1, marksUsed(t, r.stdout)["#trouble"], "the legend has one more")

	block := strings.ReplaceAll(strings.TrimPrefix(curled, "x,y,type\n"), ",", " ")
	r = runWith("StartChar: a\nSpiro\n"+block+"EndSpiro\nEndChar\n", "convert", "-", "--format", "sfd")
	assert.Equal(t, len(relaxationGroups(spline)), strings.Count(r.stderr, "relaxed to"))
}
