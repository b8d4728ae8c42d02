package opentype

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"
	"unicode"

	"github.com/go-text/typesetting/font"
	"golang.org/x/text/unicode/norm"

	"github.com/gospiro/gospiro/spiro/format/internal/model"
	"github.com/gospiro/gospiro/spiro/format/internal/text"
)

// glyphs returns the glyphs with distinct names. One that the font does not name
// is called after its character, or else after its number.
func (f *face) glyphs() []*model.Glyph {
	glyphs := make([]*model.Glyph, f.count)
	for id := range glyphs {
		glyphs[id] = &model.Glyph{Name: f.GlyphName(font.GID(id)), Unicode: -1, Width: float64(f.HorizontalAdvance(font.GID(id)))}
	}
	for seen, all := 0, f.Cmap.Iter(); seen <= unicode.MaxRune && all.Next(); seen++ {
		r, id := all.Char()
		if id > 0 && id < font.GID(f.count) && r <= unicode.MaxRune && (glyphs[id].Unicode < 0 || r < glyphs[id].Unicode) {
			glyphs[id].Unicode = r
		}
	}
	taken := map[string]bool{}
	for id, g := range glyphs {
		if id == 0 && g.Name == "" {
			g.Name = ".notdef"
		} else if !usableName(g.Name) {
			g.Name = cmp.Or(characterName(g.Unicode), "glyph"+strconv.Itoa(id))
		}
		for taken[g.Name] {
			g.Name += "." + strconv.Itoa(id)
		}
		taken[g.Name] = true
	}
	return glyphs
}

// usableName asks for the printable ASCII that glyph names are made of.
func usableName(name string) bool {
	for _, b := range []byte(name) {
		if b <= ' ' || b > '~' {
			return false
		}
	}
	return name != "" && len(name) <= text.MaxName/2
}

// characterName returns the name that font editors give a character: that of the
// Adobe Glyph List for Latin letters and common signs, and else one like uni0394.
func characterName(r rune) string {
	const lastLatin = 0x17F // of Latin Extended-A
	if r < 0 {
		return ""
	}
	parts := []rune(norm.NFD.String(string(r)))
	switch {
	case signNames[r] != "":
		return signNames[r]
	case r <= unicode.MaxASCII && unicode.IsLetter(r):
		return string(r)
	case r <= lastLatin && len(parts) == 2 && accentNames[parts[1]] != "":
		return string(parts[0]) + accentNames[parts[1]]
	case r > 0xFFFF:
		return fmt.Sprintf("u%X", r)
	}
	return fmt.Sprintf("uni%04X", r)
}

// namesOf pairs each of some characters with a word.
func namesOf(characters, words string) map[rune]string {
	names, runes := map[rune]string{}, []rune(characters)
	for i, word := range strings.Fields(words) {
		names[runes[i]] = word
	}
	return names
}

var (
	accentNames = namesOf("\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0328",
		"grave acute circumflex tilde macron breve dotaccent dieresis ring hungarumlaut caron ogonek")
	signNames = namesOf(
		" !\"#$%&'()*+,-./"+
			"0123456789:;<=>?"+
			"@[\\]^_`{|}~"+
			"¡¢£¤¥¦§¨©ª«¬"+
			"®¯°±´µ¶·¸º»"+
			"¼½¾¿×÷"+
			"ÆæÇçÐðØøÞþßĐđĦħ"+
			"ıĲĳĸĿŀŁłŉŊŋŒœŞşŦŧſ"+
			"–—‘’‚“”„"+
			"†‡•…‰‹›€™",
		`space exclam quotedbl numbersign dollar percent ampersand quotesingle parenleft parenright asterisk plus comma hyphen period slash
		zero one two three four five six seven eight nine colon semicolon less equal greater question
		at bracketleft backslash bracketright asciicircum underscore grave braceleft bar braceright asciitilde
		exclamdown cent sterling currency yen brokenbar section dieresis copyright ordfeminine guillemotleft logicalnot
		registered macron degree plusminus acute mu paragraph periodcentered cedilla ordmasculine guillemotright
		onequarter onehalf threequarters questiondown multiply divide
		AE ae Ccedilla ccedilla Eth eth Oslash oslash Thorn thorn germandbls Dcroat dcroat Hbar hbar
		dotlessi IJ ij kgreenlandic Ldot ldot Lslash lslash napostrophe Eng eng OE oe Scedilla scedilla Tbar tbar longs
		endash emdash quoteleft quoteright quotesinglbase quotedblleft quotedblright quotedblbase
		dagger daggerdbl bullet ellipsis perthousand guilsinglleft guilsinglright Euro trademark`)
)
