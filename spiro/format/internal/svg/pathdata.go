package svg

import (
	"errors"
	"fmt"
	"math"
	"math/cmplx"
	"strings"

	"github.com/gospiro/gospiro/spiro/format/internal/edge"
	"github.com/gospiro/gospiro/spiro/format/internal/text"
)

const svgSeparators = ", \t\n\r"

// An svgScanner reads the numbers of SVG attributes, which need no separator
// where a sign or a second point starts the next one. Its first error sticks.
type svgScanner struct {
	rest string
	err  error
}

func (s *svgScanner) more() bool {
	s.rest = strings.TrimLeft(s.rest, svgSeparators)
	return s.rest != ""
}

func (s *svgScanner) expected(what string) {
	if s.err != nil {
		return
	}
	if s.rest == "" {
		s.err = fmt.Errorf("%s is missing at the end", what)
	} else {
		s.err = fmt.Errorf("%s is expected at %s", what, text.Quote(s.rest))
	}
}

func (s *svgScanner) number() float64 {
	s.more()
	end := 0
	accept := func(set string) bool {
		found := end < len(s.rest) && strings.IndexByte(set, s.rest[end]) >= 0
		if found {
			end++
		}
		return found
	}
	digits := func() {
		for accept("0123456789") {
		}
	}
	accept("+-")
	digits()
	accept(".")
	digits()
	if accept("eE") {
		accept("+-")
		digits()
	}
	v, err := text.ParseNumber(s.rest[:end])
	if err != nil {
		s.expected("a finite number")
	}
	s.rest = s.rest[end:]
	return v
}

func (s *svgScanner) flag() bool {
	if !s.more() || s.rest[0] != '0' && s.rest[0] != '1' {
		s.expected("0 or 1")
		return false
	}
	set := s.rest[0] == '1'
	s.rest = s.rest[1:]
	return set
}

type subpath struct {
	start  complex128
	edges  []edge.Edge
	closed bool
}

// arcEdge describes an elliptical arc, in the terms of SVG's A command.
func arcEdge(from, to complex128, rx, ry, degrees float64, large, sweep bool) edge.Edge {
	if rx == 0 || ry == 0 {
		return edge.Edge{End: to, Leave: to - from, Arrive: to - from}
	}
	// On the unit circle that the ellipse is an image of, each end's tangent
	// makes half of the arc's angle with the chord.
	rx, ry = math.Abs(rx), math.Abs(ry)
	axis := cmplx.Rect(1, degrees*math.Pi/180)
	chord := (to - from) / axis
	chord = complex(real(chord)/rx, imag(chord)/ry)
	half := math.Asin(min(1, cmplx.Abs(chord)/2))
	if large {
		half = math.Pi - half
	}
	if !sweep {
		half = -half
	}
	tangent := func(angle float64) complex128 {
		t := chord * cmplx.Rect(1, angle)
		return complex(real(t)*rx, imag(t)*ry) * axis
	}
	return edge.Edge{End: to, Leave: tangent(-half), Arrive: tangent(half)}
}

type pathParser struct {
	svgScanner
	subpaths []subpath
	pen      complex128
	control  complex128 // the last control point of the last curve
	previous byte       // the last command, in upper case
}

// parsePath reads SVG path data of at most limit commands.
func parsePath(data string, limit int) ([]subpath, error) {
	p := pathParser{svgScanner: svgScanner{rest: data}}
	var command byte
	for p.more() && p.err == nil {
		if limit--; limit < 0 {
			return nil, text.ErrTooManyPoints
		}
		switch next := p.rest[0]; {
		case strings.IndexByte("MmZzLlHhVvCcSsQqTtAa", next) >= 0:
			command, p.rest = next, p.rest[1:]
		case p.previous == 'M':
			command -= 'M' - 'L' // further points of a move are lines
		case p.previous == 'Z':
			p.expected("a command")
		}
		if p.subpaths == nil && command != 'M' && command != 'm' {
			return nil, errors.New("the path does not start with M")
		}
		p.step(command)
	}
	if p.err != nil {
		return nil, fmt.Errorf("in the path, %w", p.err)
	}
	return p.subpaths, nil
}

func (p *pathParser) step(command byte) {
	var origin complex128
	if command >= 'a' {
		origin, command = p.pen, command-'a'+'A'
	}
	point := func() complex128 { return origin + complex(p.number(), p.number()) }
	mirrored := func(after string) complex128 {
		if strings.IndexByte(after, p.previous) < 0 {
			return p.pen
		}
		return 2*p.pen - p.control
	}
	switch command {
	case 'M':
		p.pen = point()
		p.subpaths = append(p.subpaths, subpath{start: p.pen})
	case 'Z':
		last := &p.subpaths[len(p.subpaths)-1]
		last.closed, p.pen = true, last.start
	case 'L':
		p.curve(p.pen, point())
	case 'H':
		p.curve(p.pen, complex(real(origin)+p.number(), imag(p.pen)))
	case 'V':
		p.curve(p.pen, complex(real(p.pen), imag(origin)+p.number()))
	case 'C':
		p.curve(p.pen, point(), point(), point())
	case 'S':
		p.curve(p.pen, mirrored("CS"), point(), point())
	case 'Q':
		p.curve(p.pen, point(), point())
	case 'T':
		p.curve(p.pen, mirrored("QT"), point())
	case 'A':
		rx, ry, degrees, large, sweep, to := p.number(), p.number(), p.number(), p.flag(), p.flag(), point()
		if to != p.pen {
			p.add(arcEdge(p.pen, to, rx, ry, degrees, large, sweep))
		}
	}
	p.previous = command
}

func (p *pathParser) curve(points ...complex128) {
	p.control = points[len(points)-2]
	p.add(edge.OfCurve(points...))
}

func (p *pathParser) add(e edge.Edge) {
	if p.subpaths[len(p.subpaths)-1].closed {
		p.subpaths = append(p.subpaths, subpath{start: p.pen})
	}
	last := &p.subpaths[len(p.subpaths)-1]
	last.edges, p.pen = append(last.edges, e), e.End
}
