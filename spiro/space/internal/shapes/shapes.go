// Package shapes makes curves and noisy points for the tests of package space.
package shapes

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/gospiro/gospiro/spiro/space/internal/geom"
)

// A Path is a curve from u = 0 to u = 1.
type Path func(u float64) geom.Vec

// Points returns n points at equal steps of u.
func (f Path) Points(n int) []geom.Vec {
	points := make([]geom.Vec, n)
	for i := range points {
		points[i] = f(float64(i) / float64(n-1))
	}
	return points
}

// Helix has radius 1, and rises by pitch in a radian.
func Helix(turns, pitch float64) Path {
	return func(u float64) geom.Vec {
		a := 2 * math.Pi * turns * u
		return geom.Vec{X: math.Cos(a), Y: math.Sin(a), Z: pitch * a}
	}
}

// ConicalHelix makes two turns while its radius changes evenly.
func ConicalHelix(fromRadius, toRadius float64) Path {
	return func(u float64) geom.Vec {
		a, r := 4*math.Pi*u, fromRadius+(toRadius-fromRadius)*u
		return geom.Vec{X: r * math.Cos(a), Y: r * math.Sin(a), Z: 4 * u}
	}
}

// Trefoil is a closed knot of radius 3.
func Trefoil(u float64) geom.Vec {
	a := 2 * math.Pi * u
	return geom.Vec{X: math.Sin(a) + 2*math.Sin(2*a), Y: math.Cos(a) - 2*math.Cos(2*a), Z: -math.Sin(3 * a)}
}

// Meander never repeats itself, and has about a bend for each unit of span.
func Meander(span float64) Path {
	return func(u float64) geom.Vec {
		a := span * u
		return geom.Vec{X: 3*a + math.Sin(1.3*a), Y: 3*math.Cos(0.7*a) + math.Sin(1.9*a), Z: 2*math.Sin(0.45*a) + math.Cos(1.7*a)/2}
	}
}

// Polygon runs through the vertices, and gives each side an equal part of u.
func Polygon(vertices ...geom.Vec) Path {
	return func(u float64) geom.Vec {
		u *= float64(len(vertices) - 1)
		i := min(int(u), len(vertices)-2)
		return vertices[i].AddScaled(u-float64(i), vertices[i+1].Sub(vertices[i]))
	}
}

// KnownChain has seven spirals, and corners of 80° and 110°.
func KnownChain() geom.Curve {
	c := geom.Curve{Corners: []int{3, 5}}
	at := geom.Sample{Tangent: geom.Vec{X: 1}, Normal: geom.Vec{Y: 1}}
	for i, row := range [][5]float64{
		{4, 0.2, 0.9, 0.1, 0.4}, {3, 0.9, 0.3, 0.4, -0.3}, {4, 0.3, 1, -0.3, 0.2},
		{4, 0.8, 0.2, 0.3, 0.1}, {4, 0.2, 0.9, 0.1, -0.4},
		{3, 0.5, 1.1, -0.2, 0.3}, {4, 1.1, 0.3, 0.3, 0.1},
	} {
		at.Tangent = at.Tangent.Rotate(at.Normal.Scale(map[int]float64{3: 80, 5: -110}[i] * math.Pi / 180))
		s := geom.Spiral{Length: row[0], Curvature: [2]float64(row[1:]), Torsion: [2]float64(row[3:])}
		s.Place(at)
		c.Spirals, at = append(c.Spirals, s), s.Last()
	}
	return c
}

// Along returns the path of a curve, by arc length.
func Along(c geom.Curve) Path {
	return func(u float64) geom.Vec {
		length, i := u*c.Length(), 0
		for ; i+1 < len(c.Spirals) && length >= c.Spirals[i].Length; i++ {
			length -= c.Spirals[i].Length
		}
		return c.Spirals[i].At(length).Point
	}
}

// Seeded returns a repeatable source of random numbers.
func Seeded(seed int) *rand.Rand { return rand.New(rand.NewPCG(uint64(seed), 1)) }

