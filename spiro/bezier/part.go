package bezier

// A form is what is drawn between two nodes. Each has two handles along the
// nodes' directions, so only their lengths are free.
type form uint8

const (
	oneCubic form = iota
	// oneQuadratic has no freedom left: its handles must meet.
	oneQuadratic
	// twoQuadratics meet halfway between their control points, so TrueType need
	// not store the node. They can follow an inflection, as one cannot.
	twoQuadratics
)

// segments returns how many segments the form has.
func (f form) segments() float64 {
	if f == twoQuadratics {
		return 2
	}
	return 1
}

// weights returns how far the point at t moves with each control point.
func (f form) weights(t float64) (first, second float64) {
	r := 1 - t
	switch {
	case f == oneCubic:
		return 3 * t * r * r, 3 * t * t * r
	case f == oneQuadratic:
		return t * r, t * r
	case t < 0.5:
		return t * (4 - 6*t), 2 * t * t
	}
	return 2 * r * r, r * (4 - 6*r)
}

// endWeight returns how far the point at t moves with the end. By symmetry,
// 1 - t gives the same for the start.
func (f form) endWeight(t float64) float64 {
	switch f {
	case oneCubic:
		return t * t * t
	case oneQuadratic:
		return t * t
	}
	late := max(2*t-1, 0)
	return late * late
}

// handles are the lengths of the handles at the start and the end of a part.
type handles struct{ leave, arrive float64 }

// A part is a form that has been fitted. It starts where the one before it ends.
type part struct {
	form form
	handles
	end node
}

// A polygon is the control points of a form. A single quadratic has its one
// control point twice.
type polygon struct{ start, c1, c2, end Point }

// appendSegments draws the form.
func (f form) appendSegments(dst []Segment, p polygon) []Segment {
	switch f {
	case oneCubic:
		return append(dst, Segment{Kind: Cubic, C1: p.c1, C2: p.c2, End: p.end})
	case oneQuadratic:
		return append(dst, Segment{Kind: Quadratic, C1: p.c1, End: p.end})
	}
	return append(dst,
		Segment{Kind: Quadratic, Smooth: true, C1: p.c1, End: p.c1.AddScaled(0.5, p.c2.Sub(p.c1))},
		Segment{Kind: Quadratic, C1: p.c2, End: p.end})
}

// A polynomial is a form in powers of t, which is the quickest to evaluate:
//
//	constant + linear·t + square·t² + cube·t³ + late·max(t - ½, 0)²
//
// Only two quadratics have the last term.
type polynomial struct {
	constant, linear, square, cube, late Point
	hasLate                              bool
}

func (q *polynomial) set(f form, p *polygon) {
	c1, c2, end := p.c1.Sub(p.start), p.c2.Sub(p.start), p.end.Sub(p.start)
	q.constant, q.cube, q.hasLate = p.start, Point{}, f == twoQuadratics
	switch f {
	case oneCubic:
		q.linear, q.square, q.cube = c1.Scale(3), c2.AddScaled(-2, c1).Scale(3), end.AddScaled(3, c1.Sub(c2))
	case oneQuadratic:
		q.linear, q.square = c1.Scale(2), end.AddScaled(-2, c1)
	case twoQuadratics:
		q.linear, q.square, q.late = c1.Scale(4), c2.AddScaled(-3, c1).Scale(2), end.AddScaled(2, c1.Sub(c2)).Scale(4)
	}
}

// at returns the position at t and its derivative.
func (q *polynomial) at(t float64) (position, velocity Point) {
	high := q.square.AddScaled(t, q.cube)
	position = q.constant.AddScaled(t, q.linear).AddScaled(t*t, high)
	velocity = q.linear.AddScaled(2*t, high).AddScaled(t*t, q.cube)
	if past := t - 0.5; q.hasLate && past > 0 {
		return position.AddScaled(past*past, q.late), velocity.AddScaled(2*past, q.late)
	}
	return position, velocity
}
