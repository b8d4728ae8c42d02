package main

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// On the equator, 0.01° of longitude is 1113.19 m.
const equatorTrack = "X,Y,ele\n30,0,400\n30.005,0,400\n30.01,0,400\n"

func TestDegreesAreNotFittedAsLengths(t *testing.T) {
	r := runWith(equatorTrack, "fit", "-", "--tolerance", "0.011")
	assert.Equal(t, exitFault, r.status)
	assert.Contains(t, r.stderr, "the tolerance exceeds the whole track, whose x and y span 0.01; if they are longitude and latitude, give --degrees")

	for ends, doubtful := range map[string]bool{
		"30,0\n30.01,0": true, "30,0\n34.9,0": true, "30,0\n35.1,0": false, "4.6,0\n5.6,0": true, "4.4,0\n5.4,0": false,
		"89,350\n90,351": true, "91,350\n92,351": false, "0,361\n1,362": false,
	} {
		r := runWith("x,y\n"+ends, "fit", "-", "--tolerance", "0.009")
		assert.Zero(t, r.status, ends)
		assert.Equal(t, doubtful, strings.Contains(r.stderr, "give --degrees"), ends)
	}
	assert.Empty(t, runWith("x,y,z\n30,5,0\n30,5,9\n", "fit", "-", "--tolerance", "1").stderr, "a vertical line is no track")
}

func TestTrackInDegrees(t *testing.T) {
	gpx := `<gpx><trk><trkseg><trkpt lat="0" lon="30"><ele>400</ele></trkpt><trkpt lat="0" lon="30.01"><ele>400</ele></trkpt></trkseg></trk></gpx>`
	for _, track := range []string{equatorTrack, gpx} {
		fit := func(format string) result {
			r := runWith(track, "fit", "-", "--tolerance", "0.5", "--degrees", "--format", format)
			require.Zero(t, r.status, r.stderr)
			assert.Contains(t, r.stderr, "metres east and north of latitude 0, longitude 30")
			return r
		}
		fitted := decode[struct {
			Length float64
			Origin *originJSON
		}](t, fit("json").stdout)
		assert.InDelta(t, 1113.19, fitted.Length, 0.5)
		assert.Equal(t, &originJSON{Longitude: 30}, fitted.Origin)

		rows := strings.Fields(fit("csv").stdout)
		assert.Equal(t, "x,y,z,latitude,longitude", rows[0])
		var x, y, z, latitude, longitude float64
		_, err := fmt.Sscanf(rows[len(rows)-1], "%g,%g,%g,%g,%g", &x, &y, &z, &latitude, &longitude)
		require.NoError(t, err)
		assert.InDeltaSlice(t, []float64{1113.19, 0, 400}, []float64{x, y, z}, 0.5)
		assert.InDeltaSlice(t, []float64{0, 30.01}, []float64{latitude, longitude}, 5e-6)
	}
	assert.NotContains(t, succeed(t, "fit", ramp, "--tolerance", "1"), "origin")
}

func TestColumnsFlags(t *testing.T) {
	r := runWith("0,1\n1,0,0\n2,3,4\n", "fit", "-", "--tolerance", "0.01", "--columns", "2,3", "--first-line", "2")
	assert.InDelta(t, 5, decode[struct{ Length float64 }](t, r.stdout).Length, 0.02)
}
