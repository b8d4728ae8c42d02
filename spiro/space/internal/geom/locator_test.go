package geom

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestFromBeyondItsCentreAnArcIsNearestAtAnEnd(t *testing.T) {
	s := Spiral{Tangent: Vec{X: 1}, Normal: Vec{Y: 1}, Length: 0.4, Curvature: [2]float64{1, 1}}
	a := arc{&s, s.At(0.2), 0.2}
	assert.InDelta(t, 0.4, a.distance(a.middle.Point.AddScaled(0.4, a.middle.Normal)), 1e-12)
	assert.InDelta(t, 2*math.Cos(0.1), a.distance(a.middle.Point.AddScaled(2, a.middle.Normal)), 1e-12)
}
