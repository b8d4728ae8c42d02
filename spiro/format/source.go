package format

import (
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"regexp"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// A source is a file as UTF-8 text, with lines that end in "\n".
type source struct {
	name    string
	text    string
	guessed bool // the code page was assumed
}

func (s *source) errorf(line int, format string, args ...any) *Error {
	return &Error{File: s.name, Line: line, Err: fmt.Errorf(format, args...)}
}

func (s *source) contour(line int) Contour { return Contour{file: s.name, line: line} }

// noteGuess owns up to an assumed code page where it shows: in a name.
func (s *source) noteGuess(doc *Document) {
	if !s.guessed {
		return
	}
	for _, c := range doc.Contours {
		if utf8.RuneCountInString(c.Name) != len(c.Name) {
			doc.Notes = append(doc.Notes, s.errorf(c.line,
				"the file is not UTF-8, so %q was read as windows-1252; name the encoding if that is wrong", c.Name))
			return
		}
	}
}

// load is the one place where bytes become text.
func load(r io.Reader, name string, o Options, limit int) (*source, error) {
	data, err := readAtMost(r, limit)
	if err == nil && bytes.HasPrefix(data, []byte("\x1f\x8b")) {
		if r, err = gzip.NewReader(bytes.NewReader(data)); err == nil {
			data, err = readAtMost(r, limit)
		}
	}
	if err != nil {
		return nil, fileError(name, err)
	}
	if bytes.HasPrefix(data, []byte("PK\x03\x04")) {
		return nil, fileError(name, errors.New("this is a workbook or a zip archive; save the table as CSV"))
	}
	enc, guessed, err := encodingOf(data, o.Encoding)
	if err == nil && enc != nil {
		data, err = enc.NewDecoder().Bytes(data)
	}
	if err != nil {
		return nil, fileError(name, err)
	}
	// DOS ends a file with Ctrl-Z, and some instruments pad it with NULs.
	text := strings.TrimRight(strings.TrimLeft(string(data), "\ufeff"), "\x1a\x00")
	for _, ending := range []string{"\r\r\n", "\r\n", "\r"} {
		text = strings.ReplaceAll(text, ending, "\n")
	}
	switch {
	case strings.Contains(text, "\x00"):
		return nil, fileError(name, errors.New("this is not a text file"))
	case strings.TrimSpace(text) == "":
		return nil, fileError(name, errors.New("the file is empty"))
	}
	return &source{name: name, text: text, guessed: guessed}, nil
}

func readAtMost(r io.Reader, limit int) ([]byte, error) {
	var buf bytes.Buffer
	if f, ok := r.(fs.File); ok {
		if info, err := f.Stat(); err == nil && info.Mode().IsRegular() {
			if info.Size() > int64(limit) {
				return nil, errTooLarge
			}
			buf.Grow(int(info.Size()) + bytes.MinRead)
		}
	}
	if _, err := buf.ReadFrom(io.LimitReader(r, int64(limit)+1)); err != nil {
		return nil, err
	}
	if buf.Len() > limit {
		return nil, errTooLarge
	}
	return buf.Bytes(), nil
}

// UTF-32 comes first, since its little-endian mark begins with UTF-16's.
var byteOrderMarks = []struct {
	mark     string
	encoding encoding.Encoding
}{
	{"\xff\xfe\x00\x00", utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)},
	{"\x00\x00\xfe\xff", utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)},
	{"\xff\xfe", utf16Little},
	{"\xfe\xff", utf16Big},
	{"\xef\xbb\xbf", unicode.UTF8},
}

var (
	utf16Little = unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	utf16Big    = unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)

	xmlDeclaration = regexp.MustCompile(`^\s*<\?xml[^>]*\sencoding\s*=\s*["']([^"']+)`)
)

// encodingOf returns nil for text that needs no decoding.
func encodingOf(data []byte, label string) (enc encoding.Encoding, guessed bool, err error) {
	for _, bom := range byteOrderMarks {
		if bytes.HasPrefix(data, []byte(bom.mark)) {
			return bom.encoding, false, nil
		}
	}
	head := data[:min(len(data), 1024)]
	if label == "" {
		if enc := bareUTF16(head); enc != nil {
			return enc, false, nil
		}
		// A declaration is often stale after an editor has saved as UTF-8,
		// while text in a code page is next to never valid UTF-8.
		if utf8.Valid(data) {
			return nil, false, nil
		}
		declared := xmlDeclaration.FindSubmatch(head)
		if declared == nil || bytes.HasPrefix(bytes.ToLower(declared[1]), []byte("utf")) {
			return charmap.Windows1252, true, nil
		}
		label = string(declared[1])
	}
	if enc, err = htmlindex.Get(label); err != nil {
		return nil, false, fmt.Errorf("the encoding %q is unknown", label)
	}
	return enc, false, nil
}

// bareUTF16 knows UTF-16 with no mark by its zero bytes: these formats are
// mostly ASCII, so most even or most odd bytes are zero.
func bareUTF16(head []byte) encoding.Encoding {
	var zeros [2]int
	for i, b := range head {
		if b == 0 {
			zeros[i%2]++
		}
	}
	switch most := len(head) / 4; {
	case zeros[1] > most && zeros[0] <= most:
		return utf16Little
	case zeros[0] > most && zeros[1] <= most:
		return utf16Big
	}
	return nil
}

// quote shows a piece of a file in a message.
func quote(s string) string {
	const longest = 40
	if len(s) > longest {
		s = strings.ToValidUTF8(s[:longest], "") + "…"
	}
	return fmt.Sprintf("%q", s)
}
