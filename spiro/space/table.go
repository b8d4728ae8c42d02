package space

// A screw is a small rigid motion: it moves the point x by turn × x + shift.
type screw struct{ turn, shift Vec }

// spin returns the rotation about an axis through a point.
func spin(axis, through Vec) screw { return screw{axis, through.cross(axis)} }

func (a screw) plus(k float64, b screw) screw {
	return screw{a.turn.plus(k, b.turn), a.shift.plus(k, b.shift)}
}

func (a screw) scale(k float64) screw { return screw{a.turn.scale(k), a.shift.scale(k)} }

func (a screw) move(point Vec) Vec { return a.turn.cross(point).add(a.shift) }

// A probe reads one number off a screw, such as how far it moves some point in
// some direction.
type probe screw

func motionProbe(point, direction Vec) probe { return probe{point.cross(direction), direction} }

func (g probe) read(s screw) float64 { return g.turn.dot(s.turn) + g.shift.dot(s.shift) }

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

func (t *table) build(s *Spiral) {
	t.spiral, t.nodes = s, s.divide(t.nodes[:0], s.pieces())
}

func (t *table) end() *Sample { return &t.nodes[len(t.nodes)-1] }

func (t *table) nearestNode(length float64) int {
	last := len(t.nodes) - 1
	return min(max(int(length/t.spiral.Length*float64(last)+0.5), 0), last)
}

// at returns the sample at an arc length, to within a distance.
func (t *table) at(length, within float64) Sample {
	accuracy := min(within*float64(len(t.nodes))/t.spiral.Length, 1e-4)
	return t.spiral.step(&t.nodes[t.nearestNode(length)], length, accuracy)
}

func (t *table) differentiate() {
	t.influences = append(t.influences[:0], influence{})
	for i := 1; i < len(t.nodes); i++ {
		t.influences = append(t.influences, t.carry(i-1, &t.nodes[i]))
	}
}

// carry returns the influence at a sample near a node. It integrates by the
// trapezoid rule with end corrections, which is of fourth order.
func (t *table) carry(node int, to *Sample) influence {
	sum, from := t.influences[node], &t.nodes[node]
	for end, at := range [2]*Sample{from, to} {
		h := to.Length - from.Length
		value, slope := h/2, h*h/12*float64(1-2*end)
		u := at.Length / t.spiral.Length
		late := value*u + slope/t.spiral.Length
		early := value - late

		bend, twist := spin(at.Tangent.cross(at.Normal), at.Point), spin(at.Tangent, at.Point)
		nod := spin(at.Normal, at.Point)
		bendSlope, twistSlope := screw{shift: at.Normal.scale(-1)}.plus(-at.Torsion, nod), nod.scale(at.Curvature)
		sum[0] = sum[0].plus(early, bend).plus(slope*(1-u), bendSlope)
		sum[1] = sum[1].plus(late, bend).plus(slope*u, bendSlope)
		sum[2] = sum[2].plus(early, twist).plus(slope*(1-u), twistSlope)
		sum[3] = sum[3].plus(late, twist).plus(slope*u, twistSlope)
	}
	return sum
}

// motions returns how a sample moves with the spiral's two curvatures, its two
// torsions and the logarithm of its length.
func (t *table) motions(at *Sample) [5]screw {
	in, s := t.carry(t.nearestNode(at.Length), at), t.spiral
	stretch := screw{shift: at.Point.sub(s.Start)}.
		plus(s.Curvature[0], in[0]).plus(s.Curvature[1], in[1]).plus(s.Torsion[0], in[2]).plus(s.Torsion[1], in[3])
	return [5]screw{in[0], in[1], in[2], in[3], stretch}
}
