package robust

import (
	"math"
	"math/cmplx"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/gospiro/gospiro/spiro/internal/newton"
	"github.com/gospiro/gospiro/spiro/internal/spiral"
)

func arcShape(lean float64) spiral.Shape { return spiral.Shape{2 * lean * degree} }

// leans returns a solved segment's, in degrees.
func leans(k spiral.Shape) (leave, arrive float64) {
	middle := -cmplx.Phase(k.Chord(1e-12))
	return (middle + k.Angle(-0.5)) / degree, (middle + k.Angle(0.5)) / degree
}

func solved(limits Limits, cyclic bool, knots ...Knot) *fader {
	s := new(Solver)
	s.Solve(Run{knots, cyclic, limits})
	return &s.fader
}

// elbow solves two segments that meet at a G2 knot, with a turn in degrees.
func elbow(turn, second float64) *fader {
	return solved(WithG4, false, Knot{Chord: 1}, Knot{Joint: newton.G2, Turn: turn * degree, Chord: second}, Knot{})
}

func TestCalmHasALimitOfLeanAndOfLength(t *testing.T) {
	require.True(t, WithG4.Calm(arcShape(129), 1))
	require.False(t, WithG4.Calm(arcShape(-131), 1))
	require.True(t, WithoutG4.Calm(arcShape(150), 1))
	require.False(t, WithoutG4.Calm(arcShape(152), 0.01))
	require.False(t, WithG4.allow(0, 131*degree, 1, 1))

	require.True(t, WithG4.allow(0, 0, 6.1, 1))
	require.False(t, WithG4.allow(0, 0, 6.3, 1))
	require.True(t, WithG4.allow(0, 0, 29, 0.1), "a long loop on a short chord")
	require.False(t, WithG4.allow(0, 0, 31, 0.1))
}

func TestPlainShapesAreCalm(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for range 2000 {
		var k spiral.Shape
		for j, weight := range []float64{1, 2, 8, 48} {
			k[j] = weight * math.Pow(r.NormFloat64(), 3)
		}
		for j, scale := 0, 30/k.Bend(); j < len(k); j++ {
			k[j] *= scale
		}
		for !Plain(&k) {
			k = spiral.Shape{0.97 * k[0], 0.97 * k[1], 0.97 * k[2], 0.97 * k[3]}
		}
		require.Greater(t, k.Bend(), 3.0)
		leave, arrive := leans(k)
		require.True(t, WithG4.allow(leave*degree, arrive*degree, 1/cmplx.Abs(k.Chord(1e-9)), 1), k)
	}
}

func TestTheBoundDrawsBackAsItIsPressed(t *testing.T) {
	leanAt := func(turn float64) float64 {
		_, lean := leans(elbow(turn, 0.1).shapes[0])
		return lean
	}
	// The circle through the points leans by 127.45° at this turn.
	require.Equal(t, Everything, elbow(132, 0.1).kept(1))
	require.InDelta(t, 127.45, leanAt(132), 0.02)

	require.Equal(t, Tangent, elbow(135, 0.1).kept(1))
	require.InDelta(t, 130, leanAt(135), 0.5)
	require.Less(t, leanAt(149), 125.0)
	require.Greater(t, leanAt(149), 0.55*149-1)
}

func TestACornerOpensOnlyAtAHeldKnotThatNearlyDoublesBack(t *testing.T) {
	require.Equal(t, Tangent, elbow(154, 0.1).kept(1))
	require.Equal(t, Position, elbow(-156, 0.1).kept(1))
	require.Equal(t, Everything, elbow(170, 1).kept(1))
	for _, turn := range []float64{180, -180} {
		require.Less(t, elbow(turn, 0.1).shapes[0].Bend(), 1e-6)
	}
}

func TestAnEndOpensPastTheLimit(t *testing.T) {
	fromLine := func(lean float64) *fader {
		return solved(WithG4, false, Knot{Joint: newton.Forward, Turn: lean * degree, Chord: 0.1}, Knot{Joint: newton.Backward})
	}
	require.Equal(t, Everything, fromLine(129).kept(0))
	require.Equal(t, Position, fromLine(131).kept(0))
	halfOpen, _ := leans(fromLine(155).shapes[0])
	require.InDelta(t, 77.5, halfOpen, 1e-5)
	require.Less(t, fromLine(180).shapes[0].Bend(), 1e-9)
}

func TestALoneSegmentOpensBesideALineButNotAnAnchor(t *testing.T) {
	lone := func(lean float64, anchor bool) Kept {
		return solved(WithoutG4, false, Knot{Chord: 1}, Knot{Joint: newton.Backward, Turn: lean * degree, Anchor: anchor}).kept(1)
	}
	require.Equal(t, Everything, lone(80, false))
	require.Equal(t, Position, lone(82, false))
	require.Equal(t, Tangent, lone(90, true))
}

// wave returns a gentle run of G4 knots, with a turn between two short chords in the middle.
func wave(n int, jog float64) []Knot {
	knots := make([]Knot, n)
	for i := range knots {
		knots[i] = Knot{Joint: newton.G4, Turn: 0.2 * math.Sin(float64(i)/3), Chord: 0.1}
	}
	knots[n/2].Turn, knots[n/2-1].Chord, knots[n/2].Chord = jog*degree, 0.004, 0.004
	return knots
}

