package opentype

import (
	"encoding/binary"
	"errors"
	"fmt"
	"slices"

	ps "github.com/go-text/typesetting/font/cff/interpreter"
)

// A cff is what drawing needs of a table in the Compact Font Format (Adobe
// Technical Note 5176). The library parses the same, but keeps the subroutines
// to itself.
type cff struct {
	charstrings, globalSubrs [][]byte
	// localSubrs holds those of each font dictionary, and selected says which
	// dictionary each glyph uses.
	localSubrs [][][]byte
	selected   []byte
}

// The dictionary operators that lead to those. The last two follow an escape.
var (
	charstringsKey = ps.Operator{Operator: 17}
	privateKey     = ps.Operator{Operator: 18}
	subrsKey       = ps.Operator{Operator: 19}
	fontsKey       = ps.Operator{Operator: 36, IsEscaped: true}
	selectKey      = ps.Operator{Operator: 37, IsEscaped: true}
)

// A cffReader reads at offsets in a table. After a fault it returns zeros, and keeps the error.
type cffReader struct {
	data []byte
	err  error
}

func parseCFF(data []byte, glyphs int) (*cff, error) {
	const headerSizeAt = 2
	r, font := &cffReader{data: data}, &cff{selected: make([]byte, glyphs)}
	_, next := r.index(r.number(headerSizeAt, 1)) // the font's name
	tops, next := r.index(next)
	_, next = r.index(next) // its strings
	font.globalSubrs, _ = r.index(next)
	if len(tops) != 1 {
		return nil, errors.New("the font's CFF table is damaged: it does not hold one font")
	}
	top := r.dictionary(tops[0])
	font.charstrings, _ = r.index(top.last(charstringsKey))
	fonts := tops
	if top[fontsKey] != nil {
		fonts, _ = r.index(top.last(fontsKey))
		r.readSelection(font.selected, top.last(selectKey))
	}
	const mostFonts = 256 // a byte selects one
	for _, f := range fonts[:min(len(fonts), mostFonts)] {
		font.localSubrs = append(font.localSubrs, r.localSubrs(r.dictionary(f)))
	}
	if r.err == nil && (len(font.charstrings) != glyphs || glyphs > 0 && int(slices.Max(font.selected)) >= len(fonts)) {
		r.err = errors.New("it does not have each of the font's glyphs")
	}
	if r.err != nil {
		return nil, fmt.Errorf("the font's CFF table is damaged: %w", r.err)
	}
	return font, nil
}

func (r *cffReader) bytes(at, length int) []byte {
	if r.err == nil && (at < 0 || length < 0 || length > len(r.data)-at) {
		r.err = errors.New("an offset lies outside it")
	}
	if r.err != nil {
		return nil
	}
	return r.data[at : at+length]
}

// number reads an unsigned number of up to four bytes.
func (r *cffReader) number(at, size int) int {
	var word [4]byte
	copy(word[4-size:], r.bytes(at, size))
	return int(binary.BigEndian.Uint32(word[:]))
}

// index reads an INDEX, which is a list of byte strings, and returns where it ends.
func (r *cffReader) index(at int) (items [][]byte, end int) {
	count := r.number(at, 2)
	if count == 0 {
		return nil, at + 2
	}
	size := r.number(at+2, 1)
	if size < 1 || size > 4 {
		r.err = errors.New("a list has offsets of no valid size")
		return nil, 0
	}
	// The offsets count from the byte before the strings.
	offset := func(i int) int { return at + 2 + (count+1)*size + r.number(at+3+i*size, size) }
	for i := 0; i < count && r.err == nil; i++ {
		items = append(items, r.bytes(offset(i), offset(i+1)-offset(i)))
	}
	return items, offset(count)
}

// A dictionary holds the operands of each operator.
type dictionary map[ps.Operator][]float64

func (d dictionary) Context() ps.Context { return ps.TopDict }

func (d dictionary) Apply(m *ps.Machine, op ps.Operator) error {
	d[op] = slices.Clone(m.ArgStack.Vals[:m.ArgStack.Top])
	m.ArgStack.Clear()
	return nil
}

// last returns an operator's last operand, or -1, which is no offset.
func (d dictionary) last(key ps.Operator) int {
	if len(d[key]) == 0 {
		return -1
	}
	return int(d[key][len(d[key])-1])
}

func (r *cffReader) dictionary(data []byte) dictionary {
	d := dictionary{}
	if r.err == nil {
		r.err = new(ps.Machine).Run(data, nil, nil, d)
	}
	return d
}

func (r *cffReader) localSubrs(font dictionary) (subrs [][]byte) {
	if len(font[privateKey]) != 2 {
		return nil
	}
	at := font.last(privateKey)
	if private := r.dictionary(r.bytes(at, int(font[privateKey][0]))); private[subrsKey] != nil {
		subrs, _ = r.index(at + private.last(subrsKey))
	}
	return subrs
}

// readSelection reads an FDSelect: a byte for each glyph, or a list of ranges.
func (r *cffReader) readSelection(selected []byte, at int) {
	const byGlyph, rangeSize = 0, 3
	if r.number(at, 1) == byGlyph {
		copy(selected, r.bytes(at+1, len(selected)))
		return
	}
	glyph := 0
	for i := range r.number(at+1, 2) {
		entry := at + 3 + i*rangeSize
		for end := min(r.number(entry+rangeSize, 2), len(selected)); glyph < end; glyph++ {
			selected[glyph] = byte(r.number(entry+2, 1))
		}
	}
}
