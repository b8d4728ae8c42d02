package bezier

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"sort"
)

// Lengths inside the fitter are in units of the tolerance.
const (
	// guideError is the most that a piece may miss its curve by before it is
	// halved. Each half then misses by about a fifteenth of that.
	guideError = 1.0 / 8
	// limit is the distance allowed between a segment and the guide. The rest
	// of the tolerance covers the guide's own error, and rounding.
	limit = 0.98
	// speck is the size of a feature whose shape does not matter.
	speck = 1.0 / 256
	// maxCoordinate keeps rounding well below a speck.
	maxCoordinate = 1e12
	// maxSpeed keeps the squares of velocities finite.
	maxSpeed = 1e100
)

// Limits on work, which only an absurd tolerance or a broken curve reaches.
const (
	maxPieces     = 1 << 18 // held at once
	sparePieces   = 1 << 22 // in one outline, besides those for each span
	piecesPerSpan = 128
	maxDepth      = 60 // of halving, by when the parameter has run out of digits
)

// A piece is a nearly straight cubic that stands in for part of a span.
type piece struct {
	p0, p1 Point   // the ends
	d0, d1 Point   // the derivatives there, by the piece's own parameter u
	t0, t1 float64 // the span's parameter there
	start  float64 // the arc length of the guide before it
	length float64
	span   int
}

// at returns the position at u, from 0 to 1, and its derivative.
func (p *piece) at(u float64) (position, velocity Point) {
	chord, v := p.p1.Sub(p.p0), 1-u
	position = p.p0.AddScaled(u*u*(3-2*u), chord).AddScaled(u*v*v, p.d0).AddScaled(-u*u*v, p.d1)
	velocity = chord.Scale(6*u*v).AddScaled(v*(1-3*u), p.d0).AddScaled(u*(3*u-2), p.d1)
	return position, velocity
}

// parameterAt returns u at about an arc length along the guide.
func (p *piece) parameterAt(along float64) float64 {
	return clamp((along-p.start)/larger(p.length, math.SmallestNonzeroFloat64), 0, 1)
}

// set makes the piece the Hermite cubic between two probes.
func (p *piece) set(span int, from, to *probe) {
	h := to.t - from.t
	p.p0, p.p1, p.d0, p.d1 = from.position, to.position, from.velocity.Scale(h), to.velocity.Scale(h)
	p.t0, p.t1, p.span = from.t, to.t, span
	p.length = larger(p.p1.Sub(p.p0).Length(), h*(from.speed+to.speed)/2)
}

// tame reports whether the piece turns little and keeps an even pace.
func (p *piece) tame() bool {
	// A circular arc reaches this when it turns by about half a radian.
	const unevenness = 0.15
	chord := p.p1.Sub(p.p0)
	e0, e1 := p.d0.Sub(chord), p.d1.Sub(chord)
	return e0.Dot(e0)+e1.Dot(e1) <= unevenness*chord.Dot(chord) || p.length <= speck
}

// A place is a position on a guide.
type place struct {
	piece int
	u     float64
}

// compare orders two places, as [cmp.Compare] does numbers.
func (p place) compare(q place) int {
	return cmp.Or(cmp.Compare(p.piece, q.piece), cmp.Compare(p.u, q.u))
}

// A node is where one part ends and the next begins.
type node struct {
	place
	along     float64 // the arc length from the start of the guide
	point     Point
	original  Point // the same in the outline's units
	direction Point // a unit vector, or zero where the curve stands still
	// overshoots says that a slight extremum beside the node has no node of its own.
	overshoots bool
}

// A guide is a stretch of an outline, sampled finely enough to stand in for it.
// Fitting measures against the guide, which is far cheaper to evaluate.
type guide struct {
	outline Outline
	unit    float64 // the tolerance
	scale   float64 // its reciprocal
	pieces  []piece
	budget  int // how many more pieces the outline may take
}

// A probe is a span's position and velocity at t.
type probe struct {
	t, speed           float64
	position, velocity Point
}

func (g *guide) probe(p *probe, span int, t float64) {
	p.t = t
	p.position, p.velocity = g.at(span, t)
	p.speed = p.velocity.Length()
}

// at returns a span's position at t and its derivative.
func (g *guide) at(span int, t float64) (position, velocity Point) {
	s := &g.outline.Spans[span]
	if s.Curve == nil {
		from, to := g.outline.knot(span).Scale(g.scale), s.End.Scale(g.scale)
		return from.AddScaled(t, to.Sub(from)), to.Sub(from)
	}
	position, velocity = s.Curve.At(t)
	return position.Scale(g.scale), velocity.Scale(g.scale)
}

// extend adds a span to the guide, given the probes at its ends.
func (g *guide) extend(span int, from, to *probe) error {
	switch {
	case !from.usable():
		return g.blame(span, from.t)
	case !to.usable():
		return g.blame(span, to.t)
	case !within(from.position.AddScaled(-g.scale, g.outline.knot(span)), speck),
		!within(to.position.AddScaled(-g.scale, g.outline.knot(span+1)), speck):
		return fmt.Errorf("%w: the curve of span %d does not join its knots", ErrOutline, span)
	}
	return g.sample(span, from, to, 0)
}

