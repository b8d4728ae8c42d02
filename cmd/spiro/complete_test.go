package main

import (
	"math"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gospiro/gospiro/spiro/space"
)

func runComplete(flags string) (status int, stdout, stderr string) {
	r := runWith("", strings.Fields("complete "+flags)...)
	return r.status, r.stdout, r.stderr
}

func TestCompleteWithCurvatures(t *testing.T) {
	const ends = "--from 0,0,0 --to 50,50,90 "
	for flags, want := range map[string][2]float64{
		"--from-curvature 0 --to-curvature -0.03": {0, -0.03},
		// The other end keeps the curvature of the single spiral, a quarter circle.
		"--from-curvature 0":   {0, 0.02},
		"--to-curvature -0.03": {0.02, -0.03},
	} {
		_, stdout, stderr := runComplete(ends + flags)
		require.Empty(t, stderr)
		join := decode[struct {
			completed
			Segments []spiralJSON
		}](t, stdout)
		require.Len(t, join.Segments, 3)
		assert.InDeltaSlice(t, []float64{want[0], want[1], 90}, []float64{join.Curvature[0], join.Curvature[1], join.Turn}, 1e-12)

		// Each segment can be built again as one of fit's is.
		at, curvature, length := space.Vec{}, want[0], 0.0
		for _, s := range join.Segments {
			assert.InDelta(t, curvature, s.Curvature[0], 1e-12)
			spiral := space.Spiral{Start: at, Tangent: vec(s.Tangent[:]), Normal: vec(s.Normal[:]), Length: s.Length, Curvature: s.Curvature}
			at, curvature, length = spiral.At(s.Length).Point, s.Curvature[1], length+s.Length
			assert.InDeltaSlice(t, s.End[:], []float64{at.X, at.Y, at.Z}, 1e-9)
		}
		assert.InDeltaSlice(t, []float64{50, 50, want[1], join.Length}, []float64{at.X, at.Y, curvature, length}, 1e-9)
	}
	_, table, _ := runComplete(ends + "--from-curvature 0 --format csv --samples 3")
	assert.Equal(t, [3]float64{50, 50}, points(t, table)[2])
	_, picture, _ := runComplete(ends + "--from-curvature 0 --format svg")
	assert.Equal(t, 3, strings.Count(picture, `href="#joint"`), "two joints, and the legend")
}

func TestCompleteSaysWhatIsWrong(t *testing.T) {
	const ends = "--from 0,0,0 --to 1,1,0 "
	for flags, want := range map[string]struct {
		status  int
		message string
	}{
		ends + "--from-curvature nan":                               {exitFault, `"nan" is not a finite number`},
		ends + "--to-curvature 0 --curve typical":                   {exitFault, "need --curve euler"},
		ends + "--to-curvature 1e13":                                {exitUndrawn, "a curvature of 1e+13"},
		ends + "--samples 1000001":                                  {exitFault, "--samples must be from 2 to 1000000"},
		"--from 0,0,0,1,0,0 --to 1,1,1,0,1,0 --from-curvature 0":    {exitFault, "ends in the plane"},
		"--from 0,0,10 --to 1e-200,0,50":                            {exitFault, "overflows"},
		"--from 0,0,0 --to 0,0,57.3":                                {exitUndrawn, "0,0,0 and 0,0,57.3: from (0, 0) to (0, 0): two"},
		"--from 0,0,-57 --to 1,0,114 --curve typical --turns -1":    {exitUndrawn, "-189°"},
		"--from 0,0,0 --to 10,0,360 --curve typical --max-degree 9": {exitUndrawn, "along the chord"},
	} {
		status, stdout, stderr := runComplete(flags)
		assert.Equal(t, want.status, status, flags)
		assert.Contains(t, stderr, want.message)
		assert.Empty(t, stdout)
	}
}

func TestCompleteWithDirectionsThatPointBack(t *testing.T) {
	circle := func(gap float64) float64 { return 10 * radians(180-gap) / math.Sin(radians(gap)) }
	for ends, want := range map[string]struct {
		length float64
		noted  bool
	}{
		"0,0,180 --to 10,0,180":                        {23.297, false},
		"0,0,179.9999999999 --to 10,0,180.0000000001":  {23.297, false},
		"0,0,179.9999999999 --to 10,0,-179.9999999999": {23.297, false},
		"0,0,179.9999 --to 10,0,180.0001":              {23.297, false},
		"0,0,178.3 --to 10,0,181.7":                    {circle(1.7), true},
		"0,0,178.1 --to 10,0,181.9":                    {circle(1.9), false},
	} {
		_, stdout, stderr := runComplete("--from " + ends)
		assert.InDelta(t, want.length, decode[completed](t, stdout).Length, 1e-3, ends)
		assert.Equal(t, want.noted, strings.Contains(stderr, "note: the curve is 105 times as long"), ends)
		assert.Equal(t, want.noted, stderr != "", ends)
	}
}

func TestOnlyOverAFullTurnIsTakenAtItsWord(t *testing.T) {
	for to, turn := range map[string]float64{"30,50,-240": 90, "30,50,480": 450, "30,50,480 --turns 2": 810} {
		_, stdout, _ := runComplete("--curve typical --from 0,0,30 --to " + to)
		assert.InDelta(t, turn, decode[completed](t, stdout).Turn, 1e-9, to)
	}
}
