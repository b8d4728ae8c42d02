package kernel

import (
	"math"
	"math/cmplx"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/gospiro/gospiro/spiro/internal/spiral"
)

const allLanes = 1<<Width - 1

// rules lists each way to integrate, with a bend near its limit.
var rules = []struct {
	name           string
	bend, accuracy float64
	progress       Progress
	exact          bool
}{
	{"gentle", GentleBend, 2e-8, Progress{Gentle: allLanes}, false},
	{"moderate", ModerateBend, 2e-8, Progress{Moderate: allLanes}, false},
	{"wild", 8, 3e-7, Progress{}, false},
	{"looping", 30, 1e-10, Progress{}, true},
}

func shapeOfBend(r *rand.Rand, bend float64) (k spiral.Shape) {
	for j, weight := range []float64{1, 2, 8, 48} {
		k[j] = weight * math.Pow(r.NormFloat64(), 3)
	}
	for j, scale := 0, bend/k.Bend(); j < len(k); j++ {
		k[j] *= scale
	}
	return k
}

// randomBlock returns a started block of shapes with the given bend.
func randomBlock(r *rand.Rand, bend float64) *Block {
	b := new(Block)
	for i := range Width {
		b.DX[i], b.DY[i] = r.NormFloat64(), r.NormFloat64()
		b.StartSlope[i], b.StartBow[i], b.EndSlope[i], b.EndBow[i] = r.Float64(), r.Float64(), r.Float64(), r.Float64()
		for j := range b.Change {
			b.Change[j][i] = r.NormFloat64() * math.Pow(10, -float64(i+2))
		}
	}
	startGo(b, new(Linear), allLanes)
	for i := range Width {
		k := shapeOfBend(r, bend)
		b.SetShape(i, k[0], k[1], k[2], k[3])
	}
	return b
}

func TestAnglesAndDirections(t *testing.T) {
	for a := -20.0; a < 20; a += 0.003 {
		sin, cos := math.Sincos(a)
		require.InDelta(t, math.Atan2(sin, cos), vec{3 * cos, 3 * sin}.angle(), 1e-14)
		require.InDelta(t, cos, direction(a).x, 1e-13)
		require.InDelta(t, sin, direction(a).y, 1e-13)
	}
}

func TestEachRuleHoldsToItsLimit(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for i, integrate := range []func(*moments, shape){(*moments).gentle, (*moments).moderate, (*moments).series, (*moments).looping} {
		for range 2000 {
			k := shapeOfBend(r, rules[i].bend)
			var m moments
			integrate(&m, shape{k[0], k[1], k[2], k[3]})
			require.Less(t, cmplx.Abs(complex(m[0].x, m[0].y)-k.Chord(1e-13)), rules[i].accuracy, "%s %v", rules[i].name, k)
		}
	}
}

// A small step must change each end by what was asked, and each row by what its
// coefficients say.
func TestStepsDoWhatTheLinearisationSays(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 2))
	const h = 1e-7
	for j := range 4 {
		b := randomBlock(r, 4)
		b.Change = [4]Lanes{}
		for i := range Width {
			b.Change[j][i] = h
		}
		var before, after Linear
		Linearise(b, &before, allLanes, &rules[1].progress, false)
		Advance(b, allLanes, new(Progress))
		Linearise(b, &after, allLanes, &rules[1].progress, false)
		for i := range Width {
			for e, ends := range [][2]*End{{&before.Start, &after.Start}, {&before.End, &after.End}} {
				require.InDelta(t, b.Change[2*e][i], ends[1].Direction[i]-ends[0].Direction[i], h/1000)
				require.InDelta(t, b.Change[2*e+1][i], ends[1].Curvature[i]-ends[0].Curvature[i], h/1000)
				for n, row := range ends[0].Rows {
					require.InEpsilon(t, row[j][i], (ends[1].Rows[n][4][i]-row[4][i])/h, 1e-3)
				}
			}
		}
	}
}

func BenchmarkLinearise(b *testing.B) {
	for _, rule := range rules {
		block, out := randomBlock(rand.New(rand.NewPCG(3, 3)), rule.bend), new(Linear)
		for name, linearise := range map[string]func(*Block, *Linear, Mask, *Progress, bool){"chosen": Linearise, "go": lineariseGo} {
			b.Run(rule.name+"/"+name, func(b *testing.B) {
				for b.Loop() {
					linearise(block, out, allLanes, &rule.progress, rule.exact)
				}
			})
		}
	}
}
