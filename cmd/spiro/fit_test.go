package main

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gospiro/gospiro/cmd/spiro/internal/picture"
	"github.com/gospiro/gospiro/spiro/space"
)

const jogTable = "x,y\n0,0\n300,0\n325,15\n700,15\n"

func TestFitReportsAndBoundsTheStray(t *testing.T) {
	strayOfSamples := func(args ...string) (worst float64) {
		for _, p := range points(t, runWith(jogTable, append(args, "--format", "csv")...).stdout) {
			worst = max(worst, distance(p, points(t, jogTable)))
		}
		return worst
	}
	args := []string{"fit", "-", "--tolerance", "1"}
	free := runWith(jogTable, args...)
	require.Zero(t, free.status)
	stray := decode[fitJSON](t, free.stdout).Stray
	assert.InDelta(t, strayOfSamples(args...), stray, 0.1)
	assert.Contains(t, free.stderr, fmt.Sprintf("note: <stdin>: between the points the curve strays up to %.3g", stray))

	args = append(args, "--stray", "15")
	bounded := runWith(jogTable, args...)
	assert.Empty(t, bounded.stderr)
	assert.LessOrEqual(t, decode[fitJSON](t, bounded.stdout).Stray, 15.0)
	assert.LessOrEqual(t, strayOfSamples(args...), 15.0)

	refused := runWith(jogTable, "fit", "-", "--epsilon", "0.1", "--stray", "1")
	assert.Equal(t, exitFault, refused.status)
	assert.Contains(t, refused.stderr, "--stray needs --tolerance")
}

func TestFitNotes(t *testing.T) {
	cornered := space.Result{Curve: space.Curve{Corners: []int{1}}}
	for _, c := range []struct {
		options space.Options
		result  space.Result
		want    string
	}{
		{space.Options{Tolerance: 2}, space.Result{Stray: 19.9}, ""},
		{space.Options{Tolerance: 2}, space.Result{Stray: 20.1}, "strays up to 20.1"},
		{space.Options{Tolerance: 2, Stray: 30}, space.Result{Stray: 25}, ""},
		{space.Options{Epsilon: 1}, space.Result{Error: 4.9, Stray: 99}, ""},
		{space.Options{Epsilon: 1}, space.Result{Error: 5.1}, "by 5.1, which is 5% of the points' size"},
		{space.Options{Tolerance: 9}, space.Result{Error: 8}, ""},
		{space.Options{Tolerance: 1, CornerAngle: 3}, cornered, ""},
		{space.Options{Tolerance: 1, CornerAngle: math.Pi}, cornered, "1 corner could not be rounded"},
	} {
		f := fitting{Result: c.result, options: c.options, plot: picture.PointsPlot([][3]float64{{}, {1, 2, 100}})}
		notes := strings.Join(f.notes(), "\n")
		assert.Contains(t, notes, c.want)
		assert.Equal(t, c.want == "", notes == "", notes)
	}
}

func TestFitNamesTheOriginOfATrack(t *testing.T) {
	// A thousandth of a degree of latitude is 111.2 m here.
	const track = "lat,lon\n46,7\n46.001,7\n46.002,7\n"
	fitAs := func(format string) string {
		return runWith(track, "fit", "-", "--tolerance", "0.1", "--format", format).stdout
	}
	fit := decode[fitJSON](t, fitAs("json"))
	assert.Equal(t, &originJSON{Latitude: 46, Longitude: 7}, fit.Origin)
	assert.InDelta(t, 222.3, fit.Length, 0.1)
	assert.Regexp(t, `^x,y,z,latitude,longitude\n.*,46\.0000000\d*,7\.0+\n.*,46\.0020000\d*,7\.0+\n$`, fitAs("csv"))
	assert.Contains(t, fitAs("svg"), "origin at latitude 46.000000, longitude 7.000000")
	assert.NotContains(t, runWith(jogTable, "fit", "-", "--tolerance", "1").stdout, "origin")
}
