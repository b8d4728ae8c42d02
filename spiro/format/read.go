package format

import (
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/gospiro/gospiro/spiro/format/internal/glif"
	"github.com/gospiro/gospiro/spiro/format/internal/model"
	"github.com/gospiro/gospiro/spiro/format/internal/opentype"
	"github.com/gospiro/gospiro/spiro/format/internal/plate"
	"github.com/gospiro/gospiro/spiro/format/internal/sfd"
	"github.com/gospiro/gospiro/spiro/format/internal/svg"
	"github.com/gospiro/gospiro/spiro/format/internal/table"
	"github.com/gospiro/gospiro/spiro/format/internal/text"
)

// Options settle what a file leaves open. The zero value suits most files.
// Messages call an option by the spiro command's flag for it, such as --columns.
type Options struct {
	// Encoding is a label such as "windows-1251" or "shift_jis". It applies to
	// a file with no byte-order mark.
	Encoding string
	// Decimal is '.' or ',': the decimal mark of a table. Zero works it out.
	Decimal byte
	// Columns lists a table's columns of x, y and perhaps z, by heading or by
	// number from 1, as in "east,north" or "2,3,4". An item may name its role, which
	// is x, y, z, type or name: "x=2,y=3,name=Track".
	Columns string
	// Degrees says that a table's x and y are longitude and latitude, whatever
	// their headings. They are read into metres: see [Points].
	Degrees bool
	// FirstLine is the line of a table's first point, from 1. Zero works it out.
	FirstLine int
	// Outlines asks for the Bézier outlines of a font or a drawing in place of
	// its Spiro points. Each becomes a [Contour] with a Path. Only so is an
	// OpenType or TrueType font read.
	Outlines bool
}

func (o Options) forTable() table.Options {
	return table.Options{Decimal: o.Decimal, Columns: o.Columns, Degrees: o.Degrees, FirstLine: o.FirstLine}
}

// ReadFile reads the file or the .sfdir folder at path.
func ReadFile(path string, o Options) (*Document, error) {
	f, err := os.Open(path)
	if err != nil {
		return nil, text.FileError(path, err)
	}
	defer f.Close()
	if info, err := f.Stat(); err == nil && info.IsDir() {
		return sfd.ReadFolder(path, o.Encoding, o.Outlines)
	}
	return Read(f, path, o)
}

// Read reads a file from r. Its name is for messages, and tells the format only
// where the content does not.
func Read(r io.Reader, name string, o Options) (*Document, error) {
	raw, err := text.ReadRaw(r, name, text.MaxBytes)
	if err != nil {
		return nil, err
	}
	if opentype.Opens(raw) {
		return opentype.Read(name, raw, o.Outlines)
	}
	src, err := text.Decode(raw, name, o.Encoding)
	if err != nil {
		return nil, err
	}
	if isGPX(src) {
		return nil, src.Errorf(0, "this is a GPS track, which has no Spiro points; it can be fitted")
	}
	if glif.Opens(src) {
		return glif.Read(src, o.Outlines)
	}
	doc := model.NewDocument(kindOf(src))
	switch doc.Kind {
	case Font:
		err = sfd.Read(src, doc, o.Outlines)
	case Plate:
		err = plate.Read(src, doc)
	case Inkscape:
		err = svg.Read(src, doc, o.Outlines)
	case Table:
		err = table.Read(src, doc, o.forTable())
	}
	if err != nil {
		return nil, err
	}
	model.NoteGuessedEncoding(doc, src)
	return doc, nil
}

// kindOf tells a format by its first line, or failing that by the extension.
func kindOf(s *text.Source) Kind {
	for line := range strings.Lines(s.Text) {
		line = strings.TrimSpace(line)
		switch {
		case line == "" || line[0] == '#':
			continue
		case strings.HasPrefix(line, "SplineFontDB:"), strings.HasPrefix(line, "StartChar:"):
			return Font
		case line[0] == '(' && plate.Opens(s):
			return Plate
		case strings.HasPrefix(line, "<?xml"), strings.HasPrefix(line, "<svg"), strings.HasPrefix(line, "<!"):
			return Inkscape
		}
		break
	}
	switch strings.ToLower(filepath.Ext(s.Name)) {
	case ".sfd", ".glyph":
		return Font
	case ".plate":
		return Plate
	case ".svg", ".svgz":
		return Inkscape
	}
	return Table
}
