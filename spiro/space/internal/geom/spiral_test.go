package geom_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/gospiro/gospiro/spiro/euler"
	"github.com/gospiro/gospiro/spiro/space/internal/geom"
	"github.com/gospiro/gospiro/spiro/space/internal/shapes"
	"github.com/gospiro/gospiro/spiro/space/internal/verify"
)

func randomSpiral(r *rand.Rand) geom.Spiral {
	s := geom.Spiral{
		Length:    0.1 + 3*r.Float64(),
		Curvature: [2]float64{2 * r.NormFloat64(), 2 * r.NormFloat64()},
		Torsion:   [2]float64{2 * r.NormFloat64(), 2 * r.NormFloat64()},
	}
	s.Place(geom.Sample{Point: shapes.Gaussian(r), Tangent: shapes.Gaussian(r), Normal: shapes.Gaussian(r)})
	return s
}

func TestAtOnARightHandedHelix(t *testing.T) {
	// Radius 3 and pitch 4 make 5 of length for each radian.
	s := geom.Spiral{Start: geom.Vec{X: 3}, Tangent: geom.Vec{X: 0, Y: 0.6, Z: 0.8}, Normal: geom.Vec{X: -1}, Length: 5000, Curvature: [2]float64{0.12, 0.12}, Torsion: [2]float64{0.16, 0.16}}
	for _, a := range []float64{1e-9, 0.3, 1, 7, 100, 1000} {
		at := s.At(5 * a)
		sin, cos := math.Sincos(a)
		assert.Less(t, at.Point.Distance(geom.Vec{X: 3 * cos, Y: 3 * sin, Z: 4 * a}), 1e-13*5*a+1e-15)
		assert.Less(t, at.Tangent.Distance(geom.Vec{X: -0.6 * sin, Y: 0.6 * cos, Z: 0.8}), 1e-12)
		assert.Less(t, at.Normal.Distance(geom.Vec{X: -cos, Y: -sin, Z: 0}), 1e-12)
	}
}

func TestAtInThePlaneIsFresnel(t *testing.T) {
	for _, x := range []float64{0.01, 1, 4, 25} {
		s := geom.Spiral{Tangent: geom.Vec{X: 1}, Normal: geom.Vec{Y: 1}, Length: x, Curvature: [2]float64{0, math.Pi * x}}
		cos, sin := euler.Fresnel(x)
		assert.Less(t, s.At(x).Point.Distance(geom.Vec{X: cos, Y: sin, Z: 0}), 1e-13*x)
	}
}

func TestAtSolvesTheFrenetEquations(t *testing.T) {
	r := shapes.Seeded(1)
	for range 20 {
		s := randomSpiral(r)
		const steps = 20000
		path := verify.RungeKutta(s, steps)
		for i := steps / 4; i <= steps; i += steps / 4 {
			u := float64(i) / steps
			at := s.At(u * s.Length)
			assert.Less(t, at.Point.Distance(path[i][0]), 1e-13*s.Length)
			assert.Less(t, at.Tangent.Distance(path[i][1])+at.Normal.Distance(path[i][2]), 1e-12)
			assert.InDelta(t, s.Curvature[0]+u*(s.Curvature[1]-s.Curvature[0]), at.Curvature, 1e-14)
			assert.InDelta(t, s.Torsion[0]+u*(s.Torsion[1]-s.Torsion[0]), at.Torsion, 1e-14)
		}
	}
}

func TestMotionsAreDerivatives(t *testing.T) {
	r := shapes.Seeded(2)
	for range 20 {
		s, u := randomSpiral(r), r.Float64()
		var tab geom.Table
		tab.Build(&s, geom.Exact)
		tab.Differentiate()
		at := s.At(u * s.Length)
		var motions [5]geom.Screw
		tab.Motions(&motions, &at)
		for k, motion := range motions {
			const nudge = 1e-7
			moved := s
			*[]*float64{&moved.Curvature[0], &moved.Curvature[1], &moved.Torsion[0], &moved.Torsion[1], &moved.Length}[k] +=
				nudge * []float64{1, 1, 1, 1, s.Length}[k]
			after := moved.At(u * moved.Length)
			assert.Less(t, after.Point.Sub(at.Point).Scale(1/nudge).Distance(motion.Move(at.Point)), 2e-3)
			assert.Less(t, after.Normal.Sub(at.Normal).Scale(1/nudge).Distance(motion.Turn.Cross(at.Normal)), 2e-3)
		}
	}
}
