package plane_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/gospiro/gospiro/spiro"
	"github.com/gospiro/gospiro/spiro/bezier"
	"github.com/gospiro/gospiro/spiro/euler"
	"github.com/gospiro/gospiro/spiro/plane"
	"github.com/gospiro/gospiro/spiro/typical"
)

func pt(x, y float64) plane.Point { return plane.Point{X: x, Y: y} }

func randomPoint(r *rand.Rand) plane.Point { return pt(r.NormFloat64(), r.NormFloat64()) }

func randomPose(r *rand.Rand) plane.Pose {
	return plane.Pose{X: r.NormFloat64(), Y: r.NormFloat64(), Angle: 2 * math.Pi * r.Float64()}
}

// spiralOf returns one polynomial spiral between two points.
func spiralOf(from, to plane.Point, k [4]float64) *spiro.Spline {
	return spiro.NewSpline(from, []spiro.Segment{{From: from, To: to, K: k}}, false)
}

func polygon(closed bool, points ...plane.Point) plane.Curve {
	path := bezier.Path{Start: points[0], Closed: closed}
	if closed {
		points = append(points, points[0])
	}
	for _, p := range points[1:] {
		path.Segments = append(path.Segments, bezier.Segment{Kind: bezier.Line, End: p})
	}
	return path.ByLength()
}

// randomPath has corners. On a coarse grid it also has cusps, handles of no length
// and segments that run back over themselves.
func randomPath(r *rand.Rand) plane.Curve {
	point := randomPoint
	if r.IntN(2) == 0 {
		point = func(r *rand.Rand) plane.Point { return pt(float64(r.IntN(3)), float64(r.IntN(3))) }
	}
	path := bezier.Path{Start: point(r)}
	for range 1 + r.IntN(4) {
		path.Segments = append(path.Segments, bezier.Segment{Kind: bezier.Kind(1 + r.IntN(3)), C1: point(r), C2: point(r), End: point(r)})
	}
	return path.ByLength()
}

// seamless hides a curve's pieces.
type seamless struct{ plane.Curve }

// counted counts the samples that are taken of a curve.
type counted struct {
	plane.Curve
	samples *int
}

func (c counted) At(length float64) plane.Sample {
	*c.samples++
	return c.Curve.At(length)
}

// forEachKind runs a test on random curves of every kind.
func forEachKind(t *testing.T, count int, test func(*testing.T, *rand.Rand, plane.Curve)) {
	if testing.Short() {
		count = (count + 9) / 10
	}
	for name, random := range map[string]func(*testing.T, *rand.Rand) plane.Curve{
		"Spiro spiral": func(_ *testing.T, r *rand.Rand) plane.Curve {
			size := math.Pow(10, 2*r.Float64()-1)
			k := [4]float64{size * r.NormFloat64(), 3 * size * r.NormFloat64(), 10 * size * r.NormFloat64(), 50 * size * r.NormFloat64()}
			return spiralOf(randomPoint(r), randomPoint(r), k)
		},
		"tight spiral": func(_ *testing.T, r *rand.Rand) plane.Curve {
			turn := 20 + 150*r.Float64()
			return spiralOf(randomPoint(r), randomPoint(r), [4]float64{turn, 2 * turn * r.Float64()})
		},
		"Euler spiral": func(t *testing.T, r *rand.Rand) plane.Curve {
			s, err := euler.Fit(randomPose(r), randomPose(r))
			require.NoError(t, err)
			return s.ByLength()
		},
		"Euler spline": func(t *testing.T, r *rand.Rand) plane.Curve {
			var points []plane.Point
			for i := range 7 {
				points = append(points, plane.Direction(0.9*float64(i)).AddScaled(0.1, randomPoint(r)))
			}
			s, err := euler.Interpolate(t.Context(), points, euler.Options{Closed: true})
			require.NoError(t, err)
			return s
		},
		"typical curve": func(_ *testing.T, r *rand.Rand) plane.Curve {
			for {
				c, err := typical.Fit(randomPose(r), randomPose(r), typical.Options{Turns: r.IntN(2), MaxDegree: 30})
				if err == nil {
					return c.ByLength()
				}
			}
		},
		"Bézier path":    func(_ *testing.T, r *rand.Rand) plane.Curve { return randomPath(r) },
		"hidden corners": func(_ *testing.T, r *rand.Rand) plane.Curve { return seamless{randomPath(r)} },
	} {
		t.Run(name, func(t *testing.T) {
			r := rand.New(rand.NewPCG(16, 3))
			for range count {
				test(t, r, random(t, r))
			}
		})
	}
}

// A bruteForce is a curve's points at many equal steps.
type bruteForce struct {
	curve  plane.Curve
	step   float64
	points []plane.Point
}

func newBruteForce(c plane.Curve) bruteForce {
	const steps = 3000
	b := bruteForce{curve: c, step: c.Length() / steps}
	for _, s := range plane.Samples(c, steps+1) {
		b.points = append(b.points, s.Point)
	}
	return b
}

// least returns the least value on the curve of a function that changes no faster
// than its argument. It refines each local minimum of the steps by ternary search.
func (b bruteForce) least(f func(plane.Point) float64) float64 {
	values, least := make([]float64, len(b.points)), math.Inf(1)
	for i, p := range b.points {
		values[i] = f(p)
		least = min(least, values[i])
	}
	for i, value := range values {
		before, after := max(i-1, 0), min(i+1, len(values)-1)
		if value-b.step > least || value > values[before] || value > values[after] {
			continue
		}
		low, high := float64(before)*b.step, min(float64(after)*b.step, b.curve.Length())
		for range 45 {
			left, right := low+(high-low)/3, high-(high-low)/3
			atLeft, atRight := f(b.curve.At(left).Point), f(b.curve.At(right).Point)
			least = min(least, atLeft, atRight)
			if atLeft < atRight {
				high = right
			} else {
				low = left
			}
		}
	}
	return least
}
