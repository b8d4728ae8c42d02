// Package plate reads and writes plate files, the lists of points that the first
// Spiro editor saved.
package plate

import (
	"bufio"
	"fmt"
	"io"
	"strings"

	"github.com/gospiro/gospiro/spiro"
	"github.com/gospiro/gospiro/spiro/format/internal/model"
	"github.com/gospiro/gospiro/spiro/format/internal/text"
)

// A scanner cuts a plate into parentheses and words.
type scanner struct {
	rest string
	line int
}

// next returns "" at the end of the file.
func (s *scanner) next() string {
	for s.rest != "" {
		end := strings.IndexAny(s.rest, "()# \t\n\u00a0")
		switch {
		case end < 0:
			return s.take(len(s.rest))
		case end > 0:
			return s.take(end)
		case s.rest[0] == '(' || s.rest[0] == ')':
			return s.take(1)
		case s.rest[0] == '#' || s.rest[0] == '\n':
			_, s.rest, _ = strings.Cut(s.rest, "\n")
			if s.rest != "" {
				s.line++
			}
		default:
			s.rest = strings.TrimLeft(s.rest, " \t\u00a0")
		}
	}
	return ""
}

// take returns the next n bytes, in lower case.
func (s *scanner) take(n int) (token string) {
	token, s.rest = s.rest[:n], s.rest[n:]
	return strings.ToLower(token)
}

// Opens reports whether a file starts as a plate does.
func Opens(s *text.Source) bool {
	tokens := scanner{rest: s.Text}
	return tokens.next() == "(" && tokens.next() == "plate"
}

type reader struct {
	scanner
	src     *text.Source
	doc     *model.Document
	contour model.Contour
	points  int
}

// Read adds the contours of a file of plates to doc.
func Read(src *text.Source, doc *model.Document) error {
	r := reader{scanner: scanner{rest: src.Text, line: 1}, src: src, doc: doc}
	for token := r.next(); ; {
		if token != "(" || r.next() != "plate" {
			return src.Errorf(r.line, `"(plate" is expected here`)
		}
		if err := r.plate(); err != nil {
			return err
		}
		if token = r.next(); token == "" {
			return nil
		}
	}
}

func (r *reader) plate() error {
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
			return r.src.Errorf(r.line, `the file ends before the plate's ")"`)
		default:
			return r.src.Errorf(r.line, `%s stands where "(" is expected`, text.Quote(token))
		}
	}
}

// item reads the rest of "(z)" or "(type x y)".
func (r *reader) item() error {
	line := r.line
	var words []string
	for token := r.next(); token != ")"; token = r.next() {
		if token == "(" || token == "" || len(words) > 8 {
			return r.src.Errorf(line, `the point has no ")"`)
		}
		words = append(words, token)
	}
	if len(words) > 0 && words[0] == string(model.CloseMark) {
		r.endContour(true)
		return nil
	}
	r.points++
	if r.points > text.MaxPoints {
		return r.src.Errorf(line, "%w", text.ErrTooManyPoints)
	}
	if model.Line(&r.contour) == 0 {
		r.contour = model.NewContour(r.src, line)
	}
	if len(words) != 3 {
		model.Fail(&r.contour, line, fmt.Errorf("%s is not a type, x and y", text.Quote(strings.Join(words, " "))))
		return nil
	}
	p, err := model.ParsePoint(words[1], words[2], words[0])
	if err == nil {
		p.Type, err = model.ParseType(words[0])
	}
	if err != nil {
		model.Fail(&r.contour, line, err)
		return nil
	}
	p.Y = model.FlipY(p.Y)
	model.AddPoint(&r.contour, p, line)
	if p.Type == model.EndMark {
		r.endContour(false)
	}
	return nil
}

func (r *reader) endContour(closed bool) {
	if c := r.contour; model.Line(&c) != 0 {
		c.Closed = !model.SettleEnds(&c) && closed
		c.Name = model.Numbered(model.Unnamed, len(r.doc.Contours))
		r.doc.Contours = append(r.doc.Contours, c)
	}
	r.contour = model.Contour{}
}

// Write writes contours whose y axis points up.
//
// A plate holds one open contour, after the closed ones. Each further open
// contour gets a plate of its own in the same file: [Read] takes them all, and
// FontForge the first.
func Write(w io.Writer, contours []spiro.Contour) error {
	b := bufio.NewWriter(w)
	points := func(c spiro.Contour) {
		for _, p := range c.Points {
			fmt.Fprintf(b, "  (%c %s %s)\n", model.WrittenType(p.Type), text.FormatNumber(p.X), text.FormatNumber(model.FlipY(p.Y)))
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
