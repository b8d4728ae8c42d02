package sfd

import (
	"encoding/base64"
	"fmt"
	"strconv"
	"strings"

	"golang.org/x/text/encoding/unicode"

	"github.com/gospiro/gospiro/spiro/format/internal/text"
)

// A header is what the start of a font says of its layers.
type header struct {
	seen            bool                 // a lone .glyph file has none
	layers          map[string]layerInfo // by number as written
	names           map[string]bool      // those in use
	aliases         map[string]string    // from the font's own names to Fore and Back
	painted         bool                 // MultiLayer: the numbered layers together are the foreground
	quadratic       bool                 // all layers are, in a file too old to list them
	quadraticGuides bool
}

type layerInfo struct {
	name      string
	quadratic bool
}

func newHeader() header {
	return header{layers: map[string]layerInfo{}, names: map[string]bool{foreground: true, background: true}}
}

func (r *reader) headerLine(key, value string) {
	h, on := &r.header, value != "0"
	switch key {
	case "SplineFontDB":
		h.seen = true
	case "Ascent":
		setLength(&r.doc.Ascent, value)
	case "Descent":
		setLength(&r.doc.Descent, value)
	case "Layer":
		h.addLayer(value)
		r.items++
	case "MultiLayer":
		h.painted = on
	case "Order2":
		h.quadratic, h.quadraticGuides = on, on
	case "GridOrder2":
		h.quadraticGuides = on
	case "HasVMetrics":
		r.font.vertical = on
	case "StrokedFont":
		r.font.stroked = on
	}
}

// addLayer reads `2 0 "Name" 1`: the number, whether it is quadratic, and the name.
func (h *header) addLayer(value string) {
	var fields [2]string
	split(value, fields[:])
	number, name := fields[0], ""
	if _, known := h.layers[number]; known {
		return // each instance of a multiple master font repeats the list
	}
	if at := strings.IndexByte(value, '"'); at >= 0 {
		name = fontString(value[at:])
	}
	info := layerInfo{h.layer(number).name, fields[1] == "1"}
	switch {
	case name == "":
		name = info.name
	case number != "0" && number != "1":
		// Two layers of one name would be taken for one.
		for info.name = name; h.names[info.name]; {
			info.name += " " + number
		}
	case !h.names[name]:
		if h.aliases == nil {
			h.aliases = map[string]string{}
		}
		h.aliases[name] = info.name
	}
	h.layers[number], h.names[name], h.names[info.name] = info, true, true
}

func (h *header) layer(number string) layerInfo {
	if h.painted && number != "0" {
		number = "1"
	}
	if info, known := h.layers[number]; known {
		return info
	}
	switch number {
	case "0":
		return layerInfo{background, h.quadratic}
	case "1":
		return layerInfo{foreground, h.quadratic}
	}
	return layerInfo{number, h.quadratic}
}

// glyphLine reads the attributes of a glyph.
func (r *reader) glyphLine(key, value string) {
	g, sound := r.glyph, true
	switch key {
	case "Encoding":
		r.encoding(strings.Fields(value))
	case "Width":
		sound = setLength(&g.Width, value)
	case "Flags":
		g.widthSet = strings.Contains(value, "W")
	case "VWidth":
		sound = setLength(&g.height, value)
	case "AltUni2", "AltUni":
		sound = r.altCodePoints(key, value)
	case "AnchorPoint":
		sound = r.anchor(value)
	case "Refer", "Ref":
		sound = r.reference(key, strings.Fields(value))
	case "TtInstrs", "TtfInstrs":
		g.usesPoints = true
	case "Validated":
		g.validated = append(g.validated, r.line)
	}
	if !sound && g.fault == nil {
		g.fault = r.src.Errorf(r.line, "%s is malformed", text.Quote(fmt.Sprintf("%s: %s", key, value)))
	}
}

// encoding reads a glyph's slot, code point and id. The oldest files have no id.
func (r *reader) encoding(fields []string) {
	g := r.glyph
	for i, field := range fields {
		n, err := strconv.ParseInt(field, 10, 32)
		switch {
		case err != nil:
			continue
		case i == 0:
			r.font.bySlot[int(n)] = g
		case i == 1:
			g.Unicode = rune(n)
		case i == 2:
			g.id, r.font.byID[int(n)] = int(n), g
		}
	}
}

