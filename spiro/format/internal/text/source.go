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

	"golang.org/x/text/encoding"
)

// A Source is a file as UTF-8 text, with lines that end in "\n".
type Source struct {
	Name    string
	Text    string
	Guessed bool // the code page was assumed
	// Raw is the file as it was read and unzipped, for those who write it again.
	Raw []byte
	// Encoding is that of Raw. It is nil for UTF-8, and for a guessed code page.
	Encoding encoding.Encoding
}

// Errorf returns a fault at a line of the file, or in all of it for line 0.
func (s *Source) Errorf(line int, format string, args ...any) *Error {
	return &Error{File: s.Name, Line: line, Err: fmt.Errorf(format, args...)}
}

// Load reads a text file of at most limit bytes. See [Decode] for the label.
func Load(r io.Reader, name string, label string, limit int) (*Source, error) {
	raw, err := ReadRaw(r, name, limit)
	if err != nil {
		return nil, err
	}
	return Decode(raw, name, label)
}

// ReadRaw returns the bytes of a file, unzipped if it is gzipped.
func ReadRaw(r io.Reader, name string, limit int) ([]byte, error) {
	raw, err := readAtMost(r, limit)
	if err == nil && bytes.HasPrefix(raw, []byte("\x1f\x8b")) {
		raw, err = unzip(raw, limit)
	}
	if err != nil {
		return nil, FileError(name, err)
	}
	return raw, nil
}

// Decode is the one place where bytes become text. The label, unless empty,
// names the encoding of a file with no byte-order mark.
func Decode(raw []byte, name, label string) (*Source, error) {
	if bytes.HasPrefix(raw, []byte("PK\x03\x04")) {
		return nil, FileError(name, errors.New("this is a workbook or a zip archive; save the table as CSV"))
	}
	src := &Source{Name: name, Raw: raw}
	if err := src.decode(label); err != nil {
		return nil, FileError(name, err)
	}
	if before, _, found := strings.Cut(src.Text, "\x00"); found {
		return nil, src.Errorf(1+strings.Count(before, "\n"), "this is not a text file: it has a NUL byte")
	}
	if strings.TrimSpace(src.Text) == "" {
		return nil, src.Errorf(0, "the file is empty")
	}
	return src, nil
}

var lineEnds = strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n")

func (s *Source) decode(label string) (err error) {
	if s.Encoding, err = encodingOf(s.Raw, label); err != nil {
		return err
	}
	data := s.Raw
	s.Guessed = s.Encoding == nil && !utf8.Valid(data)
	if s.Guessed {
		data = mend(data)
	} else if s.Encoding != nil {
		data, err = s.Encoding.NewDecoder().Bytes(data)
	}
	// DOS ends a file with Ctrl-Z, and some instruments pad it with NULs.
	s.Text = strings.TrimRight(strings.TrimLeft(string(data), "\ufeff"), "\x1a\x00")
	if strings.Contains(s.Text, "\r") {
		s.Text = lineEnds.Replace(s.Text)
	}
	return err
}

// readAtMost reads in blocks, so that refusing a stream takes no more memory
// than the limit. A file that is known to be too large is not read at all.
func readAtMost(r io.Reader, limit int) ([]byte, error) {
	const firstBlock, largestBlock = 4 << 10, 4 << 20
	size := firstBlock
	if f, ok := r.(fs.File); ok {
		info, err := f.Stat()
		if err == nil && info.Size() > int64(limit) {
			return nil, errTooLarge
		}
		if err == nil {
			size = max(size, int(info.Size())+1) // so that one block finds the end
		}
	}
	var blocks [][]byte
	for total := 0; ; size = min(2*size, largestBlock) {
		block := bytes.NewBuffer(make([]byte, 0, size+bytes.MinRead))
		n, err := block.ReadFrom(io.LimitReader(r, int64(size)))
		blocks, total = append(blocks, block.Bytes()), total+int(n)
		switch {
		case total > limit:
			return nil, errTooLarge
		case err != nil:
			return nil, err
		case int(n) < size && len(blocks) == 1:
			return blocks[0], nil
		case int(n) < size:
			return bytes.Join(blocks, nil), nil
		}
	}
}

// unzip measures the content first, so that a small file cannot fill the memory
// on its way to being refused.
func unzip(zipped []byte, limit int) ([]byte, error) {
	r, err := gzip.NewReader(bytes.NewReader(zipped))
	if err != nil {
		return nil, err
	}
	size, err := io.Copy(io.Discard, io.LimitReader(r, int64(limit)+1))
	if size > int64(limit) {
		return nil, errTooLarge
	}
	if err == nil {
		err = r.Reset(bytes.NewReader(zipped))
	}
	if err != nil {
		return nil, err
	}
	content := make([]byte, size)
	_, err = io.ReadFull(r, content)
	return content, err
}
