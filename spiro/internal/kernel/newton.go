package kernel

import (
	"math"

	"github.com/gospiro/gospiro/spiro/internal/spiral"
)

// A Newton step on a segment's four parameters is found as a change of its
// ends: δa, the direction, and δκ, the curvature, at each. Neighbours share
// those, which leaves a block-tridiagonal system with two unknowns a knot.
//
// With I the integral and λ the arc length, write
//
//	A = (δa₁ − δa₀)/2     C = λ·(δκ₁ + δκ₀)/2
//	B = (δa₁ + δa₀)/2     D = λ·(δκ₁ − δκ₀)/2
//
// Let the step turn I by δψ and stretch it by δℓ, so that δI/I = δℓ + i·δψ, and
// let qₑ ± qₒ be the shape's curvature at its ends. Then, with
//
//	B′ = B + δψ,  C′ = C − qₑ·δℓ,  D′ = D − qₒ·δℓ,
//
// the step is
//
//	δk = (3A − C′/2,  16B′ − 2D′,  12C′ − 24A,  96D′ − 384B′).
//
// δI is linear in δk, which gives a 2×2 system for δψ and δℓ.

func (k shape) endCurvatures() (even, odd float64) {
	return k.k0 + k.k2*(1.0/8), k.k1*(1.0/2) + k.k3*(1.0/48)
}

func (b *Block) shape(i int) shape { return shape{b.K[0][i], b.K[1][i], b.K[2][i], b.K[3][i]} }

// start makes a segment straight, and linearises it. That needs no integral.
//
//kernel:vectorize
func start(b *Block, out *Linear, i int) {
	b.straighten(i)
	linearise(b, out, i, &moments{{1, 0}, {}, {1.0 / 12, 0}, {}, {1.0 / 80, 0}}, 0)
}

func (b *Block) straighten(i int) {
	i &= Width - 1
	chord := vec{b.DX[i], b.DY[i]}
	b.chord[i] = math.Sqrt(chord.x*chord.x + chord.y*chord.y)
	b.heading[i] = chord.angle()
	b.SetShape(i, 0, 0, 0, 0)
}

// lineariseGentle linearises a segment whose bend is under GentleBend.
//
//kernel:vectorize
func lineariseGentle(b *Block, out *Linear, i int) {
	var m moments
	m.gentle(b.shape(i & (Width - 1)))
	linearise(b, out, i, &m, m[0].angle())
}

// lineariseModerate linearises a segment whose bend is under ModerateBend.
//
//kernel:vectorize
func lineariseModerate(b *Block, out *Linear, i int) {
	var m moments
	m.moderate(b.shape(i & (Width - 1)))
	linearise(b, out, i, &m, m[0].angle())
}

// lineariseLooping linearises a segment that turns through up to two circles.
//
//kernel:vectorize
func lineariseLooping(b *Block, out *Linear, i int) {
	var m moments
	m.looping(b.shape(i & (Width - 1)))
	linearise(b, out, i, &m, m[0].angle())
}

// lineariseWild linearises any segment, with libspiro's error.
//
//kernel:vectorize
func lineariseWild(b *Block, out *Linear, i int) {
	var m moments
	m.series(b.shape(i & (Width - 1)))
	linearise(b, out, i, &m, m[0].angle())
}

