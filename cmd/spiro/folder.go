package main

import (
	"bytes"
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"
)

// writeFolder writes a file for each layer of each glyph. The foreground, or the
// only layer, goes in the folder itself, and the others in folders inside it.
func (c *conversion) writeFolder(groups []group) error {
	var layers []string
	byLayer := map[string][]group{}
	for _, g := range groups {
		if byLayer[g.layer] == nil {
			layers = append(layers, g.layer)
		}
		byLayer[g.layer] = append(byLayer[g.layer], g)
	}
	var dirs []string
	var files []file
	taken := map[string]bool{}
	for _, layer := range layers {
		dir := c.path
		if layer != foreground && len(layers) > 1 {
			dir = filepath.Join(dir, fileName("glyphs.", layer, "", taken))
		}
		inside, err := c.layerFiles(dir, byLayer[layer])
		if err != nil {
			return err
		}
		dirs, files = append(dirs, dir), append(files, inside...)
	}
	for _, dir := range dirs {
		if err := os.MkdirAll(dir, 0o777); err != nil {
			return cannotWrite(dir, err)
		}
	}
	return c.replace(files)
}

func (c *conversion) layerFiles(dir string, groups []group) ([]file, error) {
	index := filepath.Join(dir, "contents.plist")
	listed, taken := map[string]string{}, map[string]bool{}
	if c.format == "glif" {
		if err := readContents(index, listed); err != nil {
			return nil, err
		}
	}
	for _, name := range listed {
		taken[strings.ToLower(name)] = true
	}
	var files []file
	written := map[string]bool{}
	for _, g := range groups {
		var data bytes.Buffer
		if err := c.encode(&data, []group{g}); err != nil {
			return nil, err
		}
		glyph := g.glyph.Name
		for written[glyph] { // a damaged font can have two glyphs of one name
			glyph += "_"
		}
		if name := listed[glyph]; !filepath.IsLocal(name) || filepath.Base(name) != name {
			listed[glyph] = fileName("", glyph, "."+c.format, taken)
		}
		written[glyph] = true
		files = append(files, file{filepath.Join(dir, listed[glyph]), data.Bytes()})
	}
	if c.format == "glif" {
		files = append(files, file{index, contents(listed)})
	}
	return files, nil
}

// readContents adds the glyphs that a UFO's layer already has, so that none is lost.
func readContents(path string, listed map[string]string) error {
	data, err := os.ReadFile(path)
	if errors.Is(err, fs.ErrNotExist) {
		return nil
	} else if err != nil {
		return err
	}
	var plist struct {
		Glyphs []string `xml:"dict>key"`
		Files  []string `xml:"dict>string"`
	}
	if err := xml.Unmarshal(data, &plist); err != nil || len(plist.Glyphs) != len(plist.Files) {
		return fmt.Errorf("%s is not a list of glyphs and their files, so it cannot be added to", path)
	}
	for i, glyph := range plist.Glyphs {
		listed[glyph] = plist.Files[i]
	}
	return nil
}

func contents(listed map[string]string) []byte {
	b := bytes.NewBufferString(xml.Header + "<plist version=\"1.0\">\n<dict>\n")
	element := func(name, text string) {
		fmt.Fprintf(b, "  <%s>", name)
		xml.EscapeText(b, []byte(text))
		fmt.Fprintf(b, "</%s>\n", name)
	}
	for _, glyph := range slices.Sorted(maps.Keys(listed)) {
		element("key", glyph)
		element("string", listed[glyph])
	}
	b.WriteString("</dict>\n</plist>\n")
	return b.Bytes()
}

var windowsDevice = regexp.MustCompile(`(^|\.)(con|prn|aux|nul|clock\$|com[1-9]|lpt[1-9])(\.|$)`)

// fileName follows the UFO's convention, which gives a name that stays in its
// folder on any system, and differs from those taken in more than case.
func fileName(prefix, name, suffix string, taken map[string]bool) string {
	const longest = 200 // bytes, which leaves room for the rest within 255
	var b strings.Builder
	for i, r := range name {
		switch {
		case b.Len() >= longest:
		case unicode.IsControl(r) || strings.ContainsRune(`"*+/:<>?[\]|()`, r) || i == 0 && r == '.':
			b.WriteByte('_')
		case unicode.IsUpper(r):
			b.WriteString(string(r) + "_")
		default:
			b.WriteRune(r)
		}
	}
	stem := prefix + cmp.Or(windowsDevice.ReplaceAllString(b.String(), "${1}_$2$3"), "_")
	unique := stem + suffix
	// Counting on from the number taken finds a free name at once, however many clash.
	for n := len(taken); taken[strings.ToLower(unique)]; n++ {
		unique = stem + strconv.Itoa(n) + suffix
	}
	taken[strings.ToLower(unique)] = true
	return unique
}
