package plane

import (
	"math"
	"testing"

	"github.com/stretchr/testify/require"
)

// circular returns an arc of length 1 that turns by an angle.
func circular(turn float64) arc {
	from := Sample{Angle: -turn / 2, Curvature: turn}
	to := Sample{Point: Point{X: math.Sin(turn/2) / (turn / 2)}, Angle: turn / 2, Curvature: turn}
	return arc{from: station{Sample: from}, to: station{Sample: to, length: 1}}
}

func TestTheLimitsOfAGentleArc(t *testing.T) {
	for name, change := range map[string]func(a *arc, share float64){
		"bend":               func(a *arc, share float64) { *a = circular(-0.5 * share) },
		"curvature at start": func(a *arc, share float64) { *a = circular(0.495); a.from.Curvature = 0.5 * share },
		"curvature at end":   func(a *arc, share float64) { *a = circular(0.495); a.to.Curvature = 0.5 * share },
		"turn":               func(a *arc, share float64) { a.from.Curvature += 0.02 * share; a.to.Curvature += 0.02 * share },
		"chord":              func(a *arc, share float64) { a.to.Point.Y += 0.001 * share },
		"chord with noise":   func(a *arc, share float64) { a.noise, a.to.Point.Y = 0.1, 0.101*share },
	} {
		for _, share := range []float64{0.99, 1.01} {
			a := circular(0.3)
			change(&a, share)
			require.Equal(t, share < 1, a.gentle(), "%s at %g of its limit", name, share)
		}
	}
}

// The spiral whose curvature runs from -1/2 to 1/2 has this chord, to six decimals.
func TestAGentleS(t *testing.T) {
	from, to := Sample{Curvature: -0.5}, Sample{Point: Point{0.995839, -0.083185}, Curvature: 0.5}
	for shift, want := range map[float64]bool{-0.00095: true, 0.00095: true, -0.00105: false, 0.00105: false} {
		a := arc{from: station{Sample: from}, to: station{Sample: to, length: 1}}
		a.to.Point.X += shift
		require.Equal(t, want, a.gentle(), shift)
	}
}

func TestTheBoxOfAnArcAllowsForNoise(t *testing.T) {
	a := arc{to: station{Sample: Sample{Point: Point{X: 8}}, length: 8}}
	require.Zero(t, a.box().Height())
	a.noise = 2
	require.InDeltaSlice(t, []float64{10, 6}, []float64{a.box().Width(), a.box().Height()}, 1e-14)
}

// The slope (s - 0.4)² - depth is positive at both ends, and dips below zero between.
func TestAMinimumBetweenTwoRisingEnds(t *testing.T) {
	hidden := func(a arc, depth float64) bool {
		at := func(s float64) trend {
			d := s - 0.4
			return trend{d*d*d/3 - depth*s, d*d - depth, 2 * d}
		}
		return mayHideMinimum(&a, at(0), at(1))
	}
	a := circular(0.3)
	require.True(t, hidden(a, 1e-9))
	require.False(t, hidden(a, -0.1))
	a.noise = 0.01
	require.False(t, hidden(a, 1e-9), "a dip within the noise")
}
