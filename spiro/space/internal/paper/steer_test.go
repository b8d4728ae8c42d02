package paper

import (
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"gonum.org/v1/gonum/mat"

	"github.com/gospiro/gospiro/spiro/space/internal/geom"
	"github.com/gospiro/gospiro/spiro/space/internal/shapes"
	"github.com/gospiro/gospiro/spiro/space/internal/stroke"
)

// flatArcFor returns a run of one flat arc, with estimates that lie on a spiral.
func flatArcFor(truth geom.Spiral) run {
	const last = 20
	r := run{spirals: shapes.Road([3]float64{truth.Length, 0.8, 0.8}).Spirals, knots: []int{0, last}}
	for i := range last + 1 {
		r.samples = append(r.samples, truth.At(truth.Length*float64(i)/last))
	}
	return r
}

func TestSteeringTwistsARunUnlessItIsFlat(t *testing.T) {
	truth := shapes.Road([3]float64{4, 0.7, 1}).Spirals[0]
	truth.Torsion = [2]float64{0.2, 0.1}
	for _, flat := range []bool{false, true} {
		r := flatArcFor(truth)
		got := r.newWindow(0, 1, flat).descend()[0]
		if flat {
			assert.Zero(t, got.Torsion)
			assert.Zero(t, got.Last().Point.Z)
		} else {
			assert.Positive(t, got.Torsion[0]+got.Torsion[1])
			assert.Less(t, got.Last().Point.Distance(truth.Last().Point), 0.1)
		}
	}
}

func TestSteeringThatMakesARunWorseIsDropped(t *testing.T) {
	r := flatArcFor(shapes.Road([3]float64{4, 0.81, 0.81}).Spirals[0])
	r.seam = &geom.Sample{Point: geom.Vec{X: 9}, Tangent: geom.Vec{Y: 1}, Normal: geom.Vec{X: 1}}
	before := slices.Clone(r.spirals)
	require.NoError(t, r.steer(&stroke.Job{Ctx: t.Context()}, &stroke.Stroke{Flat: true}))
	assert.Equal(t, before[0].Curvature, r.spirals[0].Curvature)
}

func TestAWildStepIsNotWalked(t *testing.T) {
	r := flatArcFor(shapes.Road([3]float64{4, 1, 1}).Spirals[0])
	for _, c := range []struct {
		unknown int
		change  float64
		wild    bool
	}{{unknownsOf(0)[1], 6, false}, {unknownsOf(0)[1], 6.7, true}, {unknownsOf(0)[4], -5, false}, {unknownsOf(0)[4], -50, true}} {
		w := r.newWindow(0, 1, true)
		change := mat.NewVecDense(len(w.units), nil)
		change.SetVec(c.unknown, c.change)
		_, cost := w.lay(change)
		assert.Equal(t, c.wild, math.IsInf(cost, 1), c)
	}
}
