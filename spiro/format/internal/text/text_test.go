package text

import (
	"bytes"
	"compress/gzip"
	"io"
	"strings"
	"testing"
	"testing/fstest"
	"testing/iotest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestEncodingLabels(t *testing.T) {
	for labels, want := range map[string][2]string{
		"latin-1 Latin_1 iso8859_1 cp-1252 win1252 1252 ansi": {"\xe9", "é"},
		"cp932 shift-jis Shift_JIS windows-932":               {"\x82\xa0", "あ"},
		"utf-8-sig utf_8 UTF8":                                {"é", "é"},
		"utf_16_be":                                           {"\x00\xe9", "é"},
		"utf-32":                                              {"\xe9\x00\x00\x00", "é"},
		"UTF-32BE":                                            {"\x00\x00\x00\xe9", "é"},
		"cp437 cp850 ibm-850":                                 {"\x82", "é"},
		"mac-roman":                                           {"\x8e", "é"},
		"koi8_r":                                              {"\xd1", "я"},
	} {
		for label := range strings.FieldsSeq(labels) {
			src, err := Load(strings.NewReader(want[0]), "a", label, MaxBytes)
			if assert.NoError(t, err, label) {
				assert.Equal(t, want[1], src.Text, label)
			}
		}
	}
	for _, label := range []string{"morse1252", "iso-2022-kr"} {
		_, err := Load(strings.NewReader("a"), "a", label, MaxBytes)
		assert.ErrorContains(t, err, "is unknown", label)
	}
}

func TestSizeLimit(t *testing.T) {
	const limit = 12 << 10 // the end of the second block
	zipped := func(text string) io.Reader {
		var b bytes.Buffer
		w := gzip.NewWriter(&b)
		io.WriteString(w, text)
		w.Close()
		return &b
	}
	plain := func(text string) io.Reader { return iotest.HalfReader(strings.NewReader(text)) }
	for _, open := range []func(string) io.Reader{plain, zipped} {
		full := strings.Repeat("abc", limit/3)
		src, err := Load(open(full), "a", "", limit)
		require.NoError(t, err)
		assert.Equal(t, full, src.Text)
		_, err = Load(open(full+"d"), "a", "", limit)
		assert.ErrorIs(t, err, ErrLimit)
	}
	_, err := Load(io.LimitReader(zipped("abc"), 20), "a", "", limit)
	assert.ErrorIs(t, err, io.ErrUnexpectedEOF)
	_, err = Load(iotest.TimeoutReader(strings.NewReader("abc")), "a", "", limit)
	assert.ErrorIs(t, err, iotest.ErrTimeout)
}

func TestLargestNumber(t *testing.T) {
	_, err := ParseNumber("-1e100")
	assert.NoError(t, err)
	_, err = ParseNumber("-1.1e100")
	assert.ErrorContains(t, err, "too large")
}

func TestDeclaredEncodingYieldsToValidUTF8(t *testing.T) {
	const declaration = `<?xml version="1.0" encoding="windows-1251"?>`
	for content, want := range map[string]string{"\xe6": "ж", "ж": "ж"} {
		src, err := Decode([]byte(declaration+content), "a.svg", "")
		require.NoError(t, err)
		assert.Equal(t, declaration+want, src.Text)
	}
}

func TestFileThatIsTooLargeIsNotRead(t *testing.T) {
	for size, fits := range map[int]bool{10: true, 11: false} {
		f, err := fstest.MapFS{"a": {Data: make([]byte, size)}}.Open("a")
		require.NoError(t, err)
		_, err = ReadRaw(f, "a", 10)
		assert.Equal(t, fits, err == nil)
		unread, _ := io.ReadAll(f)
		assert.Equal(t, fits, len(unread) == 0)
	}
}
