package grow

import (
	"math"
	"slices"

	"github.com/gospiro/gospiro/spiro/space/internal/geom"
)

// A corner is what lies between the end of one run and the start of the next.
type corner struct{ in, out geom.Sample }

func (c corner) turn() float64 { return c.in.Tangent.Angle(c.out.Tangent) }

// inside returns the direction in which the corner bends.
func (c corner) inside() geom.Vec {
	if across := c.out.Tangent.Across(c.in.Tangent); across.Norm() > geom.Rounding {
		return across.Unit()
	}
	return c.in.Normal
}

// outNormal returns the normal after the corner, with the corner's turn undone.
func (c corner) outNormal() geom.Vec {
	return c.out.Normal.Rotate(c.inside().Cross(c.in.Tangent).Scale(c.turn()))
}

// roll returns the least angle about the incoming tangent from one normal to
// another or to its opposite, and -1 for the opposite.
func (c corner) roll(from, to geom.Vec) (angle, side float64) {
	side = math.Copysign(1, from.Dot(to))
	return math.Atan2(side*from.Cross(to).Dot(c.in.Tangent), side*from.Dot(to)), side
}

// A fillet is the segments that take the place of a corner. Each value is at one
// of its knots, from the one before its first segment to the one after its last.
type fillet struct {
	lengths            []float64 // of the segments, and of a neighbour on each side
	curvature, torsion []float64
}

// filletShares divides a fillet among its segments, by their number. The two in
// the middle turn. The short ones beside them straighten the curve, and in space
// they roll its normal into the plane of the turn.
var filletShares = map[int][]float64{
	1: {1},
	2: {0.5, 0.5},
	4: {0.1, 0.4, 0.4, 0.1},
	6: {0.05, 0.05, 0.4, 0.4, 0.05, 0.05},
}

// newFillet returns a fillet of n segments whose curvature and torsion fall to
// zero within it. Its neighbours have been cut short by cut in all.
func newFillet(c corner, n int, cut, before, after float64) fillet {
	f := fillet{lengths: []float64{before}, curvature: make([]float64, n+1), torsion: make([]float64, n+1)}
	// Two spirals that turn by θ have a chord of about 1 − θ²/15 + θ⁴/945 of their
	// length. Round a reversal the chord is no guide.
	square := c.turn() * c.turn()
	length := max(c.in.Point.Distance(c.out.Point)/(1-square/15+square*square/945), cut/2)
	for _, share := range filletShares[n] {
		f.lengths = append(f.lengths, share*length)
	}
	f.lengths = append(f.lengths, after)
	f.curvature[0], f.torsion[0] = c.in.Curvature, c.in.Torsion
	f.curvature[n], f.torsion[n] = c.out.Curvature, c.out.Torsion
	return f
}

// spread adds to the value at a knot, so that its integral grows by an angle.
func (f *fillet) spread(values []float64, knot int, angle float64) {
	values[knot] += 2 * angle / (f.lengths[knot] + f.lengths[knot+1])
}

// integral returns the angle that values make over the fillet's own segments.
func (f *fillet) integral(values []float64) float64 {
	total := 0.0
	for i := 1; i < len(values); i++ {
		total += (values[i-1] + values[i]) / 2 * f.lengths[i]
	}
	return total
}

// replaceCorner puts n segments in place of the corner before segment i, which
// about meet the curve again at a distance on each side. With n = 0 the corner
// becomes a knot. It returns the place that they should end on.
func (w *window) replaceCorner(i, n int, cut float64) geom.Sample {
	run, _ := w.position(i)
	_, start := w.position(i - 1)
	a, b := &w.segments[i-1], &w.segments[i]
	apex := start + a.Length
	a.Resize(a.Length - cut)
	c := corner{a.Last(), b.At(cut)}
	b.Place(c.out)
	b.Length, b.Curvature[0], b.Torsion[0], b.corner = b.Length-cut, c.out.Curvature, c.out.Torsion, false

	// The normal rolls into the plane of the turn, and then on to where it is wanted.
	bend := c.in.Normal
	if n >= 2 {
		bend = c.inside()
	}
	rollIn, side := c.roll(c.in.Normal, bend)
	bend = bend.Scale(side)
	rollOut, side := c.roll(bend, c.outNormal())
	if side < 0 {
		for k := i; k < len(w.segments) && !w.segments[k].corner; k++ {
			w.segments[k].Flip()
		}
		c.out = b.First()
	}
	f := newFillet(c, n, 2*cut, a.Length, b.Length)
	if n == 0 && (a.kind != general || b.kind == general && a.Length > b.Length) {
		f.curvature[0], f.torsion[0] = c.in.Curvature, c.in.Torsion
	}
	// A line can roll without moving. Otherwise the fillet itself must.
	first, last := min(1, n), max(n-1, 0)
	if a.kind == line && n < 6 || n == 1 && a.kind == general {
		first = 0
	}
	if b.kind == line && n < 6 || n == 1 && b.kind == general {
		last = n
	}
	f.spread(f.torsion, first, rollIn)
	f.spread(f.torsion, last, rollOut)
	if n != 1 {
		f.spread(f.curvature, n/2, c.turn()*c.inside().Dot(bend)-f.integral(f.curvature))
	}

	a.Curvature[1], a.Torsion[1], b.Curvature[0], b.Torsion[0] = f.curvature[0], f.torsion[0], f.curvature[n], f.torsion[n]
	added, length := make([]segment, n), 0.0
	for k := range added {
		added[k].Spiral = geom.Spiral{Length: f.lengths[k+1], Curvature: [2]float64(f.curvature[k:]), Torsion: [2]float64(f.torsion[k:])}
		added[k].rough = true
		added[k].Place(c.in)
		length += added[k].Length
	}
	w.segments = slices.Insert(w.segments, i, added...)
	w.joinRuns(run, apex, cut, length)
	return c.out
}

// joinRuns moves the targets of a run onto the end of the one before. That ended
// at apex, and a length has taken the place of a cut on each side.
func (w *window) joinRuns(run int, apex, cut, length float64) {
	w.targets = slices.DeleteFunc(w.targets, func(m target) bool { return m.run == run-1 && m.hold == atRunEnd })
	for k := range w.targets {
		m := &w.targets[k]
		if m.run == run {
			m.at += apex
		}
		if m.run >= run {
			m.run--
		}
		if past := m.at - (apex - cut); m.run == run-1 && past > 0 && cut > 0 {
			m.at += (length - 2*cut) * min(past/(2*cut), 1)
		}
	}
}
