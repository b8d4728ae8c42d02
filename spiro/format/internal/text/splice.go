package text

import (
	"bytes"
	"cmp"
	"slices"
	"strings"
)

// An Edit replaces Count lines of a file, from Line on, with New. With a Count
// of 0 it inserts before Line. Lines are numbered from 1.
type Edit struct {
	Line, Count int
	New         []string // without line ends
}

// Splice returns the file's own bytes with the edits made, which must not
// overlap. New lines get the file's encoding, and the line end of those near them.
func (s *Source) Splice(edits []Edit) ([]byte, error) {
	encode := func(text string) ([]byte, error) {
		if s.Encoding == nil {
			return []byte(text), nil
		}
		return s.Encoding.NewEncoder().Bytes([]byte(text))
	}
	cursor := rawCursor{data: s.Raw, line: 1, ending: "\n"}
	var err error
	if cursor.cr, err = encode("\r"); err != nil {
		return nil, FileError(s.Name, err)
	}
	cursor.lf = bytes.ReplaceAll(cursor.cr, []byte("\r"), []byte("\n"))
	spliced := make([]byte, 0, len(s.Raw))
	byLine := func(a, b Edit) int { return cmp.Or(a.Line-b.Line, a.Count-b.Count) }
	for _, edit := range slices.SortedStableFunc(slices.Values(edits), byLine) {
		spliced = append(spliced, cursor.advanceTo(edit.Line)...)
		cursor.advanceTo(edit.Line + edit.Count)
		if len(edit.New) == 0 {
			continue
		}
		lines, err := encode(strings.Join(edit.New, cursor.ending) + cursor.ending)
		if err != nil {
			return nil, s.Errorf(edit.Line, "%w", err)
		}
		spliced = append(spliced, lines...)
	}
	return append(spliced, cursor.data...), nil
}

// A rawCursor walks the lines of undecoded text. It counts them as [Load] does.
type rawCursor struct {
	data   []byte // from the start of the line on
	line   int
	ending string // of the line before
	cr, lf []byte // as the encoding has them: a code unit each
}

// advanceTo returns the bytes that it passes.
func (c *rawCursor) advanceTo(line int) []byte {
	at, unit := 0, len(c.lf)
	is := func(ahead int, character []byte) bool {
		return bytes.HasPrefix(c.data[min(at+ahead*unit, len(c.data)):], character)
	}
	for c.line < line && at < len(c.data) {
		switch {
		case is(0, c.lf):
			c.ending = "\n"
		case !is(0, c.cr):
			at += unit
			continue
		case is(1, c.lf):
			c.ending = "\r\n"
		case is(1, c.cr) && is(2, c.lf):
			c.ending = "\r\r\n"
		default:
			c.ending = "\r"
		}
		c.line, at = c.line+1, at+len(c.ending)*unit
	}
	at = min(at, len(c.data))
	passed := c.data[:at]
	c.data = c.data[at:]
	return passed
}
