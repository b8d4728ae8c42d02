package space

import "slices"

// A screw is a small rigid motion: it moves the point x by turn × x + shift.
type screw struct{ turn, shift Vec }

// spin returns the rotation about an axis through a point.
func spin(axis, through Vec) screw { return screw{axis, through.cross(axis)} }

func (a screw) plus(k float64, b screw) screw {
	return screw{a.turn.plus(k, b.turn), a.shift.plus(k, b.shift)}
}

// addSpin sets a to the sum of b, a spin and a shift. It works in place because
// a screw is too large for registers, and copies of it are slow.
func (a *screw) addSpin(b *screw, axis, through, shift Vec) {
	a.turn, a.shift = b.turn.add(axis), b.shift.add(through.cross(axis)).add(shift)
}

func (a screw) scale(k float64) screw { return screw{a.turn.scale(k), a.shift.scale(k)} }

func (a screw) move(point Vec) Vec { return a.turn.cross(point).add(a.shift) }

// A probe reads one number off a screw, such as how far it moves some point in
// some direction.
type probe screw

func motionProbe(point, direction Vec) probe { return probe{point.cross(direction), direction} }

func (g *probe) read(s *screw) float64 { return g.turn.dot(s.turn) + g.shift.dot(s.shift) }

// An influence holds the derivatives of the position and the frame at one place
// on a spiral by its two curvatures and its two torsions. More curvature at u
// spins all that follows about the binormal there, and more torsion about the
// tangent, so each derivative is an integral of such spins.
type influence [4]screw

// A table holds samples of a spiral at equal steps, from which any other place
// is one short step away.
type table struct {
	spiral     *Spiral
	nodes      []Sample
	influences []influence // at the nodes, once differentiate has run
}

// build takes each step with an accuracy, as [Spiral.step] does.
func (t *table) build(s *Spiral, accuracy float64) {
	n := s.pieces()
	t.spiral, t.nodes = s, slices.Grow(t.nodes[:0], n+1)[:n+1]
	// Walking from the origin keeps rounding in proportion to the spiral's size.
	t.nodes[0] = s.first()
	t.nodes[0].Point = Vec{}
	for i := range n {
		s.step(&t.nodes[i+1], &t.nodes[i], s.Length*(float64(i+1)/float64(n)), accuracy)
		t.nodes[i+1].straighten()
	}
	for i := range t.nodes {
		t.nodes[i].Point = t.nodes[i].Point.add(s.Start)
	}
}

// straighten mends a frame that one step has left askew. So near a length of 1,
// a step of Newton's method does the work of a square root and three divisions.
func (at *Sample) straighten() {
	t := at.Tangent.scale(1.5 - at.Tangent.dot(at.Tangent)/2)
	n := at.Normal.across(t)
	at.Tangent, at.Normal = t, n.scale(1.5-n.dot(n)/2)
}

func (t *table) end() *Sample { return &t.nodes[len(t.nodes)-1] }

func (t *table) nearestNode(length float64) int {
	last := len(t.nodes) - 1
	return min(max(int(length/t.spiral.Length*float64(last)+0.5), 0), last)
}

// at finds the sample at an arc length, to within a distance.
func (t *table) at(dst *Sample, length, within float64) {
	accuracy := min(within*float64(len(t.nodes))/t.spiral.Length, 1e-4)
	t.spiral.step(dst, &t.nodes[t.nearestNode(length)], length, accuracy)
}

func (t *table) differentiate() {
	t.influences = zeroed(t.influences, len(t.nodes))
	for i := 1; i < len(t.nodes); i++ {
		t.carry(&t.influences[i], i-1, &t.nodes[i])
	}
}

// carry finds the influence at a sample near a node. It integrates by the
// trapezoid rule with end corrections, which is of fourth order.
func (t *table) carry(dst *influence, node int, to *Sample) {
	from, sum := &t.nodes[node], &t.influences[node]
	h, perLength := to.Length-from.Length, 1/t.spiral.Length
	value, slope := h/2, h*h*(1.0/12)
	for _, at := range [2]*Sample{from, to} {
		// The axes of the two spins, weighed with their derivatives along the curve.
		binormal := at.Tangent.cross(at.Normal)
		bend := binormal.scale(value).plus(-slope*at.Torsion, at.Normal)
		twist := at.Tangent.scale(value).plus(slope*at.Curvature, at.Normal)
		// The value at the end of the spiral counts for u of each, and that at its start for the rest.
		u := at.Length * perLength
		lateBend, lateTwist := bend.scale(u).plus(slope*perLength, binormal), twist.scale(u).plus(slope*perLength, at.Tangent)
		dst[0].addSpin(&sum[0], bend.sub(lateBend), at.Point, at.Normal.scale(slope*(u-1)))
		dst[1].addSpin(&sum[1], lateBend, at.Point, at.Normal.scale(-slope*u))
		dst[2].addSpin(&sum[2], twist.sub(lateTwist), at.Point, Vec{})
		dst[3].addSpin(&sum[3], lateTwist, at.Point, Vec{})
		sum, slope = dst, -slope
	}
}

// motions finds how a sample moves with the spiral's two curvatures, its two
// torsions and the logarithm of its length.
func (t *table) motions(dst *[5]screw, at *Sample) {
	s := t.spiral
	t.carry((*influence)(dst[:4]), t.nearestNode(at.Length), at)
	turn, shift := Vec{}, at.Point.sub(s.Start)
	for k, value := range [4]float64{s.Curvature[0], s.Curvature[1], s.Torsion[0], s.Torsion[1]} {
		turn, shift = turn.plus(value, dst[k].turn), shift.plus(value, dst[k].shift)
	}
	dst[4].turn, dst[4].shift = turn, shift
}
