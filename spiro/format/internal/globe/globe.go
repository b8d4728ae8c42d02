// Package globe turns latitude and longitude into metres on a plane that
// touches the WGS 84 ellipsoid, and back.
//
// A place on the ellipsoid is dropped straight onto the plane. These are the
// east and north of the local east-north-up frame, or equally the orthographic
// projection. Heights play no part.
package globe

import (
	"fmt"
	"math"

	"github.com/gospiro/gospiro/spiro/format/internal/text"
)

// The WGS 84 ellipsoid.
const (
	equatorRadius = 6378137 // metres
	flattening    = 1 / 298.257223563
	polarRatio2   = (1 - flattening) * (1 - flattening) // (polar radius / equatorRadius)²
)

// maxReach is how far from its origin the plane is used, in metres. At a
// distance d on a sphere of radius R it shortens lengths by up to d²/2R², which
// here is 0.08%.
const maxReach = 250_000

// An Origin is the place where a local plane touches the WGS 84 ellipsoid. On
// the plane, x is metres east of it and y is metres north.
type Origin struct {
	Latitude, Longitude float64 // in degrees
}

// Degrees returns the latitude and longitude of a point of the plane.
func (o Origin) Degrees(x, y float64) (latitude, longitude float64) {
	east, north, up := axes(o)
	p := position(o).plus(x, east).plus(y, north)
	// The ellipsoid lies at p + t·up, for the smaller root t of a quadratic.
	form := func(u, v vector) float64 { return u[0]*v[0] + u[1]*v[1] + u[2]*v[2]/polarRatio2 }
	a, b, c := form(up, up), form(p, up), form(p, p)-equatorRadius*equatorRadius
	p = p.plus(-c/(b+math.Sqrt(b*b-a*c)), up)
	return math.Atan2(p[2], polarRatio2*math.Hypot(p[0], p[1])) / degree, math.Atan2(p[1], p[0]) / degree
}

// A Plane projects the places of one track. The first becomes its origin.
type Plane struct {
	Origin              *Origin // nil until there has been a place
	centre, east, north vector
}

// Metres returns how far east and north of the origin a place lies.
func (p *Plane) Metres(latitude, longitude float64) (x, y float64, err error) {
	if math.Abs(latitude) > 90 {
		return 0, 0, fmt.Errorf("the latitude %v is not between -90 and 90 degrees", latitude)
	}
	if longitude < -180 || longitude > 360 {
		return 0, 0, fmt.Errorf("the longitude %v is not between -180 and 360 degrees", longitude)
	}
	place := Origin{latitude, longitude}
	if p.Origin == nil {
		p.Origin, p.centre = &Origin{latitude, longitude}, position(place)
		p.east, p.north, _ = axes(place)
	}
	chord := position(place).plus(-1, p.centre)
	if distance := math.Sqrt(chord.dot(chord)); distance > maxReach {
		return 0, 0, fmt.Errorf("the point is %.0f km from the first, which is %w of %d km for one plane; split the track",
			math.Ceil(distance/1000), text.ErrLimit, maxReach/1000)
	}
	return chord.dot(p.east), chord.dot(p.north), nil
}

// Note returns the note that tells a user of src where the origin is.
func (p *Plane) Note(src *text.Source) *text.Error {
	return src.Errorf(0, "x and y are metres east and north of latitude %s, longitude %s",
		text.FormatNumber(p.Origin.Latitude), text.FormatNumber(p.Origin.Longitude))
}

const degree = math.Pi / 180

// A vector is in metres from the earth's centre, with z towards the north pole.
type vector [3]float64

func (v vector) dot(w vector) float64 { return v[0]*w[0] + v[1]*w[1] + v[2]*w[2] }

func (v vector) plus(k float64, w vector) vector {
	return vector{v[0] + k*w[0], v[1] + k*w[1], v[2] + k*w[2]}
}

func axes(o Origin) (east, north, up vector) {
	sinLat, cosLat := math.Sincos(o.Latitude * degree)
	sinLon, cosLon := math.Sincos(o.Longitude * degree)
	return vector{-sinLon, cosLon, 0},
		vector{-sinLat * cosLon, -sinLat * sinLon, cosLat},
		vector{cosLat * cosLon, cosLat * sinLon, sinLat}
}

// position returns the point of the ellipsoid whose normal is a place's up.
func position(o Origin) vector {
	_, _, up := axes(o)
	radius := equatorRadius / math.Sqrt(1-(1-polarRatio2)*up[2]*up[2])
	return vector{radius * up[0], radius * up[1], radius * polarRatio2 * up[2]}
}
