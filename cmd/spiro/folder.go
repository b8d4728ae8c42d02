package main

import (
	"bytes"
	"cmp"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"
)

func exists(elem ...string) bool {
	_, err := os.Stat(filepath.Join(elem...))
	return err == nil
}

func hasExtension(path, extension string) bool {
	return strings.EqualFold(filepath.Ext(filepath.Clean(path)), extension)
}

// writeFolder writes a file for each layer of each glyph.
func (c *conversion) writeFolder(groups []group) error {
	dirs := layerFolders(c.path, layerNames(groups, func(g group) string { return g.layer }))
	taken := map[string]map[string]bool{}
	var files []file
	for _, g := range groups {
		var data bytes.Buffer
		if err := c.encode(&data, []group{g}); err != nil {
			return err
		}
		if taken[g.layer] == nil {
			taken[g.layer] = map[string]bool{}
		}
		name := fileName("", g.glyph.Name, "."+c.format, taken[g.layer])
		files = append(files, file{filepath.Join(dirs[g.layer], name), data.Bytes()})
	}
	return c.replaceInFolders(files)
}

// layerNames lists the layers that some items are on, in the order in which they come.
func layerNames[T any](items []T, layer func(T) string) (names []string) {
	for _, item := range items {
		if name := layer(item); !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	return names
}

// layerFolders puts the foreground, or the only layer, in dir itself, and the
// others in folders inside it.
func layerFolders(dir string, layers []string) map[string]string {
	dirs, taken := map[string]string{}, map[string]bool{}
	for _, layer := range layers {
		dirs[layer] = dir
		if layer != foreground && len(layers) > 1 {
			dirs[layer] = filepath.Join(dir, fileName("glyphs.", layer, "", taken))
		}
	}
	return dirs
}

// replaceInFolders first makes the folders that the files need.
func (o output) replaceInFolders(files []file) error {
	for _, f := range files {
		if err := os.MkdirAll(filepath.Dir(f.path), 0o777); err != nil {
			return cannotWrite(filepath.Dir(f.path), err)
		}
	}
	return o.replace(files)
}

var windowsDevice = regexp.MustCompile(`(^|\.)(con|prn|aux|nul|clock\$|com[1-9]|lpt[1-9])(\.|$)`)

// fileName follows the UFO's convention, which gives a name that stays in its
// folder on any system, and differs from those taken in more than case.
func fileName(prefix, name, suffix string, taken map[string]bool) string {
	const longest = 200 // bytes, which leaves room for the rest within 255
	var b strings.Builder
	for i, r := range name {
		if b.Len() >= longest {
			break
		}
		switch {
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
