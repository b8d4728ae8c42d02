//go:build !purego

package kernel

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"
	"unsafe"

	"github.com/stretchr/testify/require"
)

// requireClose compares two structs of float64.
func requireClose[T any](t *testing.T, want, got *T) {
	t.Helper()
	floats := func(p *T) []float64 { return unsafe.Slice((*float64)(unsafe.Pointer(p)), unsafe.Sizeof(*p)/8) }
	for i, w := range floats(want) {
		if g := floats(got)[i]; !(math.Abs(w-g) <= 1e-8*(1+math.Abs(w))) {
			t.Fatalf("%T, array %d, lane %d: want %v, got %v", want, i/Width, i%Width, w, g)
		}
	}
}

func TestAssemblyMatchesGo(t *testing.T) {
	defer func(was instructionSet) { chosen = was }(chosen)
	for name, set := range map[string]instructionSet{"avx2": avx2, "avx512": avx512} {
		t.Run(name, func(t *testing.T) {
			if chosen = choose(name); chosen != set {
				fmt.Printf("NOTE: this CPU cannot run the %s kernels, so they are not tested\n", name)
				t.SkipNow()
			}
			r := rand.New(rand.NewPCG(4, 4))
			for round := range 100 {
				for kind := range kinds {
					requireKernelsMatch(t, r, kind, round%len(ruleCases))
				}
				wantPieces := &Pieces{K: randomBlock(r, 1.5).K, Heading: randomBlock(r, 1).DX, Length: randomBlock(r, 1).DY}
				gotPieces := new(*wantPieces)
				placeGo(wantPieces, allLanes)
				Place(gotPieces, allLanes)
				requireClose(t, wantPieces, gotPieces)
			}
		})
	}
}

func requireKernelsMatch(t *testing.T, r *rand.Rand, kind Kind, ruleCase int) {
	rule := ruleCases[ruleCase]
	want := randomBlock(r, rule.bend*r.Float64())
	got := new(*want)
	var wantOut, gotOut Linear
	kind.lineariseGo(want, &wantOut, allLanes, &rule.progress, rule.exact)
	kind.Linearise(got, &gotOut, allLanes, &rule.progress, rule.exact)
	requireClose(t, &wantOut, &gotOut)

	var wantProgress, gotProgress Progress
	kind.advanceGo(want, allLanes, &wantProgress)
	kind.Advance(got, allLanes, &gotProgress)
	requireClose(t, want, got)
	require.Equal(t, wantProgress, gotProgress)

	first := r.IntN(Width)
	count := 1 + r.IntN(Width-first)
	wantCarry, wantGains, wantY := Carry{Row0: Pair{1, 2}, Value1: 3, At: Pair{4, 1}}, Gains{}, Pair{1, -1}
	gotCarry, gotGains, gotY := wantCarry, wantGains, wantY
	var wantChange, gotChange [4]Lanes
	if kind == General {
		eliminateGo(&wantCarry, &wantOut, &wantGains, first, count)
		Eliminate(&gotCarry, &wantOut, &gotGains, first, count)
		requireClose(t, &wantCarry, &gotCarry)
		requireClose(t, &wantGains, &gotGains)
		substituteGo(&wantY, &wantGains, &wantChange, first+count-1, count)
		Substitute(&gotY, &wantGains, &gotChange, first+count-1, count)
		requireClose(t, &wantY, &gotY)
		requireClose(t, &wantChange, &gotChange)
	}

	kind.startGo(want, &wantOut, allLanes)
	kind.Start(got, &gotOut, allLanes)
	requireClose(t, want, got)
	requireClose(t, &wantOut, &gotOut)
}

func TestALimitCapsTheKernel(t *testing.T) {
	require.Equal(t, portable, choose("go"))
	require.LessOrEqual(t, choose("avx2"), avx2)
	require.Equal(t, choose("avx512"), choose(""))
}
