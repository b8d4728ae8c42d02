package format

import (
	"errors"
	"fmt"
	"math"
	"math/cmplx"
	"strings"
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
		s.err = fmt.Errorf("%s is expected at %s", what, quote(s.rest))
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
	v, err := parseNumber(s.rest[:end])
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

// An edge is what the Spiro effect sees of one piece of an SVG path.
type edge struct {
	end           complex128
	leave, arrive complex128 // directions at the ends, or 0 where there is none
	straight      bool
}

type subpath struct {
	start  complex128
	edges  []edge
	closed bool
}

// near is the distance under which Inkscape takes two points for one.
const near = 1e-6

// curveEdge describes the Bézier curve, of any degree, with these control points.
func curveEdge(p ...complex128) edge {
	degree := len(p) - 1
	e := edge{end: p[degree], straight: true}
	chord := e.end - p[0]
	for i := degree; i > 0; i-- {
		// Where a handle is retracted, the next control point gives the direction.
		if d := p[i] - p[0]; cmplx.Abs(d)*float64(degree) > near {
			e.leave = d
		}
		if d := e.end - p[degree-i]; cmplx.Abs(d)*float64(degree) > near {
			e.arrive = d
		}
		if chord == 0 && p[i] != p[0] || math.Abs(imag((p[i]-p[0])*cmplx.Conj(chord))) > near*cmplx.Abs(chord) {
			e.straight = false
		}
	}
	return e
}

// arcEdge describes an elliptical arc, in the terms of SVG's A command.
func arcEdge(from, to complex128, rx, ry, degrees float64, large, sweep bool) edge {
	if rx == 0 || ry == 0 {
		return edge{end: to, leave: to - from, arrive: to - from}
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
	return edge{end: to, leave: tangent(-half), arrive: tangent(half)}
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
			return nil, errTooManyPoints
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
	p.add(curveEdge(points...))
}

func (p *pathParser) add(e edge) {
	if p.subpaths[len(p.subpaths)-1].closed {
		p.subpaths = append(p.subpaths, subpath{start: p.pen})
	}
	last := &p.subpaths[len(p.subpaths)-1]
	last.edges, p.pen = append(last.edges, e), e.end
}
