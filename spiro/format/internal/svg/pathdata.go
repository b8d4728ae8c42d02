package svg

import (
	"errors"
	"fmt"
	"strings"

	"github.com/gospiro/gospiro/spiro/bezier"
	"github.com/gospiro/gospiro/spiro/format/internal/edge"
	"github.com/gospiro/gospiro/spiro/format/internal/text"
	"github.com/gospiro/gospiro/spiro/plane"
)

type pathParser struct {
	scanner
	subpaths []subpath
	current  subpath // which may have no command yet
	pen      plane.Point
	control  plane.Point // the last control point of the last curve
	previous byte        // the last letter, in upper case
	room     int         // for further points
	counting bool        // only room is wanted, so nothing is kept
}

// parsePath reads SVG path data of at most limit points. An arc counts as the
// cubics that draw it.
func parsePath(data string, limit int) ([]subpath, error) {
	// Data that may be past the limit is counted first, which takes no memory.
	if 2*len(data) > limit {
		counter := pathParser{scanner: scanner{rest: data}, room: limit, counting: true}
		if err := counter.parse(); err != nil {
			return nil, err
		}
	}
	p := pathParser{scanner: scanner{rest: data}, room: limit}
	if err := p.parse(); err != nil {
		return nil, err
	}
	return p.subpaths, nil
}

func (p *pathParser) parse() error {
	var letter byte
	for p.more() && p.err == nil {
		switch next := p.rest[0]; {
		case strings.IndexByte("MmZzLlHhVvCcSsQqTtAa", next) >= 0:
			letter, p.rest = next, p.rest[1:]
		case p.previous == 'M':
			letter -= 'M' - 'L' // further points of a move are lines
		case p.previous == 'Z':
			p.expected("a command")
		}
		if p.previous == 0 && letter != 'M' && letter != 'm' {
			return errors.New("the path does not start with M")
		}
		p.step(letter)
		p.room--
		if p.room < 0 {
			return text.ErrTooManyPoints
		}
	}
	if p.err != nil {
		return fmt.Errorf("in the path, %w", p.err)
	}
	p.moveTo(p.pen)
	return nil
}

func (p *pathParser) step(letter byte) {
	var origin plane.Point
	if letter >= 'a' {
		origin, letter = p.pen, letter-'a'+'A'
	}
	point := func() plane.Point { return origin.Add(p.point()) }
	mirrored := func(after string) plane.Point {
		if strings.IndexByte(after, p.previous) < 0 {
			return p.pen
		}
		return p.pen.Scale(2).Sub(p.control)
	}
	switch letter {
	case 'M':
		p.moveTo(point())
	case 'Z':
		p.close()
	case 'L':
		p.lineTo(point())
	case 'H':
		p.lineTo(plane.Point{X: origin.X + p.number(), Y: p.pen.Y})
	case 'V':
		p.lineTo(plane.Point{X: p.pen.X, Y: origin.Y + p.number()})
	case 'C':
		p.cubicTo(point(), point(), point())
	case 'S':
		p.cubicTo(mirrored("CS"), point(), point())
	case 'Q':
		p.quadraticTo(point(), point())
	case 'T':
		p.quadraticTo(mirrored("QT"), point())
	case 'A':
		p.arcTo(p.point(), p.number(), p.flag(), p.flag(), point())
	}
	p.previous = letter
}

// moveTo ends the current subpath, and starts another.
func (p *pathParser) moveTo(start plane.Point) {
	if len(p.current.commands) > 0 {
		p.subpaths = append(p.subpaths, p.current)
	}
	p.current, p.pen = subpath{start: start}, start
}

func (p *pathParser) close() {
	start := p.current.start
	if p.pen.Sub(start).Length() > edge.Near {
		p.lineTo(start)
	} else if n := len(p.current.commands); n > 0 {
		// The handle goes along with the node, so that the direction stays.
		last := &p.current.commands[n-1]
		if last.Kind == bezier.Cubic {
			last.C2 = last.C2.Add(start.Sub(last.End))
		}
		last.End = start
	}
	p.current.closed = true
	p.moveTo(start)
}

func (p *pathParser) lineTo(end plane.Point) {
	p.add(command{Segment: bezier.Segment{Kind: bezier.Line, End: end}})
}

func (p *pathParser) quadraticTo(control, end plane.Point) {
	p.control = control
	p.add(command{Segment: bezier.Segment{Kind: bezier.Quadratic, C1: control, End: end}})
}

func (p *pathParser) cubicTo(first, second, end plane.Point) {
	p.control = second
	p.add(command{Segment: bezier.Segment{Kind: bezier.Cubic, C1: first, C2: second, End: end}})
}

func (p *pathParser) arcTo(radii plane.Point, degrees float64, large, clockwise bool, end plane.Point) {
	if end == p.pen {
		return
	}
	if radii.X == 0 || radii.Y == 0 {
		p.lineTo(end)
		return
	}
	a := newArc(end.Sub(p.pen), radii, degrees, large, clockwise)
	p.room -= a.cubics() - 1
	p.add(command{bezier.Segment{End: end}, a})
}

func (p *pathParser) add(c command) {
	p.pen = c.End
	if !p.counting {
		p.current.commands = append(p.current.commands, c)
	}
}
