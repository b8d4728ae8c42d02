package grow

import (
	"slices"
	"sort"

	"github.com/gospiro/gospiro/spiro/space/internal/geom"
)

// A stretch is a range of points, with both ends, that plainly lie on a line or
// a circle, as on a road or a drawing from CAD.
type stretch struct {
	from, to int
	kind     kind
}

// A plan divides the points into the runs that growth will take. It takes a corner
// at each end of a stretch, which is rounded afterwards.
type plan struct {
	breaks []int  // the points between runs, in order
	kinds  []kind // what each run is to be tried as first
}

func (g *grower) newPlan() plan {
	var p plan
	first := 0
	for _, last := range slices.Concat(g.Corners, []int{len(g.Points) - 1}) {
		found := g.stretches(g.Points[first : last+1])
		before := stretch{kind: line}
		// A last stretch of no length ends the run.
		for _, s := range append(found, stretch{last - first, last - first, line}) {
			if s.from > before.to {
				// What is left beside lines may be an arc. Beside an arc it is a transition.
				between := general
				if len(found) > 0 && before.kind == line && s.kind == line {
					between = arc
				}
				p.breaks, p.kinds = append(p.breaks, first+s.from), append(p.kinds, between)
			}
			if s.to > s.from {
				p.breaks, p.kinds = append(p.breaks, first+s.to), append(p.kinds, s.kind)
			}
			before = s
		}
		first = last
	}
	p.breaks = p.breaks[:len(p.breaks)-1]
	return p
}

// kindAfter returns the kind that is planned for the edge after point i.
func (p *plan) kindAfter(i int) kind {
	run, _ := slices.BinarySearch(p.breaks, i+1)
	return p.kinds[run]
}

// shortEdge is the part of a stretch that an edge at its end may have, and still
// be taken to cut across a corner or a knot. It is empirical.
const shortEdge = 0.25

// isStraightEdge says whether the edge that ends at point i is so much of a line
// that the curve must keep to it.
func (g *grower) isStraightEdge(i int) bool {
	run, _ := slices.BinarySearch(g.breaks, i)
	start := 0
	if run > 0 {
		start = g.breaks[run-1]
	}
	return g.kinds[run] == line && g.along[i]-g.along[i-1] > shortEdge*(g.along[g.runEnd(start)]-g.along[start])
}

// noiseBand, in standard deviations, holds nearly every point.
const noiseBand = 4

// closeShare is the ratio between the bands in which stretches are looked for, the
// widest of which is the tolerance. It is empirical.
const closeShare = 1.0 / 16

// stretches returns, in order, the stretches of a run that is not itself on a line or a
// circle. Those that the points keep to most closely are taken first, since their
// ends are the most certain.
func (g *grower) stretches(run []geom.Vec) []stretch {
	if g.mayLieOn(line, run) || g.mayLieOn(arc, run) {
		return nil
	}
	f := finder{run: run, taken: make([]bool, len(run)-1), tolerance: g.Tolerance, band: noiseBand * g.Noise}
	f.takeStraights()
	tried := 0.0
	for _, share := range []float64{closeShare * closeShare, closeShare, 1} {
		if band := f.bandAt(share); band > tried && g.ctx.Err() == nil {
			f.scan(line, band)
			f.scan(arc, band)
			tried = band
		}
	}
	f.takeOuterLines()
	// A short edge that is left over cuts across the place where a stretch meets
	// the next, or meets a corner.
	isShort := func(edge int, s *stretch) bool {
		return run[edge].Distance(run[edge+1]) < shortEdge*run[s.from].Distance(run[s.to])
	}
	end := 0
	for i := range f.found {
		s := &f.found[i]
		if s.from == end+1 && isShort(end, s) {
			s.from--
		}
		if s.to == len(run)-2 && isShort(s.to, s) {
			s.to++
		}
		end = s.to
	}
	return f.found
}

// A finder looks for stretches in one run.
type finder struct {
	run   []geom.Vec
	taken []bool    // for each edge, whether it is in a stretch
	found []stretch // in order

	tolerance float64
	band      float64 // holds the points' noise
}

// bandAt returns a share of the tolerance, or more of it if the noise needs that.
func (f *finder) bandAt(share float64) float64 {
	return min(max(share*f.tolerance, f.band), f.tolerance)
}

