package sfd

import (
	"cmp"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/gospiro/gospiro/spiro/format/internal/model"
	"github.com/gospiro/gospiro/spiro/format/internal/text"
)

// ReadFolder reads a .sfdir: the header in font.props, and a file a glyph.
func ReadFolder(dir, encoding string) (*model.Document, error) {
	files, err := fontFiles(dir, true)
	if err != nil {
		return nil, text.FileError(dir, err)
	}
	if len(files) == 0 {
		return nil, text.FileError(dir, errors.New("this folder is not a .sfdir: it has no font.props and no .glyph files"))
	}
	r := newFontReader(model.NewDocument(model.Font))
	room := text.MaxBytes
	for _, path := range files {
		f, err := os.Open(path)
		if err != nil {
			return nil, text.FileError(path, err)
		}
		src, err := text.Load(f, path, encoding, room)
		f.Close()
		if err != nil {
			return nil, err
		}
		room -= len(src.Text)
		if err := r.read(src); err != nil {
			return nil, err
		}
	}
	// The order of the same font saved as one file.
	slices.SortStableFunc(r.doc.Contours, func(a, b model.Contour) int { return cmp.Compare(r.ids[a.Glyph], r.ids[b.Glyph]) })
	return r.doc, nil
}

// fontFiles lists the header first, since it names the layers. A CID-keyed font
// keeps its glyphs one folder down.
func fontFiles(dir string, subfonts bool) ([]string, error) {
	entries, err := os.ReadDir(dir)
	if err != nil {
		return nil, err
	}
	var files []string
	for _, entry := range entries {
		path, name := filepath.Join(dir, entry.Name()), strings.ToLower(entry.Name())
		info, err := os.Stat(path)
		switch {
		case err != nil || strings.HasPrefix(name, "._"): // macOS leaves these on foreign disks
		case info.IsDir() && subfonts && strings.HasSuffix(name, ".subfont"):
			inner, err := fontFiles(path, false)
			if err != nil {
				return nil, err
			}
			files = append(files, inner...)
		case !info.Mode().IsRegular():
		case name == "font.props":
			files = slices.Insert(files, 0, path)
		case strings.HasSuffix(name, ".glyph"):
			files = append(files, path)
		}
	}
	return files, nil
}
