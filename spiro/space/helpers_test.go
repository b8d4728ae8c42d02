package space

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
)

// A shape is a curve from u = 0 to u = 1.
type shape func(u float64) Vec

func (f shape) points(n int) []Vec {
	points := make([]Vec, n)
	for i := range points {
		points[i] = f(float64(i) / float64(n-1))
	}
	return points
}

// helix has radius 1, and rises by pitch in a radian.
func helix(turns, pitch float64) shape {
	return func(u float64) Vec {
		a := 2 * math.Pi * turns * u
		return Vec{math.Cos(a), math.Sin(a), pitch * a}
	}
}

func conicalHelix(fromRadius, toRadius float64) shape {
	return func(u float64) Vec {
		a, r := 4*math.Pi*u, fromRadius+(toRadius-fromRadius)*u
		return Vec{r * math.Cos(a), r * math.Sin(a), 4 * u}
	}
}

func trefoil(u float64) Vec {
	a := 2 * math.Pi * u
	return Vec{math.Sin(a) + 2*math.Sin(2*a), math.Cos(a) - 2*math.Cos(2*a), -math.Sin(3 * a)}
}

// meander never repeats itself, and has about a bend for each unit of span.
func meander(span float64) shape {
	return func(u float64) Vec {
		a := span * u
		return Vec{3*a + math.Sin(1.3*a), 3*math.Cos(0.7*a) + math.Sin(1.9*a), 2*math.Sin(0.45*a) + math.Cos(1.7*a)/2}
	}
}

// polygon runs through the vertices, and gives each side an equal part of u.
func polygon(vertices ...Vec) shape {
	return func(u float64) Vec {
		u *= float64(len(vertices) - 1)
		i := min(int(u), len(vertices)-2)
		return vertices[i].plus(u-float64(i), vertices[i+1].sub(vertices[i]))
	}
}

// knownChain has seven spirals, and corners of 80° and 110°.
func knownChain() Curve {
	c := Curve{Corners: []int{3, 5}}
	at := Sample{Tangent: Vec{X: 1}, Normal: Vec{Y: 1}}
	for i, row := range [][5]float64{
		{4, 0.2, 0.9, 0.1, 0.4}, {3, 0.9, 0.3, 0.4, -0.3}, {4, 0.3, 1, -0.3, 0.2},
		{4, 0.8, 0.2, 0.3, 0.1}, {4, 0.2, 0.9, 0.1, -0.4},
		{3, 0.5, 1.1, -0.2, 0.3}, {4, 1.1, 0.3, 0.3, 0.1},
	} {
		at.Tangent = at.Tangent.rotate(at.Normal.scale(map[int]float64{3: 80, 5: -110}[i] * math.Pi / 180))
		s := Spiral{Length: row[0], Curvature: [2]float64(row[1:]), Torsion: [2]float64(row[3:])}
		s.place(at)
		c.Spirals, at = append(c.Spirals, s), s.last()
	}
	return c
}

func (c Curve) shape(u float64) Vec { return c.At(u * c.Length()).Point }

func seeded(seed int) *rand.Rand { return rand.New(rand.NewPCG(uint64(seed), 1)) }

func gaussian(r *rand.Rand) Vec { return Vec{r.NormFloat64(), r.NormFloat64(), r.NormFloat64()} }

// jitter adds Gaussian noise with a standard deviation for each coordinate.
func jitter(points []Vec, sigma Vec, seed int) []Vec {
	r, points := seeded(seed), slices.Clone(points)
	for i := range points {
		g := gaussian(r)
		points[i] = points[i].add(Vec{g.X * sigma.X, g.Y * sigma.Y, g.Z * sigma.Z})
	}
	return points
}

func noisy(points []Vec, sigma float64, seed int) []Vec {
	return jitter(points, Vec{sigma, sigma, sigma}, seed)
}

// papersNoise is a quarter of the mean step in each coordinate.
func papersNoise(points []Vec) (sigma Vec) {
	for i := 1; i < len(points); i++ {
		d := points[i].sub(points[i-1])
		sigma = sigma.plus(0.25/float64(len(points)), Vec{math.Abs(d.X), math.Abs(d.Y), math.Abs(d.Z)})
	}
	return sigma
}

// frenet is a point with its tangent, normal and binormal.
type frenet [4]Vec

