package text

import (
	"bytes"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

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
	return encodingNamed(label)
}

// otherLabels are the names that Python, Java and Windows have for encodings, in
// lower case and without punctuation, where no rule leads to the web's or IANA's.
var otherLabels = map[string]string{
	"utf8sig": "utf-8", "utf8bom": "utf-8", "cp65001": "utf-8", "utf16": "utf-16", "utf16le": "utf-16le", "utf16be": "utf-16be",
	"cp932": "shift_jis", "shiftjis": "shift_jis", "eucjp": "euc-jp", "cp936": "gbk", "cp949": "euc-kr", "euckr": "euc-kr",
	"cp950": "big5", "macroman": "macintosh", "maccyrillic": "x-mac-cyrillic", "latin9": "iso-8859-15", "ansi": "windows-1252",
}

var punctuation = strings.NewReplacer("-", "", "_", "", " ", "")

// encodingNamed finds an encoding however its label is punctuated.
func encodingNamed(label string) (encoding.Encoding, error) {
	bare := punctuation.Replace(strings.ToLower(label))
	switch bare {
	case "utf32", "utf32le":
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM), nil
	case "utf32be":
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM), nil
	}
	codePage := strings.TrimLeft(bare, "abcdefghijklmnopqrstuvwxyz")
	labels := []string{label, otherLabels[bare], strings.ReplaceAll(label, "_", "-"), bare}
	if slices.Contains([]string{"", "cp", "win", "windows", "ibm"}, strings.TrimSuffix(bare, codePage)) {
		labels = append(labels, otherLabels["cp"+codePage], "windows-"+codePage, "cp"+codePage)
	}
	for _, label := range labels {
		if enc, err := htmlindex.Get(label); err == nil && enc != encoding.Replacement {
			return enc, nil
		}
		if enc, _ := ianaindex.IANA.Encoding(label); enc != nil {
			return enc, nil
		}
	}
	return nil, fmt.Errorf("the encoding %q is unknown", label)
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
