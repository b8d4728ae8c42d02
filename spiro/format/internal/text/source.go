// Package text turns the bytes of a file into text, and holds what all the text
// formats share: numbers, limits, and errors that name a file and a line.
package text

import (
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"strings"
	"unicode/utf8"
)

// A Source is a file as UTF-8 text, with lines that end in "\n".
type Source struct {
	Name    string
	Text    string
	Guessed bool // the code page was assumed
}

// Errorf returns a fault at a line of the file, or in all of it for line 0.
func (s *Source) Errorf(line int, format string, args ...any) *Error {
	return &Error{File: s.Name, Line: line, Err: fmt.Errorf(format, args...)}
}

// Load is the one place where bytes become text. It reads at most limit bytes.
// The label, unless empty, names the encoding of a file with no byte-order mark.
func Load(r io.Reader, name string, label string, limit int) (*Source, error) {
	data, err := readAtMost(r, limit)
	if err == nil && bytes.HasPrefix(data, []byte("\x1f\x8b")) {
		if r, err = gzip.NewReader(bytes.NewReader(data)); err == nil {
			data, err = readAtMost(r, limit)
		}
	}
	if err != nil {
		return nil, FileError(name, err)
	}
	if bytes.HasPrefix(data, []byte("PK\x03\x04")) {
		return nil, FileError(name, errors.New("this is a workbook or a zip archive; save the table as CSV"))
	}
	enc, err := encodingOf(data, label)
	guessed := enc == nil && !utf8.Valid(data)
	if guessed {
		data = mend(data)
	} else if enc != nil {
		data, err = enc.NewDecoder().Bytes(data)
	}
	if err != nil {
		return nil, FileError(name, err)
	}
	// DOS ends a file with Ctrl-Z, and some instruments pad it with NULs.
	text := strings.TrimRight(strings.TrimLeft(string(data), "\ufeff"), "\x1a\x00")
	for _, ending := range []string{"\r\r\n", "\r\n", "\r"} {
		text = strings.ReplaceAll(text, ending, "\n")
	}
	src := &Source{Name: name, Text: text, Guessed: guessed}
	if before, _, found := strings.Cut(text, "\x00"); found {
		return nil, src.Errorf(1+strings.Count(before, "\n"), "this is not a text file: it has a NUL byte")
	}
	if strings.TrimSpace(text) == "" {
		return nil, src.Errorf(0, "the file is empty")
	}
	return src, nil
}

func readAtMost(r io.Reader, limit int) ([]byte, error) {
	if f, ok := r.(fs.File); ok {
		if info, err := f.Stat(); err == nil && info.Size() > int64(limit) {
			return nil, errTooLarge
		}
	}
	data, err := io.ReadAll(io.LimitReader(r, int64(limit)+1))
	if len(data) > limit {
		return nil, errTooLarge
	}
	return data, err
}
