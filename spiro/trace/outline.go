package trace

import (
	"math"
	"slices"

	"github.com/gospiro/gospiro/spiro"
	"github.com/gospiro/gospiro/spiro/plane"
)

// An outline is a path as lines and runs.
type outline struct {
	parts            []part
	closed, inkscape bool
	frame            frame
}

// A part is a line or a run.
type part struct {
	from, to plane.Point // in the path's coordinates
	corner   bool        // at its start
	run      *run        // nil for a line
}

func newOutline(pieces []piece, closed bool, f frame, inkscape bool) *outline {
	o := &outline{closed: closed, inkscape: inkscape, frame: f}
	startsPart := func(i int) bool { return pieces[i].corner || pieces[i].line || before(pieces, i).line }
	first := 0
	for first < len(pieces) && !startsPart(first) {
		first++
	}
	if first == len(pieces) {
		o.parts = []part{{run: newRun(pieces, nil, nil, true, inkscape)}}
		return o
	}
	pieces = slices.Concat(pieces[first:], pieces[:first])
	for i := 0; i < len(pieces); {
		end := i + 1
		for end < len(pieces) && !startsPart(end) {
			end++
		}
		p := part{from: pieces[i].from, to: pieces[end-1].to, corner: pieces[i].corner}
		if !pieces[i].line {
			var lineBefore, lineAfter *piece
			if !p.corner {
				lineBefore = before(pieces, i)
			}
			if next := after(pieces, end-1); !next.corner {
				lineAfter = next
			}
			p.run = newRun(pieces[i:end], lineBefore, lineAfter, false, inkscape)
		}
		o.parts, i = append(o.parts, p), end
	}
	o.ensureStart()
	return o
}

// ensureStart makes sure that a closed contour will have a point to start on.
// Failing a corner that can, its longest run has to keep an inner knot.
func (o *outline) ensureStart() {
	var longest *run
	for i, p := range o.parts {
		previous := o.parts[(i+len(o.parts)-1)%len(o.parts)]
		afterCurveToLine := previous.run == nil && !previous.corner
		if !o.closed || p.corner && !(afterCurveToLine && o.inkscape) {
			return
		}
		if p.run != nil && (longest == nil || p.run.length > longest.length) {
			longest = p.run
		}
	}
	longest.fewest++
}

// contour returns the points so far, and the run that leaves each, or nil.
func (o *outline) contour() (c spiro.Contour, owners []*run) {
	c.Closed = o.closed
	add := func(p plane.Point, kind spiro.Type, owner *run) {
		c.Points, owners = append(c.Points, spiro.Point{X: p.X, Y: p.Y, Type: kind}), append(owners, owner)
	}
	for _, p := range o.parts {
		if p.corner {
			add(p.from, spiro.Corner, p.run)
		}
		if p.run == nil {
			continue
		}
		for _, k := range p.run.knots {
			switch k.kind {
			case spiro.LineToCurve:
				add(o.slid(p.from, k, p.run.ends[0]), k.kind, p.run)
			case spiro.CurveToLine:
				add(o.slid(p.to, k, p.run.ends[1]), k.kind, nil)
			case spiro.G2, spiro.G4:
				at := o.frame.toPath(k.point)
				add(plane.Point{X: o.round(at.X), Y: o.round(at.Y)}, k.kind, p.run)
			}
		}
	}
	if !o.closed {
		add(o.parts[len(o.parts)-1].to, spiro.Corner, nil)
		return c, owners
	}
	start := o.start(c.Points)
	c.Points = slices.Concat(c.Points[start:], c.Points[:start])
	return c, slices.Concat(owners[start:], owners[:start])
}

// slid returns where a line's end is in the path's coordinates. A level or
// upright line keeps its coordinate exactly.
func (o *outline) slid(node plane.Point, k knot, e end) plane.Point {
	p := node.AddScaled((k.at-e.node.at)*o.frame.unit, e.line)
	if p.X != node.X {
		p.X = o.round(p.X)
	}
	if p.Y != node.Y {
		p.Y = o.round(p.Y)
	}
	return p
}

// round drops the digits that are worth under a hundredth of a unit.
func (o *outline) round(x float64) float64 {
	digits := int(math.Ceil(2 - math.Log10(o.frame.unit)))
	if digits < 0 {
		return x
	}
	scale := math.Pow10(digits)
	return math.Round(x*scale)/scale + 0 // the sum turns -0 into 0
}

// start returns the first point on which a closed contour may start. libspiro
// takes no ] first and no [ last.
func (o *outline) start(points []spiro.Point) int {
	for i, p := range points {
		last := points[(i+len(points)-1)%len(points)]
		if p.Type != spiro.LineToCurve && last.Type != spiro.CurveToLine && !(o.inkscape && p.Type == spiro.CurveToLine) {
			return i
		}
	}
	return 0
}