// Gaussian returns a vector of three standard normal deviates.
func Gaussian(r *rand.Rand) geom.Vec {
	return geom.Vec{X: r.NormFloat64(), Y: r.NormFloat64(), Z: r.NormFloat64()}
}

// Jitter adds Gaussian noise with a standard deviation for each coordinate.
func Jitter(points []geom.Vec, sigma geom.Vec, seed int) []geom.Vec {
	r, points := Seeded(seed), slices.Clone(points)
	for i := range points {
		g := Gaussian(r)
		points[i] = points[i].Add(geom.Vec{X: g.X * sigma.X, Y: g.Y * sigma.Y, Z: g.Z * sigma.Z})
	}
	return points
}

// Noisy is [Jitter] with one standard deviation.
func Noisy(points []geom.Vec, sigma float64, seed int) []geom.Vec {
	return Jitter(points, geom.Vec{X: sigma, Y: sigma, Z: sigma}, seed)
}

// PapersNoise is a quarter of the mean step in each coordinate.
func PapersNoise(points []geom.Vec) (sigma geom.Vec) {
	for i := 1; i < len(points); i++ {
		d := points[i].Sub(points[i-1])
		sigma = sigma.AddScaled(0.25/float64(len(points)), geom.Vec{X: math.Abs(d.X), Y: math.Abs(d.Y), Z: math.Abs(d.Z)})
	}
	return sigma
}

// Wave is flat, and has three inflections.
func Wave(u float64) geom.Vec { return geom.Vec{X: 12 * u, Y: math.Sin(12 * u)} }

// Ramble is a walk whose heading and slope drift at random, as on a GPS track.
func Ramble(n int, stride float64) []geom.Vec {
	r, points := Seeded(1), make([]geom.Vec, n)
	var heading, slope float64
	for i := 1; i < n; i++ {
		heading, slope = heading+0.3*r.NormFloat64(), 0.95*slope+0.05*r.NormFloat64()
		points[i] = points[i-1].AddScaled(stride*(0.3+1.4*r.Float64()), geom.Vec{X: math.Cos(heading), Y: math.Sin(heading), Z: slope})
	}
	return points
}

// Road joins flat spirals, each given by its length and its two curvatures. The
// curvature may jump from one to the next.
func Road(rows ...[3]float64) geom.Curve {
	var c geom.Curve
	at := geom.Sample{Tangent: geom.Vec{X: 1}, Normal: geom.Vec{Y: 1}}
	for _, row := range rows {
		s := geom.Spiral{Length: row[0], Curvature: [2]float64(row[1:])}
		s.Place(at)
		c.Spirals, at = append(c.Spirals, s), s.Last()
	}
	return c
}

// Drawing returns a curve's points as CAD exports them: the ends of each line,
// and each bend in n parts.
func Drawing(c geom.Curve, n int) []geom.Vec {
	points := []geom.Vec{c.Spirals[0].Start}
	for _, s := range c.Spirals {
		for i := 1; i < n && s.MaxCurvature() > 0; i++ {
			points = append(points, s.At(s.Length*float64(i)/float64(n)).Point)
		}
		points = append(points, s.Last().Point)
	}
	return points
}

// Trials returns how many random cases a test should try: a tenth under -short.
func Trials(n int) int {
	if testing.Short() {
		return (n + 9) / 10
	}
	return n
}

// NoisyXY adds noise within the xy plane.
func NoisyXY(points []geom.Vec, sigma float64, seed int) []geom.Vec {
	return Jitter(points, geom.Vec{X: sigma, Y: sigma}, seed)
}

// XY returns points in the plane, from x and y in turn.
func XY(coordinates ...float64) []geom.Vec {
	var points []geom.Vec
	for pair := range slices.Chunk(coordinates, 2) {
		points = append(points, geom.Vec{X: pair[0], Y: pair[1]})
	}
	return points
}
