package space

import "math"

// A locator finds the distance from a point to the nearest place on a curve. It
// is a binary tree of spheres round pieces that are nearly straight.
type locator struct {
	pieces []piece
	// spheres[i] holds all of spheres[2i] and spheres[2i+1], and sphere
	// len(pieces)+i holds piece i.
	spheres []sphere
	latest  int // the piece that was nearest last time
}

type piece struct {
	spiral *Spiral
	middle Sample
	half   float64 // of its length
}

type sphere struct {
	centre Vec
	radius float64
}

func newLocator(c Curve) *locator {
	l := new(locator)
	var samples []Sample
	for i := range c.Spirals {
		s := &c.Spirals[i]
		n := s.pieces()
		samples = s.divide(samples[:0], 2*n)
		for k := range n {
			l.pieces = append(l.pieces, piece{s, samples[2*k+1], s.Length / float64(2*n)})
		}
	}
	n := len(l.pieces)
	l.spheres = make([]sphere, 2*n)
	for i, p := range l.pieces {
		l.spheres[n+i] = sphere{p.middle.Point, p.half}
	}
	for i := n - 1; i > 0; i-- {
		a, b := l.spheres[2*i], l.spheres[2*i+1]
		centre := a.centre.add(b.centre).scale(0.5)
		l.spheres[i] = sphere{centre, a.centre.distance(centre) + max(a.radius, b.radius)}
	}
	return l
}

func (l *locator) distance(p Vec) float64 {
	// Points come in order, so the last one's piece makes a bound that prunes well.
	first := l.latest
	best := l.pieces[first].distance(p)
	var search func(node int)
	search = func(node int) {
		if s := l.spheres[node]; p.distance(s.centre)-s.radius >= best {
			return
		}
		if i := node - len(l.pieces); i < 0 {
			near, far := 2*node, 2*node+1
			if p.distance(l.spheres[far].centre) < p.distance(l.spheres[near].centre) {
				near, far = far, near
			}
			search(near)
			search(far)
		} else if i != first {
			if d := l.pieces[i].distance(p); d < best {
				best, l.latest = d, i
			}
		}
	}
	search(1)
	return best
}

// distance returns the distance to the nearest place on the piece.
func (c *piece) distance(p Vec) float64 {
	low, high := c.middle.Length-c.half, c.middle.Length+c.half
	best := math.Inf(1)
	at := c.middle
	for range 20 {
		best = min(best, p.distance(at.Point))
		next := min(max(at.Length+at.towards(p), low), high)
		if math.Abs(next-at.Length) <= 1e-7*best+1e-15*high {
			break
		}
		c.spiral.step(&at, &c.middle, next, exact)
	}
	// Seen from about its centre of curvature or beyond, a piece may be nearest
	// at an end that Newton's method did not go to.
	if best*c.spiral.bend() > 0.5 {
		for _, end := range [2]float64{low, high} {
			c.spiral.step(&at, &c.middle, end, exact)
			best = min(best, p.distance(at.Point))
		}
	}
	return best
}
