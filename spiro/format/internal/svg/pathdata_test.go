package svg

import (
	"math"
	"math/cmplx"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestArcTangents(t *testing.T) {
	const rx, ry, degrees = 5, 2, 30
	axis := cmplx.Rect(1, degrees*math.Pi/180)
	at := func(t float64) complex128 { return complex(rx*math.Cos(t), ry*math.Sin(t)) * axis }
	for _, turn := range []float64{1, 4, -1, -4} {
		e := arcEdge(at(0.3), at(0.3+turn), rx, ry, degrees, math.Abs(turn) > math.Pi, turn > 0)
		quarter := math.Copysign(math.Pi/2, turn)
		assert.InDelta(t, 0, cmplx.Phase(e.Leave/at(0.3+quarter)), 1e-12)
		assert.InDelta(t, 0, cmplx.Phase(e.Arrive/at(0.3+turn+quarter)), 1e-12)
	}
}
