package main

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/gospiro/gospiro/spiro"
	"github.com/gospiro/gospiro/spiro/format"
)

// An outcome is what became of the Spiro contours of a glyph's layer. Those that
// are not redrawn keep their stored outlines.
type outcome struct {
	redrawn       []format.Contour // with their new paths
	stale, failed int
	messages      []string
	mismatch      error        // why the masters cannot be drawn alike
	whole         *format.Glif // once it has been put together
}

// A candidate is a Spiro contour that has been solved, if it can be.
type candidate struct {
	solved
	layer   *glyphLayer
	stays   bool // it failed, or is stale
	missing bool // it has no stored outline
}

// redrawAll draws each set, which is a glyph's layer in every master that has
// it, and prints what there is to say.
func (c *conversion) redrawAll(sets [][]*glyphLayer) (t tally) {
	c.newProgress("converting").each(len(sets), func(i int) { c.redraw(sets[i]) })
	for _, l := range slices.Concat(sets...) {
		for _, message := range l.messages {
			c.warn("%s", message)
		}
		t.contours, t.stale, t.failed = t.contours+len(l.contours), t.stale+l.stale, t.failed+l.failed
	}
	return t
}

func (c *conversion) redraw(set []*glyphLayer) {
	first := set[0]
	if at := slices.IndexFunc(set, func(l *glyphLayer) bool { return len(l.contours) != len(first.contours) }); at >= 0 {
		first.mismatch = fmt.Errorf("it has %s in %s, and %d in %s",
			count(len(first.contours), "Spiro contour"), first.font.input, len(set[at].contours), set[at].font.input)
		for i := range set {
			c.redraw(set[i : i+1])
		}
		return
	}
	for i := range first.contours {
		masters := make([]candidate, len(set))
		for j, l := range set {
			masters[j] = c.assess(l, &l.contours[i])
		}
		c.redrawContour(masters)
	}
}

// assess solves a contour, and decides whether its stored outline stays.
func (c *conversion) assess(l *glyphLayer, contour *format.Contour) candidate {
	one := candidate{solved: solved{doc: l.font.doc, contour: contour}, layer: l, stays: true}
	if contour.Err != nil {
		l.fail(contour, contour.Err)
		return one
	}
	var err error
	if one.spline, err = c.pen.solve(one.doc, contour); err != nil {
		l.fail(contour, contour.Locate(err))
		return one
	}
	stored := l.font.source.Compare(contour, one.spline)
	// A .glif has no Spiro points to draw from later, so it never gets a mere
	// polygon. One of some contours alone is for looking at their curves.
	mustDraw := c.format == "glif" && (stored.Polygon || l.partial)
	one.stays = stored.Stale != nil && !c.redrawStale && !mustDraw
	one.missing = stored.Missing
	switch {
	case one.stays:
		l.stale++
		l.note(contour, contour.Locate(stored.Stale))
	case stored.Stale != nil:
		l.note(contour, contour.Locate(fmt.Errorf("redrawn, though %w", stored.Stale)))
	}
	return one
}

// redrawContour draws one contour in all its masters. If it stays in one it
// stays in all, since their stored outlines may well match.
func (c *conversion) redrawContour(masters []candidate) {
	alone := masters
	if slices.ContainsFunc(masters, func(m candidate) bool { return m.stays }) {
		alone = slices.DeleteFunc(alone, func(m candidate) bool { return !m.missing })
	} else if len(masters) > 1 {
		err := samePoints(masters)
		if err == nil {
			err = c.drawTogether(masters)
		}
		if err == nil {
			return
		}
		if first := masters[0]; first.layer.mismatch == nil {
			first.layer.mismatch = fmt.Errorf("%s: %w", first.contour.Name, err)
		}
	}
	for i, one := range alone {
		if err := c.drawTogether(alone[i : i+1]); err != nil {
			one.layer.fail(one.contour, one.contour.Locate(err))
		}
	}
}

func (c *conversion) drawTogether(masters []candidate) error {
	pen, curves := c.pen, make([]solved, len(masters))
	for i, m := range masters {
		curves[i], pen.Quadratic = m.solved, pen.Quadratic || m.layer.font.source.Quadratic(m.contour)
	}
	paths, err := pen.paths(curves...)
	if err != nil {
		return err
	}
	for i, m := range masters {
		drawn := *m.contour
		drawn.Path = paths[i]
		m.layer.redrawn = append(m.layer.redrawn, drawn)
		for _, note := range relaxationNotes(m.contour, m.spline) {
			m.layer.note(m.contour, note)
		}
	}
	return nil
}

// samePoints says why the masters of a contour have no points in common.
func samePoints(masters []candidate) error {
	summary := func(c spiro.Contour) string {
		if c.Closed {
			return "closed with " + count(len(c.Points), "point")
		}
		return "open with " + count(len(c.Points), "point")
	}
	first := masters[0]
	for _, m := range masters[1:] {
		if here, there := summary(first.contour.Contour), summary(m.contour.Contour); here != there {
			return fmt.Errorf("it is %s in %s, and %s in %s", here, first.layer.font.input, there, m.layer.font.input)
		}
	}
	return nil
}

func (o *outcome) note(c *format.Contour, at *format.Error) {
	o.messages = append(o.messages, "note: "+located(c, at))
}

func (o *outcome) fail(c *format.Contour, at *format.Error) {
	o.failed, o.messages = o.failed+1, append(o.messages, located(c, at))
}

// A tally counts what a conversion of fonts fell short of.
type tally struct {
	contours, stale, failed int
	unwritten, unmatched    int // glyphs
}

func (t tally) nothingDrawn() error {
	if t.failed > 0 && t.failed == t.contours {
		return errNothingDrawn
	}
	return nil
}

// verdict sums up, once the files are written.
func (t tally) verdict(c console, fonts ...*font) error {
	if t.stale > 0 {
		c.warn("note: left alone as stale: %d of %s; --redraw-stale draws them from their points", t.stale, count(t.contours, "Spiro contour"))
	}
	var faults []string
	if t.failed > 0 {
		faults = append(faults, fmt.Sprintf("%d of %s could not be redrawn", t.failed, count(t.contours, "contour")))
	}
	if t.unwritten > 0 {
		faults = append(faults, count(t.unwritten, "glyph")+" could not be written whole")
	}
	if t.unmatched > 0 {
		faults = append(faults, count(t.unmatched, "glyph")+" cannot match")
	}
	for _, f := range fonts {
		if f.source.CutShort() {
			faults = append(faults, displayName(f.input)+" is cut short")
		}
	}
	if len(faults) == 0 {
		return nil
	}
	return undrawn{errors.New(strings.Join(faults, ", and ") + "; the rest were written")}
}