// altCodePoints reads a list such as `000391.ffffffff.0`, or an old one in
// decimal. It skips those with a variation selector, which are not the glyph's alone.
func (r *reader) altCodePoints(key, value string) bool {
	base := 16
	if key == "AltUni" {
		base = 10
	}
	for field := range strings.FieldsSeq(value) {
		digits, selector, selected := strings.Cut(field, ".")
		code, err := strconv.ParseUint(digits, base, 32)
		if err != nil {
			return false
		}
		if !selected || strings.HasPrefix(selector, "ffffffff") {
			r.glyph.altCodePoints = append(r.glyph.altCodePoints, rune(code))
			r.items++
		}
	}
	return true
}

// anchor reads `"top" 300 600 basechar 0`. Device tables in braces may follow,
// and then the number of a point.
func (r *reader) anchor(value string) bool {
	rest, quoted := strings.CutPrefix(value, `"`)
	_, rest, _ = strings.Cut(rest, `"`)
	fields := strings.Fields(rest)
	a := anchor{class: fontString(value)}
	if !quoted || len(fields) < 3 || !setLength(&a.at.X, fields[0]) || !setLength(&a.at.Y, fields[1]) {
		return false
	}
	a.kind = fields[2]
	if len(fields) > 3 {
		a.ligature, _ = strconv.Atoi(fields[3])
	}
	if a.kind == "entry" || a.kind == "exit" {
		r.font.cursive[a.class] = true
	}
	r.glyph.usesPoints = r.glyph.usesPoints || len(fields) > 4 && !strings.HasSuffix(value, "}")
	r.glyph.anchors = append(r.glyph.anchors, a)
	r.items++
	return true
}

// reference reads `41 39 N 1 0 0 1 210 0 2`: the base glyph, its code point
// unless the file is old, whether it is selected, the matrix, and flags.
func (r *reader) reference(key string, fields []string) bool {
	const matchesPoints = 4 // the flag of a reference that is placed by two point numbers
	ref := reference{line: r.line, bySlot: key == "Ref"}
	at := 1
	for at < len(fields) && fields[at] != "N" && fields[at] != "S" {
		at++
	}
	sound := at+len(ref.matrix) < len(fields)
	if sound {
		var err error
		ref.base, err = strconv.Atoi(fields[0])
		sound = err == nil
		for i := range ref.matrix {
			sound = setLength(&ref.matrix[i], fields[at+1+i]) && sound
		}
	}
	if at+len(ref.matrix)+1 < len(fields) {
		flags, _ := strconv.Atoi(fields[at+len(ref.matrix)+1])
		r.glyph.usesPoints = r.glyph.usesPoints || flags&matchesPoints != 0
	}
	r.layer.references = append(r.layer.references, ref)
	r.items++
	return sound
}

// setLength leaves dst as it is, and reports false, if value is no number.
func setLength(dst *float64, value string) bool {
	v, err := parseNumber(value)
	if err == nil {
		*dst = v
	}
	return err == nil
}

// parseNumber takes a comma for a decimal mark, since fonts never group digits.
func parseNumber(s string) (float64, error) { return text.ParseNumber(strings.Replace(s, ",", ".", 1)) }

// split fills fields with the first words of a line, and returns how many it has.
func split(line string, fields []string) (n int) {
	for field := range strings.FieldsSeq(line) {
		if n < len(fields) {
			fields[n] = field
		}
		n++
	}
	return n
}

// fontString reads a name, which is either bare or quoted UTF-7.
func fontString(s string) string {
	rest, quoted := strings.CutPrefix(s, `"`)
	if !quoted {
		return s
	}
	rest, _, _ = strings.Cut(rest, `"`)
	var name strings.Builder
	for {
		plain, shifted, found := strings.Cut(rest, "+")
		name.WriteString(plain)
		if !found {
			return name.String()
		}
		rest = strings.TrimLeft(shifted, "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/")
		if run := shifted[:len(shifted)-len(rest)]; run == "" {
			name.WriteByte('+')
		} else {
			// A broken run gives what there is of it. FontForge pads with zero bits.
			units, _ := base64.RawStdEncoding.DecodeString(run)
			decoded, _ := unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM).NewDecoder().Bytes(units[:len(units)&^1])
			name.WriteString(strings.TrimRight(string(decoded), "\x00"))
		}
		rest = strings.TrimPrefix(rest, "-")
	}
}
