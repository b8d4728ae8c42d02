package table

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// An axisPair holds the words that head x and y together.
type axisPair struct {
	x, y  []string
	plain bool // they need not be those of a map
}

// axisPairs are in order of preference, for a table that has several.
var axisPairs = []axisPair{
	{x: []string{"x"}, y: []string{"y"}, plain: true},
	{
		x: []string{"easting", "east", "eastings", "rechtswert", "rechts", "ostwert", "ost", "est", "este"},
		y: []string{"northing", "north", "northings", "hochwert", "hoch", "nordwert", "nord", "norte"},
	},
	degreePair,
	{x: []string{"e"}, y: []string{"n"}},
}

var degreePair = axisPair{
	x: []string{"longitude", "lon", "long", "lng", "längengrad", "longitud", "longitudine"},
	y: []string{"latitude", "lat", "breitengrad", "latitud", "latitudine"},
}

// askedDegreePair adds the words that are also those for length and width, for
// a table that is said to be in degrees.
var askedDegreePair = axisPair{
	x: slices.Concat(degreePair.x, []string{"länge", "laenge"}),
	y: slices.Concat(degreePair.y, []string{"breite"}),
}

// The words for the other columns. Where a table has several of a list, the
// earliest wins.
var (
	zWords    = []string{"z", "elevation", "ele", "elev", "altitude", "alt", "altitud", "cota", "up", "rl"}
	typeWords = []string{"type", "ty", "kind"}
	nameWords = []string{"contour", "name", "path", "curve", "glyph", "shape", "stroke", "track"}

	// A height is z too, unless a width beside x and y shows that it is the size of a box.
	heightWords = []string{"height", "h", "höhe", "hoehe", "hauteur", "altura"}
	widthWords  = []string{"width", "w", "breite", "largeur", "ancho"}

	// counterWords head a count or a clock.
	counterWords = []string{"t", "time", "timestamp", "seconds", "zeit", "temps", "tiempo", "frame", "step", "index", "id", "no", "nr", "point"}

	// fillers are the words of a heading such as "Point type" or "pos_x" that say nothing.
	fillers = []string{"pos", "position", "coord", "coordinate", "point", "spiro", "node", "value", "id", "name"}
)

// wordStart finds where a capital starts a word, as in "PosX" and "XCoord".
var wordStart = regexp.MustCompile(`(\p{Ll})(\p{Lu})|(\p{Lu})(\p{Lu}\p{Ll})`)

func words(cell string) []string {
	spaced := wordStart.ReplaceAllString(norm.NFC.String(cell), "$1$3 $2$4")
	return strings.FieldsFunc(strings.ToLower(spaced), func(r rune) bool { return !unicode.IsLetter(r) })
}

// cutUnit parts a heading such as "Pos X (mm)" from what it has in brackets.
func cutUnit(heading string) (name, bracketed string) {
	if at := strings.IndexAny(heading, "(["); at > 0 {
		return strings.TrimSpace(heading[:at]), heading[at:]
	}
	return heading, ""
}

// hemispheres drops what GPS loggers add to a heading, as in "LATITUDE N/S".
var hemispheres = strings.NewReplacer("N/S", "", "E/W", "")

// keywords returns the words that matter in a heading: x for "Pos X (mm)".
func keywords(heading string) []string {
	if isCoordinate(heading) {
		return nil // the letter in 47.3N heads nothing
	}
	name, _ := cutUnit(heading)
	all := words(hemispheres.Replace(name))
	if len(all) == 1 {
		return all
	}
	return slices.DeleteFunc(all, func(w string) bool { return isUnit(w) || slices.Contains(fillers, w) })
}

// A header is an index of headings by the words in them.
type header struct {
	keywords [][]string
	columns  map[string]map[string][]int // by a word, and then by the stem that it leaves
}

func newHeader(headings []string) header {
	const mostWords = 6 // a longer cell is a sentence
	h := header{make([][]string, len(headings)), map[string]map[string][]int{}}
	for column, heading := range headings {
		keys := keywords(heading)
		if len(keys) > mostWords {
			continue
		}
		h.keywords[column] = keys
		for i, word := range keys {
			h.add(word, strings.Join(slices.Concat(keys[:i], keys[i+1:]), " "), column)
		}
		if len(keys) == 1 && len(keys[0]) > 1 {
			// An axis may be run into a word, as in "px" and "xpos".
			word, last := keys[0], len(keys[0])-1
			if strings.Contains("xyz", word[last:]) {
				h.add(word[last:], word[:last], column)
			}
			if strings.Contains("xyz", word[:1]) {
				h.add(word[:1], word[1:], column)
			}
		}
	}
	return h
}

func (h header) add(word, stem string, column int) {
	if slices.Contains(fillers, stem) {
		stem = ""
	}
	if h.columns[word] == nil {
		h.columns[word] = map[string][]int{}
	}
	if known := h.columns[word][stem]; len(known) == 0 || known[len(known)-1] != column {
		h.columns[word][stem] = append(known, column)
	}
}

// find returns the columns that are headed by the stem and one of the words:
// the earliest that heads any.
func (h header) find(stem string, words []string) []int {
	for _, word := range words {
		if columns := h.columns[word][stem]; columns != nil {
			return columns
		}
	}
	return nil
}

// has reports whether a column's heading has one of the words.
func (h header) has(column int, words []string) bool {
	return column < len(h.keywords) && slices.ContainsFunc(h.keywords[column], func(w string) bool { return slices.Contains(words, w) })
}

// axes are the columns that a header offers for x and y, and their stem. With
// more than one for either, the header is ambiguous.
type axes struct {
	x, y     []int
	stem     string
	onGround bool // they are those of a map, where a height is that of the ground
}

// axes returns the first of the pairs that stands alone, or else all those
// that share a stem.
func (h header) axes(pairs []axisPair) (found axes) {
	for _, pair := range pairs {
		if x, y := h.find("", pair.x), h.find("", pair.y); x != nil && y != nil {
			return axes{x: x, y: y, onGround: !pair.plain}
		}
	}
	for _, pair := range pairs {
		for _, word := range pair.x {
			for stem, x := range h.columns[word] {
				if y := h.find(stem, pair.y); y != nil {
					found = axes{append(found.x, x...), append(found.y, y...), stem, !pair.plain}
				}
			}
		}
		if found.x != nil {
			break
		}
	}
	slices.Sort(found.x)
	slices.Sort(found.y)
	return found
}

// z returns the columns headed as the z of the axes.
func (h header) z(of axes) []int {
	for _, stem := range []string{of.stem, ""} {
		if z := h.find(stem, zWords); z != nil {
			return z
		}
		if z := h.find(stem, heightWords); z != nil && (of.onGround || h.find(stem, widthWords) == nil) {
			return z
		}
	}
	return nil
}

func namesAxes(headings []string) bool { return newHeader(headings).axes(axisPairs).x != nil }
