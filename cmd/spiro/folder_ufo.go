package main

import (
	"bytes"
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

	"github.com/gospiro/gospiro/spiro/format"
)

// Names and versions from the UFO specification.
const (
	foregroundFolder = "glyphs"
	contentsFile     = "contents.plist"
	metainfoFile     = "metainfo.plist"
	glifFormat       = 2 // a UFO before version 3 needs format 1
)

var oldUFO = regexp.MustCompile(`<key>formatVersion</key>\s*<integer>[12]</integer>`)

func isUFO(dir string) bool   { return exists(dir, metainfoFile) }
func isLayer(dir string) bool { return exists(dir, contentsFile) }

// layerOf returns the folder that takes the .glif files meant for dir: the
// foreground if dir is a UFO, and otherwise dir itself.
func layerOf(dir string) (string, error) {
	switch {
	case isUFO(dir):
		return filepath.Join(dir, foregroundFolder), nil
	case hasExtension(dir, ".ufo"):
		return "", fmt.Errorf("%s is not a UFO yet, and only glyphs are written here; have FontForge generate it first", dir)
	}
	return dir, nil
}

// isForeground reports whether dir is the default layer of a UFO, or of one that
// is being put together.
func isForeground(dir string) bool {
	if real, err := filepath.EvalSymlinks(dir); err == nil {
		dir = real
	}
	dir, _ = filepath.Abs(dir)
	ufo := filepath.Dir(dir)
	return strings.EqualFold(filepath.Base(dir), foregroundFolder) && (isUFO(ufo) || hasExtension(ufo, ".ufo") && isLayer(dir))
}

// A glifFolder is a layer of a UFO, new or old, and the files that it is to get.
type glifFolder struct {
	dir    string
	format int               // of a new .glif
	listed map[string]string // files, by glyph
	taken  map[string]bool   // their names, in lower case
	grown  bool              // glyphs have been listed

	files   []file
	written map[string]bool     // glyphs
	differs map[string][]string // the glyphs in which the folder keeps another width, and so on
	notes   []string
}

func openGlifFolder(dir string) (*glifFolder, error) {
	listed, err := readContents(filepath.Join(dir, contentsFile))
	if err != nil {
		return nil, err
	}
	f := &glifFolder{
		dir: dir, format: glifFormat, listed: listed,
		taken: map[string]bool{}, written: map[string]bool{}, differs: map[string][]string{},
	}
	for _, name := range listed {
		f.taken[strings.ToLower(name)] = true
	}
	if metainfo, _ := os.ReadFile(filepath.Join(dir, "..", metainfoFile)); oldUFO.Match(metainfo) {
		f.format = 1
	}
	return f, nil
}

// has does not believe a list that leads out of the folder.
func (f *glifFolder) has(glyph string) bool {
	name := f.listed[glyph]
	return filepath.IsLocal(name) && filepath.Base(name) == name && exists(f.dir, name)
}

// add gives a glyph that the folder has a new outline, and any other a new file.
func (f *glifFolder) add(g *format.Glif) error {
	if name := g.Name; f.written[name] {
		// Counting on from the number written finds a free name at once, however many clash.
		g.Name += "_"
		for n := len(f.written); f.written[g.Name]; n++ {
			g.Name = name + "_" + strconv.Itoa(n)
		}
		f.notes = append(f.notes, fmt.Sprintf("the font has another glyph named %s, which is written as %s", name, g.Name))
	}
	f.written[g.Name] = true
	if f.has(g.Name) {
		return f.replaceOutline(f.listed[g.Name], g)
	}
	return f.create(fileName("", g.Name, ".glif", f.taken), g)
}

// addAs is add to a file that the user chose. A glyph that is not named takes
// the place of whichever the file has.
func (f *glifFolder) addAs(name string, g *format.Glif, named bool) error {
	for glyph, listed := range f.listed {
		switch {
		case listed != name || !f.has(glyph):
			continue
		case named && glyph != g.Name:
			return fmt.Errorf("%s is glyph %s of a UFO, and not %s; give -o the folder", filepath.Join(f.dir, name), glyph, g.Name)
		}
		return f.replaceOutline(name, g)
	}
	if f.has(g.Name) {
		return fmt.Errorf("%s keeps glyph %s in %s; give -o that file, or the folder", f.dir, g.Name, f.listed[g.Name])
	}
	return f.create(name, g)
}

func (f *glifFolder) create(name string, g *format.Glif) error {
	data, err := g.Encode(f.format)
	if err != nil {
		return fmt.Errorf("glyph %s: %w", g.Name, err)
	}
	f.listed[g.Name], f.grown = name, true
	f.files = append(f.files, file{filepath.Join(f.dir, name), data})
	return nil
}

func (f *glifFolder) replaceOutline(name string, g *format.Glif) error {
	path := filepath.Join(f.dir, name)
	replaced, err := g.ReplaceOutline(path)
	if err != nil {
		return err
	}
	for _, what := range replaced.Differs {
		f.differs[what] = append(f.differs[what], g.Name)
	}
	if replaced.Garbled {
		f.notes = append(f.notes, path+" had characters that XML forbids, perhaps in its note; fontmake will refuse it until they are deleted")
	}
	f.files = append(f.files, file{path, replaced.Data})
	return nil
}

// finish returns the files to write, and says where they will differ from the font.
func (f *glifFolder) finish(c console) []file {
	for _, what := range slices.Sorted(maps.Keys(f.differs)) {
		c.warn("note: only outlines are replaced, so %s keeps its own %s in: %s", f.dir, what, strings.Join(f.differs[what], " "))
	}
	for _, note := range f.notes {
		c.warn("note: %s", note)
	}
	if f.grown {
		return append(f.files, file{filepath.Join(f.dir, contentsFile), contents(f.listed)})
	}
	return f.files
}

// readContents returns the files of a layer by glyph, and none for a new layer.
func readContents(path string) (map[string]string, error) {
	listed := map[string]string{}
	data, err := os.ReadFile(path)
	if errors.Is(err, fs.ErrNotExist) {
		return listed, nil
	} else if err != nil {
		return nil, err
	}
	var plist struct {
		Glyphs []string `xml:"dict>key"`
		Files  []string `xml:"dict>string"`
	}
	if err := xml.Unmarshal(data, &plist); err != nil || len(plist.Glyphs) != len(plist.Files) {
		return nil, fmt.Errorf("%s is not a list of glyphs and their files, so it cannot be added to", path)
	}
	for i, glyph := range plist.Glyphs {
		listed[glyph] = plist.Files[i]
	}
	return listed, nil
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
