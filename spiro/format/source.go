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
	enc, err := encodingOf(data, o.Encoding)
	guessed := enc == nil && !utf8.Valid(data)
	if guessed {
		data = mend(data)
	} else if enc != nil {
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
	src := &source{name: name, text: text, guessed: guessed}
	if before, _, found := strings.Cut(text, "\x00"); found {
		return nil, src.errorf(1+strings.Count(before, "\n"), "this is not a text file: it has a NUL byte")
	}
	if strings.TrimSpace(text) == "" {
		return nil, src.errorf(0, "the file is empty")
	}
	return src, nil
}

// mend reads as windows-1252 the bytes that are not UTF-8. That suits a file in
// that code page, and one that had a little of it pasted in.
func mend(data []byte) (mended []byte) {
	for len(data) > 0 {
		r, size := utf8.DecodeRune(data)
		if size == 1 {
			r = charmap.Windows1252.DecodeByte(data[0])
		}
		mended, data = utf8.AppendRune(mended, r), data[size:]
	}
	return mended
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

// UTF-32 comes first, since its little-endian mark begins with UTF-16's.
var byteOrderMarks = []struct {
	mark     string
	encoding encoding.Encoding
}{
	{"\xff\xfe\x00\x00", utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)},
	{"\x00\x00\xfe\xff", utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)},
	{"\xff\xfe", utf16Little},
	{"\xfe\xff", utf16Big},
	{"\xef\xbb\xbf", nil},
}

var (
	utf16Little = unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	utf16Big    = unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)

	xmlDeclaration = regexp.MustCompile(`^\s*<\?xml[^>]*\sencoding\s*=\s*["']([^"']+)`)
)

// encodingOf returns nil for UTF-8, and where nothing tells the encoding.
func encodingOf(data []byte, label string) (encoding.Encoding, error) {
	for _, bom := range byteOrderMarks {
		if bytes.HasPrefix(data, []byte(bom.mark)) {
			return bom.encoding, nil
		}
	}
	if label == "" {
		head := data[:min(len(data), 1024)]
		if enc := bareUTF16(head); enc != nil {
			return enc, nil
		}
		// A declaration is often stale after an editor has saved as UTF-8,
		// while text in a code page is next to never valid UTF-8.
		declared := xmlDeclaration.FindSubmatch(head)
		if declared == nil || bytes.HasPrefix(bytes.ToLower(declared[1]), []byte("utf")) || utf8.Valid(data) {
			return nil, nil
		}
		label = string(declared[1])
	}
	enc, err := htmlindex.Get(label)
	if err != nil {
		return nil, fmt.Errorf("the encoding %q is unknown", label)
	}
	return enc, nil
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
