package opentype

import (
	"encoding/binary"
	"maps"
	"slices"
	"strconv"
	"strings"

	ot "github.com/go-text/typesetting/font/opentype"
)

// The tests build their fonts, so that each shows one feature or one fault.

func words(values ...int) (data []byte) {
	for _, v := range values {
		data = binary.BigEndian.AppendUint16(data, uint16(v))
	}
	return data
}

type fontTables map[string][]byte

// baseTables gives a font of 2,000 units to the em whose glyphs, from the
// second, are the characters from A on. They are 500 wide.
func baseTables(glyphs int) fontTables {
	head := make([]byte, 54)
	copy(head[18:], words(2000))
	return fontTables{
		"head": head,
		"maxp": words(0, 0x5000, glyphs),
		"hhea": append(make([]byte, 34), words(1)...),
		"hmtx": append(words(500), make([]byte, 2*glyphs)...),
		"cmap": words(0, 1, 3, 10, 0, 12, 12, 0, 0, 28, 0, 0, 0, 1, 0, 'A', 0, 'A'+glyphs-2, 0, 1),
	}
}

func (t fontTables) bytes() []byte {
	var list []ot.Table
	for _, tag := range slices.Sorted(maps.Keys(t)) {
		list = append(list, ot.Table{Tag: ot.MustNewTag(tag), Content: t[tag]})
	}
	return ot.WriteTTF(list)
}

// trueTypeFont puts an empty glyph before the others.
func trueTypeFont(glyphs ...[]byte) fontTables {
	t := baseTables(1 + len(glyphs))
	t["glyf"], t["loca"] = []byte{}, words(0, 0)
	for _, g := range glyphs {
		t["glyf"] = append(append(t["glyf"], g...), make([]byte, len(g)%2)...)
		t["loca"] = append(t["loca"], words(len(t["glyf"])/2)...)
	}
	return t
}

// simple takes contours of x, y and a flag that is 1 on the curve.
func simple(contours ...[]int) []byte {
	var ends, flags, xs, ys []byte
	x, y := 0, 0
	for _, contour := range contours {
		for p := range slices.Chunk(contour, 3) {
			flags, xs, ys = append(flags, byte(p[2])), append(xs, words(p[0]-x)...), append(ys, words(p[1]-y)...)
			x, y = p[0], p[1]
		}
		ends = append(ends, words(len(flags)-1)...)
	}
	return slices.Concat(words(len(contours), 0, 0, 0, 0), ends, words(0), flags, xs, ys)
}

// The flags of a component.
const (
	byPoints, byOffset                  = 0x01, 0x03
	scaledAlike, twoByTwo, scaledOffset = 0x08, 0x80, 0x800
)

// composite takes components of flags, a glyph, two arguments and any scales.
func composite(components ...[]int) []byte {
	const more = 0x20
	data := words(-1, 0, 0, 0, 0)
	for i, c := range components {
		if c = slices.Clone(c); i < len(components)-1 {
			c[0] |= more
		}
		data = append(data, words(c...)...)
	}
	return data
}

var operatorCodes = map[string][]byte{
	"hstem": {1}, "rlineto": {5}, "hlineto": {6}, "rrcurveto": {8}, "callsubr": {10}, "return": {11}, "endchar": {14},
	"hintmask": {19, 0x80}, "rmoveto": {21}, "callgsubr": {29},
	"dotsection": {12, 0}, "div": {12, 12}, "random": {12, 23}, "flex": {12, 35},
}

func charstring(source string) (data []byte) {
	for word := range strings.FieldsSeq(source) {
		if number, err := strconv.ParseFloat(word, 64); err == nil {
			data = binary.BigEndian.AppendUint32(append(data, 255), uint32(int32(number*65536)))
		} else {
			data = append(data, operatorCodes[word]...)
		}
	}
	return data
}

func index(items ...[]byte) []byte {
	if len(items) == 0 {
		return words(0)
	}
	data, end := append(words(len(items)), 2, 0, 1), 1
	for _, item := range items {
		end += len(item)
		data = append(data, words(end)...)
	}
	return slices.Concat(data, slices.Concat(items...))
}

func programs(sources []string) []byte {
	var items [][]byte
	for _, source := range sources {
		items = append(items, charstring(source))
	}
	return index(items...)
}

// entry is a dictionary's operands and their operator, of a fixed size.
func entry(operator []byte, operands ...int) (data []byte) {
	for _, v := range operands {
		data = append(append(data, 28), words(v)...)
	}
	return append(data, operator...)
}

// A postScriptFont has an empty glyph, then A, acute, B and so on.
type postScriptFont struct {
	glyphs, global []string
	// local holds the subroutines of each font dictionary. With a selection the font is CID-keyed.
	local     [][]string
	selection []byte
}

func (f postScriptFont) tables() fontTables {
	const bodyAt = 200 // past the lists at the head of the table
	const nameOfA, nameOfAcute = 34, 125
	var body []byte
	put := func(data []byte) int {
		body = append(body, data...)
		return bodyAt + len(body) - len(data)
	}
	charset := append([]byte{0}, words(nameOfA, nameOfAcute)...)
	for i := range f.glyphs {
		charset = append(charset, words(nameOfA+1+i)...)
	}
	top := slices.Concat(entry([]byte{15}, put(charset)), entry([]byte{17}, put(programs(append([]string{"endchar"}, f.glyphs...)))))
	var fonts [][]byte
	for _, subrs := range f.local {
		private := entry([]byte{19}, 4)
		fonts = append(fonts, entry([]byte{18}, len(private), put(append(private, programs(subrs)...))))
	}
	if f.selection != nil {
		top = slices.Concat(entry([]byte{12, 30}, 0, 0, 0), top, entry([]byte{12, 36}, put(index(fonts...))), entry([]byte{12, 37}, put(f.selection)))
	} else {
		top = slices.Concat(top, slices.Concat(fonts...))
	}
	head := slices.Concat([]byte{1, 0, 4, 2}, index([]byte("Test")), index(top), index(), programs(f.global))
	t := baseTables(1 + len(f.glyphs))
	t["CFF "] = slices.Concat(head, make([]byte, bodyAt-len(head)), body)
	return t
}
