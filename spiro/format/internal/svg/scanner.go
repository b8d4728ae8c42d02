package svg

import (
	"fmt"
	"strings"

	"github.com/gospiro/gospiro/spiro/format/internal/text"
	"github.com/gospiro/gospiro/spiro/plane"
)

const separators = ", \t\n\r"

// A scanner reads the numbers of SVG attributes, which need no separator
// where a sign or a second point starts the next one. Its first error sticks.
type scanner struct {
	rest string
	err  error
}

func (s *scanner) more() bool {
	s.rest = strings.TrimLeft(s.rest, separators)
	return s.rest != ""
}

func (s *scanner) expected(what string) {
	if s.err != nil {
		return
	}
	if s.rest == "" {
		s.err = fmt.Errorf("%s is missing at the end", what)
	} else {
		s.err = fmt.Errorf("%s is expected at %s", what, text.Quote(s.rest))
	}
}

func (s *scanner) number() float64 {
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

func (s *scanner) point() plane.Point { return plane.Point{X: s.number(), Y: s.number()} }

func (s *scanner) flag() bool {
	if !s.more() || s.rest[0] != '0' && s.rest[0] != '1' {
		s.expected("0 or 1")
		return false
	}
	set := s.rest[0] == '1'
	s.rest = s.rest[1:]
	return set
}
