package bezier

import (
	"github.com/gospiro/gospiro/spiro/internal/arclength"
	"github.com/gospiro/gospiro/spiro/plane"
)

// ByLength measures the path, and returns it as a curve by arc length with a piece
// for each segment; see [plane.Chain]. Lengths are exact to about 1e-13 of their
// segment's. The curve does not follow later changes to the path.
//
// At a cusp, or at a node with a handle of no length, the curvature is infinite
// as a rule. A sample there has the curvature of a point just beside it.
func (p Path) ByLength() plane.Curve {
	pieces, from := make([]plane.Curve, len(p.Segments)), p.Start
	for i, s := range p.Segments {
		switch s.Kind {
		case Cubic:
			pieces[i] = arclength.New(&cubicPiece{from, s.End, s.C1.Sub(from), s.C2.Sub(s.C1), s.End.Sub(s.C2)})
		case Quadratic:
			first, last := s.C1.Sub(from).Scale(2.0/3), s.End.Sub(s.C1).Scale(2.0/3)
			pieces[i] = arclength.New(&cubicPiece{from, s.End, first, first.Add(last).Scale(0.5), last})
		default:
			chord := s.End.Sub(from)
			pieces[i] = &linePiece{from, s.End, chord.Length(), chord.Angle()}
		}
		from = s.End
	}
	return plane.NewChain(p.Start, pieces, p.Closed)
}

// A linePiece is a line by arc length.
type linePiece struct {
	from, to      Point
	length, angle float64
}

func (l *linePiece) Length() float64 { return l.length }

func (l *linePiece) At(length float64) plane.Sample {
	s := plane.Sample{Point: l.from, Angle: l.angle}
	if length >= l.length {
		s.Point = l.to
	} else if length > 0 {
		s.Point = l.from.AddScaled(length/l.length, l.to.Sub(l.from))
	}
	return s
}

// A cubicPiece is a cubic by the three edges of its control polygon, which keep
// their digits far from the origin.
type cubicPiece struct {
	from, to            Point
	first, middle, last Point
}

func (c *cubicPiece) Speed(t float64) float64 { return c.velocity(t).Length() }

func (c *cubicPiece) Sample(t float64) plane.Sample {
	// This step in t moves a point that is at rest by about 1e-12 of the length.
	const beside = 1e-6
	position, direction := c.position(t), c.velocity(t)
	if direction == (Point{}) {
		// The curve leaves along its first derivative that is not zero.
		direction = c.acceleration(t)
		if t == 1 {
			direction, t = direction.Scale(-1), t-beside
		} else {
			t += beside
		}
		if direction == (Point{}) {
			direction = c.velocity(t)
		}
	}
	return plane.Sample{Point: position, Angle: direction.Angle(), Curvature: c.curvature(t)}
}

// position starts from the nearer end, so that both are exact.
func (c *cubicPiece) position(t float64) Point {
	step := func(t float64, near, far Point) Point {
		return near.Scale(t*(3-t*(3-t))).AddScaled(t*t*(3-2*t), c.middle).AddScaled(t*t*t, far)
	}
	if t <= 0.5 {
		return c.from.Add(step(t, c.first, c.last))
	}
	return c.to.Sub(step(1-t, c.last, c.first))
}

func (c *cubicPiece) velocity(t float64) Point {
	r := 1 - t
	return c.first.Scale(3*r*r).AddScaled(6*r*t, c.middle).AddScaled(3*t*t, c.last)
}

func (c *cubicPiece) acceleration(t float64) Point {
	return c.middle.Sub(c.first).Scale(6*(1-t)).AddScaled(6*t, c.last.Sub(c.middle))
}

func (c *cubicPiece) curvature(t float64) float64 {
	velocity := c.velocity(t)
	speed := velocity.Length()
	if speed == 0 {
		return 0
	}
	return velocity.Unit().Cross(c.acceleration(t)) / speed / speed
}
