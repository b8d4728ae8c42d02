package space

import (
	"math"
	"slices"
	"sort"
)

// A grower fits a stroke to a tolerance. It lengthens a curve that is within the
// tolerance of the points so far, refining its last few spirals against them,
// and splits off a new spiral only when that fails. So the curve is right at
// every stage, and the work at each stage does not depend on what went before.
type grower struct {
	*stroke
	refiner
	along []float64 // the odometer

	done  []link
	w     *window
	reach int // the curve passes the points up to this one
}

const (
	// A window keeps this many links, and more while they hold too few points to
	// show where the curve goes next.
	fewestLinks, mostLinks = 4, 7
	fewestMarks            = 12
)

func (s *stroke) grow(j *job) (Curve, error) {
	g := &grower{
		stroke:  s,
		refiner: refiner{ctx: j.ctx, planar: s.flat(), now: new(state), trial: new(state)},
		along:   odometer(s.points, s.noise),
		w:       &window{loose: true, marks: []mark{{point: s.points[0], radius: s.tolerance, pin: atStart}}},
	}
	for _, end := range append(slices.Clone(s.corners), len(s.points)-1) {
		for smooth := false; g.reach < end; smooth = true {
			if !smooth || !g.addSpiral(end) {
				g.startRun(end)
			}
			g.lengthen(end)
			g.prune()
			if err := j.advance(g.reach); err != nil {
				return Curve{}, err
			}
			g.settle()
		}
	}
	g.w = g.polish(g.w)
	seam := false
	if s.closed {
		seam = !g.close()
	}

	c := Curve{Closed: s.closed}
	for i, l := range append(g.done, g.w.links...) {
		if i > 0 && l.corner || i == 0 && seam {
			c.Corners = append(c.Corners, i)
		}
		c.Spirals = append(c.Spirals, l.Spiral)
	}
	return c, j.ctx.Err()
}

// settle finishes the links that the window no longer needs.
func (g *grower) settle() {
	if g.stroke.closed && len(g.done) == 0 && len(g.w.links) <= wholeLoop || g.reach == len(g.points)-1 {
		return
	}
	for len(g.w.links) > fewestLinks {
		if len(g.w.links) <= mostLinks && g.marksFrom(2) < fewestMarks {
			return
		}
		g.done = append(g.done, g.w.shed())
	}
}

// marksFrom counts the marks on link i and those after it.
func (g *grower) marksFrom(i int) int {
	run, at := g.w.position(i)
	return len(g.w.marks) - sort.Search(len(g.w.marks), func(k int) bool {
		m := g.w.marks[k]
		return m.run > run || m.run == run && m.at >= at
	})
}

// pointsBack returns how many points lie within an arc length of the reach.
func (g *grower) pointsBack(length float64) int {
	return g.reach - sort.SearchFloat64s(g.along[:g.reach], g.along[g.reach]-length)
}

// lengthen takes in as many points as the window's spirals can, up to end. The
// stride doubles until it fails, and then halves.
func (g *grower) lengthen(end int) {
	stride := max(g.pointsBack(g.w.tip().Length)/2, 1)
	for failed := false; g.reach < end; {
		stride = min(stride, end-g.reach)
		ok := g.attempt(g.w.clone(), g.reach+stride) || g.reseed(g.reach+stride)
		if failed = failed || !ok; !failed {
			stride *= 2
		} else if stride /= 2; stride <= g.pointsBack(g.w.tip().Length)/16 {
			return
		}
	}
}

// reseed tries a fresh start for a run of one spiral. Its first few points may
// have been too noisy to show which way it bends.
func (g *grower) reseed(to int) bool {
	if !g.w.tip().corner {
		return false
	}
	w := g.w.clone()
	tip := w.tip()
	seed := g.seed(g.reach-g.pointsBack(tip.Length), to, tip.Start)
	if seed.turn() > 4 {
		return false
	}
	seed.resize(tip.Length)
	tip.Spiral = seed
	return g.attempt(w, to)
}

// seed returns a helix from start that roughly follows some of the points.
func (g *grower) seed(from, to int, start Vec) Spiral {
	from = min(from, to-1)
	length := max(g.along[to]-g.along[from], g.tolerance)
	e := g.estimate(g.points[from:to+1], g.along[from:to+1], g.along[from]+length/2)
	e.Torsion = min(max(e.Torsion, -2/length), 2/length)
	e.Curvature = min(max(e.Curvature, -5/length), 5/length)
	s := Spiral{Length: length, Curvature: [2]float64{e.Curvature, e.Curvature}, Torsion: [2]float64{e.Torsion, e.Torsion}}
	e.Length = length / 2
	s.place(s.walk(e, 0))
	s.Start = start
	return s
}

// addSpiral goes on smoothly with one spiral more, or a few if it must.
func (g *grower) addSpiral(end int) bool {
	base := g.w.clone()
	for extra := range 3 {
		if extra > 0 {
			// Give the spiral before the new one room to prepare for it.
			k := len(base.links) - 1
			if extra == 2 && !base.links[k-1].corner && k >= 2 && base.links[k-2].Length > base.links[k].Length {
				k -= 2
			}
			base.split(k, 0.6)
		}
		for stride := min(max(g.pointsBack(g.w.tip().Length)/2, 2), end-g.reach); stride > 0; stride = min(stride-1, (stride+2)/4) {
			w := base.clone()
			// The knot belongs a little before the place where the fit gave out.
			overlap := min(0.25*w.tip().Length, (g.along[g.reach+stride]-g.along[g.reach])+g.tolerance)
			w.split(len(w.links)-1, 1-overlap/w.tip().Length)
			for _, twist := range []float64{0, 1, -1} {
				if twist != 0 && (g.flat() || extra == 0 && stride > 2) {
					break
				}
				v := w.clone()
				tip := v.tip()
				tip.Curvature[1], tip.Torsion[1] = tip.Curvature[0], tip.Torsion[0]
				if g.attemptTwisted(v, g.reach+stride, twist) {
					return true
				}
			}
		}
	}
	return false
}

