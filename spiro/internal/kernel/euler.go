package kernel

import "math"

// An Euler spiral has k2 = k3 = 0, so the directions at its ends decide it. Its
// Newton step is found as a change of those alone, which leaves a tridiagonal
// system with one unknown a knot.
//
// With the names of newton.go, and δψ = ψ₀·δk0 + ψ₁·δk1, the step is
//
//	δk0 = 2A,   δk1 = (B + ψ₀·δk0) / (1/8 − ψ₁).

// CurvatureBy returns the derivatives of the curvature at this end of lane i,
// by the directions at the start and at the end. Only the Euler kernels set them.
func (e *End) CurvatureBy(i int) (leave, arrive float64) {
	i &= Width - 1
	return e.Rows[0][0][i], e.Rows[0][1][i]
}

func (b *Block) eulerShape(i int) shape {
	i &= Width - 1
	return shape{k0: b.K[0][i], k1: b.K[1][i]}
}

// startEuler is [start] for Euler spirals, as are the next four for theirs.
//
//kernel:vectorize
func startEuler(b *Block, out *Linear, i int) {
	b.straighten(i)
	lineariseEuler(b, out, i, &moments{{1, 0}, {}, {1.0 / 12, 0}}, 0)
}

//kernel:vectorize
func lineariseEulerGentle(b *Block, out *Linear, i int) {
	var m moments
	m.gentle(b.eulerShape(i))
	lineariseEuler(b, out, i, &m, m[0].angle())
}

//kernel:vectorize
func lineariseEulerModerate(b *Block, out *Linear, i int) {
	var m moments
	m.moderate(b.eulerShape(i))
	lineariseEuler(b, out, i, &m, m[0].angle())
}

//kernel:vectorize
func lineariseEulerLooping(b *Block, out *Linear, i int) {
	var m moments
	m.loopingEuler(b.eulerShape(i))
	lineariseEuler(b, out, i, &m, m[0].angle())
}

//kernel:vectorize
func lineariseEulerWild(b *Block, out *Linear, i int) {
	var m moments
	m.series(b.eulerShape(i))
	lineariseEuler(b, out, i, &m, m[0].angle())
}

// lineariseEuler takes a spiral's moments, and the argument of its integral.
func lineariseEuler(b *Block, out *Linear, i int, m *moments, argument float64) {
	i &= Width - 1
	k := b.eulerShape(i)
	square := m[0].x*m[0].x + m[0].y*m[0].y
	inverse, length := 1/square, math.Sqrt(square)
	perArc := length / b.chord[i]
	b.halfArc[i] = b.chord[i] * 0.5 * length * inverse

	// δI/I, which is δℓ + i·δψ, for a unit of k0 and of k1.
	over := m[0].conjugate().turned().scaled(inverse)
	byK0, byK1 := m[1].times(over), m[2].scaled(0.5).times(over)
	perTurn := 1 / (1.0/8 - byK1.y)

	start, end := (k.k0-k.k1*0.5)*perArc, (k.k0+k.k1*0.5)*perArc
	k0By := [2]float64{-1, 1}
	for j := range k0By {
		d0 := k0By[j]
		d1 := (0.5 + byK0.y*d0) * perTurn
		stretch := byK0.x*d0 + byK1.x*d1
		b.turn[j][i] = d1
		out.Start.Rows[0][j][i] = (d0-d1*0.5)*perArc + start*stretch
		out.End.Rows[0][j][i] = (d0+d1*0.5)*perArc + end*stretch
	}
	middle := b.heading[i] + (k.k1*(1.0/8) - argument)
	out.Start.Direction[i], out.End.Direction[i] = middle-k.k0*0.5, middle+k.k0*0.5
	out.Start.Curvature[i], out.End.Curvature[i] = start, end
}

// nearEulerStep is NearStep for Euler spirals. Their steps are cheap, so they go on to 1e-9.
const nearEulerStep = 1e-4

// advanceEuler is [advance] for Euler spirals. It reads only the directions in Change.
//
//kernel:vectorize
func advanceEuler(b *Block, i int) (settled, near, gentle, moderate, finite bool) {
	i &= Width - 1
	leave, arrive := b.Change[0][i], b.Change[2][i]
	return b.take(i, b.eulerShape(i), shape{k0: arrive - leave, k1: b.turn[0][i]*leave + b.turn[1][i]*arrive}, nearEulerStep)
}
