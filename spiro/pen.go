package spiro

import (
	"math"
	"sync"

	"github.com/gospiro/gospiro/spiro/bezier"
	"github.com/gospiro/gospiro/spiro/internal/kernel"
	"github.com/gospiro/gospiro/spiro/internal/spiral"
	"github.com/gospiro/gospiro/spiro/plane"
)

// A pen draws in batches. It cuts spirals into pieces, which needs no integral,
// places all the pieces with the kernel, and then fits each spiral's pieces to
// its chord.
type pen struct {
	style   Style
	limit   float64
	contour []Segment
	// snap is the distance that snapShare stands for, or negative until it is needed.
	snap float64
	out  []bezier.Segment

	// A piece takes one lane, or two if the style needs its midpoint.
	blocks   *[penLanes / kernel.Width]kernel.Pieces
	straight [penLanes]bool
	lanes    uint
	// lines marks the lanes of segments that are one line, which need no placing.
	lines uint64
}

const (
	batchLanes = 64
	// The last spiral of a batch may be halved once more than maxHalvings.
	penLanes = 256
)

var pens = sync.Pool{New: func() any { return &pen{blocks: new([penLanes / kernel.Width]kernel.Pieces)} }}

// exactBend is the bend up to which libspiro's integral is good to 3e-7, so
// that it does not matter that it fits each piece to a chord of its own.
const exactBend = 8

// drawBatch draws some of the segments, and returns how many.
func (p *pen) drawBatch(segments []Segment) int {
	var ends [batchLanes]uint8 // of each segment's lanes
	segments = segments[:p.queueBatch(segments, &ends)]
	for lane := uint(0); lane < p.lanes; lane += kernel.Width {
		kernel.Place(&p.blocks[lane/kernel.Width], kernel.Mask(1<<min(p.lanes-lane, kernel.Width)-1)&^kernel.Mask(p.lines>>lane))
	}
	from := uint(0)
	for i := range segments {
		s, to := &segments[i], uint(ends[i%batchLanes])
		if to == from+1 {
			p.drawWhole(s, from)
		} else {
			p.drawInPieces(s, from, to)
		}
		from = to
	}
	return len(segments)
}

// queueBatch gives lanes to the pieces of some of the segments, and returns to how many.
func (p *pen) queueBatch(segments []Segment, ends *[batchLanes]uint8) (count int) {
	// Most segments are one cubic or one line. Lines and curves alternate too
	// irregularly for a branch, so a line takes a lane as well.
	wholeBend := p.limit
	if p.style >= LibspiroArcs {
		wholeBend = 0
	}
	for p.lanes, p.lines = 0, 0; count < min(len(segments), len(ends)) && p.lanes < batchLanes; count++ {
		k := &segments[count].K
		bend := spiral.Bend(k[0], k[1], k[2], k[3])
		if bend < wholeBend {
			var line uint64
			if bend <= straightBend {
				line = 1
			}
			p.lines |= line << (p.lanes % batchLanes)
			p.queue(k[0], k[1], k[2], k[3], 0, 1)
		} else if bend > straightBend && bend < exactBend {
			p.cut(k[0], k[1], k[2], k[3], 0, 1, bend)
		}
		ends[count] = uint8(p.lanes)
	}
	return count
}

// wholeKinds holds, for a curve and for a line, its kind and a factor for its control points.
var wholeKinds = [2]struct {
	kind     bezier.Kind
	controls float64
}{{bezier.Cubic, 1}, {bezier.Line, 0}}

// drawWhole draws a segment as one cubic or one line.
func (p *pen) drawWhole(s *Segment, lane uint) {
	b, i := p.lane(lane)
	from, to, whole := s.From.Complex(), s.To.Complex(), &wholeKinds[p.lines>>(lane%batchLanes)&1]
	third := scaled(to-from, 1.0/3)
	c1, c2 := from+third*complex(b.LeaveX[i], b.LeaveY[i]), to-third*complex(b.ArriveX[i], b.ArriveY[i])
	p.add(whole.kind, scaled(c1, whole.controls), scaled(c2, whole.controls), to).AtKnot = true
}

// drawInPieces draws a segment from some lanes. It has none if it is wild, or a
// line in a style of quadratics.
func (p *pen) drawInPieces(s *Segment, from, to uint) {
	if p.snap < 0 {
		p.snap = snapShare * boxOfStarts(p.contour).Size()
	}
	if from < to {
		p.drawPlaced(s, from, to)
	} else {
		p.drawWild(s.K, s.From.Complex(), s.To.Complex(), s.To.Complex(), 0)
	}
	p.out[len(p.out)-1].AtKnot = true
}

