package geom

// A sphere holds a part of a curve.
type sphere struct {
	centre Vec
	radius float64
}

// A tree finds which of many parts of a curve is nearest to a point. It is a
// binary tree of spheres: spheres[i] holds spheres[2i] and spheres[2i+1], and
// the second half are the leaves, one round each part.
type tree struct {
	spheres []sphere
	latest  int // the part that was nearest last time
}

func newTree(parts int, leaf func(part int) sphere) tree {
	spheres := make([]sphere, 2*parts)
	for i := range parts {
		spheres[parts+i] = leaf(i)
	}
	for i := parts - 1; i > 0; i-- {
		a, b := spheres[2*i], spheres[2*i+1]
		centre := a.centre.Add(b.centre).Scale(0.5)
		spheres[i] = sphere{centre, a.centre.Distance(centre) + max(a.radius, b.radius)}
	}
	return tree{spheres: spheres}
}

// nearest returns the part that is nearest to p by a measure, and its distance.
func (t *tree) nearest(p Vec, distance func(part int) float64) (part int, best float64) {
	// Points come in order, so the last one's part makes a bound that prunes well.
	first := t.latest
	best = distance(first)
	var search func(i int)
	search = func(i int) {
		if s := t.spheres[i]; p.Distance(s.centre)-s.radius >= best {
			return
		}
		if leaf := i - len(t.spheres)/2; leaf < 0 {
			near, far := 2*i, 2*i+1
			if p.Distance(t.spheres[far].centre) < p.Distance(t.spheres[near].centre) {
				near, far = far, near
			}
			search(near)
			search(far)
		} else if leaf != first {
			if d := distance(leaf); d < best {
				best, t.latest = d, leaf
			}
		}
	}
	search(1)
	return t.latest, best
}
