// Package kernel holds the arithmetic that the solver does for every segment,
// on eight segments at a time.
//
// Each kernel is a plain Go function of one lane, marked //kernel:vectorize, or
// for a sweep //kernel:forward or //kernel:backward.
// The program in ./vectorize compiles those very functions to AVX2 and
// AVX-512, so the Go source is both the fallback and the description of the
// assembly. To stay compilable, a kernel branches on data only through [pick].
package kernel

//go:generate go run ./vectorize

// Width is the number of lanes in a block.
const Width = 8

// Lanes holds one quantity for each segment of a block.
type Lanes [Width]float64

// A Mask has one bit for each lane. A kernel computes the lanes of the mask
// that it is given, and may compute the others too.
type Mask = uint8

// A Kind says which spirals a block holds, and so which kernels run on it.
type Kind uint8

// The kinds.
const (
	General Kind = iota // four parameters; see newton.go
	Euler               // two parameters; see euler.go
	kinds
)

// A Block is the state of eight curved segments during Newton's iteration.
type Block struct {
	// DX and DY are the chord. The caller sets them before [Kind.Start].
	DX, DY Lanes
	// The weights say what each segment adds to the two equations of the
	// knots at its ends. The caller sets them before [Kind.Start].
	//
	//	at its start:  StartSlope·κ′,              StartBow·κ″
	//	at its end:    EndSlope·κ′ + EndBow·κ″,    EndSlope·κ″
	StartSlope, StartBow, EndSlope, EndBow Lanes

	// Change is the step that [Kind.Advance] takes: the changes of direction and
	// of curvature at the start, then the same at the end.
	Change [4]Lanes
	// K is the shape.
	K [4]Lanes

	chord, heading Lanes
	// What linearise leaves for Advance: half the arc length, and how the
	// integral's argument and logarithmic length follow a change of the ends.
	// For an Euler spiral, turn holds how k1 follows the two directions.
	halfArc       Lanes
	turn, stretch [4]Lanes
}

// Shape returns the parameters in lane i.
func (b *Block) Shape(i int) (k0, k1, k2, k3 float64) {
	i &= Width - 1
	return b.K[0][i], b.K[1][i], b.K[2][i], b.K[3][i]
}

// SetShape sets the parameters in lane i.
func (b *Block) SetShape(i int, k0, k1, k2, k3 float64) {
	i &= Width - 1
	b.K[0][i], b.K[1][i], b.K[2][i], b.K[3][i] = k0, k1, k2, k3
}

// ArcPerChord returns lane i's arc length over its chord, before the last step.
func (b *Block) ArcPerChord(i int) float64 {
	i &= Width - 1
	return 2 * b.halfArc[i] / b.chord[i]
}

// A Row is a linear function of a segment's Change: four coefficients, then
// the value at no change.
type Row [5]Lanes

// An End is one end of each segment of a block, linearised.
type End struct {
	Direction, Curvature Lanes
	// Rows are the segment's part of the knot's two equations.
	Rows [2]Row
}

// A Linear is a block's part of the Newton system.
type Linear struct{ Start, End End }

// Progress says how each lane stands after [Kind.Advance].
type Progress struct {
	Settled  Mask // the step passed libspiro's test of convergence
	Near     Mask // one step's error squared is negligible: the step was under NearStep
	Gentle   Mask // the bend is under GentleBend
	Moderate Mask // the bend is under ModerateBend
	Finite   Mask
}

// The bends up to which each quadrature rule holds to 2e-8, and keeps its
// sines and cosines in range.
const (
	GentleBend   = 2
	ModerateBend = 6.4
)

// The quadrature rules, from the cheapest.
const (
	gentleRule = iota
	moderateRule
	loopingRule
	wildRule
	rules
)

// rule returns the cheapest rule that holds for all the lanes. Past ModerateBend
// that is libspiro's, unless the caller asks to be exact.
func (p *Progress) rule(lanes Mask, exact bool) int {
	switch {
	case lanes&^p.Gentle == 0:
		return gentleRule
	case lanes&^p.Moderate == 0:
		return moderateRule
	case exact:
		return loopingRule
	}
	return wildRule
}

// NearStep is the bend of a step after which quadratic convergence leaves an
// error of about 1e-8, which is that of the quadrature.
const NearStep = 5e-4

// Pieces are eight stretches of spiral to be drawn, each with a bend under
// GentleBend.
type Pieces struct {
	// K is the piece's own shape, Heading the direction at its middle, and
	// Length its arc length. The caller sets them before [Place].
	K               [4]Lanes
	Heading, Length Lanes

	// The chord, and the tangents at both ends. As complex numbers, those are the
	// factors that take the chord to a tangent with the piece's length.
	ChordX, ChordY, LeaveX, LeaveY, ArriveX, ArriveY Lanes
}
