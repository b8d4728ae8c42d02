package format

import (
	"bufio"
	"fmt"
	"io"
	"math"
	"strings"

	"github.com/gospiro/gospiro/spiro"
)

// baseline is where y = 0 of a glyph lies in a plate, whose y axis points down.
const baseline = 800

// flipY goes between a plate's y and a glyph's, either way. It rounds away the
// error of the subtraction, so that there and back gives the same digits.
func flipY(y float64) float64 {
	const scale = 1e10
	if y = baseline - y; math.Abs(y) < 1e5 {
		y = math.Round(y*scale) / scale
	}
	return y
}

// A plateScanner cuts a plate into parentheses and words.
type plateScanner struct {
	rest string
	line int
}

// next returns "" at the end of the file.
func (s *plateScanner) next() string {
	for s.rest != "" {
		end := strings.IndexAny(s.rest, "()# \t\n\u00a0")
		switch {
		case end < 0:
			end = len(s.rest)
		case end > 0:
		case s.rest[0] == '(' || s.rest[0] == ')':
			end = 1
		case s.rest[0] == '#' || s.rest[0] == '\n':
			if _, s.rest, _ = strings.Cut(s.rest, "\n"); s.rest != "" {
				s.line++
			}
			continue
		default:
			s.rest = strings.TrimLeft(s.rest, " \t\u00a0")
			continue
		}
		token := s.rest[:end]
		s.rest = s.rest[end:]
		return strings.ToLower(token)
	}
	return ""
}

func (s *source) opensPlate() bool {
	scanner := plateScanner{rest: s.text}
	return scanner.next() == "(" && scanner.next() == "plate"
}

type plateReader struct {
	plateScanner
	src     *source
	doc     *Document
	contour Contour
	points  int
}

func readPlate(src *source, doc *Document) error {
	r := plateReader{plateScanner: plateScanner{rest: src.text, line: 1}, src: src, doc: doc}
	for token := r.next(); ; {
		if token != "(" || r.next() != "plate" {
			return src.errorf(r.line, `"(plate" is expected here`)
		}
		if err := r.plate(); err != nil {
			return err
		}
		if token = r.next(); token == "" {
			return nil
		}
	}
}

func (r *plateReader) plate() error {
	for {
		switch token := r.next(); token {
		case "(":
			if err := r.item(); err != nil {
				return err
			}
		case ")":
			r.endContour(false)
			return nil
		case "":
			return r.src.errorf(r.line, `the file ends before the plate's ")"`)
		default:
			return r.src.errorf(r.line, `%s stands where "(" is expected`, quote(token))
		}
	}
}

// item reads the rest of "(z)" or "(type x y)".
func (r *plateReader) item() error {
	line := r.line
	var words []string
	for token := r.next(); token != ")"; token = r.next() {
		if token == "(" || token == "" || len(words) > 8 {
			return r.src.errorf(line, `the point has no ")"`)
		}
		words = append(words, token)
	}
	if len(words) > 0 && words[0] == string(closeMark) {
		r.endContour(true)
		return nil
	}
	if r.points++; r.points > maxPoints {
		return r.src.errorf(line, "%w", errTooManyPoints)
	}
	if r.contour.line == 0 {
		r.contour = r.src.contour(line)
	}
	if len(words) != 3 {
		r.contour.fail(line, fmt.Errorf("%s is not a type, x and y", quote(strings.Join(words, " "))))
		return nil
	}
	p, err := parsePoint(words[1], words[2], words[0])
	if err == nil {
		p.Type, err = parseType(words[0])
	}
	if err != nil {
		r.contour.fail(line, err)
		return nil
	}
	p.Y = flipY(p.Y)
	r.contour.add(p, line)
	if p.Type == endMark {
		r.endContour(false)
	}
	return nil
}

func (r *plateReader) endContour(closed bool) {
	if c := r.contour; c.line != 0 {
		c.Closed = !c.settleEnds() && closed
		c.Name = numbered(unnamed, len(r.doc.Contours))
		r.doc.Contours = append(r.doc.Contours, c)
	}
	r.contour = Contour{}
}

// WritePlate writes contours whose y axis points up.
//
// A plate holds one open contour, after the closed ones. Each further open
// contour gets a plate of its own in the same file: [Read] takes them all, and
// FontForge the first.
func WritePlate(w io.Writer, contours []spiro.Contour) error {
	b := bufio.NewWriter(w)
	points := func(c spiro.Contour) {
		for _, p := range c.Points {
			fmt.Fprintf(b, "  (%c %s %s)\n", writtenType(p.Type), formatNumber(p.X), formatNumber(flipY(p.Y)))
		}
	}
	b.WriteString("(plate\n")
	for _, c := range contours {
		if c.Closed {
			points(c)
			b.WriteString("  (z)\n")
		}
	}
	between := ""
	for _, c := range contours {
		if !c.Closed {
			b.WriteString(between)
			points(c)
			between = ")\n(plate\n"
		}
	}
	b.WriteString(")\n")
	return b.Flush()
}