// cut halves a piece until it is under the limit, and gives the parts lanes.
func (p *pen) cut(k0, k1, k2, k3, heading, length, bend float64) {
	whole := bend < p.limit
	if whole {
		p.straight[p.lanes%penLanes] = bend <= straightBend
		if p.style < LibspiroArcs {
			p.queue(k0, k1, k2, k3, heading, length)
			return
		}
	}
	// The halves lie at ±1/4: each quantity is an even part ± an odd part.
	even0, odd0 := k0*(1.0/2)+k2*(1.0/64), k1*(1.0/8)+k3*(1.0/768)
	even1, odd1 := k1*(1.0/4)+k3*(1.0/128), k2*(1.0/16)
	even2, odd2 := k2*(1.0/8), k3*(1.0/32)
	evenHeading, oddHeading := heading+k1*(1.0/32)+k3*(1.0/6144), k0*(1.0/4)+k2*(1.0/384)
	for side := -1.0; side <= 1; side += 2 {
		h0, h1, h2, h3 := even0+side*odd0, even1+side*odd1, even2+side*odd2, k3*(1.0/16)
		if whole {
			p.queue(h0, h1, h2, h3, evenHeading+side*oddHeading, length/2)
		} else {
			p.cut(h0, h1, h2, h3, evenHeading+side*oddHeading, length/2, spiral.Bend(h0, h1, h2, h3))
		}
	}
}

func (p *pen) lane(lane uint) (*kernel.Pieces, uint) {
	return &p.blocks[lane%penLanes/kernel.Width], lane % kernel.Width
}

func (p *pen) queue(k0, k1, k2, k3, heading, length float64) {
	b, i := p.lane(p.lanes)
	b.K[0][i], b.K[1][i], b.K[2][i], b.K[3][i], b.Heading[i], b.Length[i] = k0, k1, k2, k3, heading, length
	p.lanes++
}

// drawPlaced draws a spiral from its lanes.
func (p *pen) drawPlaced(s *Segment, from, to uint) {
	var sum complex128
	for lane := from; lane < to; lane++ {
		b, i := p.lane(lane)
		sum += complex(b.ChordX[i], b.ChordY[i])
	}
	at, end := s.From.Complex(), s.To.Complex()
	fit := quotient(end-at, sum)
	var q piece
	for lane := from; lane < to; lane++ {
		b, i := p.lane(lane)
		chord := fit * complex(b.ChordX[i], b.ChordY[i])
		q.straight, q.from, q.leave = p.straight[lane%penLanes], at, chord*complex(b.LeaveX[i], b.LeaveY[i])
		at += chord
		if p.style >= LibspiroArcs {
			lane++
			b, i = p.lane(lane)
			q.middle, chord = at, fit*complex(b.ChordX[i], b.ChordY[i])
			at += chord
		}
		q.arrive = chord * complex(b.ArriveX[i], b.ArriveY[i])
		if p.style >= LibspiroArcs {
			q.leave, q.arrive = q.leave+q.leave, q.arrive+q.arrive
		}
		if lane+1 == to {
			at = end
		}
		q.to = at
		p.draw(&q, end)
	}
}

// drawWild draws a piece with libspiro's own integrals and errors.
func (p *pen) drawWild(k spiral.Shape, from, to, end complex128, halvings int) {
	bend := k.Bend()
	if !(bend > straightBend) {
		p.draw(&piece{straight: true, to: to}, end)
		return
	}
	fit := (to - from) / k.ChordInParts(kernel.SeriesParts)
	along := func(s float64) complex128 {
		sin, cos := math.Sincos(k.Angle(s))
		return fit * complex(cos, sin)
	}
	first := k.Part(-0.5, 0)
	middle := from + along(-0.25)*scaled(first.ChordInParts(kernel.SeriesParts), 0.5)
	if bend < p.limit || halvings == maxHalvings {
		p.draw(&piece{from: from, middle: middle, to: to, leave: along(-0.5), arrive: along(0.5)}, end)
		return
	}
	p.drawWild(first, from, middle, end, halvings+1)
	p.drawWild(k.Part(0, 0.5), middle, to, end, halvings+1)
}

// A piece is a stretch of spiral in place. Its tangents have its arc length.
type piece struct {
	from, middle, to, leave, arrive complex128
	straight                        bool
}

// draw appends a piece of the spiral that ends at end.
func (p *pen) draw(q *piece, end complex128) {
	to := q.to
	if math.Abs(real(to-end)) < p.snap && math.Abs(imag(to-end)) < p.snap {
		to = end
	}
	switch {
	case q.straight:
		p.add(bezier.Line, 0, 0, to)
	case p.style < LibspiroArcs:
		p.add(bezier.Cubic, q.from+scaled(q.leave, 1.0/3), q.to-scaled(q.arrive, 1.0/3), to)
	case p.style < LibspiroQuadratics:
		p.add(bezier.Quadratic, q.middle, 0, to)
	default:
		p.add(bezier.Quadratic, q.from+scaled(q.leave, 1.0/6), 0, q.middle)
		p.add(bezier.Quadratic, q.to-scaled(q.arrive, 1.0/6), 0, to)
	}
}

func (p *pen) add(kind bezier.Kind, c1, c2, end complex128) *bezier.Segment {
	// Filling it in place spares a copy that would stall on the stores just made.
	p.out = append(p.out, bezier.Segment{})
	s := &p.out[len(p.out)-1]
	s.Kind, s.C1, s.C2, s.End = kind, plane.FromComplex(c1), plane.FromComplex(c2), plane.FromComplex(end)
	return s
}

func scaled(z complex128, f float64) complex128 { return complex(real(z)*f, imag(z)*f) }

// quotient is a/b for b near 1, without the runtime's care for range.
func quotient(a, b complex128) complex128 {
	return scaled(a*complex(real(b), -imag(b)), 1/(real(b)*real(b)+imag(b)*imag(b)))
}