func (p *probe) usable() bool { return within(p.position, maxCoordinate) && p.speed <= maxSpeed }

// blame says why the probe of a span at t is not usable.
func (g *guide) blame(span int, t float64) error {
	if curve := g.outline.Spans[span].Curve; curve != nil {
		if position, velocity := curve.At(t); !position.Finite() || !velocity.Finite() {
			return fmt.Errorf("%w: the curve of span %d is not finite", ErrOutline, span)
		}
	}
	return fmt.Errorf("%w: it is under 1e-12 of the coordinates of span %d, where rounding would exceed it", ErrTolerance, span)
}

// sample adds two or more pieces that follow a span between two probes.
func (g *guide) sample(span int, from, to *probe, depth int) error {
	switch {
	case depth > maxDepth:
		return fmt.Errorf("%w: the curve of span %d jumps at t = %g", ErrOutline, span, from.t)
	case g.budget <= 0 || len(g.pieces) >= maxPieces:
		return fmt.Errorf("%w: by span %d the curve needs too many samples", ErrTolerance, span)
	}
	var middle probe
	g.probe(&middle, span, from.t+split*(to.t-from.t))
	if !middle.usable() {
		return g.blame(span, middle.t)
	}
	if hermiteMiss(from, &middle, to) <= guideError {
		added := g.addIfTame(span, from, &middle, to)
		if added {
			return nil
		}
	}
	if err := g.sample(span, from, &middle, depth+1); err != nil {
		return err
	}
	return g.sample(span, &middle, to, depth+1)
}

// split is where an interval is halved. An exact half could be fooled by a
// symmetric or periodic curve.
const split = 0.4871

// hermiteMiss estimates how far the cubic between two probes strays from the
// curve, by the probe at their split.
func hermiteMiss(from, middle, to *probe) float64 {
	// An error that is odd about the middle shows only in the velocity there.
	// Its weight is empirical: it covers what halving leaves of such an error.
	const velocityWeight = 1.25
	const u, v = split, 1 - split
	h, chord := to.t-from.t, to.position.Sub(from.position)
	position := from.position.AddScaled(u*u*(3-2*u), chord).AddScaled(h*(u*v*v), from.velocity).AddScaled(h*(-u*u*v), to.velocity)
	velocity := chord.Scale(6*u*v).AddScaled(h*(v*(1-3*u)), from.velocity).AddScaled(h*(u*(3*u-2)), to.velocity)
	return norm(position.Sub(middle.position)) + velocityWeight*norm(velocity.AddScaled(-h, middle.velocity))
}

// addIfTame adds the two pieces between three probes, if both are tame.
func (g *guide) addIfTame(span int, from, middle, to *probe) bool {
	n, start := len(g.pieces), g.length()
	g.pieces = slices.Grow(g.pieces, 2)[:n+2]
	left, right := &g.pieces[n], &g.pieces[n+1]
	left.set(span, from, middle)
	right.set(span, middle, to)
	if !left.tame() || !right.tame() {
		g.pieces = g.pieces[:n]
		return false
	}
	left.start, right.start = start, start+left.length
	g.budget -= 2
	return true
}

func (g *guide) length() float64 {
	if len(g.pieces) == 0 {
		return 0
	}
	last := &g.pieces[len(g.pieces)-1]
	return last.start + last.length
}

func (g *guide) alongAt(at place) float64 {
	p := &g.pieces[at.piece]
	return p.start + at.u*p.length
}

// nodeAt returns the node at a place. It lies on the true curve.
func (g *guide) nodeAt(at place) node {
	p := &g.pieces[at.piece]
	position, velocity := g.at(p.span, p.t0+at.u*(p.t1-p.t0))
	return g.node(at, position, velocity)
}

// node returns the node at a place, given the curve's position and velocity there.
func (g *guide) node(at place, position, velocity Point) node {
	return node{
		place: at, along: g.alongAt(at), direction: g.pieces[at.piece].heading(velocity),
		point: position, original: position.Scale(g.unit),
	}
}

// heading returns the direction of a velocity in the piece. Where the curve
// stops, the piece is a speck, and its chord has the direction.
func (p *piece) heading(velocity Point) Point {
	if velocity == (Point{}) {
		return p.p1.Sub(p.p0).Unit()
	}
	return velocity.Unit()
}

// nodeBetween returns the node a fraction of the way from one node to another.
func (g *guide) nodeBetween(from, to *node, fraction float64) node {
	if fraction >= 1 {
		return *to
	}
	along := from.along + fraction*(to.along-from.along)
	i := from.piece + sort.Search(to.piece-from.piece, func(i int) bool { return g.pieces[from.piece+i+1].start > along })
	return g.nodeAt(place{i, g.pieces[i].parameterAt(along)})
}
