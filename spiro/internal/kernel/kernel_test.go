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

// ruleCases lists each way to integrate, with a bend near its limit.
var ruleCases = []struct {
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
	General.startGo(b, new(Linear), allLanes)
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
			k := shapeOfBend(r, ruleCases[i].bend)
			var m moments
			integrate(&m, shape{k[0], k[1], k[2], k[3]})
			require.Less(t, cmplx.Abs(complex(m[0].x, m[0].y)-k.Chord(1e-13)), ruleCases[i].accuracy, "%s %v", ruleCases[i].name, k)
		}
	}
}

func TestTheEulerRuleHoldsToItsLimit(t *testing.T) {
	for k0 := 0.0; k0 < 2*math.Pi; k0 += 0.1 {
		k := spiral.Shape{k0, 2 * (18 - k0)}
		var m moments
		m.loopingEuler(shape{k0: k[0], k1: k[1]})
		require.Less(t, cmplx.Abs(complex(m[0].x, m[0].y)-k.Chord(1e-13)), 2e-8, k)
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
		General.Linearise(b, &before, allLanes, &ruleCases[1].progress, false)
		General.Advance(b, allLanes, new(Progress))
		General.Linearise(b, &after, allLanes, &ruleCases[1].progress, false)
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

func TestEulerStepsDoWhatTheLinearisationSays(t *testing.T) {
	r := rand.New(rand.NewPCG(5, 5))
	const h = 1e-7
	for moved := range 2 {
		b := randomBlock(r, 4)
		b.K[2], b.K[3], b.Change = Lanes{}, Lanes{}, [4]Lanes{}
		for i := range Width {
			b.Change[2*moved][i] = h
		}
		var general, before, after Linear
		General.Linearise(b, &general, allLanes, &ruleCases[1].progress, false)
		Euler.Linearise(b, &before, allLanes, &ruleCases[1].progress, false)
		Euler.Advance(b, allLanes, new(Progress))
		Euler.Linearise(b, &after, allLanes, &ruleCases[1].progress, false)
		for i := range Width {
			for e, ends := range [][3]*End{{&before.Start, &after.Start, &general.Start}, {&before.End, &after.End, &general.End}} {
				require.InDelta(t, ends[2].Direction[i], ends[0].Direction[i], 1e-12)
				require.InDelta(t, ends[2].Curvature[i], ends[0].Curvature[i], 1e-12)
				require.InDelta(t, b.Change[2*e][i], ends[1].Direction[i]-ends[0].Direction[i], h/1000)
				var by [2]float64
				by[0], by[1] = ends[0].CurvatureBy(i)
				require.InEpsilon(t, by[moved], (ends[1].Curvature[i]-ends[0].Curvature[i])/h, 1e-3)
			}
		}
	}
}

func BenchmarkLinearise(b *testing.B) {
	for _, rule := range ruleCases {
		block, out := randomBlock(rand.New(rand.NewPCG(3, 3)), rule.bend), new(Linear)
		for name, linearise := range map[string]func(*Block, *Linear, Mask, *Progress, bool){"chosen": General.Linearise, "go": General.lineariseGo} {
			b.Run(rule.name+"/"+name, func(b *testing.B) {
				for b.Loop() {
					linearise(block, out, allLanes, &rule.progress, rule.exact)
				}
			})
		}
	}
}
