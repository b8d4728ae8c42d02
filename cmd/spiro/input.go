package main

import (
	"errors"
	"fmt"
	"path"
	"slices"
	"strings"

	"github.com/gospiro/gospiro/spiro/format"
)

const stdinName = "<stdin>"

func (l *commandLine) textFlags() *format.Options {
	o := new(format.Options)
	l.StringVar(&o.Encoding, "encoding", "", "the `NAME` of the file's encoding, such as windows-1251 (default: detected)")
	l.Var((*decimalMark)(&o.Decimal), "decimal", "a table's decimal `MARK`: point or comma (default: detected)")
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
func (s *selection) read(file string) (doc *format.Document, err error) {
	if s.closed && s.open {
		return nil, errors.New("--closed and --open exclude each other")
	}
	if file == "-" {
		doc, err = format.Read(s.stdin, stdinName, *s.text)
	} else {
		doc, err = format.ReadFile(file, *s.text)
	}
	if err != nil {
		return nil, err
	}
	s.notes(doc.Notes)
	if doc.Contours, err = keep(doc.Contours, "--glyph", s.glyphs, matchesGlyph); err == nil {
		doc.Contours, err = keep(doc.Contours, "--layer", s.layers, matchesLayer)
	}
	if err != nil {
		return nil, &format.Error{File: displayName(file), Err: err}
	}
	if s.closed || s.open {
		for i := range doc.Contours {
			doc.Contours[i].Closed = s.closed
		}
	}
	return doc, nil
}

func displayName(file string) string {
	if file == "-" {
		return stdinName
	}
	return file
}

// keep returns the contours that match a flag's values. A name that matches
// nothing is most likely misspelt, so it is an error.
func keep(contours []format.Contour, flag string, values []string, matches func(string, format.Contour) bool) ([]format.Contour, error) {
	if len(values) == 0 {
		return contours, nil
	}
	found := func(name string) bool {
		return slices.ContainsFunc(contours, func(c format.Contour) bool { return matches(name, c) })
	}
	var names []string
	for _, value := range values {
		list := strings.Split(value, ",")
		if found(value) {
			list = []string{value} // a name may hold a comma
		}
		for _, name := range list {
			if !found(name) {
				return nil, fmt.Errorf("%s %q matches no Spiro contour", flag, name)
			}
		}
		names = append(names, list...)
	}
	return slices.DeleteFunc(contours, func(c format.Contour) bool {
		return !slices.ContainsFunc(names, func(name string) bool { return matches(name, c) })
	}), nil
}

func matchesGlyph(pattern string, c format.Contour) bool {
	owner := c.Name
	if at := strings.LastIndexByte(owner, '#'); at >= 0 {
		owner = owner[:at]
	}
	wild, _ := path.Match(pattern, owner) // a malformed pattern can still be a name
	return wild || pattern == owner || pattern == c.Name
}

func matchesLayer(name string, c format.Contour) bool { return strings.EqualFold(name, c.Layer) }
