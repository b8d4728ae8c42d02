package trace

import (
	"math"

	"github.com/gospiro/gospiro/spiro/plane"
)

const degree = math.Pi / 180

// What counts as a corner or a line. Lengths are in units. The values are
// empirical, from fonts whose coordinates are rounded to about a unit.
const (
	// A piece within speck of its start is a repeated node.
	speck = 0.5
	// A handle up to stubHandle long gives no direction.
	stubHandle = 0.25
	// A curve within flatCurve of its chord is a line.
	flatCurve = 0.02
	// Lines in a row are one if no node is more than this off it. With a speck
	// at its end, such a line is still within a unit.
	strayNode = 0.45
	// A line under shortLine that joins a curve smoothly is part of the curve,
	// since its two points would crowd each other.
	shortLine = 6
	// A node is smooth up to smoothTurn. Up to roundedTurn it is smooth if moving
	// a handle's end by roundingShift would straighten it.
	smoothTurn, roundedTurn, roundingShift = 3 * degree, 10 * degree, 1.0
	// A curve that turns by cuspTurn within a unit each way has a corner,
	// whatever its handles say. Only a radius under cuspRadius can do that.
	cuspTurn, cuspRadius = 90 * degree, 0.7
)

// A piece is one line or curve of the path, in units.
type piece struct {
	cubic
	// from and to are the ends in the path's coordinates, so that a corner can
	// be given back bit for bit.
	from, to plane.Point
	line     bool
	// corner says that the path has a corner at the piece's start.
	corner bool
	// stray bounds the distance from a line to the nodes that it has replaced.
	stray float64
}

// tidy returns the pieces without repeated nodes, cusps inside curves or nodes
// inside lines, and with their corners marked.
func tidy(pieces []piece, closed bool, f frame) []piece {
	pieces = dropSpecks(splitAtCusps(pieces, f))
	for i := range pieces {
		p := &pieces[i]
		p.line = p.line || p.bulge() <= flatCurve
		if p.line {
			p.cubic = lineCubic(p.cubic[0], p.cubic[3])
		}
	}
	for i := range pieces {
		pieces[i].corner = i == 0 && !closed || isCorner(before(pieces, i), &pieces[i])
	}
	pieces = joinLines(pieces, closed)
	absorbShortLines(pieces)
	for i := range pieces {
		// Spiro has no smooth point between two lines.
		pieces[i].corner = pieces[i].corner || pieces[i].line && before(pieces, i).line
	}
	return pieces
}

// before and after return a piece's neighbours. They wrap round on an open path
// too, where the corner at its start keeps the ends apart.
func before(pieces []piece, i int) *piece { return &pieces[(i+len(pieces)-1)%len(pieces)] }
func after(pieces []piece, i int) *piece  { return &pieces[(i+1)%len(pieces)] }

func splitAtCusps(pieces []piece, f frame) (split []piece) {
	for _, p := range pieces {
		done := 0.0
		for _, t := range p.cusps(cuspRadius) {
			head := p
			head.cubic, p.cubic = p.split((t - done) / (1 - done))
			head.to = f.toPath(p.cubic[0])
			p.from, done = head.to, t
			split = append(split, head)
		}
		split = append(split, p)
	}
	return split
}

// dropSpecks stretches the piece after each speck back over it, and the last
// piece on to the path's end.
func dropSpecks(pieces []piece) []piece {
	first, last := pieces[0], pieces[len(pieces)-1]
	kept := pieces[:0]
	at, exact := first.cubic[0], first.from
	for _, p := range pieces {
		if p.reach(at) <= speck {
			continue
		}
		p.cubic[0], p.cubic[1], p.from = at, p.cubic[1].Add(at.Sub(p.cubic[0])), exact
		at, exact = p.cubic[3], p.to
		kept = append(kept, p)
	}
	p, end := &kept[len(kept)-1], last.cubic[3]
	p.cubic[2], p.cubic[3], p.to = p.cubic[2].Add(end.Sub(at)), end, last.to
	return kept
}

func isCorner(in, out *piece) bool {
	arrive, leave := in.reversed().handle(stubHandle).Scale(-1), out.handle(stubHandle)
	angle := math.Abs(turn(arrive, leave))
	rounded := angle <= roundedTurn && angle*min(arrive.Length(), leave.Length()) <= roundingShift
	if angle > smoothTurn && !rounded {
		return true
	}
	return math.Abs(turn(in.reversed().heading(1).Scale(-1), out.heading(1))) >= cuspTurn
}

func joinLines(pieces []piece, closed bool) []piece {
	kept := pieces[:1]
	for _, p := range pieces[1:] {
		if !kept[len(kept)-1].extend(p) {
			kept = append(kept, p)
		}
	}
	if closed && kept[len(kept)-1].extend(kept[0]) {
		return kept[1:]
	}
	return kept
}

// extend makes a line take in the next piece, if that goes straight on.
func (p *piece) extend(next piece) bool {
	if !p.line || !next.line || next.corner {
		return false
	}
	stray := max(p.stray, next.stray) + math.Sqrt(squareToEdge(p.cubic[3], p.cubic[0], next.cubic[3]))
	if stray > strayNode {
		return false
	}
	p.cubic, p.to, p.stray = lineCubic(p.cubic[0], next.cubic[3]), next.to, stray
	return true
}

func absorbShortLines(pieces []piece) {
	var short []int
	for i, p := range pieces {
		next := after(pieces, i)
		joinsCurve := !p.corner && !before(pieces, i).line || !next.corner && !next.line
		if p.line && joinsCurve && p.length() < shortLine {
			short = append(short, i)
		}
	}
	for _, i := range short {
		pieces[i].line = false
	}
}