// isFree says whether a range of points is in the run, and in no stretch.
func (f *finder) isFree(from, to int) bool {
	return from >= 0 && to < len(f.run) && !slices.Contains(f.taken[from:to], true)
}

func (f *finder) take(s stretch) {
	at, _ := slices.BinarySearchFunc(f.found, s.from, func(t stretch, from int) int { return t.from - from })
	f.found = slices.Insert(f.found, at, s)
	for edge := s.from; edge < s.to; edge++ {
		f.taken[edge] = true
	}
}

// scan takes each longest range of free edges that is within a band of a line or
// a circle, if it ends abruptly.
func (f *finder) scan(k kind, band float64) {
	fits := func(from, to int) bool { return f.fits(k, from, to, band) }
	for from := 0; from+k.fewest()+1 < len(f.run); from++ {
		to := from + k.fewest() + 1 // one point to spare is too often chance
		if !fits(from, to) {
			continue
		}
		to += longest(func(more int) bool { return fits(from, to+more) })
		s := stretch{from - longest(func(more int) bool { return fits(from-more, to) }), to, k}
		if f.endsAbruptly(k, s, band) {
			f.take(s)
		}
		from = to - 1
	}
}

// fits says whether a range of points is free, and within a band of a line or a circle.
func (f *finder) fits(k kind, from, to int, band float64) bool {
	if !f.isFree(from, to) {
		return false
	}
	points := f.run[from : to+1]
	return k.fit(points).Farthest(points) <= band
}

// takeOuterLines takes a line at each end of the run, if just one arc then lies
// between it and a line that is known. A short straight does not end abruptly
// enough to be found by itself, but the known line shows that this is a road.
func (f *finder) takeOuterLines() {
	if len(f.found) == 0 {
		return
	}
	band, last := f.bandAt(closeShare), len(f.run)-1
	try := func(straight stretch, bendFrom, bendTo int) {
		if straight.to-straight.from+1 >= line.fewest()+evidence && bendTo-bendFrom >= arc.fewest() &&
			f.fits(arc, bendFrom, bendTo, band) && !f.fits(arc, min(straight.from, bendFrom), max(straight.to, bendTo), band) {
			f.take(straight)
		}
	}
	if known := f.found[0]; known.kind == line {
		to := longest(func(n int) bool { return f.fits(line, 0, n, band) })
		try(stretch{0, to, line}, to, known.from)
	}
	if known := f.found[len(f.found)-1]; known.kind == line {
		from := last - longest(func(n int) bool { return f.fits(line, last-n, last, band) })
		try(stretch{from, last, line}, known.to, from)
	}
}

// longest returns the greatest n for which ok holds, given that it holds for 0.
func longest(ok func(n int) bool) int {
	n := 1
	for ok(n) {
		n *= 2
	}
	return n/2 + sort.Search(n-n/2-1, func(more int) bool { return !ok(n/2 + more + 1) })
}

// endsAbruptly says whether the points beyond each end of a stretch leave its
// line or circle faster than a smooth curve would. Every smooth curve stays in a
// band for a while. It then leaves a line like a cubic at most, and a circle like
// a quartic, and no polynomial in the band grows faster than Chebyshev's.
func (f *finder) endsAbruptly(k kind, s stretch, band float64) bool {
	points := f.run[s.from : s.to+1]
	c, half := k.fit(points), 0.0
	for i, p := range points[1:] {
		half += c.Between(points[i], p) / 2
	}
	leaves := func(end, way int) bool {
		if end+way < 0 || end+way == len(f.run) {
			return true // the run ends there
		}
		for i, x := end+way, 1.0; 0 <= i && i < len(f.run) && x < 2; i += way {
			x = max(x, 1+f.run[i].Distance(f.run[end])/half)
			smooth := 4*x*x*x - 3*x
			if k == arc {
				smooth = 8*x*x*x*x - 8*x*x + 1
			}
			// The margins, of twice the curve and three bands of noise, are empirical.
			if c.Distance(f.run[i]) > (2*smooth+3)*band {
				return true
			}
		}
		return false
	}
	return half > band && leaves(s.from, -1) && leaves(s.to, 1)
}
