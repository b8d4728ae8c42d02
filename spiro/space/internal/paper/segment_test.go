package paper

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gospiro/gospiro/spiro/space/internal/geom"
	"github.com/gospiro/gospiro/spiro/space/internal/shapes"
	"github.com/gospiro/gospiro/spiro/space/internal/stroke"
)

func TestAKnotIsTakenIfItGainsItsPrice(t *testing.T) {
	var tent, none series
	var one regression
	for i := range 41 {
		tent.at, tent.value, tent.weight = append(tent.at, float64(i)), append(tent.value, math.Abs(float64(i-20))), append(tent.weight, 1)
		one.add(&tent, i)
	}
	none = series{tent.at, make([]float64, 41), tent.weight}
	j := &stroke.Job{Ctx: t.Context()}
	for price, want := range map[float64][]int{0.99 * one.miss(): {0, 20, 40}, 1.01 * one.miss(): {0, 40}} {
		for _, both := range [][2]series{{tent, none}, {none, tent}} {
			knots, err := chooseKnots(j, both, price)
			require.NoError(t, err)
			assert.Equal(t, want, knots)
		}
	}
	assert.InDeltaSlice(t, []float64{20, 0, 20}, tent.connect([]int{0, 20, 40}), 1e-6)
	assert.InDelta(t, 0, tent.missBetweenExtrema(), 1e-9)
}

func TestPointsCannotShowMoreThanHalfATurn(t *testing.T) {
	samples := []geom.Sample{{Tangent: geom.Vec{X: 1}, Normal: geom.Vec{Y: 1}}, {Length: 1}}
	s := integrate(samples, []int{0, 1}, []float64{3, 4}, []float64{-4, -3}).spirals[0]
	assert.Equal(t, [2]float64{3, math.Pi}, s.Curvature)
	assert.Equal(t, [2]float64{-math.Pi, -3}, s.Torsion)
}

func TestEstimatesWidenWithTheNoise(t *testing.T) {
	reach := func(points []geom.Vec, noise float64) int {
		s, err := stroke.New(shapes.Noisy(points, noise, 1), false, 0, 0)
		require.NoError(t, err)
		v, err := newSurvey(&stroke.Job{Ctx: t.Context()}, s, s.Points)
		require.NoError(t, err)
		return v.reach
	}
	helix := shapes.Helix(2, 0.2).Points(200)
	assert.Equal(t, 2, reach(helix, 0))
	assert.Equal(t, 7, reach(helix, 1e-4), "until the noise is a small share")
	assert.Equal(t, 18, reach(helix, 0.005), "until they span a radian")
	assert.InDelta(t, widestReach, reach(shapes.Helix(0.2, 0.2).Points(400), 3e-4), widestReach/4)
}

func TestACompletionReplacesSeveralTimesTheGap(t *testing.T) {
	for gap, cut := range map[float64]float64{0.001: 2 * math.Pi / 25, 0.1: 0.5, 1: (2*math.Pi - 1) / 3} {
		c := shapes.Road([3]float64{2*math.Pi - gap, 1, 1})
		require.NoError(t, closeByCompletion(new(stroke.Stroke), &c))
		assert.InEpsilon(t, cut+gap, c.Spirals[1].Length, 0.01)
	}
}
