package sfd

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/gospiro/gospiro/spiro/format/internal/model"
	"github.com/gospiro/gospiro/spiro/format/internal/text"
)

// ReadFolder reads a .sfdir: the header in font.props, and a file a glyph.
// Otherwise it is as [Read].
func ReadFolder(dir, encoding string, plain bool) (*model.Document, error) {
	files, err := fontFiles(dir, true)
	if err != nil {
		return nil, text.FileError(dir, err)
	}
	if len(files) == 0 {
		return nil, text.FileError(dir, errors.New("this folder is not a .sfdir: it has no font.props and no .glyph files"))
	}
	r := newReader(model.NewDocument(model.Font))
	r.font.folder = dir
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
	if err := r.finish(plain); err != nil {
		return nil, err
	}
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
			continue
		case info.IsDir() && subfonts && strings.HasSuffix(name, ".subfont"):
			inner, err := fontFiles(path, false)
			if err != nil {
				return nil, err
			}
			files = append(files, inner...)
		case !info.Mode().IsRegular():
			continue
		case name == "font.props":
			files = slices.Insert(files, 0, path)
		case strings.HasSuffix(name, ".glyph"):
			files = append(files, path)
		}
	}
	return files, nil
}

// otherFiles returns the files of a .sfdir that were not read, such as bitmap strikes.
func (f *Font) otherFiles() (files []File, err error) {
	read := map[string]bool{}
	for _, src := range f.sources {
		read[src.Name] = true
	}
	room := int64(text.MaxBytes)
	err = fs.WalkDir(os.DirFS(f.folder), ".", func(name string, entry fs.DirEntry, err error) error {
		path := filepath.Join(f.folder, name)
		if err != nil {
			return text.FileError(path, err)
		}
		info, err := os.Stat(path)
		switch {
		case name != "." && strings.HasPrefix(entry.Name(), ".") && entry.IsDir():
			return fs.SkipDir // that of version control is no part of the font
		case err != nil || read[path] || !info.Mode().IsRegular():
			return nil
		case info.Size() > room:
			return text.FileError(path, fmt.Errorf("the size of the folder is %w of %d MiB", text.ErrLimit, text.MaxBytes>>20))
		}
		data, err := os.ReadFile(path)
		if err != nil {
			return text.FileError(path, err)
		}
		files, room = append(files, File{filepath.FromSlash(name), data}), room-info.Size()
		return nil
	})
	return files, err
}
