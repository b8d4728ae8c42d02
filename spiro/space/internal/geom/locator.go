package geom

import "math"

// A Locator finds the distance from a point to the nearest place on a curve.
type Locator struct {
	arcs []arc
	tree tree
}

// An arc is one of a spiral's nearly straight parts.
type arc struct {
	spiral *Spiral
	middle Sample
	half   float64 // of its length
}

// NewLocator indexes a valid curve.
func NewLocator(c Curve) *Locator {
	l := new(Locator)
	var samples []Sample
	for i := range c.Spirals {
		s := &c.Spirals[i]
		n := s.parts()
		samples = s.divide(samples[:0], 2*n)
		for k := range n {
			l.arcs = append(l.arcs, arc{s, samples[2*k+1], s.Length / float64(2*n)})
		}
	}
	l.tree = newTree(len(l.arcs), func(i int) sphere { return sphere{l.arcs[i].middle.Point, l.arcs[i].half} })
	return l
}

// Distance returns how far p is from the curve. It is quickest on points in order.
func (l *Locator) Distance(p Vec) float64 {
	_, distance := l.tree.nearest(p, func(i int) float64 { return l.arcs[i].distance(p) })
	return distance
}

// distance returns the distance to the nearest place on the arc.
func (c *arc) distance(p Vec) float64 {
	low, high := c.middle.Length-c.half, c.middle.Length+c.half
	best := math.Inf(1)
	at := c.middle
	for range 20 {
		best = min(best, p.Distance(at.Point))
		next := min(max(at.Length+at.Towards(p), low), high)
		if math.Abs(next-at.Length) <= 1e-7*best+1e-15*high {
			break
		}
		c.spiral.step(&at, &c.middle, next, Exact)
	}
	// Seen from about its centre of curvature or beyond, an arc may be nearest
	// at an end that Newton's method did not go to.
	if best*c.spiral.MaxCurvature() > 0.5 {
		for _, end := range [2]float64{low, high} {
			c.spiral.step(&at, &c.middle, end, Exact)
			best = min(best, p.Distance(at.Point))
		}
	}
	return best
}
