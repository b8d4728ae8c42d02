package opentype

import (
	"errors"
	"fmt"
	"math"

	"github.com/go-text/typesetting/font"
	ps "github.com/go-text/typesetting/font/cff/interpreter"
	ot "github.com/go-text/typesetting/font/opentype"

	"github.com/gospiro/gospiro/spiro/bezier"
	"github.com/gospiro/gospiro/spiro/plane"
)

func (f *face) postScript() (outliner, error) {
	table, err := parseCFF(f.tables["CFF "], f.count)
	if err != nil {
		return nil, err
	}
	byName := map[string]int{}
	for id := range f.count {
		byName[f.GlyphName(font.GID(id))] = id
	}
	return func(id int, b *budget) ([]bezier.Path, error) {
		p, err := table.run(id, b)
		if err != nil {
			return nil, err
		}
		paths := p.paths(plane.Point{})
		for _, part := range p.parts {
			id, ok := byName[standardName(part.code)]
			if !ok || standardName(part.code) == "" {
				return nil, fmt.Errorf("the glyph is built on character %d of the standard encoding, which was not found", part.code)
			}
			drawn, err := table.run(id, b)
			if err != nil {
				return nil, err
			}
			if drawn.parts != nil {
				return nil, errors.New("the glyph is built on one that has an accent itself")
			}
			paths = append(paths, drawn.paths(part.shift)...)
		}
		return paths, nil
	}, nil
}

// A pen runs a Type 2 charstring (Adobe Technical Note 5177).
type pen struct {
	ps.CharstringReader
	budget *budget
	ended  bool
	// parts are the base and the accent of a glyph that ends by naming them.
	parts []part
}

type part struct {
	code  int // in Adobe's standard encoding
	shift plane.Point
}

func (c *cff) run(id int, b *budget) (*pen, error) {
	p := &pen{budget: b}
	if err := new(ps.Machine).Run(c.charstrings[id], c.localSubrs[c.selected[id]], c.globalSubrs, p); err != nil {
		return nil, fmt.Errorf("the glyph cannot be drawn: %w", err)
	}
	if !p.ended {
		return nil, errors.New("the glyph is damaged: it has no end")
	}
	return p, nil
}

// The operators that do not simply draw.
const (
	callLocal, returns, endGlyph, hintMask, counterMask, callGlobal = 10, 11, 14, 19, 20, 29
	// After an escape:
	dotSection, divide = 0, 12
)

type operation func(*ps.CharstringReader, *ps.Machine) error

func infallible(do func(*ps.CharstringReader, *ps.Machine)) operation {
	return func(r *ps.CharstringReader, m *ps.Machine) error {
		do(r, m)
		return nil
	}
}

type reader = *ps.CharstringReader

// operations and escapedOperations are those that use up all their operands.
var (
	operations = map[byte]operation{
		1: infallible(reader.Hstem), 18: infallible(reader.Hstem), 3: infallible(reader.Vstem), 23: infallible(reader.Vstem),
		hintMask: infallible(reader.Hintmask), counterMask: infallible(reader.Hintmask),
		4: reader.Vmoveto, 21: reader.Rmoveto, 22: reader.Hmoveto,
		5: infallible(reader.Rlineto), 6: infallible(reader.Hlineto), 7: infallible(reader.Vlineto),
		8: infallible(reader.Rrcurveto), 24: reader.Rcurveline, 25: reader.Rlinecurve,
		26: infallible(reader.Vvcurveto), 27: infallible(reader.Hhcurveto),
		30: infallible(reader.Vhcurveto), 31: infallible(reader.Hvcurveto),
	}
	escapedOperations = map[byte]operation{
		dotSection: func(reader, *ps.Machine) error { return nil },
		34:         reader.Hflex, 35: reader.Flex, 36: reader.Hflex1, 37: reader.Flex1,
	}
)

func (p *pen) Context() ps.Context { return ps.Type2Charstring }

func (p *pen) Apply(m *ps.Machine, op ps.Operator) error {
	operands := m.ArgStack.Vals[:m.ArgStack.Top]
	// It takes about two operands to make a point.
	if err := p.budget.spend(1 + len(operands)/2); err != nil {
		return err
	}
	switch op {
	case ps.Operator{Operator: callLocal}:
		return ps.LocalSubr(m)
	case ps.Operator{Operator: callGlobal}:
		return ps.GlobalSubr(m)
	case ps.Operator{Operator: returns}:
		return m.Return()
	case ps.Operator{Operator: endGlyph}:
		p.end(operands)
		return ps.ErrInterrupt
	case ps.Operator{Operator: divide, IsEscaped: true}:
		if len(operands) < 2 || operands[len(operands)-1] == 0 {
			return errors.New("a division lacks its operands, or is by zero")
		}
		operands[len(operands)-2] /= m.ArgStack.Pop()
		return nil
	}
	do := operations[op.Operator]
	if op.IsEscaped {
		do = escapedOperations[op.Operator]
	}
	if do == nil {
		return fmt.Errorf("its %v is not read", op)
	}
	defer m.ArgStack.Clear()
	return do(&p.CharstringReader, m)
}

// end takes four operands, after any width, for an accent's shift and the two characters.
func (p *pen) end(operands []float64) {
	p.ClosePath()
	p.ended = true
	if len(operands) >= 4 {
		v := operands[len(operands)-4:]
		p.parts = []part{{code: int(v[2])}, {int(v[3]), plane.Point{X: v[0], Y: v[1]}}}
	}
}

// paths returns what the pen has drawn, shifted.
func (p *pen) paths(shift plane.Point) (paths []bezier.Path) {
	// The library's numbers have single precision. More digits than this are its noise.
	const grid = 1e4
	at := func(q ot.SegmentPoint) plane.Point {
		return plane.Point{X: math.Round(float64(q.X)*grid) / grid, Y: math.Round(float64(q.Y)*grid) / grid}.Add(shift)
	}
	start, begun := shift, false
	for _, s := range p.Segments {
		if s.Op == ot.SegmentOpMoveTo {
			start, begun = at(s.Args[0]), false
			continue
		}
		if !begun {
			paths, begun = append(paths, bezier.Path{Start: start, Closed: true}), true
		}
		segment := bezier.Segment{Kind: bezier.Line, End: at(s.Args[0])}
		if s.Op == ot.SegmentOpCubeTo {
			segment = bezier.Segment{Kind: bezier.Cubic, C1: at(s.Args[0]), C2: at(s.Args[1]), End: at(s.Args[2])}
		}
		path := &paths[len(paths)-1]
		path.Segments = append(path.Segments, segment)
	}
	return paths
}

// standardName returns the name of a letter or an accent in Adobe's standard
// encoding, or else "".
func standardName(code int) string {
	if code >= 'A' && code <= 'Z' || code >= 'a' && code <= 'z' {
		return string(rune(code))
	}
	return standardNames[code]
}

var standardNames = map[int]string{
	32: "space", 39: "quoteright", 44: "comma", 45: "hyphen", 46: "period", 47: "slash", 96: "quoteleft", 180: "periodcentered",
	193: "grave", 194: "acute", 195: "circumflex", 196: "tilde", 197: "macron", 198: "breve", 199: "dotaccent",
	200: "dieresis", 202: "ring", 203: "cedilla", 205: "hungarumlaut", 206: "ogonek", 207: "caron",
	225: "AE", 232: "Lslash", 233: "Oslash", 234: "OE", 241: "ae", 245: "dotlessi", 248: "lslash", 249: "oslash", 250: "oe",
}
