package glif

import (
	"math"
	"os"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/gospiro/gospiro/spiro/bezier"
	"github.com/gospiro/gospiro/spiro/format/internal/text"
)

// A Replacement is a .glif file that has been given a new outline.
type Replacement struct {
	Data []byte
	// Differs lists what the file keeps although the new glyph has it otherwise:
	// any of "width", "code points" and "anchors".
	Differs []string
	// Garbled says that the file has bytes that XML forbids, which FontForge is
	// known to write in a glyph's note.
	Garbled bool
}

// ReplaceOutline returns the content of the .glif file at path, with the contours
// and components of g. Every byte outside its outline element stays.
func (g *Glyph) ReplaceOutline(path string) (*Replacement, error) {
	if err := Check(g); err != nil {
		return nil, err
	}
	old, err := os.Open(path)
	if err != nil {
		return nil, text.FileError(path, err)
	}
	defer old.Close()
	src, err := text.Load(old, path, "", text.MaxBytes)
	if err != nil {
		return nil, err
	}
	if src.Encoding != nil {
		return nil, src.Errorf(0, "the file is not in UTF-8, as a UFO's must be")
	}
	content := string(src.Raw) // with its own line ends
	src.Text = blankForbidden(content)
	f, err := parse(src)
	if err != nil {
		return nil, err
	}
	w := writer{indent: "  ", newline: "\n"}
	if strings.Contains(content, "\r\n") {
		w.newline = "\r\n"
	}
	before, after := content[:f.outlineStart], content[f.outlineEnd:]
	if margin := before[strings.LastIndexByte(before, '\n')+1:]; margin != "" && strings.Trim(margin, " \t") == "" {
		w.indent = margin
	}
	var anchors []Anchor
	if f.format == 1 {
		anchors = f.Anchors
	}
	w.outline(g, anchors)
	outline := w.String()
	switch {
	case f.hasOutline:
		outline = strings.TrimSpace(outline)
	case f.outlineStart == f.rootEnd: // the root is <glyph …/>
		before, outline = strings.TrimSuffix(before, "/>")+">"+w.newline, outline+"</glyph>"
	}
	return &Replacement{Data: []byte(before + outline + after), Differs: g.differences(&f.Glyph), Garbled: src.Text != content}, nil
}

// blankForbidden puts a space for each byte that XML does not allow, so that the
// rest can be parsed at the same offsets.
func blankForbidden(content string) string {
	blanked := []byte(content)
	for i, r := range content {
		broken := r == utf8.RuneError && !strings.HasPrefix(content[i:], string(utf8.RuneError))
		if broken || r < ' ' && r != '\t' && r != '\n' && r != '\r' {
			blanked[i] = ' '
		}
	}
	return string(blanked)
}

// differences does not compare the names of anchors, which converters spell in
// their own ways, nor fractions of a unit, which they round away.
func (g *Glyph) differences(old *Glyph) (differs []string) {
	near := func(a, b bezier.Point) bool { return math.Abs(a.X-b.X) < 1 && math.Abs(a.Y-b.Y) < 1 }
	if math.Abs(g.Width-old.Width) >= 1 {
		differs = append(differs, "width")
	}
	if !slices.Equal(slices.Sorted(slices.Values(g.CodePoints)), slices.Sorted(slices.Values(old.CodePoints))) {
		differs = append(differs, "code points")
	}
	if slices.ContainsFunc(g.Anchors, func(a Anchor) bool {
		return !slices.ContainsFunc(old.Anchors, func(b Anchor) bool { return near(a.At, b.At) })
	}) {
		differs = append(differs, "anchors")
	}
	return differs
}