func gaveWay(s *fader) (knots []int) {
	for i := range s.Knots {
		if s.kept(i) != Everything {
			knots = append(knots, i)
		}
	}
	return knots
}

func TestSpringsActOnlyNearTheTrouble(t *testing.T) {
	for _, n := range []int{30, 200} {
		require.Empty(t, gaveWay(solved(WithG4, true, wave(n, 2)...)))
		s := solved(WithG4, true, wave(n, 110)...)
		require.NotEmpty(t, gaveWay(s))
		for _, i := range gaveWay(s) {
			require.InDelta(t, n/2, i, 8)
			require.Equal(t, Curvature, s.kept(i))
		}
	}
}

func TestTheStrainedStretchMayWrapRoundACycle(t *testing.T) {
	s := fader{strains: []float64{0, 1, 0.05, 0, 0, 0.03, 0, 0, 1, 0}}
	for cyclic, want := range map[bool][2]int{false: {1, 9}, true: {8, 13}} {
		s.Cyclic = cyclic
		from, to := s.strained()
		require.Equal(t, want, [2]int{from, to})
	}
}

func TestTheSearchOnAStretchFindsTheTensionOfTheWhole(t *testing.T) {
	for jog := 20.0; jog < 110; jog += 10 {
		var s Solver
		run := Run{wave(100, jog), true, WithG4}
		s.Solve(run)
		if !s.fader.begin(run) {
			require.InEpsilon(t, s.fader.weakestTension(), s.searchTension(run), 0.05, jog)
			require.Less(t, len(s.probe.Knots), 40)
		}
	}
}

func TestSpringsGrowFromNothing(t *testing.T) {
	exact, gone := 2.0, 110.0
	for range 30 {
		if middle := (exact + gone) / 2; gaveWay(solved(WithG4, true, wave(20, middle)...)) == nil {
			exact = middle
		} else {
			gone = middle
		}
	}
	require.Less(t, gone, 100.0)
	before, after, far := solved(WithG4, true, wave(20, exact)...), solved(WithG4, true, wave(20, gone)...), solved(WithG4, true, wave(20, gone+30)...)
	for j := range 20 {
		a, b := before.shapes[j], after.shapes[j]
		require.Less(t, deflection(a[0]-b[0], a[1]-b[1], a[2]-b[2], a[3]-b[3]), 0.02, j)
	}
	require.Less(t, far.shapes[11].Bend(), before.shapes[11].Bend(), "deeper in trouble the curve draws back")
}

func TestChordsThatDefeatNewtonLeaveTheBase(t *testing.T) {
	knots := wave(12, 60)
	knots[6].Chord = 1e-120
	s := solved(WithG4, true, knots...)
	for j := range knots {
		require.LessOrEqual(t, s.kept(j), Curvature)
		_, arrive := leans(s.shapes[(j+11)%12])
		leave, _ := leans(s.shapes[j])
		require.InDelta(t, knots[j].Turn/degree, arrive-leave, 1e-4)
	}
}

func TestTheBaseSettlesOnALongRoughRun(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 2))
	for _, cyclic := range []bool{true, false} {
		knots := wave(windowLength-5, 0)
		for i := 3; i < len(knots); i += 1 + r.IntN(30) {
			knots[i].Turn, knots[i].Chord = 2+r.Float64(), 0.1*r.Float64()
		}
		if !cyclic {
			knots[0].Joint, knots[len(knots)-1].Joint = newton.Free, newton.Free
		}
		s, held := solved(WithG4, cyclic, knots...), 0
		for i := 1; i < len(knots)-1; i++ {
			if p := &s.places[i]; p.held {
				held++
			} else {
				require.Less(t, p.excess(), settledExcess, i)
			}
		}
		require.Positive(t, held)
	}
}

func TestBlockSystemsAreSolved(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 3))
	random := func() block { return block{r.NormFloat64(), r.NormFloat64(), r.NormFloat64(), r.NormFloat64()} }
	for n := 2; n < 12; n++ {
		var s blockSystem
		for range n {
			s.rows = append(s.rows, blockRow{random(), random().plus(block{9, 0, 0, 9}), random(), pair{r.Float64(), r.Float64()}})
		}
		asked := append([]blockRow(nil), s.rows...)
		s.solve()
		for i, row := range asked {
			got := row.below.apply(s.rows[(i+n-1)%n].x).plus(row.diagonal.apply(s.rows[i].x)).plus(row.above.apply(s.rows[(i+1)%n].x))
			require.InDeltaSlice(t, []float64{row.x.u, row.x.v}, []float64{got.u, got.v}, 1e-12)
		}
	}
}

// Steps that grow may land on a calm solution, but on another one at each move of a point.
func TestRefiningGivesUpWhenAStepGrows(t *testing.T) {
	r := rand.New(rand.NewPCG(4, 4))
	var s fader
	refused := 0
	for range 500 {
		knots := make([]Knot, 4)
		for i := range knots {
			knots[i] = Knot{Joint: []newton.Joint{newton.G4, newton.G2, newton.Forward}[r.IntN(3)], Turn: 6*r.Float64() - 3, Chord: 0.1 + r.Float64()}
		}
		if s.begin(Run{knots, true, WithG4}) {
			continue
		}
		s.load(s.baseShapes)
		for range refineSteps {
			s.linearise()
			s.system.solve()
			if size, calm := s.advance(false); size < lastStep && calm {
				refused++
				break
			}
		}
	}
	require.Positive(t, refused)
}
