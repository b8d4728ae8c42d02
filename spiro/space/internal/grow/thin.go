package grow

import (
	"math"
	"slices"
)

// The most that a knot may move the curve, in tolerances, for it to be worth
// trying without: during growth, and once at the end. Both are empirical. The
// neighbours make up for nearly all of it.
const spareKnot, spareAtLast = 50, 1000

// pruned returns w without the knots that it can spare, the faintest first.
func (g *grower) pruned(w *window) *window {
	for {
		faintest, least := -1, spareKnot*g.Tolerance
		for i := range len(w.segments) - 1 {
			if effect := w.knotEffect(i); effect < least {
				faintest, least = i, effect
			}
		}
		if faintest < 0 {
			return w
		}
		merged := w.clone()
		if !merged.merge(faintest) || !g.mend(merged) {
			return w
		}
		w = merged
	}
}

// thin tries the finished curve without each of its knots, now that the segments
// on both sides can give way.
func (g *grower) thin() {
	g.revise(func(i int) bool { return len(g.done) > 1 && !g.done[i].corner }, func(w *window, i int) *window {
		if w.knotEffect(i-1) < spareAtLast*g.Tolerance && w.merge(i-1) && g.mend(w) {
			return w
		}
		return nil
	})
}

// finish takes the arcs and the fillets all the way to their least cost. Until now
// it was enough to be within the tolerance, but a radius is read as a measurement.
func (g *grower) finish() {
	g.thorough = true
	g.revise(func(i int) bool { return g.done[i].kind == arc || g.done[i].rough }, func(w *window, i int) *window {
		if after := w.after(i); after != nil {
			after.revised = true // this window does as much for it
		}
		if !g.mend(w) {
			return nil
		}
		return w
	})
}

// knotEffect returns roughly how far the knot after segment i moves the curve.
func (w *window) knotEffect(i int) float64 {
	a, b := &w.segments[i], &w.segments[i+1]
	if b.corner || a.kind != general && b.kind != general {
		return math.Inf(1)
	}
	length := a.Length + b.Length
	curvature, torsion := w.knotHeights(i)
	// Torsion moves a curve only as far as it bends.
	return math.Hypot(curvature, torsion*min(max(a.MaxCurvature(), b.MaxCurvature())*length/4, 1)) * length * length
}

// compensate raises the knots on each side of that after segment i, so that the
// curve turns and twists as far without that knot as with it. The knots of lines
// and arcs stay as they are, and so does the window's start.
func (w *window) compensate(i int) {
	type end struct {
		of    *segment
		index int
	}
	var raised []end
	a, b := &w.segments[i], &w.segments[i+1]
	length, base := a.Length+b.Length, 0.0
	if a.corner {
		raised, base = append(raised, end{a, 0}), base+length
	} else if i > 0 && w.segments[i-1].kind == general {
		before := &w.segments[i-1]
		raised, base = append(raised, end{before, 1}, end{a, 0}), base+length+before.Length
	}
	if after := w.after(i + 1); after == nil {
		raised, base = append(raised, end{b, 1}), base+length
	} else if after.kind == general {
		raised, base = append(raised, end{b, 1}, end{after, 0}), base+length+after.Length
	}
	// In the graph of curvature, the triangles that are added equal the one that goes.
	curvature, torsion := w.knotHeights(i)
	for _, e := range raised {
		e.of.Curvature[e.index] += curvature * length / base
		e.of.Torsion[e.index] += torsion * length / base
	}
}

// knotHeights returns how far the curvature and the torsion after segment i are
// from the straight line between the knots on each side.
func (w *window) knotHeights(i int) (curvature, torsion float64) {
	a, b := &w.segments[i], &w.segments[i+1]
	u := a.Length / (a.Length + b.Length)
	return a.Curvature[1] - (1-u)*a.Curvature[0] - u*b.Curvature[1], a.Torsion[1] - (1-u)*a.Torsion[0] - u*b.Torsion[1]
}

// merge replaces segment i and the next by one that turns about as much. A line
// or an arc takes the other in. It says whether the window is still well formed.
func (w *window) merge(i int) bool {
	a, b := &w.segments[i], &w.segments[i+1]
	if i == 0 && !a.corner && b.kind != general {
		return false // the curvature at the window's start is fixed
	}
	if a.kind == general && b.kind == general {
		w.compensate(i)
	}
	a.Length += b.Length
	if a.kind == general {
		a.Curvature[1], a.Torsion[1] = b.Curvature[1], b.Torsion[1]
	}
	if b.kind != general {
		a.kind, a.Curvature = b.kind, b.Curvature
	}
	w.segments = slices.Delete(w.segments, i+1, i+2)
	return w.conform()
}
