package gpx_test

import (
	"fmt"
	"math"
	"runtime"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gospiro/gospiro/spiro/format"
)

func file(body string) string {
	return `<?xml version="1.0"?>` + "\n" + `<gpx xmlns="http://www.topografix.com/GPX/1/1">` + body + "</gpx>"
}

func read(text string) (*format.Points, error) {
	return format.ReadPoints(strings.NewReader(text), "a.gpx", format.Options{})
}

const (
	first  = `<trkpt lat="0" lon="10"><ele>5</ele><extensions><ele>99</ele></extensions></trkpt>`
	second = `<trkpt lon=" 10,01" lat="0.01"><time>9:00</time><ele> 7<!-- m -->.5 </ele></trkpt>`
)

func TestWhichPointsAreRead(t *testing.T) {
	as := func(element, points string) string { return strings.ReplaceAll(points, "trkpt", element) }
	segment := func(points string) string { return "<trk><trkseg>" + points + "</trkseg></trk>" }
	for body, note := range map[string]string{
		segment(first+second) + segment(""):                              "",
		segment(first) + segment(second):                                 "2 track segments are joined into one curve",
		as("wpt", second) + segment(first+second):                        "only the trkpt points are read, and not the 1 others",
		"<rte>" + as("rtept", first+second) + "</rte>":                   "",
		as("wpt", first+second):                                          "",
		segment(first + `<trkpt lat=".01" lon="10.01"/>`):                "the elevation is missing from 1 of 2 points, so the track is taken as flat",
		`<wpt lat="0" lon="10"/><wpt lat=".01" lon="10.01"><ele/></wpt>`: "",
	} {
		points, err := read(file(body))
		require.NoError(t, err, body)
		flat := !strings.Contains(body, "7<")
		want := []float64{1113.19, 1105.74, 7.5}
		if flat {
			want[2] = 0
		}
		require.Len(t, points.XYZ, 2, body)
		assert.InDeltaSlice(t, want, points.XYZ[1][:], 0.01, body)
		assert.Equal(t, map[bool][3]float64{false: {0, 0, 5}}[flat], points.XYZ[0], body)
		assert.Equal(t, flat, points.Flat, body)
		assert.Equal(t, &format.Origin{Longitude: 10}, points.Origin)
		notes := []string{"a.gpx: x and y are metres east and north of latitude 0, longitude 10"}
		if note != "" {
			notes = append(notes, "a.gpx: "+note)
		}
		assert.Equal(t, fmt.Sprint(notes), fmt.Sprint(points.Notes), body)
	}
}

func TestFaults(t *testing.T) {
	for body, want := range map[string]string{
		"":                         "a.gpx: no points were found",
		"\n" + `<wpt lat="1"/>`:    "a.gpx:3: lon is missing",
		`<wpt lat="NaN" lon="1"/>`: `a.gpx:2: lat: "NaN" is not finite`,
		`<wpt lat="1" lon="1"><ele>high</ele></wpt>`:      `a.gpx:2: ele: "high" is not a number`,
		`<wpt lat="1" lon="1"><ele>`:                      "a.gpx:2: the XML is malformed",
		first + "\n" + `<trkpt lat="3" lon="10"></trkpt>`: "a.gpx:3: the point is 332 km from the first",
	} {
		_, err := read(file(body))
		assert.ErrorContains(t, err, want)
	}
	_, err := format.Read(strings.NewReader(file(first)), "a.gpx", format.Options{})
	assert.ErrorContains(t, err, "this is a GPS track")
	_, err = format.ReadPoints(strings.NewReader(file(first)), "a.gpx", format.Options{Columns: "lon,lat"})
	assert.ErrorContains(t, err, "are for tables")
}

func TestTooManyPoints(t *testing.T) {
	_, err := read(file(strings.Repeat("<wpt", 2_000_001)))
	assert.ErrorIs(t, err, format.ErrLimit)
	_, err = read(file(strings.Repeat("<wpt", 2_000_000)))
	assert.ErrorContains(t, err, "malformed")
}

func track(points int) string {
	var b strings.Builder
	for i := range points {
		fmt.Fprintf(&b, "<trkpt lat=\"%.6f\" lon=\"%.6f\"><ele>%d.5</ele><time>2024-05-01T10:00:00Z</time></trkpt>\n",
			47+math.Sin(float64(i)/900)/10, 8+math.Cos(float64(i)/700)/10, 400+i%90)
	}
	return file("<trk><trkseg>" + b.String() + "</trkseg></trk>")
}

func TestMemoryGrowsWithTheFile(t *testing.T) {
	allocated := func(text string) float64 {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		_, err := read(text)
		runtime.ReadMemStats(&after)
		require.NoError(t, err)
		return float64(after.TotalAlloc - before.TotalAlloc)
	}
	assert.LessOrEqual(t, allocated(track(5000))/allocated(track(500)), 12.0)
}

func BenchmarkRead(b *testing.B) {
	for _, points := range []int{20_000, 200_000} {
		text := track(points)
		b.Run(fmt.Sprint(points), func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				if _, err := read(text); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}

func FuzzGPX(f *testing.F) {
	f.Add("<trk><trkseg>" + first + second + "</trkseg></trk>")
	f.Fuzz(func(t *testing.T, body string) {
		points, err := read(file(body))
		if err != nil {
			require.ErrorContains(t, err, "a.gpx")
			return
		}
		for _, p := range points.XYZ {
			require.LessOrEqual(t, math.Hypot(p[0], p[1]), 250e3)
		}
	})
}
