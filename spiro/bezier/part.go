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

// A blend is the weights of the control points after the first, which is
// taken as the origin.
type blend struct{ c1, c2, end float64 }

// blendAt returns the weights for the position at t, and for its derivative.
func (f form) blendAt(t float64) (position, velocity blend) {
	r := 1 - t
	switch {
	case f == oneCubic:
		return blend{3 * t * r * r, 3 * t * t * r, t * t * t}, blend{3 * r * (1 - 3*t), 3 * t * (2 - 3*t), 3 * t * t}
	case f == oneQuadratic:
		return blend{2 * t * r, 0, t * t}, blend{2 - 4*t, 0, 2 * t}
	case t < 0.5:
		return blend{t * (4 - 6*t), 2 * t * t, 0}, blend{4 - 12*t, 4 * t, 0}
	}
	return blend{2 * r * r, r * (4 - 6*r), (t - r) * (t - r)}, blend{-4 * r, 12*r - 4, 4 * (t - r)}
}

// handles are the lengths of the handles at the start and the end of a part.
type handles struct{ leave, arrive float64 }

// A part is a form that has been fitted. It starts where the one before it ends.
type part struct {
	form form
	handles
	end node
}

// appendSegments draws the part between two points that are in the outline's
// units. A handle along an axis comes out exactly so.
func (p part) appendSegments(dst []Segment, start, end, leave Point, unit float64) []Segment {
	c1, c2 := start.AddScaled(p.leave*unit, leave), end.AddScaled(-p.arrive*unit, p.end.direction)
	switch p.form {
	case oneCubic:
		return append(dst, Segment{Kind: Cubic, C1: c1, C2: c2, End: end})
	case twoQuadratics:
		return append(dst,
			Segment{Kind: Quadratic, C1: c1, End: c1.AddScaled(0.5, c2.Sub(c1))},
			Segment{Kind: Quadratic, C1: c2, End: end})
	}
	if p.end.direction.X == 0 {
		c1.X = end.X
	}
	if p.end.direction.Y == 0 {
		c1.Y = end.Y
	}
	return append(dst, Segment{Kind: Quadratic, C1: c1, End: end})
}
