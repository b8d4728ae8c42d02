// Package markup reads XML within limits, for the formats that are written in
// it. It loads nothing from outside the file.
package markup

import (
	"encoding/xml"
	"errors"
	"io"
	"strings"

	"github.com/gospiro/gospiro/spiro/format/internal/text"
)

// Limits on a file.
const (
	MaxDepth      = 256  // of nested elements
	maxAttributes = 1000 // of one element
)

// A Decoder yields the tokens of a file.
type Decoder struct {
	// Line is where the last token starts.
	Line int
	// Depth is the number of elements that are open after the last token.
	Depth int

	src         *text.Source
	decoder     *xml.Decoder
	hasEntities bool
}

// NewDecoder returns a decoder at the start of src.
func NewDecoder(src *text.Source) *Decoder {
	decoder := xml.NewDecoder(strings.NewReader(src.Text))
	decoder.Entity = xml.HTMLEntity
	// The source is UTF-8 by now, whatever it declares.
	decoder.CharsetReader = func(_ string, decoded io.Reader) (io.Reader, error) { return decoded, nil }
	return &Decoder{src: src, decoder: decoder}
}

// Next returns the next token, or nil at the end of the file.
func (d *Decoder) Next() (xml.Token, error) {
	d.Line, _ = d.decoder.InputPos()
	if countAttributes(d.rest()) > maxAttributes {
		return nil, d.src.Errorf(d.Line, "the number of attributes is %w of %d", text.ErrLimit, maxAttributes)
	}
	token, err := d.decoder.Token()
	if err == io.EOF {
		return nil, nil
	}
	if syntax, ok := errors.AsType[*xml.SyntaxError](err); ok {
		return nil, d.src.Errorf(syntax.Line, "the XML is malformed: %s", syntax.Msg)
	}
	if err != nil {
		return nil, d.src.Errorf(d.Line, "%w", err)
	}
	switch token := token.(type) {
	case xml.StartElement:
		d.Depth++
		if d.Depth > MaxDepth {
			return nil, d.src.Errorf(d.Line, "the nesting of elements is %w of %d", text.ErrLimit, MaxDepth)
		}
	case xml.EndElement:
		d.Depth--
	case xml.Directive:
		if err := d.declareEntities(string(token)); err != nil {
			return nil, d.src.Errorf(d.Line, "%w", err)
		}
	}
	return token, nil
}

// Offset returns where the last token ends in the text.
func (d *Decoder) Offset() int { return int(d.decoder.InputOffset()) }

func (d *Decoder) rest() string { return d.src.Text[d.Offset():] }

// countAttributes looks ahead at the tag that s starts with, if it does, since
// encoding/xml would hold any number of attributes in memory.
func countAttributes(s string) (n int) {
	if len(s) < 2 || s[0] != '<' || s[1] == '!' || s[1] == '?' {
		return 0
	}
	for {
		at := strings.IndexAny(s, `"'>`)
		if at < 0 || s[at] == '>' {
			return n
		}
		_, s, _ = strings.Cut(s[at+1:], s[at:at+1])
		n++
	}
}

// Root returns the name of a file's first element, or "" if it is not XML.
func Root(src *text.Source) string {
	if !strings.HasPrefix(strings.TrimSpace(src.Text), "<") {
		return ""
	}
	for d := NewDecoder(src); ; {
		token, err := d.Next()
		if token == nil || err != nil {
			return ""
		}
		if element, ok := token.(xml.StartElement); ok {
			return element.Name.Local
		}
	}
}