// rungeKutta integrates the Frenet equations in n classical steps. It shares
// nothing with the package's series, so that it can judge them.
func rungeKutta(s Spiral, n int) []frenet {
	slope := func(u float64, f frenet) frenet {
		k := s.Curvature[0] + u*(s.Curvature[1]-s.Curvature[0])
		w := s.Torsion[0] + u*(s.Torsion[1]-s.Torsion[0])
		return frenet{f[1], f[2].scale(k), f[3].scale(w).plus(-k, f[1]), f[2].scale(-w)}
	}
	plus := func(f frenet, h float64, d frenet) frenet {
		return frenet{f[0].plus(h, d[0]), f[1].plus(h, d[1]), f[2].plus(h, d[2]), f[3].plus(h, d[3])}
	}
	du, h := 1/float64(n), s.Length/float64(n)
	path := append(make([]frenet, 0, n+1), frenet{{}, s.Tangent, s.Normal, s.Tangent.cross(s.Normal)})
	for i := range n {
		f, u := path[i], float64(i)*du
		a := slope(u, f)
		b := slope(u+du/2, plus(f, h/2, a))
		c := slope(u+du/2, plus(f, h/2, b))
		d := slope(u+du, plus(f, h, c))
		path = append(path, plus(f, h/6, plus(plus(a, 1, d), 2, plus(b, 1, c))))
	}
	for i := range path {
		path[i][0] = path[i][0].add(s.Start)
	}
	return path
}

// distanceToPolyline is by brute force, but for vertices too far to matter.
func distanceToPolyline(p Vec, line []Vec, along []float64) float64 {
	best := math.Inf(1)
	for i := 0; i < len(line); i += 64 {
		best = min(best, p.distance(line[i]))
	}
	for i := 0; i+1 < len(line); {
		if far, _ := slices.BinarySearch(along, along[i]+p.distance(line[i])-best); far-1 > i {
			i = far - 1
			continue
		}
		edge, u := line[i+1].sub(line[i]), 0.0
		if edge.dot(edge) > 0 {
			u = min(max(p.sub(line[i]).dot(edge)/edge.dot(edge), 0), 1)
		}
		best = min(best, p.distance(line[i].plus(u, edge)))
		i++
	}
	return best
}

func runningLength(line []Vec) []float64 {
	along := make([]float64, len(line))
	for i := 1; i < len(line); i++ {
		along[i] = along[i-1] + line[i].distance(line[i-1])
	}
	return along
}

// fit calls Fit, and checks all that it promises on a polyline made by rungeKutta.
func fit(t *testing.T, points []Vec, o Options) Result {
	t.Helper()
	given := slices.Clone(points)
	r, err := Fit(t.Context(), points, o)
	require.NoError(t, err)
	require.True(t, slices.Equal(given, points), "the points were changed")
	require.Equal(t, o.Closed, r.Closed)

	length := r.Length()
	sag := max(1e-3*r.Error, 1e-9*length)
	var line []Vec
	for i, s := range r.Spirals {
		path := rungeKutta(s, 20+int(max(100*s.turn(), s.Length*math.Sqrt(s.bend()/8/sag))))
		for _, f := range path {
			line = append(line, f[0])
		}
		next := (i + 1) % len(r.Spirals)
		if next == 0 && !r.Closed {
			break
		}
		end, after := path[len(path)-1], r.Spirals[next]
		require.Less(t, end[0].distance(after.Start), 1e-8*length+1e-14*after.Start.norm(), "gap after spiral %d", i)
		if slices.Contains(r.Corners, next) {
			continue
		}
		require.Less(t, end[1].distance(after.Tangent), 1e-7, "kink after spiral %d", i)
		if completed := o.Tolerance == 0 && r.Closed && i >= len(r.Spirals)-2; completed {
			continue
		}
		if next == 0 && end[2].dot(after.Normal) < 0 {
			after.flip()
		}
		require.Less(t, end[2].distance(after.Normal), 1e-7, "normal after spiral %d", i)
		require.InDelta(t, s.Curvature[1], after.Curvature[0], 1e-7/s.Length, "curvature after spiral %d", i)
		require.InDelta(t, s.Torsion[1], after.Torsion[0], 1e-7/s.Length, "torsion after spiral %d", i)
	}

	along := runningLength(line)
	var worst, squares float64
	for _, p := range points {
		d := distanceToPolyline(p, line, along)
		worst, squares = max(worst, d), squares+d*d
	}
	slack := 1.1*sag + 1e-14*points[0].norm()
	require.InDelta(t, worst, r.Error, slack, "the reported error")
	require.InDelta(t, math.Sqrt(squares/float64(len(points))), r.RMS, slack, "the reported RMS")
	if o.Tolerance > 0 {
		require.LessOrEqual(t, r.Error, o.Tolerance)
	}
	return r
}
