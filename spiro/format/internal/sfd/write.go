package sfd

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/gospiro/gospiro/spiro"
	"github.com/gospiro/gospiro/spiro/bezier"
	"github.com/gospiro/gospiro/spiro/format/internal/model"
	"github.com/gospiro/gospiro/spiro/format/internal/text"
)

// A File is a file of a rewritten font.
type File struct {
	// Name is its path within a .sfdir. It is empty if the font is one file.
	Name string
	Data []byte
}

// Redraw returns the font with the Path of each contour as its stored outline.
// An outline keeps its direction, and its hint masks and point names go to the
// nearest new nodes. A changed glyph loses its Validated line. Every other byte
// stays, except that a gzipped font is unzipped.
//
// The notes name the glyphs whose hints or instructions refer to old nodes.
func (f *Font) Redraw(contours []model.Contour) (files []File, notes []string, err error) {
	paths, err := f.paths(contours)
	if err != nil {
		return nil, nil, err
	}
	edits := map[*text.Source][]text.Edit{}
	changed, hinted, moved := map[*glyph]bool{}, map[*glyph]bool{}, map[*glyph]bool{}
	for stored, path := range paths {
		g := stored.layer.glyph
		old, _ := stored.parse() // an outline that cannot be read has nothing to hand on
		next := old.redrawn(path)
		if stored.nodes != "" && old.String() == next.String() {
			continue
		}
		edit := text.Edit{Line: stored.line, Count: strings.Count(stored.nodes, "\n"), New: next.lines(stored.layer.quadratic)}
		edits[g.src] = append(edits[g.src], edit)
		changed[g], hinted[g] = true, hinted[g] || old.hinted()
		// TrueType is built from the foreground or a quadratic layer, and not from a sketch.
		moved[g] = moved[g] || stored.layer.name == foreground || stored.layer.quadratic
	}
	for g := range changed {
		for _, line := range g.validated {
			edits[g.src] = append(edits[g.src], text.Edit{Line: line, Count: 1})
		}
	}
	notes = f.note(notes, func(g *glyph) bool { return hinted[g] },
		"hint masks were on nodes that moved, and are now on the nearest new ones; hint these glyphs again")
	moved = f.withUsers(moved)
	notes = f.note(notes, func(g *glyph) bool { return moved[g] && g.usesPoints },
		"TrueType instructions or point numbers refer to nodes that moved; instruct these glyphs again")
	files, err = f.splice(edits)
	return files, notes, err
}

// paths checks the paths of contours, and files each under its stored outline.
func (f *Font) paths(contours []model.Contour) (map[*contour]bezier.Path, error) {
	paths := make(map[*contour]bezier.Path, len(contours))
	for i := range contours {
		c := &contours[i]
		stored, err := f.find(c)
		if err != nil {
			return nil, err
		}
		if err := model.CheckPath(c.Path); err != nil {
			return nil, c.Locate(err)
		}
		if stored.layer.quadratic && slices.ContainsFunc(c.Path.Segments, func(s bezier.Segment) bool { return s.Kind == bezier.Cubic }) {
			return nil, c.Locate(fmt.Errorf("%s is on a quadratic layer, which cannot hold a cubic", c.Name))
		}
		paths[stored] = c.Path
	}
	return paths, nil
}

// note adds a note that lists the glyphs that it concerns, if there are any.
func (f *Font) note(notes []string, concerns func(*glyph) bool, message string) []string {
	var names []string
	for _, g := range f.glyphs {
		if concerns(g) {
			names = append(names, g.Name)
		}
	}
	if len(names) == 0 {
		return notes
	}
	return append(notes, message+": "+strings.Join(names, " "))
}

// withUsers returns the glyphs given, and all that are built from them.
func (f *Font) withUsers(glyphs map[*glyph]bool) map[*glyph]bool {
	users := map[*glyph][]*glyph{}
	var queue []*glyph
	for _, g := range f.glyphs {
		if glyphs[g] {
			queue = append(queue, g)
		}
		for _, l := range g.layers {
			for _, r := range l.references {
				users[f.base(r)] = append(users[f.base(r)], g)
			}
		}
	}
	all := map[*glyph]bool{}
	for ; len(queue) > 0; queue = queue[1:] {
		if g := queue[0]; !all[g] {
			all[g], queue = true, append(queue, users[g]...)
		}
	}
	return all
}

// AddSpiro returns the font with Spiro points after the outlines of plain
// contours. These are the contours that were read as outlines, with their Points
// and Closed filled in. Every other byte stays, except that a gzipped font is unzipped.
func (f *Font) AddSpiro(contours []model.Contour) ([]File, error) {
	edits := map[*text.Source][]text.Edit{}
	given := map[*contour]bool{}
	for i := range contours {
		c := &contours[i]
		stored, err := f.find(c)
		if err != nil {
			return nil, err
		}
		if !stored.plain() || given[stored] {
			return nil, c.Locate(fmt.Errorf("%s has Spiro points already", c.Name))
		}
		block, err := spiroBlock(c.Contour)
		if err != nil {
			return nil, c.Locate(err)
		}
		src := stored.layer.glyph.src
		edits[src] = append(edits[src], text.Edit{Line: stored.line + strings.Count(stored.nodes, "\n"), New: block})
		given[stored] = true
	}
	return f.splice(edits)
}

func spiroBlock(c spiro.Contour) ([]string, error) {
	if len(c.Points) == 0 {
		return nil, spiro.ErrNoPoints
	}
	lines := []string{"  Spiro"}
	for i, p := range c.Points {
		if err := model.CheckPoint(bezier.Point{X: p.X, Y: p.Y}); err != nil {
			return nil, err
		}
		letter := model.WrittenType(p.Type)
		if i == 0 && !c.Closed {
			letter = model.OpenMark
		}
		lines = append(lines, fmt.Sprintf("    %s %s %c", text.FormatNumber(p.X), text.FormatNumber(p.Y), letter))
	}
	return append(lines, "    0 0 z", "  EndSpiro"), nil
}

func (f *Font) splice(edits map[*text.Source][]text.Edit) (files []File, err error) {
	if f.IsFolder() {
		if files, err = f.otherFiles(); err != nil {
			return nil, err
		}
	}
	for _, src := range f.sources {
		file := File{Data: src.Raw}
		if len(edits[src]) > 0 {
			if file.Data, err = src.Splice(edits[src]); err != nil {
				return nil, err
			}
		}
		if f.IsFolder() {
			if file.Name, err = filepath.Rel(f.folder, src.Name); err != nil {
				return nil, err
			}
		}
		files = append(files, file)
	}
	return files, nil
}
