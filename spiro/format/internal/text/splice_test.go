package text_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/gospiro/gospiro/spiro/format/internal/text"
)

func TestSpliceKeepsEncodingAndLineEnds(t *testing.T) {
	edits := []text.Edit{{Line: 5, Count: 1}, {Line: 2, Count: 2, New: []string{"x"}}, {Line: 5, New: []string{"y", "z"}}}
	for _, enc := range []encoding.Encoding{
		encoding.Nop, unicode.UTF8BOM, unicode.UTF16(unicode.LittleEndian, unicode.UseBOM),
		unicode.UTF16(unicode.BigEndian, unicode.UseBOM), utf32.UTF32(utf32.LittleEndian, utf32.UseBOM),
	} {
		for _, ending := range []string{"\n", "\r\n", "\r", "\r\r\n"} {
			encode := func(lines string) string {
				encoded, err := enc.NewEncoder().String(strings.ReplaceAll(lines, " ", ending))
				require.NoError(t, err)
				return encoded
			}
			// In UTF-16 these letters have the bytes of line ends.
			src, err := text.Load(strings.NewReader(encode("ĊĀਊč b c d e f")), "a", "", text.MaxBytes)
			require.NoError(t, err)
			spliced, err := src.Splice(edits)
			require.NoError(t, err)
			assert.Equal(t, encode("ĊĀਊč x d y z f"), string(spliced), "%v %q", enc, ending)
		}
	}
}

func TestSpliceKeepsMixedBytes(t *testing.T) {
	src, err := text.Load(strings.NewReader("caf\xe9\r\r\r\nb\r\nc\n\x1a"), "a", "", text.MaxBytes)
	require.NoError(t, err)
	require.Equal(t, "café\n\nb\nc\n", src.Text)
	spliced, err := src.Splice([]text.Edit{{Line: 3, Count: 1, New: []string{"x"}}})
	require.NoError(t, err)
	assert.Equal(t, "caf\xe9\r\r\r\nx\r\nc\n\x1a", string(spliced))
}
