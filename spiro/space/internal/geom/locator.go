package geom

import "math"

// A locator finds the distance from a point to the nearest place on a curve. It
// is a binary tree of spheres round arcs that are nearly straight.
type locator struct {
	arcs []arc
	// spheres[i] holds all of spheres[2i] and spheres[2i+1], and sphere
	// len(arcs)+i holds arc i.
	spheres []sphere
	latest  int // the arc that was nearest last time
}

// An arc is one of a spiral's nearly straight parts.
type arc struct {
	spiral *Spiral
	middle Sample
	half   float64 // of its length
}

type sphere struct {
	centre Vec
	radius float64
}

// NewLocator indexes a valid curve.
func NewLocator(c Curve) *locator {
	l := new(locator)
	var samples []Sample
	for i := range c.Spirals {
		s := &c.Spirals[i]
		n := s.parts()
		samples = s.divide(samples[:0], 2*n)
		for k := range n {
			l.arcs = append(l.arcs, arc{s, samples[2*k+1], s.Length / float64(2*n)})
		}
	}
	n := len(l.arcs)
	l.spheres = make([]sphere, 2*n)
	for i, p := range l.arcs {
		l.spheres[n+i] = sphere{p.middle.Point, p.half}
	}
	for i := n - 1; i > 0; i-- {
		a, b := l.spheres[2*i], l.spheres[2*i+1]
		centre := a.centre.Add(b.centre).Scale(0.5)
		l.spheres[i] = sphere{centre, a.centre.Distance(centre) + max(a.radius, b.radius)}
	}
	return l
}

func (l *locator) Distance(p Vec) float64 {
	// Points come in order, so the last one's arc makes a bound that prunes well.
	first := l.latest
	best := l.arcs[first].distance(p)
	var search func(index int)
	search = func(index int) {
		if s := l.spheres[index]; p.Distance(s.centre)-s.radius >= best {
			return
		}
		if i := index - len(l.arcs); i < 0 {
			near, far := 2*index, 2*index+1
			if p.Distance(l.spheres[far].centre) < p.Distance(l.spheres[near].centre) {
				near, far = far, near
			}
			search(near)
			search(far)
		} else if i != first {
			if d := l.arcs[i].distance(p); d < best {
				best, l.latest = d, i
			}
		}
	}
	search(1)
	return best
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
