package bezier

import (
	"fmt"
	"math"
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
)

// Limits on work, which only an absurd tolerance or a broken curve reaches.
const (
	maxPieces     = 1 << 18 // held at once
	sparePieces   = 1 << 22 // in one outline, besides those for each span
	piecesPerSpan = 128
	maxDepth      = 60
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

// tame reports whether the piece turns little and keeps an even pace.
func (p *piece) tame() bool {
	chord := p.p1.Sub(p.p0)
	e0, e1 := p.d0.Sub(chord), p.d1.Sub(chord)
	return e0.Dot(e0)+e1.Dot(e1) <= 0.15*chord.Dot(chord) || p.length <= speck
}

// A place is a position on a guide.
type place struct {
	piece int
	u     float64
}

// A node is where one Bézier segment ends and the next begins.
type node struct {
	place
	along     float64 // the arc length from the start of the guide
	point     Point
	direction Point // a unit vector, or zero where the curve stands still
}

// A guide is a stretch of an outline, sampled finely enough to stand in for it.
// Fitting measures against the guide, which is far cheaper to evaluate.
type guide struct {
	outline Outline
	scale   float64 // from the outline's units to those of the tolerance
	pieces  []piece
	budget  int // how many more pieces the outline may take
}

// A probe is a span's position and velocity at t.
type probe struct {
	t                  float64
	position, velocity Point
}

func (g *guide) probe(span int, t float64) probe {
	s := &g.outline.Spans[span]
	if s.Curve == nil {
		from, to := g.outline.knot(span).Scale(g.scale), s.End.Scale(g.scale)
		return probe{t, from.AddScaled(t, to.Sub(from)), to.Sub(from)}
	}
	position, velocity := s.Curve.At(t)
	return probe{t, position.Scale(g.scale), velocity.Scale(g.scale)}
}

// extend adds a span to the guide.
func (g *guide) extend(span int) error {
	from, to := g.probe(span, 0), g.probe(span, 1)
	if err := g.check(span, from); err != nil {
		return err
	}
	if err := g.check(span, to); err != nil {
		return err
	}
	if !within(from.position.AddScaled(-g.scale, g.outline.knot(span)), speck) ||
		!within(to.position.AddScaled(-g.scale, g.outline.knot(span+1)), speck) {
		return fmt.Errorf("%w: the curve of span %d does not join its knots", ErrOutline, span)
	}
	return g.sample(span, from, to, 0)
}

// check refuses a probe that cannot be fitted.
func (g *guide) check(span int, p probe) error {
	if within(p.position, maxCoordinate) && within(p.velocity, 1e100) {
		return nil
	}
	if curve := g.outline.Spans[span].Curve; curve != nil {
		if position, velocity := curve.At(p.t); !position.Finite() || !velocity.Finite() {
			return fmt.Errorf("%w: the curve of span %d is not finite", ErrOutline, span)
		}
	}
	return fmt.Errorf("%w: it is under 1e-12 of the coordinates of span %d, where rounding would exceed it", ErrTolerance, span)
}

// sample adds two or more pieces that follow a span between two probes.
func (g *guide) sample(span int, from, to probe, depth int) error {
	switch {
	case depth > maxDepth:
		return fmt.Errorf("%w: the curve of span %d jumps at t = %g", ErrOutline, span, from.t)
	case g.budget <= 0 || len(g.pieces) >= maxPieces:
		return fmt.Errorf("%w: by span %d the curve needs too many samples", ErrTolerance, span)
	}
	// An exact half could be fooled by a symmetric or periodic curve.
	const split = 0.4871
	h := to.t - from.t
	middle := g.probe(span, from.t+split*h)
	if err := g.check(span, middle); err != nil {
		return err
	}
	whole, left, right := between(span, from, to), between(span, from, middle), between(span, middle, to)
	position, velocity := whole.at(split)
	miss := norm(position.Sub(middle.position)) + 1.25*norm(velocity.AddScaled(-h, middle.velocity))
	if miss <= guideError && left.tame() && right.tame() {
		left.start = g.length()
		right.start = left.start + left.length
		g.pieces = append(g.pieces, left, right)
		g.budget -= 2
		return nil
	}
	if err := g.sample(span, from, middle, depth+1); err != nil {
		return err
	}
	return g.sample(span, middle, to, depth+1)
}

func between(span int, from, to probe) piece {
	h := to.t - from.t
	p := piece{
		p0: from.position, p1: to.position,
		d0: from.velocity.Scale(h), d1: to.velocity.Scale(h),
		t0: from.t, t1: to.t, span: span,
	}
	p.length = max(p.p1.Sub(p.p0).Length(), (p.d0.Length()+p.d1.Length())/2)
	return p
}

func (g *guide) length() float64 {
	if len(g.pieces) == 0 {
		return 0
	}
	last := &g.pieces[len(g.pieces)-1]
	return last.start + last.length
}

// nodeAt returns the node at a place. It lies on the true curve.
func (g *guide) nodeAt(at place) node {
	p := &g.pieces[at.piece]
	exact := g.probe(p.span, p.t0+at.u*(p.t1-p.t0))
	return node{at, p.start + at.u*p.length, exact.position, p.heading(exact.velocity)}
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
func (g *guide) nodeBetween(from, to node, fraction float64) node {
	if fraction >= 1 {
		return to
	}
	along := from.along + fraction*(to.along-from.along)
	i := from.piece + sort.Search(to.piece-from.piece, func(i int) bool { return g.pieces[from.piece+i+1].start > along })
	p := &g.pieces[i]
	return g.nodeAt(place{i, clamp((along-p.start)/max(p.length, math.SmallestNonzeroFloat64), 0, 1)})
}
