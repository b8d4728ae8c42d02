package format_test

import (
	"bytes"
	"compress/gzip"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/gospiro/gospiro/spiro/format"
	"github.com/gospiro/gospiro/spiro/format/internal/formattest"
	"github.com/gospiro/gospiro/spiro/format/internal/text"
)

var samples = map[format.Kind]string{format.Font: formattest.FontSample, format.Plate: formattest.PlateSample, format.Inkscape: formattest.DrawingSample, format.Table: formattest.TableSample}

func encoded(t *testing.T, e encoding.Encoding, text string) string {
	text, err := e.NewEncoder().String(text)
	require.NoError(t, err)
	return text
}

func TestEveryFormatInEveryEncoding(t *testing.T) {
	for kind, clean := range samples {
		var zipped bytes.Buffer
		w := gzip.NewWriter(&zipped)
		w.Write([]byte(clean))
		w.Close()
		crlf := strings.ReplaceAll(clean, "\n", "\r\n")
		for name, text := range map[string]string{
			"mark":          "\ufeff" + clean,
			"CRLF":          crlf + "\x1a",
			"CR":            strings.ReplaceAll(clean, "\n", "\r"),
			"blank lines":   "\n" + strings.ReplaceAll(clean, "\n", " \n\n"),
			"UTF-16LE":      encoded(t, unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), crlf),
			"UTF-16BE":      encoded(t, unicode.UTF16(unicode.BigEndian, unicode.UseBOM), clean),
			"bare UTF-16LE": encoded(t, unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), clean),
			"bare UTF-16BE": encoded(t, unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), clean),
			"UTF-32":        encoded(t, utf32.UTF32(utf32.LittleEndian, utf32.UseBOM), clean),
			"code page":     encoded(t, charmap.Windows1252, clean),
			"stray byte":    strings.Replace(clean, "é", "\xe9", 1),
			"gzip":          zipped.String(),
		} {
			doc := formattest.Read(t, "-", text)
			assert.Equal(t, kind, doc.Kind, name)
			assert.Equal(t, formattest.Summary(formattest.Read(t, "-", clean)), formattest.Summary(doc), name)
		}
	}
}

func TestCodePages(t *testing.T) {
	table := encoded(t, charmap.Windows1251, "name,x,y\nя,0,0\n")
	doc := formattest.Read(t, "a.csv", table)
	require.Len(t, doc.Notes, 1)
	assert.ErrorContains(t, doc.Notes[0], `a.csv:2: the file is not UTF-8, so "ÿ" was read as windows-1252`)

	doc, err := format.Read(strings.NewReader(table), "a.csv", format.Options{Encoding: "cp1251"})
	require.NoError(t, err)
	assert.Equal(t, "я", doc.Contours[0].Name)
	assert.Empty(t, doc.Notes)

	declared := `<?xml version="1.0" encoding="windows-1251"?>` + formattest.Drawing(formattest.SpiroPath("я", "M0 0 1 1"))
	assert.Equal(t, "я", formattest.Read(t, "a.svg", encoded(t, charmap.Windows1251, declared)).Contours[0].Name)

	_, err = format.Read(strings.NewReader(table), "a.csv", format.Options{Encoding: "morse"})
	assert.EqualError(t, err, `a.csv: the encoding "morse" is unknown`)
}

func TestUnreadableFiles(t *testing.T) {
	for _, test := range []struct{ name, text, want string }{
		{"a.csv", " \n", "a.csv: the file is empty"},
		{"a.bin", "\x00\x02\x00\x00\x00\x0c\x00\x80\x00\x00\x00\x00OS", "a.bin:1: this is not a text file"},
		{"a.xlsx", "PK\x03\x04", "a.xlsx: this is a workbook"},
		{"a.SFD", "hello", "a.SFD:1: this is not a FontForge file"},
		{"a.txt", "hello", "a.txt: no points were found"},
		{"a.PLATE", "\n(v 0 0)", `a.PLATE:2: "(plate" is expected here`},
		{"a.plate", "(plate\n(v 0 0)\n", `a.plate:2: the file ends before the plate's ")"`},
		{"a.plate", "(plate\n(v 0 0\n(v 1 1))", `a.plate:2: the point has no ")"`},
		{"a.plate", "(plate\nv 0 0)", `a.plate:2: "v" stands where "(" is expected`},
		{"a.svg", "<svg>\n<g>\n</svg>", "a.svg:3: the XML is malformed"},
		{"a.svg", "<html/>", `a.svg:1: this is not an SVG file`},
		{"a.svg", `<svg>&a;</svg>`, "a.svg:1: the XML is malformed: invalid character entity &a;"},
		{"a.csv", "1,2,3,4\n5,6,7,8\n", "a.csv:1: it is unclear which columns hold the coordinates"},
		{"a.csv", "x,y,x\n1,2,3\n", `a.csv:1: two columns are headed as x`},
		{"a.csv", "x\ty\n1\t2\n1,234\t5\n", `a.csv:3: the comma in "1,234" may mark decimals or thousands`},
		{"a.csv", "x,y,name\n1,2,\"a\n3,4,b\n", "a.csv:2: a quotation mark is never closed"},
	} {
		_, err := format.Read(strings.NewReader(test.text), test.name, format.Options{})
		assert.ErrorContains(t, err, test.want)
	}
	_, err := format.ReadFile("missing.sfd", format.Options{})
	assert.ErrorIs(t, err, os.ErrNotExist)
}

func TestLimits(t *testing.T) {
	const maxDepth, maxRow, maxEffects = 256, 64 << 10, 64
	long := strings.Repeat("a", text.MaxName+1)
	for name, text := range map[string]string{
		"depth":   formattest.Drawing(strings.Repeat("<g>", maxDepth)),
		"row":     "x,y\n" + strings.Repeat(",", maxRow+1),
		"rows":    strings.Repeat("1,2\n", text.MaxPoints+1),
		"glyph":   "StartChar: " + long,
		"id":      formattest.Drawing(formattest.SpiroPath(long, "M0 0 1 1")),
		"name":    "name,x,y\n" + long + ",1,2",
		"effects": formattest.Drawing(`<path inkscape:path-effect="` + strings.Repeat("#s;", maxEffects) + `#s"/>`),
		"points":  formattest.Drawing(formattest.SpiroPath("p", "M0 0"+strings.Repeat("z", text.MaxPoints))),
	} {
		_, err := format.Read(strings.NewReader(text), name, format.Options{})
		assert.ErrorIs(t, err, format.ErrLimit, name)
	}

	sparse := filepath.Join(t.TempDir(), "huge.sfd")
	require.NoError(t, os.WriteFile(sparse, nil, 0o644))
	require.NoError(t, os.Truncate(sparse, text.MaxBytes+1))
	_, err := format.ReadFile(sparse, format.Options{})
	assert.ErrorIs(t, err, format.ErrLimit)

	_, err = text.Load(strings.NewReader("a stream"), "-", "", 7)
	assert.ErrorIs(t, err, format.ErrLimit)
}