// linearise takes a segment's moments, and the argument of its integral.
func linearise(b *Block, out *Linear, i int, m *moments, argument float64) {
	i &= Width - 1
	k := b.shape(i)
	qe, qo := k.endCurvatures()
	square := m[0].x*m[0].x + m[0].y*m[0].y
	inverse, length := 1/square, math.Sqrt(square)
	perArc, halfArc := length/b.chord[i], b.chord[i]*0.5*length*inverse

	// δI/I for a unit of A, B′, C′ and D′.
	over := m[0].conjugate().turned().scaled(inverse)
	byA := m[1].scaled(3).add(-4, m[3]).times(over)
	byB := m[2].scaled(8).add(-16, m[4]).times(over)
	byC := m[3].scaled(2).add(-0.5, m[1]).times(over)
	byD := m[4].scaled(4).add(-1, m[2]).times(over)

	// δI/I for a unit of each entry of Change, were δψ and δℓ zero.
	direct := [4]vec{
		byB.add(-1, byA).scaled(0.5), byC.add(-1, byD).scaled(halfArc),
		byB.plus(byA).scaled(0.5), byC.plus(byD).scaled(halfArc),
	}
	// The system is  δℓ·perStretch + δψ·perTurn = direct.
	perStretch := vec{1, 0}.add(qe, byC).add(qo, byD)
	perTurn := vec{-byB.x, 1 - byB.y}
	scale := 1 / (perStretch.x*perTurn.y - perStretch.y*perTurn.x)
	perStretch, perTurn = perStretch.scaled(scale), perTurn.scaled(scale)

	// The shape's curvature has the derivatives slope ± k2/2 and k2 ± k3/2 at
	// the ends, and true ones are 1/λ² and 1/λ³ times those.
	slope := k.k1 + k.k3*(1.0/8)
	slope0, slope1 := slope-k.k2*0.5, slope+k.k2*0.5
	bow0, bow1 := k.k2-k.k3*0.5, k.k2+k.k3*0.5
	perArc2 := perArc * perArc
	perArc3 := perArc2 * perArc
	startSlope, startBow := b.StartSlope[i]*perArc2, b.StartBow[i]*perArc3
	endSlope, endBow, endBowAlone := b.EndSlope[i]*perArc2, b.EndSlope[i]*perArc3, b.EndBow[i]*perArc3

	// How each of those follows δℓ; then Change, at no δψ or δℓ.
	slope0ByStretch, slope1ByStretch := 2*slope0-10*qo+6*qe, 2*slope1-10*qo-6*qe
	bow0ByStretch, bow1ByStretch := 3*bow0-12*qe+48*qo, 3*bow1-12*qe-48*qo
	slope0By := [4]float64{-22, -16 * halfArc, -10, 4 * halfArc}
	slope1By := [4]float64{-10, -4 * halfArc, -22, 16 * halfArc}
	bow0By := [4]float64{108, 60 * halfArc, 84, -36 * halfArc}
	bow1By := [4]float64{-84, -36 * halfArc, -108, 60 * halfArc}

	for j := range direct {
		stretch := direct[j].x*perTurn.y - direct[j].y*perTurn.x
		turn := direct[j].y*perStretch.x - direct[j].x*perStretch.y
		b.stretch[j][i], b.turn[j][i] = stretch, turn
		bow := bow1By[j] - 192*turn + bow1ByStretch*stretch
		out.Start.Rows[0][j][i] = startSlope * (slope0By[j] - 32*turn + slope0ByStretch*stretch)
		out.Start.Rows[1][j][i] = startBow * (bow0By[j] + 192*turn + bow0ByStretch*stretch)
		out.End.Rows[0][j][i] = endSlope*(slope1By[j]-32*turn+slope1ByStretch*stretch) + endBowAlone*bow
		out.End.Rows[1][j][i] = endBow * bow
	}
	b.halfArc[i] = halfArc
	out.Start.Rows[0][4][i] = startSlope * slope0
	out.Start.Rows[1][4][i] = startBow * bow0
	out.End.Rows[0][4][i] = endSlope*slope1 + endBowAlone*bow1
	out.End.Rows[1][4][i] = endBow * bow1

	even, odd := k.angles(0.5)
	middle := b.heading[i] + (even - argument)
	out.Start.Direction[i], out.End.Direction[i] = middle-odd, middle+odd
	out.Start.Curvature[i], out.End.Curvature[i] = (qe-qo)*perArc, (qe+qo)*perArc
}

// Step returns the change of shape that lane i's Change stands for.
func (b *Block) Step(i int) (d0, d1, d2, d3 float64) {
	i &= Width - 1
	a0, c0, a1, c1 := b.Change[0][i], b.Change[1][i], b.Change[2][i], b.Change[3][i]
	turn := (b.turn[0][i]*a0 + b.turn[1][i]*c0) + (b.turn[2][i]*a1 + b.turn[3][i]*c1)
	stretch := (b.stretch[0][i]*a0 + b.stretch[1][i]*c0) + (b.stretch[2][i]*a1 + b.stretch[3][i]*c1)
	qe, qo := b.shape(i).endCurvatures()
	A, B := (a1-a0)*0.5, turn+(a1+a0)*0.5
	C, D := (c1+c0)*b.halfArc[i]-qe*stretch, (c1-c0)*b.halfArc[i]-qo*stretch
	return 3*A - 0.5*C, 16*B - 2*D, 12*C - 24*A, 96*D - 384*B
}

// advance takes the step in Change. Its results are those of [Progress].
//
//kernel:vectorize
func advance(b *Block, i int) (settled, near, gentle, moderate, finite bool) {
	i &= Width - 1
	d0, d1, d2, d3 := b.Step(i)
	return b.take(i, b.shape(i), shape{d0, d1, d2, d3}, NearStep)
}

// take sets lane i to the shape k changed by d.
func (b *Block) take(i int, k, d shape, nearStep float64) (settled, near, gentle, moderate, finite bool) {
	i &= Width - 1
	k = shape{Wrap(k.k0+d.k0, 4*math.Pi), k.k1 + d.k1, k.k2 + d.k2, k.k3 + d.k3}
	b.SetShape(i, k.k0, k.k1, k.k2, k.k3)
	bend := spiral.Bend(k.k0, k.k1, k.k2, k.k3)
	// An arc far longer than its chord magnifies every error, so it counts as wild.
	strain := bend + pick(2*b.chord[i] < b.halfArc[i], ModerateBend, 0)
	return (d.k0*d.k0+d.k1*d.k1)+(d.k2*d.k2+d.k3*d.k3) < 1e-12, spiral.Bend(d.k0, d.k1, d.k2, d.k3) < nearStep,
		bend < GentleBend, strain < ModerateBend, bend < math.MaxFloat64
}
