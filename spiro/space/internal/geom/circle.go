package geom

import "math"

// A Circle is a circle in space, or a line if its curvature is 0.
type Circle struct {
	Point           Vec // any one of its points
	Tangent, Normal Vec // there
	Curvature       float64
}

// FitLine returns the line of least squares through two or more points. It
// heads from the first towards the last, and its normal is arbitrary.
func FitLine(points []Vec) Circle {
	middle := Mean(points)
	tangent := PrincipalAxes(points, middle)[0]
	if tangent.Dot(points[len(points)-1].Sub(points[0])) < 0 {
		tangent = tangent.Scale(-1)
	}
	return Circle{Point: middle, Tangent: tangent, Normal: tangent.Perpendicular()}
}

// FitCircle returns a circle near three or more points, which runs round in
// their order. It is the algebraic fit of Taubin (1991) in their best plane,
// which has little bias on a short arc and passes smoothly into a line.
func FitCircle(points []Vec) Circle {
	middle := Mean(points)
	axes := PrincipalAxes(points, middle)
	lifted := make([]Vec, len(points))
	meanSquare := 0.0
	for i, p := range points {
		q := axes.Local(p.Sub(middle))
		lifted[i] = Vec{q.X, q.Y, q.X*q.X + q.Y*q.Y}
		meanSquare += lifted[i].Z / float64(len(points))
	}
	// Lifted to a paraboloid, a circle lies in a plane. At this scale the plane's
	// unit normal gives the circle as k(x² + y² − meanSquare)/2 + slope·(x, y) = 0.
	spread := math.Sqrt(meanSquare)
	if spread == 0 {
		return FitLine(points)
	}
	for i := range lifted {
		lifted[i].Z = (lifted[i].Z - meanSquare) / (2 * spread)
	}
	n := PrincipalAxes(lifted, Vec{})[2]
	k, slope := n.Z/spread, Vec{X: n.X, Y: n.Y}
	outward := axes[0] // any direction will do if the centre is the points' middle
	if slope.Norm() > 0 {
		outward = axes.Global(slope.Unit())
	}
	c := Circle{
		Point:   middle.AddScaled(k*meanSquare/(1+slope.Norm()), outward),
		Tangent: axes[2].Cross(outward), Normal: outward.Scale(-1), Curvature: k,
	}
	// The edges vote, since a long one may be more than half of the circle.
	forwards := 0.0
	for i, p := range points[1:] {
		r := points[i].Sub(c.Point)
		heading := c.Tangent.Scale(1-k*r.Dot(c.Normal)).AddScaled(k*r.Dot(c.Tangent), c.Normal)
		forwards += math.Copysign(1, heading.Dot(p.Sub(points[i])))
	}
	if forwards < 0 {
		c.Tangent = c.Tangent.Scale(-1)
	}
	return c
}

// Nearest returns the place on the circle that is nearest to p, as a sample of
// length 0.
func (c Circle) Nearest(p Vec) Sample {
	at := Sample{Point: c.Point, Tangent: c.Tangent, Normal: c.Normal, Curvature: c.Curvature}
	length := at.roundTo(p)
	if c.Curvature == 0 {
		at.Point = c.Point.AddScaled(length, c.Tangent)
		return at
	}
	sin, cos := math.Sincos(c.Curvature * length)
	half := math.Sin(c.Curvature * length / 2)
	at.Point = c.Point.AddScaled(sin/c.Curvature, c.Tangent).AddScaled(2*half*half/c.Curvature, c.Normal)
	at.Tangent, at.Normal = c.Tangent.Scale(cos).AddScaled(sin, c.Normal), c.Normal.Scale(cos).AddScaled(-sin, c.Tangent)
	return at
}

// roundTo returns how far to go along the circle of curvature to be nearest to p.
func (at Sample) roundTo(p Vec) float64 {
	r := p.Sub(at.Point)
	if at.Curvature == 0 {
		return r.Dot(at.Tangent)
	}
	return math.Atan2(at.Curvature*r.Dot(at.Tangent), 1-at.Curvature*r.Dot(at.Normal)) / at.Curvature
}

// Between returns the arc length from the place nearest to p to that nearest to
// q, the shorter way round. It is negative if that way is backwards.
func (c Circle) Between(p, q Vec) float64 { return c.Nearest(p).roundTo(q) }

// Distance returns how far p is from the circle.
func (c Circle) Distance(p Vec) float64 {
	// This form of |p − centre| − radius does not cancel on a nearly straight circle.
	r, k := Axes{c.Tangent, c.Normal, c.Tangent.Cross(c.Normal)}.Local(p.Sub(c.Point)), c.Curvature
	fromCentre := Vec{X: k * r.X, Y: 1 - k*r.Y}.Norm() // in radii
	return Vec{X: (k*(r.X*r.X+r.Y*r.Y) - 2*r.Y) / (1 + fromCentre), Y: r.Z}.Norm()
}

// Farthest returns the greatest distance of the points from the circle.
func (c Circle) Farthest(points []Vec) float64 {
	farthest := 0.0
	for _, p := range points {
		farthest = max(farthest, c.Distance(p))
	}
	return farthest
}