// startRun goes on from a corner. It cannot fail: at worst it draws a line to
// the next point.
func (g *grower) startRun(end int) {
	start := g.points[0]
	if len(g.w.links) > 0 {
		start = g.w.tip().last().Point
		g.markCorner()
	}
	far := sort.SearchFloat64s(g.along, g.along[g.reach]+20*g.noise)
	for stride := min(max(far-g.reach, 6), end-g.reach); stride > 0; stride /= 2 {
		w := g.w.clone()
		seed := g.seed(g.reach, g.reach+stride, start)
		seed.resize(seed.Length / 1000)
		w.links = append(w.links, link{seed, true})
		if g.attempt(w, g.reach+stride) {
			return
		}
	}

	next := g.points[g.reach+1]
	line := Spiral{Start: start, Tangent: next.sub(start).unit(), Length: next.distance(start)}
	if line.Length < g.tolerance/2 {
		line.Tangent, line.Length = next.sub(g.points[g.reach]).unit(), g.tolerance/4
	}
	line.Normal = g.beside(line.Tangent)
	g.done = append(g.done, g.w.links...)
	g.reach++
	g.w = &window{links: []link{{line, true}}, marks: []mark{
		{point: next, radius: g.tolerance, at: line.Length},
		{point: next, radius: g.tolerance, at: line.Length, pin: atEnd},
	}}
}

// markCorner keeps the end of the run near its last point, with room for a
// corner that lies between two points.
func (g *grower) markCorner() {
	marks := g.w.marks
	p := g.points[g.reach]
	marks[len(marks)-1].radius += max(p.distance(g.points[g.reach-1]), p.distance(g.points[g.reach+1]))
	for i := max(len(marks)-3, 0); i < len(marks); i++ {
		marks[i].either = true
	}
	g.w.marks = append(marks, marks[len(marks)-1])
}

func (g *grower) attempt(w *window, to int) bool { return g.attemptTwisted(w, to, 0) }

// attemptTwisted prolongs w to a point and refines it. If that works, w becomes
// the grower's window. The last link starts with a twist, in radians, added.
func (g *grower) attemptTwisted(w *window, to int, twist float64) bool {
	tip := w.tip()
	run, start := w.position(len(w.links) - 1)
	at, ahead := start+tip.Length, g.along[to]-g.along[g.reach]
	tip.resize(tip.Length + 1.2*ahead + g.tolerance)
	tip.Torsion[1] += 2 * twist / tip.Length
	if !g.now.lay(w.links, turnLimit(w)+3*float64(to-g.reach)) {
		return false
	}
	if n := len(w.marks) - 1; w.marks[n].pin == atEnd {
		w.marks = w.marks[:n]
	}
	furthest := at
	place := func(m mark, ahead float64) {
		m.run, m.at = run, at+ahead
		at += ahead
		// Where the curve is still far off, the odometer is the better guide.
		if trial := m; g.now.slide(&trial).miss.norm()*m.radius < max(ahead, 3*g.tolerance) {
			m.at, at = trial.at, trial.at
		}
		w.marks, furthest = append(w.marks, m), max(furthest, at)
	}
	for i := g.reach + 1; i <= to; i++ {
		p, before := g.points[i], g.points[i-1]
		ahead := g.along[i] - g.along[i-1]
		if edge := p.distance(before); edge > 3*g.tolerance {
			ahead /= 2
			place(mark{point: p.add(before).scale(0.5), radius: g.tolerance + g.bulge(i)*edge}, ahead)
		}
		place(mark{point: p, radius: g.tolerance}, ahead)
	}
	tip.resize(max(furthest-start, g.tolerance/10))
	end := mark{point: g.points[to], radius: 3 * g.tolerance, run: run, at: furthest, pin: atEnd}
	if to == len(g.points)-1 {
		end.radius = g.tolerance
	}
	w.marks = append(w.marks, end)
	if !g.refine(w) {
		return false
	}
	g.w, g.reach = w, to
	return true
}

// bulge returns how far the curve may stray from the middle of the edge that
// ends at point i, as a part of its length.
func (g *grower) bulge(i int) float64 {
	_, ends := slices.BinarySearch(g.corners, i)
	_, starts := slices.BinarySearch(g.corners, i-1)
	if ends || starts || g.seamCorner && (i == 1 || i == len(g.points)-1) {
		return 0.5
	}
	return 0.3
}

// prune takes out knots that the window can do without, the faintest first.
func (g *grower) prune() {
	for {
		faintest, least := -1, math.Inf(1)
		for i := range len(g.w.links) - 1 {
			a, b := &g.w.links[i], &g.w.links[i+1]
			if b.corner {
				continue
			}
			u := a.Length / (a.Length + b.Length)
			curvature := a.Curvature[1] - (1-u)*a.Curvature[0] - u*b.Curvature[1]
			torsion := a.Torsion[1] - (1-u)*a.Torsion[0] - u*b.Torsion[1]
			length := a.Length + b.Length
			if kink := math.Hypot(curvature, torsion*min(max(a.bend(), b.bend())*length/4, 1)) * length * length; kink < least {
				faintest, least = i, kink
			}
		}
		if faintest < 0 {
			return
		}
		w := g.w.clone()
		if w.merge(faintest); !g.refine(w) {
			return
		}
		g.w = w
	}
}
