package table_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gospiro/gospiro/spiro/format"
	"github.com/gospiro/gospiro/spiro/format/internal/formattest"
)

// At 33.5° south, 0.01° is 929.22 m of longitude and 1109.13 m of latitude.
func TestDegrees(t *testing.T) {
	for text, o := range map[string]format.Options{
		"lat,lon,ele\n-33.5,-70.5,0\n-33.49,-70.49,3.048":                                         {},
		"time,Longitude,Latitude,Altitude (ft)\n9:00,-70.5,-33.5,0\n9:01,-70.49,-33.49,10":        {},
		"GPS Lat (deg);GPS Lng (deg);GPS Alt\n-33,5;-70,5;0\n-33,49;-70,49;3,048":                 {},
		"lat,N/S,lon,E/W,alt\n33.5,S,70.5,W,0\n-33.49,S,70.49,W,3.048":                            {},
		"lat,lon,z\n33.5 S,W70.5°,0\n33°29'24\"S,-70° 29.4′,3.048":                                {},
		"lat (rad),lon (rad),z\n-0.5846852994,-1.2304571227,0\n-0.5845107665,-1.2302825897,3.048": {},
		"lat,lon,z\n-33.5,-70.5,0\n-33.49,-70.49,3.048\n":                                         {Columns: "lat,lon,z"},
		"Breite;Länge;Höhe\n-33,5;-70,5;0\n-33,49;-70,49;3,048":                                   {Degrees: true},
		"lat (°S),lon (deg west),z\n33.5,70.5,0\n33.49,70.49,3.048":                               {},
		"lat (°N),lon (deg east),z\n-33.5,-70.5,0\n-33.49,-70.49,3.048":                           {},
		"lat (S/N),lon (W/E),z\n-33.5,-70.5,0\n-33.49,-70.49,3.048":                               {},
		"X,Y,ele\n-70.5,-33.5,0\n-70.49,-33.49,3.048":                                             {Degrees: true},
		"x,y,lat,lon,z\n5,5,-33.5,-70.5,0\n6,6,-33.49,-70.49,3.048":                               {Degrees: true},
		"-33.5,-70.5,0\n-33.49,-70.49,3.048":                                                      {Degrees: true, Columns: "2,1,3"},
	} {
		points, err := readPoints(text, o)
		if !assert.NoError(t, err, text) {
			continue
		}
		assert.InDelta(t, -33.5, points.Origin.Latitude, 1e-8, text)
		assert.InDelta(t, -70.5, points.Origin.Longitude, 1e-8, text)
		assert.Equal(t, [3]float64{}, points.XYZ[0], text)
		assert.InDeltaSlice(t, []float64{929.3, 1109.1, 3.048}, points.XYZ[1][:], 0.1, text)
		assert.Contains(t, notesOf(points.Notes), "metres east and north of latitude -33.", text)
	}
}

func TestFaultsOfDegrees(t *testing.T) {
	for row, want := range map[string]string{
		"0,0":          "a.csv:3: the point is 5173 km from the first",
		"91,8":         "a.csv:3: the latitude 91 is not between",
		"47.1E,8":      `a.csv:3: latitude: "47.1E" is not a number`,
		"47°61',8":     `latitude: "47°61'" is not a number`,
		"-47.1S,8":     `latitude: "-47.1S" is not a number`,
		"47.1,":        "a.csv:3: longitude is missing",
		"47.1.1N,8.1E": "is not a number",
	} {
		_, err := readPoints("lat,lon\n47.5,8.5\n"+row, format.Options{})
		assert.ErrorContains(t, err, want)
	}
}

func TestDegreesWithNoHeader(t *testing.T) {
	_, err := readPoints("8.5,47.5,3\n-90,47.6,1\n", format.Options{Degrees: true})
	assert.ErrorContains(t, err, "give --columns 2,1,3 if it comes first, or else --columns 1,2,3")
	points, err := readPoints("-90.1,47.5\n-90,47.6\n", format.Options{Degrees: true})
	if assert.NoError(t, err) {
		assert.Contains(t, notesOf(points.Notes), "longitude is column 1, latitude is column 2")
	}
}

func TestSpiroPointsInDegrees(t *testing.T) {
	doc := formattest.Read(t, "a.csv", "lat,lon\n0,0\n0,0.01\n")
	assert.InDelta(t, 1113.19, doc.Contours[0].Points[1].X, 0.01)
}

func TestHeadingsOrTheUserTellTheLatitude(t *testing.T) {
	const rows = "47.5N,8.25E\n47.6N,8.35E\n"
	for text, o := range map[string]format.Options{
		"LATITUDE N/S,LONGITUDE E/W\n" + rows:                                      {},
		"LONGITUDE E/W,SPEED,HDOP,LATITUDE N/S\n8.25E,3,1,47.5N\n8.3E,3,1,47.6N\n": {},
		rows: {Degrees: true, Columns: "2,1"},
	} {
		points, err := readPoints(text, o)
		require.NoError(t, err, text)
		assert.Equal(t, &format.Origin{Latitude: 47.5, Longitude: 8.25}, points.Origin, text)
	}
	for _, header := range []string{"phi,lambda", "lat,lambda"} {
		_, err := readPoints(header+"\n47.5,8.25\n", format.Options{Degrees: true})
		assert.ErrorContains(t, err, "no heading says which column is the latitude")
	}
}
