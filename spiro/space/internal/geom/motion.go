package geom

import "slices"

// A Screw is a small rigid motion: it moves the point x by turn × x + shift.
type Screw struct{ Turn, Shift Vec }

// Spin returns the rotation about an axis through a point.
func Spin(axis, through Vec) Screw { return Screw{axis, through.Cross(axis)} }

// AddScaled returns a + k·b.
func (a Screw) AddScaled(k float64, b Screw) Screw {
	return Screw{a.Turn.AddScaled(k, b.Turn), a.Shift.AddScaled(k, b.Shift)}
}

// addSpin sets a to the sum of b, a spin and a shift. It works in place because
// a screw is too large for registers, and copies of it are slow.
func (a *Screw) addSpin(b *Screw, axis, through, shift Vec) {
	a.Turn, a.Shift = b.Turn.Add(axis), b.Shift.Add(through.Cross(axis)).Add(shift)
}

// Scale returns k·a.
func (a Screw) Scale(k float64) Screw { return Screw{a.Turn.Scale(k), a.Shift.Scale(k)} }

// Move returns how far the screw moves a point.
func (a Screw) Move(point Vec) Vec { return a.Turn.Cross(point).Add(a.Shift) }

// A Probe reads one number off a screw, such as how far it moves some point in
// some direction.
type Probe Screw

// MotionProbe returns the probe for how far a point moves in a direction.
func MotionProbe(point, direction Vec) Probe { return Probe{point.Cross(direction), direction} }

// Read returns the probe's number for a screw.
func (g *Probe) Read(s *Screw) float64 { return g.Turn.Dot(s.Turn) + g.Shift.Dot(s.Shift) }

// An influence holds the derivatives of the position and the frame at one place
// on a spiral by its two curvatures and its two torsions. More curvature at u
// spins all that follows about the binormal there, and more torsion about the
// tangent, so each derivative is an integral of such spins.
type influence [4]Screw

// Differentiate prepares a built table for [Table.Motions].
func (t *Table) Differentiate() {
	t.influences = slices.Grow(t.influences[:0], len(t.samples))[:len(t.samples)]
	t.influences[0] = influence{}
	for i := 1; i < len(t.samples); i++ {
		t.carry(&t.influences[i], i-1, &t.samples[i])
	}
}

// carry finds the influence at a sample near the table's sample at an index. It integrates by the
// trapezoid rule with end corrections, which is of fourth order.
func (t *Table) carry(dst *influence, index int, to *Sample) {
	from, sum := &t.samples[index], &t.influences[index]
	h, perLength := to.Length-from.Length, 1/t.Spiral.Length
	value, slope := h/2, h*h*(1.0/12)
	for _, at := range [2]*Sample{from, to} {
		// The axes of the two spins, weighed with their derivatives along the curve.
		binormal := at.Tangent.Cross(at.Normal)
		bend := binormal.Scale(value).AddScaled(-slope*at.Torsion, at.Normal)
		twist := at.Tangent.Scale(value).AddScaled(slope*at.Curvature, at.Normal)
		// The value at the end of the spiral counts for u of each, and that at its start for the rest.
		u := at.Length * perLength
		lateBend, lateTwist := bend.Scale(u).AddScaled(slope*perLength, binormal), twist.Scale(u).AddScaled(slope*perLength, at.Tangent)
		dst[0].addSpin(&sum[0], bend.Sub(lateBend), at.Point, at.Normal.Scale(slope*(u-1)))
		dst[1].addSpin(&sum[1], lateBend, at.Point, at.Normal.Scale(-slope*u))
		dst[2].addSpin(&sum[2], twist.Sub(lateTwist), at.Point, Vec{})
		dst[3].addSpin(&sum[3], lateTwist, at.Point, Vec{})
		sum, slope = dst, -slope
	}
}

// Motions finds how a sample moves with the spiral's two curvatures, its two
// torsions and the logarithm of its length.
func (t *Table) Motions(dst *[5]Screw, at *Sample) {
	s := t.Spiral
	t.carry((*influence)(dst[:4]), t.nearestSample(at.Length), at)
	turn, shift := Vec{}, at.Point.Sub(s.Start)
	for k, value := range [4]float64{s.Curvature[0], s.Curvature[1], s.Torsion[0], s.Torsion[1]} {
		turn, shift = turn.AddScaled(value, dst[k].Turn), shift.AddScaled(value, dst[k].Shift)
	}
	dst[4].Turn, dst[4].Shift = turn, shift
}
