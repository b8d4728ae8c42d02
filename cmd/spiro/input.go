package main

import (
	"errors"

	"github.com/gospiro/gospiro/spiro/format"
)

const stdinName = "<stdin>"

func (l *commandLine) textFlags() *format.Options {
	o := new(format.Options)
	l.StringVar(&o.Encoding, "encoding", "", "the `NAME` of the file's encoding, such as windows-1251 (default: detected)")
	l.Var((*decimalMark)(&o.Decimal), "decimal", "a table's decimal `MARK`: point or comma (default: detected)")
	l.offer("decimal", "point", "comma")
	l.StringVar(&o.Columns, "columns", "", "a table's `COLUMNS` of x, y and z, by heading or number, such as 2,3 (default: detected)")
	l.Var((*lineNumber)(&o.FirstLine), "first-line", "the `LINE` of a table's first point (default: detected)")
	l.BoolVar(&o.Degrees, "degrees", false, "take a table's x and y for longitude and latitude, and work in metres")
	return o
}

// A selection is the flags that say which Spiro contours to read, and how.
type selection struct {
	console
	glyphs, layers []string
	closed, open   bool
	text           *format.Options
}

func (l *commandLine) selectionFlags() *selection {
	s := &selection{console: l.console}
	l.StringArrayVar(&s.glyphs, "glyph", nil, "only these `NAMES` of glyphs, paths or contours; * matches anything (default: all)")
	l.StringArrayVar(&s.layers, "layer", nil, "only these `NAMES` of layers, such as Fore,Back (default: all)")
	l.BoolVar(&s.closed, "closed", false, "take every contour as closed")
	l.BoolVar(&s.open, "open", false, "take every contour as open")
	s.text = l.textFlags()
	return s
}

// read returns a file with only the contours chosen.
func (s *selection) read(file string) (*format.Document, error) {
	doc, err := s.load(file)
	if err != nil {
		return nil, err
	}
	return doc, s.choose(doc, file)
}

// load reads all of a file, and prints its notes.
func (s *selection) load(file string) (doc *format.Document, err error) {
	if s.closed && s.open {
		return nil, errors.New("--closed and --open exclude each other")
	}
	if file == "-" {
		doc, err = format.Read(s.stdin, stdinName, *s.text)
	} else {
		doc, err = format.ReadFile(file, *s.text)
	}
	if err == nil {
		s.notes(doc.Notes)
	}
	return doc, err
}

func displayName(file string) string {
	if file == "-" {
		return stdinName
	}
	return file
}
