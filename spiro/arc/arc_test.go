package arc

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/gospiro/gospiro/spiro/internal/placed"
	"github.com/gospiro/gospiro/spiro/plane"
)

func placedArc(k [4]float64, from, to plane.Point) *Arc {
	a := &Arc{K: k, From: from, To: to}
	a.Place()
	return a
}

func assertNear(t *testing.T, want, got plane.Point, within float64) {
	t.Helper()
	assert.LessOrEqual(t, got.Sub(want).Length(), within, "want %v, got %v", want, got)
}

func TestAgreesWithTheExactSpiral(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	from, to := plane.Point{X: 10, Y: 20}, plane.Point{X: 110, Y: -50}
	for i := range 200 {
		size := float64(i%5) * 0.5 // from a line to about half a turn
		k := [4]float64{size * r.NormFloat64() / 2, size * r.NormFloat64(), 4 * size * r.NormFloat64(), 16 * size * r.NormFloat64()}
		a, exact := placedArc(k, from, to), placed.New(k, from, to)
		assert.InEpsilon(t, exact.Length(), a.Length(), 1e-9)
		assert.Equal(t, []plane.Point{from, to}, []plane.Point{a.At(0), a.At(1)})
		for _, at := range []float64{-0.2, 0, r.Float64(), 0.5, 1, 1.2} {
			position, velocity := exact.At(at)
			assertNear(t, position, a.At(at), 1e-9*a.Length())
			assertNear(t, velocity, a.Velocity(at), 1e-9*a.Length())
		}
	}
}

func TestVelocityTurnsExactlyAllTheWayRound(t *testing.T) {
	for angle := -20.0; angle < 20; angle += 0.001 {
		x, y := velocity(2*angle, 0, 0, 0, 1, 0, 1)
		if !assert.LessOrEqual(t, plane.Direction(angle).Sub(plane.Point{X: x, Y: y}).Length(), 1e-14, angle) {
			return
		}
	}
}

func TestPartsKeepTheCurve(t *testing.T) {
	a := placedArc([4]float64{1, 2, 3, 4}, plane.Point{}, plane.Point{X: 100})
	before, after := a.Part(0, 0.25), a.Part(0.25, 1)
	assert.Equal(t, after.Bend(), a.PartBend(0.25, 1))
	assertNear(t, a.At(0.1), before.At(0.4), 1e-7)
	assertNear(t, a.At(0.7), after.At(0.6), 1e-7)
	assert.InDelta(t, a.Length(), before.Length()+after.Length(), 1e-9)
}

func TestControlsOfALineAreItsThirds(t *testing.T) {
	c1, c2 := placedArc([4]float64{}, plane.Point{}, plane.Point{X: 3, Y: 6}).Controls()
	assert.Equal(t, []plane.Point{{X: 1, Y: 2}, {X: 2, Y: 4}}, []plane.Point{c1, c2})
}

func TestEqualEndsGiveNoLength(t *testing.T) {
	p := plane.Point{X: 1, Y: 2}
	a := placedArc([4]float64{1}, p, p)
	assert.Zero(t, a.Length())
	assert.Equal(t, p, a.At(0.3))
}
