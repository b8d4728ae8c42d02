package format

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

// Limits on what is read. Past one, reading stops with [ErrLimit].
const (
	maxBytes   = 256 << 20 // of a file, or of the files of a .sfdir together
	maxPoints  = 2_000_000 // in a file
	maxDepth   = 256       // of nested XML elements
	maxRow     = 64 << 10  // bytes in a line of a table
	maxName    = 1 << 10   // bytes in a name, which each of its contours repeats
	maxEffects = 64        // on a path, with those of its groups
)

// ErrLimit is the cause when a file is too large, too deeply nested or the like.
// The message gives the limit.
var ErrLimit = errors.New("past the limit")

var (
	errTooLarge      = fmt.Errorf("the size is %w of %d MiB", ErrLimit, maxBytes>>20)
	errTooManyPoints = fmt.Errorf("the number of points is %w of %d", ErrLimit, maxPoints)
	errLongName      = fmt.Errorf("the length of a name is %w of %d bytes", ErrLimit, maxName)
)

// Options settle what a file leaves open. The zero value suits most files.
type Options struct {
	// Encoding is a label such as "windows-1251" or "shift_jis". It applies to
	// a file with no byte-order mark.
	Encoding string
	// Decimal is '.' or ',': the decimal mark of a table. Zero works it out.
	Decimal byte
}

// ReadFile reads the file or the .sfdir folder at path.
func ReadFile(path string, o Options) (*Document, error) {
	f, err := os.Open(path)
	if err != nil {
		return nil, fileError(path, err)
	}
	defer f.Close()
	if info, err := f.Stat(); err == nil && info.IsDir() {
		return readFontFolder(path, o)
	}
	return Read(f, path, o)
}

// Read reads a file from r. Its name is for messages, and tells the format only
// where the content does not.
func Read(r io.Reader, name string, o Options) (*Document, error) {
	src, err := load(r, name, o, maxBytes)
	if err != nil {
		return nil, err
	}
	doc := newDocument(src.kind())
	switch doc.Kind {
	case Font:
		err = readFont(src, doc)
	case Plate:
		err = readPlate(src, doc)
	case Inkscape:
		err = readInkscape(src, doc)
	case Table:
		err = readTable(src, doc, o)
	}
	if err != nil {
		return nil, err
	}
	src.noteGuess(doc)
	return doc, nil
}

func newDocument(kind Kind) *Document {
	return &Document{Kind: kind, Ascent: baseline, Descent: 1000 - baseline}
}

func (s *source) kind() Kind {
	for line := range strings.Lines(s.text) {
		line = strings.TrimSpace(line)
		switch {
		case line == "" || line[0] == '#':
			continue
		case strings.HasPrefix(line, "SplineFontDB:"), strings.HasPrefix(line, "StartChar:"):
			return Font
		case line[0] == '(' && s.opensPlate():
			return Plate
		case strings.HasPrefix(line, "<?xml"), strings.HasPrefix(line, "<svg"), strings.HasPrefix(line, "<!"):
			return Inkscape
		}
		break
	}
	switch strings.ToLower(filepath.Ext(s.name)) {
	case ".sfd", ".glyph":
		return Font
	case ".plate":
		return Plate
	case ".svg", ".svgz":
		return Inkscape
	}
	return Table
}

// fileError names the file once, where the system's error would do so again.
func fileError(name string, err error) *Error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	}
	return &Error{File: name, Err: err}
}
